"""A design effect that exceeds the sheet's own resistance, while the checks look elsewhere."""

import re
from collections import defaultdict
from collections.abc import Mapping

from ....clause.trace import Message, message
from ....workbooks.values import Place
from ..cells import Cells
from ..checks import Check

# With a further subscript, as in V_Rd,c, it is a part that the effect may well exceed.
_WHOLE = re.compile(r"([MVT])_?([ER])_?d")
_PART = re.compile(r"([VT])_?R_?d_?(c|s|max)")
_ROUNDING = 1.02
_OUTSIDE = (-1, 0, 0)  # Seen from no sheet, a cell is named with its own.


def unchecked_overloads(cells: Cells, checks: Mapping[Place, Check]) -> dict[Place, Message]:
    """Remarks on the resistances. Only the one effect and the one resistance of a sheet pair up."""
    found: dict[tuple[object, str], dict[str, list[Place]]] = defaultdict(lambda: defaultdict(list))
    for place, label in cells.labels.items():
        name = label.symbol.name if label.symbol else ""
        named = _WHOLE.fullmatch(name) or _PART.fullmatch(name)
        if named and cells.number(place) is not None:
            found[place[0], named[1]][named[2]].append(place)
    return {
        resistance: message(
            "{first} exceeds {second}, and no check compares the two",
            first=cells.named(places["E"][0], _OUTSIDE),
            second=cells.named(resistance, _OUTSIDE),
        )
        for places in found.values()
        if len(places["E"]) == 1 and (resistance := _overloaded(cells, checks, places))
    }


def _overloaded(
    cells: Cells, checks: Mapping[Place, Check], places: Mapping[str, list[Place]]
) -> Place | None:
    """The whole resistance, else that of the struts, else that of links which are needed."""
    [effect], parts = places["E"], {*places["c"], *places["s"], *places["max"]}
    needs_links = all(_exceeds(cells, effect, concrete) for concrete in places["c"])
    for kind in ("R", "max", "s") if needs_links else ("R", "max"):
        if len(places[kind]) != 1:
            continue
        [resistance] = places[kind]
        if _exceeds(cells, effect, resistance) and not _is_held(
            cells, checks, effect, resistance, parts if resistance in parts else set()
        ):
            return resistance
    return None


def _exceeds(cells: Cells, effect: Place, resistance: Place) -> bool:
    one, other = cells.label(effect).unit, cells.label(resistance).unit
    if not one or not other or one.dimension != other.dimension:
        return False
    E_d, R_d = cells.values[effect] * one.factor, cells.values[resistance] * other.factor
    return bool(abs(E_d) > _ROUNDING * abs(R_d) > 0)


def _is_held(
    cells: Cells, checks: Mapping[Place, Check], effect: Place, resistance: Place, parts: set[Place]
) -> bool:
    """Either may have been replaced: by a reduced effect, or by a strengthened section.

    One of the `parts` does not replace another, nor does a cell that is made of them.
    """
    letter = cells.symbol(effect, effect)[0]
    kin = [place for place in cells.labels if cells.symbol(place, place)[0] == letter]
    effects = {place for place in kin if cells.role(place).side == "action"}
    resistances = {place for place in kin if cells.role(place).side == "resistance"}
    resistances -= {*cells.chain(resistance), *parts}
    resistances = {place for place in resistances if parts.isdisjoint(cells.chain(place))}
    return any(
        cells.rests_on(check, effects | {effect})
        and cells.rests_on(check, resistances | {resistance})
        for check in checks
    )
