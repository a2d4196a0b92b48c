"""Boxes as Office Math, which Word can edit."""

from html import escape

from . import boxes
from .boxes import Box

NAMESPACE = "http://schemas.openxmlformats.org/officeDocument/2006/math"


def to_omml(box: Box) -> str:
    """The XML of one equation, for a Word paragraph."""
    return f'<m:oMath xmlns:m="{NAMESPACE}">{_element(box)}</m:oMath>'


def _element(box: Box) -> str:
    match box:
        case boxes.Letters(text, italic):
            return _run(text, "" if italic else "<m:nor/>")
        case boxes.Operator("\u2061"):
            return ""
        case boxes.Operator(";"):
            return _run("; ", "<m:nor/>")
        case boxes.Operator(text):
            return _run(text.replace("·", "⋅"))
        # As normal text, a decimal comma gets no space after it.
        case boxes.Digits(text):
            return _run(text, "<m:nor/>" if "," in text else "")
        case boxes.Words(text) | boxes.Bracket(text):
            return _run(text, "<m:nor/>")
        case boxes.UnitText(text):
            return _run(f"\u00a0{text}", "<m:nor/>")
        case boxes.Row(items):
            return "".join(map(_element, items))
        case boxes.Fraction(above, below):
            return f"<m:f>{_wrap('num', above)}{_wrap('den', below)}</m:f>"
        case boxes.Subscript(base, script):
            return f"<m:sSub>{_wrap('e', base)}{_wrap('sub', script)}</m:sSub>"
        case boxes.Superscript(base, script):
            return f"<m:sSup>{_wrap('e', base)}{_wrap('sup', script)}</m:sSup>"
        case boxes.Root(body):
            square = '<m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/>'
            return f"<m:rad>{square}{_wrap('e', body)}</m:rad>"
        case boxes.Fenced(body, opening, closing):
            return _fenced(_element(body), opening, closing)
        case boxes.Cases(rows):
            cells = "".join(
                f"<m:mr>{_wrap('e', value)}{_wrap('e', when)}</m:mr>" for value, when in rows
            )
            return _fenced(f"<m:m>{cells}</m:m>", "{", "")


def _run(text: str, properties: str = "") -> str:
    style = f"<m:rPr>{properties}</m:rPr>" if properties else ""
    return f'<m:r>{style}<m:t xml:space="preserve">{escape(text, quote=False)}</m:t></m:r>'


def _wrap(tag: str, box: Box) -> str:
    return f"<m:{tag}>{_element(box)}</m:{tag}>"


def _fenced(inner: str, opening: str, closing: str) -> str:
    marks = f'<m:dPr><m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/></m:dPr>'
    return f"<m:d>{marks}<m:e>{inner}</m:e></m:d>"
