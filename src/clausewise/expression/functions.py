"""The functions of formulas. Each takes numbers or arrays, and gives NaN outside its domain."""

from collections.abc import Callable
from functools import reduce
from typing import Any, NamedTuple

import numpy as np

from ..units.measure import Magnitude

pi = np.pi
sqrt: Callable[[Magnitude], Magnitude] = np.sqrt
exp: Callable[[Magnitude], Magnitude] = np.exp
log: Callable[[Magnitude], Magnitude] = np.log
log10: Callable[[Magnitude], Magnitude] = np.log10
sin: Callable[[Magnitude], Magnitude] = np.sin
cos: Callable[[Magnitude], Magnitude] = np.cos
tan: Callable[[Magnitude], Magnitude] = np.tan
floor: Callable[[Magnitude], Magnitude] = np.floor


def minimum(*values: Magnitude) -> Magnitude:
    """The least of the arguments, entry by entry."""
    return reduce(np.minimum, values)


def maximum(*values: Magnitude) -> Magnitude:
    """The greatest of the arguments, entry by entry."""
    return reduce(np.maximum, values)


def where(condition: Magnitude, if_true: Magnitude, if_false: Magnitude) -> Magnitude:
    """Choose entry by entry. Both values are computed, so neither may refuse an entry."""
    if isinstance(condition, np.ndarray):
        return np.where(condition, if_true, if_false)
    return if_true if condition else if_false


def within(value: Magnitude, low: Magnitude, high: Magnitude) -> Magnitude:
    """low <= value <= high."""
    return (low <= value) & (value <= high)


def mean(values: Magnitude) -> Magnitude:
    """The mean of a list."""
    return np.mean(values)


def std(values: Magnitude) -> Magnitude:
    """The sample standard deviation, with n - 1."""
    return np.std(values, ddof=1) if np.size(values) > 1 else np.float64("nan")


def quantile(values: Magnitude, p: Magnitude) -> Magnitude:
    """The p-fractile of the values, and NaN where p is no probability."""
    possible = within(p, 0, 1)
    return where(possible, np.quantile(values, where(possible, p, 0)), np.nan)


def total(values: Magnitude) -> Magnitude:
    """The sum of a list."""
    return np.sum(values)


def count(values: Magnitude) -> Magnitude:
    """The number of values in a list."""
    return np.float64(np.size(values))


def smallest(values: Magnitude) -> Magnitude:
    """The least value in a list."""
    return np.min(values)


def largest(values: Magnitude) -> Magnitude:
    """The greatest value in a list."""
    return np.max(values)


def _special() -> Any:
    # Importing scipy takes longer than a whole verification.
    import scipy.special

    return scipy.special


def Phi(u: Magnitude) -> Magnitude:
    """The standard normal distribution function."""
    return _special().ndtr(u)


def Phi_inv(p: Magnitude) -> Magnitude:
    """The quantile of the standard normal distribution."""
    return _special().ndtri(p)


def t_quantile(p: Magnitude, nu: Magnitude) -> Magnitude:
    """The quantile of Student's distribution with nu degrees of freedom."""
    return _special().stdtrit(nu, p)


def Gamma(x: Magnitude) -> Magnitude:
    """The gamma function."""
    return _special().gamma(x)


class Function(NamedTuple):
    """What a formula may call, and how many arguments it takes."""

    compute: Callable[..., Magnitude]
    arguments: int | None = 1  # None: two or more


FUNCTIONS = {
    "sqrt": Function(sqrt),
    "exp": Function(exp),
    "log": Function(log),
    "log10": Function(log10),
    "sin": Function(sin),
    "cos": Function(cos),
    "tan": Function(tan),
    "abs": Function(abs),
    "floor": Function(floor),
    "min": Function(minimum, None),
    "max": Function(maximum, None),
    "where": Function(where, 3),
    "within": Function(within, 3),
    "mean": Function(mean),
    "std": Function(std),
    "quantile": Function(quantile, 2),
    "sum": Function(total),
    "count": Function(count),
    "smallest": Function(smallest),
    "largest": Function(largest),
    "Phi": Function(Phi),
    "Phi_inv": Function(Phi_inv),
    "t_quantile": Function(t_quantile, 2),
    "Gamma": Function(Gamma),
}

# `min` and `max` of one list are reductions, and have nodes of their own.
OF_ONE_LIST = {"min": "smallest", "max": "largest"}
