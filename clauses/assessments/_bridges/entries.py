"""Sweeps and samples of a bridge: a search takes one entry at a time."""

from collections.abc import Callable, Iterator
from typing import Any, Generic, TypeVar

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

_T = TypeVar("_T")


@frozen(eq=False)
class Each(Generic[_T]):
    """An object for each entry. None stands for an entry that has no value."""

    items: NDArray[Any]

    def __str__(self) -> str:
        return ""

    def entries(self, index: Any, shape: tuple[int, ...]) -> "Each[_T]":
        """Those at a flat index, or at an array of them, of a sweep of this shape."""
        return Each(np.broadcast_to(self.items, shape).reshape(-1)[np.asarray(index), ...])

    @property
    def only(self) -> _T | None:
        """The object, unless it sweeps."""
        return None if self.items.shape else self.items.item()

    def figure(self, read: Callable[[_T], Any]) -> Any:
        """A number from each object, in the shape of the sweep."""
        found = [np.nan if item is None else read(item) for item in self.items.flat]
        return np.array(found, dtype=float).reshape(self.items.shape)[()]

    def where(self, holds: Callable[[_T], Any]) -> Any:
        """The entries whose object meets a condition."""
        return self.figure(holds) == 1

    def such_that(self, holds: Callable[[_T], Any]) -> Iterator[tuple[Any, _T]]:
        """Each object that meets a condition, after a mask of its own entry."""
        entries = np.arange(self.items.size).reshape(self.items.shape)
        for index in np.flatnonzero(self.where(holds)):
            yield entries == index, self.items.flat[index]


def each(function: Callable[..., _T | None], *arguments: Any) -> Each[_T]:
    """Calls a function for each entry of its arguments, which are numbers or `Each`."""
    columns = np.broadcast(*(a.items if isinstance(a, Each) else a for a in arguments))
    items = np.full(columns.shape, None, dtype=object)
    for index, row in enumerate(columns):
        plain = [float(value) if isinstance(value, float) else value for value in row]
        if not any(value is None or (type(value) is float and np.isnan(value)) for value in plain):
            items.reshape(-1)[index] = function(*plain)
    return Each(items)
