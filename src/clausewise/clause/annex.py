"""National choices, read from data files."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cache
from importlib import metadata, resources
from itertools import product
from pathlib import Path
from typing import Any

from attrs import evolve, field, frozen

from ..errors import InputError, offer, quoted
from ..files import read_bytes
from ..saved_text import decode
from ..toml_text import read_toml
from .annex_blocks import SCOPES, Choices, Contents, is_under, scopes_of
from .annex_blocks import STRUCTURES as STRUCTURES
from .annex_blocks import NationalChoice as NationalChoice
from .annex_blocks import Structure as Structure
from .choices import choose, plain
from .standard import Basis

RECOMMENDED = "recommended"

_HEADINGS = ("format", "annex", "aliases", "edition", "based_on")
_CODE = re.compile(r'^annex = "([\w -]+)"\s*$', re.MULTILINE)
_NOTHING = Contents()
# With `not_covered.SUBJECT = "yes"`, a file says that it leaves choices of a country unsettled.
_UNSETTLED = "not_covered."


@frozen(eq=False)
class Annex:
    """A country's or an owner's choices, as one edition sees them.

    The first editions of all standards share one set of keys, under the empty name. Each later
    edition has its own, under its label, and never sees those of another.
    """

    code: str
    aliases: set[str] = field(factory=set)
    editions: dict[str, Contents] = field(factory=dict)
    edition: str = ""
    based_on: str | None = None  # the installed annex that it amends
    is_own: bool = field(default=False, kw_only=True)  # read from the user's file
    _found: dict[tuple[str, str, str], NationalChoice | None] = field(factory=dict, repr=False)

    @property
    def contents(self) -> Contents:
        return self.editions.get(self.edition, _NOTHING)

    @property
    def choices(self) -> Choices:
        return self.contents.choices

    @property
    def lineage(self) -> list["Annex"]:
        """This annex, and those that it amends."""
        found = [self]
        while (name := found[-1].based_on) is not None:
            base = _named(name, installed_annexes()).of_edition(self.edition)
            if any(base.editions is one.editions for one in found):
                raise InputError(f"the annex {base.code} is based on itself; correct based_on")
            found.append(base)
        return [one for one in found if one is self or one.editions is not _recommended().editions]

    @property
    def is_of_a_country(self) -> bool:
        """If so, a recommended value counts as its choice only where it says so."""
        return any(
            _names_a_country(annex.code)
            or any(
                key.startswith(_UNSETTLED) and choice.value != "no"
                for (_, key), choice in annex.choices.items()
            )
            for annex in self.lineage
        )

    def of_edition(self, edition: str) -> "Annex":
        return self if edition == self.edition else evolve(self, edition=edition)

    def with_found(self, choices: Mapping[Any, NationalChoice | None]) -> "Annex":
        """A copy for a trial, in which `find` gives these, by edition, key and structure."""
        return evolve(self, found=dict(choices))

    def find(self, key: str, structure: Structure) -> NationalChoice | None:
        """This annex's choice, or else the recommended value."""
        place = self.edition, key, structure
        if place not in self._found:
            self._found[place] = self._search(key, scopes_of(structure))
        return self._found[place]

    def _search(self, key: str, scopes: tuple[str, ...]) -> NationalChoice | None:
        lineage = self.lineage
        for annex in lineage:
            if choice := annex._set(key, scopes):
                return choice
        choice = _recommended().of_edition(self.edition)._set(key, scopes)
        if choice is None or choice.is_optional:
            return choice
        # An adoption only fills gaps, so a broad one cannot undo what a country has set.
        for adoption in (one for annex in lineage for one in annex.contents.adoptions):
            if adoption.scope in scopes and adoption.covers(key):
                basis = max(
                    adoption.basis, choice.record.basis or Basis.TEXT, key=list(Basis).index
                )
                source = f"{adoption.source}, adopting {choice.record.source}"
                record = evolve(choice.record, origin="national annex", source=source, basis=basis)
                return evolve(choice, record=record, is_adopted=True)
        return choice

    def _set(self, key: str, scopes: tuple[str, ...]) -> NationalChoice | None:
        return next(filter(None, (self.choices.get((scope, key)) for scope in scopes)), None)


