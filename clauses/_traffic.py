"""Traffic on an influence line: the worst position, and the lines of working that show it."""

from collections.abc import Callable
from typing import Any, Literal, TypeAlias
from weakref import WeakKeyDictionary

import numpy as np
from attrs import frozen

from clausewise.clause import (
    SENSE,
    Axles,
    Influence,
    InputError,
    Line,
    Placement,
    Role,
    assume,
    doubt,
    mark,
    note,
    part,
    place,
    recording,
    show,
    show_found,
    showing,
    with_unit,
)

Sense: TypeAlias = Literal["max", "min"]

SIGNS = {"max": 1, "min": -1}
SYMBOLS = {
    "axle_share": "share of an axle that the member takes",
    "line": "influence line along the bridge",
    "sense": "max for the greatest effect, min for the least, such as a hogging moment",
    "share_1": "share of an axle in lane 1 that the member takes",
    "share_2": "the same for lane 2",
    "share_3": "the same for lane 3",
    "share_4": "the same for lane 4",
    "w": "width of the carriageway; without shares, the member takes all of it",
    "width_1": "width of lane 1 whose uniform load the member takes",
    "width_2": "the same for lane 2",
    "width_r": "the same for the other lanes and the remaining area",
}

ROLES = {"sense": Role(meaning=SENSE)}
PLAUSIBLE = {
    "w": ("2 m", "100 m"),
    "width_1": ("0.01 m", "30 m"),
    "width_2": ("0 m", "30 m"),
    "width_r": ("0 m", "200 m"),
}

_MOST_SEARCHES = 2000
_LISTED = 12  # a report prints this many entries of a list


@frozen
class Train:
    """With relative `loads`, one placement serves every weight of the train."""

    loads: tuple[float, ...]
    offsets: tuple[float, ...]
    q: float = 0.0
    clear: float | None = None
    drop_relieving: bool = False

    @property
    def axles(self) -> Axles:
        return Axles(self.loads, self.offsets)


AXLE = Train((1.0,), (0.0,))
TANDEM = Train((1.0, 1.0), (0.0, 1200.0))
# Of ČSN 73 6222, by their number of axles.
VEHICLES = {
    "2": Train((1 / 4, 3 / 4), (0.0, 3000.0)),
    "3": Train((1 / 4, 3 / 8, 3 / 8), (0.0, 2400.0, 3600.0)),
    "6": Train((1 / 6,) * 6, tuple(1500.0 * axle for axle in range(6))),
    "9": Train((1 / 9,) * 9, tuple(1500.0 * axle for axle in range(9))),
}

# A reliability analysis calls a clause many times with the same line.
_PLACED: WeakKeyDictionary[Line, dict[tuple[Train, Sense], Placement]] = WeakKeyDictionary()


def placed(line: Line, train: Train, sense: Sense) -> Placement:
    """The worst position of a train. It is searched once for each line and sense."""
    found = _PLACED.setdefault(line, {})
    if (train, sense) not in found:
        found[train, sense] = place(
            line,
            train.loads,
            train.offsets,
            SIGNS[sense],
            q=train.q,
            clear=train.clear,
            drop_relieving=train.drop_relieving,
        )
    return found[train, sense]


def ordinate_sum(line: Influence, train: Train, sense: Sense, tag: str) -> Any:
    """The ordinates under the axles, each times its relative load, as the line `eta_TAG`."""
    if showing():
        show_axles(line, train, sense, f"eta_{tag}", tag, "")
    first = line.each(lambda one: placed(one, train, sense).position)
    part(f"x_{tag}", with_unit(first, "m"))
    return line.each(lambda one: float(placed(one, train, sense).ordinates @ train.loads))


def show_axles(
    line: Influence, train: Train, sense: Sense, symbol: str, tag: str, unit: str
) -> None:
    """Lists the axles' positions and ordinates, and sums them. `unit` is that of the loads."""
    found = placed(line.lines[0], train, sense)
    if np.isnan(found.position):
        note("no position of the axles adds to the effect")
        return
    # The search steps a hair to the worse side of a jump, which is not worth printing.
    x = (found.position + np.multiply(train.offsets, -1 if found.is_reversed else 1)).round(3)
    eta = np.where(np.abs(found.ordinates) < 1e-10 * np.abs(line.peak), 0, found.ordinates)
    counted = np.flatnonzero((eta != 0) | (len(x) <= _LISTED))
    loads, terms, operands = np.array(train.loads), [], {}
    for start in range(0, len(counted), _LISTED):
        axles = counted[start : start + _LISTED]
        own = f"{tag}_{start // _LISTED + 1 if len(counted) > _LISTED else 'i'}"
        at = {f"x_{own}": show_found(f"x_{own}", x[axles], "m")}
        operands[f"eta_{own}"] = show_found(f"eta_{own}", eta[axles], line.ordinate_unit, **at)
        if not unit and np.all(loads == 1):
            terms.append(f"sum(eta_{own})")
        else:
            load = f"{'Q' if unit else 'p'}_{own}"
            operands[load] = show_found(load, loads[axles], unit)
            terms.append(f"sum({load} * eta_{own})")
    if terms:
        show(symbol, " + ".join(terms), operands)


def adverse_area(line: Influence, sense: Sense) -> Any:
    """The area of the line's parts that have this sense."""
    return as_area(line, line.each(lambda one: float(one.area(SIGNS[sense]))))


def as_area(line: Influence, area: Any) -> Any:
    """The area, with the unit that the working shows it in."""
    return with_unit(area, line.area_unit) if recording() else area


def mark_sense(line: Influence, sense: Sense) -> None:
    """On a line with no part of the other sign there is no other placement to confuse it with."""
    if recording():
        sign = SIGNS[sense]
        other = line.each(lambda one: float(abs(one.area(-sign)) > 1e-9 * abs(one.area(sign))))
        mark(sense=sign * other + 0.0)


def state_sense(line: Influence, sense: Sense) -> None:
    """Marks the result's sense, and doubts one in which the line gives no effect."""
    if recording():
        mark_sense(line, sense)
        doubt(
            adverse_area(line, sense) == 0,
            "sense",
            "no part of the influence line gives an effect of this sense; check sense",
            throughout=True,
        )


def state_share(share: Any) -> None:
    """A share that is left out is 1, and an edge girder can take more than that."""
    if recording() and np.any(share == 1):
        assume("where a share is 1, as it is if left out, the member takes the whole of each axle")


def searched(search: Callable[..., Any], count: int, what: str, *values: Any) -> Any:
    """Runs a search for `count` numbers once for each different entry of a sweep."""
    columns = np.broadcast_arrays(*values)
    rows, index = np.unique(
        np.stack([column.ravel() for column in columns], axis=1), axis=0, return_inverse=True
    )
    if len(rows) > _MOST_SEARCHES:
        raise InputError(
            f"{what} cannot be random, or have over {_MOST_SEARCHES} entries; multiply the result "
            "by a random factor"
        )
    found = [search(*row) if np.isfinite(row).all() else np.full(count, np.nan) for row in rows]
    return np.array(found, dtype=float)[index.ravel()].T.reshape(count, *columns[0].shape)
