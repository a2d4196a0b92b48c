"""The set "concrete section": what it runs, and its shear, torsion, buckling and service checks."""

import numpy as np
import pytest

import clausewise
from clausewise import InputError
from support.sections import GIRDER, PIER, PRESTRESSED, checked, document, without

LINKS = {"links": {"legs": 2, "phi": "10 mm", "s": "200 mm"}}
ALL = {
    "M_Ed": "900 kNm",
    "N_Ed": "800 kN",
    "V_Ed": "300 kN",
    "T_Ed": "40 kNm",
    "Mz_Ed": "60 kNm",
    "M_char": "650 kNm",
    "N_char": "600 kN",
    "M_qp": "500 kNm",
    "N_qp": "400 kN",
    "l_0": "12 m",
    "l_0z": "9 m",
    "phi_ef": 1,
    "detailing": True,
}


def inner(result):
    return {name[2:] for name in result.steps if name.startswith("s/")}


def gaps(result):
    return {gap.subject for gap in result.not_covered}


def parts(step):
    return {name: part.value for name, part in step.parts.items()}


def test_it_runs_what_the_forces_call_for_and_lists_the_rest():
    result = checked(GIRDER, M_Ed="900 kNm")
    assert inner(result) == {"bending"}
    assert gaps(result) == {"shear", "torsion", "stresses", "cracks", "anchorage and laps"}
    whole = checked(GIRDER, **ALL)
    assert inner(whole) == {
        "bending",
        "biaxial",
        "buckling",
        "shear",
        "chord",
        "torsion",
        "stresses",
        "cracks",
        "detailing",
    }
    assert (whole.status, gaps(whole)) == (
        "pass",
        {"anchorage and laps", "stresses and cracks from bending sideways"},
    )


@pytest.mark.parametrize(("N", "is_listed"), [("500 kN", True), ("0 kN", False), ("-50 kN", False)])
def test_buckling_is_not_covered_only_under_compression(N, is_listed):
    assert ("buckling" in gaps(checked(PIER, N_Ed=N, M_Ed="100 kNm"))) == is_listed


def test_a_sweep_of_everything_equals_its_entries():
    forces = {
        "M_Ed": [900, -150, 0],
        "N_Ed": [800, -100, 3000],
        "M_qp": [500, -90, 5],
        "N_qp": [400, 0, -300],
    }
    units = {key: "kNm" if key[0] == "M" else "kN" for key in forces}
    swept = {key: [f"{value} {units[key]}" for value in values] for key, values in forces.items()}
    whole = checked(GIRDER, **ALL | swept)
    for entry in range(3):
        one = checked(GIRDER, **ALL | {key: values[entry] for key, values in swept.items()})
        for name, step in one.steps.items():
            found = whole.steps[name].utilisation
            found = found[entry] if isinstance(found, tuple) else found
            assert found == (step.utilisation and pytest.approx(step.utilisation, rel=1e-6)), name


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"M_ed": "1 kNm"}, "Did you mean 'M_Ed'"),
        ({}, "nothing to check"),
        ({"N_Ed": "1 MN", "l_0": "5 m"}, "phi_ef"),
        ({"M_Ed": "1 kN"}, "M_Ed: needs a moment"),
        ({"M_Ed": "90 kNm", "V_Ed": "9 kN", "M_Ed_max": "50 kNm"}, "no less size"),
    ],
)
def test_a_mistake_in_with_is_named(given, said):
    with pytest.raises(InputError, match=said):
        checked(PIER, **given)


def test_a_service_moment_is_no_design_moment():
    content = document(GIRDER, {"G": {"action": "permanent", "value": "600 kNm"}}, M_Ed="M")
    content["steps"]["M"] = {"clause": "EN 1990 (6.14b)", "with": {"actions": ["G"]}}
    assert [doubt.code for doubt in clausewise.verify(content).doubts] == ["level"]


def test_shear_takes_the_steel_that_the_moment_stretches():
    def steel(section=GIRDER, **given):
        found = parts(checked(section, V_Ed="100 kN", **given).steps["s/shear"])
        return round(found["A_sl"]), round(found["d"])

    assert steel(M_Ed="10 kNm") == (4021, 1040)
    assert steel(M_Ed="-10 kNm") == (804, 1050)
    assert steel(without(GIRDER, "links")) == (804, 1050)
    bottom_only = GIRDER | {"bars": GIRDER["bars"][:1]}
    assert steel(bottom_only) == steel(bottom_only, M_Ed="-0.01 kNm") == (4021, 1040)
    assert checked(bottom_only, V_Ed="100 kN", M_Ed="-400 kNm").steps["s/shear"].status == "fail"


