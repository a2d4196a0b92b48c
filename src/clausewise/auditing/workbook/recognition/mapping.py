"""The user's own word on a cell: its clause and its arguments, from a small TOML file."""

import re
from collections.abc import Mapping
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

from attrs import Factory, frozen

from ....clause.annex import STRUCTURES, find_annex
from ....clause.catalogue import lookup
from ....clause.choices import choose
from ....clause.parameters import Parameter
from ....clause.settings import Settings
from ....clause.working import signature_of, statements_of
from ....errors import InputError, offer, quoted
from ....files import read_bytes
from ....saved_text import decode
from ....sources.documents import naming
from ....toml_text import read_toml
from ....units.dimension import NUMBER
from ....units.measure import Measure, read_measure
from ....units.unit import ONE, Unit, read_unit
from ....workbooks.book import Written, places_in, read_area
from ....workbooks.parsing import Shape, shape_of
from ....workbooks.syntax import Reference
from ....workbooks.values import Place
from ..cells import Cells
from .annexes import all_settings
from .matches import Match, Source, from_cell, typed
from .notation import size_of
from .targets import Target, is_required
from .trials import Trial

MappingSource: TypeAlias = str | PathLike[str] | Mapping[str, Any]
_KEYS = ("format", "national_annex", "structure", "cells")
_KEYS_OF_A_CELL = ("clause", "part", "unit", "with")
_WITH_ITS_UNIT = re.compile(r"=?(.*?)\s*(?:\[([^\[\]]*)\])?", re.DOTALL)


@frozen(eq=False)
class _Formula:
    """An argument that is worked out from cells. It moves with the row, as a formula does."""

    shape: Shape
    text: str
    factor: float
    unit: Unit


@frozen(eq=False)
class Entry:
    """The clause and the arguments that the user names for some cells."""

    name: str
    cells: Cells
    target: Target
    arguments: Mapping[str, _Formula | Source]
    settings: Settings

    def match(self, place: Place) -> Match:
        sources = {
            name: self._source(given, place) if isinstance(given, _Formula) else given
            for name, given in self.arguments.items()
        }
        return Match(self.target, sources, self.settings)

    def _source(self, given: _Formula, place: Place) -> Source:
        tree = given.shape.tree
        assert tree is not None
        if isinstance(tree, Reference):
            return from_cell(tree.place(place), given.factor, given.unit, "label", True)
        read = tuple(dict.fromkeys(r.place(place) for r in given.shape.references))

        def compute(_: Settings, size: int, *values: Any) -> Measure:
            trial = Trial(self.cells, dict(zip(read, values, strict=True)), size)
            return Measure(trial.formula(tree, place) * given.factor, given.unit)

        return Source(read, compute, "label", given.text.replace("{", "{{").replace("}", "}}"))


@frozen
class UsersMapping:
    """The annexes and structures to try, and the entry of each cell that has one."""

    settings: tuple[Settings, ...] = Factory(all_settings)  # those that are tried
    entries: Mapping[Place, Entry] = Factory(dict)


def read_mapping(source: MappingSource | None, cells: Cells) -> UsersMapping:
    """A `unit` that it states becomes the cell's."""
    if source is None:
        return UsersMapping()
    path = None if isinstance(source, Mapping) else Path(source)
    with naming(str(path or "the mapping")):
        content = read_toml(decode(read_bytes(path))) if path else source
        content = _table(content, _KEYS)
        settings = _settings(content, path.parent if path else Path())
        entries: dict[Place, Entry] = {}
        for name, table in _table(content.get("cells", {}), None).items():
            with naming(name):
                entries |= _entries(name, _table(table, _KEYS_OF_A_CELL), cells, settings[0])
    return UsersMapping(settings, entries)


def _table(given: object, keys: tuple[str, ...] | None) -> Mapping[str, Any]:
    if not isinstance(given, Mapping):
        raise InputError(f'found {quoted(given)}; write a table, as in [cells."Sheet!C12"]')
    if unknown := [str(key) for key in given if keys and key not in keys]:
        raise InputError(*(f"unknown key {key!r}.{offer(key, keys or ())}" for key in unknown))
    return given


