"""The standard, and what its symbols mean."""

from attrs import evolve

from clausewise.clause import Role, Standard

from .._roles import CHARACTERISTIC_ACTION
from .._traffic import PLAUSIBLE, ROLES, SYMBOLS

# Load model 1 also stands beside horizontal forces and special vehicles. Its tandems have the
# highest combination factors, so their kind is on the safe side for any road traffic.
_WITH_LM1 = ("traffic TS", "traffic gr2", "traffic gr5", "construction", "accidental")
_TANDEMS = evolve(CHARACTERISTIC_ACTION, kinds=_WITH_LM1, acts_with="traffic UDL")
_UNIFORM = evolve(
    CHARACTERISTIC_ACTION,
    kinds=("traffic UDL", "traffic footway", *_WITH_LM1),
    acts_with="traffic TS",
)
_AXLE = evolve(CHARACTERISTIC_ACTION, kinds=("traffic gr1b", "traffic TS", "accidental"))
_TRAIN = evolve(
    CHARACTERISTIC_ACTION,
    kinds=(
        "rail LM71",
        "rail LM71 two tracks",
        "rail LM71 three tracks",
        "rail SW/0",
        "rail surcharge",
        "accidental",
    ),
)

EN_1991_2 = Standard(
    "EN 1991-2",
    "2003",
    "Actions on structures: traffic loads on bridges",
    symbols=SYMBOLS
    | {
        "E_TS": "effect of the tandems of load model 1",
        "E_UDL": "effect of its uniform load",
        "E_footway": "effect of the footways at the value beside load model 1",
        "E_LM2": "effect of load model 2",
        "E_horizontal": "effect of the braking and centrifugal forces",
        "E_footway_alone": "effect of the footways at their full load",
        "E_LM4": "effect of the crowd",
        "E_LM3": "effect of the special vehicle",
        "L_loaded": "loaded length",
        "alpha": "classification factor of the line, from 0.75 to 1.46",
        "dynamic_factor": "of the vehicle; left out, by its speed and the shortest span",
        "group": "the group of traffic loads",
        "speed": "low is up to 5 km/h, with no dynamic effect",
        "track_share": "share of the track's load that the member takes",
        "vehicle": "its whole weight and the load of an axle line, in kN",
        "L_Phi": "determinant length; of a simply supported main girder, its span",
        "alpha_Q1": "adjustment factor of the tandem in lane 1; replaces the national choice",
        "alpha_Q2": "the same for lane 2",
        "alpha_Q3": "the same for lane 3",
        "alpha_q1": "adjustment factor of the uniform load in lane 1; replaces the national choice",
        "alpha_q2": "the same for lane 2",
        "alpha_qr": "the same for the other lanes and the remaining area",
        "lane": "number of a lane, if the member takes that lane in full and no other",
        "road_group": "group of roads, where the national annex sets the factors by group",
    },
    roles=ROLES
    | {
        "E": CHARACTERISTIC_ACTION,
        "E_LM2": _AXLE,
        "E_LM71": _TRAIN,
        "E_TS": _TANDEMS,
        "E_UDL": _UNIFORM,
        "alpha": Role(meaning="classification factor"),
    },
    plausible=PLAUSIBLE
    | {
        "L": ("0.1 m", "2500 m"),
        "L_loaded": ("0.5 m", "5000 m"),
        "L_Phi": ("0.1 m", "2500 m"),
        "axle_loads": ("1 kN", "3000 kN"),
        "axle_spacings": ("0.1 m", "200 m"),
        "clear": ("0.05 m", "200 m"),
        "q_train": ("0.1 kN/m", "1000 kN/m"),
    },
    structure="road bridge",
)
