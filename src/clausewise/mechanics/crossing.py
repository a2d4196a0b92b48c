"""The effect of a train of axles at every position on an influence line, in little memory."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import TypeAlias

import numpy as np
from attrs import frozen

from ..errors import InputError
from .influence import Floats

MOST_AXLES = 5000
MOST_POSITIONS = 21_000_000  # axles times points of the line
_POSITIONS_AT_ONCE = 2**17
_ADDED_AT_ONCE = 8
_THINNING = 64

# Positions and values: straight between the points, and zero beyond the ends.
Polyline: TypeAlias = tuple[Floats, Floats]


@frozen(eq=False)
class Crossing:
    """With the train at `start`, its axles stand at `start + shifts`.

    All positions are multiples of one tiny power of two, so their sums are exact. A jump of the
    line is a ramp from one multiple to the next, on which no axle can stand.
    """

    x: Floats
    eta: Floats
    forces: Floats
    shifts: Floats

    def ordinates(self, start: float) -> Floats:
        return np.asarray(np.interp(start + self.shifts, self.x, self.eta, 0, 0), dtype=float)

    def stretches(self) -> Iterator[Polyline]:
        """The effect wherever an axle stands at a point of the line, in the order of travel."""
        if len(self.x) * len(self.shifts) <= _POSITIONS_AT_ONCE:
            yield self._between(-np.inf, np.inf)
            return
        sample = np.sort(self.x[::_THINNING, None] - self.shifts, axis=None)
        step = _POSITIONS_AT_ONCE // _THINNING
        edges = [-np.inf, *np.unique(sample[::step])[1:], np.inf]
        for low, high in pairwise(edges):
            yield self._between(low, high)

    def _between(self, low: float, high: float) -> Polyline:
        """Only the axles that are on the line in this stretch cost anything."""
        x, shifts = self.x, self.shifts
        first = np.maximum(np.searchsorted(x, low + shifts, side="right") - 1, 0)
        last = np.searchsorted(x, high + shifts) + 1
        on_the_line = np.flatnonzero((high + shifts >= x[0]) & (low + shifts <= x[-1]))
        starts, effects = _sum_of(
            [
                (x[first[n] : last[n]] - shifts[n], self.forces[n] * self.eta[first[n] : last[n]])
                for n in on_the_line
            ]
        )
        inside = slice(*np.searchsorted(starts, [low, high]))
        return starts[inside], effects[inside]


def crossing(x: Floats, eta: Floats, forces: Floats, shifts: Floats) -> Crossing:
    """A position that stands twice in `x` is a jump."""
    scale = np.abs(x).max() + np.abs(shifts).max()
    ramp = 2.0 ** (np.ceil(np.log2(scale)) - 46)
    x, shifts = (np.round(values / (2 * ramp)) * (2 * ramp) for values in (x, shifts))
    x, eta = np.concatenate([x[:1], x, x[-1:] + ramp]), np.concatenate([[0], eta, [0]])
    is_last = np.append(np.diff(x) > 0, True)
    is_first = np.roll(is_last, 1)
    kept = is_first | is_last
    return Crossing(np.where(is_last, x, x - ramp)[kept], eta[kept], forces, shifts)


def refuse_too_long(axles: int, points: int) -> None:
    """Refuses a train whose positions on a line of so many points would take too long."""
    if axles > MOST_AXLES:
        raise InputError(
            f"the train has {axles} axles, and may have at most {MOST_AXLES}; shorten it"
        )
    if axles * points > MOST_POSITIONS:
        raise InputError(
            f"an influence line of {points} points takes at most {MOST_POSITIONS // points} "
            f"axles, and the train has {axles}; shorten it, or leave out the far spans"
        )


def _sum_of(parts: Sequence[Polyline]) -> Polyline:
    """In groups, and then the groups' sums, so that the work does not grow with the square."""
    if len(parts) > _ADDED_AT_ONCE:
        size = -(-len(parts) // _ADDED_AT_ONCE)
        parts = [_sum_of(parts[first : first + size]) for first in range(0, len(parts), size)]
    positions = np.sort(np.concatenate([x for x, _ in parts]))
    positions = positions[np.append(True, positions[1:] > positions[:-1])]
    total = np.zeros(len(positions))
    for x, values in parts:
        own = slice(np.searchsorted(positions, x[0]), np.searchsorted(positions, x[-1], "right"))
        total[own] += np.interp(positions[own], x, values)
    return positions, total
