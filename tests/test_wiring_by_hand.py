"""Slips in clauses that are wired by hand: each raises its doubt, and its sound twin none."""

import pytest

import clausewise
from clausewise import Action, Calculation, Q
from clausewise.clauses import en1990
from clausewise.toml_text import read_toml

PIER = """
inputs.w = "7.5 m"
inputs.sense = "min"
steps.line = { influence_line = "moment", spans = ["20 m", "20 m"], at = "20 m" }
steps.TS.clause = "EN 1991-2 4.3.2 TS"
"""
LM1 = PIER + 'steps.UDL.clause = "EN 1991-2 4.3.2 UDL"\n'
HOGGING = 'steps.c = { clause = "EN 1990 (6.8)", with = { E_d = "M", R_d = "-9000 kNm" } }\n'
MAGNITUDE = HOGGING.replace("-9000", "9000")
ACTIONS = """
inputs.G = { action = "permanent", value = "-2000 kNm" }
inputs.Q = { action = "traffic TS", value = "TS" }
inputs.q = { action = "traffic UDL", value = "UDL" }
"""
COMBINED = 'steps.M = { clause = "EN 1990 (6.10)", with = { actions = ["G", "Q", "q"] } }\n'
SOUND = LM1 + ACTIONS + COMBINED + HOGGING
BY_FORMULA = LM1 + HOGGING + 'inputs.M_G = "-2000 kNm"\nsteps.M.formula = "<>"\n'
PAIR = """
steps.a = { clause = "EN 1990 (6.10a)", with = { actions = ["G", "Q"] } }
steps.b = { clause = "EN 1990 (6.10b)", with = { actions = ["G", "Q"] } }
inputs.G = { action = "permanent", value = "2000 kNm" }
inputs.Q = { action = "traffic TS", value = "2000 kNm" }
"""
WEB = """
inputs = { f_ck = "30 MPa", b_w = "300 mm", z = "500 mm" }
steps.c = { clause = "EN 1992-1-1 6.2.1", with = { V_Ed = "400 kN" } }
steps.V_s.clause = "EN 1992-1-1 (6.8)"
steps.V_s.with = { A_sw = "157 mm2", s = "125 mm", f_ywd = "435 MPa", cot_theta = 2 }
"""
STRUTS = (
    WEB
    + 'steps.V_m = { clause = "EN 1992-1-1 (6.9)", with = { f_cd = "17 MPa", cot_theta = 2 } }\n'
)
CONCRETE = (
    'steps.V_c = { clause = "EN 1992-1-1 (6.2)", with = { d = "550 mm", A_sl = "20 cm2" } }\n'
)
SLAB = """
steps.M_Rd.clause = "EN 1992-1-1 6.1"
steps.M_Rd.with = { A_s = "3900 mm2", f_cd = "17 MPa", b = "1 m", d = "450 mm" }
steps.c = { clause = "EN 1990 (6.8)", with = { R_d = "M_Rd" } }
inputs.f_yk = "500 MPa"
"""
DAMAGE = """
inputs = { ranges = ["40 MPa", "90 MPa"], Delta_sigma_C = "71 MPa", gamma_Mf = 1.15 }
steps.c = { clause = "EN 1993-1-9 (A.2)", with = { D_d = "<>" } }
"""
RANDOM = """
inputs.f = { distribution = "lognormal", mean = "38 MPa", cov = 0.1 }
steps.V_R = { clause = "EN 1992-1-1 (6.2)", with = { f_ck = "f" } }
inputs.b_w = "300 mm"
inputs.d = "450 mm"
inputs.A_sl = "1500 mm2"
"""

