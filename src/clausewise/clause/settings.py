"""What a calculation sets for every clause that is called within it."""

from collections.abc import Callable
from contextvars import ContextVar
from functools import cache
from typing import Any

from attrs import frozen

from .annex import Annex, Structure, find_annex


@frozen(eq=False)
class Settings:
    """The annex, structure and generation, and the `recorder` of a `Calculation`."""

    annex: Annex
    structure: Structure = "building"
    # Called with the clause, its keyword arguments and a function that makes the call.
    recorder: Callable[[Any, dict[str, Any], Callable[[], Any]], Any] | None = None
    generation: int = 1  # of the clauses that sets of checks take


SETTINGS: ContextVar[Settings | None] = ContextVar("clausewise settings", default=None)


@cache
def default_settings() -> Settings:
    """Those outside any calculation: a building, with the recommended values."""
    return Settings(find_annex(None))