def test_prestress_counts_in_shear():
    f_cd, f_ctd, sigma_cp = 40 / 1.5, 0.7 * 0.3 * 40 ** (2 / 3) / 1.5, 1e6 / 180_000
    given = {"V_Ed": "100 kN", "M_Ed": "100 kNm"}
    v = 0.12 * (1 + np.sqrt(200 / 450)) * (100 * 1000 / 135_000 * 40) ** (1 / 3) + 0.15 * 0.2 * f_cd
    assert parts(checked(PRESTRESSED, **given).steps["s/shear"])["V_Rd"] == pytest.approx(v * 135)
    ducts = {"ducts": {"n": 1, "phi": "80 mm", "kind": "grouted metal"}}
    uncracked = checked(PRESTRESSED | ducts, **given, single_span=True).steps["s/shear"]
    assert parts(uncracked)["V_Rd"] == pytest.approx(
        0.4 * 260 * np.sqrt(f_ctd**2 + sigma_cp * f_ctd)
    )
    cracked = checked(PRESTRESSED, V_Ed="100 kN", M_Ed="300 kNm", single_span=True)
    assert parts(cracked.steps["s/shear"])["V_Rd"] == pytest.approx(v * 135)
    heavy = {"f_yk": "500 MPa", "links": {"A_sw": "600 mm2", "s": "100 mm"}}
    result = checked(PRESTRESSED | ducts | heavy, **given)
    z = 450 - parts(result.steps["s/bending"])["a_c"]
    assert z < 0.9 * 450
    struts = (1 + sigma_cp / f_cd) * 260 * z * 0.6 * (1 - 40 / 250) * f_cd / 2
    assert parts(result.steps["s/shear"])["V_Rd"] == pytest.approx(struts / 1000)


def test_tension_that_leaves_no_shear_resistance_fails():
    assert checked(PIER, V_Ed="50 kN", N_Ed="-2000 kN").steps["s/shear"].status == "fail"


def test_a_load_near_the_support_counts_less_only_if_asked():
    plain = checked(PIER, V_Ed="300 kN").steps["s/shear"].utilisation
    near = checked(PIER, V_Ed="300 kN", V_near="200 kN", a_v="740 mm").steps["s/shear"]
    assert near.utilisation == pytest.approx(plain * 2 / 3)


@pytest.mark.parametrize(("V", "codes"), [("150 kN", []), ("330 kN", ["detailing"])])
def test_a_pass_that_needs_links_too_far_apart_is_a_doubt(V, codes):
    wide = GIRDER | {"links": {"legs": 2, "phi": "16 mm", "s": "900 mm"}}
    result = checked(wide, V_Ed=V, M_Ed="300 kNm")
    assert [doubt.code for doubt in result.doubts] == codes
    assert any("(9.6N)" in warning for warning in result.steps["s/shear"].warnings)
    assert checked(wide, V_Ed=V, M_Ed="300 kNm", detailing=True).status == "fail"


def test_the_chord_stops_at_the_greatest_moment():
    given = {"M_Ed": "-200 kNm", "V_Ed": "200 kN"}
    assert parts(checked(PIER, **given).steps["s/chord"])["M_td"] == pytest.approx(
        -200 - 0.74 * 200
    )
    assert parts(checked(PIER, **given, M_Ed_max="-250 kNm").steps["s/chord"])["M_td"] == -250


def test_torsion_needs_links_and_longitudinal_steel():
    t_ef, f_yd = 480_000 / 2800, 500 / 1.15
    A_k, u_k = (600 - t_ef) * (800 - t_ef), 2800 - 4 * t_ef
    assert checked(PIER, T_Ed="200 kNm").steps["s/torsion"].status == "fail"
    step = checked(PIER | LINKS, T_Ed="-200 kNm").steps["s/torsion"]
    cot_theta = parts(step)["cot_theta"]
    links = 200e6 / (2 * A_k * np.pi * 25 / 200 * f_yd * cot_theta)
    bars = 200e6 * u_k * cot_theta / (2 * A_k) / (10 * np.pi * 12.5**2 * f_yd)
    assert step.utilisation == pytest.approx(max(links, bars))
    assert step.utilisation == pytest.approx(np.sqrt(links * bars), rel=0.1)
    beside_bending = checked(PIER | LINKS, T_Ed="200 kNm", M_Ed="600 kNm")
    assert [beside_bending.steps[n].status for n in ("s/bending", "s/torsion")] == ["pass", "fail"]


