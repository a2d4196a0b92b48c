"""Boxes as Typst maths. Every text goes in as a string, so none of it is ever markup."""

from . import boxes
from .boxes import Box

_SIGNS = {"·": "⋅", "\u2061": "", "/": r"\/", ";": r"\;", "<": r"\<", ">": r"\>"}


def string(text: str) -> str:
    """A Typst string. A letter that cannot be printed is spelt as its number."""

    def spelt(letter: str) -> str:
        if letter in '"\\\n\t\u00a0\u200b\u202f':
            return f"\\u{{{ord(letter):x}}}"
        return (
            letter if letter.isprintable() else " " if letter.isspace() else f"U+{ord(letter):04X}"
        )

    return f'"{"".join(map(spelt, text))}"'


def to_typst(box: Box) -> str:
    """The formula's source, without the dollar signs round it."""
    match box:
        case boxes.Letters("′"):
            return 'attach("", tr: ′)'
        case boxes.Letters(text, True) if text.isalpha():
            return f"italic({text})"
        case boxes.Letters(text):
            return f"upright({text if len(text) == 1 and text.isalpha() else string(text)})"
        # As a string, a decimal comma separates no arguments and gets no space after it.
        case boxes.Digits(text) | boxes.Words(text):
            return f"upright({string(text)})"
        case boxes.Operator(text):
            return f" {_SIGNS.get(text, text)} " if text != "\u2061" else ""
        case boxes.Bracket(text):
            return f"\\{text}"
        case boxes.UnitText(text):
            return f"#h(0.2em);upright({string(text)})"
        case boxes.Row(items):
            return "".join(map(to_typst, items))
        case boxes.Fraction(above, below):
            return f"frac({to_typst(above)}, {to_typst(below)})"
        case boxes.Subscript(base, script):
            return f"attach({to_typst(base)}, br: {to_typst(script)})"
        case boxes.Superscript(base, script):
            return f"attach({to_typst(base)}, tr: {to_typst(script)})"
        case boxes.Root(body):
            return f"sqrt({to_typst(body)})"
        case boxes.Fenced(body, opening, closing):
            return f"lr(\\{opening}{to_typst(body)}\\{closing})"
        case boxes.Cases(rows):
            cases = (f"{to_typst(value)} & quad {to_typst(when)}" for value, when in rows)
            return f"cases({', '.join(cases)})"
