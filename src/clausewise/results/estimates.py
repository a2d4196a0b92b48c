"""What a result holds of random values: reliability analyses, statistics and curves to plot."""

from attrs import evolve, frozen

from ..clause.trace import Figure
from ..frozen import FrozenMap, with_later_fields


@frozen
class DesignValue:
    """One variable at the design point."""

    value: Figure
    alpha: float  # positive for a resistance
    factor: float | None  # the partial factor that the value implies
    relative_to: str = "mean"  # or "characteristic"


@frozen(kw_only=True)
class Reliability:
    """How a limit state's index was found. Of a sweep, this is the entry `trace.entry`."""

    method: str  # the one that gave the estimate
    automatic: bool = False
    pf_interval: tuple[float, float] | None = None  # 95 %
    beta_interval: tuple[float | None, float | None] | None = None
    is_bound: bool = False  # no failure was seen: pf is an upper bound, beta a lower one
    cov: float | None = None
    samples: int = 0
    without_value: int = 0
    seed: int | None = None
    form_beta: float | None = None
    design_points: int = 0
    design_point: FrozenMap[DesignValue] = FrozenMap()
    period: Figure | None = None
    system: str = ""  # series or parallel
    conditional: bool = False


@frozen
class Statistics:
    """Of a step that rests on random inputs. `sensitivity` holds Spearman's rank correlations."""

    mean: Figure
    std: Figure
    skew: float
    lower: Figure  # the 5 % quantile
    upper: Figure  # the 95 % quantile
    mean_error: Figure  # half the width of the mean's 95 % interval
    method: str
    samples: int
    seed: int
    sensitivity: FrozenMap[float] = FrozenMap()


@frozen
class Curve:
    """One series of a chart."""

    label: str
    x: tuple[float | None, ...]
    y: tuple[float | None, ...]
    style: str = "line"  # line, area, steps, limit (a dashed line) or points


@frozen
class Chart:
    """What a report plots. The caption and the labels are translated if a catalogue has them."""

    caption: str
    curves: tuple[Curve, ...]
    x_label: str = ""
    x_unit: str = ""
    y_label: str = ""
    y_unit: str = ""
    log_x: bool = False


@with_later_fields
@frozen
class Listing:
    """A table that belongs to a step, such as a ranking of fits."""

    header: tuple[str, ...]
    rows: tuple[tuple[Figure, ...], ...]
    opens: bool = False  # stands before the working
    caption: str = ""
    summary: bool = False  # shown beside the verdict too
    verbatim: tuple[str, ...] = ()  # the columns that hold the user's own names
    apart: tuple[str, ...] = ()  # the columns for which a page has no room beside the others

    def pieces(self) -> list["Listing"]:
        """Itself, or else two tables that each start with its first column."""
        apart = [n for n, heading in enumerate(self.header) if heading in self.apart]
        others = [n for n in range(len(self.header)) if n not in apart]
        return [
            evolve(
                self,
                header=tuple(self.header[n] for n in columns),
                rows=tuple(tuple(row[n] for n in columns) for row in self.rows),
                apart=(),
            )
            for columns in [others, *[[0, *apart]] * bool(apart)]
        ]