# The code, a file with a gap, what fills it soundly, and the slip.
SLIPS = {
    "a bracket is missing": (
        "level",
        BY_FORMULA,
        "1.35 * (M_G + TS + UDL)",
        "1.35 * M_G + 1.35 * TS + UDL",
    ),
    "a factor for the permanent load alone": (
        "level",
        MAGNITUDE + 'inputs = { M_Gk = "500 kNm", M_Qk = "3000 kNm" }\nsteps.M.formula = "<>"',
        "M_Gk + 1.3 * M_Qk",
        "1.35 * M_Gk + M_Qk",
    ),
    "no factor at all": ("level", BY_FORMULA, "1.35 * (M_G + TS + UDL)", "M_G + (TS + UDL)"),
    "another rating": (
        "meaning",
        """inputs = { sense = "max", M_left = "3000 kNm", gamma_Q = 1.35, f = "9 Hz" }
        steps.line = { influence_line = "moment", span = "12 m" }
        steps.V_r.clause = "ČSN 73 6222 7.2 rating"
        steps.V = { clause = "ČSN 73 6222 13.2", with = { V = "V_r" } }
        steps.c = { clause = "ČSN 73 6222 reference", with = { rating = "<>", road_group = 2 } }""",
        "exclusive",
        "normal",
    ),
    "a magnitude in a formula": (
        "sign",
        BY_FORMULA,
        "1.35 * (M_G + TS + UDL)",
        "1.35 * (-M_G + TS + UDL)",
    ),
    "a magnitude as an action": ("sign", SOUND.replace("-2000", "<>"), "-2000", "2000"),
    "magnitudes throughout": (
        "sign",
        LM1 + MAGNITUDE + 'inputs.M_G = "<> kNm"\nsteps.M.formula = "1.35 * (M_G + abs(TS + UDL))"',
        "2000",
        "-2000",
    ),
    "another kind": (
        "meaning",
        SOUND.replace('"traffic UDL"', '"<>"'),
        "traffic TS",
        "traffic gr1b",
    ),
    "half a load model": (
        "left_out",
        PIER
        + HOGGING
        + ACTIONS.replace('"traffic UDL", value = "UDL"', '"<>", value = "-900 kNm"')
        + COMBINED,
        "traffic UDL",
        "thermal",
    ),
    "a line by its name": (
        "other_line",
        SOUND
        + """steps.long = { influence_line = "moment", spans = ["25 m", "25 m"], at = "25 m" }
        steps.TS_2 = { clause = "EN 1991-2 4.3.2 TS", with = { line = "long" } }
        steps.UDL_2 = { clause = "EN 1991-2 4.3.2 UDL"<> }
        steps.c_2 = { clause = "EN 1990 (6.8)", with = { E_d = "1.35 * (TS_2 + UDL_2)", R_d = "-9 MNm" } }""",
        ', with = { line = "long" }',
        "",
    ),
    "the milder combination": (
        "half_combination",
        PAIR + MAGNITUDE + 'steps.M.formula = "<>(a, b)"',
        "max",
        "min",
    ),
    "the stronger part of a web": (
        "half_combination",
        STRUTS + 'steps.V_Rd.formula = "<>(V_s, V_m)"',
        "min",
        "max",
    ),
    "two angles": (
        "half_combination",
        STRUTS.replace('"17 MPa", cot_theta = 2', '"17 MPa", cot_theta = <>')
        + 'steps.V_Rd.formula = "min(V_s, V_m)"',
        "2.5",
        "1",
    ),
    "concrete and links": (
        "meaning",
        WEB + CONCRETE + 'steps.V_Rd.formula = "<>"',
        "max(V_c, V_s)",
        "V_c + V_s",
    ),
    "a lever arm above d": (
        "implausible",
        WEB.replace('z = "500 mm"', 'z = "<> mm", d = "550 mm"')
        + """steps.V_c = { clause = "EN 1992-1-1 (6.2)", with = { A_sl = "20 cm2" } }
        steps.V_m = { clause = "EN 1992-1-1 (6.9)", with = { f_cd = "17 MPa", cot_theta = 2 } }
        steps.V_Rd.formula = "max(V_c, min(V_s, V_m))" """,
        "495",
        "594",
    ),
    "a strength times its factor": (
        "level",
        SLAB
        + 'inputs.E_d = "600 kNm"\ninputs.gamma_s = 1.15\nsteps.f_yd.formula = "f_yk <> gamma_s"',
        "/",
        "*",
    ),
    "an action over its factor": (
        "level",
        MAGNITUDE
        + 'inputs = { M_k = "6000 kNm", gamma_F = 1.35 }\nsteps.M.formula = "M_k <> gamma_F"',
        "*",
        "/",
    ),
    "an accidental factor": (
        "level",
        SLAB
        + """inputs.G = { action = "permanent", value = "400 kNm" }
        steps.E_d = { clause = "EN 1990 <>", with = { actions = ["G"] } }
        steps.gamma_s = { clause = "EN 1992-1-1 Table 2.1N gamma_s", with = { situation = "accidental" } }
        steps.f_yd.clause = "EN 1992-1-1 3.2.7" """,
        "(6.11b)",
        "(6.10)",
    ),
    "a factor of 1 by its name": (
        "level",
        RANDOM
        + """inputs.gamma_c = 1
        steps.g = { limit_state = "V_R - 110 [kN]", target = 3, method = "form" }
        steps.V_Rd = { clause = "EN 1992-1-1 (6.2)", with = { f_ck = "30 MPa"<> } }
        steps.c = { clause = "EN 1992-1-1 6.2.1", with = { V_Ed = "80 kN" } }""",
        ", gamma_c = 1.5",
        "",
    ),
    "the better of two checks": (
        "margin",
        RANDOM
        + """steps.a = { clause = "EN 1992-1-1 6.2.1", with = { V_Ed = "80 kN", V_Rd = "V_R" } }
        steps.b = { clause = "EN 1992-1-1 6.2.1", with = { V_Ed = "75 kN", V_Rd = "V_R" } }
        steps.g = { limit_state = "1 - <>(a, b)", target = 3, method = "form" }""",
        "max",
        "min",
    ),
    "a negative target": (
        "sign",
        RANDOM
        + """steps.beta.formula = "<>Phi_inv(0.001)"
        steps.g = { limit_state = "V_R - 75 [kN]", target = "beta", method = "form" }""",
        "-",
        "",
    ),
    "a negative target of a clause": (
        "implausible",
        """steps.R_d.clause = "fib MC2010 ECoV"
        steps.R_d.with = { R_m = "1395 kNm", R_k = "1152 kNm", beta = <> }
        steps.c = { clause = "EN 1990 (6.8)", with = { E_d = "500 kNm" } }""",
        "3.8",
        "-3.8",
    ),
    "a static strength in fatigue": (
        "meaning",
        """inputs = { f_ck = "30 MPa", sigma_c_max = "7 MPa", sigma_c_min = "3 MPa" }
        steps.f.clause = "EN 1992-1-1 (3.15)"
        steps.c = { clause = "EN 1992-1-1 (6.77)", with = { f_cd_fat = "<>" } }""",
        "0.75 * f",
        "f",
    ),
    "the damage of few cycles": (
        "period",
        DAMAGE + 'steps.D = { clause = "EN 1993-1-9 (A.1)", with = { counts = [400, 6] } }',
        "5200 * D",
        "D",
    ),
    "the damage of one year": (
        "period",
        DAMAGE
        + """steps.D_block = { clause = "EN 1993-1-9 (A.1)", with = { counts = [40000, 600] } }
        steps.life = { clause = "Railway lecture 4.2 life", with = { blocks_per_year = 1 }, summary = true }""",
        "50 * D_block",
        "D_block",
    ),
}


