"""The doubt about a check that rests on two generations of the standards."""

from collections.abc import Iterator, Mapping, Sequence

from ..clause.catalogue import catalogue, lookup
from ..clause.doubts import Suspicion
from ..clause.generations import generation_of, replacement_of
from ..clause.roles import RATING
from ..clause.trace import Message, message
from ..clause.working import signature_of
from ..errors import InputError, first_few
from .model import Scope
from .names import owner
from .reach import reach_of

_MOST_NAMED = 4


def mixed_generations(scope: Scope) -> Iterator[tuple[str, Suspicion]]:
    """For each such check or answer. A file that asks for the second generation is one side."""
    model = scope.model
    older, newer = _citing(scope, 1), _citing(scope, 2)
    is_asked_for = model.settings.generation == 2
    if not older or not (newer or is_asked_for):
        return
    firsts: dict[tuple[str, ...], str] = {}
    for answer in _answers(scope):
        behind = model.leading_to([answer])
        steps = tuple(name for name in behind if name in older)
        new = next((newer[name][0] for name in behind if name in newer), "")
        if steps and (new or is_asked_for):
            # Checks that rest on the same older steps share one doubt.
            about = firsts.setdefault(steps, answer if steps[1:] else steps[0])
            references = [r for name in steps for r in _outermost(older[name])]
            text = _text(model.label(answer), references, new)
            yield answer, Suspicion("generation", text, about=(about,))


def _answers(scope: Scope) -> list[str]:
    entries, checks = scope.model.entries, set(reach_of(scope).checks)
    return [
        name
        for name, entry in entries.items()
        if entry.is_step and not entry.is_a_repeat and (name in checks or is_answer(name, scope))
    ]


def is_answer(name: str, scope: Scope) -> bool:
    """A load rating or a solved value, which someone will rely on as on a check."""
    node = scope.model.entries[name].node
    if node.kind == "formula" and node.needs:  # such as the least of several
        return all(is_answer(owner(need), scope) for need in node.needs)
    return scope.role(name).meaning == RATING or node.kind == "solve"


def _outermost(references: Sequence[str]) -> Sequence[str]:
    """Of a step's citations: the checks of whole sections that a search calls, or the first."""

    def takes_a_section(reference: str) -> bool:
        try:
            return "section" in signature_of(lookup(reference)).parameters
        except InputError:  # a set's own clause, which is in no catalogue
            return True

    return list(filter(takes_a_section, references)) or references[:1]


def _citing(scope: Scope, generation: int) -> Mapping[str, Sequence[str]]:
    """The steps that cite a generation, each with those references."""
    found = {
        name: [
            cited.reference
            for cited in outcome.account.citations
            if generation_of(cited.standard, cited.reference) == generation
        ]
        for name, outcome in scope.outcomes.items()
    }
    return {name: references for name, references in found.items() if references}


def _text(check: str, older: Sequence[str], new: str) -> Message:
    references = list(dict.fromkeys(older))
    clash = message(
        "{name} rests on {names} of the first generation, and on {other} of the second; {inner}"
        if new
        else "{name} rests on {names} of the first generation, in a file of the second; {inner}",
        name=check,
        names=first_few(references, _MOST_NAMED),
        other=new,
    )
    catalogue()  # A replacement is known once its package is loaded.
    replacements = [replacement_of(reference, 2) for reference in references]
    if all(replacements):
        return clash.around(
            message(
                "take {names}", names=first_few([c.reference for c in replacements], _MOST_NAMED)
            )
        )
    return clash.around(
        message(
            "not all of these have a rule of the second generation here; check them by that "
            "yourself, and accept this doubt"
        )
    )
