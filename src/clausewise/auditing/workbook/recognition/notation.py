"""What a cell's label makes of it: which parameter it may be, and in what unit."""

import re
from functools import cache

from ....clause.parameters import Parameter
from ....clause.roles import Role
from ....clause.working import declarations_of, signature_of
from ....expression import tree
from ....units.dimension import LENGTH, NUMBER
from ....units.unit import ONE, Unit, read_unit
from ....workbooks.glossary import english_words
from ....workbooks.values import Place
from ..cells import Cells
from ..vocabulary import OTHER_STRENGTHS, key_of, vocabulary
from .targets import Target

METRE = 1000.0
# For a cell with no unit, in the order in which they are tried.
_USUAL = [
    read_unit(text)
    for text in [
        "mm",
        "m",
        "cm",
        "mm2",
        "cm2",
        "m2",
        "MPa",
        "GPa",
        "kPa",
        "kN",
        "N",
        "MN",
        "kNm",
        "days",
    ]
]
_PER_CENT = read_unit("%")


def size_of(unit: Unit, wanted: Unit) -> float | None:
    """In N, mm and s. An area or a force per metre of a slab is that of a strip of one metre."""
    if unit.dimension == wanted.dimension:
        return unit.factor
    return unit.factor * METRE if is_per_metre(unit, wanted) else None


def is_per_metre(unit: Unit, wanted: Unit) -> bool:
    """Whether the unit is the wanted one for each metre of a slab's width."""
    is_short = unit.dimension.times(LENGTH) == wanted.dimension
    return is_short and unit.text.endswith("/m")


def units_for(value: float, parameter: Parameter) -> list[Unit]:
    """Those in which a number with no unit is a plausible value of the parameter."""
    assert parameter.kind is not None
    wanted = parameter.kind.unit or ONE
    if wanted.dimension == NUMBER:
        units = [ONE, _PER_CENT] if parameter.kind.unit and parameter.kind.most <= 1 else [ONE]
    else:
        units = [unit for unit in _USUAL if unit.dimension == wanted.dimension] or [wanted]
    return [unit for unit in units if is_plausible(value * unit.factor, parameter)][:2]


def unit_of_a_part(value: float, name: str, target: Target) -> Unit:
    """Of a number with no unit: per cent if it lies far above the cap of a small ratio."""
    for symbol, formula in target.lines():
        if symbol == name and isinstance(formula, tree.Call) and formula.function == "min":
            caps = (n.value for n in formula.arguments if isinstance(n, tree.Number))
            if any(5 * cap < value and cap < 0.1 for cap in caps):
                return _PER_CENT
    return ONE


def is_plausible(magnitude: float, parameter: Parameter) -> bool:
    """Whether the value lies within the parameter's valid and plausible ranges."""
    if parameter.kind and not parameter.kind.least <= magnitude <= parameter.kind.most:
        return False
    if parameter.plausible is None or magnitude == 0:
        return True
    least, most = parameter.plausible
    return bool(least.magnitude <= magnitude <= most.magnitude)


def has_symbol(cells: Cells, place: Place, name: str) -> bool:
    """A capital that no standard uses stands for the small letter, as in Fck."""
    key, wanted = cells.label(place).key, key_of(name)
    if key == wanted:
        return True
    return len(key) > 1 and key.casefold() == wanted.casefold() and not vocabulary().knows(key)


def is_kin(cells: Cells, place: Place, parameter: Parameter, target: Target) -> bool:
    """Whether the cell may stand for the parameter, as b does for b_w, and f_yd for f_ywd."""
    label, wanted = cells.label(place), key_of(parameter.name)
    if conflicts(cells.role(place), parameter.role) or not _suits_the_level(
        cells, place, parameter
    ):
        return False
    if not label.symbol or (label.words and not vocabulary().knows(label.key)):
        if wanted in described(cells, place):
            return True
        if not label.symbol:
            return False
    key = label.key
    is_plain = parameter.kind is None or parameter.kind.unit in (ONE, None)
    if key[0] != wanted[0] and (is_plain or key[0].casefold() != wanted[0].casefold()):
        return False
    if key[1:].startswith(wanted[1:]) or wanted[1:].startswith(key[1:]):
        return True
    if not is_its_own(key, target) or is_one_of(key, wanted):
        return True
    role = cells.role(place)
    ranges = {key_of(name): own for name, own in declarations_of(target.clause).plausible.items()}
    is_alike = key in ranges and ranges[key] == ranges.get(wanted)
    return is_alike and role.level is not None and role.level == parameter.role.level


def is_one_of(key: str, wanted: str) -> bool:
    """u_1 is one of the perimeters u_i."""
    return wanted[1:] == "i" and key[:1] == wanted[0] and key[1:].isdigit()


def is_a_longer_name(key: str, wanted: str) -> bool:
    """f_ywk and f_yk2 are names for an f_yk, and f_uk is none. Nor does the order matter."""
    short, long = sorted((key, wanted), key=len)
    return bool(re.fullmatch(".*".join(map(re.escape, short)) + ".*", long)) or is_one_of(
        key, wanted
    )


def described(cells: Cells, place: Place) -> frozenset[str]:
    """The symbols that the words of its label describe."""
    label = cells.label(place)
    if not label.words or label.unit is None:
        return frozenset()
    return vocabulary().described_by(label.words, label.unit.dimension)


def may_be_guessed(cells: Cells, place: Place, parameter: Parameter, target: Target) -> bool:
    """Only a cell whose label says nothing else."""
    if is_its_own(cells.label(place).key, target) or described(cells, place):
        return False
    role = cells.role(place)
    return not conflicts(role, parameter.role) and _suits_the_level(cells, place, parameter)


def conflicts(found: Role, needed: Role) -> bool:
    """Whether two roles are known to differ in level, side or meaning."""
    pairs = (
        (found.level, needed.level),
        (found.side, needed.side),
        (found.meaning, needed.meaning),
    )
    return any(one and other and one != other for one, other in pairs)


def _suits_the_level(cells: Cells, place: Place, parameter: Parameter) -> bool:
    """A typed f_y is no design value, whatever formula it stands in."""
    label = cells.label(place)
    is_design = (
        cells.role(place).level == "design"
        or "design" in english_words(label.words)
        or bool(re.fullmatch(r".+d\d*", label.key))
    )
    if parameter.role.level == "design":
        return is_design or (place in cells.shapes and not label.symbol)
    return not (is_design and parameter.role.level)


def is_its_own(key: str, target: Target) -> bool:
    """Whether the target's standard has this symbol, and so means something by it."""
    return key in OTHER_STRENGTHS or key in _keys_of_the_standard(target.clause.standard.label)


@cache
def _keys_of_the_standard(label: str) -> frozenset[str]:
    names: set[str] = set()
    for clause in vocabulary().clauses:
        if clause.standard.label == label:
            names |= {clause.symbol, *signature_of(clause).parameters}
    standard = next((c for c in vocabulary().clauses if c.standard.label == label), None)
    return frozenset(
        map(key_of, [*names, *(declarations_of(standard).symbols if standard else ())])
    )
