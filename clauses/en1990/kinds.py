"""The kinds of action that Annexes A1 and A2 tell apart."""

from typing import Literal, get_args

from clausewise.clause import Structure

PermanentKind = Literal["permanent", "prestress", "settlement", "settlement nonlinear"]
BuildingKind = Literal[
    "imposed A",
    "imposed B",
    "imposed C",
    "imposed C escape route",
    "imposed D",
    "imposed E",
    "imposed F",
    "imposed G",
    "imposed H",
    "snow",
    "snow above 1000 m",
    "snow Nordic",
    "wind",
    "thermal",
]
_OnAnyBridge = Literal["wind", "thermal", "snow", "construction"]
RoadKind = Literal[
    "traffic TS",
    "traffic UDL",
    "traffic footway",
    "traffic gr1b",
    "traffic gr2",
    "traffic gr3",
    "traffic gr4",
    "traffic gr5",
    "wind with traffic",
    "wind in execution",
    _OnAnyBridge,
]
FootbridgeKind = Literal["traffic gr1", "traffic Qfwk", "traffic gr2", _OnAnyBridge]
RailwayKind = Literal[
    "rail LM71",
    "rail LM71 two tracks",
    "rail LM71 three tracks",
    "rail SW/0",
    "rail SW/2",
    "rail HSLM",
    "rail unloaded train",
    "rail surcharge",
    "aerodynamic",
    _OnAnyBridge,
]

Nature = Literal["permanent", "variable", "accidental", "seismic"]

PERMANENT: tuple[str, ...] = get_args(PermanentKind)
VARIABLE: dict[Structure, tuple[str, ...]] = {
    "building": get_args(BuildingKind),
    "road bridge": get_args(RoadKind),
    "footbridge": get_args(FootbridgeKind),
    "railway bridge": get_args(RailwayKind),
}
KINDS = (
    *PERMANENT,
    *dict.fromkeys(kind for kinds in VARIABLE.values() for kind in kinds),
    "accidental",
    "seismic",
)
RAIL = "rail"


def nature(kind: str) -> Nature:
    """Whether a kind of action is permanent, variable, accidental or seismic."""
    if kind == "accidental":
        return "accidental"
    if kind == "seismic":
        return "seismic"
    return "permanent" if kind in PERMANENT else "variable"


def load_group(kind: str) -> str:
    """The traffic that leads as one action; empty for an action that is no traffic."""
    if kind in ("traffic TS", "traffic UDL", "traffic footway"):
        return "gr1a"
    head, _, rest = kind.partition(" ")
    return {"traffic": rest, "rail": RAIL}.get(head, "")


def family(kind: str) -> str:
    """The variable actions that share a partial factor."""
    if kind == "rail surcharge":  # an earth pressure
        return "other"
    families = {"traffic": "road", "rail": "rail", "wind": "wind", "thermal": "thermal"}
    return families.get(kind.partition(" ")[0], "other")
