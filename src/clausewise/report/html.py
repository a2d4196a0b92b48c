"""A document as one HTML file that needs no network and runs no script."""

from base64 import b64encode
from collections.abc import Iterable
from html import escape as escape_html
from importlib import resources

from ..expression.breaking import pieces
from ..expression.mathml import to_mathml
from ..language import Language
from ..results.estimates import Chart
from . import document as d
from .plots import drawn

_WIDEST_PIECE = 34  # em
_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:"


def write(document: d.Document) -> bytes:
    """The file's content."""
    title = escape(document.title)
    logo = f'<img class="logo" src="{document.logo.address}" alt="">' if document.logo else ""
    page = [
        "<!DOCTYPE html>",
        f'<html lang="{document.language.code}">',
        '<head><meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">',
        f"<title>{title}</title><style>{_style()}</style></head>",
        f'<body><main class="clausewise">{logo}<h1>{title}</h1>',
        *_blocks(document.opening, document.language),
        _contents(document),
        *_blocks(document.body, document.language),
        f"<footer>{escape(document.footer)}</footer></main></body></html>\n",
    ]
    return "\n".join(page).encode("utf-8", "replace")


def _contents(document: d.Document) -> str:
    entries = "".join(
        f'<li class="level-{one.level}"><a href="#{one.anchor}">{_inlines(one.content)}</a></li>'
        for one in document.contents
    )
    return entries and f"<nav><h2>{document.language('Contents')}</h2><ul>{entries}</ul></nav>"


def fragment(blocks: Iterable[d.Block], _: Language) -> str:
    """For a notebook."""
    return f'<style>{_style()}</style><div class="clausewise">{"".join(_blocks(blocks, _))}</div>'


def _style() -> str:
    return resources.files(__package__).joinpath("report.css").read_text(encoding="utf-8")


def escape(text: str) -> str:
    """Text that stays text in HTML."""
    return escape_html(d.printable(text))


def _blocks(blocks: Iterable[d.Block], _: Language) -> list[str]:
    found, in_step = [], False
    for block in blocks:
        if isinstance(block, d.Heading):
            found += ["</section>"] * in_step
            in_step = block.level == 3
            found += ["<section>"] * in_step
        found.append(_block(block, _))
    return found + ["</section>"] * in_step


def _block(block: d.Block, _: Language) -> str:
    match block:
        case d.Heading(level, content, anchor, aside):
            tag, beside = (
                f"h{level + 1}",
                f'<span class="aside">{_inlines(aside)}</span>' if aside else "",
            )
            return f'<{tag} id="{anchor}"><span>{_inlines(content)}</span>{beside}</{tag}>'
        case d.Paragraph(content, style):
            return f'<p class="{style}">{_inlines(content)}</p>'
        case d.Banner(verdict, content, tone):
            inner = f"<b>{escape(verdict)}</b><span>{_inlines(content)}</span>"
            return f'<div class="banner {tone}">{inner}</div>'
        case d.Bullets(items):
            return "<ul>" + "".join(f"<li>{_inlines(item)}</li>" for item in items) + "</ul>"
        case d.Image(caption=caption):
            image = f'<img class="own" src="{block.address}" alt="{escape(caption)}">'
            return f"<figure>{image}<figcaption>{escape(caption)}</figcaption></figure>"
        case d.Table():
            return _table(block)
        case d.Equation(sides, tag):
            parts = [
                "<span>"
                + "".join(
                    to_mathml(piece, continues=bool(number or place))
                    for place, piece in enumerate(pieces(side, _WIDEST_PIECE, eager=True))
                )
                + "</span>"
                for number, side in enumerate(sides)
            ]
            label = f'<span class="tag">{_inlines(tag)}</span>' if tag else ""
            return f'<div class="equation">{parts[0]}<div>{"".join(parts[1:])}{label}</div></div>'
        case d.Picture(chart):
            source = (
                f"data:image/svg+xml;base64,{b64encode(drawn(chart, _, 'svg')).decode('ascii')}"
            )
            text = escape(_.word(chart.caption))
            start = "<figure>" if isinstance(chart, Chart) else '<figure class="drawing">'
            image = f'<img src="{source}" alt="{text}">'
            return f"{start}{image}<figcaption>{text}</figcaption></figure>"


def _table(table: d.Table) -> str:
    def cells(tag: str, row: Iterable[d.Inlines]) -> str:
        kinds = (
            (' class="number"' if column in table.numeric else "", cell)
            for column, cell in enumerate(row)
        )
        return (
            "<tr>"
            + "".join(f"<{tag}{kind}>{_inlines(cell)}</{tag}>" for kind, cell in kinds)
            + "</tr>"
        )

    head = f"<thead>{cells('th', table.header)}</thead>" if table.header else ""
    style = "small" if table.small else "ruled" if table.header else "facts"
    style += " to-sign" * table.to_sign
    body = "\n".join(cells("td", row) for row in table.rows)
    return f'<div class="table"><table class="{style}">{head}<tbody>{body}</tbody></table></div>'


def _inlines(content: d.Inlines) -> str:
    return "".join(map(_inline, content))


def _inline(inline: d.Inline) -> str:
    match inline:
        case str():
            return escape(inline).replace("\n", "<br>")
        case d.Math(box):
            parts = enumerate(pieces(box, _WIDEST_PIECE / 2))
            return "".join(to_mathml(piece, continues=bool(place)) for place, piece in parts)
        case d.Strong(text):
            return f"<b>{escape(text)}</b>"
        case d.Link(label, anchor):
            return f'<a href="#{anchor}">{_inline(label)}</a>'
        case d.Badge(text, tone):
            return f'<span class="badge {tone}">{escape(text)}</span>'
        case d.Bar(_, tone):
            return f'<span class="bar {tone}"><span style="width:{inline.share:.1%}"></span></span>'
