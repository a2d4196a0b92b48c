"""Gathers the doubts of a verification, so that one slip raises one doubt."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple, get_args

import numpy as np
from attrs import define, field

from ..clause.annex import find_annex
from ..clause.annex_blocks import scopes_of
from ..clause.annex_survey import amends_only_the_first, unsettled_in
from ..clause.doubts import Code, Suspicion
from ..clause.trace import Message, message
from ..errors import InputError, offer, quoted
from ..results.doubts import Doubt
from ..units.measure import Magnitude
from .generations import mixed_generations
from .light_loads import is_lightly_loaded
from .model import Model, Scope
from .names import owner
from .reach import reach_of

# A slip of these kinds shows again in the steps after it.
_SPREADING = ("implausible",)


class Raised(NamedTuple):
    """A doubt, and the entries of a sweep that it holds for."""

    doubt: Doubt
    where: Magnitude


def gather_doubts(scope: Scope, *, entries_are_rows: bool = False) -> list[Raised]:
    """In the order of the nodes. In an inventory each entry is a structure of its own."""
    model, reach = scope.model, reach_of(scope)
    ends = dict(_dead_ends(scope)) if reach.checks else {}
    alive = set(
        model.leading_to(n for n in model.entries if not model.readers[n] and n not in ends)
    )
    alive.update(model.leading_to(n for n, e in model.entries.items() if e.summary or e.claim))
    alive |= reach.checked
    found: dict[tuple[str, str, str | None], _Gathered] = {}

    def add(at: str, suspicion: Suspicion) -> None:
        code, text, where, about, throughout, _ = suspicion
        if not np.any(where) or (throughout and not entries_are_rows and not np.all(where)):
            return
        if about and about[0] in ends and about[0] != at:
            # The slip has left a dead end, whose doubt gains this cause.
            at, code, about, where = about[0], ends[about[0]].code, (), True
        elif code in _SPREADING and not about:
            earlier = model.leading_to([at])
            for other in found.values():
                if other.code == code and other.at in earlier:
                    where = _except(where, other.where)
        reason = _accepted(code, (at, *about), model)
        key = (code, about[0] if about else at, reason)
        if np.any(where):
            found.setdefault(key, _Gathered(code, at)).add(at, text, where)

    for name, suspicion in ends.items():
        add(name, suspicion)
    for name, suspicion in (*model.suspicions, *mixed_generations(scope)):
        add(name, suspicion)
    for name, entry in model.entries.items():
        outcome = scope.outcomes[name]
        if name in alive and (outcome.measure or entry.node.is_group) and not entry.is_a_repeat:
            for suspicion in (*entry.node.doubts(name, scope), *outcome.account.suspicions):
                if suspicion.unless and entry.node.is_answered(name, suspicion, scope):
                    continue
                if entries_are_rows or not is_lightly_loaded(name, suspicion, scope):
                    add(name, suspicion)
    slips = [
        Raised(Doubt(code, model.label(one.at), tuple(one.texts), reason), one.where)
        for (code, _, reason), one in sorted(
            found.items(), key=lambda item: model.positions.get(item[1].at, -1)
        )
    ]
    return [*slips, *_annex_of_another_structure(scope), *_unsettled_choices(scope)]


def _annex_of_another_structure(scope: Scope) -> Iterator[Raised]:
    """The user's own annex is for bridges alone, and the file a building only by default."""
    model, checks = scope.model, reach_of(scope).checks
    annex, structure = model.settings.annex, model.settings.structure
    if not (checks and annex.is_own and model.structure_is_default):
        return
    headings = {heading for one in annex.editions.values() for heading, _ in one.choices}
    if headings and headings.isdisjoint(scopes_of(structure)):
        text = message(
            "the annex {annex} sets nothing for a building, which the file is by default; set "
            "structure at its top",
            annex=annex.code,
        )
        reason = _accepted("structure", checks[:1], model)
        yield Raised(Doubt("structure", model.label(checks[0]), (text,), reason), True)


