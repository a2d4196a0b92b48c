"""Names of members and load cases, with `*` for any text and `?` for one character."""

import re
from collections.abc import Collection, Mapping, Sequence
from difflib import get_close_matches
from typing import Any

from clausewise.clause import InputError

_MOST_NAMED = 12


def as_table(given: object, example: str) -> dict[str, Any]:
    """With its keys as the table of forces spells names."""
    if not isinstance(given, Mapping):
        raise InputError(f"found {given!r:.70}; write a table, as in {example}")
    return {" ".join(str(key).split()): value for key, value in given.items()}


def check_keys(given: Mapping[str, Any], known: Sequence[str]) -> None:
    """Refuses an unknown key, and offers the nearest known one."""
    for key in given:
        if key not in known:
            raise InputError(f"unknown key {key!r}.{_guess(key, known)} Known: {listed(known)}.")


def matches(pattern: str, names: Collection[str]) -> list[str]:
    """A name that has a star of its own matches itself alone."""
    if pattern in names or not re.search(r"[*?]", pattern):
        return [pattern] * (pattern in names)
    wild = re.escape(re.sub(r"\*+", "*", pattern)).replace(r"\*", ".*").replace(r"\?", ".")
    return list(filter(re.compile(wild).fullmatch, names))


def assigned(patterns: Mapping[str, Any], names: Collection[str], what: str) -> dict[str, str]:
    """For each name that any fits, the pattern that spells out most of it."""
    names, found = dict.fromkeys(names), dict[str, list[str]]()
    for pattern in patterns:
        if not (fitting := matches(pattern, names)):
            raise InputError(
                f"{pattern!r} matches no {what} of the table.{_guess(pattern, names)} "
                f"It has {listed(list(names))}"
            )
        for name in fitting:
            found.setdefault(name, []).append(pattern)

    def spelt(pattern: str) -> tuple[int, int]:
        return len(re.sub(r"[*?]", "", pattern)), -len(re.findall(r"[*?]", pattern))

    chosen = {name: max(fitting, key=spelt) for name, fitting in found.items()}
    for name, best in chosen.items():
        for other in found[name]:
            if other != best and spelt(other) == spelt(best) and patterns[other] != patterns[best]:
                raise InputError(f"{best!r} and {other!r} both match {name}; name it by itself")
    return {name: chosen[name] for name in names if name in chosen}


def listed(names: Sequence[str], most: int = _MOST_NAMED) -> str:
    """The first few names, for a message."""
    return ", ".join(names[:most]) + ", ..." * bool(names[most:])


def _guess(word: str, known: Collection[str]) -> str:
    by_case = {name.casefold(): name for name in list(known)[:5000]}
    nearest = get_close_matches(word[:100].casefold(), by_case, n=1)
    return f" Did you mean {by_case[nearest[0]]!r}?" if nearest else ""
