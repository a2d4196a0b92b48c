"""Charts drawn with matplotlib, to the same bytes each time."""

import io
import re
import threading
import warnings
from collections.abc import Iterable
from importlib.util import find_spec
from itertools import cycle
from typing import Any

import numpy as np

from ..clause.drawings.records import SHEET_WIDTH, Drawing
from ..expression.boxes import Letters, Subscript, Words, flat
from ..language import Language
from ..results.estimates import Chart, Curve
from ..units.unit import read_unit
from .document import Math, printable
from .words import prose

_COLOURS = ("#1d4f91", "#b3261e", "#17662f", "#b07000", "#6a3d9a", "#49515b")
_DASHES = ("--", "-.", ":", (0, (6, 2)), (0, (1, 1)))
# Curves differ in their lines too, for a print in black and white.
_LINES = ("-", (0, (5, 1.5)), (0, (1, 1.2)), "-.", (0, (5, 1.5, 1, 1.5, 1, 1.5)))
_DOWN, _UP = "\ue000", "\ue001"  # round a subscript
_SUBSCRIPT = re.compile(f"{_DOWN}[0-9A-Za-zÀ-žΑ-ωА-я, ]+{_UP}")  # in letters that the font has
_STYLE: Any = {
    "font.size": 9,
    "svg.hashsalt": "clausewise",
    "text.parse_math": False,
    "axes.spines.top": False,
    "axes.spines.right": False,
}
_ONE_AT_A_TIME = threading.Lock()  # matplotlib's settings are global


def can_plot() -> bool:
    """Whether matplotlib is installed."""
    return find_spec("matplotlib") is not None


def width_of(chart: Chart | Drawing) -> float:
    """On the page, in mm."""
    return SHEET_WIDTH if isinstance(chart, Drawing) else 125


def drawn(chart: Chart | Drawing, _: Language, file_format: str) -> bytes:
    """The picture as a file of the format, such as svg or png."""
    import matplotlib.style

    with (
        _ONE_AT_A_TIME,
        matplotlib.style.context(["default", _STYLE]),
        warnings.catch_warnings(action="ignore"),
    ):
        if isinstance(chart, Drawing):
            from .drawings import rendered

            return rendered(chart, _, file_format)
        from matplotlib.figure import Figure

        bars = [curve for curve in chart.curves if curve.style == "bar"]
        figure = Figure(
            figsize=(5.6, 0.7 + 0.24 * len(bars) if bars else 2.7), layout="constrained"
        )
        axes = figure.subplots()
        if bars:
            _bars(axes, bars)
        else:
            _curves(axes, chart, _)
        _set(axes.set_xlabel(_label(chart.x_label, chart.x_unit, _)))
        for axis in (axes.xaxis, axes.yaxis)[chart.log_x : 1 if bars else 2]:
            axis.set_major_formatter(lambda value, position: _.number(f"{value:.6g}"))
        metadata = {"Date": None, "Creator": None} if file_format == "svg" else {"Software": None}
        figure.savefig(saved := io.BytesIO(), format=file_format, dpi=170, metadata=metadata)
    return saved.getvalue()


def lettered(content: Iterable[str | Math]) -> str:
    """A label as one text, with its subscripts marked."""
    texts = []
    for item in (i for one in content for i in ([one] if isinstance(one, str) else flat(one.box))):
        match item:
            case str(text) | Letters(text) | Words(text):
                texts.append(text)
            case Subscript(Letters(base), Letters(script)):
                texts.append(f"{base}{_DOWN}{script}{_UP}")
    return "".join(texts)


def _typeset(label: str) -> tuple[str, bool]:
    """The text, and whether it has maths. Only a subscript that we have marked is read as such."""
    words = printable(label if _DOWN in label else lettered(prose(label)))
    maths, count = _SUBSCRIPT.subn(_lowered, words)
    is_maths = bool(count) and not re.search(r"[$\\]", words)
    return (maths if is_maths else words).replace(_DOWN, "_").replace(_UP, ""), is_maths


def _set(text: Any) -> None:
    words, is_maths = _typeset(text.get_text())
    text.set(text=words, parse_math=is_maths)


def _lowered(found: re.Match[str]) -> str:
    script = found[0][1:-1].replace(",", "{,}").replace(" ", "\\ ")
    return f"$_{{\\mathregular{{{script}}}}}$"


def _label(name: str, unit: str, _: Language) -> str:
    return f"{name} [{_.unit_words(read_unit(unit).printed)}]" if unit else name


def _bars(axes: Any, bars: list[Curve]) -> None:
    values = [curve.x[0] or 0.0 for curve in bars]
    labels = [_typeset(curve.label[:36]) for curve in bars]
    axes.barh(
        range(len(bars)),
        values,
        0.6,
        color=[_COLOURS[value < 0] for value in values],
        tick_label=[words for words, _ in labels],
    )
    for tick, (_, is_maths) in zip(axes.get_yticklabels(), labels, strict=True):
        tick.set_parse_math(is_maths)
    axes.axvline(0, color="black", linewidth=0.8)
    axes.set_xlim(-1, 1)
    axes.invert_yaxis()


def _curves(axes: Any, chart: Chart, _: Language) -> None:
    handles, lines = [], cycle(_LINES)
    for number, curve in enumerate(chart.curves):
        x, y = np.array(curve.x, dtype=float), np.array(curve.y, dtype=float)
        colour = _COLOURS[number % len(_COLOURS)]
        if curve.style == "limit" and len(x) == 1:
            handles.append(
                axes.axvline(
                    x[0], color=colour, linestyle=_DASHES[number % len(_DASHES)], linewidth=1.3
                )
            )
            continue
        # A histogram is told by its shape.
        is_a_curve = curve.style not in ("limit", "points", "steps")
        dashes = next(lines) if is_a_curve else {"limit": "--", "points": ""}.get(curve.style, "-")
        handles += axes.plot(
            x,
            y,
            color=colour,
            linestyle=dashes,
            linewidth=0.7 if curve.style == "steps" and chart.curves[1:] else 1.3,
            marker="o" if curve.style in ("points", "marked") else "",
            markersize=4,
            drawstyle="steps-post" if curve.style == "steps" else "default",
        )
        if curve.style in ("area", "steps"):
            shade = axes.fill_between(
                x,
                y,
                color=colour,
                alpha=0.15,
                linewidth=0,
                step="post" if curve.style == "steps" else None,
            )
            if curve.style == "steps":
                handles[-1] = shade
    if chart.log_x:
        axes.set_xscale("log")
    if chart.y_label or chart.y_unit:
        _set(axes.set_ylabel(_label(chart.y_label, chart.y_unit, _)))
        axes.grid(color="#e4e7eb", linewidth=0.6)
    else:  # A density, whose figures tell a reader nothing.
        axes.set_yticks([])
        axes.set_ylim(bottom=0)
        axes.spines["left"].set_visible(False)
    if chart.curves[1:]:
        labels = [curve.label[:45] for curve in chart.curves]
        longest = max(map(len, labels))
        legend = axes.figure.legend(
            handles,
            labels,
            loc="outside upper center",
            ncols=min(len(labels), 4 if longest < 20 else 3 if longest < 35 else 2),
            frameon=False,
            fontsize=8,
            handlelength=3,
        )
        for text in legend.get_texts():
            _set(text)
