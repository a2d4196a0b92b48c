"""The terminal. Users' text is never read as markup or as control codes."""

import re
import sys

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

_PIPE_WIDTH = 200
STYLES = {
    "pass": "green",
    "fail": "bold red",
    **dict.fromkeys(("out_of_scope", "not_checked", "incomplete", "bad_input"), "yellow"),
}


def console() -> Console:
    """One that reads no markup, and has a fixed width in a pipe."""
    return Console(
        markup=False,
        emoji=False,
        highlight=False,
        width=None if sys.stdout.isatty() else _PIPE_WIDTH,
    )


def text(words: object, style: str = "") -> Text:
    """Plain text, with a space in place of each control code."""
    return Text(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", str(words)), style)


def table(*headings: str, right: tuple[str, ...] = ()) -> Table:
    """An empty table. The columns named in `right` are aligned to the right."""
    made = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False, collapse_padding=True)
    for heading in headings:
        made.add_column(
            text(heading), justify="right" if heading in right else "left", overflow="fold"
        )
    return made
