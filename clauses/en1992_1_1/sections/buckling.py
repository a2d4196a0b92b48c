"""Section 5.8.8 for a described section: buckling by nominal curvature."""

from typing import Any, NamedTuple

import numpy as np

from clausewise.clause import (
    UNCONFIRMED,
    Check,
    Factor,
    Force,
    Moment,
    OrZero,
    PartialFactor,
    Section,
    Share,
    Signed,
    Span,
    applies,
    assume,
    clause,
    doubt,
    national,
    not_covered,
    note,
    phrase,
    recording,
    require,
    show,
    showing,
    sweep,
    unshown,
    warn,
    with_unit,
)

from ..imperfections import imperfection
from ..nominal_curvature import column_moment, second_order_moment
from ..slenderness import slenderness_limit
from ..standard import EN_1992_1_1
from .columns import column_arguments, interaction_of_axes, resistance_across
from .design import Design, concrete_strength
from .drawings import draw_curve
from .interaction import against_the_curve, show_ratios
from .symbols import FORCES, found, or_zero


class _Axis(NamedTuple):
    """A section as it bends about one axis."""

    h: Any
    i: Any
    d: Any  # by (5.35)
    e_s: Any = 0.0  # its `steel_offset`
    paired: Any = 1.0  # the share of its bars that have a partner at the other face


def steel_offset(section: Section) -> Any:
    """How far unequal bars move the centre of resistance from the centroid of the concrete."""
    forces = [(layer.A * layer.f_k, layer.d - section.d_c) for layer in section.layers]
    total = section.A_c * section.f_ck + sum(force for force, _ in forces)
    offset = abs(sum(force * arm for force, arm in forces)) / total
    return np.where(offset > 1e-6 * section.h, offset, 0.0)[()]


def _paired_share(section: Section) -> Any:
    sides = [(layer.A, layer.d - section.d_c) for layer in section.layers]
    unpaired = abs(sum(A * np.sign(arm) * (abs(arm) > 0.01 * section.h) for A, arm in sides))
    return 1 - unpaired / (sum(A for A, _ in sides) + 1e-9)


@clause(
    EN_1992_1_1,
    "5.8.8 any",
    "Buckling by nominal curvature, of any section",
    basis=UNCONFIRMED,
    symbol="eta",
    roles=FORCES,
    plausible={"l_0z": ("0.3 m", "500 m")},
)
def section_buckling(
    section: Section,
    N_Ed: Signed[Force],
    M_Ed: Signed[Moment],
    l_0: Span,
    phi_ef: OrZero[Factor],
    Mz_Ed: Signed[Moment] | None = None,
    l_0z: Span | None = None,
    gamma_c: PartialFactor = national("gamma_c"),
    gamma_s: PartialFactor = national("gamma_s"),
    alpha_cc: Share | None = None,
) -> Check:
    """EN 1992-1-1 5.8.8 any.

    Bending with the imperfection, and with the second order moment if the member is slender by
    5.8.3. About both axes the moments meet in (5.39), with the imperfection in one at a time.
    The method is for symmetric bars. Where they are not, a slender member gets a further
    eccentricity e_s, from the centroid to the centre of resistance, and (5.13N) counts only
    the bars that have a partner at the other face. These two rules are our own.

    N_Ed: design axial force, positive in compression
    M_Ed: the greatest first order moment along the member, positive if it sags
    l_0z: effective length for bending about the upright axis
    """
    applies(N_Ed > 0, "the member is not compressed")
    require(not section.is_prestressed, "the nominal curvature is for members without tendons")
    f_cd = concrete_strength(section, gamma_c, alpha_cc)
    return _buckling(Design(section, f_cd, gamma_s), N_Ed, (M_Ed, Mz_Ed), (l_0, l_0z), phi_ef)


class _Moments(NamedTuple):
    """The sizes of the design moment about one axis."""

    imperfect: Any
    perfect: Any
    e_i: Any  # the eccentricity of the imperfection
    e_s: Any  # the eccentricity that both hold for unequal bars


def _moments(design: Design, N: Any, M: Any, l_0: Any, phi_ef: Any, axis: _Axis) -> _Moments:
    column = column_arguments(design, N)
    h, i, d = (with_unit(length, "mm") for length in axis[:3])
    given = {"l_0": l_0, "i": i, "d": d, "phi_ef": phi_ef, **column}
    given["f_ck"] = with_unit(design.section.f_ck, "MPa")
    with_it = column_moment(M_02=with_unit(abs(M), "kNm"), h=h, **given)
    with unshown():
        # Bars at one face do not stiffen a member that bends towards the other.
        paired = {"A_s_tot": column["A_s_tot"] * np.where(axis.e_s > 0, axis.paired, 1.0)}
        is_slender = l_0 / i >= slenderness_limit(phi_ef=phi_ef, **column | paired)
        M_2, e_i = second_order_moment(**given), imperfection(l_0=l_0)
        perfect = abs(M) + np.where(is_slender, M_2, 0.0)
        # This is `with_it` again, unless only the unpaired bars kept the member below the limit.
        imperfect = np.where(
            is_slender, np.maximum(with_it, perfect + column["N_Ed"] * e_i), with_it
        )[()]
    e_s = np.where(is_slender, axis.e_s, 0.0)[()]
    warn(
        e_s > 0,
        "the nominal curvature is for symmetric bars; as these are not, the distance e_s from the "
        "centroid to the centre of resistance is added to the eccentricity",
    )
    if showing() and e_s:
        operands = {"M_Ed": with_it, "N_Ed": column["N_Ed"], "e_s": found("e_s", e_s, "mm")}
        formula = "M_Ed + N_Ed * e_s"
        if imperfect > with_it * (1 + 1e-9):
            note("the member is slender if only the bars with a partner at the other face count")
            formula = "M_02 + M_2 + N_Ed * (e_i + e_s)"
            del operands["M_Ed"]
            operands |= {
                "M_02": with_unit(abs(M), "kNm"),
                "M_2": with_unit(M_2, "kNm"),
                "e_i": with_unit(e_i, "mm"),
            }
        show("M_Ed_s", formula, operands)
    return _Moments(imperfect + N * e_s, perfect + N * e_s, e_i, e_s)