def _settings(content: Mapping[str, Any], folder: Path) -> tuple[Settings, ...]:
    annexes = []
    if "national_annex" in content:
        annexes = [find_annex(str(content["national_annex"]), folder)]
    given = content.get("structure")
    structures = STRUCTURES if given is None else [choose(given, STRUCTURES, "structure")]
    return all_settings(annexes, structures)


def _entries(
    name: str, table: Mapping[str, Any], cells: Cells, settings: Settings
) -> dict[Place, Entry]:
    places = _places(name, cells)
    if "clause" not in table:
        raise InputError('the clause is missing; add one, as in clause = "EN 1992-1-1 (6.2)"')
    target = Target(lookup(table["clause"]), str(table.get("part", "")))
    signature = signature_of(target.clause)
    parts = [s.symbol for s in statements_of(target.clause) if s.symbol and not s.is_result]
    if target.part and target.part not in parts:
        raise InputError(f"the clause has no part {target.part!r}.{offer(target.part, parts)}")
    if signature.gives not in ("number", "check"):
        raise InputError("the clause gives no number to compare with; name another")
    if "unit" in table:
        for place in places:
            cells.labels[place] = cells.label(place)._replace(unit=read_unit(str(table["unit"])))
    given = _table(table.get("with", {}), tuple(signature.parameters))
    if missing := [p.name for p in target.parameters() if is_required(p) and p.name not in given]:
        raise InputError(
            f'{", ".join(missing)} is missing; add it to with, as in {missing[0]} = "C5"'
        )
    arguments = {}
    for key, value in given.items():
        with naming(key):
            arguments[key] = _argument(value, signature.parameters[key], cells, places[0])
    return dict.fromkeys(places, Entry(name, cells, target, arguments, settings))


def _places(name: str, cells: Cells) -> list[Place]:
    book = cells.book
    title, _, own = name.rpartition("!")
    sheet = book.sheet_named(title.strip("'")) if title or book.sheets[1:] else 0
    if sheet is None:
        raise InputError(f"there is no sheet {title!r}.{offer(title, book.sheets)}")
    try:
        area = book.clipped(read_area(own.replace("$", "").upper(), sheet))
    except ValueError:
        raise InputError("this is no cell; write it like Sheet!C12 or Sheet!C12:C40") from None
    if not (places := [place for place in places_in(area) if place in cells.shapes]):
        raise InputError("no formula stands there; name a cell that has one")
    return places


def _argument(given: object, parameter: Parameter, cells: Cells, place: Place) -> _Formula | Source:
    if parameter.options:
        return typed(choose(given, parameter.options))
    if parameter.kind is None or parameter.takes != "number":
        raise InputError("a mapping cannot give a list; name a clause that takes single values")
    wanted = parameter.kind.unit
    found = _WITH_ITS_UNIT.fullmatch(str(given).strip())
    assert found is not None
    shape = shape_of(Written(found[1], place), cells.book)
    if not shape.references:
        measure = read_measure(f"{found[1]} {found[2] or ''}".strip())
        _size(measure.unit, wanted)
        return typed(measure)
    read = [reference.place(place) for reference in shape.references]
    for cell, reference in zip(read, shape.references, strict=True):
        if cells.number(cell) is None or not reference.is_cell:
            raise InputError(f"{cells.book.name_of(cell)} is not one number; name a cell that is")
    unit = cells.label(read[0]).unit if isinstance(shape.tree, Reference) else None
    unit = unit or ONE if found[2] is None else read_unit(found[2])
    return _Formula(shape, found[1], _size(unit, wanted), wanted or unit)


def _size(unit: Unit, wanted: Unit | None) -> float:
    if (size := size_of(unit, wanted or unit)) is None:
        assert wanted is not None
        needs = "a plain number" if wanted.dimension == NUMBER else f"a unit like {wanted.text}"
        raise InputError(f'it needs {needs}; state the unit, as in "C5 [{wanted.text or "-"}]"')
    return size
