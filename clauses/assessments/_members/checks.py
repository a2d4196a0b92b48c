"""The checks of a section as the search takes them: on arrays of forces, and on boxes of them.

At a given axial force each check grows with the size of the other forces, so in those a box has
its worst at a corner. In the axial force that need not be so, and each kind says what to try.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import cache, cached_property
from inspect import signature
from typing import Any, NamedTuple

import numpy as np
from attrs import frozen

from clausewise.clause import Clause, Section, current, phrase, sweep

from ... import en1992_1_1 as ec2
from ...en1992_1_1.sections.buckling import steel_offset
from .._generations import FACTORS
from .frame import MY, MZ, VY, VZ, N, T
from .search import Floats, Indices
from .sideways import sideways_shear
from .weak_points import Edition, in_bending, in_shear

NO_VERDICT = 1 + 1e-9  # in the search: worse than any pass, and better than any failure
_SAMPLED = 4  # axial forces in a box, where the worst may lie between its ends
_AT_ONCE = 60_000  # entries; longer arrays spend their time in asking for memory
_SAMPLED_FINELY = 33


class Kind(NamedTuple):
    """One check. `forces` gives the parameter for each force that it takes; N comes first.

    Over N the worst lies at the ends of a box, or at one of the section's `weak_points`. A check
    that is the least of some parts is bounded part by part. One that `is_uneven` is sampled.
    """

    name: str
    clause: Clause[..., Any]
    forces: Mapping[int, str]
    weak_points: Callable[[Section, Mapping[str, Any], Edition], list[float]] | None = None
    least_of: Sequence[str] = ()
    is_uneven: bool = False

    def in_generation(self) -> "Kind":
        """With the clause of the running search's generation."""
        clause = current(self.clause)
        # There the resistance in shear depends on the ratios of the forces to each other.
        has_ratios = clause is not self.clause and self.weak_points is in_shear
        return self._replace(clause=clause, is_uneven=self.is_uneven or has_ratios)

    @property
    def factors(self) -> list[str]:
        """Those of the materials that its clause takes."""
        return _factors_of(self.clause)


@cache
def _factors_of(clause: Clause[..., Any]) -> list[str]:
    return [key for key in FACTORS if key in signature(clause).parameters]


_BENDING = {N: "N_Ed", MY: "M_Ed"}
_SHEAR = {**_BENDING, VZ: "V_Ed"}
BENDING = Kind(phrase("bending"), ec2.section_bending, _BENDING, in_bending)
BIAXIAL = Kind(phrase("biaxial"), ec2.section_biaxial, {**_BENDING, MZ: "Mz_Ed"})
BUCKLING = Kind(phrase("buckling"), ec2.section_buckling, _BENDING, is_uneven=True)
SHEAR = Kind(phrase("shear"), ec2.section_shear, _SHEAR, in_shear)
CHORD = Kind(phrase("chord"), ec2.section_chord, _SHEAR, in_bending)
TORSION = Kind(
    phrase("torsion"),
    ec2.section_torsion,
    {**_SHEAR, T: "T_Ed"},
    least_of=("eta_plain", "eta_truss"),
)
SIDEWAYS = Kind(phrase("sideways"), sideways_shear, {**_SHEAR, VY: "Vy_Ed"}, in_shear)
STRESSES = Kind(phrase("stresses"), ec2.section_stresses, {N: "N_char", MY: "M_char"})
_FREQUENT = {N: "N_freq", MY: "M_freq"}
CRACKS = Kind(phrase("cracks"), ec2.section_cracks, _FREQUENT)
DECOMPRESSION = Kind(phrase("decompression"), ec2.section_decompression, _FREQUENT)
LASTING = {N: "N_qp", MY: "M_qp"}


