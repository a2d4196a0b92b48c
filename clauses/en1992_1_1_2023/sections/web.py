"""The web of a described section, as this edition's clauses of shear take it."""

from functools import cached_property, reduce
from typing import Any

import numpy as np

from clausewise.clause import MPa, Section, assume, mm, read_national, sweep, unshown, with_unit

from ...en1992_1_1.sections import web
from ...en1992_1_1.sections.symbols import found
from ...en1992_1_1.truss import angle_of_yield, bent_up_forces
from .. import links, materials, shear
from .bending import Design

# Our own choices, on the safe side: the finest aggregate of structural concrete, and the
# weakest steel for which (8.20) is meant.
_FINEST = 8 * mm
_WEAKEST = 400 * MPa
_NO_SHEAR = 1e-6  # in N; the formulas divide by the shear force


class Web(web.Web):
    """The resistances depend on the forces. One that is None is taken at its worst."""

    def __init__(
        self,
        section: Section,
        N: Any,
        sign: Any,
        gamma_c: Any,
        gamma_s: Any,
        k_tc: Any,
        gamma_V: Any,
        V: Any = None,
        M: Any = None,
    ) -> None:
        super().__init__(section, N, sign, gamma_c, gamma_s, None)
        self.k_tc, self.gamma_V, self.V, self.M = k_tc, gamma_V, V, M

    @cached_property
    def design(self) -> Design:
        """The section with its design strengths, as the check of bending takes it."""
        with unshown():
            f_cd = materials.f_cd(f_ck=self.f_ck, gamma_c=self.gamma_c, k_tc=self.k_tc)
        return Design(self.section, f_cd, self.gamma_s)

    @cached_property
    def f_cd(self) -> Any:
        """(5.3)."""
        return materials.f_cd(f_ck=self.f_ck, gamma_c=self.gamma_c, k_tc=self.k_tc)

    @cached_property
    def f_ctd(self) -> Any:
        """(5.5)."""
        with unshown():
            return materials.f_ctd(f_ck=self.f_ck, gamma_c=self.gamma_c)

    @cached_property
    def _stretched(self) -> list[tuple[Any, Any]]:
        """Of each layer, its area if it lies in the stretched half, and its effective depth."""
        h = self.section.h
        depths = (np.where(self.sign > 0, one.d, h - one.d) for one in self.section.layers)
        return [
            (np.where(d >= h / 2 * (1 - 1e-9), layer.A, 0.0), d)
            for layer, d in zip(self.section.layers, depths, strict=True)
        ]

    @cached_property
    def _steel(self) -> tuple[Any, Any]:
        """With tendons, the depth of (8.36), and the area that gives the ratio of (8.37)."""
        A, d = web.tension_steel(self.section, self.sign)
        if not self.section.is_prestressed or "d" in self.section.figures:
            return A, d
        given: dict[str, Any] = {}
        for letter, is_tendon in (("s", False), ("p", True)):
            layers = zip(self.section.layers, self._stretched, strict=True)
            own = [pair for layer, pair in layers if layer.is_tendon == is_tendon]
            area = sum(A for A, _ in own) + 1e-9
            given[f"A_{letter}"] = area
            given[f"d_{letter}"] = (sum(A * d for A, d in own) + 1e-9 * d) / area
        d = sweep(shear.prestressed_depth, **given).value
        rho_l = sweep(shear.prestressed_ratio, b_w=self.section.b_w, **given).value
        return np.where(A > 0, rho_l * self.section.b_w * d, 0.0)[()], d

    def _less_ducts(self, b_w: Any, phi_sum: Any, is_grouted_metal: bool) -> Any:
        """The wall of a plastic duct may be thick."""
        return links.b_w_nom(
            b_w=b_w, phi_sum=phi_sum, duct="grouted steel" if is_grouted_metal else "any other"
        )

    @cached_property
    def _shear_force(self) -> Any:
        return with_unit(np.maximum(abs(0.0 if self.V is None else self.V), _NO_SHEAR), "kN")

    @cached_property
    def _forces(self) -> dict[str, Any]:
        """N_Ed, V_Ed and M_Ed for (8.31). Compression counts only if V and M are both known."""
        if not self.axial:
            return {}
        section, N = self.section, self.axial["N_Ed"]
        if self.V is None or self.M is None:
            assume("compression does not count in V_Rd,c, since the forces beside it are not known")
            N, M = with_unit(np.minimum(N, 0), "kN"), 0.0
        else:
            # The shear span of (8.30) includes the primary moment of the prestress.
            M = self.M + sum(one.A * one.sigma_p * (section.d_c - one.d) for one in section.layers)
        return {"N_Ed": N, "V_Ed": self._shear_force, "M_Ed": with_unit(np.float64(0) + M, "kNm")}

    @cached_property
    def _f_yd(self) -> Any:
        """Of (8.20): the greatest stress that any of the stretched steel can gain."""
        layers = zip(self.section.layers, self.design.strengths, self._stretched, strict=True)
        gains = (np.where(A > 0, f_d - one.sigma_p, 0.0) for one, f_d, (A, _) in layers)
        return found("f_yd", reduce(np.maximum, gains, _WEAKEST / self.gamma_s), "MPa")

    @cached_property
    def V_Rd_c(self) -> Any:
        """(8.27) on the lever arm of (8.18)."""
        if (D_lower := self.section.figures.get("D_lower")) is None:
            assume("the coarsest aggregate is only 8 mm; give the section's D_lower otherwise")
        tau_Rd_c: Any = shear.tau_Rd_c(
            f_ck=self.f_ck,
            f_yd=self._f_yd,
            d=self.d,
            D_lower=with_unit(np.float64(_FINEST) if D_lower is None else D_lower, "mm"),
            A_sl=self.A_sl,
            b_w=self.b_w,
            gamma_V=self.gamma_V,
            **self._forces,
        )
        return np.where(self.has_steel, tau_Rd_c * self.b_w * 0.9 * self.d, 0.0)[()]

    @cached_property
    def truss(self) -> dict[str, Any]:
        """The arguments of 8.2.3."""
        own = self.section.links
        assert own
        if (ductility := self.section.word("links", "ductility")) is None:
            assume("the links are of ductility class B or C; give their ductility otherwise")
        given = {
            "A_sw": found("A_sw", own.A_sw, "mm2"),
            "s": with_unit(own.s, "mm"),
            "f_ywd": found("f_ywd", self.design.steel(own.f_yk), "MPa"),
            "z": self.z,
            "b_w": self.b_w,
            "f_cd": self.f_cd,
            "ductility_class": ductility or "B",
        }
        if self.axial:
            given |= {"N_Ed": self.axial["N_Ed"], "V_Ed": self._shear_force}
        return given | self._bent_up(self.design.steel)

    @cached_property
    def V_Rd_web(self) -> Any:
        """Of the links and the bent-up bars, at the best angle."""
        if not self.section.links:
            return np.float64(0.0)
        return np.where(self.has_steel, links.V_Rd_web(**self.truss), 0.0)[()]

    @cached_property
    def best_angle(self) -> Any:
        """cot_theta of that resistance."""
        return sweep(links.V_Rd_web, with_parts=True, **self.truss).parts.get("cot_theta", 1.0)

    def steepest(self, V: Any) -> tuple[Any, Any]:
        """Half of (8.50) in the chord is the same as a shift by z cot_theta / 2."""
        given, z = self.truss, self.z
        steel = (given.get(key) for key in ("A_sb", "s_b", "alpha_b"))
        bent_up = bent_up_forces(*steel, z, given.get("f_ybd", 0.0))  # type: ignore[call-arg]
        share = read_national("shear.beta_3") if "A_sb" in given else 1.0
        of_links = given["A_sw"] / given["s"] * z * given["f_ywd"]
        cot_theta = np.maximum(angle_of_yield(V, of_links, bent_up, share, self.best_angle), 1.0)
        return cot_theta, np.where(given["A_sw"] > 0, z * cot_theta / 2, self.d)[()]
