"""The names of one file or group, and the nodes of the model that they stand for."""

import re
from collections.abc import Callable, Collection
from functools import partial

from ..errors import InputError, offer, quoted
from ..expression.greek import spelt_out
from ..expression.parse import NAME
from .names import loose

_NEED = re.compile(rf"{NAME}(\.{NAME})*")
_MOST_OFFERS = 50


def is_name(given: object) -> bool:
    """Whether this has the form of a name, or of `step.part`."""
    return isinstance(given, str) and _NEED.fullmatch(given.strip()) is not None


class Namespace:
    """A name stands for a node of its own group, unless it is wired to one outside."""

    def __init__(self, names: Collection[str], prefix: str = "") -> None:
        self.names, self.prefix = names, prefix
        self.wires: dict[str, Callable[[], str]] = {}
        self.groups: dict[str, Namespace] = {}
        self.looked_up: set[str] = set()
        self._offers = 0
        self._spelt: dict[str, list[str]] = {}
        for name in names:
            self._spelt.setdefault(loose(name), []).append(name)

    def alike(self, name: str) -> list[str]:
        """The names that differ from this one only in case, underscores or Greek letters."""
        return self._spelt.get(loose(name), [])

    def spelling(self, name: str) -> str | None:
        """The name as the file defines it, where that has a Greek letter for a word or back."""
        if name in self.names:
            return name
        same = [known for known in self.alike(name) if spelt_out(known) == spelt_out(name)]
        return same[0] if len(same) == 1 else None

    def node_of(self, name: str) -> str:
        """Of a name as the file defines it."""
        if name not in self.wires:
            return self.prefix + name
        wire, self.wires[name] = self.wires[name], partial(_refuse_cycle, name)
        try:
            return wire()
        finally:
            self.wires[name] = wire

    def find(self, name: str) -> str | None:
        """The node of this name, if there is one."""
        if (known := self.spelling(name)) is None:
            return None
        self.looked_up.add(known)
        return self.node_of(known)

    def need(self, text: str) -> str:
        """The node or part that `name`, `step.part` or `group.step` stands for."""
        head, dot, rest = text.partition(".")
        if dot and (group := self.groups.get(self.spelling(head) or "")):
            return group.need(rest)
        if found := self.find(head):
            return found + dot + rest
        # Each offer searches all names, so thousands of them would take minutes.
        self._offers += 1
        guess = offer(head, self.names) if self._offers <= _MOST_OFFERS else ""
        if re.fullmatch(r"C[1-9]\d|B[3-6]\d0[ABC]?", head):
            guess += ' For a class of concrete or steel, write its strength, as in "30 MPa".'
        raise InputError(f"unknown name {quoted(head)}; add it to [inputs].{guess}")


def _refuse_cycle(name: str) -> str:
    raise InputError(f"{name} is given by itself, through a group; give it a value")
