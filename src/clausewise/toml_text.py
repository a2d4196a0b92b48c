"""TOML as engineers type it."""

import re
import tomllib
from decimal import Decimal
from typing import Any

from .errors import InputError, quoted

MAX_CHARACTERS = 20_000_000
MAX_NESTING = 50

_TOKEN = re.compile(
    r'''(?P<text>"""(?:[^\\]|\\.)*?"{3,5}|\'\'\'.*?\'{3,5}|"(?:[^"\\\n]|\\.)*"?|'[^'\n]*'?|\#[^\n]*)'''
    r"|(?P<word>[\w-]+)(?P<as_key>(?=[^\S\n]*[=.\]]))?|[^\S\n\t ]",
    re.DOTALL,
)
_PAIR = r"[+-]?\d+(?:,\d+)?"
_SPACED_PAIRS = re.compile(rf"\[\s*(?=[^\]]*\d,\d){_PAIR}(?:,\s+{_PAIR})+,?\s*\]")
_TIGHT_LIST = re.compile(r"\[[\s\d,+-]*?\d,\d[\s\d,+-]*\]")


def read_toml(text: str) -> dict[str, Any]:
    """Keys may hold any letters. A bare number after `claimed` keeps its digits, as a Decimal."""
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"the file is longer than {MAX_CHARACTERS} characters; split it")
    bare = _TOKEN.sub(
        lambda token: "_" + "\n" * token[0].count("\n") if token["text"] else token[0], text
    )
    if re.search(rf"(?:\.[ \t]*[\w-]+[ \t]*){{{MAX_NESTING}}}", bare):
        raise InputError(f"a key nests over {MAX_NESTING} deep; simplify it")
    try:
        document: dict[str, Any] = with_floats(
            tomllib.loads(_TOKEN.sub(_repaired, text), parse_float=Decimal)
        )
    except tomllib.TOMLDecodeError as error:
        place = re.search(r"at line (\d+)", str(error))
        line = ": " + quoted(text.split("\n")[int(place[1]) - 1].strip()) if place else ""
        raise InputError(
            f"not valid TOML: {error}{line}. Write each key once, and put text, units and decimal "
            'commas in straight quotes: f_ck = "35 MPa". In a path, write / for \\'
        ) from None
    except (RecursionError, ValueError, ArithmeticError):
        raise InputError(
            "the file nests too deeply, or holds an endless number; simplify it"
        ) from None
    _refuse_decimal_commas(bare, declared=document.get("decimal") == ",")
    return document


def _repaired(token: re.Match[str]) -> str:
    if token["text"]:
        return token[0]
    if not token["word"]:
        return " "
    is_name = token["as_key"] is not None and not token[0].isascii() and token[0][0].isalpha()
    return f'"{token[0]}"' if is_name else token[0]


def with_floats(found: Any, key: str = "", depth: int = 0) -> Any:
    """The content with its decimals as floats, except where their written digits count."""
    if depth > MAX_NESTING:
        raise RecursionError
    if isinstance(found, dict):
        return {name: with_floats(value, name, depth + 1) for name, value in found.items()}
    if isinstance(found, list):
        return [with_floats(value, key, depth + 1) for value in found]
    keeps_digits = key == "claimed" and depth >= 3
    return float(found) if isinstance(found, Decimal) and not keeps_digits else found


def _refuse_decimal_commas(bare: str, *, declared: bool) -> None:
    """To TOML, `[39,4, 41,2]` is four numbers."""
    if found := (_TIGHT_LIST if declared else _SPACED_PAIRS).search(bare):
        line = bare.count("\n", 0, found.start()) + 1
        raise InputError(
            f"line {line}: in {quoted(found[0])} a comma could be a decimal mark; put such numbers "
            'in quotes, as in ["39,4", "41,2"], or a space after every comma between two numbers'
        )
