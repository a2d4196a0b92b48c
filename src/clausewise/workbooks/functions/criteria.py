"""What a look-up or a conditional sum takes for a match: `5`, `"C30*"` or `">=2"`."""

import operator
import re
from collections.abc import Callable
from fnmatch import translate

from ..values import CellError, Value, compare, number_in

Test = Callable[[Value], bool]
_SIGNS = {"<=": operator.le, ">=": operator.ge, "<": operator.lt, ">": operator.gt}


def pattern_of(text: str) -> re.Pattern[str]:
    """`*` and `?` are wildcards, unless `~` stands before them."""
    plain = re.sub(r"~([*?~])|(\[)", lambda found: f"[{found[1] or found[2]}]", text)
    return re.compile(translate(plain), re.IGNORECASE)


def equal_to(wanted: Value, *, wildcards: bool = True) -> Test:
    """The test of an exact look-up."""
    if type(wanted) is CellError:
        raise CellError(wanted.code)
    if type(wanted) is str and wildcards and re.search("[*?~]", wanted):
        pattern = pattern_of(wanted)
        return lambda value: type(value) is str and bool(pattern.match(value))
    if type(wanted) is str:
        folded = wanted.casefold()
        return lambda value: type(value) is str and value.casefold() == folded
    return lambda value: type(value) is type(wanted) and value == wanted and value is not None


def criterion(given: Value) -> Test:
    """The test of SUMIF and its relatives, which may start with a comparison."""
    sign, wanted = "", 0.0 if given is None else given
    if type(given) is str and (found := re.fullmatch(r"(<=|>=|<>|<|>|=|)(.*)", given, re.DOTALL)):
        sign, number = found[1], number_in(found[2])
        wanted = {"TRUE": True, "FALSE": False}.get(found[2].upper(), found[2])
        wanted = wanted if number is None else number
    if sign in _SIGNS:
        return lambda value: type(value) is type(wanted) and _SIGNS[sign](compare(value, wanted), 0)
    equals = equal_to(wanted)
    if sign == "<>":
        return lambda value: value is not None if wanted == "" else not equals(value)
    if wanted == "":
        return lambda value: value is None or (value == "" and not sign)
    if type(wanted) is float:
        return lambda value: equals(number_in(value) if type(value) is str else value)
    return equals
