"""A unit, read strictly from the text that an engineer types."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache

from attrs import field, frozen

from ..errors import InputError, offer, quoted
from .dimension import NUMBER, Dimension, Exponent
from .symbols import AMBIGUOUS, CASE_MATTERS, JOINED, PRINTED, SPELLINGS, SYMBOLS, Terms

Term = tuple[str, Exponent]

_MAX_LENGTH = 120
_MAX_POWER = 12
_SINGULAR = {"days": "day", "weeks": "week", "months": "month", "years": "year"}
_BY_CASE = {text.casefold(): terms for text, terms in SPELLINGS.items() if text not in CASE_MATTERS}
_SUPERSCRIPT = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_POWER = r"(?:\s*(?:\^|\*\*)\s*(?:\(([+-]?\d+(?:/[1-9]\d*)?)\)|([+-]?\d+))|(-?\d+))?"
_FACTOR = re.compile(rf"(%|‰|°C?|[^\W\d]+'?|\([^()]*\)){_POWER}")
_JOINT = re.compile(r"\s*([*·⋅∙•×./-])\s*|\s+")


@frozen(cache_hash=True)
class Unit:
    """A product of symbols. `size` is its exact value in N, mm and s, and `factor` the float."""

    terms: tuple[Term, ...]
    size: Fraction = field(eq=False)
    factor: float = field(eq=False)  # a magnitude in this unit, times factor, is in N, mm and s
    dimension: Dimension = field(eq=False)
    text: str = field(eq=False)  # ASCII, and read back as the same unit

    @property
    def printed(self) -> str:
        """The unit as it stands in a report: kN/m²."""
        return _spell(self.terms, typeset=True)


def unit_of(terms: Iterable[Term]) -> Unit:
    """The unit that is the product of these powers of symbols."""
    ordered = tuple(sorted((term for term in terms if term[1]), key=lambda term: term[1] < 0))
    size, dimension = Fraction(1), NUMBER
    for text, exponent in ordered:
        size *= Fraction(SYMBOLS[text].size ** exponent)
        dimension = dimension.times(SYMBOLS[text].dimension.power(exponent))
    return Unit(ordered, size, float(size), dimension, _spell(ordered, typeset=False))


def _spell(terms: tuple[Term, ...], *, typeset: bool) -> str:
    def power(exponent: Exponent) -> str:
        if exponent.denominator != 1:
            return f"^({exponent})"
        digits = "" if exponent == 1 else str(exponent)
        return digits.translate(_SUPERSCRIPT) if typeset else digits

    def product(factors: list[Term]) -> str:
        names = [(PRINTED.get(name, name) if typeset else name) + power(n) for name, n in factors]
        joined = len(factors) == 2 and names[0] + factors[1][0] in JOINED
        return ("" if joined else "·" if typeset else "*").join(names)

    above = product([term for term in terms if term[1] > 0])
    below = [(_SINGULAR.get(name, name), -n) for name, n in terms if n < 0]
    if not below:
        return above
    divisor = product(below)
    return f"{above or 1}/{divisor}" if len(below) == 1 else f"{above or 1}/({divisor})"


ONE = unit_of(())


@lru_cache(maxsize=1024)
def read_unit(text: str) -> Unit:
    """Read `kNm`, `kN·m`, `N/mm²` or `mm2/m`. An empty text, `-` and `1` are a plain number."""
    # NFKC turns superscripts into digits, and odd spaces into plain ones.
    plain = unicodedata.normalize("NFKC", text).replace("−", "-").replace("–", "-").strip()
    if plain in ("", "-", "1"):
        return ONE
    if len(plain) > _MAX_LENGTH:
        raise _unreadable(text)
    terms = _read_product(plain, text)
    if sum(abs(float(exponent)) for _, exponent in terms) > 2 * _MAX_POWER:
        raise _unreadable(text)
    return unit_of(terms)


def _read_product(plain: str, typed: str) -> list[Term]:
    terms: list[Term] = []
    reciprocal = re.match(r"1?\s*/\s*", plain)
    position, sign = (reciprocal.end(), -1) if reciprocal else (0, 1)
    while factor := _FACTOR.match(plain, position):
        exponent = Fraction(factor[2] or factor[3] or factor[4] or 1)
        if not 0 < abs(exponent) <= _MAX_POWER:
            break
        word = factor[1]
        inner = list(_read_product(word[1:-1].strip(), typed) if word[0] == "(" else _terms(word))
        # kNm2 is kN·m² and kNm-2 is kN/m², but (kNm)2 and psf2 square the whole.
        first = len(inner) - 1 if word.casefold() in _JOINED_BY_CASE else 0
        for index, (name, own) in enumerate(inner):
            power = sign * own * (exponent if index >= first else 1)
            terms.append((name, int(power) if power.denominator == 1 else power))
        if factor.end() == len(plain):
            return terms
        joint = _JOINT.match(plain, factor.end())
        if not joint:
            break
        if sign < 0 and joint[1] != "/":
            raise InputError(
                f"the unit {quoted(typed)} is ambiguous after its slash; "
                "bracket the divisor, as in kN/(m*m), or put all factors before the slash"
            )
        position, sign = joint.end(), -1 if joint[1] == "/" else 1
    raise _unreadable(typed)


_JOINED_BY_CASE = frozenset(text.casefold() for text in JOINED)


def _terms(word: str) -> Terms:
    if word in SPELLINGS:
        return SPELLINGS[word]
    if word == "mPa":
        raise InputError("the unit 'mPa' is a millipascal; write MPa if megapascals are meant")
    folded = word.casefold()
    if folded in AMBIGUOUS:
        raise InputError(f"the unit {word!r} is ambiguous; {AMBIGUOUS[folded]}")
    if folded in _BY_CASE:
        return _BY_CASE[folded]
    cure = offer(word, [*SYMBOLS, *JOINED]) or " Write a unit such as kN, kNm, MPa, mm2 or kN/m3."
    raise InputError(f"unknown unit {quoted(word)}.{cure}")


def _unreadable(text: str) -> InputError:
    return InputError(f"cannot read the unit {quoted(text)}; write it like kN, kNm, N/mm2 or kN/m3")