def verified(text):
    return clausewise.verify(read_toml(f'format = 2\nstructure = "road bridge"\n{text}'))


def codes(result):
    return [doubt.code for doubt in result.doubts]


@pytest.mark.parametrize(("code", "text", "sound", "slip"), SLIPS.values(), ids=SLIPS)
def test_a_slip_raises_its_doubt_and_its_twin_none(code, text, sound, slip):
    assert verified(text.replace("<>", sound)).status == "pass"
    result = verified(text.replace("<>", slip))
    assert (result.status, codes(result)) == ("incomplete", [code])


@pytest.mark.parametrize(
    "text",
    [
        # Prestress has the factor 1, and so has a permanent action that relieves.
        BY_FORMULA.replace("<>", "1.35 * (M_G + TS + UDL) + P")
        + 'inputs.P = { action = "prestress", value = "-100 kNm" }',
        MAGNITUDE
        + 'inputs = { M_Gk = "-500 kNm", M_Qk = "3000 kNm" }\nsteps.M.formula = "M_Gk + 1.35 * M_Qk"',
        BY_FORMULA.replace("<>", "1.35 * M_G + M_P + 1.35 * (TS + UDL)")
        + 'inputs.M_P = "3500 kNm"',
        BY_FORMULA.replace("<>", "1.35 * (M_G + TS + UDL) + M_P") + 'inputs.M_P = "700 kNm"',
        # The clause of the uniform load may serve for other uniform loads.
        SOUND.replace('"-2000 kNm"', '"M_G"') + 'steps.M_G.formula = "1.2 * UDL"',
        SOUND.replace('"q"]', '"q", "F"]')
        + 'inputs.F = { action = "traffic footway", value = "M_F" }\nsteps.M_F.formula = "0.1 * UDL"',
        # Road traffic has no quasi-permanent value.
        SOUND
        + """steps.M_qp = { clause = "EN 1990 (6.16b)", with = { actions = ["G", "Q"] } }
        steps.s = { clause = "EN 1990 (6.13)", with = { E_d = "M_qp", C_d = "-9 MNm" } }""",
        # A weight that stabilises is divided by the factor of a resistance.
        """inputs = { G_k = "900 kN", gamma_R = 1.1 }
        steps.c = { clause = "EN 1990 (6.7)", with = { E_d_dst = "500 kN", E_d_stb = "G_k / gamma_R" } }""",
        # Struts that are checked at a support also outlast the fewer links of the span.
        STRUTS.replace('"17 MPa", cot_theta = 2', '"17 MPa", cot_theta = 1.5').replace("125", "160")
        + """steps.V_Rd.formula = "V_s"
        steps.end = { clause = "EN 1992-1-1 6.2.1", with = { V_Ed = "500 kN", V_Rd = "V_m" } }""",
        # This d is a diameter.
        STRUTS.replace('z = "500 mm"', 'z = "500 mm", d = "10 mm"').replace("157 mm2", "1.57 * d^2")
        + 'steps.V_Rd.formula = "min(V_s, V_m)"',
        # In a fire, a share of the fundamental combination acts.
        SLIPS["an accidental factor"][1]
        .replace("<>", "(6.10)")
        .replace('{ R_d = "M_Rd" }', '{ R_d = "M_Rd", E_d = "0.7 * E_d" }'),
        # The block is the life so far.
        SLIPS["the damage of one year"][1]
        .replace("<>", "D_block")
        .replace("year = 1", "year = 0.02"),
        # The area under a line is no traffic.
        SOUND.replace('"-2000 kNm"', '"M_G"') + 'steps.M_G.formula = "40 [kN/m] * UDL.A"',
        # Near a point of contraflexure, a permanent moment may have either sign.
        SOUND.replace('at = "20 m"', 'at = "15 m"')
        .replace("-2000", "200")
        .replace('"min"', '["min"]')
        .replace("steps.line = {", 'steps.line = { accept.sense = "checked elsewhere",'),
    ],
)
def test_a_sound_combination_passes(text):
    assert verified(text).status == "pass"


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (SOUND.replace(', "q"]', "]"), "unused"),
        (
            SOUND.replace(', "q"]', "]")
            + """steps.M_s = { clause = "EN 1990 (6.14b)", with = { actions = ["G", "Q", "q"] } }
            steps.s = { clause = "EN 1990 (6.13)", with = { E_d = "M_s", C_d = "-9 MNm" } }""",
            "left_out",
        ),
        (
            SOUND.replace('inputs.sense = "min"', "")
            .replace('4.3.2 TS"', '4.3.2 TS"\nsteps.TS.with.sense = "min"')
            .replace('4.3.2 UDL"', '4.3.2 UDL"\nsteps.UDL.with.sense = "min"')
            .replace("-2000", "5000")
            .replace("-9000", "9000"),
            "sense",
        ),
        (
            SLIPS["a lever arm above d"][1].replace("<>", "495").replace("550", "0.55"),
            "implausible",
        ),
        (
            SLIPS["a static strength in fatigue"][1].replace("<>", "f")
            + '\nsteps.f_cd_fat.formula = "0.75 * f"',
            "unused",
        ),
    ],
)
def test_a_slip_that_shows_in_two_ways_raises_one_doubt(text, code):
    assert codes(verified(text)) == [code]


