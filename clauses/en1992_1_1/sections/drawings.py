"""A section's strains and stresses at failure, and its interaction curve."""

from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from clausewise.clause import Section, Sketch, draw, phrase

from .design import Design

_SECTION_BOX = (2, 0, 46, 36)
_LEAST_DEPTH = 20  # on the sheet
_MOST_FORCES = 5  # of layers; more are drawn as their resultants
_LONGEST_ARROW = 17


def draw_plane(section: Section, concrete: Any, plane: Any, sign: int) -> None:
    """`plane` has the resultants in the sense `sign`, and `concrete` the law behind them."""
    draw(
        "The section at failure, with its strains, the concrete's stresses and the forces. "
        "Compression is positive, and a tendon's strain is without its prestrain."
        if any(layer.is_tendon for layer in section.layers)
        else "The section at failure, with its strains, the concrete's stresses and the forces. "
        "Compression is positive.",
        partial(_paint_plane, section, concrete, plane, sign),
    )


def _paint_plane(section: Section, concrete: Any, plane: Any, sign: int, sheet: Sketch) -> None:
    h, y = section.h, [y for ring in section.outline.rings for y, _ in ring]
    view = sheet.view(_SECTION_BOX, (min(y), max(y)), (0, h), to_scale=True)
    if (height := view.at(0, h)[1]) < _LEAST_DEPTH:
        height = _LEAST_DEPTH
        view = sheet.view((*_SECTION_BOX[:3], height), (min(y), max(y)), (0, h))
        sheet.text(25, height + 1, phrase("width not to scale"), "below")
    view.section(section)
    view.steel(section)
    # From here on the depths run from the compressed face.
    down = (0, h) if sign > 0 else (h, 0)
    depths = np.array([one.d if sign > 0 else h - one.d for one in section.layers])
    if plane.x < h:
        sheet.text(25, -1, "x = {depth}", "above", depth=(plane.x, "mm"))
    _strains(sheet, height, down, plane, depths.max())
    stresses = sheet.view((104, 0, 12, height), (0, concrete.f_c), down)
    z = np.linspace(0, min(plane.x, h), 25)
    sigma = concrete.compression(np.maximum(plane.epsilon_c - plane.kappa * z, 0))
    stresses.line([0, *sigma, 0], [0, *z, z[-1]], "grey")
    stresses.line(0, down)
    face: Any = "above" if sign > 0 else "below"
    stresses.text(concrete.f_c / 2, 0, "σ_c = {stress}", face, stress=(sigma[0], "MPa"))
    if plane.x < h:
        sheet.view((1, 0, 103, height), (0, 1), down).line((0, 1), plane.x, "dashed")
    _forces(sheet.view((104, 0, 1, height), (0, 1), down), section, plane, depths)


def _strains(sheet: Sketch, height: float, down: Any, plane: Any, d: float) -> None:
    h = max(down)
    at_the_face, at_the_steel, opposite = plane.epsilon_c - plane.kappa * np.array([0, d, h])
    view = sheet.view((62, 0, 30, height), (min(opposite, 0), at_the_face), down)
    view.line([0, at_the_face, opposite, 0], [0, 0, h, h], "white")
    view.line([0, at_the_steel], d, "thin")
    view.line(at_the_steel, d, "black", 0.5)
    sides: Any = ("above", "below") if down[1] else ("below", "above")
    middle = (min(opposite, 0) + at_the_face) / 2
    view.text(middle, 0, "ε_c = {strain} ‰", sides[0], strain=round(1e3 * at_the_face, 2))
    view.text(middle, h, "ε_s = {strain} ‰", sides[1], strain=round(1e3 * at_the_steel, 2))


def _forces(view: Sketch, section: Section, plane: Any, depths: Any) -> None:
    """The view has millimetres of the sheet across, from the line of zero stress."""
    forces = np.array([layer.A for layer in section.layers]) * plane.stresses
    symbols = ["F_p" if layer.is_tendon else "F_s" for layer in section.layers]
    rows = list(zip(symbols, forces, depths, strict=True))
    if len(rows) > _MOST_FORCES:
        groups = (own for own in (forces > 0, forces < 0) if own.any())
        rows = [
            ("ΣF_s", forces[own].sum(), np.average(depths[own], weights=forces[own]))
            for own in groups
        ]
    rows.append(("F_c", plane.F_c, plane.a_c))
    greatest, callouts = max(abs(force) for _, force, _ in rows) or 1, []
    for symbol, force, depth in rows:
        length = max(_LONGEST_ARROW * abs(force) / greatest, 2)
        view.arrow(length * (force < 0), depth, -length * np.sign(force), 0)
        values = {"force": (round(force, -1), "kN")}
        callouts.append((length + 1, depth, symbol + " = {force}", values))
    view.callouts(129, callouts)


def draw_curve(design: Design, N: Any, moments: Sequence[tuple[str, Any]]) -> None:
    """Where there is an axial force. `moments` are those beside it, each with its symbol."""
    if np.any(N):
        draw(
            "The interaction curve about the level axis, with the design forces. Compression is "
            "positive.",
            partial(_paint_curve, design, N, moments),
        )


def _paint_curve(
    design: Design, N: float, moments: Sequence[tuple[str, float]], sheet: Sketch
) -> None:
    # The check's own resistances, which for a ring of bars are the less of two positions.
    shares = np.sin(np.linspace(0, np.pi / 2, 49)) ** 2
    along = design.N_min + shares * (design.N_max - design.N_min)
    upper, lower = design.moment(along, 1), design.moment(along, -1)
    x, y = _with_margin([*upper, *lower, *dict(moments).values()]), _with_margin([*along, N])
    view = sheet.view((24, 0, 84, 46), x, y[::-1])
    view.axes(x, y, ("M", "N"), ("kNm", "kN"))
    view.line(x, 0, "thin")
    view.line(0, y, "thin")
    view.line([*upper, *lower[::-1], upper[0]], [*along, *along[::-1], along[0]], "thick")
    level = float(np.clip(view.at(0, N)[1], 6, 36))
    sheet.text(118, level - 4.5, "N_Ed = {force}", "right", force=(N, "kN"))
    points = [(symbol, M, "dark") for symbol, M in moments[:-1]] + [(*moments[-1], "black")]
    if design.N_min <= N <= design.N_max:
        points.append(("M_Rd", design.moment(N, -1 if moments[-1][1] < 0 else 1), "white"))
    view.line([0, *(M for _, M, _ in points)], N, "thin")
    style: Any
    for number, (symbol, M, style) in enumerate(points):
        radius = 1.2 if style == "white" else 0.8
        sheet.line(116, level + 4.5 * number, style, radius)
        sheet.text(118, level + 4.5 * number, symbol + " = {moment}", "right", moment=(M, "kNm"))
    for _, M, style in sorted(points, key=lambda point: point[2] != "white"):
        view.line(M, N, style, 1.2 if style == "white" else 0.8)


def _with_margin(values: Sequence[float]) -> tuple[float, float]:
    margin = 0.06 * (max(values) - min(values))
    return min(values) - margin, max(values) + margin
