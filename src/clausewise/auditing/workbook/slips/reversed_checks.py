"""A check that says OK when the action exceeds the resistance."""

from collections.abc import Mapping
from itertools import takewhile
from typing import Any

from ....clause.trace import Message, message
from ....results.findings import ClaimStatus
from ....units.printing import significant
from ....workbooks.calculation import Overlay
from ....workbooks.evaluation import Evaluator
from ....workbooks.syntax import Constant, Node, Operation, number_of, substituted, walk
from ....workbooks.values import Place
from ..cells import Cells
from ..checks import Check, value_of, verdict_in
from ..outcomes import Fault

_REVERSED = {"<": ">", "<=": ">=", ">": "<", ">=": "<="}
_GROSS = 50.0  # an overload that no factor in a check can be meant to allow
_OVERLOADS = (1.02, 1.05, 1.1, 1.2, 1.5, 2.0)  # The least is beyond a rounded utilisation.
_MOST_BETWEEN = 3  # cells from the action and the resistance to the verdict


def reversed_checks(
    cells: Cells, checks: Mapping[Place, Check]
) -> tuple[dict[Place, Fault], dict[Place, Message]]:
    """The faults, and the remarks on checks that let an overload through, perhaps on purpose."""
    faults, remarks = {}, {}
    for place, check in checks.items():
        tree, said = cells.tree(place), cells.values.get(place)
        if tree is None or type(said) is not str or not _says_both(tree):
            continue
        tests = [n for _, n in walk(tree) if isinstance(n, Operation) and n.operator in _REVERSED]
        between, ends = down_to_the_roles(cells, place)
        by_side = {cells.role(cell).side: cell for cell in ends}
        if len(tests) != 1 or len(ends) != len(by_side) or "action" not in by_side:
            continue
        [test], action = tests, by_side["action"]
        limit = number_of(test.right) or number_of(test.left)
        if set(by_side) == {"action", "resistance"}:
            resistance = cells.named(by_side["resistance"], place)
        elif len(ends) == 1 and limit and limit > 0 and not between:
            resistance = significant(limit)
        else:
            continue
        if not all((cells.number(cell) or 0) > 0 for cell in ends):
            continue  # With signs, the greater effect may be the lesser number.
        outcomes = [_passes(cells, place, check, between, action, f) for f in (1e-9, 1e9)]
        if outcomes == [0, 1]:
            cause = message(
                "the check is the wrong way round: it passes when {first} exceeds {second}",
                first=cells.named(action, place),
                second=resistance,
            )
            turned = Operation(_REVERSED[test.operator], test.left, test.right)
            faults[place] = Fault("reversed_check", cause, formula=substituted(tree, test, turned))
        elif len(ends) == 2 and (fault := _never_fails(cells, place, check, between, by_side)):
            faults[place] = fault
        elif len(ends) == 2 and (remark := _lenient(cells, place, check, between, by_side)):
            remarks[place] = remark
    return faults, remarks


def _lenient(
    cells: Cells, place: Place, check: Check, between: list[Place], by_side: Mapping[Any, Place]
) -> Message | None:
    action, resistance = by_side["action"], by_side["resistance"]
    if _are_of_two_kinds(cells, place, between, action, resistance):
        return message(
            "it sets {first} against {second}, though one is a moment and the other a force",
            first=cells.named(action, place),
            second=cells.named(resistance, place),
        )
    unit = cells.label(action).unit
    if not unit or unit != cells.label(resistance).unit:
        return None
    if cells.role(action).level == "characteristic" and "Rd" in cells.symbol(
        resistance, place
    ).replace("_", ""):
        return message(
            "it sets the characteristic {first} against the design value {second}",
            first=cells.named(action, place),
            second=cells.named(resistance, place),
        )
    utilisation = cells.values[action] / cells.values[resistance]
    passing = takewhile(
        lambda own: _passes(cells, place, check, between, action, 0.9999 * own / utilisation) == 1,
        _OVERLOADS,
    )
    if not (overload := max(passing, default=0)):
        return None
    return message(
        "the check still passes when {first} is {factor} times {second}",
        first=cells.named(action, place),
        factor=overload,
        second=cells.named(resistance, place),
    )


def _are_of_two_kinds(cells: Cells, place: Place, between: list[Place], *ends: Place) -> bool:
    """By their symbols, since the units of a strip let kNm stand beside kN."""
    letters = {cells.symbol(cell, place)[0] for cell in ends}
    trees = filter(None, map(cells.tree, (place, *between)))
    # A typed number may be a lever arm.
    numbers = {number_of(node) for tree in trees for _, node in walk(tree)} - {None, 0, 1, 100}
    return letters in ({"M", "V"}, {"M", "N"}) and not numbers


def _never_fails(
    cells: Cells, place: Place, check: Check, between: list[Place], by_side: Mapping[Any, Place]
) -> Fault | None:
    """It converts what needs no conversion, or says the same in both branches."""
    action, resistance = by_side["action"], by_side["resistance"]
    one, other = cells.label(action).unit, cells.label(resistance).unit
    if not one or not other or one.dimension != other.dimension:
        return None
    # Other units in one comparison are a slip of their own, which is found with the units.
    utilisation = cells.values[action] / cells.values[resistance]
    if one != other or _passes(cells, place, check, between, action, _GROSS / utilisation) != 1:
        return None
    cause = message(
        "the check still passes when {first} is {factor} times {second}",
        first=cells.named(action, place),
        factor=_GROSS,
        second=cells.named(resistance, place),
    )
    if utilisation <= 1:
        return Fault("reversed_check", cause, ClaimStatus.LATENT)
    failing = (text for text in _texts(cells.shapes[place].tree) if verdict_in(text) is False)
    return Fault("reversed_check", cause, formula=Constant(next(failing, "FAIL")))


def _texts(tree: Node | None) -> list[str]:
    found = (getattr(node, "value", None) for _, node in (walk(tree) if tree else ()))
    return [text for text in found if type(text) is str]


def _says_both(tree: Node) -> bool:
    """Or it was meant to, and has one text twice."""
    texts = _texts(tree)
    is_doubled = len(texts) == 2 and texts[0] == texts[1]
    return is_doubled or set(map(verdict_in, texts)) >= {True, False}


def down_to_the_roles(cells: Cells, place: Place) -> tuple[list[Place], list[Place]]:
    """The cells between a check and its actions and resistances, and those at the ends."""
    between, ends = [place], []
    for cell in between:
        for read in cells.followed(cell):
            if cells.role(read).side or not cells.tree(read) or len(between) > _MOST_BETWEEN:
                ends.append(read)
            elif read not in between:
                between.append(read)
    return sorted(between[1:], key=cells.graph.position.__getitem__), list(dict.fromkeys(ends))


def _passes(
    cells: Cells, place: Place, check: Check, between: list[Place], action: Place, factor: float
) -> float | None:
    return passes_with(cells, place, check, between, {action: factor})


def passes_with(
    cells: Cells, place: Place, check: Check, between: list[Place], factors: Mapping[Place, float]
) -> float | None:
    """1 if the check passes when some cells are multiplied by their factors, and 0 if it fails."""
    values = Overlay(cells.values)
    for cell, factor in factors.items():
        values[cell] = cells.values[cell] * factor
    for cell in (cell for cell in between if cell not in factors):
        values[cell] = value_of(cells.tree(cell), cell, Evaluator(cells.book, values))
    return value_of(check.passes, place, Evaluator(cells.book, values))
