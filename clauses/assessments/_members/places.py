"""The rows of a table, sorted by place and load case. No row may be missing, or stand twice."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple, NoReturn

import numpy as np
from attrs import frozen
from numpy.typing import NDArray

from clausewise.clause import ForceTable, InputError

from .search import Floats, Indices

_MOST_PROBLEMS = 5


class Slot(NamedTuple):
    """One set of forces of a load case. A moving load has several, of which one acts at a time."""

    case: str
    variant: str = ""
    is_paired: bool = False  # an envelope, whose forces are not known to act together

    @property
    def name(self) -> str:
        return f"{self.case} ({self.variant})" if self.variant else self.case


@frozen(eq=False)
class Places:
    """Forces by place, slot and force. An envelope reaches `spread` to either side of `middle`."""

    row: Indices  # of the table: one that stands at each place
    slots: Sequence[Slot]
    middle: Floats
    spread: Floats | None
    origin: Indices | None = None  # the row for each force, where those of several are paired


class Sorter:
    """`forces` has a row for each row of the table."""

    def __init__(self, table: ForceTable, forces: Floats) -> None:
        self.table, self.forces = table, forces
        self.x = np.nan_to_num(table.x)

    def load_cases(
        self, rows: Indices, cases: Collection[str], unsigned: Collection[str]
    ) -> Places:
        """Each of `cases` must have a row at each place. Those of `unsigned` may act either way."""
        table = self.table
        rows, variant = self._without_repeated_extremes(rows)
        column = numbered([table.case.codes[rows], variant, table.extreme.codes[rows]])
        labels = [
            (table.case[row], table.variant[row] * bool(variant[n] >= 0), table.extreme[row])
            for n in firsts_of(column)
            for row in [rows[n]]
        ]
        if lacking := [case for case in cases if case not in {label[0] for label in labels}]:
            raise InputError(
                f"the load case {lacking[0]} has no row for the member {table.member[rows[0]]}, "
                f'which is not zero; export it, or write {lacking[0]} = "ignored" under actions'
            )
        grid = self._grid(rows, column, labels)
        ends: dict[tuple[str, str], dict[str, int]] = {}
        for number, (case, name, extreme) in enumerate(labels):
            ends.setdefault((case, name), {})[extreme] = number
        slots, ranges = [], []
        for (case, name), columns in ends.items():
            forces = {extreme: self.forces[grid[:, n]] for extreme, n in columns.items()}
            slots.append(Slot(case, name, forces.keys() != {""}))
            ranges.append(_range(slots[-1].name, forces, case in unsigned))
        low, high = (np.stack(side, axis=1) for side in zip(*ranges, strict=True))
        is_paired = any(slot.is_paired for slot in slots)
        # Of the rows at a place, one that names its side tells best where that is.
        has_side = table.side.where(bool)[grid].argmax(axis=1)
        shown = grid[np.arange(len(grid)), has_side]
        return Places(shown, slots, (low + high) / 2, (high - low) / 2 if is_paired else None)

    def combinations(self, rows: Indices, complete: NDArray[np.bool_]) -> Places:
        """Each row is a place of its own. Those that are `complete` must be at every place."""
        table = self.table
        if len(whole := rows[complete]):
            column = numbered([table.case.codes[whole], table.extreme.codes[whole]])
            labels = [(table.case[r], "", table.extreme[r]) for r in whole[firsts_of(column)]]
            # SAF runs along a member once for each combination behind an envelope, and counts on.
            cell = numbered([self._place(whole), column])
            index = table.index[whole]
            kept = index == index[firsts_of(cell)][cell]
            self._grid(whole[kept], column[kept], labels, is_combined=True)
        is_paired = table.extreme.where(bool)[rows]
        single, paired = rows[~is_paired], rows[is_paired]
        low = high = self.forces[single]
        if not len(paired):
            return Places(single, [Slot("")], low[:, None], None)
        keys = [self._place(paired), table.case.codes[paired], table.variant.codes[paired]]
        envelope = numbered(keys)
        least, greatest = self._envelopes(paired, envelope)
        low, high = np.concatenate([low, least]), np.concatenate([high, greatest])
        shown = np.concatenate([single, paired[firsts_of(envelope)]])
        return Places(shown, [Slot("")], (low + high)[:, None] / 2, (high - low)[:, None] / 2)

    def _envelopes(self, rows: Indices, envelope: Indices) -> tuple[Floats, Floats]:
        has = {
            end: np.bincount(envelope, self.table.extreme.where(end.__eq__)[rows]) > 0
            for end in ("max", "min", "all")
        }
        is_signed = has["max"] & has["min"]
        if np.any(lacking := ~is_signed & ~has["all"]):
            row = rows[np.argmax(lacking[envelope])]
            raise InputError(
                f"{self.table.case[row]} has only its {self.table.extreme[row]} for "
                f"{self.where(row)}; export both ends of the envelope"
            )
        forces = self.forces[rows]
        low, high = (np.full((len(is_signed), forces.shape[1]), end) for end in (np.inf, -np.inf))
        either_way = np.where(is_signed[envelope, None], forces, -forces)
        np.minimum.at(low, envelope, np.minimum(forces, either_way))
        np.maximum.at(high, envelope, np.maximum(forces, either_way))
        return low, high

    def where(self, row: Any) -> str:
        """The member and the place of a row, for a message."""
        table = self.table
        distance = "" if np.isnan(table.x[row]) else f"x = {table.x[row] / 1000:g} m"
        place = " ".join(filter(None, (table.place[row], distance, table.side[row])))
        return f"{table.member[row]} at {place}"

    def _place(self, rows: Indices, *, sides: bool = True) -> Indices:
        table = self.table
        keys = [table.member.codes[rows], table.place.codes[rows], self.x[rows]]
        return numbered(keys + [table.side.codes[rows]] * sides)

    def _without_repeated_extremes(self, rows: Indices) -> tuple[Indices, Indices]:
        """RFEM lists a load case, and then some of its rows again as `Max My`.

        Returns the other rows with their variants, which are -1 for none.
        """
        table = self.table
        case, variant = table.case.codes[rows], table.variant.codes[rows]
        is_plain = ~(table.variant.where(bool) | table.extreme.where(bool))[rows]
        has_plain = np.bincount(case, is_plain)[case] > 0
        is_again = has_plain & table.variant.where(lambda v: v[:3].lower() in ("max", "min"))[rows]
        variant = np.where(is_again | ~table.variant.where(bool)[rows], -1, variant)
        if not is_again.any():
            return rows, variant
        same = numbered([self._place(rows), case, *self.forces[rows].T])
        is_first = firsts_of(same)[same] == np.arange(len(rows))
        kept = ~is_again | (is_first & (np.bincount(same, is_plain)[same] == 0))
        return rows[kept], variant[kept]

    def _grid(
        self,
        rows: Indices,
        column: Indices,
        labels: Sequence[tuple[str, str, str]],
        *,
        is_combined: bool = False,
    ) -> Indices:
        """The row for each place and column. A place that every column repeats counts twice."""
        rows, column, place = self._on_both_sides(rows, column)
        width = len(labels)
        cell = place * width + column
        if not np.all(is_even := _is_even(cell, width)):
            # A row that only repeats another says nothing new.
            same = numbered([cell, *self.forces[rows].T])
            kept = is_even[place] | (firsts_of(same)[same] == np.arange(len(rows)))
            rows, column, place, cell = rows[kept], column[kept], place[kept], cell[kept]
            if not np.all(is_even := _is_even(cell, width)):
                uneven = (place == each for each in np.flatnonzero(~is_even)[:_MOST_PROBLEMS])
                self._refuse([(rows[at], column[at]) for at in uneven], labels, is_combined)
        order = np.lexsort((rows, self.table.index[rows], cell))
        repeat = np.arange(len(order)) - np.searchsorted(cell[order], cell[order])
        order = order[np.lexsort((column[order], repeat, place[order]))]
        return rows[order].reshape(-1, width)

    def _on_both_sides(self, rows: Indices, column: Indices) -> tuple[Indices, Indices, Indices]:
        """Where only some load cases have a jump, the row of each other holds for both sides."""
        side = self.table.side
        has_side = side.where(bool)[rows]
        if has_side.all() or not has_side.any():
            return rows, column, self._place(rows)
        point = self._place(rows, sides=False)
        is_spread = ~has_side & (np.bincount(point, has_side)[point] > 0)
        taken, sides = [np.flatnonzero(~is_spread)], [side.codes[rows][~is_spread]]
        for code in np.unique(side.codes[rows][has_side]):
            is_there = np.bincount(point, side.codes[rows] == code)[point] > 0
            taken.append(np.flatnonzero(is_spread & is_there))
            sides.append(np.full(len(taken[-1]), code))
        every = np.concatenate(taken)
        return rows[every], column[every], numbered([point[every], np.concatenate(sides)])

    def _refuse(
        self,
        places: Sequence[tuple[Indices, Indices]],
        labels: Sequence[tuple[str, str, str]],
        is_combined: bool,
    ) -> NoReturn:
        table, problems = self.table, []
        names = [
            f"{case} ({' '.join(filter(None, rest))})".removesuffix(" ()") for case, *rest in labels
        ]
        for rows, column in places:
            counts = np.bincount(column, minlength=len(names))
            most = rows[column == counts.argmax()]
            if counts.min() == 0 or len(set(table.index[most].tolist())) == len(most):
                cure = ", or write extremes_only = true if the table lists only those" * is_combined
                problems.append(
                    f"{names[counts.argmin()]} lacks a row for {self.where(most[0])}, which "
                    f"{names[counts.argmax()]} has in {table.origin(most[-1])}. That is not zero; "
                    f"add the row{cure}"
                )
            else:
                problems.append(
                    f"{table.origin(most[0])} and {table.origin(most[1])} give other forces for "
                    f"{names[counts.argmax()]} on {self.where(most[0])}; if they are the two "
                    "sides of a jump, tell them apart by a column side, and else keep one"
                )
        raise InputError(*problems)


def _range(name: str, forces: Mapping[str, Floats], is_unsigned: bool) -> tuple[Floats, Floats]:
    if forces.keys() == {""}:
        return forces[""], forces[""]
    if {"max", "min"} <= forces.keys():
        ends = [values for extreme, values in forces.items() if extreme != "all"]
        return np.min(ends, axis=0), np.max(ends, axis=0)
    if "all" in forces or is_unsigned:
        size = np.abs(list(forces.values())).max(axis=0)
        return -size, size
    raise InputError(f"{name} has only its {max(forces)}; export both ends of the envelope")


def numbered(keys: Sequence[NDArray[Any]]) -> Indices:
    """A number from 0 for each distinct row of the keys, ascending with the first key."""
    varied = [key for key in keys if key.min() < key.max()]
    if not varied:
        return np.zeros(len(keys[0]), np.intp)
    order = np.lexsort(varied[::-1])
    is_new = np.any([key[order][1:] != key[order][:-1] for key in varied], axis=0)
    numbers = np.empty(len(order), np.intp)
    numbers[order] = np.concatenate([[0], np.cumsum(is_new)])
    return numbers


def firsts_of(numbers: Indices) -> Indices:
    """Where each of the numbers first stands."""
    firsts = np.empty(numbers.max() + 1, np.intp)
    firsts[numbers[::-1]] = np.arange(len(numbers))[::-1]
    return firsts


def _is_even(cell: Indices, width: int) -> NDArray[np.bool_]:
    """For each place, whether all columns have the same number of rows there."""
    cells, counts = np.unique(cell, return_counts=True)
    place = cells // width
    starts = np.flatnonzero(np.diff(place, prepend=-1))
    is_alike = np.minimum.reduceat(counts, starts) == np.maximum.reduceat(counts, starts)
    return np.asarray(is_alike & (np.bincount(place) == width))
