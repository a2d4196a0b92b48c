"""Every installed clause, found through the entry-point group `clausewise.standards`."""

import copyreg
import importlib
import pkgutil
import re
from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from functools import cache, lru_cache
from importlib import metadata
from types import ModuleType
from typing import Any, TypeAlias, TypeVar

from attrs import frozen

from ..errors import InputError, quoted
from ..units.dimension import Dimension
from ..units.unit import read_unit
from .choices import plain
from .definition import Clause
from .reference import check_editions, number_key, split_standard
from .roles import UNKNOWN, Role
from .sets import CheckSet
from .standard import Standard

_OURS = "clausewise.clauses"
_OF_SETS = "assessments"
_WITH_NOTATION = ("en1990", "en1992_1_1")
_T = TypeVar("_T")
_Notation: TypeAlias = dict[Dimension, list[tuple[re.Pattern[str], Role]]]


@frozen
class _Catalogue:
    clauses: dict[tuple[str, str, str], Clause[..., Any]]  # by edition, sort and number
    standards: list[Standard]
    notation: _Notation
    faults: list[str]
    sets: dict[str, CheckSet]


def standard_packages() -> list[str]:
    """The names of the packages that hold standards, ours first."""
    # Ours is named here too, because a frozen application often has no entry points.
    points = metadata.entry_points(group="clausewise.standards")
    return list(dict.fromkeys([_OURS, *(point.module for point in points)]))


@cache
def _catalogue() -> _Catalogue:
    clauses: dict[tuple[str, str, str], Clause[..., Any]] = {}
    notation: _Notation = {}
    faults = []
    sets: dict[str, CheckSet] = {}
    for package in standard_packages():
        try:
            found, its_sets = dict(clauses), dict(sets)
            for module in _modules(importlib.import_module(package)):
                for member in vars(module).values():
                    if (
                        isinstance(member, Clause)
                        and found.setdefault(_key(member), member) is not member
                    ):
                        raise ValueError(f"{member.reference} is defined twice")
                    if (
                        isinstance(member, CheckSet)
                        and its_sets.setdefault(member.name, member) is not member
                    ):
                        raise ValueError(f"the set {member.name} is defined twice")
            check_editions(_standards_of(found))
            clauses, notation, sets = found, _read_notation(_standards_of(found)), its_sets
        except Exception as error:
            # One broken package must not take the other standards with it.
            if package == _OURS:
                raise
            faults.append(f"The package {package} did not load ({error}); repair or remove it.")
    return _Catalogue(clauses, _standards_of(clauses), notation, faults, sets)


def _standards_of(clauses: Mapping[Any, Clause[..., Any]]) -> list[Standard]:
    return list(dict.fromkeys(clause.standard for clause in clauses.values()))


def _key(clause: Clause[..., Any]) -> tuple[str, str, str]:
    sort, number = number_key(clause.number)
    return clause.standard.label, sort or "section", number


def _modules(package: ModuleType) -> Iterator[ModuleType]:
    yield package
    for module in pkgutil.iter_modules(getattr(package, "__path__", [])):
        if not module.name.startswith("_"):
            yield from _modules(importlib.import_module(f"{package.__name__}.{module.name}"))


def _members(package: str, kind: type[_T]) -> Iterator[_T]:
    """Of one of our own packages. Loading them all takes longer than most checks do."""
    for module in _modules(importlib.import_module(f"{_OURS}.{package}")):
        yield from (member for member in vars(module).values() if isinstance(member, kind))


@cache
def _by_reference(package: str) -> dict[str, Clause[..., Any]]:
    return {clause.reference: clause for clause in _members(package, Clause)}


@cache
def _our_packages() -> list[str]:
    """The longest name first."""
    names = (
        module.name for module in pkgutil.iter_modules(importlib.import_module(_OURS).__path__)
    )
    return sorted((name for name in names if name[0] != "_"), key=len, reverse=True)


def _spelt_exactly(reference: str) -> Clause[..., Any] | None:
    """From the package that is named like the reference's standard, with no other loaded."""
    letters = re.sub(r"[\W_]", "", reference[:40].lower().replace("č", "c"))
    package = next((n for n in _our_packages() if letters.startswith(n.replace("_", ""))), None)
    return _by_reference(package).get(reference) if package else None