def _names_a_country(name: str) -> bool:
    """Two capitals do, and so does a name that starts with an installed country, as "de 2024"."""
    first_word = re.split(r"[\W_]", name)[0].upper()
    is_installed = len(first_word) == 2 and first_word in installed_annexes()
    return is_installed or bool(re.fullmatch("[A-Z]{2}", name))


def find_annex(name: str | Path | None, folder: Path = Path()) -> Annex:
    """An installed annex by its code, or a user's own by the path of its file."""
    if isinstance(name, Path) or str(name).lower().endswith(".toml"):
        return _own_annex(folder / str(name).replace("\\", "/"))
    cure = " Or name a .toml file of your own."
    return _named(RECOMMENDED if name is None else name, installed_annexes(), cure)


def _named(name: str, annexes: Mapping[str, Annex], cure: str = "") -> Annex:
    if isinstance(name, str) and name in annexes:
        return annexes[name]
    for annex in annexes.values():
        if plain(name) in map(plain, (annex.code, *annex.aliases)):
            return annex
    raise InputError(f"unknown national annex {quoted(name)}.{offer(str(name), annexes)}{cure}")


def _recommended() -> Annex:
    return installed_annexes()[RECOMMENDED]


class _Installed(Mapping[str, Annex]):
    """An annex's files are parsed when it is first asked for, which keeps the start quick."""

    def __init__(self, packages: Iterable[str]) -> None:
        self._texts: dict[str, dict[str, str]] = {}  # by code and place
        self._read: dict[str, Annex] = {}
        for package in packages:
            for file in sorted(resources.files(package).iterdir(), key=lambda file: file.name):
                if file.name.endswith(".toml"):
                    place, text = f"{package}: {file.name}", decode(file.read_bytes())
                    match = _CODE.search(text)
                    code = match[1] if match else _add_installed(place, text, {}).code
                    self._texts.setdefault(code, {})[place] = text

    def __getitem__(self, code: str) -> Annex:
        if code not in self._read:
            found: dict[str, Annex] = {}
            for place, text in self._texts[code].items():
                annex = _add_installed(place, text, found)
            if code != RECOMMENDED:
                _check_editions(annex, self[RECOMMENDED])
            self._read.setdefault(code, annex)
        return self._read[code]

    def __iter__(self) -> Iterator[str]:
        return iter(self._texts)

    def __len__(self) -> int:
        return len(self._texts)


def _add_installed(place: str, text: str, annexes: dict[str, Annex]) -> Annex:
    try:
        return _add(read_toml(text), annexes)
    except InputError as error:
        raise error.at(place) from None


@cache
def installed_annexes() -> Mapping[str, Annex]:
    """Ours and those of other packages, by their codes. Each is read when it is first used."""
    # Ours is named here too, because a frozen application often has no entry points.
    points = metadata.entry_points(group="clausewise.annexes")
    return _Installed(dict.fromkeys(["clausewise.clauses.annexes", *(p.module for p in points)]))


def _check_editions(annex: Annex, recommended: Annex) -> None:
    """The values of a misspelt edition would never be read."""
    later = [edition for edition in recommended.editions if edition]
    for edition in annex.editions:
        if edition and edition not in later:
            raise InputError(
                f"the annex {annex.code} has values for {edition!r}, but no later edition of that "
                f"name has recommended values.{offer(edition, later)} For a first edition, leave "
                "out the key edition."
            )


def _own_annex(path: Path) -> Annex:
    try:
        annex = _add(read_toml(decode(read_bytes(path))), {}, own=True)
        if annex.based_on is not None:
            _named(annex.based_on, installed_annexes())
        _check_editions(annex, _recommended())
        if problems := misfits(annex):
            raise InputError(*problems)
    except InputError as error:
        raise error.at(str(path)) from None
    return annex