@pytest.mark.parametrize(("pick", "found"), [(min, []), (max, ["half_combination"])])
def test_pythons_own_max_of_hogging_moments_is_doubted(pick, found):
    with Calculation() as calc:
        loads = ([Action("permanent", Q(value, "kNm"))] for value in (-600, -300))
        M = pick(en1990.fundamental_combination(actions=actions) for actions in loads)
        en1990.resistance_check(E_d=abs(M), R_d=Q("900 kNm"))
    assert codes(calc.result) == found


RULES = """
format = 2
inputs = { f_ck = "30 MPa", G = { action = "permanent", value = "100 kN" } }
steps.V_Ed = { clause = "EN 1990 (6.10)", with = { actions = ["G"] } }
steps.V_Rd = { clause = "EN 1992-1-1 (6.2)", with = { b_w = "1 m", d = "450 mm", A_sl = "39 cm2" } }
steps.shear.clause = "EN 1992-1-1 6.2.1"
"""


@pytest.mark.parametrize(
    ("stated", "given", "found"),
    [
        ('f_ck = "16 MPa"', 'G = "90 kN"', ["passed_over"]),
        ('f_ck = "16 MPa"', 'f_ck = "f_ck"', []),
        ('f_ck = "16 MPa"', "", []),
        ('f_ck = "40 MPa"', 'G = "90 kN"', []),
        ('f_ck = "30 MPa", consequence_class = "CC3"', 'G = "90 kN"', ["passed_over"]),
        (
            'f_ck = "30 MPa", consequence_class = "CC3"',
            'consequence_class = "consequence_class"',
            [],
        ),
    ],
)
def test_a_group_does_not_pass_over_the_file_round_it(tmp_path, stated, given, found):
    (tmp_path / "rules.toml").write_text(RULES, encoding="utf-8")
    outer = RULES.replace('f_ck = "30 MPa"', stated)
    outer += f'steps.end = {{ checks = "rules.toml", with = {{ {given} }} }}'
    (tmp_path / "deck.toml").write_text(outer, encoding="utf-8")
    assert codes(clausewise.verify(tmp_path / "deck.toml")) == found


