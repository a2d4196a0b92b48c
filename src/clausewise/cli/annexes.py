"""An annex on the terminal: what it sets, what it adopts, and what it leaves open."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from ..clause.annex import RECOMMENDED, Annex, Structure, installed_annexes
from ..clause.annex_survey import SurveyedChoice
from ..clause.standard import Basis
from .console import console, table, text

_MOST_NAMED = 3  # keys of one subject; more are counted


def print_annexes() -> None:
    """Lists the installed annexes."""
    listed = table("annex", "also called", "based on")
    for annex in installed_annexes().values():
        if annex.code != RECOMMENDED:
            cells = annex.code, ", ".join(sorted(annex.aliases)), annex.based_on or ""
            listed.add_row(*map(text, cells))
    console().print(listed)


def print_survey(annex: Annex, structure: Structure, choices: Sequence[SurveyedChoice]) -> None:
    """Lists each choice of one annex for a type of structure, with its state."""
    out = console()
    states = [choice.state for choice in choices]
    unconfirmed = sum(c.state != "missing" and c.basis is Basis.UNCONFIRMED for c in choices)
    out.print(
        text(
            f"{annex.code}, {structure}: {states.count('set')} set and {states.count('adopted')} "
            f"adopted, {unconfirmed} of them unconfirmed; {states.count('missing')} missing",
            "bold",
        )
    )
    listed = table("standard", "state", "basis", "choices", "source")
    order = ("set", "adopted", "missing")
    ordered = sorted(choices, key=lambda c: (c.standard, order.index(c.state), *_backing(c)))
    for (standard, state, source, basis), group in groupby(
        ordered, lambda c: (c.standard, c.state, *_backing(c))
    ):
        if state == "set":
            named = "\n".join(f"{choice.key} = {choice.value}" for choice in group)
        else:
            named = _by_subject(choice.key for choice in group)
        listed.add_row(
            text(standard),
            text(state, "yellow" * (state == "missing")),
            text(basis, "yellow" * (basis == Basis.UNCONFIRMED)),
            text(named),
            text(source),
        )
    out.print(listed)
    effect = ", and a check that rests on it is doubted" if annex.is_of_a_country else ""
    out.print(text(f"A missing choice takes the recommended value{effect}.\n"))


def _backing(choice: SurveyedChoice) -> tuple[str, str]:
    """The annex's own source, and its basis."""
    if choice.state == "missing":
        return "", ""
    return choice.source.partition(", adopting ")[0], choice.basis or ""


def _by_subject(keys: Iterable[str]) -> str:
    subjects: dict[str, list[str]] = {}
    for key in keys:
        subjects.setdefault(key.partition(".")[0], []).append(key)
    return ", ".join(
        ", ".join(own) if len(own) <= _MOST_NAMED else f"{subject} ({len(own)} keys)"
        for subject, own in subjects.items()
    )
