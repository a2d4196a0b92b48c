"""Plain records of how a value came about. Results store them, and reports print them."""

import math
import re
from collections.abc import Callable
from typing import Literal, TypeAlias

import numpy as np
from attrs import frozen

from ..errors import first_few
from ..frozen import FrozenMap, with_later_fields
from ..units.measure import Magnitude
from ..units.printing import significant
from ..units.unit import ONE, Unit
from .standard import Basis

Entry: TypeAlias = float | str | bool | None
Entries: TypeAlias = Entry | tuple[Entry, ...]


@frozen
class Figure:
    """A number in its unit, a choice, or a list of either. None stands where there is no value."""

    value: Entries
    unit: str = ""

    def __str__(self) -> str:
        values = self.value if isinstance(self.value, tuple) else (self.value,)
        texts = [_entry_text(value) for value in values[:8]] + (["..."] if values[8:] else [])
        return f"{', '.join(texts)} {self.unit}".strip()


def _entry_text(value: Entry) -> str:
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "-" if value is None else value if isinstance(value, str) else significant(value)


def figure(magnitude: Magnitude, unit: Unit = ONE) -> Figure:
    """The record of a magnitude in N, mm and s, or of a choice."""
    if isinstance(magnitude, float):  # the usual case, at a tenth of the cost
        number = float(magnitude) / unit.factor + 0.0
        return Figure(number if math.isfinite(number) else None, unit.text)
    if type(magnitude) is str:
        return Figure(magnitude, unit.text)
    array = np.asarray(magnitude)
    if array.dtype.kind in "iuf":
        with np.errstate(over="ignore"):
            shown = array / unit.factor + 0.0
        array = np.where(np.isfinite(shown), shown.astype(object), np.array(None))
    return Figure(tuple(array.ravel().tolist()) if array.ndim else array.item(), unit.text)


@frozen
class Message:
    """A sentence, kept apart from its values so that a report can translate it."""

    template: str
    values: FrozenMap[Figure] = FrozenMap()
    inner: "Message | None" = None  # stands for the field {inner}

    def __str__(self) -> str:
        return self.filled(lambda template: template, lambda _, value: str(value))

    def around(self, inner: "Message") -> "Message":
        return Message(self.template, self.values, inner)

    def filled(self, translate: Callable[[str], str], spell: Callable[[str, Figure], str]) -> str:
        def value(field: re.Match[str]) -> str:
            if self.inner and field[1] == "inner":
                return self.inner.filled(translate, spell)
            return spell(field[1], self.values[field[1]]) if field[1] in self.values else field[0]

        return re.sub(r"\{(\w+)\}", value, translate(self.template))


def message(template: str, /, **values: object) -> Message:
    """A text that is translated when it is printed, with the figures that fill its gaps."""
    figures = {name: v if isinstance(v, Figure) else figure(v) for name, v in values.items()}
    return Message(template, FrozenMap(figures))


def phrase(text: str) -> str:
    """Marks a text for the translation catalogues, where no other call does."""
    return text


@with_later_fields
@frozen
class Note:
    """What a step says of its value, or of some `entries` of its sweep."""

    role: Literal["reason", "assumption", "warning", "note"]
    message: Message
    entries: tuple[int, ...] = ()  # of a sweep, from 0; empty for all
    found: FrozenMap[Figure] = FrozenMap()  # the values that broke a condition
    names: tuple[str, ...] = ()  # of the first of the entries: their labels or swept values

    def __str__(self) -> str:
        found = ", ".join(f"{name} = {value}" for name, value in self.found.items())
        text = f"{self.message} ({found})" if found else str(self.message)
        if not self.entries:
            return text
        if self.names:
            more = "; ..." * (len(self.entries) > len(self.names))
            return f"for {'; '.join(self.names)}{more}: {text}"
        return f"{'entries' if self.entries[1:] else 'entry'} {self.numbers}: {text}"

    @property
    def numbers(self) -> str:
        return first_few([entry + 1 for entry in self.entries[:9]], 8)


@frozen
class Line:
    """One line of working. With no formula, `operands` are what a table or a search was given."""

    symbol: str  # empty for a condition, whose result is true or false
    result: Figure
    formula: str = ""
    operands: FrozenMap[Figure] = FrozenMap()
    reference: str = ""  # of another clause, if the line is borrowed from it
    empirical: bool = False  # holds only for numbers in N, mm and MPa
    from_table: bool = False


@frozen
class Tabulation:
    """A table that a clause has made of its findings."""

    caption: Message
    header: tuple[str, ...]
    rows: tuple[tuple[Figure, ...], ...]
    summary: bool = False
    verbatim: tuple[str, ...] = ()
    apart: tuple[str, ...] = ()


Origin: TypeAlias = Literal["given", "by name", "default", "national annex", "recommended"]


@frozen
class Argument:
    """A value that a step read, and where from."""

    name: str
    figure: Figure
    origin: Origin
    source: str = ""  # an input or a step, or the document behind a national choice
    basis: Basis | None = None
    listed: bool = False  # a list of results, and no sweep


@frozen
class Citation:
    """A clause that a value rests on, and how far it has been confirmed."""

    reference: str
    title: str
    standard: str
    edition: str
    basis: Basis
    errata: tuple[str, ...] = ()
