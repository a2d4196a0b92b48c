"""The slips that show only when the forces of a section are held against each other."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any

import numpy as np

from clausewise.clause import Plan, Results, phrase

_RISING = ("M_qp", "M_freq", "M_char", "M_Ed")
_AXIAL = ("N_Ed", "N_char", "N_freq", "N_qp")
_AS_PRESTRESS = (0.94, 1.06)  # of the tendons' force; a wider band would doubt sound piers
_NEXT_TO_NOTHING = 0.002  # a utilisation that a lost factor of 1000 would leave


def doubt_forces(plan: Plan) -> None:
    """Each doubt holds only if it does so for every entry of a sweep."""
    given = plan.given
    for lower, upper in pairwise(key for key in _RISING if key in given):
        names = {"first": lower, "second": upper}
        text = phrase("{first} and {second} have opposite signs; sagging is positive in both")
        plan.doubt(partial(_compared, lower, upper, lambda a, b: a * b < 0), "sign", text, **names)
        text = phrase("{first} is greater than {second}; check that they are not swapped")
        is_greater = partial(
            _compared, lower, upper, lambda a, b: (a * b > 0) & (abs(a) > 1.001 * abs(b))
        )
        plan.doubt(is_greater, "level", text, **names)
    axial = [key for key in _AXIAL if key in given]
    for key in _AXIAL[1:]:
        if axial and key not in given and f"M{key[1:]}" in given:
            text = phrase("there is an axial force {first}, but none beside {second}; give {name}")
            names = {"first": axial[0], "second": f"M{key[1:]}", "name": key}
            plan.doubt(lambda found: found.value(axial[0]) != 0, "passed_over", text, **names)
    text = phrase(
        "{name} is about the force of the tendons, which the section holds already, so it counts "
        "twice; give only the axial force of the loads"
    )
    for key in axial[:1]:
        plan.doubt(partial(_is_the_prestress, key), "prestress", text, name=key)
    if "l_0" in given:
        text = phrase("there is a buckling length, but N_Ed pulls; compression is positive")
        plan.doubt(lambda found: found.value("N_Ed") < 0, "sign", text)
    checks = ["bending"] * bool(given.keys() & {"M_Ed", "N_Ed"}) + ["shear"] * ("V_Ed" in given)
    if checks and "T_Ed" not in given and "Mz_Ed" not in given:
        text = phrase("the resistance is over 500 times the effect; check the units")
        plan.doubt(partial(_are_idle, checks), "implausible", text)


def _compared(first: str, second: str, holds: Callable[[Any, Any], Any], found: Results) -> Any:
    """Lists of different lengths hold different cases, and are compared each with each."""
    one, other = found.value(first), found.value(second)
    if np.size(one) == np.size(other) or 1 in (np.size(one), np.size(other)):
        return holds(one, other)
    ends = [np.array([np.min(values), np.max(values)]) for values in (one, other)]
    return np.all(holds(ends[0][:, None], ends[1]))


def _is_the_prestress(key: str, found: Results) -> Any:
    section = found.attached("section")
    if section is None or not section.is_prestressed:
        return False
    N, P = found.value(key), section.P
    if np.size(N) > 1 and np.size(P) not in (1, np.size(N)):
        return False  # The two do not pair, which is an error of the checks.
    return (N > _AS_PRESTRESS[0] * P) & (N < _AS_PRESTRESS[1] * P)


def _are_idle(checks: list[str], found: Results) -> Any:
    values = [found.value(name) for name in checks]
    if len({np.size(value) for value in values} - {1}) > 1:
        values = [np.max(value) for value in values]
    greatest = np.max(np.broadcast_arrays(*values), axis=0)
    return (greatest > 1e-12) & (greatest < _NEXT_TO_NOTHING)