def test_a_stocky_column_gets_its_imperfection_alone_and_a_thin_one_buckles_sideways():
    given = {"N_Ed": "3000 kN", "M_Ed": "1000 kNm", "phi_ef": 1, "l_0": "3 m"}
    result = checked(PIER, **given)
    M_Rd = parts(result.steps["s/bending"])["M_Rd"]
    assert result.steps["s/buckling"].utilisation == pytest.approx((1000 + 3000 * 3 / 400) / M_Rd)
    assert "buckling sideways" in gaps(result)
    assert checked(PIER, **given, l_0z="22 m").steps["s/buckling"].status == "fail"


def test_a_tie_cracks_through():
    """With x = 0: h_c,ef = 2.5 (h - d) at each face, and k_2 = 1."""
    step = checked(PIER, N_qp="-1200 kN", exposure="XC1").steps["s/cracks"]
    A_s = 5 * np.pi * 12.5**2
    sigma, rho, f_ctm, E_cm = 600e3 / A_s, A_s / (600 * 150), 0.3 * 30 ** (2 / 3), 22e3 * 3.8**0.3
    strain = (sigma - 0.4 * f_ctm / rho * (1 + 200e3 / E_cm * rho)) / 200e3
    w_k = (3.4 * 47.5 + 0.8 * 0.425 * 25 / rho) * strain
    assert step.utilisation == pytest.approx(w_k / 0.4, rel=1e-4)


def test_old_bars_are_taken_as_plain_and_crack_wider():
    old = PIER | {"f_yk": "230 MPa"}
    widths = [
        parts(checked(one, M_qp="200 kNm").steps["s/cracks"])["w_k"]
        for one in (old, old | {"surface": "plain"}, old | {"surface": "ribbed"})
    ]
    assert widths[0] == widths[1] > 1.2 * widths[2]


def test_cracks_need_a_diameter_and_the_right_combination():
    by_area = PIER | {"bars": [{"A_s": "2500 mm2", "d": "740 mm"}]}
    assert checked(by_area, M_qp="200 kNm").steps["s/cracks"].status == "not_checked"
    result = checked(PRESTRESSED, structure="road bridge", M_Ed="200 kNm", M_qp="100 kNm")
    assert {"cracks", "decompression"} <= gaps(result)


def test_the_upper_prestress_can_govern_the_concrete():
    """The tendon lies at the edge of the kern, so the bottom has twice the mean stress."""
    section = PRESTRESSED | {"tendons": [PRESTRESSED["tendons"][0] | {"d": "400 mm"}]}
    stresses = [
        parts(checked(section | more, M_char="0 kNm").steps["s/stresses"])["sigma_c"]
        for more in ({}, {"tensioning": "pretensioned"}, {"tensioning": "measured"})
    ]
    assert np.divide(stresses, stresses[2]) == pytest.approx([1.1, 1.05, 1])
    assert stresses[2] == pytest.approx(2e6 / 180_000, rel=0.05)


def test_an_axial_force_must_be_given_in_service_too():
    given = {"N_Ed": "2000 kN", "M_Ed": "300 kNm", "M_char": "200 kNm"}
    assert [doubt.code for doubt in checked(PIER, **given).doubts] == ["passed_over"]
    assert checked(PIER, **given, N_char="1400 kN").status == "pass"


@pytest.mark.parametrize("language", ["en", "cs"])
def test_the_report_shows_the_section_and_its_steel_at_failure(tmp_path, language):
    checked(GIRDER, **ALL).report(page := tmp_path / "report.md", language=language)
    text = page.read_text(encoding="utf-8")
    assert ("bars 2" in text, "347.83" in text) == (language == "en",) * 2
    assert "1040" in text


BEAM = (
    PIER
    | LINKS
    | {
        "b": "400 mm",
        "bars": [{"n": 4, "phi": "25 mm", "d": "740 mm"}, {"n": 2, "phi": "16 mm", "d": "60 mm"}],
    }
)


