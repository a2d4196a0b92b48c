"""The most adverse set of members of which no two exclude each other."""

from collections.abc import Iterator, Sequence
from functools import reduce
from typing import Any, TypeAlias

import numpy as np

from clausewise.clause import InputError

Members: TypeAlias = frozenset[int]
Conflicts: TypeAlias = Sequence[Members]  # for each member, those that it never acts with

# The problem is NP-hard for an arbitrary web of exclusions, so the search has an end.
_MOST_SUBSETS = 20_000
_NONE: Members = frozenset()


def connected_sets(among: Members, links: Conflicts) -> list[Members]:
    """Splits the members into sets between which there is no conflict."""
    sets = []
    while among:
        sets.append(_NONE.union(*_layers(min(among), among, links)))
        among -= sets[-1]
    return sets


def _layers(start: int, among: Members, links: Conflicts) -> list[Members]:
    """The members that `start` is linked to, by their distance from it."""
    layers, layer = [], frozenset({start})
    while layer:
        layers.append(layer)
        among -= layer
        layer = among & _NONE.union(*(links[index] for index in layer))
    return layers


def compatible_sets(among: Members, conflicts: Conflicts) -> Iterator[tuple[int, ...]]:
    """Every set in which no two members exclude each other, the empty one first."""
    waiting: list[tuple[tuple[int, ...], list[int]]] = [((), sorted(among))]
    while waiting:
        chosen, free = waiting.pop()
        yield chosen
        for place, member in reversed(list(enumerate(free))):
            rest = [other for other in free[place + 1 :] if other not in conflicts[member]]
            waiting.append(((*chosen, member), rest))


class Selection:
    """Branches only where members exclude each other, and solves each connected set once."""

    def __init__(self, gains: Sequence[Any], conflicts: Conflicts) -> None:
        self.gains = gains
        self.conflicts = conflicts
        self.everything = frozenset(range(len(gains)))
        self._totals: dict[Members, Any] = {}

    def total(self, among: Members) -> Any:
        return sum(map(self._connected_total, connected_sets(among, self.conflicts)))

    def present(self, requests: Sequence[tuple[Members, Any]]) -> list[Any]:
        """Where each member is in the most adverse set. Each request holds for its own entries."""
        present: list[Any] = [np.False_] * len(self.gains)
        waiting: dict[Members, Any] = {}

        def request(among: Members, entries: Any) -> None:
            if np.any(entries):
                for connected in connected_sets(among, self.conflicts):
                    waiting[connected] = waiting.get(connected, np.False_) | entries

        for among, entries in requests:
            request(among, entries)
        while waiting:
            connected = max(waiting, key=len)
            entries = waiting.pop(connected)
            pivot, with_it, without_it = self._branches(connected)
            taken = np.greater(self.gains[pivot] + self.total(with_it), self.total(without_it))
            present[pivot] = present[pivot] | (entries & taken)
            request(with_it, entries & taken)
            request(without_it, entries & ~taken)
        return present

    def _connected_total(self, connected: Members) -> Any:
        if connected in self._totals:
            return self._totals[connected]
        if len(self._totals) > _MOST_SUBSETS:
            raise InputError(
                "the actions exclude each other in too many ways; split them over several steps"
            )
        if all(len(self.conflicts[i] & connected) == len(connected) - 1 for i in connected):
            total = reduce(np.maximum, (self.gains[index] for index in connected), 0.0)
        else:
            pivot, with_it, without_it = self._branches(connected)
            total = np.maximum(self.gains[pivot] + self.total(with_it), self.total(without_it))
        self._totals[connected] = total
        return total

    def _branches(self, connected: Members) -> tuple[int, Members, Members]:
        # A layer midway between two far ends cuts the set in two, once all of it is decided.
        far_end = min(_layers(min(connected), connected, self.conflicts)[-1])
        layers = _layers(far_end, connected, self.conflicts)
        middle = sorted(layers[len(layers) // 2])
        pivot = max(middle, key=lambda index: len(self.conflicts[index] & connected))
        rest = connected - {pivot}
        return pivot, rest - self.conflicts[pivot], rest
