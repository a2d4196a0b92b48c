"""What the reliability methods are given, and what they return."""

from collections.abc import Callable, Sequence
from typing import Literal, TypeAlias

import numpy as np
from attrs import frozen

from .dependence import Joint
from .normal import Array, Phi, Phi_inv

Function: TypeAlias = Callable[[Sequence[Array]], Array]
Verdict: TypeAlias = Literal["pass", "fail"] | None


@frozen(eq=False)
class Problem:
    """Failure is a margin below zero. A margin that is not finite is no value, and never safe."""

    joint: Joint
    margin: Function
    threads: bool = True  # whether the margin may run in several threads at once
    costly: bool = False  # whether samples are to be spared
    # The margin with one side of a kink alone. One side can hide another from every search.
    branches: Sequence[Function] = ()

    @property
    def dimension(self) -> int:
        return self.joint.dimension

    def g(self, u: Array) -> Array:
        with np.errstate(all="ignore"):
            margin = self.margin(self.joint.values(u))
        return margin if np.shape(margin) == u.shape[1:] else np.broadcast_to(margin, u.shape[1:])

    def unsafe_g(self, u: Array) -> Array:
        """With minus infinity where there is no value."""
        g = self.g(u)
        return np.where(np.isfinite(g), g, -np.inf)


@frozen(eq=False)
class Estimate:
    """`pf` counts points with no value as failures. `low` does not count them, and `high` does."""

    method: str
    pf: float
    low: float | None = None  # the 95 % interval; None for an approximation, which has none
    high: float | None = None
    exact_beta: float | None = None  # where the method gives the index first
    samples: int = 0
    without_value: int = 0
    p_without_value: float = 0.0
    is_bound: bool = False  # no failure was seen, so pf is the upper end of the interval
    cov: float | None = None
    capped: bool = False  # the sampling ended at its cap
    design_points: Sequence[Array] = ()  # in u, the likeliest first
    form_beta: float | None = None

    @property
    def beta(self) -> float:
        return float(-Phi_inv(self.pf)) if self.exact_beta is None else self.exact_beta

    def verdict(self, target: float) -> Verdict:
        if self.low is None or self.high is None:
            return "pass" if self.beta >= target else "fail"
        allowed = Phi(-target)
        return "pass" if self.high <= allowed else "fail" if self.low > allowed else None


def from_index(method: str, beta: float) -> Estimate:
    """The estimate of a method that finds an index and not a probability."""
    return Estimate(method, float(Phi(-beta)), exact_beta=float(beta))


class NoEstimate(Exception):
    """The method cannot give an answer to this problem."""

    def __init__(
        self,
        why: Literal["search", "curvature", "no value", "no failure", "no margin", "condition"],
    ) -> None:
        self.why = why
