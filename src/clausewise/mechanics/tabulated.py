"""A section's resistances as tables over the axial force, for searches among millions of forces."""

from functools import cached_property
from typing import Any, NamedTuple, cast

import numpy as np
from attrs import frozen

from .ultimate import Resultants, Ultimate

_POINTS = 3001
_POINTS_ACROSS = 301


class _Cells(NamedTuple):
    """For each force, the point of the table below it, and how far it lies towards the next."""

    below: Any
    share: Any

    def of(self, column: Any) -> Any:
        steps = np.diff(column).take(self.below, axis=-1)
        return column.take(self.below, axis=-1) + self.share * steps


class _LookedUp:
    """Resultants of which each is interpolated only when it is asked for."""

    def __init__(self, cells: _Cells, table: Resultants) -> None:
        self._cells, self._table = cells, table

    def __getattr__(self, name: str) -> Any:
        return self._cells.of(getattr(self._table, name))


@frozen(eq=False, slots=False)
class Tabulated(Ultimate):
    """Of a single section. The interaction curve is convex, so its chords lie on the safe side."""

    def _forces(self, count: int) -> Any:
        """Closer together at the two ends, and with a point at zero."""
        shares = (1 - np.cos(np.linspace(0, np.pi, count))) / 2
        return np.union1d(self.N_min + shares * (self.N_max - self.N_min), [0.0])

    @cached_property
    def _N(self) -> Any:
        return self._forces(_POINTS)

    @cached_property
    def _steps(self) -> Any:
        return np.diff(self._N)

    @cached_property
    def _moments(self) -> dict[int, Any]:
        return {sign: Ultimate.moment(self, self._N, sign) for sign in (1, -1)}

    @cached_property
    def _resultants(self) -> dict[int, Resultants]:
        return {sign: Ultimate.resultants(self, self._N, sign) for sign in (1, -1)}

    @cached_property
    def _across(self) -> tuple[Any, Any]:
        N = self._forces(_POINTS_ACROSS)
        return N, Ultimate.moment_across(self, N)

    def _cells(self, N: Any) -> "_Cells":
        """Finds each force in the table by the inverse of its spacing, which needs no search."""
        table = self._N
        N = np.fmin(np.fmax(N, table[0]), table[-1])
        cosine = np.maximum(1 - (N - table[0]) * (2 / (table[-1] - table[0])), -1)
        below = (np.arccos(cosine) * ((_POINTS - 1) / np.pi)).astype(np.intp)
        is_past_zero = (N >= 0) & (len(table) > _POINTS)
        below = np.minimum(below + is_past_zero, len(table) - 2)
        return _Cells(below, (N - table[below]) / self._steps[below])

    def moment(self, N: Any, sign: int) -> Any:
        return self._cells(N).of(self._moments[sign])

    def moments(self, N: Any) -> tuple[Any, Any]:
        cells = self._cells(N)
        return cells.of(self._moments[1]), cells.of(self._moments[-1])

    def resultants(self, N: Any, sign: int) -> Resultants:
        return cast(Resultants, _LookedUp(self._cells(N), self._resultants[sign]))

    def moment_across(self, N: Any) -> Any:
        return np.interp(N, *self._across)
