"""The probability of failure of one or two variables, by quadrature."""

from collections.abc import Callable

import numpy as np

from .normal import Array, between, density
from .problem import Estimate, NoEstimate, Problem

_REACH = 13.0
_LINE = np.linspace(-_REACH, _REACH, 521)
_TOLERANCE = 1e-7
_MOST_PANELS = 4000


def integration(problem: Problem) -> Estimate:
    """Integrates the density over the region of failure."""

    def probability(inside: Callable[[Array], Array]) -> tuple[float, float]:
        if problem.dimension == 1:
            return float(
                _along(
                    lambda _, u: inside(u[None]), np.zeros(1), np.linspace(-_REACH, _REACH, 26001)
                )[0]
            ), 0.0
        return _adaptive(
            lambda first: (
                density(first) * _along(lambda a, b: inside(np.array([a, b])), first, _LINE)
            )
        )

    unsafe, error = probability(lambda u: problem.unsafe_g(u) < 0)
    blank = probability(lambda u: ~np.isfinite(problem.g(u)))[0]
    if not unsafe:
        raise NoEstimate("no failure")
    error += _TOLERANCE * unsafe
    return Estimate(
        "integration",
        min(unsafe, 1 - 1e-16),
        max(unsafe - blank - error, 0),
        min(unsafe + error, 1),
        p_without_value=blank,
    )


def _along(inside: Callable[[Array, Array], Array], first: Array, line: Array) -> Array:
    """For each value of the first variable, the probability that the second one lies inside."""
    grid = inside(*np.broadcast_arrays(first[:, None], line))
    rows, cells = np.nonzero(grid[:, 1:] != grid[:, :-1])
    starts_inside = grid[rows, cells]
    low, high = line[cells], line[cells + 1]
    for _ in range(32 if len(rows) else 0):
        middle = (low + high) / 2
        same = inside(first[rows], middle) == starts_inside
        low, high = np.where(same, middle, low), np.where(same, high, middle)
    whole = (grid[:, 1:] & grid[:, :-1]) @ between(line[:-1], line[1:])
    partial = np.where(starts_inside, between(line[cells], low), between(low, line[cells + 1]))
    return whole + np.bincount(rows, partial, len(first))


def _adaptive(integrand: Callable[[Array], Array]) -> tuple[float, float]:
    """Simpson's rule, halving the panels that disagree with their halves. Gives the error too."""
    starts, width = np.arange(-_REACH, _REACH, 0.125), 0.125
    total = error = 0.0
    for depth in range(24):
        f = integrand((starts[:, None] + width * np.linspace(0, 1, 5)).ravel()).reshape(-1, 5)
        fine = f @ [1, 4, 2, 4, 1] * width / 12
        misfit = np.abs(fine - f @ [1, 0, 4, 0, 1] * width / 6)
        rough = misfit > 0.1 * _TOLERANCE * (total + fine.sum())
        if depth == 23 or rough.sum() > _MOST_PANELS:
            rough[:] = False
        total, error = total + fine[~rough].sum(), error + misfit[~rough].sum()
        if not rough.any():
            break
        width /= 2
        starts = np.concatenate([starts[rough], starts[rough] + width])
    return float(total), float(error)
