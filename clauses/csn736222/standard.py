"""The standard, and what its symbols mean."""

from typing import Annotated, TypeAlias

from attrs import evolve

from clausewise.clause import Amount, Standard, assume, measured_in

from .._plausible import SPAN_RANGE
from .._roles import CHARACTERISTIC_ACTION, DESIGN, LOAD_RATING
from .._traffic import PLAUSIBLE, ROLES, SYMBOLS

Frequency: TypeAlias = Annotated[Amount, measured_in("Hz")]

WHOLE_OR_SHARES = "w | share_1 share_2 share_3 share_4 width_1 width_2 width_r"

CSN_73_6222 = Standard(
    "ČSN 73 6222",
    "2009/2013",
    "Load rating of road bridges",
    aliases=("CSN 73 6222",),
    symbols=SYMBOLS
    | {
        "F_left": "design shear or reaction left for the vehicles, in place of M_left",
        "M_left": "design moment left for the vehicles, after all other loads; negative if hogging",
        "delta_fixed": "a dynamic factor that replaces Figure 8.1, such as 1.40 for a local effect",
        "envelope": "whether lighter vehicles with fewer axles count too, so that more load never "
        "helps",
        "f": "natural frequency of the bridge, measured or by 8.7.1",
        "gamma_Q": "partial factor of the traffic, times psi where the combination has one",
        "share_heavy": "share of an axle of the six- or nine-axle vehicle, with wheels 1.5 m apart",
        "share_light": "share of an axle of the two- or three-axle vehicle, with wheels 2 m apart",
    },
    roles=ROLES
    | {
        "E": CHARACTERISTIC_ACTION,
        "E_e": CHARACTERISTIC_ACTION,
        "E_f": CHARACTERISTIC_ACTION,
        "E_n": CHARACTERISTIC_ACTION,
        "E_r": CHARACTERISTIC_ACTION,
        "F_left": DESIGN,
        "M_left": DESIGN,
        "V": LOAD_RATING,
        "V_aj": LOAD_RATING,
        "V_e": evolve(LOAD_RATING, kinds=("exceptional",)),
        "V_n": evolve(LOAD_RATING, kinds=("normal",)),
        "V_r": evolve(LOAD_RATING, kinds=("exclusive",)),
        "V_rec": LOAD_RATING,
        "V_red": LOAD_RATING,
    },
    plausible=PLAUSIBLE
    | {
        "L_d": SPAN_RANGE,
        "V": ("0.1 t", "5000 t"),
        "V_e": ("1 t", "5000 t"),
        "V_n": ("0.1 t", "5000 t"),
        "V_r": ("0.1 t", "5000 t"),
        "f": ("0.05 Hz", "300 Hz"),
        "spans": SPAN_RANGE,
        "width_f": ("0.01 m", "50 m"),
    },
    structure="road bridge",
)


def state_source() -> None:
    """Tells the reader that the standard's own text was not at hand."""
    assume(
        "the layouts, factors and clause numbers of ČSN 73 6222 come from one published program, "
        "not from the standard's text"
    )
