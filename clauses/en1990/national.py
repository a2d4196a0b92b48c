"""The national choices of EN 1990, checked as they are read, since a user may have typed them."""

import math

from clausewise.clause import InputError, Structure, choose, peek_national, read_national

_RANGES = {
    "psi": (0.0, 1.0),
    "xi": (0.5, 1.0),
    "K_FI": (0.5, 2.0),
    "k_F": (0.5, 2.0),
    "gamma_G_fav": (0.0, 2.0),
    "gamma_G_inf": (0.0, 2.0),
    "gamma_P": (0.5, 2.0),
    "gamma": (1.0, math.inf),
}


def is_national(key: str, structure: Structure) -> bool:
    """Whether the annex itself makes this choice. Asking leaves nothing in the trace."""
    return peek_national(key, structure, own=True) is not None


def factor(key: str, structure: Structure) -> float:
    """A numerical choice. One outside its possible range is bad input."""
    value: float = read_national(key, structure)
    low, high = next(limits for start, limits in _RANGES.items() if key.startswith(start))
    if not low <= value <= high:
        wanted = f"from {low:g} to {high:g}" if high < math.inf else f"of {low:g} or more"
        raise InputError(f"the national annex sets {key} = {value:g}; give it a value {wanted}")
    return value


def word(key: str, structure: Structure, *options: str) -> str:
    """A choice among these options. Any other word is bad input."""
    try:
        return choose(read_national(key, structure), options)
    except InputError as error:
        raise error.at(f"{key} of the national annex") from None