def misfits(annex: Annex) -> list[str]:
    """What the annex says that no clause would read, or could not work with."""
    found = (one for edition in annex.editions for one in _misfits(annex.of_edition(edition)))
    return list(dict.fromkeys(found))


def _misfits(annex: Annex) -> Iterator[str]:
    recommended = _recommended().editions[annex.edition]
    known = {key: choice for (_, key), choice in recommended.choices.items()}
    for (scope, key), choice in annex.choices.items():
        if choice.formula and key in recommended.replaceable:
            try:
                choice.formula.check(recommended.replaceable[key])
            except InputError as error:
                yield from error.at(key).problems
        elif key.startswith(_UNSETTLED):
            continue
        elif key not in known:
            keys = recommended.replaceable if choice.formula else known
            yield f"unknown national choice {key!r}.{offer(key, keys)}"
        elif _sort(choice) != _sort(known[key]):
            yield f"{key} is {choice.record.figure}; write it like {known[key].record.figure}"
        for formula in (f for f, place in recommended.replaceable.items() if key in place.replaces):
            if any(annex.find(formula, s) for s in STRUCTURES if scope in scopes_of(s)):
                yield f"{key} would not be read, since {formula} takes its place; set that instead"
    yield from _overruled(annex, recommended)
    for adoption in annex.contents.adoptions:
        if not any(map(adoption.covers, known)):
            subjects = dict.fromkeys([*(key.partition(".")[0] for key in known), *known])
            subject = adoption.subject
            yield f"adopts: unknown subject {subject!r}.{offer(subject, subjects)}"


def _overruled(annex: Annex, recommended: Contents) -> Iterator[str]:
    """The choices that would give way to a more special one of the annex that is amended."""

    def sets(one: Annex, subject: str, structure: Structure) -> bool:
        scopes = scopes_of(structure)
        return any(scope in scopes and is_under(key, subject) for scope, key in one.choices)

    for base, (special, general) in product(annex.lineage[1:], recommended.in_place_of.items()):
        inherited = [
            s for s in STRUCTURES if sets(base, special, s) and not sets(annex, special, s)
        ]
        for subject in general:
            if structures := [one for one in inherited if sets(annex, subject, one)]:
                yield (
                    f"{subject} would give way to {special} of the annex {base.code}; set that "
                    f"too, for a {' and a '.join(structures)}"
                )


def _sort(choice: NationalChoice) -> object:
    return isinstance(choice.value, str), choice.unit.dimension


def _add(table: Mapping[str, Any], annexes: dict[str, Annex], *, own: bool = False) -> Annex:
    code = table.get("annex")
    if table.get("format") != 1 or not isinstance(code, str):
        raise InputError('an annex file starts with format = 1 and its name: annex = "CZ"')
    annex = annexes.setdefault(code, Annex(code, is_own=own))
    if "based_on" in table:
        annex = annexes[code] = evolve(annex, based_on=str(table["based_on"]))
    aliases = table.get("aliases", [])
    if not isinstance(aliases, list | str):
        raise InputError(f'aliases is {quoted(aliases)}; write a list of names, like ["GB"]')
    annex.aliases.update([aliases] if isinstance(aliases, str) else map(str, aliases))
    origin: Any = RECOMMENDED if code == RECOMMENDED and not own else "national annex"
    for heading, blocks in table.items():
        if heading in _HEADINGS:
            continue
        scope = choose(heading, SCOPES, "table")
        for block in blocks if isinstance(blocks, list) else [blocks]:
            if not isinstance(block, dict):
                raise InputError(f"{heading} must be a table; write [[{heading}]]")
            edition = str(block.pop("edition", table.get("edition", "")))
            source = str(block.pop("source", code))
            if edition not in source:  # a report may list one key for two editions
                source = f"{source}, for {edition}"
            annex.editions.setdefault(edition, Contents()).add(scope, block, source, origin)
    return annex
