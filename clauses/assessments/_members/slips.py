"""Doubts about what the keys have made of the names of load cases and members."""

import re

from clausewise.clause import doubt, warn

from .frame import Frame
from .load_cases import DESIGN, LoadCase
from .patterns import listed


def doubt_names(frame: Frame) -> None:
    """Raises the doubts about patterns that match too much, and names that nearly match."""
    _doubt_wide_patterns(frame)
    _doubt_kinds(frame)
    checked = {name.casefold() for name in frame.members}
    twins = [name for name in frame.unchecked if name.casefold() in checked]
    doubt(
        bool(twins),
        "near_miss",
        "{names} differ only in capitals from members that have a section, and are not checked; "
        "give them theirs",
        names=listed(twins),
    )


def _doubt_wide_patterns(frame: Frame) -> None:
    """`W*` is meant for W1 and W2, and also fits WEIGHT."""
    tails: dict[str, dict[str, str]] = {}
    for case in frame.cases.values():
        if re.fullmatch(r"[^*?]*[^\W\d_]\*", case.pattern):
            tails.setdefault(case.pattern, {})[case.name] = case.name[len(case.pattern) - 1 :]
    for pattern, own in tails.items():
        words = [name for name, tail in own.items() if re.match(r"[^\W\d_]{3}", tail)]
        doubt(
            bool(words) and any(re.match(r"\W?\d", tail) for tail in own.values()),
            "near_miss",
            "{pattern} fits {names} as well as numbered load cases; give each of those its own "
            "entry under actions",
            pattern=pattern,
            names=listed(words),
        )


def _doubt_kinds(frame: Frame) -> None:
    table, cases = frame.table, frame.cases.values()

    def is_unfactored(case: LoadCase) -> bool:
        stated = table.stated_cases.get(case.name)
        is_a_load_case = bool(stated and stated.says and not stated.is_combination)
        return is_a_load_case or case.name in table.static_cases

    unfactored = [case.name for case in cases if case.kind == DESIGN and is_unfactored(case)]
    doubt(
        bool(unfactored),
        "level",
        "the table calls {names} load cases, but they are checked as design combinations, with no "
        "factors; give them their kinds of action",
        names=listed(unfactored),
    )
    replaced = [
        case.name
        for case in cases
        if case.is_action and case.pattern not in ("", case.name)
        if (stated := table.stated_cases.get(case.name)) and not stated.is_combination
        if stated.kind not in ("", case.kind)
    ]
    doubt(
        bool(replaced),
        "near_miss",
        "a pattern gives {names} another kind than the workbook does; if that is meant, give each "
        "its own entry under actions",
        names=listed(replaced),
    )
    lacking = [
        name
        for name, stated in table.stated_cases.items()
        if stated.kind == "design" and name not in table.case.names
    ]
    warn(
        bool(lacking),
        "the workbook has no results for its combinations {names}, so their factors are not used",
        names=listed(lacking),
    )