@pytest.mark.parametrize(
    ("given", "code"),
    [
        ({"M_Ed": "-60 kNm", "M_char": "40 kNm"}, "sign"),
        ({"M_Ed": "300 kNm", "M_char": "150 kNm", "M_qp": "200 kNm"}, "level"),
        ({"M_char": "200 kNm", "N_char": "-100 kN", "M_qp": "150 kNm"}, "passed_over"),
        ({"M_Ed": "100 kNm", "N_Ed": "-50 kN", "l_0": "9 m", "phi_ef": 1}, "sign"),
        ({"M_Ed": "0.3 kNm", "V_Ed": "0.2 kN"}, "implausible"),
        ({"M_Ed": "0.3 kNm", "V_Ed": "200 kN"}, None),
        ({"M_Ed": "300 Nm", "V_Ed": "200 kN"}, "implausible"),
        ({"M_Ed": "300 kNm", "V_Ed": "200 N"}, "implausible"),
        ({"M_Ed": ["-60 kNm", "300 kNm"], "M_char": ["40 kNm", "90 kNm", "200 kNm"]}, None),
        ({"M_char": "200 kNm", "exposure": "XC2"}, None),
    ],
)
def test_forces_that_do_not_fit_together_are_a_doubt(given, code):
    assert [doubt.code for doubt in checked(BEAM, **given).doubts] == [code] * bool(code)


def test_an_axial_force_in_service_does_not_stand_for_its_moment():
    with pytest.raises(InputError, match="give M_qp"):
        checked(BEAM, M_freq="450 kNm", N_freq="10 kN", N_qp="10 kN")


def test_with_no_moment_the_chord_is_that_of_a_slight_sagging():
    bent_up = BEAM | {
        "bars": [{"n": 2, "phi": "12 mm", "d": "740 mm"}, {"n": 4, "phi": "25 mm", "d": "60 mm"}]
    }
    found = checked(bent_up, M_Ed=["0 kNm", "1e-6 kNm"], V_Ed="400 kN").steps["s/chord"].utilisation
    assert found[0] == pytest.approx(found[1], rel=1e-5)
    assert found[0] > 2


def test_torsion_adds_its_tension_to_that_of_shear_at_the_middle_of_the_web():
    step = checked(GIRDER, M_Ed="600 kNm", V_Ed="400 kN", T_Ed="90 kNm").steps["s/torsion"]
    found, d_c = parts(step), (1600 * 180 * 90 + 400 * 920 * 640) / 656_000
    added = 400 * 0.9 * 1.04 * found["cot_theta"] / 2 + found["F_sl"] * (550 - d_c) / 1000
    assert found["M_td"] == pytest.approx(600 + added)
    given = {"M_Ed": "300 kNm", "T_Ed": "70 kNm"}
    sideways = checked(BEAM, **given, Mz_Ed="70 kNm")
    assert checked(BEAM, **given).status == sideways.steps["s/biaxial"].status == "pass"
    assert sideways.steps["s/torsion"].status == "fail"


def test_each_wall_of_a_box_has_its_own_centre_line():
    box = GIRDER | {
        "shape": "box",
        "b": "3 m",
        "h": "2 m",
        "b_w": "500 mm",
        "h_f": "200 mm",
        "h_bottom": "200 mm",
    }
    found = parts(checked(box, T_Ed="300 kNm").steps["s/torsion"])
    assert (found["A_k"], found["t_ef"]) == pytest.approx((2500 * 1800, 200))


def test_torsion_on_links_far_apart_is_a_doubt():
    wide = PIER | {"b": "400 mm", "links": {"legs": 2, "phi": "20 mm", "s": "900 mm"}}
    assert [doubt.code for doubt in checked(wide, T_Ed="75 kNm").doubts] == ["detailing"]


def test_a_thin_wall_fails_under_the_least_eccentricity_across():
    wall = PIER | {
        "b": "200 mm",
        "h": "1000 mm",
        "bars": [{"n": 2, "phi": "16 mm", "d": d} for d in ("50 mm", "950 mm")],
    }
    step = checked(wall, N_Ed=["2000 kN", "3900 kN"]).steps["s/bending"]
    across = checked(wall, N_Ed="3900 kN", Mz_Ed="0 kNm").steps["s/biaxial"]
    assert step.statuses == ("pass", "fail")
    assert step.utilisation[1] == pytest.approx(across.utilisation)


