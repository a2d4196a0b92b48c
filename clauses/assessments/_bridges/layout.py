"""What the decks of girders and of slabs share: spans, zones, and the limits of the method."""

from collections.abc import Sequence
from functools import lru_cache
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np
from attrs import frozen

from clausewise.clause import (
    InfluenceSurfaces,
    InputError,
    assume,
    doubt,
    metres,
    mm,
    require,
    tabulated,
    warn,
)

from .deck import Zone

MOST_SKEW = np.radians(15)
MOST_CURVE = 0.06  # the longest span over the radius

Polyline = tuple[tuple[float, ...], tuple[float, ...]]


class ZoneOf(NamedTuple):
    """A zone's section, and its girders if it is not on all. Both are counted from 0."""

    section: int
    girders: tuple[int, ...] = ()


@frozen
class Description:
    """Which section stands where. `names` are those of the user's file."""

    names: tuple[str, ...]
    sections: tuple[int, ...]  # one for all girders, or one for each
    zones: tuple[ZoneOf, ...]

    def __str__(self) -> str:
        texts = [", ".join(self.names[section] for section in self.sections)]
        for number, zone in enumerate(self.zones, 1):
            girders = ", ".join(str(girder + 1) for girder in zone.girders)
            on = f" (girders {girders})" * bool(girders)
            texts.append(f"zone {number}: {self.names[zone.section]}{on}")
        return "; ".join(texts)


@lru_cache(maxsize=8)
def surfaces_of(
    spans: tuple[float, ...],
    across: tuple[Polyline, ...],
    stiffness: tuple[float, ...],
    cuts: tuple[float, ...],
) -> InfluenceSurfaces:
    """Kept, because a search for a year or a mass meets the same deck many times."""
    return InfluenceSurfaces(spans, [tabulated(*line) for line in across], stiffness, cuts)


def floats(values: Any) -> tuple[float, ...]:
    """The numbers of a list as a tuple, which can key a cache."""
    return () if values is None else tuple(np.ravel(values).tolist())


def check_beam(spans: Any, EI_spans: Any, M_p: Any) -> None:
    """Refuses stiffnesses and secondary moments that do not match the spans."""
    if EI_spans is not None and len(EI_spans) != len(spans):
        raise InputError("EI_spans and spans differ in length; give each span a stiffness")
    if M_p is not None and len(M_p) != len(spans) - 1:
        raise InputError(
            f"M_p: give one moment for each inner support; the beam has {len(spans) - 1}"
        )
    if spans.min() < 0.5 * metres:
        raise InputError("spans: one is under 0.5 m; check its unit")


def state_scope(spans: Any, skew: Any, radius: Any) -> None:
    """The two limits are our own judgement."""
    require(
        np.abs(skew) <= MOST_SKEW * (1 + 1e-9),
        "the method holds up to a skew of 15 degrees, counted from a square deck; analyse a "
        "grillage or a plate, and check its forces with the set concrete members",
    )
    warn(skew != 0, "the skew is left out; it raises the shear at the obtuse corners")
    if radius is not None:
        require(
            spans.max() <= MOST_CURVE * radius,
            "the method holds for a span of up to 0.06 times the radius; analyse a grillage or a "
            "plate, and check its forces with the set concrete members",
        )
        warn(True, "the curve is left out; it adds load to the outer side")
    assume(
        "the deck is an elastic beam on rigid supports that also hold it down, and the permanent "
        "load acts on the finished beam"
    )
    warn(spans.sum() > 200 * metres, "load model 1 is meant for loaded lengths under 200 m")


def zones_of(description: Description, x_zones: Any, length: float, girders: int) -> list[Zone]:
    """The described zones with their ends, which must lie on the bridge."""
    zones = []
    edges: Sequence[Any] = () if x_zones is None else x_zones.reshape(-1, 2)
    for number, (zone, (start, end)) in enumerate(zip(description.zones, edges, strict=True), 1):
        if not -mm <= start < end - mm <= length:
            raise InputError(
                f"zone {number} runs from {start / metres:g} m to {end / metres:g} m; give two "
                f"rising distances from the first support, within the {length / metres:g} m of "
                "the deck"
            )
        if any(girder >= girders for girder in zone.girders):
            raise InputError(f"zone {number}: girders: the deck has only {girders}; correct them")
        doubt(
            end - start < 99 * mm,
            "implausible",
            "a zone is under 0.1 m long; check the units of from and to",
        )
        start, end = (0.0 if start < mm else start), (length if end > length - mm else end)
        zones.append(Zone(start, end, zone.girders or tuple(range(girders)), zone.section))
    for (first, one), (second, other) in combinations(enumerate(zones, 1), 2):
        overlap = min(one.end, other.end) - max(one.start, other.start)
        if overlap > 1e-6 * mm and set(one.girders) & set(other.girders):
            raise InputError(
                f"zones {first} and {second} overlap; give each stretch of a girder one section"
            )
    return zones


def cuts_of(zones: Sequence[Zone]) -> tuple[float, ...]:
    """The places along the bridge at which a zone starts or ends."""
    return tuple(sorted({round(float(x), 6) for zone in zones for x in (zone.start, zone.end)}))
