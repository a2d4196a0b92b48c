"""Correlated variables, by the Nataf transformation."""

from collections.abc import Sequence
from functools import cache
from itertools import combinations

import numpy as np
from attrs import frozen

from ..errors import InputError
from .distributions import Distribution
from .normal import Array

_ROUNDING = 1e-9
# Perfectly correlated variables of unlike shape can only approach their correlations with others.
_NEAR = 0.02


@frozen(eq=False)
class Joint:
    """Turns independent standard normal variables into the correlated `marginals`."""

    marginals: Sequence[Distribution]
    correlation: Array = None  # between the variables themselves; None if they are independent
    factor: Array = None  # turns independent normal u into the variables' normal images

    @property
    def dimension(self) -> int:
        return len(self.marginals) if self.factor is None else int(self.factor.shape[1])

    def images(self, u: Array) -> Array:
        return u if self.factor is None else np.einsum("ij,j...->i...", self.factor, u)

    def values(self, u: Array) -> list[Array]:
        """The variables at the points u, whose first axis is the dimension."""
        return [m.from_normal(z) for m, z in zip(self.marginals, self.images(u), strict=True)]


def joint(
    marginals: Sequence[Distribution], correlation: Array = None, names: Sequence[str] = ()
) -> Joint:
    """The variables with these correlations, which are those of their own values."""
    if correlation is None or not np.any(np.triu(correlation, 1)):
        return Joint(marginals)
    names = names or [f"variable {number + 1}" for number in range(len(marginals))]
    refuse_impossible(correlation, names)
    images = np.eye(len(marginals))
    for i, j in combinations(range(len(marginals)), 2):
        try:
            images[i, j] = images[j, i] = _of_images(marginals[i], marginals[j], correlation[i, j])
        except InputError as error:
            raise error.at(f"{names[i]} and {names[j]}") from None
    least = np.linalg.eigvalsh(images)[0]
    if least < -_NEAR:
        involved = ", ".join(names[i] for i in _conflicting(images))
        raise InputError(
            f"with their distributions, {involved} cannot have this correlation; weaken it"
        )
    return Joint(
        marginals, correlation, _factor(nearest_valid(images) if least < -_ROUNDING else images)
    )


def refuse_impossible(correlation: Array, names: Sequence[str]) -> None:
    """Refuses correlations that cannot hold together, and names the nearest that can."""
    least = np.linalg.eigvalsh(correlation)[0]
    if least >= -_ROUNDING:
        return
    involved, nearest = _conflicting(correlation), nearest_valid(correlation)
    changes = [
        f"{names[i]}.{names[j]} = {nearest[i, j]:.3f}"
        for i, j in combinations(range(len(names)), 2)
        if abs(nearest[i, j] - correlation[i, j]) > 5e-4
    ]
    raise InputError(
        f"no variables can have the correlation given for {', '.join(names[i] for i in involved)} "
        f"(least eigenvalue {least:.3g}; a pair not listed is 0). Correct it, or add "
        "nearest_valid = true to accept the nearest valid matrix: "
        f"{', '.join(changes[:15]) or 'nearly the same'}"
    )


def _conflicting(matrix: Array) -> list[int]:
    """A set of variables that is impossible, and from which none can be left out."""
    involved = list(range(len(matrix)))
    for index in range(len(matrix)):
        rest = [other for other in involved if other != index]
        if np.linalg.eigvalsh(matrix[np.ix_(rest, rest)])[0] < -_ROUNDING:
            involved = rest
    return involved


def nearest_valid(matrix: Array) -> Array:
    """In the Frobenius norm, by Higham's alternating projections."""
    nearest, correction = matrix.copy(), np.zeros_like(matrix)
    for _ in range(500):
        values, vectors = np.linalg.eigh(nearest - correction)
        positive = (vectors * np.maximum(values, 0)) @ vectors.T
        correction = positive - (nearest - correction)
        nearest = positive.copy()
        np.fill_diagonal(nearest, 1)
        if np.abs(nearest - positive).max() < 1e-12:
            break
    scale = np.sqrt(np.diag(positive))
    return np.clip(positive / np.outer(scale, scale), -1, 1)


def _factor(matrix: Array) -> Array:
    """Cholesky's with pivoting, without the columns that a singular matrix leaves empty."""
    rest, columns = matrix.copy(), []
    while rest[pivot := int(np.argmax(np.diag(rest).round(12))), pivot] > 1e-8:
        columns.append(rest[:, pivot] / np.sqrt(rest[pivot, pivot]))
        rest = rest - np.outer(columns[-1], columns[-1])
    return np.array(columns).T


@cache
def _quadrature() -> tuple[Array, Array]:
    nodes, weights = np.polynomial.hermite_e.hermegauss(64)
    kept = np.abs(nodes) < 8
    return nodes[kept], weights[kept] / weights.sum()


def _of_images(one: Distribution, other: Distribution, wanted: float) -> float:
    """The correlation of the normal images. 1 and -1 mean that the variables move as one."""
    if wanted == 0 or abs(wanted) > 1 - _ROUNDING:
        return wanted
    if not (one.has_moments and other.has_moments):
        raise InputError("a variable with no finite variance has no correlation; leave it out")
    u, weights = _quadrature()

    def standardised(x: Array, w: Array) -> Array:
        x = x - np.sum(w * x)
        return x / np.sqrt(np.sum(w * x * x))

    grid = np.outer(weights, weights)
    first = standardised(one.from_normal(u), weights)[:, None]

    def reached(rho: float) -> float:
        second = other.from_normal(rho * u[:, None] + np.sqrt(1 - rho * rho) * u)
        return float(np.sum(grid * first * standardised(second, grid)))

    # False position: the function is nearly a straight line through the origin.
    end = float(np.sign(wanted))
    (a, at_a), (b, at_b) = (0.0, 0.0), (end, reached(end))
    if abs(wanted) >= abs(at_b):
        if abs(wanted) - abs(at_b) > _NEAR:
            raise InputError(
                f"these distributions cannot have a correlation beyond {at_b:.3f}; weaken it"
            )
        return end
    rho = wanted
    for _ in range(200):
        rho = a + (b - a) * (wanted - at_a) / (at_b - at_a)
        found = reached(rho)
        if abs(found - wanted) < 1e-10:
            break
        (a, at_a), (b, at_b) = (
            ((rho, found), (b, at_b)) if abs(found) < abs(wanted) else ((a, at_a), (rho, found))
        )
    return rho