def test_a_tendon_counts_only_as_far_as_it_has_passed_on_its_force():
    [tendon], given = PRESTRESSED["tendons"], {"V_Ed": "100 kN", "M_Ed": "60 kNm"}
    share = checked(PRESTRESSED | {"tendons": [tendon | {"alpha_l": 0.2}]}, **given)
    fifth = tendon | {"A_p": "200 mm2", "f_p01k": "1150 MPa"}
    for name, step in checked(PRESTRESSED | {"tendons": [fifth]}, **given).steps.items():
        assert share.steps[name].utilisation == pytest.approx(step.utilisation)


def test_two_bars_in_the_corners_of_a_beam_lie_far_apart():
    beam = BEAM | {"h": "1000 mm", "bars": [{"n": 2, "phi": "25 mm", "d": "955 mm"}]}
    spread = beam | {"bars": [beam["bars"][0] | {"spread": "310 mm"}]}
    assert len({checked(one, M_qp="150 kNm").steps["s"].utilisation for one in (beam, spread)}) == 1


def test_the_lasting_moment_can_show_that_decompression_fails():
    result = checked(PRESTRESSED, structure="road bridge", M_qp="290 kNm")
    assert result.steps["s/decompression"].status == "fail"


def test_lists_of_bars_equal_single_layers_across():
    def across(n):
        section = PIER | {"bars": [bars | {"n": n} for bars in PIER["bars"]]}
        return checked(section, M_Ed="90 kNm", Mz_Ed="90 kNm").steps["s/biaxial"].utilisation

    assert across([2, 9]) == pytest.approx([across(2), across(9)], rel=1e-5)


@pytest.mark.parametrize(
    ("greatest", "least", "codes"), [("G", "GQ", ["left_out"]), ("GQ", "G", [])]
)
def test_an_action_in_the_least_force_belongs_in_the_greatest_too(greatest, least, codes):
    actions = {
        "G": {"action": "permanent", "value": "900 kN"},
        "Q": {"action": "imposed B", "value": "500 kN"},
    }
    content = document(PIER, actions, N_Ed=["N_max", "N_min"], M_Ed="300 kNm")
    for name, sense, listed in (("N_max", "max", greatest), ("N_min", "min", least)):
        content["steps"][name] = {
            "clause": "EN 1990 (6.10)",
            "with": {"actions": list(listed), "sense": sense},
        }
    assert [doubt.code for doubt in clausewise.verify(content).doubts] == codes


def test_a_member_buckles_under_its_peak_moment():
    column = {"N_Ed": "4000 kN", "V_Ed": "100 kN", "l_0": "14 m", "phi_ef": 1}
    peak = checked(PIER | LINKS, M_Ed="1200 kNm", **column).steps["s/buckling"]
    result = checked(PIER | LINKS, M_Ed="500 kNm", M_Ed_max="1200 kNm", **column)
    assert result.steps["s/buckling"].utilisation < 1 < peak.utilisation
    assert result.steps["s/buckling_peak"].utilisation == peak.utilisation
    assert "bending under the peak moment M_Ed_max" in gaps(result)


@pytest.mark.parametrize(
    ("gamma_c", "is_listed"),
    [(1, True), (1.2, False), ("1.5 / 1.5", True), ("1.5 * 0.9", False), ([1.5, 1], True)],
)
def test_a_pass_does_not_hide_a_partial_factor_of_one(gamma_c, is_listed):
    result = checked(GIRDER, M_Ed="900 kNm", gamma_c=gamma_c)
    assert ("the safety that the partial factors add" in gaps(result)) == is_listed


COLUMN = {"N_Ed": "4000 kN", "l_0": "14 m", "phi_ef": 1}


def corroded(top, bottom):
    upper, lower = PIER["bars"]
    return PIER | {"bars": [upper | {"loss": top}, lower | {"loss": bottom}]}


def test_a_slender_pier_with_one_corroded_face_gets_the_offset_of_its_resistance():
    def design_moment(section, **given):
        step = checked(section, **COLUMN | given).steps["s/buckling"]
        return step.utilisation * parts(step)["M_Rd"], any("symmetric" in w for w in step.warnings)

    F = 5 * np.pi * 12.5**2 * 500
    e_s = 0.8 * F * 0.34 / (600 * 800 * 30 + 1.2 * F)
    even, is_told = design_moment(corroded(0.4, 0.4), M_Ed="500 kNm")
    assert not is_told
    assert design_moment(corroded(0.8, 0), M_Ed="500 kNm") == (pytest.approx(even + 4000 * e_s), 1)
    # It sags, towards its weak face, under a hogging moment just above that of the imperfection.
    assert design_moment(corroded(0, 0.8), M_Ed="-150 kNm")[0] > 0
    stocky = design_moment(corroded(0.8, 0), M_Ed="900 kNm", l_0="2 m")
    assert stocky == (pytest.approx(900 + 4000 * 2 / 400), False)


