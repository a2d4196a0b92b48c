"""The web of a described section, as the clauses of shear take it."""

from collections.abc import Callable
from functools import cached_property, partial
from typing import Any

import numpy as np

from clausewise.clause import (
    InputError,
    Section,
    assume,
    assured,
    has_formula,
    maximum,
    unshown,
    with_unit,
)

from .. import materials, properties
from ..added_tension import moment_shift
from ..prestressed_webs import V_Rd_c_uncracked, b_w_nom_grouted, b_w_nom_ungrouted
from ..shear import V_Rd_c_a, V_Rd_c_b
from ..truss import V_Rd_web, lever_arm, steepest_strut
from .design import Design, concrete_strength, steel_strength
from .symbols import found


def _assured(clause: Any, **given: Any) -> Any:
    """The description settles what a clause of shear would otherwise have to assume."""
    with assured():
        return clause(**given)


def tension_steel(section: Section, sign: Any) -> tuple[Any, Any]:
    """The area in the half of the depth that a moment of this sign stretches, and its depth.

    The depth runs from the other face. With no steel there, it is that of the half's middle.
    """
    A: Any = 0.0
    about_the_face: Any = 0.0
    for layer in section.layers:
        d = np.where(sign > 0, layer.d, section.h - layer.d)
        own = np.where(d >= section.h / 2 * (1 - 1e-9), layer.A, 0.0)
        A, about_the_face = A + own, about_the_face + own * d
    d = np.where(A > 0, about_the_face / np.maximum(A, 1e-30), 0.75 * section.h)
    return np.asarray(A)[()], np.asarray(section.figures.get("d", d))[()]


