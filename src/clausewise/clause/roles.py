"""What a value is, beyond its unit: f_ck is no f_cd, and one year's load is not that of fifty."""

from typing import Literal, TypeAlias

from attrs import frozen

from ..units.measure import Magnitude

Level: TypeAlias = Literal["mean", "quasi-permanent", "frequent", "characteristic", "design"]
Side: TypeAlias = Literal["action", "resistance"]
LimitState: TypeAlias = Literal["ultimate", "equilibrium", "serviceability", "fatigue"]


@frozen(eq=False, kw_only=True)
class Role:
    """The role of a value, or the one that a parameter needs. What is left out is unknown.

    level: how cautious the value is, from the mean to the design value
    side: whether it loads the structure or resists the load
    limit_state: the one that its combination of actions is for
    meaning: the quantity, where one symbol stands for several, such as "target index"
    sense: 1 if the loads are placed for the greatest effect, -1 if for the least
    extreme: 1 if it is the effect farthest from zero, -1 if the one nearest to zero
    period: the reference period in seconds, of a load's maximum, a probability or an index
    origin: the value that gave it this level, if that is not the value itself
    kinds: what it may be entered as, such as kinds of action for a load model, with its own first
    acts_with: the kind of action that is the other part of that load model

    In a sweep `sense`, `extreme` and `period` may be arrays.
    """

    level: Level | None = None
    side: Side | None = None
    limit_state: LimitState | None = None
    meaning: str = ""
    sense: Magnitude = 0
    extreme: Magnitude = 0
    period: Magnitude = None
    origin: str = ""
    kinds: tuple[str, ...] = ()
    acts_with: str = ""


UNKNOWN = Role()

# The meanings that the kinds of step know. A standard may use any others.
INDEX = "index"  # a reliability index that may be a target or an achieved one
TARGET_INDEX = "target index"
ACHIEVED_INDEX = "achieved index"
PROBABILITY = "probability of failure"
AXIAL_FORCE = "axial force"
RATING = "load rating"
LOAD_SHARE = "share for one influence line"
PERIODS = "number of periods"
SENSE = "sense"
CONSEQUENCE_CLASS = "consequence class"