def test_a_sweep_passes_though_buckling_does_not_apply_to_its_entry_in_tension():
    result = checked(PIER, M_Ed="100 kNm", **COLUMN | {"N_Ed": ["-200 kN", "1000 kN"]})
    assert result.steps["s/buckling"].statuses == ("not_applicable", "pass")
    assert result.status == "pass"


def test_one_buckling_length_does_not_hide_a_pier_that_is_weak_sideways():
    wall = PIER | {"b": "300 mm"}
    given = COLUMN | {"N_Ed": "2500 kN", "M_Ed": "50 kNm", "l_0": "10 m"}
    thin = wall | {"b": "200 mm"}
    assert [doubt.code for doubt in checked(thin, **given).doubts] == ["passed_over"]
    may_be_braced = checked(wall, **given)
    assert not may_be_braced.doubts
    assert any("sideways" in text for text in may_be_braced.steps["s/buckling"].warnings)
    assert checked(wall, **given, l_0z="10 m").status == "fail"
    assert checked(wall, **given, l_0z="3 m").status == checked(PIER, **given).status == "pass"


@pytest.mark.parametrize(
    ("N_Ed", "codes"), [("1000 kN", ["prestress"]), ("200 kN", []), ("1200 kN", [])]
)
def test_the_force_of_the_tendons_is_no_axial_force(N_Ed, codes):
    assert [doubt.code for doubt in checked(PRESTRESSED, M_Ed="300 kNm", N_Ed=N_Ed).doubts] == codes


def test_each_entry_of_a_sweep_has_its_own_force_of_the_tendons():
    [tendon] = PRESTRESSED["tendons"]
    swept = PRESTRESSED | {"tendons": [tendon | {"sigma_p": ["700 MPa", "1200 MPa"]}]}
    assert not checked(swept, M_Ed="300 kNm", N_Ed="1000 kN").doubts


@pytest.mark.parametrize("N_Ed", ["N_Gk", "N_Gk - 1.5 * 100 [kN]"])
def test_the_weight_is_the_least_design_force_of_a_column(N_Ed):
    assert checked(PIER, {"N_Gk": "900 kN"}, M_Ed="300 kNm", N_Ed=N_Ed).status == "pass"


@pytest.mark.parametrize(
    ("key", "name"), [("N_Ed", "N_k"), ("N_Ed", "N_qp"), ("T_Ed", "T_k"), ("Mz_Ed", "Mz_Ek")]
)
def test_no_force_is_taken_without_its_factor(key, name):
    inputs = {name: "30 kN" if key == "N_Ed" else "30 kNm"}
    result = checked(PIER | LINKS, inputs, M_Ed="300 kNm", **{key: name})
    assert [doubt.code for doubt in result.doubts] == ["level"]


def test_bars_at_one_face_do_not_keep_a_column_below_the_limit_of_slenderness():
    def buckling(top, bottom, l_0):
        bars = [{"A_s": f"{top} mm2", "d": "50 mm"}, {"A_s": f"{bottom} mm2", "d": "350 mm"}]
        column = PIER | {"b": "400 mm", "h": "400 mm", "bars": bars}
        given = {"N_Ed": "300 kN", "M_Ed": "-45 kNm", "phi_ef": 0, "alpha_cc": 1}
        return checked(column, l_0=l_0, **given).steps["s/buckling"]

    # At 6.5 m the slenderness is 56. (5.13N) gives 63 with all bars, and 47 with twice the top ones.
    assert buckling(100, 3200, "6.5 m").status == "fail"
    assert buckling(100, 3200, "5 m").status == buckling(1650, 1650, "6.5 m").status == "pass"


@pytest.mark.parametrize("given", [{"f_ck": "C30/37"}, {"f_yk": "B500B"}])
def test_a_class_in_the_place_of_a_strength_is_told_its_cure(given):
    with pytest.raises(InputError, match="write its strength"):
        checked(PIER | given, M_Ed="100 kNm")
