"""Which cells are varied to try a match, and over what values."""

from functools import cache
from typing import NamedTuple

import numpy as np

from ....clause.parameters import Parameter
from ....clause.working import signature_of
from ....units.dimension import NUMBER
from ....workbooks.values import Place
from ..cells import Cells
from .matches import Match
from .targets import is_required

SIZE = 400
# The first set of inputs is the sheet's own. Then one input changes at a time, and then all do.
JOINT = slice(SIZE - 240, SIZE)
_STEPS = np.array([1.3, 2, 3, 5, 10, 25])
_STEPS = np.column_stack([_STEPS, 1 / _STEPS]).ravel()
_MOST_VARIED = 24


class Variation(NamedTuple):
    """The values of the varied cells, the formulas that follow them, and the cells held fixed."""

    varied: dict[Place, np.ndarray]
    inner: list[Place]  # the cell itself, and the formulas between it and the arguments
    held: list[Place]  # the other cells that those read


class _Range(NamedTuple):
    least: float = -np.inf
    most: float = np.inf
    is_plain: bool = False
    is_whole: bool = False
    usual: float = 0.0  # around which a zero is varied


def vary(cells: Cells, place: Place, match: Match) -> Variation:
    """An argument is varied itself, unless it is worked out from cells that others read too."""
    ranges = _ranges(cells, place, match)
    bound = set(match.cells)
    reached = [place]
    for cell in reached:
        if cell == place or (cell not in bound and cell in cells.chain(place)):
            reached += [read for read in dict.fromkeys(cells.followed(cell)) if read not in reached]
    others = [cell for cell in reached if cell not in bound]
    inner = [cell for cell in others if cells.tree(cell)]
    behind = {cell: set(cells.chain(cell)) for cell in bound}
    varied: dict[Place, _Range] = {}
    for cell in sorted(ranges, key=lambda cell: (len(behind[cell]), cell)):
        around = {*others, *bound}.union(*(behind[other] for other in bound if other != cell))
        shared = behind[cell] & around
        if not shared:
            varied[cell] = ranges[cell]
        elif not behind[cell] & set(varied):
            inputs = (c for c in sorted(behind[cell]) if not cells.tree(c) and cells.number(c))
            varied |= {
                c: _Range(is_plain=not _has_a_unit(cells, c)) for c in inputs if c not in bound
            }
    chosen = list(varied.items())[:_MOST_VARIED]
    # Most factors have narrow ranges, which few sets would meet if all of them changed at once.
    plain = sum(own.is_plain for _, own in chosen)
    changing = 1.0 if plain == len(chosen) else max(0.3, 0.75 / max(plain, 1))
    values = {
        cell: _values(cells.values[cell], own, number, len(chosen), changing)
        for number, (cell, own) in enumerate(chosen)
    }
    return Variation(values, inner, [c for c in others if c not in inner and c not in values])


def _has_a_unit(cells: Cells, place: Place) -> bool:
    unit = cells.label(place).unit
    return unit is not None and unit.dimension != NUMBER


def _ranges(cells: Cells, place: Place, match: Match) -> dict[Place, _Range]:
    """A factor that has a default stays as it is, and so may be typed into one formula of many.

    But a 0 or a 1 that the formula reads is varied, since it hides what is done with it.
    """
    found = {}
    parameters = signature_of(match.target.clause).parameters
    for name, source in match.sources.items():
        if source.basis == "typed":
            continue
        own = parameters.get(name) if name in match.arguments else None
        for cell, parameter in zip(
            source.cells, source.about or [own] * len(source.cells), strict=True
        ):
            is_neutral = cells.number(cell) in (0, 1) and cell in cells.chain(place)
            if not parameter or is_required(parameter) or _is_a_quantity(parameter) or is_neutral:
                unit = cells.label(cell).unit
                factor = source.factor or (unit.factor if unit and source.about else None)
                is_plain = not _has_a_unit(cells, cell) and (
                    parameter is None
                    or (parameter.kind is not None and not _is_measured(parameter))
                )
                found[cell] = _range(parameter if factor else None, factor or 1.0, is_plain)
    return found


def _is_measured(parameter: Parameter) -> bool:
    unit = parameter.kind.unit if parameter.kind else None
    return unit is None or unit.dimension != NUMBER


def _is_a_quantity(parameter: Parameter) -> bool:
    return parameter.default is None and _is_measured(parameter)


def _range(parameter: Parameter | None, factor: float, is_plain: bool) -> _Range:
    if parameter is None or parameter.kind is None:
        return _Range(is_plain=is_plain)
    least, most = parameter.kind.least, parameter.kind.most
    usual = 0.3 if is_plain or not parameter.kind.unit else 100 * parameter.kind.unit.factor
    if parameter.plausible:
        least, most = (end.magnitude for end in parameter.plausible)
        usual = (least * most) ** 0.5 if least > 0 else most / 10
    least, most = max(least, -1e200), min(most, 1e200)
    return _Range(least / factor, most / factor, is_plain, parameter.kind.whole, usual / factor)


@cache
def _random(number: int) -> np.ndarray:
    """The same in every run, so that an audit can be repeated."""
    return np.random.default_rng(number).uniform(-1, 1, (2, JOINT.stop - JOINT.start))


def _values(present: float, own: _Range, number: int, count: int, changing: float) -> np.ndarray:
    factors = np.ones(SIZE)
    alone = np.arange(1 + number, JOINT.start, count)[: len(_STEPS)]
    factors[alone] = _STEPS[: len(alone)] ** (0.5 if own.is_plain else 1)
    spread, chance = _random(number)
    widths = np.resize([0.15, 0.5, 1.0, 2.0], len(spread))
    factors[JOINT] = np.exp(spread * widths * (0.5 if own.is_plain else 1))
    if present in (0, 1):  # What is right for just this value is still right in many sets.
        changing = min(changing, 0.5)
    if own.is_plain or present == 0:
        factors[JOINT] = np.where(np.abs(chance) <= changing, factors[JOINT], 1)
    centre = present or own.usual
    values = centre * factors
    if own.least <= centre <= own.most:
        values = np.where(
            (own.least <= values) & (values <= own.most), values, centre / factors**0.2
        )
        values = np.clip(values, own.least, own.most)
    # Round figures read better in a finding.
    digits = np.where(np.arange(SIZE) < JOINT.start, 1, 3)
    step = 10.0 ** (np.floor(np.log10(np.abs(values) + 1e-300)) - digits)
    rounded = np.round(values) if own.is_whole else np.round(values / step) * step
    return np.where(factors == 1, present, rounded)
