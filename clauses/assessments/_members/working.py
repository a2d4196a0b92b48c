"""Each member as a group of steps. Only the governing cases of the worst are worked in full."""

import re
from collections.abc import Collection, Mapping, Sequence
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from clausewise.clause import (
    SECONDARY,
    Attached,
    Brief,
    Plan,
    Results,
    Text,
    check_set,
    clause,
    note,
    phrase,
    tabulate,
)

from ...en1990.standard import EN_1990
from .findings import SIZES, Finding, Findings
from .frame import FORCES, UNITS, Frame
from .survey import options_of

_WORKED = 3  # members
_OWN_STEPS = ("forces", "combinations", "members", "table", "names")


class _Case(NamedTuple):
    """One worst case, as an input of its working."""

    finding: Finding
    frame: Frame

    def __str__(self) -> str:
        return ""


@clause(
    EN_1990,
    "6.4.3 forces",
    phrase("The forces of the worst case"),
    basis=SECONDARY,
    symbol="expression",
    costly=True,
)
def added_up(case: Attached[_Case]) -> Text:
    """EN 1990 6.4.3 forces.

    case: the combination
    """
    return _added_up(*case)


def _where(frame: Frame, row: int) -> str:
    x, place = frame.table.x[row], frame.place_of(row)
    return ", ".join(filter(None, (f"x = {x / 1000:g} m" * (not np.isnan(x)), place)))


def _added_up(finding: Finding, frame: Frame) -> str:
    places, acting = finding.loading.places, finding.acting
    combination = finding.combination(frame)
    note("{name} at {place}", name=finding.member, place=_where(frame, finding.row))
    for force, row in finding.elsewhere.items():
        note(
            "the member buckles as a whole, so {name} is that at {place}",
            name=FORCES[force],
            place=_where(frame, row),
        )
    names = [places.slots[slot].name or combination["combination"] for slot, _ in acting]
    columns: dict[str, list[Any]] = {
        phrase("load case"): [*names, "Σ"],
        phrase("factor"): [*(factor for _, factor in acting), None],
    }
    for column, parameter in finding.kind.forces.items():
        total, size = finding.arguments[parameter], SIZES[UNITS[column]]
        own = places.middle[finding.place, :, column]
        if places.spread is not None:  # each envelope at the end that the worst case has taken
            spread = places.spread[finding.place, :, column]
            reach = np.abs(finding.factors) @ spread
            share = np.clip((total - finding.factors @ own) / reach, -1, 1) if reach else 0.0
            own = own + share * spread * np.sign(finding.factors)
        cells = [*(own[slot] / size for slot, _ in acting), total / size]
        columns[f"{FORCES[column]} [{UNITS[column]}]"] = cells
    if finding.is_paired:
        note("the extremes of the forces are paired on the safe side")
    tabulate(
        "The load cases that act, and their sum with the factors", columns, verbatim=["load case"]
    )
    return combination["combination"]


def plan_working(
    plan: Plan, results: Results, given: Collection[str], worked: Sequence[str]
) -> None:
    """`given` are the inputs of the group. All checks of the members in `worked` are shown."""
    findings: Findings | None = results.attached("members")
    if findings is None:
        return
    plan.only_repeats()
    frame, names = findings.frame, _step_names(findings.frame.names, given)
    for rank, governing in enumerate(findings.governing):
        member, own = governing.member, list(findings.members[governing.member].values())
        plan.briefly(names[member], [_brief(finding, frame) for finding in own])
        if shown := own if member in worked else [governing] * (rank < _WORKED):
            wanted = {f.section for f in shown} | {k for f in shown for k in options_of(f.kind)}
            planner = partial(_plan_member, findings=shown, frame=frame)
            keys = {key: key for key in sorted(wanted) if key in given}
            inner = check_set("concrete section", optional=[*keys])(planner)
            at = _written_parts(governing, frame)["at"]
            plan.group(names[member], inner, keys, parts={"at": at})


def _step_names(members: Sequence[str], given: Collection[str]) -> dict[str, str]:
    """A member keeps its name where a step can have it: 12 becomes member_12, and B-1 B_1."""
    taken = {*_OWN_STEPS, *given}
    found = {
        name: name for name in members if re.fullmatch(r"[^\W\d_]\w*", name) and name not in taken
    }
    taken |= found.keys()
    for member in members:
        if member not in found:
            name = re.sub(r"\W+", "_", member).strip("_")
            name = name if re.match(r"[^\W\d_]", name) else f"member_{name}"
            while name in taken:
                name += "_"
            taken.add(name)
            found[member] = name
    return found


def _unit(parameter: str) -> str:
    return {"N": "kN", "V": "kN", "M": "kNm", "T": "kNm", "l": "m"}.get(parameter[0], "")


def _at(frame: Frame, row: int) -> str | tuple[float, str]:
    x = float(frame.table.x[row])
    return frame.place_of(row) if np.isnan(x) else (x, "m")


def _parts(finding: Finding, frame: Frame) -> dict[str, str | tuple[float, str]]:
    parts, place = {"at": _at(frame, finding.row)}, frame.place_of(finding.row)
    parts |= {"place": place} if place else {}
    parts |= {f"{FORCES[n]}_at": _at(frame, row) for n, row in finding.elsewhere.items()}
    parts |= finding.combination(frame)
    return parts | {
        key: (finding.arguments[key], _unit(key)) for key in finding.kind.forces.values()
    }


def _brief(finding: Finding, frame: Frame) -> Brief:
    kind, parts = finding.kind, _parts(finding, frame)
    parts |= {key: (value, _unit(key)) for key, value in finding.resistances.items()}
    return Brief(kind.name, kind.clause.reference, finding.utilisation, parts, finding.reason)


def _written(value: float, unit: str) -> str | float:
    return f"{value / {**SIZES, 'm': 1e3}[unit]:.15e} {unit}" if unit else value


def _written_parts(finding: Finding, frame: Frame) -> dict[str, str | float]:
    parts = _parts(finding, frame).items()
    return {key: part if isinstance(part, str) else _written(*part) for key, part in parts}


def _plan_member(plan: Plan, findings: Sequence[Finding], frame: Frame) -> None:
    for finding in findings:
        name = finding.kind.name
        case = plan.attach(f"{name}_case", _Case(finding, frame))
        plan.step(f"{name}_forces", added_up, {"case": case})
        given: Mapping[str, Any] = {
            "section": finding.section,
            **{key: _written(value, _unit(key)) for key, value in finding.arguments.items()},
            **finding.options,
        }
        plan.step(name, finding.kind.clause, given, parts=_written_parts(finding, frame))
