"""A described section at its design strengths."""

from functools import cached_property, reduce
from typing import Any

import numpy as np

from clausewise.clause import Layer, MPa, Section, minimum, unshown, where

from .. import materials, properties
from ..imperfections import least_eccentricity
from ..tendons import f_pd


def concrete_strength(section: Section, gamma_c: Any, alpha_cc: Any) -> Any:
    """(3.15), with the annex's alpha_cc unless one is given."""
    given = {} if alpha_cc is None else {"alpha_cc": alpha_cc}
    return materials.f_cd(f_ck=section.f_ck, gamma_c=gamma_c, **given)


def steel_strength(f_yk: Any, gamma_s: Any) -> Any:
    """3.2.7. With a factor of 1 the strength is an actual one, which may pass 600 MPa."""
    with unshown():
        materials.f_yd(f_yk=where(gamma_s == 1, minimum(f_yk, 600 * MPa), f_yk), gamma_s=gamma_s)
    return f_yk / gamma_s


class Design:
    """The laws of 6.1: a parabola and a rectangle, and level top branches for all steel.

    How a ring of bars is turned is not known, so the weaker of two positions counts.
    """

    def __init__(self, section: Section, f_cd: Any, gamma_s: Any) -> None:
        self.section, self.f_cd, self.gamma_s = section, f_cd, gamma_s

    def steel(self, f_yk: Any) -> Any:
        """The design strength of bars or links. Another edition replaces the next three too."""
        return steel_strength(f_yk, self.gamma_s)

    def tendon(self, f_p01k: Any) -> Any:
        """The design strength of a tendon."""
        return f_pd(f_p01k=f_p01k, gamma_s=self.gamma_s)

    def parabola(self) -> tuple[Any, Any, Any]:
        """The strains at its peak and at crushing, and its exponent."""
        f_ck = self.section.f_ck
        return (
            properties.epsilon_c2(f_ck=f_ck),
            properties.epsilon_cu2(f_ck=f_ck),
            properties.parabola_exponent(f_ck=f_ck),
        )

    def least_eccentricity(self, h: Any) -> Any:
        """Of a compressive force."""
        return least_eccentricity(h=h)

    def _anchored(self, layer: Layer) -> Any:
        """Within its transmission length, bond holds no more than a tendon's prestress."""
        f_pd, share = self.tendon(layer.f_k), self.section.figure(layer.place, "alpha_l", 1.0)
        return np.where(share < 1, np.minimum(f_pd, layer.sigma_p + 1e-9), f_pd)[()]

    @cached_property
    def strengths(self) -> list[Any]:
        """Of each layer."""
        with unshown():
            of_place = {
                layer.place: self._anchored(layer) if layer.is_tendon else self.steel(layer.f_k)
                for layer in {layer.place: layer for layer in self.section.layers}.values()
            }
        return [of_place[layer.place] for layer in self.section.layers]

    @cached_property
    def positions(self) -> list[tuple[Section, Any]]:
        """The section with its solver, for each position of its rings."""
        with unshown():
            curve = self.parabola()
        # At C90 the table's formulas put the peak a hair beyond the crushing strain.
        curve = (np.minimum(curve[0], curve[1]), *curve[1:])
        return [
            (one, one.at_ultimate(self.f_cd, *curve, self.strengths))
            for one in self.section.positions()
        ]

    @property
    def N_max(self) -> Any:
        """The resistance to compression."""
        return self.positions[0][1].N_max

    @property
    def N_min(self) -> Any:
        """The resistance to tension, which is negative."""
        return self.positions[0][1].N_min

    def moment(self, N: Any, sign: int) -> Any:
        """The greatest moment beside N for a sign of 1, and the least for -1."""
        moments = (sign * solver.moment(N, sign) for _, solver in self.positions)
        return sign * reduce(np.minimum, moments)

    def moments(self, N: Any) -> tuple[Any, Any]:
        """The greatest and the least moment beside N."""
        upper, lower = zip(*(solver.moments(N) for _, solver in self.positions), strict=True)
        return reduce(np.minimum, upper), reduce(np.maximum, lower)

    def moment_across(self, N: Any) -> Any:
        """The resistance to bending about the upright axis alone."""
        if self.section.kind == "circle" and len(self.section.layout.rings) == len(
            {layer.place for layer in self.section.layers}
        ):
            return np.maximum(np.minimum(self.moment(N, 1), -self.moment(N, -1)), 0)
        return reduce(np.minimum, (solver.moment_across(N) for _, solver in self.positions))

    def entries(self, index: Any, shape: tuple[int, ...]) -> "Design":
        """At these flat indices of a sweep."""
        section = self.section.entries(index, shape)
        some = type(self)(section, *taken(index, shape, self.f_cd, 1.0))
        some.strengths = taken(index, shape, *self.strengths)
        f_ck = some.section.f_ck
        # The clauses of the curve have already said which entries are out of their range.
        some.section = some.section.with_figures(f_ck=np.clip(np.nan_to_num(f_ck), 1, 90))
        return some

    @cached_property
    def f_yd(self) -> Any:
        """The mean over all bars."""
        pairs = [
            (layer.A + 1e-9, f)
            for layer, f in zip(self.section.layers, self.strengths, strict=True)
            if not layer.is_tendon or all(other.is_tendon for other in self.section.layers)
        ]
        return sum(A * f for A, f in pairs) / sum(A for A, _ in pairs)


def taken(index: Any, shape: tuple[int, ...], *values: Any) -> list[Any]:
    """The entries of each value at these flat indices of a sweep."""
    return [np.broadcast_to(v, shape).flat[index] if np.ndim(v) else v for v in values]