@frozen(eq=False, slots=False)
class SectionCheck:
    """`section` is a tabulated one. `by_place` has further arguments, as arrays over the places."""

    kind: Kind
    section: Section
    options: Mapping[str, Any]
    by_place: Mapping[str, Floats]
    peaks: tuple[Floats, Floats] | None = None  # by place: the member's least and greatest moment

    @cached_property
    def scales(self) -> Floats:
        force, h = self.section.A_c * self.section.f_ck, self.section.h
        moment = force * h * (1.0 if self.kind.weak_points is in_shear else 0.1)
        sizes = {N: force, VY: force / 50, VZ: force / 20, T: force * h / 200, MY: moment}
        return np.array([sizes.get(column, force * h / 20) for column in self.kind.forces])

    def arguments(self, forces: Sequence[Any], places: Indices) -> dict[str, Any]:
        """Of the clause, but for the section and the options."""
        given = dict(zip(self.kind.forces.values(), forces, strict=True))
        given |= {name: values[places] for name, values in self.by_place.items()}
        if self.peaks:
            M, low, high = given["M_Ed"], self.peaks[0][places], self.peaks[1][places]
            # A hinge ends a sagging stretch, unless the member hardly sags anywhere.
            is_hogging = (M < 0) | ((M == 0) & (high < -0.1 * low))
            given["M_Ed_max"] = np.where(is_hogging, np.minimum(low, M), np.maximum(high, M))
        return given

    def _of(self, forces: Sequence[Any], places: Indices) -> Floats:
        return self._with_parts(forces, places)[0]

    def _with_parts(
        self, forces: Sequence[Any], places: Indices, parts: Sequence[str] = ()
    ) -> list[Floats]:
        """The utilisation, and these parts. One that the clause does not give is NaN."""
        given = self.arguments(forces, places)
        shape = np.broadcast_shapes(*map(np.shape, given.values()))
        if not np.prod(shape):
            return [np.zeros(shape)]
        size = max(_AT_ONCE * shape[-1] // int(np.prod(shape)), 1)
        pieces = [
            self._swept({k: _piece(v, start, size) for k, v in given.items()}, parts)
            for start in range(0, shape[-1], size)
        ]
        return [np.concatenate(own, axis=-1) for own in zip(*pieces, strict=True)]

    def _swept(self, given: dict[str, Any], parts: Sequence[str]) -> list[Floats]:
        shape = np.broadcast_shapes(*map(np.shape, given.values()))
        found = sweep(
            self.kind.clause, with_parts=bool(parts), section=self.section, **given, **self.options
        )
        values = np.nan_to_num(np.broadcast_to(found.value, shape), nan=NO_VERDICT)
        for exclusion in found.exclusions[:1]:
            if exclusion.error.status == "not_applicable":
                values = np.where(exclusion.where, 0.0, values)
        return [values, *(np.broadcast_to(found.parts.get(p, np.nan), shape) for p in parts)]

    def utilisation(self, forces: Floats, places: Indices) -> Floats:
        return self._of(list(forces.T), places)

    def bound(self, low: Floats, high: Floats, places: Indices) -> Floats:
        tried = self._tried(low, high, places, _SAMPLED if self.kind.is_uneven else 2)
        values, *parts = self._with_parts(tried, places, self.kind.least_of)
        bound: Floats = values.max(axis=(0, 1))
        if parts[1:]:
            bound = np.fmax(bound, np.min([part.max(axis=(0, 1)) for part in parts], axis=0))
        if self.kind.is_uneven and len(values) >= _SAMPLED:
            # Between two samples it rises by no more than half of the greatest step between any.
            bound += np.abs(np.diff(values[:_SAMPLED].max(axis=1), axis=0)).max(axis=0) / 2
        return bound

    def worst_in(self, low: Floats, high: Floats, places: Indices) -> Floats:
        tried = self._tried(low, high, places, _SAMPLED_FINELY)
        values = self._of(tried, places)
        worst = values.reshape(-1, len(places)).argmax(axis=0), np.arange(len(places))
        every = (np.broadcast_to(force, values.shape).reshape(-1, len(places)) for force in tried)
        return np.stack([force[worst] for force in every], axis=1)

    def _tried(self, low: Floats, high: Floats, places: Indices, samples: int) -> list[Floats]:
        """Each force, over an axis of axial forces, one of moments, and the boxes."""
        tried = []
        for column, least, most in zip(self.kind.forces, low.T, high.T, strict=True):
            if np.array_equal(least, most):
                tried.append(least[None, None])
            elif column == N:
                tried.append(np.stack(self._axial_forces(least, most, samples))[:, None])
            elif column == MY:
                tried.append(self._moments(least, most, tried[0], places))
            else:
                tried.append(np.where(-least > most, least, most)[None, None])
        return tried

    def _moments(self, least: Floats, most: Floats, N: Floats, places: Indices) -> Floats:
        ends = np.stack([least, most])[None]
        if self.kind.weak_points is in_shear and self.kind.is_uneven:
            # Tension does most harm where the shear span is shortest.
            return np.concatenate([ends, np.clip(0.0, least, most)[None, None]], axis=1)
        if self.kind.name != BUCKLING.name:
            return ends
        # Up to this moment the imperfection may bend the member the other way, which can be weaker.
        e_i = sweep(ec2.imperfection, l_0=self.by_place["l_0"][places]).value
        turning = [N * (e_i + e_s) * (1 - 1e-9) for e_s in sorted({0, steel_offset(self.section)})]
        within = np.clip(np.concatenate([*turning, *(-M for M in turning)], axis=1), least, most)
        return np.concatenate([np.broadcast_to(ends, (len(N), *ends.shape[1:])), within], axis=1)

    def _axial_forces(self, least: Floats, most: Floats, samples: int) -> list[Floats]:
        if self.kind.name == BUCKLING.name:  # It starts with the least compression.
            least = np.maximum(least, np.minimum(most, 1.0))
        found = [least + share * (most - least) for share in np.linspace(0, 1, samples)]
        within = (weak for weak in self._weak_points if np.any((least < weak) & (weak < most)))
        return found + [np.clip(weak, least, most) for weak in within]

    @cached_property
    def _weak_points(self) -> list[float]:
        factors = {key: self.options[key] for key in FACTORS if key in self.options}
        # A check with no clause in the running generation keeps the resistances of the first.
        edition: Edition = current if self.kind.clause.standard.later_edition else lambda own: own
        return (
            self.kind.weak_points(self.section, factors, edition) if self.kind.weak_points else []
        )


def _piece(values: Any, start: int, size: int) -> Any:
    return values[..., start : start + size] if np.shape(values)[-1:] not in ((), (1,)) else values