def _show_perfect(name: str, first_order: Any, perfect: Any, N: Any, e_s: Any) -> None:
    """The moment without the imperfection, which (5.39) takes beside that of the other axis."""
    if showing():
        operands = {
            "M_02": with_unit(abs(first_order), "kNm"),
            "M_2": with_unit(round(perfect - abs(first_order) - N * e_s, 3), "kNm"),
        }
        if e_s:
            operands |= {"N_Ed": with_unit(N, "kN"), "e_s": with_unit(e_s, "mm")}
        show(name, "M_02 + M_2" + " + N_Ed * e_s" * bool(e_s), operands)


def _across(section: Section) -> _Axis:
    b, I_z, i_s = section.across()
    return _Axis(b, np.sqrt(I_z / section.A_c), np.minimum(b / 2 + i_s, 0.99 * b))


def _doubt_sideways(design: Design, N: Any, M_z: Any, l_0: Any, phi_ef: Any, eta: Any) -> None:
    """One length is often meant for both directions, and the other may be the weak one.

    A member that sways in its plane may be braced across it, with half the length. So only one
    that fails over that half too is doubted.
    """
    b, i, d, *_ = _across(design.section)
    given = {"i": i, "d": d, "phi_ef": phi_ef, **column_arguments(design, N)}
    given |= {"f_ck": design.section.f_ck, "h": b, "M_02": abs(or_zero(M_z))}
    M_Rd = design.moment_across(N)
    if_free, if_braced = (
        (eta <= 1) & (sweep(column_moment, l_0=length, **given).value > M_Rd)
        for length in (l_0, l_0 / 2)
    )
    text = phrase(
        "over the length l_0 the member would buckle sideways, which is not checked; give l_0z"
    )
    doubt(if_free & if_braced, "passed_over", text)
    warn(if_free & ~if_braced, text)


def _buckling(
    design: Design, N: Any, moments: tuple[Any, Any], lengths: tuple[Any, Any], phi_ef: Any
) -> Any:
    section, (M_y, M_z), (l_0, l_0z) = design.section, moments, lengths
    assume("the moments are the greatest along the member, and do not vary along it")
    A_s = sum(layer.A + 1e-9 for layer in section.layers)
    i_s = np.sqrt(
        sum((one.A + 1e-9) * (one.d - section.h / 2) ** 2 for one in section.layers) / A_s
    )
    i = np.sqrt(section.I_c / section.A_c)
    axis = _Axis(section.h, i, section.h / 2 + i_s, steel_offset(section), _paired_share(section))
    sign, first_order = np.where(M_y < 0, -1, 1), M_y
    M_y, M_y_perfect, e_i, e_s = _moments(design, N, M_y, l_0, phi_ef, axis)
    # These eccentricities can outweigh a small moment, and bend the member the other way.
    either_way = abs(first_order) <= N * (e_i + e_s)
    about_y = against_the_curve(design, N, sign * M_y, either_way)
    draw_curve(design, N, [("M_02", first_order), ("M_Ed", about_y.M)])
    cure = phrase("give l_0z, the buckling length for bending about the upright axis")
    not_covered(l_0z is None, phrase("buckling sideways"), cure)
    if l_0z is None and recording():
        _doubt_sideways(design, N, M_z, l_0, phi_ef, about_y.eta)
    symbol = "M_Ed_s" if np.any(e_s) else "M_Ed"
    if M_z is None and l_0z is None:
        return show_ratios(about_y, N, symbol)
    show_ratios(about_y, N, symbol, result="eta_y")
    M_z = M_z_perfect = 0.0 if M_z is None else abs(M_z)
    if l_0z is not None:
        first_order_z = M_z
        M_z, M_z_perfect, _, e_sz = _moments(design, N, M_z, l_0z, phi_ef, _across(section))
        _show_perfect("M_z_perfect", first_order_z, M_z_perfect, N, e_sz)
        _show_perfect("M_y_perfect", first_order, M_y_perfect, N, e_s)
        note(
            "the level axis is worked first, and then the upright one; the imperfection acts about "
            "one of them at a time, so (5.39) stands twice"
        )
    Mz_Rd = resistance_across(design, N)
    perfect_y = against_the_curve(design, N, sign * M_y_perfect, either_way)
    eta = interaction_of_axes(design, N, about_y, M_z_perfect, Mz_Rd)
    return (
        eta
        if l_0z is None
        else np.maximum(eta, interaction_of_axes(design, N, perfect_y, M_z, Mz_Rd))
    )
