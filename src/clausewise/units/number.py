"""A number, read strictly from the text that an engineer types."""

import re
from decimal import Decimal
from typing import Literal

from ..errors import InputError, quoted

DecimalMark = Literal[",", "."]

_SIGNS = str.maketrans("−–‐‑‒﹣－", "-------")
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SPACERS = " \u00a0\u2007\u2009\u202f'’"
_NUMBER = re.compile(
    rf"\s*(?P<sign>[+-]?)\s*(?P<digits>[.,]?[0-9]+(?:(?:[.,]|[{_SPACERS}](?!1\s*/))[0-9]+)*)"
    r"(?:[eE](?P<e>[+-]?[0-9]+)"
    r"|\s*[×x*·⋅∙]\s*10(?:(?:\^|\*\*)(?P<power>[+-]?[0-9]+)|(?P<raised>[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+)))?"
)
_GROUPED = re.compile(rf"[1-9][0-9]{{0,2}}([.,{_SPACERS}])[0-9]{{3}}(?:\1[0-9]{{3}})*")
_MAX_LENGTH = 200
_MAX_EXPONENT = 200


def starts_with_number(text: str) -> bool:
    """Whether a text is meant as a quantity, and not as a name or a word."""
    return _NUMBER.match(text[:_MAX_LENGTH].translate(_SIGNS)) is not None


def split_number(text: str, decimal: DecimalMark | None = None) -> tuple[Decimal, str]:
    """The number that `text` starts with, with the digits as written, and the rest."""
    match = _NUMBER.match(text.translate(_SIGNS)) if len(text) <= _MAX_LENGTH else None
    if not match:
        raise InputError(f'cannot read {quoted(text)}; write a number and its unit, like "35 MPa"')
    exponent = int(
        match["e"] or match["power"] or (match["raised"] or "0").translate(_SUPERSCRIPTS)
    )
    if abs(exponent) > _MAX_EXPONENT:
        raise InputError(f"the exponent of {quoted(text)} is too large; check the number")
    digits = _plain_digits(match["digits"], decimal)
    number = Decimal(f"{match['sign']}{digits}e{exponent}")
    if number.adjusted() > _MAX_EXPONENT:
        raise InputError(f"{quoted(text)} is too large; check the number")
    return number, text[match.end() :].strip()


def _plain_digits(digits: str, decimal: DecimalMark | None) -> str:
    marks = re.findall("[.,]", digits)
    mark = marks[-1] if marks and marks.count(marks[-1]) == 1 else None
    if mark and _GROUPED.fullmatch(digits):
        mark = _settle(digits, mark, decimal)
    whole, fraction = digits.split(mark) if mark else (digits, "")
    grouped = _GROUPED.fullmatch(whole)
    fraction_is_plain = re.fullmatch(rf"(?:[0-9]{{3}}[{_SPACERS}])*[0-9]*", fraction)
    if not (grouped or whole.isdigit() or not whole) or not fraction_is_plain:
        raise InputError(
            f"cannot read the number {quoted(digits)}; write one number, "
            "with thousands in groups of three or not set apart at all"
        )
    if decimal and ((grouped and grouped[1] == decimal) or (mark == "," and decimal == ".")):
        raise InputError(
            f'{quoted(digits)} contradicts decimal = "{decimal}"; write it with that decimal mark'
        )
    return re.sub("[^0-9]", "", whole) + "." + re.sub("[^0-9]", "", fraction)


def _settle(digits: str, mark: str, decimal: DecimalMark | None) -> str | None:
    """The decimal mark of `1,395` or `1.395`, which could as well set thousands apart."""
    if mark == (decimal or "."):
        return mark
    if decimal == ".":
        return None
    whole, fraction = digits.split(mark)
    if decimal is None:
        raise InputError(
            f"{digits!r} could be {whole}{fraction} or {whole}.{fraction}; write one of those, "
            'or state decimal = "," or decimal = "."'
        )
    raise InputError(
        f'under decimal = "," {digits!r} could be {whole}{fraction} or {whole},{fraction}; '
        "write one of those"
    )
