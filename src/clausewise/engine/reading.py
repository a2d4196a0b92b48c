"""The keys of one table of a verification file, read so that every mistake is collected."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple, TypeVar

import numpy as np
from attrs import Factory, define

from ..clause.choices import choose
from ..clause.doubts import Suspicion
from ..clause.settings import Settings
from ..clause.trace import Message, message
from ..errors import InputError, offer, quoted
from ..expression import tree
from ..expression.parse import NAME, parse
from ..units.measure import Measure, read_measure, stack
from ..units.number import DecimalMark, starts_with_number
from ..units.quantity import to_magnitude
from ..units.unit import Unit, read_unit
from .model import Entry, Node
from .names import owner
from .namespace import Namespace, is_name
from .operands import Operand

_T = TypeVar("_T")


@define
class Reading:
    """What a file and all its groups share while they are read. Names are those of the model."""

    settings: Settings
    warnings: list[Message]
    structure_is_default: bool
    suspicions: list[tuple[str, Suspicion]] = Factory(list)
    choices: set[str] = Factory(set)  # the inputs that a clause reads as a choice
    needed: set[str] = Factory(set)  # the nodes that have been looked up so far
    lists: dict[str, Operand] = Factory(dict)  # the lists of names that groups are given
    inputs: dict[str, Entry] = Factory(dict)  # those that have been read so far
    correlation: dict[frozenset[str], float] = Factory(dict)
    size: int = 0


@define
class Context:
    """What one file settles for each of its tables."""

    reading: Reading
    names: Namespace
    folder: Path
    runs: Path  # where finished runs of programs are kept
    decimal: DecimalMark | None
    formulas: dict[str, tree.Node] = Factory(dict)  # under `with`, of the step that is being read

    @property
    def warnings(self) -> list[Message]:
        return self.reading.warnings

    def path(self, text: str) -> Path:
        """Relative to the verification file, whichever system it was written on."""
        return self.folder / text.replace("\\", "/")

    def find(self, name: str) -> str | None:
        """The node that a parameter of this name takes, if there is one."""
        found = self.names.find(name)
        self.reading.needed.add(found or "")
        return found

    def need(self, text: str) -> str:
        """The node or part of this name."""
        self.reading.needed.add(owner(found := self.names.need(text)))
        return found

    def measure(self, given: object) -> Measure:
        """A quantity, a number or a flat list of them."""
        if isinstance(given, str):
            measure = read_measure(given, self.decimal)
            if "mN" in dict(measure.unit.terms):
                self.warnings.append(message("{text} is read as millinewtons", text=given))
        elif isinstance(given, list):
            measure = stack([self._entry(entry, place) for place, entry in enumerate(given, 1)])
        elif type(given) is int and isinstance(given, int):
            measure = Measure(float(given) if abs(given) < 1e200 else math.inf)
        elif isinstance(given, Decimal):
            measure = Measure(float(given))
        elif isinstance(given, bool | Mapping):
            raise InputError(f'found {quoted(given)}; write a number, or a quantity like "35 MPa"')
        else:
            measure = Measure(*to_magnitude(given)[:2])
        found = measure.magnitude
        if not (
            math.isfinite(found)
            if isinstance(found, float)
            else np.isfinite(found).all() and np.ndim(found) < 2
        ):
            raise InputError(f"found {quoted(given)}; write a finite number or a flat list of them")
        return measure

    def _entry(self, entry: object, place: int) -> Measure:
        try:
            if isinstance(entry, list):
                raise InputError("this is itself a list; a list holds single values")
            return self.measure(entry)
        except InputError as error:
            raise error.at(f"entry {place}") from None

    def operand(self, given: object) -> Operand:
        """A quantity, a name, or a list of these."""
        if isinstance(given, Operand):
            return given
        if isinstance(given, list) and any(map(is_name, given)):
            return Operand(tuple(map(self._item, given)), is_list=True)
        return Operand((self._item(given),))

    def argument(self, given: object, name: str) -> Operand:
        """A value under `with`, which may also be a formula. That becomes the step `name`."""

        def item(value: object, name: str) -> Measure | str:
            if formula := self.as_formula(value):
                self.formulas[name] = formula
                return name
            return self._item(value)

        if not isinstance(given, list):
            return Operand((item(given, name),))
        if any(is_name(value) or _is_arithmetic(value, self.decimal) for value in given):
            return Operand(
                tuple(item(v, f"{name}_{n}") for n, v in enumerate(given, 1)), is_list=True
            )
        return self.operand(given)

    def as_formula(self, given: object) -> tree.Node | None:
        """None for a quantity, a name or a word."""
        # 600 / s is no frequency, if the file has an s.
        divisor = isinstance(given, str) and re.fullmatch(rf"[\d.\s]+/\s*({NAME})\s*", given)
        is_formula = (divisor and self.names.spelling(divisor[1])) or _is_arithmetic(
            given, self.decimal
        )
        return self.formula(given) if is_formula else None

    def operands(self, table: "Table", keys: Iterable[str]) -> dict[str, Operand]:
        """Of those of these keys that the table has."""
        return {key: operand for key in keys if (operand := table.read(key, self.operand))}

    def name(self, given: object) -> str:
        """The node or part that a key names."""
        return self.need(as_text(given).strip())

    def formula(self, given: object) -> tree.Node:
        """A formula whose names are all known, and spelt as the file defines them."""
        formula = parse(as_text(str(given) if type(given) in (int, float) else given), self.decimal)
        if "pi" in self.names.names and tree.PI in tree.walk(formula):
            raise InputError("pi is the constant, but the file defines it too; rename that one")
        found, problems = {}, list[str]()
        for name in tree.names(formula):
            try:
                found[name] = tree.Name(self.need(name), self.names.spelling(name) or name)
            except InputError as error:
                problems += error.problems
        if problems:
            raise InputError(*problems)
        return tree.renamed(formula, found)

    def _item(self, given: Any) -> Measure | str:
        if is_name(given):
            return self.need(given.strip())
        if isinstance(given, str) and not starts_with_number(given):
            raise InputError(
                f"{quoted(given)} is neither a quantity nor a name; "
                "write a formula step, and name that step here"
            )
        return self.measure(given)


def _is_arithmetic(given: object, decimal: DecimalMark | None) -> bool:
    """A range such as 20-30 is none, and a quantity with a misspelt unit stays a quantity."""
    if not isinstance(given, str) or is_name(given) or not re.search(r"[-+*/^(−·×]", given):
        return False
    with suppress(InputError):
        read_measure(given, decimal)
        return False
    try:
        formula = parse(given, decimal)
    except InputError:
        return not starts_with_number(given) or bool(re.search(r"\d\s*[*×]|\s[*+]\s", given))
    return bool(tree.names(formula) or re.search(r"[*/^(·×\[]", given))


class Table:
    """A table with known keys. Its `problems` gather until `finish` raises them."""

    def __init__(self, items: object, keys: Iterable[str]) -> None:
        if not isinstance(items, Mapping):
            raise InputError(f"found {quoted(items)}; write a table of keys and values")
        known = keys if isinstance(keys, tuple) else list(keys)
        self.items: Mapping[str, Any] = items
        self.problems = [
            f"unknown key {quoted(key)}.{offer(str(key), known, most=20)}"
            for key in items
            if key not in known
        ]

    def __contains__(self, key: str) -> bool:
        return key in self.items

    @contextmanager
    def at(self, place: str) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            self.problems += error.at(place).problems

    def read(self, key: str, reader: Callable[[Any], _T]) -> _T | None:
        """None if the key is absent or wrong."""
        if key not in self.items:
            return None
        try:
            return reader(self.items[key])
        except InputError as error:
            self.problems += error.at(key).problems
            return None

    def require(self, *keys: str) -> None:
        self.problems += [f"{key} is missing; add it" for key in keys if key not in self.items]

    def text(self, key: str) -> str:
        return self.read(key, as_text) or ""

    def unit(self, key: str = "unit") -> Unit | None:
        return self.read(key, lambda given: read_unit(as_text(given)))

    def choice(self, key: str, options: Iterable[_T]) -> _T | None:
        return self.read(key, lambda given: choose(given, options, key))

    def whole_number(self, key: str, least: int, most: int) -> int | None:
        def whole(given: Any) -> int:
            if type(given) in (int, float) and least <= given <= most and given == int(given):
                return int(given)
            raise InputError(f"found {quoted(given)}; write a whole number from {least} to {most}")

        return self.read(key, whole)

    def finish(self) -> None:
        if self.problems:
            raise InputError(*self.problems)


class StepKind(NamedTuple):
    """A kind of input or step: its keys, and how they become a node that evaluates and compiles.

    `read` takes the node's name. It may return None once the table has a problem.
    """

    keys: tuple[str, ...]
    read: Callable[[str, Table, Context], Node | None]


def as_text(given: object) -> str:
    """Refuses a value that is no text."""
    if not isinstance(given, str):
        raise InputError(f"found {quoted(given)}; write a text in quotes")
    return given


def as_texts(given: object) -> list[str]:
    """A list of texts. One text stands for a list of one."""
    return [as_text(entry) for entry in (given if isinstance(given, list) else [given])]
