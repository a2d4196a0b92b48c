"""A document as Markdown with LaTeX maths."""

import re
from base64 import b64encode
from collections.abc import Iterable

from ..expression.boxes import Row
from ..expression.breaking import lines
from ..expression.latex import to_latex
from ..language import Language
from . import document as d
from .plots import drawn

_WIDTH = 46  # em
_BAR = 10


def write(document: d.Document) -> bytes:
    """The file's content."""
    body = fragment([*document.opening, *document.body], document.language)
    logo = f"![]({document.logo.address})\n\n" if document.logo else ""
    return f"{logo}# {_text(document.title)}\n\n{body}\n---\n\n{_text(document.footer)}\n".encode()


def fragment(blocks: Iterable[d.Block], _: Language) -> str:
    """Pictures are embedded at the end, so that the text stays readable and one file."""
    found, pictures = [], list[str]()
    for block in blocks:
        if isinstance(block, d.Picture):
            label, caption = f"picture-{len(pictures) + 1}", _text(_.word(block.chart.caption))
            pictures.append(
                f"[{label}]: "
                f"data:image/png;base64,{b64encode(drawn(block.chart, _, 'png')).decode('ascii')}"
            )
            found.append(f"![{caption}][{label}]\n\n*{caption}*")
        elif isinstance(block, d.Image):
            label, caption = f"picture-{len(pictures) + 1}", _text(block.caption).strip()
            pictures.append(f"[{label}]: {block.address}")
            found.append(f"![{caption}][{label}]" + f"\n\n*{caption}*" * bool(caption))
        else:
            found.append(_block(block))
    return "\n\n".join(found + pictures) + "\n"


def _block(block: d.Heading | d.Paragraph | d.Banner | d.Bullets | d.Table | d.Equation) -> str:
    match block:
        case d.Heading(level, content, anchor, aside):
            beside = f"\n\n{_inlines(aside)}" if aside else ""
            return f'<a id="{anchor}"></a>\n\n{"#" * (level + 1)} {_inlines(content)}{beside}'
        case d.Paragraph(content, style):
            return "> " * (style == "warning") + _inlines(content)
        case d.Banner(verdict, content, _):
            return f"> **{_text(verdict)}** {_inlines(content)}"
        case d.Bullets(items):
            return "\n".join(f"- {_inlines(item)}" for item in items)
        case d.Table(header, rows, numeric):
            columns = range(len(rows[0]) if rows else len(header))
            cells = [
                [_inlines(cell) for cell in row] for row in (header or [[] for _ in columns], *rows)
            ]
            cells.insert(1, ["--:" if column in numeric else "---" for column in columns])
            return "\n".join(f"| {' | '.join(row)} |" for row in cells)
        case d.Equation(sides, tag):
            first, *rest = (d.printable(to_latex(line)) for line in lines(sides, _WIDTH))
            body = (
                r"\begin{aligned} &" + r" \\ &\quad ".join([first, *rest]) + r" \end{aligned}"
                if rest
                else first
            )
            return f"$$\n{body}\n$$" + (f"\n\n({_inlines(tag)})" if tag else "")


def _inlines(content: d.Inlines) -> str:
    joined = "".join(map(_inline, content)).strip()
    # What would start a list, a rule or a heading's underline.
    return re.sub(r"^(\d*)([-+=.)])(?=\s|[-=]|$)", r"\1\\\2", joined)


def _inline(inline: d.Inline) -> str:
    match inline:
        case str():
            return _text(inline)
        case d.Math(box):
            return f"${to_latex(Row((box,))).strip()}$"
        case d.Strong(text) | d.Badge(text):
            return f"**{_text(text)}**"
        case d.Link(label, anchor):
            return f"[{_inline(label)}](#{anchor})"
        case d.Bar():
            return inline.in_letters(_BAR)


def _text(text: str) -> str:
    """Entities, since not every reader of Markdown knows every backslash escape."""
    escaped = re.sub(
        r"[\\`*\[\]{}#!]|(?<![^\W_])_|_(?![^\W_])",
        r"\\\g<0>",
        d.printable(text).replace("&", "&amp;"),
    )
    escaped = re.sub(r"[<>|$~@]|:(?=//)|(?<=www)\.", lambda found: f"&#{ord(found[0])};", escaped)
    return re.sub(r"\s*\n\s*", " ", escaped)
