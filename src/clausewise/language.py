"""Translations, from the files languages/CODE/*.toml of each package: English = translation."""

import importlib
import pkgutil
import re
from collections.abc import Iterator
from functools import cache
from importlib import resources
from importlib.resources.abc import Traversable

from attrs import frozen

from .clause.catalogue import standard_packages
from .clause.choices import choose
from .clause.trace import Entry, Figure, Message, Note, message
from .toml_text import read_toml
from .units.printing import significant
from .units.unit import read_unit

LANGUAGES = ("en", "cs")
_MOST_ENTRIES = 12
# Fields of a message that hold what the user has named, which is never translated.
_USERS_WORDS = {
    "name",
    "names",
    "step",
    "steps",
    "check",
    "checks",
    "file",
    "column",
    "factor",
    "term",
    "first",
    "second",
    "other",
    "parameter",
    "formula",
    "section",
}
WORDS_OF_A_REFERENCE = re.compile(
    r"Tables?|Annex|Figure|^Bridge|^Mechanics|^Railway lecture"
    r"|(?<![\w.-])[a-z][a-z-]+\b(?: [a-z][a-z-]+\b)*"
)
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


@frozen
class Language:
    """Puts texts, figures and units into one language. Call it with a template and its values."""

    code: str
    names: frozenset[str] = frozenset()  # of the user's sections, which a value may hold

    @property
    def decimal_mark(self) -> str:
        return "." if self.code == "en" else ","

    def __call__(self, template: str, /, **values: object) -> str:
        return self.message(message(template, **values))

    def word(self, text: str) -> str:
        """A text from elsewhere in our words, if the catalogues have it."""
        return translations(self.code).get(text, text)

    def message(self, text: Message) -> str:
        def spell(field: str, value: Figure) -> str:
            is_own = field in _USERS_WORDS and isinstance(value.value, str)
            return str(value.value) if is_own else self.figure(value)

        return text.filled(self.word, spell)

    def note(self, note: Note) -> str:
        text = self.message(note.message)
        if note.found:
            text += f" ({'; '.join(f'{n} = {self.figure(v)}' for n, v in note.found.items())})"
        if note.names:
            more = ["…"] * (len(note.entries) > len(note.names))
            names = "; ".join([*map(self.entry_name, note.names), *more])
            return self("for {names}: {text}", names=names, text=text)
        return (
            self("entry {numbers}: {text}", numbers=note.numbers, text=text)
            if note.entries
            else text
        )

    def entry_name(self, name: str) -> str:
        """Swept values get our decimal mark, and a label stays as it is."""
        return re.sub(r"(?<== )-?[\d.]+(?:e[-+]?\d+)?", lambda found: self.number(found[0]), name)

    def number(self, text: str) -> str:
        mantissa, _, exponent = text.partition("e")
        power = f"×10{exponent.replace('+', '').translate(_RAISED)}" if exponent else ""
        return mantissa.replace(".", self.decimal_mark).replace("-", "−") + power

    def unit_words(self, printed: str) -> str:
        return re.sub("(?:year|day|week|month)s?", lambda name: self.word(name[0]), printed)

    def reference(self, reference: str) -> str:
        """With the words beside its number translated."""

        def translated(words: str) -> str:
            known = translations(self.code)
            each = " ".join(map(translated, words.split())) if " " in words else words
            return known.get(f"in a reference: {words}") or known.get(words, each)

        return WORDS_OF_A_REFERENCE.sub(lambda found: translated(found[0]), self.word(reference))

    def figure(
        self, figure: Figure, *, most: int = _MOST_ENTRIES, digits: int | None = None
    ) -> str:
        values = figure.value if isinstance(figure.value, tuple) else (figure.value,)
        texts = [
            self._entry(
                float(f"{value:.{digits}g}") if digits and isinstance(value, float) else value
            )
            for value in values[:most]
        ]
        text = "; ".join(texts + ["…"] * (len(values) > most))
        if not figure.unit or figure.value is None:
            return text
        unit = read_unit(figure.unit).printed
        if text == "1" and unit in ("years", "months", "weeks", "days"):
            unit = unit[:-1]
        return f"{text}\u00a0{self.unit_words(unit)}"

    def _entry(self, value: Entry) -> str:
        if isinstance(value, bool):
            return self("yes") if value else self("no")
        if isinstance(value, str):
            if value in self.names:
                return value
            known = translations(self.code)
            return known.get(value) or ", ".join(map(self.word, value.split(", ")))
        return "–" if value is None else self.number(significant(value))


def language_of(code: str) -> Language:
    """The language of a code such as `cs`. An unknown code is bad input."""
    return Language(choose(code, LANGUAGES, "language"))


@cache
def translations(code: str) -> dict[str, str]:
    """Each English text with its translation, from all installed packages."""
    found: dict[str, str] = {}
    for file in catalogue_files(code) if code != "en" else ():
        found = read_toml(file.read_text(encoding="utf-8")) | found
    return found


def catalogue_files(code: str) -> Iterator[Traversable]:
    """The files of translations into one language, in all installed packages."""
    packages = ["clausewise"]
    for name in standard_packages():
        try:
            path = getattr(importlib.import_module(name), "__path__", None)
        except Exception:  # The catalogue of clauses reports a package that does not load.
            continue
        if path:
            packages += [name, *(f"{name}.{m.name}" for m in pkgutil.iter_modules(path) if m.ispkg)]
    for package in packages:
        folder = resources.files(package) / "languages" / code
        yield from sorted(folder.iterdir(), key=lambda file: file.name) if folder.is_dir() else ()
