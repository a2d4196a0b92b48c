"""An axial force and a moment against a section's interaction curve, with the working."""

from typing import Any, NamedTuple

import numpy as np

from clausewise.clause import note, phrase, show, showing, tabulate, with_unit

from .design import Design, taken
from .drawings import draw_plane
from .symbols import NO_RESISTANCE, found, ratio

_HALVINGS = 24


class Bending(NamedTuple):
    """For the moment that governs."""

    eta: Any
    M: Any
    M_Rd: Any  # in its sense; zero where there is none
    N_Rd: Any
    is_shrunk: Any  # the ratios do not show that the forces lie outside the curve


def against_the_curve(design: Design, N: Any, M: Any, in_both_senses: Any = False) -> Bending:
    """Where `in_both_senses` holds, the moment is also tried with the other sign."""
    upper, lower = design.moments(N)
    N_Rd = np.where(N < 0, design.N_min, design.N_max)
    eta_N = ratio(abs(N), np.where(N < 0, -N_Rd, N_Rd))
    sagging = np.where((upper > 0) & (eta_N <= 1), upper, 0.0)
    hogging = np.where((lower < 0) & (eta_N <= 1), lower, 0.0)

    def of(M: Any) -> Bending:
        M_Rd = np.where(M < 0, hogging, sagging)
        eta = np.maximum(np.where(M_Rd == 0, 0, ratio(abs(M), abs(M_Rd))), eta_N)
        is_shrunk = ((M > upper) | (M < lower)) & (eta <= 1)
        if np.any(is_shrunk):
            eta = _with_shrinking(design, N, M, eta, is_shrunk)
        return Bending(eta, M, M_Rd, N_Rd, is_shrunk)

    own = of(M)
    if np.any(in_both_senses):
        other = of(np.where(in_both_senses, -M, M))
        own = Bending(
            *(np.where(other.eta > own.eta, *pair) for pair in zip(other, own, strict=True))
        )
    return Bending(*(np.asarray(value)[()] for value in own))


def _with_shrinking(design: Design, N: Any, M: Any, eta: Any, is_shrunk: Any) -> Any:
    """The factor by which both forces must shrink to reach the curve, which is convex."""
    shape, index = np.shape(is_shrunk), np.flatnonzero(is_shrunk)
    some, (N, M) = design.entries(index, shape), taken(index, shape, N, M)
    inside, outside = np.zeros(len(index)), np.ones(len(index))
    for _ in range(_HALVINGS):
        share = (inside + outside) / 2
        upper, lower = some.moments(share * N)
        fits = (lower <= share * M) & (share * M <= upper)
        inside, outside = np.where(fits, share, inside), np.where(fits, outside, share)
    eta = np.array(np.broadcast_to(eta, shape))
    eta.flat[index] = 1 / np.maximum(inside, 1 / NO_RESISTANCE)
    return eta


def show_ratios(bending: Bending, N: Any, symbol: str = "M_Ed", result: str = "eta") -> Any:
    """The last lines of a check in bending. Returns the utilisation."""
    M_Rd = found("M_Rd", bending.M_Rd, "kNm")
    if np.any(N):
        N_Rd = found("N_Rd", bending.N_Rd, "kN")
    if not showing():
        return bending.eta
    if bending.is_shrunk:
        note(
            "the forces lie outside the interaction curve; the utilisation is the factor by which "
            "both must shrink"
        )
    terms, operands = [], dict[str, Any]()
    if bending.M_Rd:
        terms.append(f"{symbol} / M_Rd")
        operands |= {symbol: with_unit(bending.M, "kNm"), "M_Rd": M_Rd}
    if N:
        terms.append("N / N_Rd")
        operands |= {"N": with_unit(N, "kN"), "N_Rd": N_Rd}
    if terms and not bending.is_shrunk and bending.eta < NO_RESISTANCE:
        show(result, f"max({', '.join(terms)})" if terms[1:] else terms[0], operands)
    else:
        found(result, bending.eta)
    return bending.eta


def show_plane(design: Design, N: Any, sign: int) -> None:
    """The plane of strain at failure, and its forces. Depths run from the compressed face."""
    section, solver = min(design.positions, key=lambda pair: sign * pair[1].moment(N, sign))
    plane = solver.resultants(N, sign)
    draw_plane(section, solver.model.concrete, plane, sign)
    note(
        "the depths run from the top; compression is positive"
        if sign > 0
        else "the section hogs, so the depths run from the bottom; compression is positive"
    )

    def from_the_face(depth: Any) -> Any:
        return depth if sign > 0 else section.h - depth

    d_c = with_unit(from_the_face(section.d_c), "mm")
    depths = np.array([from_the_face(layer.d) for layer in section.layers])
    areas = np.array([layer.A for layer in section.layers])
    prestrains = np.array([layer.sigma_p / layer.E for layer in section.layers])
    forces = areas * plane.stresses
    found("epsilon_c", plane.epsilon_c)
    if plane.x < 1000 * section.h:
        found("x", plane.x, "mm")
    F_c, a_c = found("F_c", plane.F_c, "kN"), found("a_c", plane.a_c, "mm")
    F_s = found("F_s", forces.sum(), "kN")
    M_s = found("M_s", (forces * (d_c - depths)).sum(), "kNm")
    if N:
        show("N_R", "F_c + F_s", {"F_c": F_c, "F_s": F_s})
    show("M_R", "F_c * (d_c - a_c) + M_s", {"F_c": F_c, "d_c": d_c, "a_c": a_c, "M_s": M_s})
    tabulate(
        "The steel at failure, whose forces add up to F_s and moments to M_s",
        {
            phrase("layer"): [layer.place for layer in section.layers],
            "d": with_unit(depths, "mm"),
            "A": with_unit(areas, "mm2"),
            "f_d": with_unit(np.array(design.strengths), "MPa"),
            "epsilon": plane.epsilon_c - plane.kappa * depths - prestrains,
            "sigma": with_unit(plane.stresses, "MPa"),
            "F": with_unit(forces, "kN"),
            "M": with_unit(forces * (d_c - depths), "kNm"),
        },
    )