@cache
def _is_ours_alone() -> bool:
    return standard_packages() == [_OURS]


def check_sets() -> Mapping[str, CheckSet]:
    """The sets of checks that are written in Python, by name."""
    if _is_ours_alone():
        return {one.name: one for one in _members(_OF_SETS, CheckSet)}
    return _catalogue().sets


def loading_faults() -> list[str]:
    """What went wrong in loading the packages of others."""
    return [] if _is_ours_alone() else list(_catalogue().faults)


def catalogue(words: str = "") -> list[Clause[..., Any]]:
    """The clauses in order, or those whose reference, title or symbol holds each of the words."""
    wanted = [plain(word) for word in words.split()]
    found = [
        clause
        for clause in _catalogue().clauses.values()
        if all(
            word in plain(f"{clause.reference}|{clause.title}|{clause.symbol}") for word in wanted
        )
    ]
    return sorted(found, key=_order)


def _order(clause: Clause[..., Any]) -> tuple[object, ...]:
    standard, sort, number = _key(clause)
    return standard, re.sub(r"\d+", lambda digits: digits[0].zfill(4), number), sort


@lru_cache(maxsize=4096)
def role_by_name(name: str, dimension: Dimension) -> Role:
    """The role that the standards' notation gives to a user's value of this name and dimension."""
    for pattern, role in _notation().get(dimension, ()):
        if pattern.fullmatch(name):
            return role
    return UNKNOWN


@cache
def _notation() -> _Notation:
    if not _is_ours_alone():
        return _catalogue().notation
    clauses = (clause for name in _WITH_NOTATION for clause in _by_reference(name).values())
    return _read_notation(dict.fromkeys(clause.standard for clause in clauses))


def _read_notation(standards: Iterable[Standard]) -> _Notation:
    found: _Notation = {}
    for standard in standards:
        for key, role in standard.notation.items():
            pattern, _, units = key.partition(" ")
            for unit in units.strip("[] ").split(","):
                dimension = read_unit(unit.strip()).dimension
                found.setdefault(dimension, []).append((re.compile(pattern), role))
    return found


def names_a_standard(text: str) -> bool:
    """Whether a text is meant as a reference, be it a known one or not."""
    try:
        return split_standard(text, _catalogue().standards) is not None
    except InputError:
        return True


def lookup(reference: str) -> Clause[..., Any]:
    """The clause of a reference such as `EN 1992-1-1 (3.15)` or `TP 224 Table 3.1`."""
    if not isinstance(reference, str):
        raise InputError(f'found {quoted(reference)}; write a reference like "EN 1990 (6.10)"')
    return _lookup(reference)


# A clause pickles as its reference, which names its edition.
copyreg.pickle(Clause, lambda clause: (lookup, (clause.reference,)))


@lru_cache(maxsize=1024)
def _lookup(reference: str) -> Clause[..., Any]:
    if exact := _spelt_exactly(reference):
        return exact
    known = _catalogue()
    candidates = list(known.clauses.values())
    if split := split_standard(reference, known.standards):
        name = split[0].label
        sort, number = number_key(split[1])
        for tried in [sort] if sort else ["section", "equation"]:
            if clause := known.clauses.get((name, tried, number)):
                return clause
        candidates = [clause for clause in candidates if clause.standard.label == name]
        alike = [clause for clause in candidates if _key(clause)[2].startswith(number)]
        # EN 1992-2 takes most of its clauses from EN 1992-1-1, and a year is easily left out.
        family = split[0].name.partition("-")[0]
        alike += [
            clause
            for (other, _, same), clause in known.clauses.items()
            if same == number and other != name and re.split("[-:]", other)[0] == family
        ]
        if number and alike:
            raise _unknown(reference, [clause.reference for clause in alike[:12]])
    references = [clause.reference for clause in candidates]
    raise _unknown(reference, get_close_matches(reference[:100], references, n=3))


def _unknown(reference: str, near: list[str]) -> InputError:
    guess = f" Did you mean {' or '.join(map(repr, near))}?" if near else ""
    cure = " ".join(["`clausewise clauses` lists them all.", *loading_faults()])
    return InputError(f"unknown clause {quoted(reference)}.{guess} {cure}")
