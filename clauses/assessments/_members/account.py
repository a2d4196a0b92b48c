"""The step `forces`: what was read, what it was taken for, and whether statics bears that out."""

from clausewise.clause import (
    SECONDARY,
    Attached,
    Text,
    assume,
    attach,
    clause,
    doubt,
    note,
    phrase,
    tabulate,
    warn,
)

from ...beam_mechanics.standard import MECHANICS
from .arrangement import doubt_arrangement
from .frame import Frame, top_of
from .load_cases import IGNORED, SERVICE
from .patterns import listed
from .slips import doubt_names
from .statics import hold_against_statics

_MEANINGS = {
    "member": phrase("member"),
    "rib": phrase("rib"),
    "x": phrase("distance along the member"),
    "place": phrase("place"),
    "side": phrase("side of the place"),
    "index": phrase("order of the rows at one place"),
    "element": phrase("finite element"),
    "storey": phrase("storey"),
    "case": phrase("load case"),
    "case_type": phrase("kind of row"),
    "combination": phrase("combination"),
    "member/place/case": phrase("member, place and load case"),
    "envelope": phrase("extreme of an envelope"),
    "leading": phrase("leading force of an envelope"),
    "step": phrase("variant of the load case"),
    "stage": phrase("variant of the load case"),
    "result on": phrase("kind of row"),
    "result for": phrase("kind of row"),
    "N": phrase("axial force"),
    "Vy": phrase("shear across the width"),
    "Vz": phrase("shear"),
    "T": phrase("torsion"),
    "My": phrase("bending"),
    "Mz": phrase("bending about the upright axis"),
}
_MOST_SOURCES = 12


@clause(
    MECHANICS,
    "forces",
    phrase("Forces from an analysis program"),
    basis=SECONDARY,
    symbol="rows",
    costly=True,
)
def account(frame: Attached[Frame]) -> Text:
    """Mechanics forces.

    frame: the table of forces
    """
    return _account(frame)


def _account(frame: Frame) -> str:
    attach(frame)
    _tell_of_sources(frame)
    _tell_of_signs(frame)
    _tell_of_cases(frame)
    assume("each member is checked only at the places that the table lists")
    doubt_names(frame)
    hold_against_statics(frame)
    doubt_arrangement(frame)
    return str(len(frame.table.x))


def _tell_of_sources(frame: Frame) -> None:
    sources = frame.table.sources
    for source in sources[:_MOST_SOURCES]:
        if source.name:
            note("{file}: {count} rows of forces", file=source.name, count=str(source.count))
        if source.skipped:
            rows = listed(list(map(str, source.skipped)))
            note("{file}: rows with no forces are passed over: {rows}", file=source.name, rows=rows)
    suspect = frame.table.suspect_sheets
    doubt(
        bool(suspect),
        "left_out",
        "these sheets seem to hold forces, but have no known header and are not read: {names}; "
        "head them as the others, or name those to read under sheet",
        names=listed(suspect),
    )
    unread_sheets = [name for name in frame.table.unread_sheets if name not in suspect]
    warn(
        bool(unread_sheets),
        "these sheets have no header of forces, and are not read: {names}",
        names=listed(unread_sheets),
    )
    if any(source.filled_down for source in sources):
        note("an empty member, place or load case is that of the row above")
    for source in sources:
        warn(
            bool(source.code_page),
            "{file} is read in the code page {name}; give encoding otherwise",
            file=source.name,
            name=source.code_page,
        )
        warn(source.may_be_stale, "the formulas of {file} await recalculation", file=source.name)
    columns = list(dict.fromkeys(column for source in sources for column in source.columns))
    unread = list(dict.fromkeys(heading for source in sources for heading in source.unread))
    tabulate(
        "What each column was taken for",
        {
            phrase("column"): [column.heading for column in columns] + unread,
            phrase("taken for"): [_MEANINGS[c.meaning] for c in columns]
            + [phrase("not read")] * len(unread),
            phrase("unit"): [column.unit for column in columns] + [""] * len(unread),
        },
        verbatim=["column", "unit"],
    )


def _tell_of_signs(frame: Frame) -> None:
    table = frame.table
    if "N" in frame.positive:
        note("a positive N in the table is {sense}", sense=frame.positive["N"])
    if not table.is_saf and "M" in frame.positive:
        note("a positive My in the table is {sense}", sense=frame.positive["M"])
    groups: dict[tuple[str, bool], list[str]] = {}
    for name, description in frame.members.items():
        if table.is_saf:
            is_assumed = name in table.upright and not description.top
            groups.setdefault((top_of(name, description, table), is_assumed), []).append(name)
        elif description.positive_M:
            groups.setdefault((description.positive_M, False), []).append(name)
    for (word, is_assumed), names in groups.items():
        if not table.is_saf:
            note("for {names}, a positive My is {sense}", names=listed(names), sense=word)
        elif is_assumed:
            assume(
                "the upright {names} have the top of their sections towards {axis}; "
                "give top otherwise",
                names=listed(names),
                axis=word,
            )
        else:
            note("the top of {names} lies towards the local {axis}", names=listed(names), axis=word)
    note("in the results, compression and sagging are positive")


def _tell_of_cases(frame: Frame) -> None:
    cases = frame.cases.values()
    if ignored := [case.name for case in cases if case.kind == IGNORED]:
        warn(True, "these load cases are ignored: {names}", names=listed(ignored))
    if not frame.in_service and (idle := [case.name for case in cases if case.kind in SERVICE]):
        note(
            "these combinations are for service, which is not checked: {names}", names=listed(idle)
        )
    table = frame.table
    is_used = table.case.where(lambda name: frame.cases[name].kind != IGNORED)
    if paired := table.case.taken(is_used & table.extreme.where(bool)).names:
        note(
            "the envelopes of {names} lack their accompanying forces, so their extremes are paired "
            "on the safe side",
            names=listed(paired),
        )
    is_extreme = table.variant.where(lambda name: name[:3].lower() in ("max", "min"))
    is_extreme |= table.case.where(lambda name: frame.cases[name].is_an_extreme)
    if extremes := table.case.taken(is_used & is_extreme).names:
        assume(
            "the worst case of {names} is among the extremes that the table lists, though it need "
            "not have the greatest or the least of any force",
            names=listed(extremes),
        )
