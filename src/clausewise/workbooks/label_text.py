"""What one text says of a cell: `Effective depth d [mm] =` has words, a symbol and a unit."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache
from typing import NamedTuple

from ..errors import InputError
from ..expression.greek import LETTERS
from ..tables.sheet import folded
from ..units.unit import ONE, Unit, read_unit

# As Czech and German spell them, and the signs for a diameter.
_SPELT = LETTERS | {"alfa": "α", "gama": "γ", "ro": "ρ", "ró": "ρ", "fi": "φ", "eps": "ε"}
_SPELT |= {"ksi": "ξ", "ksí": "ξ", "ný": "ν", "ny": "ν", "mí": "μ", "éta": "η", "psí": "ψ"}
_ALIKE = str.maketrans("Øø⌀∅ƒɣɛ∆", "φφφφfγεΔ")
_SPELT_HEAD = re.compile("|".join(sorted(_SPELT, key=len, reverse=True)), re.IGNORECASE)
_FUNCTION = re.compile(r"(cot|tan|sin|cos)(?:an|g)?[\s_(]*([^\W\d]\w*)\)?", re.IGNORECASE)
_SYMBOL = re.compile(r"[^\W\d_][\w,.'′]{0,17}")
_BRACKETS = re.compile(r"\[([^\[\]]*)\]|\(((?:[^()]|\([^()]*\))*)\)")
_UNIT_AT_THE_END = re.compile(r"(.+?)(?:,\s+|\s+(?:in|v|/)\s+|\s+)(\S+)")
_NO_UNIT = ("-", "–", "—", "−", "--", "/", "1")
# Alone in a cell, these are far more often symbols or words.
_RATHER_NO_UNIT = re.compile(r"[a-ln-zA-MO-Z]|min|bar|Mp|kp|tf|bm|let|Pa|pa")
_LONGEST = 200

IsKnown = Callable[[str], bool]


class Symbol(NamedTuple):
    """`name` is as it was written, and `key` the form in which it is compared."""

    name: str  # as a formula is typeset from it: V_Rd_c
    key: str  # the same however the subscript is written: Vrdc


class Reading(NamedTuple):
    """The parts of one text."""

    symbol: Symbol | None = None
    unit: Unit | None = None
    words: str = ""  # in lower case and without accents
    equates: bool = False  # it ends in = or :


@lru_cache(maxsize=8192)
def symbol_of(text: str) -> Symbol:
    """`γc`, `gamma_c`, `gammaC` and `γ_{c}` are one symbol. The first letter keeps its case."""
    text = unicodedata.normalize("NFKC", text).translate(_ALIKE)
    if function := _FUNCTION.fullmatch(text):
        inner = symbol_of(function[2])
        return Symbol(f"{function[1].lower()}_{inner.name}", function[1].lower() + inner.key)
    parts = re.findall(r"[^\W_]+", re.sub(r"(?<=\d)[.,](?=\d)", "", text).replace("'", "_prime"))
    parts = [_SPELT.get(part) or _SPELT.get(part.lower(), part) for part in parts] or ["?"]
    # A short name of a letter, as in `nu`, would start too many other symbols.
    if (head := _SPELT_HEAD.match(parts[0])) and (len(head[0]) > 2 or parts[0][2:].isdigit()):
        letter = LETTERS.get(head[0]) if head[0] in ("Delta", "Phi") else None
        parts[:1] = [letter or _SPELT.get(head[0].lower(), head[0]), parts[0][head.end() :]]
    elif parts[0][1:]:
        parts[:1] = [parts[0][0], parts[0][1:]]
    first = (
        {"Γ": "γ", "Φ": "φ"}.get(parts[0], parts[0]) if not parts[1:2] or parts[0] == "Γ" else ""
    )
    parts = [first or parts[0], *filter(None, parts[1:])]
    return Symbol("_".join(parts), parts[0] + "".join(parts[1:]).casefold())


@lru_cache(maxsize=4096)
def unit_in(text: str) -> Unit | None:
    """The unit, if the text is nothing else."""
    plain = text.strip().rstrip(";,").strip()
    if plain[:1] + plain[-1:] in ("[]", "()"):
        plain = plain[1:-1].strip() or "-"
    if plain in _NO_UNIT:
        return ONE
    try:
        return read_unit(plain.replace("´", "'").replace("’", "'")) if plain else None
    except InputError:
        return None


def unit_in_format(code: str) -> Unit | None:
    """Of a number format such as `0.0 "kN"`. A percentage is stored as a plain number."""
    code = code.partition(";")[0]
    if "%" in re.sub(r'"[^"]*"|\\.', "", code):
        return ONE
    found = re.fullmatch(r'[^"]*[0#?l]((?:"[^"]*"|\\.|\s)+)', code)
    return unit_in(re.sub(r'["\\]', "", found[1])) if found else None


def read_label(text: str, is_known: IsKnown) -> Reading:
    """`is_known` tells by its key whether a standard uses a symbol."""
    text = " ".join(text[:_LONGEST].replace("{", "").replace("}", "").replace("$", "").split())
    equates = text.endswith(("=", ":"))
    text, unit = text.rstrip("=: "), None
    if _is_unit(text):
        return Reading(unit=unit_in(text), equates=equates)
    aside: list[str] = []
    for found in _BRACKETS.finditer(text):
        inner = found[1] if found[1] is not None else found[2]
        if (found[1] is not None or _is_unit(inner)) and unit_in(found[0]):
            unit, text = unit_in(found[0]), text.replace(found[0], " ")
        elif not _FUNCTION.search(text) and (found[1] or text[: found.start()][-1:] in " "):
            aside, text = [*aside, inner], text.replace(found[0], " ")
    text = text.strip().rstrip("=: ")
    last = None if unit else _UNIT_AT_THE_END.fullmatch(text)
    if last and _is_unit(last[2]) and last[2] not in _NO_UNIT:
        text, unit = last[1], unit_in(last[2])
    # What follows an equals sign is the formula, written out for the reader.
    text = re.split(r"\s*[=≤≥]", text)[0].strip()
    if symbol := _as_symbol(text, is_known, is_alone=True):
        return Reading(symbol, unit, folded(" ".join(aside)), equates)
    return Reading(_symbol_among(text, aside, is_known), unit, folded(text), equates)


def _is_unit(text: str) -> bool:
    if not text or _RATHER_NO_UNIT.fullmatch(text) or unit_in(text) is None:
        return False
    # With a subscript or a number, as in d_1, k_n or h2, a letter is a symbol.
    return not re.fullmatch(r"[adghstKJ]\d|[mN][014-9]|[NM][23]|kn|Mn", text)


def _as_symbol(text: str, is_known: IsKnown, *, is_alone: bool) -> Symbol | None:
    if difference := re.fullmatch(r"\(?(\w|eps\w*?_)(\S+) ?[-−–] ?\1([^\s)]+)\)?", text):
        text = f"{difference[1]}_{difference[2]}_{difference[3]}"  # ε_sm − ε_cm
    text = re.sub(r"^([^\W\d_]{1,5})\((\w{1,6})\)$", r"\1_\2", text)  # β(t0)
    joined = re.sub(r",\s+", ",", text).translate(_ALIKE)
    if is_alone and re.fullmatch(r"(\w|[A-Za-z]{2,7}) \w[\w,]{0,6}", joined):
        spaced = symbol_of(joined)  # as in `f ck` and `gamma c`
        return spaced if is_known(spaced.key) or _FUNCTION.fullmatch(joined) else None
    if not _SYMBOL.fullmatch(joined) and not _FUNCTION.fullmatch(joined):
        return None
    symbol = symbol_of(joined)
    is_marked = re.search(r"_|\w,\w|[Α-ω]", joined) or re.fullmatch(r"\w[A-Z][a-z]\w{0,4}", joined)
    is_short = is_alone and (len(joined) <= 3 or re.fullmatch(r"\w{1,3}\d+", joined))
    is_word = joined.isalpha() and len(joined) > 4 and joined[1:].islower() and joined.isascii()
    if is_known(symbol.key) or (is_short and not joined.endswith(".")):
        return symbol
    return symbol if is_marked and not is_word else None


def _symbol_among(text: str, aside: list[str], is_known: IsKnown) -> Symbol | None:
    """After its description, in brackets, or before it."""
    words = text.replace(", ", " ").split()
    ends = [" ".join(words[-2:])] * bool(_FUNCTION.fullmatch(" ".join(words[-2:])))
    # A one-letter word at the start is a preposition or an article, unless a dash sets it off.
    is_set_off = re.match(r"\S+\s*(:|\s[-–—]\s|\.\.\.|…)", text)
    starts = [word for word in words[:1] if is_set_off or len(word) > 2]
    for word in [*ends, *aside, *words[-1:], *starts]:
        if symbol := _as_symbol(word.strip(":,.…"), is_known, is_alone=False):
            return symbol
    return None