@pytest.mark.parametrize(("E_d", "found"), [("V_Ed", []), ("1 kN", ["unused"])])
def test_a_group_may_keep_the_design_effect_of_its_own_place(tmp_path, E_d, found):
    check = 'steps.c = {{ clause = "EN 1990 (6.8)", with = {{ E_d = "{}", R_d = "{}" }} }}\n'.format
    rules = 'format = 2\ninputs = { V_Ed = "100 kN", R = "1 kN" }\n' + check("V_Ed", "R")
    (tmp_path / "rules.toml").write_text(rules, encoding="utf-8")
    outer = 'format = 2\ninputs.V_Ed = "150 kN"\n' + check(E_d, "160 kN")
    outer += 'steps.end = { checks = "rules.toml", with = { R = "200 kN" } }'
    (tmp_path / "deck.toml").write_text(outer, encoding="utf-8")
    assert codes(clausewise.verify(tmp_path / "deck.toml")) == found


def test_nor_does_a_group_within_a_group(tmp_path):
    step = 'steps.end = { checks = "<>.toml", with = { G = "90 kN" } }'
    (tmp_path / "rules.toml").write_text(RULES, encoding="utf-8")
    (tmp_path / "span.toml").write_text(
        f"format = 2\n{step.replace('<>', 'rules')}", encoding="utf-8"
    )
    outer = RULES.replace("30 MPa", "16 MPa") + 'steps.span.checks = "span.toml"'
    (tmp_path / "deck.toml").write_text(outer, encoding="utf-8")
    assert codes(clausewise.verify(tmp_path / "deck.toml")) == ["passed_over"]


@pytest.mark.parametrize(("top", "found"), [("", ["structure"]), ('structure = "road bridge"', [])])
def test_an_own_annex_for_bridges_is_not_dropped_in_silence(tmp_path, top, found):
    annex = 'format = 1\nannex = "Owner"\n[[bridge]]\ngamma_c = 1.6'
    (tmp_path / "owner.toml").write_text(annex, encoding="utf-8")
    text = f'national_annex = "owner.toml"\n{top}{RULES}'
    (tmp_path / "deck.toml").write_text(text, encoding="utf-8")
    assert codes(clausewise.verify(tmp_path / "deck.toml")) == found
