"""The values that a coefficient can have: those that its clause lists, or takes from a table."""

import re
from contextlib import suppress
from itertools import product

import numpy as np

from ....clause.parameters import Parameter
from ....clause.working import signature_of
from ....errors import InputError
from .matches import Match
from .running import run
from .targets import Target

# As in "0.4 if long, 0.6 if short", and not in "by (7.2)" or "0.9 to 1.0 if".
_CASE = re.compile(r"(?<![\w.(-])(?<!to )(\d+(?:\.\d+)?) (?:if|in|with) ")
_MOST_CASES = 32


def usual_ranges(match: Match) -> dict[str, tuple[float, float]]:
    """The least and the greatest value, for the arguments and the given lines that have cases."""
    parameters = signature_of(match.target.clause).parameters
    found = {name: _listed(parameters[name]) for name in match.arguments}
    found |= {name: _tabled(match, name) for name in match.given}
    return {name: (min(own), max(own)) for name, own in found.items() if len(own) > 1}


def _listed(parameter: Parameter) -> set[float]:
    return set(map(float, _CASE.findall(parameter.meaning)))


def _tabled(match: Match, name: str) -> set[float]:
    """Of a line that rests on choices alone, as η_1 does on the bond conditions."""
    line = Target(match.target.clause, name)
    choices = line.parameters()
    if not choices or any(own.takes != "choice" for own in choices):
        return set()
    found = set()
    for case in list(product(*(own.options for own in choices)))[:_MOST_CASES]:
        with suppress(InputError):
            arguments = {own.name: option for own, option in zip(choices, case, strict=True)}
            found.add(float(run(line, arguments, match.settings, 1).value[0]))
    return set(filter(np.isfinite, found))
