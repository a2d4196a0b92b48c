"""Chapters 7 and 8 for a whole deck: the loadings of one tonne of each rating."""

from collections.abc import Callable, Mapping, Sequence

from attrs import frozen

from clausewise.clause import Axles, Lane, Loading, kN, metres, phrase, tonnes

from .._decks import LORRY_WHEELS, TRAILER_WHEELS, Roadway, Vehicle
from .._traffic import AXLE, TANDEM, VEHICLES
from .vehicles import kN_m2, m2

Q_FOOTWAY = 2.5 * kN_m2
DELTA_ONE_AXLE = 1.4
DELTA_EXCEPTIONAL = 1.05

_WEIGHT = 10 * kN  # of a tonne
_V_N = 3 / 4 * _WEIGHT / (100 * m2)  # the unit load of normal traffic


@frozen
class Case:
    """One way in which a tonne of a layout stands on the deck, and its dynamic factor."""

    name: str
    delta: float
    loading: Loading
    is_one_axle: bool = False


@frozen
class Layout:
    """It serves the masses from `lightest` to `heaviest`. Its worst case counts."""

    name: str
    lightest: float
    heaviest: float
    cases: tuple[Case, ...]


def normal(road: Roadway, deltas: Sequence[float]) -> list[Layout]:
    """`deltas` are the dynamic factors for one, two, and three or more loaded lanes."""
    names = (phrase("one lane"), phrase("two lanes"), phrase("all lanes"))

    def cases(rear: Axles, Q: float) -> tuple[Case, ...]:
        lanes = [Lane(rear, Q, LORRY_WHEELS, 1.5 * _V_N, str(number)) for number in (1, 2)]
        lanes += [Lane(AXLE.axles, 50 * m2 * _V_N, LORRY_WHEELS, 0, str(n)) for n in (3, 4)]
        in_lanes = [
            Case(name, delta, road.in_lanes(lanes[:count], _V_N))
            for name, delta, count in zip(names, deltas, (1, 2, 4), strict=True)
        ]
        axle = Vehicle(AXLE.axles, road.lane_width, LORRY_WHEELS)
        return (*in_lanes[: road.lane_count], _one_axle(axle.on(road, Q)))

    single, tandem = cases(AXLE.axles, 100 * m2 * _V_N), cases(TANDEM.axles, 50 * m2 * _V_N)
    return [
        Layout(phrase("one rear axle"), 0, 16 * tonnes, single),
        Layout(phrase("two rear axles"), 16 * tonnes, float("inf"), tandem),
    ]


def exclusive(road: Roadway, deltas: Sequence[float]) -> list[Layout]:
    """The layouts of the one vehicle of V_r, each for its range of masses."""

    def cases(axles: str, width: float, wheels: tuple[float, ...]) -> tuple[Case, ...]:
        whole = Vehicle(VEHICLES[axles].axles, width, wheels).on(road, _WEIGHT)
        heaviest = Vehicle(AXLE.axles, width, wheels).on(road, _WEIGHT * max(VEHICLES[axles].loads))
        return Case(phrase("whole vehicle"), deltas[0], whole), _one_axle(heaviest)

    lorry, trailer = (2.5 * metres, LORRY_WHEELS), (3 * metres, TRAILER_WHEELS)
    return [
        Layout(phrase("two axles"), 0, 16 * tonnes, cases("2", *lorry)),
        Layout(phrase("three axles"), 16 * tonnes, 50 * tonnes, cases("3", *lorry)),
        Layout(phrase("six axles"), 50 * tonnes, float("inf"), cases("6", *trailer)),
    ]


def exceptional(road: Roadway, deltas: Sequence[float]) -> list[Layout]:
    """The layout of the nine-axle vehicle of V_e."""
    loading = Vehicle(VEHICLES["9"].axles, 3 * metres, TRAILER_WHEELS).on(road, _WEIGHT)
    case = Case(phrase("whole vehicle"), DELTA_EXCEPTIONAL, loading)
    return [Layout(phrase("nine axles"), 0, float("inf"), (case,))]


def _one_axle(loading: Loading) -> Case:
    return Case(phrase("one axle"), DELTA_ONE_AXLE, loading, is_one_axle=True)


LAYOUTS: Mapping[str, Callable[[Roadway, Sequence[float]], list[Layout]]] = {
    "V_n": normal,
    "V_r": exclusive,
    "V_e": exceptional,
}
