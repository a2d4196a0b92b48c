"""What the steps of a bridge's assessment have in common."""

from clausewise.clause import Standard

from ..._plausible import SPAN_RANGE, TARGET_RANGE
from ..._roles import ULTIMATE_TARGET
from ..._traffic import PLAUSIBLE

_WIDTH = ("0.3 m", "30 m")
_G_RANGE = ("0.5 kN/m", "2000 kN/m")

BRIDGE = Standard(
    "Bridge",
    "procedure",
    "The assessment of a whole deck, by the clauses that each step cites",
    symbols={
        "EI_spans": "bending stiffness of each span, or numbers in that ratio",
        "M_p": "secondary moment of the prestress in a girder, at each inner support",
        "combinations": "the factors of the actions",
        "deck": "the spans, the girders and the roadway",
        "description": "which section stands where",
        "effect": "the effect that is checked",
        "g": "all permanent load on one girder or strip",
        "loads": "the load model",
        "radius": "radius of the deck's curve in plan",
        "sections": "the different sections of the deck",
        "skew": "angle between the supports and a square to the girders; 0 for a square deck",
        "spans": "from support to support, of one simple or continuous beam",
        "strength": "the resistances of the sections",
        "w": "width of the carriageway",
        "x_zones": "where each zone starts and ends, from the first support",
    },
    plausible={
        "beta": TARGET_RANGE,
        **dict.fromkeys(("V_G", "V_c", "V_s"), ("0.005", "0.6")),
        "b_edge": ("0.01 m", "10 m"),
        "b_effective": _WIDTH,
        "b_lane": _WIDTH,
        "w_footway": ("0.2 m", "20 m"),
        "radius": ("5 m", "100000 m"),
        "spans": SPAN_RANGE,
        "w": PLAUSIBLE["w"],
        "g": _G_RANGE,
        "g_girders": _G_RANGE,
        "f": ("0.05 Hz", "300 Hz"),
    },
    roles={"beta": ULTIMATE_TARGET},
    structure="road bridge",
)
