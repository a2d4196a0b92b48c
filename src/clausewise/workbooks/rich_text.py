"""Text as it looks: a subscript, a superscript, and the Symbol font that shows g as γ."""

from collections.abc import Iterable
from typing import NamedTuple

_LATIN = "abcdefghijklmnopqrstuwxyzDFGLPQSWYX"
_GREEK = "αβχδεφγηιφκλμνοπθρστυωξψζΔΦΓΛΠΘΣΩΨΞ"
_SYMBOL_FONT = str.maketrans(_LATIN, _GREEK) | {
    0xF000 + ord(latin): greek for latin, greek in zip(_LATIN, _GREEK, strict=True)
}


class Font(NamedTuple):
    """`script` is _ for a subscript and ^ for a superscript."""

    is_symbol: bool = False
    script: str = ""  # "_" for a subscript, and "^" for a superscript


PLAIN = Font()


def is_symbol_font(name: str) -> bool:
    """Whether the font shows Latin letters as Greek ones."""
    return name.strip("'\" ").rstrip("0123456789").casefold() in ("symbol", "greekc", "greeks")


def as_shown(runs: Iterable[tuple[str, Font]]) -> str:
    """The runs as one text, with Greek letters, and marks before subscripts and superscripts."""
    shown, script = "", ""
    for text, font in runs:
        if font.script not in ("", script) and text.strip() and shown.strip():
            shown, text = shown.rstrip() + font.script, text.lstrip()
        shown += text.translate(_SYMBOL_FONT) if font.is_symbol else text
        script = font.script
    return shown
