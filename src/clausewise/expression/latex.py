"""Boxes as LaTeX, in the subset that KaTeX, MathJax and pandoc share."""

import re

from . import boxes
from .boxes import Box
from .greek import LETTERS

# The capitals that look like Latin ones have no command.
_COMMANDS = {
    letter: rf"\{name} " for name, letter in LETTERS.items() if letter not in "ΑΒΕΖΗΙΚΜΝΟοΡΤΧ"
}
_SIGNS = {
    "−": "-",
    "·": r"\cdot ",
    "×": r"\times ",
    "≤": r"\le ",
    "≥": r"\ge ",
    "≠": r"\ne ",
    "<": r"\lt ",
    ">": r"\gt ",
    "\u2061": "",
    ";": r";\ ",
}
_FENCES = {"|": r"\vert ", "⌊": r"\lfloor ", "⌋": r"\rfloor "}
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def to_latex(box: Box) -> str:
    """The formula's source, without the dollar signs round it."""
    match box:
        case boxes.Letters("′"):
            return r"{}^\prime "
        case boxes.Letters(text, italic):
            letters = "".join(
                _COMMANDS.get(c) or (c if c.isascii() and (c.isalnum() or c == ",") else _text(c))
                for c in text
            )
            return letters if italic else rf"\mathrm{{{letters}}}"
        case boxes.Digits(text):
            return text.replace(",", "{,}")
        case boxes.Operator(text):
            return _SIGNS.get(text, text)
        case boxes.Bracket(text):
            return _FENCES.get(text, text)
        case boxes.UnitText(text):
            parts = re.split("([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+|·)", text)
            return r"\ " + "".join(
                r"{\cdot}"
                if p == "·"
                else f"^{{{p.translate(_SUPERSCRIPTS)}}}"
                if i % 2
                else _text(p)
                for i, p in enumerate(parts)
                if p
            )
        case boxes.Words(text):
            return _text(text)
        case boxes.Row(items):
            return "".join(map(to_latex, items))
        case boxes.Fraction(above, below):
            return rf"\frac{{{to_latex(above)}}}{{{to_latex(below)}}}"
        case boxes.Subscript(base, script):
            return f"{{{to_latex(base)}}}_{{{to_latex(script)}}}"
        case boxes.Superscript(base, script):
            return f"{{{to_latex(base)}}}^{{{to_latex(script)}}}"
        case boxes.Root(body):
            return rf"\sqrt{{{to_latex(body)}}}"
        case boxes.Fenced(body, opening, closing):
            left, right = (_FENCES.get(mark, mark) for mark in (opening, closing))
            return rf"\left{left}{to_latex(body)}\right{right}"
        case boxes.Cases(rows):
            lines = r" \\ ".join(f"{to_latex(value)} & {to_latex(when)}" for value, when in rows)
            return rf"\begin{{cases}}{lines}\end{{cases}}"


def _text(text: str) -> str:
    """What could end the maths, or start markup in the page round it, becomes a space."""
    safe = re.sub(r"[\\$^~|<>*`\[\]{}\s]", " ", text)
    return r"\text{" + re.sub("([%#&_])", r"\\\1", safe) + "}"