def _unsettled_choices(scope: Scope) -> Iterator[Raised]:
    """One doubt for each standard whose recommended values stand in for a country's choices.

    An owner's annex gets it too, where a later edition passes over all that it says.
    """
    model, annex = scope.model, scope.model.settings.annex
    is_of_a_country = annex.is_of_a_country
    if annex is find_annex(None):
        return
    checked = reach_of(scope).checked
    found: dict[tuple[str, str | None], dict[str, str]] = {}  # each choice, with its first step
    for name in (name for name in model.entries if name in checked):
        for argument in scope.outcomes[name].account.arguments:
            if standard := unsettled_in(argument):
                reason = _accepted("annex", [name], model)
                found.setdefault((standard, reason), {}).setdefault(argument.name, name)
    for (standard, reason), steps in found.items():
        if not (is_of_a_country or amends_only_the_first(annex, standard)):
            continue
        text = message(
            "the annex {annex} as installed does not settle these choices of {standard}, so the "
            "recommended values stand in: {choices}; look them up, and give them or adopt them in "
            "an annex file of your own",
            annex=annex.code,
            standard=standard,
            choices=", ".join(steps),
        )
        yield Raised(Doubt("annex", model.label(next(iter(steps.values()))), (text,), reason), True)


@define
class _Gathered:
    """What is said of one slip. Only the first step that it shows in speaks."""

    code: str
    at: str
    texts: dict[Message, None] = field(factory=dict)
    where: Magnitude = False

    def add(self, at: str, text: Message, where: Magnitude) -> None:
        if at == self.at and len(self.texts) < 4:
            self.texts[text] = None
        fits = not np.ndim(self.where) or np.shape(where) in ((), np.shape(self.where))
        self.where = self.where | where if fits else True


def _except(where: Magnitude, covered: Magnitude) -> Magnitude:
    if np.ndim(where) and np.shape(where) == np.shape(covered):
        return where & ~covered
    return False


def _dead_ends(scope: Scope) -> Iterator[tuple[str, Suspicion]]:
    """The values that nothing reads, and that are no answer."""
    for name, entry in scope.model.entries.items():
        is_wanted = entry.summary or entry.claim or entry.is_hidden or entry.may_be_read
        is_check = entry.node.is_check or scope.outcomes[name].judgement
        is_idle = not (scope.model.readers[name] or is_wanted or is_check)
        if is_idle and (suspicion := entry.node.if_unread(name, scope)):
            yield name, suspicion


def _accepted(code: str, names: Iterable[str], model: Model) -> str | None:
    """The reason that one of the nodes concerned gives, or a group round it, or the file."""
    for name in names:
        entry = model.entries.get(owner(name))
        while entry:
            if code in entry.accepted:
                return entry.accepted[code]
            entry = model.entries.get(entry.group)
    return model.accepted.get(code)


def unused_inputs(scope: Scope) -> list[Message]:
    """Warnings for a file with no check, in which a dead end is no doubt."""
    model = scope.model
    if any(outcome.judgement for outcome in scope.outcomes.values()):
        return []
    return [
        message("no step uses the input {name}", name=name)
        for name, entry in model.entries.items()
        if not (entry.is_step or entry.is_hidden or entry.summary or model.readers[name])
    ]


def read_accepted(given: object) -> dict[str, str]:
    """The key `accept`: a reason for each code."""
    if not isinstance(given, Mapping):
        raise InputError(f'found {quoted(given)}; write accept.CODE = "the reason"')
    for code, reason in given.items():
        if code not in get_args(Code):
            raise InputError(
                f"unknown doubt {quoted(code)}.{offer(str(code), get_args(Code), most=30)}"
            )
        if not isinstance(reason, str) or not reason.strip():
            raise InputError(
                f"{code}: found {quoted(reason)}; write the reason, which the report prints"
            )
    return dict(given)
