"""What a clause and its standard declare beside the function's annotations."""

from collections.abc import Mapping, Sequence

from attrs import frozen

from .roles import UNKNOWN, Role
from .standard import Standard


@frozen(eq=False)
class Declarations:
    """The standard's declarations, with the clause's own laid over them; see `clause`."""

    symbols: Mapping[str, str]
    roles: Mapping[str, Role]
    plausible: Mapping[str, tuple[str, str] | None]
    alternatives: tuple[tuple[frozenset[str], ...], ...]
    leaves_out: tuple[str, ...]
    partner: str
    structure: str
    edition: str  # the later edition whose national choices it reads, if any


def declare(
    standard: Standard,
    roles: Mapping[str, Role | None] | None = None,
    plausible: Mapping[str, tuple[str, str] | None] | None = None,
    alternatives: Sequence[str] = (),
    leaves_out: Sequence[str] = (),
    partner: str = "",
    structure: str | None = None,
) -> Declarations:
    """The standard's declarations, with those of one clause laid over them."""
    return Declarations(
        standard.symbols,
        {**standard.roles, **{name: role or UNKNOWN for name, role in (roles or {}).items()}},
        {**standard.plausible, **(plausible or {})},
        tuple(tuple(frozenset(way.split()) for way in ways.split("|")) for ways in alternatives),
        tuple(leaves_out),
        partner,
        standard.structure if structure is None else structure,
        standard.label if standard.later_edition else "",
    )
