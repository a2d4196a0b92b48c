"""The planes of strain at which a section fails, if its steel has no limit of strain.

They turn about the top at the crushing strain. With the whole depth in compression they turn
about the level at which the strain is that of the curve's peak.
"""

from collections.abc import Callable
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from attrs import evolve, frozen

from .outline import Outline, aligned
from .roots import bracketed_root
from .section import Plane, SectionModel

_NEARLY_ALL_IN_TENSION = 1e-9  # the share of the depth that is still compressed


class Resultants(NamedTuple):
    """The forces of a plane that bends the section in one sense. Tension is negative."""

    x: Any  # the depth of the neutral axis from the compressed face; infinite under N alone
    epsilon_c: Any  # at that face
    kappa: Any
    F_c: Any
    a_c: Any  # the depth of F_c from that face
    stresses: Any  # of each layer
    a: Any  # the depth of the resultant of compression, with that of the steel
    z: Any  # between the resultants of compression and of tension; 0 if nothing pulls


@frozen(eq=False, slots=False)
class Ultimate:
    """A section at its design strengths. `sign` is 1 for sagging and -1 for hogging."""

    model: SectionModel
    outline: Outline
    # Stacks of single bars: their layers, their y, and their shares of their layers' areas.
    bars_across: Callable[[], tuple[Any, Any, Any]]

    @cached_property
    def _mirrored(self) -> SectionModel:
        return self.model.mirrored()

    @cached_property
    def N_max(self) -> Any:
        """The resistance to compression, under a uniform strain."""
        return self.model.forces(*_plane(self.model, 2.0))[0][()]

    @cached_property
    def N_min(self) -> Any:
        """The resistance to tension, which is negative."""
        return self.model.forces(*_plane(self.model, _NEARLY_ALL_IN_TENSION))[0][()]

    def _failure(self, N: Any, sign: int) -> tuple[SectionModel, Plane]:
        model = self.model if sign > 0 else self._mirrored
        return model, _at_failure(model, _inside(N, self.N_min, self.N_max))

    def moment(self, N: Any, sign: int) -> Any:
        """The greatest or the least moment beside N, or beside the nearest N that is carried."""
        return (sign * self._failure(N, sign)[1].M)[()]

    def resultants(self, N: Any, sign: int) -> Resultants:
        """What makes up `moment`."""
        model, (top, kappa, _) = self._failure(N, sign)
        F_c, about_top, _ = model.concrete_forces(top, kappa)
        stresses = model.layers.stresses(top, kappa)
        area, depth = (aligned(v, stresses.ndim - 1) for v in model.layers[:2])
        pulls, pushes = area * np.maximum(-stresses, 0), area * np.maximum(stresses, 0)
        tension, compression = pulls.sum(axis=0), F_c + pushes.sum(axis=0)
        with np.errstate(all="ignore"):
            a = np.nan_to_num((about_top + (pushes * depth).sum(axis=0)) / compression)
            z = (pulls * depth).sum(axis=0) / tension - a
            x, a_c = top / kappa, np.nan_to_num(about_top / F_c)
        found = (x, top, kappa, F_c, a_c, stresses, a, np.where(tension > 0, z, 0))
        return Resultants(*(np.asarray(value)[()] for value in found))

    def curve(self, points: int = 60) -> tuple[Any, Any]:
        """N and M round the interaction curve of a single section, as a closed polygon."""
        t = np.linspace(np.sqrt(_NEARLY_ALL_IN_TENSION), np.sqrt(2), points) ** 2
        (N, M), (N_back, M_back) = (m.forces(*_plane(m, t)) for m in (self.model, self._mirrored))
        return np.concatenate([N, N_back[::-1]]), np.concatenate([M, -M_back[::-1]])

    def moments(self, N: Any) -> tuple[Any, Any]:
        """The greatest and the least moment beside N."""
        return self.moment(N, 1), self.moment(N, -1)

    def moment_across(self, N: Any) -> Any:
        """The resistance to bending about the upright axis alone, in the weaker of its senses.

        The neutral axis is turned until no moment about the level axis is left. It is 0 if the
        section cannot carry N at its centroid.
        """
        N = _inside(N, self.N_min, self.N_max)
        found = []
        for end in (np.pi, -np.pi):
            angle = bracketed_root(lambda angle: self.turned(N, angle)[0], 0.0, end, 1e-6)
            M_z = np.sign(end) * self.turned(N, np.nan_to_num(angle))[1]
            found.append(np.where(np.isnan(angle), 0, np.maximum(M_z, 0)))
        return np.minimum(*found)[()]

    def turned(self, N: Any, angle: Any) -> tuple[Any, Any]:
        """The moments about the level and the upright axis, with the neutral axis at an angle."""
        model, (layer, y, shares) = self.model, self.bars_across()
        ndim = max(model.ndim, y.ndim - 1, np.ndim(N), np.ndim(angle))
        angle = np.reshape(angle, (1,) * (ndim - np.ndim(angle)) + np.shape(angle))
        strips, sides, highest = self.outline.turned(angle)
        cos, sin, own = np.cos(angle), np.sin(angle), model.layers
        area = aligned(own.area[layer], ndim) * aligned(shares, ndim)
        y, z = aligned(y, ndim), aligned(own.depth[layer], ndim)
        steel = own.steel
        layers = own._replace(
            area=area,
            depth=z * cos + y * sin - highest,
            prestrain=own.prestrain[layer],
            steel=type(steel)(
                *(v[layer] for v in (steel.f_y, steel.f_u, steel.epsilon_u, steel.E))
            ),
        )
        askew = evolve(
            model,
            strips=strips,
            layers=layers,
            h=strips.bottom.max(axis=0),
            centroid=model.centroid * cos - highest,
        )
        top, kappa, M_v = _at_failure(askew, N)
        offsets = y * cos - z * sin
        across = askew.concrete_forces(top, kappa, sides)[2]
        across = across + (area * layers.stresses(top, kappa) * offsets).sum(axis=0)
        M_u = -N * model.centroid * sin - across
        return M_v * cos - M_u * sin, M_v * sin + M_u * cos


def _inside(N: Any, least: Any, most: Any) -> Any:
    """Rounding must not put an end of the range outside it."""
    margin = 1e-7 * (most - least)
    return np.minimum(np.maximum(N, least + margin), most - margin)


def _plane(model: SectionModel, t: Any) -> tuple[Any, Any]:
    """Up to t = 1 the neutral axis lies at t h. At t = 2 the strain is uniform."""
    epsilon_c, epsilon_cu = model.concrete.epsilon_c, model.concrete.epsilon_cu
    top = np.where(t <= 1, epsilon_cu, epsilon_c + (epsilon_cu - epsilon_c) * (2 - t))
    return top, np.where(t <= 1, epsilon_cu / t, top - (t - 1) * epsilon_c) / model.h


def _at_failure(model: SectionModel, N: Any) -> Plane:
    return model.balanced(N, lambda t: _plane(model, t), _NEARLY_ALL_IN_TENSION, 2.0)