class Web:
    """A section under N and a moment of this `sign`. Each figure shows its line once."""

    def __init__(
        self, section: Section, N: Any, sign: Any, gamma_c: Any, gamma_s: Any, alpha_cc: Any
    ) -> None:
        if section.b_w is None or (section.kind == "circle" and "d" not in section.figures):
            raise InputError(
                "section: shear needs b_w and d of a circle, or b_w of a polygon; add them"
            )
        self.section, self.N, self.sign = section, N, sign
        self.gamma_c, self.gamma_s, self.alpha_cc = gamma_c, gamma_s, alpha_cc
        self.f_ck = with_unit(section.f_ck, "MPa")

    @cached_property
    def design(self) -> Design:
        """In bending."""
        with unshown():
            f_cd = concrete_strength(self.section, self.gamma_c, self.alpha_cc)
        return Design(self.section, f_cd, self.gamma_s)

    @cached_property
    def f_cd(self) -> Any:
        """In shear."""
        return materials.f_cd_shear(f_ck=self.f_ck, gamma_c=self.gamma_c, alpha_cc=self.alpha_cc)

    @cached_property
    def f_ctd(self) -> Any:
        """(3.16)."""
        with unshown():
            f_ctk_005 = properties.f_ctk_005(f_ck=self.f_ck)
            return materials.f_ctd(f_ctk_005=f_ctk_005, gamma_c=self.gamma_c)

    @cached_property
    def _steel(self) -> tuple[Any, Any]:
        return tension_steel(self.section, self.sign)

    @cached_property
    def A_sl(self) -> Any:
        """The bars and the tendons that the moment stretches."""
        return found("A_sl", self._steel[0], "mm2")

    @cached_property
    def d(self) -> Any:
        """The depth of their centroid."""
        return found("d", self._steel[1], "mm")

    @property
    def has_steel(self) -> Any:
        """Without it there is neither a truss nor an effective depth."""
        return self._steel[0] > 0

    @cached_property
    def b_w(self) -> Any:
        """Less its ducts."""
        section = self.section
        b_w = found("b_w", section.b_w, "mm")
        if (phi := section.figure("ducts", "phi")) is None:
            if section.is_prestressed:
                assume("no ducts weaken the web; give the section's ducts otherwise")
            return b_w
        phi_sum = with_unit(section.figure("ducts", "n") * phi, "mm")
        return self._less_ducts(b_w, phi_sum, section.word("ducts", "kind") == "grouted metal")

    def _less_ducts(self, b_w: Any, phi_sum: Any, is_grouted_metal: bool) -> Any:
        if is_grouted_metal:
            return b_w_nom_grouted(b_w=b_w, phi_sum=phi_sum)
        return b_w_nom_ungrouted(b_w=b_w, phi_sum=phi_sum)

    @cached_property
    def axial(self) -> dict[str, Any]:
        """The force with the prestress and the area, or nothing if there is no such force."""
        if not self.section.is_prestressed and not np.any(self.N):
            return {}
        N_Ed = self.N + self.section.P
        N_Ed = found("N_tot", N_Ed, "kN") if self.section.is_prestressed else with_unit(N_Ed, "kN")
        return {"N_Ed": N_Ed, "A_c": with_unit(self.section.A_c, "mm2")}

    @cached_property
    def z(self) -> Any:
        """By 6.2.3 z; under compression or prestress, no more than the lever arm in bending."""
        d = self.d
        is_compressed = (self.N > 0) | (self.section.P > 0)
        z = lever_arm(d=d, c_v_l=self.c_v_l) if has_formula("z") else 0.9 * d
        for sign in (1, -1):
            if np.any(where := is_compressed & (self.sign == sign)):
                plane = self.design.positions[0][1].resultants(self.N, sign)
                arm = np.minimum(np.where(plane.z > 0, plane.z, np.inf), d - plane.a)
                z = np.where(where, np.minimum(z, np.maximum(arm, 0.01 * d)), z)
        return found("z", z, "mm")

    @property
    def c_v_l(self) -> Any:
        """The cover of the bars near the compressed face; with none there, the least of any."""
        section, anywhere = self.section, np.inf
        compressed: Any = np.inf
        for layer in section.layers:
            depth = np.where(self.sign > 0, layer.d, section.h - layer.d)
            radius = 0.0 if layer.phi is None else layer.phi / 2
            anywhere = np.minimum(anywhere, np.minimum(depth, section.h - depth) - radius)
            if not layer.is_tendon:
                own = np.where(depth < section.h / 4, depth - radius, np.inf)
                compressed = np.minimum(compressed, own)
        if np.any(np.isinf(compressed)):
            assume("bars at the compressed face have the same cover as the other steel")
        cover = np.where(np.isinf(compressed), anywhere, compressed)
        return found("c_v_l", np.maximum(cover, 1e-3)[()], "mm")

    @cached_property
    def truss(self) -> dict[str, Any]:
        """The arguments of 6.2.3 web."""
        links = self.section.links
        assert links
        given = {
            "A_sw": found("A_sw", links.A_sw, "mm2"),
            "s": with_unit(links.s, "mm"),
            "f_ywd": found("f_ywd", steel_strength(links.f_yk, self.gamma_s), "MPa"),
            "z": self.z,
            "b_w": self.b_w,
            "f_ck": self.f_ck,
            "f_cd": self.f_cd,
            **self.axial,
            "prestressed": self.section.is_prestressed,
        }
        return given | self._bent_up(partial(steel_strength, gamma_s=self.gamma_s))

    def _bent_up(self, design_strength: Callable[[Any], Any]) -> dict[str, Any]:
        """The truss's arguments for bent-up bars, if there are any."""
        if not (bars := self.section.bent_up):
            return {}
        return {
            "A_sb": found("A_sb", bars.A_sw, "mm2"),
            "s_b": with_unit(bars.s, "mm"),
            "alpha_b": with_unit(bars.alpha, "deg"),
            "f_ybd": with_unit(design_strength(bars.f_yk), "MPa"),
        }

    @cached_property
    def V_Rd_c(self) -> Any:
        """(6.2), and zero where axial tension leaves nothing."""
        given = {"f_ck": self.f_ck, "b_w": self.b_w, "d": self.d, **self.axial}
        given |= {"f_cd": self.f_cd} if self.axial else {}
        V_a = _assured(V_Rd_c_a, A_sl=self.A_sl, gamma_c=self.gamma_c, **given)
        V_b = _assured(V_Rd_c_b, gamma_c=self.gamma_c, **given)
        return np.where(self.has_steel, maximum(V_a, V_b, 0.0), 0.0)[()]

    @cached_property
    def V_Rd_web(self) -> Any:
        """Of the links and the bent-up bars, at the best angle."""
        if not self.section.links:
            return np.float64(0.0)
        return np.where(self.has_steel, _assured(V_Rd_web, **self.truss), 0.0)[()]

    def steepest(self, V: Any) -> tuple[Any, Any]:
        """cot_theta of the steepest strut that carries V, and the shift that it causes."""
        cot_theta = _assured(steepest_strut, V_Ed=V, **self.truss)
        A_sw = self.truss["A_sw"]
        return cot_theta, moment_shift(d=self.d, z=self.z, cot_theta=cot_theta, A_sw=A_sw)

    def tension_at_the_face(self, M: Any) -> Any:
        """The greatest in the gross concrete, with the prestress."""
        section = self.section
        M = M + sum(one.A * one.sigma_p * (section.d_c - one.d) for one in section.layers)
        arm = np.where(M > 0, section.h - section.d_c, section.d_c)
        return abs(M) * arm / section.I_c - (self.N + section.P) / section.A_c

    def V_Rd_c_uncracked(self) -> Any:
        """(6.4)."""
        section = self.section
        above = [section.outline.strips.integral(power, 0, section.d_c) for power in (0, 1)]
        return _assured(
            V_Rd_c_uncracked,
            I_c=with_unit(section.I_c, "m4"),
            S_c=with_unit(above[0] * section.d_c - above[1], "m3"),
            b_w=self.b_w,
            f_ctd=with_unit(self.f_ctd, "MPa"),
            N_Ed=with_unit(np.maximum(self.axial["N_Ed"], 0), "kN"),
            A_c=self.axial["A_c"],
            alpha_l=1.0,  # The force is already that which is passed on.
        )


def web_under(section: Section, N: Any, M: Any, *factors: Any, kind: Any = Web) -> Web:
    """With the steel that M stretches; with no moment, that of the worse half that has any.

    A moment that does not crack a half with no steel counts as none. `kind` makes the web.
    """
    sign = np.where(M < 0, -1, 1)[()]
    web: Web = kind(section, N, sign, *factors)
    is_open = M == 0
    if not np.all(web.has_steel):
        is_open = is_open | (~web.has_steel & (web.tension_at_the_face(M) < web.f_ctd))
    if not np.any(is_open):
        return web
    with unshown():
        halves = [kind(section, N, np.int64(one), *factors) for one in (1, -1)]
        sagging, hogging = (
            np.where(half.has_steel, np.maximum(half.V_Rd_c, half.V_Rd_web), np.inf)
            for half in halves
        )
    worse = np.where(hogging < sagging * (1 - 1e-9), -1, 1)
    chosen: Web = kind(section, N, np.where(is_open, worse, sign)[()], *factors)
    return chosen
