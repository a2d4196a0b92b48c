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
_ROUNDING = 1.02
_OUTSIDE = (-1, 0, 0)  # Seen from no sheet, a cell is named with its own.


def unchecked_overloads(cells: Cells, checks: Mapping[Place, Check]) -> dict[Place, Message]:
    """Remarks on the resistances. Only the one effect and the one resistance of a sheet pair up."""
    found: dict[tuple[object, str, str], list[Place]] = defaultdict(list)
    for place, label in cells.labels.items():
        named = _WHOLE.fullmatch(label.symbol.name) if label.symbol else None
        if named and cells.number(place) is not None:
            found[place[0], named[1], named[2]].append(place)
    remarks = {}
    for (sheet, letter, side), places in found.items():
        effects = found.get((sheet, letter, "E"), [])
        if side != "R" or len(places) != 1 or len(effects) != 1:
            continue
        [effect], [resistance] = effects, places
        if _exceeds(cells, effect, resistance) and not _is_held(cells, checks, effect, resistance):
            remarks[resistance] = message(
                "{first} exceeds {second}, and no check compares the two",
                first=cells.named(effect, _OUTSIDE),
                second=cells.named(resistance, _OUTSIDE),
            )
    return remarks


def _exceeds(cells: Cells, effect: Place, resistance: Place) -> bool:
    one, other = cells.label(effect).unit, cells.label(resistance).unit
    if not one or not other or one.dimension != other.dimension:
        return False
    E_d, R_d = cells.values[effect] * one.factor, cells.values[resistance] * other.factor
    return bool(abs(E_d) > _ROUNDING * abs(R_d) > 0)


def _is_held(cells: Cells, checks: Mapping[Place, Check], effect: Place, resistance: Place) -> bool:
    """Either may have been replaced: by a reduced effect, or by a strengthened section."""
    letter = cells.symbol(effect, effect)[0]
    kin = [place for place in cells.labels if cells.symbol(place, place)[0] == letter]
    effects = {place for place in kin if cells.role(place).side == "action"}
    resistances = {place for place in kin if cells.role(place).side == "resistance"}
    resistances -= cells.chain(resistance).keys()
    return any(
        cells.rests_on(check, effects | {effect})
        and cells.rests_on(check, resistances | {resistance})
        for check in checks
    )
