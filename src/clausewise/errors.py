"""The one family of exceptions that clausewise raises."""

from collections.abc import Iterable, Sequence
from difflib import get_close_matches
from typing import ClassVar


class ClausewiseError(Exception):
    """Base of every error that clausewise raises on purpose."""


class InputError(ClausewiseError, ValueError):
    """Bad input. Each of `problems` names a place, what was found there and the cure."""

    def __init__(self, *problems: str) -> None:
        super().__init__(*problems)
        self.problems = problems

    def __str__(self) -> str:
        return "\n".join(self.problems)

    def at(self, place: str) -> "InputError":
        """The same problems, each headed by the place where it arose."""
        return InputError(*(f"{place}: {problem}" for problem in self.problems))


class NoValue(ClausewiseError):
    """A clause gives no value for these arguments.

    `entries` holds the flat indices concerned when the arguments are arrays.
    """

    status: ClassVar[str]

    def __init__(self, reason: str, entries: tuple[int, ...] = ()) -> None:
        super().__init__(reason, entries)
        self.reason = reason
        self.entries = entries

    def __str__(self) -> str:
        if not self.entries:
            return self.reason
        return f"{self.reason} (at index {first_few(self.entries, 5)})"


class OutOfScope(NoValue):
    """The arguments lie outside the clause's validity range, or the result is not finite."""

    status = "out_of_scope"


class NotApplicable(NoValue):
    """The clause does not apply to this case."""

    status = "not_applicable"


class NotChecked(NoValue):
    """The clause cannot decide, because something that it needs is unanswered."""

    status = "not_checked"


def nearest(word: str, known: Iterable[str]) -> str | None:
    """The known word that `word` most likely stands for."""
    by_case = {candidate.casefold(): candidate for candidate in known}
    matches = get_close_matches(word[:100].casefold(), by_case, n=1)
    return by_case[matches[0]] if matches else None


def offer(word: str, known: Iterable[str], *, most: int = 16) -> str:
    """The cure for an unknown word: the nearest known one, and all of them if they are few."""
    words = list(known)
    match = nearest(word, words)
    guess = f" Did you mean {match!r}?" if match else ""
    return guess + (f" Known: {', '.join(words)}." if 0 < len(words) <= most else "")


def quoted(found: object) -> str:
    """What was found, short enough for a message."""
    text = repr(found)
    return text if len(text) <= 70 else text[:67] + "..."


def first_few(items: Sequence[object], most: int) -> str:
    """A list for a message, which shows that it goes on."""
    return ", ".join(map(str, items[:most])) + ", ..." * (len(items) > most)


def missing_extra(purpose: str, extra: str) -> InputError:
    """The error that says which optional packages to install."""
    return InputError(f'{purpose} needs more packages; run: pip install "clausewise[{extra}]"')
