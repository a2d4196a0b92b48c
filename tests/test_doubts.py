"""Each kind of slip raises its one doubt, and its sound twin raises none."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import clausewise
from clausewise import InputError, Result
from clausewise.toml_text import read_toml
from support.files import command

SLAB = """
inputs.f_ck = "30 MPa"
inputs.f_yd = "435 MPa"
inputs.A_s = "3900 mm2"
inputs.b = "1 m"
inputs.d = "450 mm"
steps.f_cd.clause = "EN 1992-1-1 (3.15)"
steps.M_Rd.clause = "EN 1992-1-1 6.1"
"""
BENDING = (
    SLAB + 'steps.c = { clause = "EN 1990 (6.8)", with = { E_d = "500 kNm", R_d = "M_Rd" } }\n'
)
LOADS = """
structure = "road bridge"
inputs.G = { action = "permanent", value = "200 kNm" }
inputs.TS = { action = "traffic TS", value = "300 kNm" }
"""
PIER = """
structure = "road bridge"
inputs.w = "3 m"
steps.line = { influence_line = "moment", spans = ["12 m", "18 m", "12 m"], at = "12 m" }
"""
R_AND_E = """
inputs.R = { distribution = "lognormal", mean = "1500 kNm", cov = 0.1 }
inputs.E = { distribution = "normal", mean = "450 kNm", cov = 0.2 }
"""
WEIGHT = 'inputs.G = { distribution = "normal", mean = "100 kNm", cov = 0.05 }\n'
SECTION = """
inputs.f_c = { distribution = "lognormal", mean = "46 MPa", cov = 0.12, material = "concrete" }
steps.M = { section = { b = "900 mm", h = "450 mm" }, bars = { A_s = "3000 mm2", d = "400 mm" } }
steps.c = { clause = "EN 1990 (6.8)", with = { E_d = "300 kNm" } }
"""
STEEL = 'inputs.f_y = { distribution = "lognormal", mean = "550 MPa", cov = 0.05, material = "steel" }\n'
ECOV = """
steps.R_d = { clause = "fib MC2010 ECoV", with = { R_m = "1395 kNm", R_k = "1152 kNm", V_Rd = 0.07<> } }
steps.c = { clause = "EN 1990 (6.8)", with = { E_d = "500 kNm" } }
"""


def check(effect, resistance='"2000 kNm"', name="c"):
    return f'steps.{name} = {{ clause = "EN 1990 (6.8)", with = {{ E_d = {effect}, R_d = {resistance} }} }}\n'


def combined(name, number, actions='["G", "TS"]', more=""):
    return f'steps.{name} = {{ clause = "EN 1990 {number}", with = {{ actions = {actions}{more} }} }}\n'


def limit_state(margin, more=""):
    return f'steps.g = {{ limit_state = "{margin}", target = 3.8, method = "form"{more} }}\n'


def unjudged(margin):
    return f'steps.other = {{ limit_state = "{margin}", method = "form", summary = true }}\n'


def verified(text, format=2, **options):
    return clausewise.verify(read_toml(f"format = {format}\n{text}"), **options)


# The code, a file with <> where the two differ, the slip, and what was meant.
SLIPS = {
    "a value that nothing reads": ("unused", BENDING + 'steps.left = { formula = "0.8 * A_s"<> }', "", ", summary = true"),
    "an input that nothing reads": ("unused", BENDING + 'inputs.loss = { value = "15 %"<> }', "", ", summary = true"),
    "a misspelt name": ("unused", BENDING + "inputs.<> = 1.8", "gamma_C", "gamma_c"),
    "a misspelt name that is read elsewhere": ("near_miss", BENDING + 'inputs.<> = 1.8\nsteps.x = { formula = "2 * <>", summary = true }', "Gamma_c", "gamma_c"),
    "a rating after the one that is checked": (
        "unused",
        'structure = "road bridge"\nsteps.V = { clause = "TP 224 Table D.1", with = { year = 1960, span = "6.5 m" } }\n'
        'steps.less = { clause = "ČSN 73 6222 condition", with = { condition_grade = "V" } }\n'
        'steps.c = { clause = "ČSN 73 6222 reference", with = { V = "<>", rating = "normal" } }',
        "V",
        "less",
    ),
    "an action in service alone": (
        "left_out",
        LOADS + combined("E", "(6.10)", "<>") + check('"E"') + 'steps.k = { formula = "G + TS", summary = true }',
        '["G"]',
        '["G", "TS"]',
    ),
    "a skew angle as the index": ("meaning", ECOV.replace("<>", "") + "inputs.beta = <>", '"30 deg"', "3.8"),
    "a depth as a diameter": (
        "meaning",
        SLAB.replace('"450 mm"', '"70 mm"').replace("3900", "500") + check('"5 kNm"', '"M_Rd * g_t"')
        + 'steps.g_t = { clause = "TP 224 (E.25)", with = { t = "60 years", T_i = "10 years", i_corr0 = 3<> } }',
        "",
        ', d = "20 mm"',
    ),
    "a cube strength": ("meaning", BENDING.replace('inputs.f_ck = "30 MPa"', 'inputs.f_ck_cube = "37 MPa"\nsteps.f_ck.formula = "<>f_ck_cube"'), "", "0.8 * "),
    "an axial force": ("passed_over", BENDING + 'inputs.N_Ed = "<> kN"\n' + check('"N_Ed"', '"4000 kN"', "n"), "800", "0"),
    "a target of the file's own": ("passed_over", R_AND_E + limit_state("R - E").replace("3.8", "4.3") + ECOV, "", ", beta = 4.3"),
    "a consequence class in one step": (
        "passed_over",
        LOADS + combined("E", "(6.10)", more=', consequence_class = "CC3"') + combined("F", "(6.10)", more="<>") + check('"E"') + check('"F"', name="d"),
        "",
        ', consequence_class = "CC3"',
    ),
    "a characteristic effect": ("level", LOADS + check('"<>(G + TS)"'), "", "1.35 * "),
    "a characteristic load on a span": ("level", 'inputs.q_k = "30 kN/m"\ninputs.L = "8 m"\n' + check('"<>q_k * L^2 / 8"'), "", "1.5 * "),
    "a frequent combination": ("level", LOADS + combined("E", "<>") + check('"E"'), "(6.15b)", "(6.10)"),
    "set A for strength": ("level", LOADS + combined("E", "(6.10)", more=', set = "<>"') + check('"E"'), "A", "B"),
    "a resistance for a target in service": (
        "level",
        'steps.beta = { clause = "TP 224 Table 3.1", with = { limit_state = "<>", consequences = "medium" } }\n'
        'steps.R_d = { clause = "TP 224 (B.4)", with = { mu_R = "900 kNm", V_R = 0.1 } }\n' + check('"300 kNm"', '"R_d"'),
        "irreversible serviceability",
        "ultimate",
    ),
    "a mean of cores": ("level", BENDING.replace('inputs.f_ck = "30 MPa"', 'inputs.cores = ["38 MPa", "41 MPa"]\nsteps.f_ck.formula = "mean(cores)<>"'), "", " - 8 [MPa]"),
    "a yield strength with no factor": ("level", 'inputs.f_yk = "500 MPa"\ninputs.A = "900 mm2"\n' + check('"100 kN"', '"A * f_yk<>"'), "", " / 1.15"),
    "what is left of a characteristic resistance": ("level", 'inputs.<> = "900 kNm"\n' + check('"100 kNm"', '"<> - 1.35 * 200 [kNm]"'), "M_Rk", "M_Rd"),
    "the two sides swapped": ("side", 'inputs.M_Ed = "500 kNm"\ninputs.M_Rd = "600 kNm"\nsteps.c = { clause = "EN 1990 (6.8)", with = { <> } }', 'E_d = "M_Rd", R_d = "M_Ed"', 'E_d = "M_Ed", R_d = "M_Rd"'),
    "a design resistance for the effect": ("side", 'inputs.M_Rd = "600 kNm"\ninputs.<> = "500 kNm"\n' + check('"<>"', '"M_Rd"'), "M_Rd_support", "M_Ed"),
    "upper factors that stabilise": (
        "side",
        LOADS + combined("over", "(6.10)", '["TS"]', ', set = "A"') + combined("holds", "(6.10)", '["G"]', ', set = "A", sense = "<>"')
        + 'steps.c = { clause = "EN 1990 (6.7)", with = { E_d_dst = "over", E_d_stb = "holds" } }',
        "max",
        "min",
    ),
    "an upper factor by hand that stabilises": ("side", 'inputs.G = "500 kN"\nsteps.c = { clause = "EN 1990 (6.7)", with = { E_d_dst = "300 kN", E_d_stb = "<> * G" } }', "1.35", "0.9"),
    "one action in newtons": ("implausible", LOADS.replace('"300 kNm"', '"300 <>"') + combined("E", "(6.10)") + check('"E"'), "Nm", "kNm"),
    "a stale characteristic value": ("implausible", BENDING + 'inputs.f_cm = { value = "<> MPa", summary = true }', "28", "38"),
    "a load that is added": ("sign", R_AND_E.replace('"normal"', '"gumbel"') + limit_state("R - 200 [kNm] <> E"), "+", "-"),
    "a utilisation less one": ("sign", R_AND_E + check('"E"', '"R"', "u") + limit_state("<>"), "u - 1", "1 - u"),
    "a lower target than the file's own": ("passed_over", R_AND_E + limit_state("R - E").replace("3.8", "<>") + 'inputs.beta_t = { value = 4.3, summary = true }', "3.8", "4.3"),
    "a strength of another material": ("no_factor", SECTION + STEEL.replace('"steel"', '"<>"') + 'steps.R_d = { safety_format = "global factor", model = "M", beta = 3.8 }', "other", "steel"),
    "half of a pair": ("half_combination", LOADS + combined("a", "(6.10a)", more="") .replace("(6.10a)", "<>") + check('"a"'), "(6.10b)", "(6.10a/b)"),
    "sagging over a pier": ("sense", PIER + 'steps.M = { clause = "EN 1991-2 4.3.2 TS", with = { sense = "<>" } }\n' + check('"1.35 * abs(M)"'), "max", "min"),
    "shares of another line": (
        "other_line",
        PIER.replace('"3 m"', '"7 m"') + 'inputs.sense = "min"\nsteps.other = { influence_line = "moment", span = "12 m", summary = true }\n'
        'steps.rho_lift = { clause = "Mechanics other sign", with = { <> } }\n'
        'steps.s = { clause = "Mechanics rigid cross-beams", with = { y_girders = ["0 m", "2 m", "4 m", "6 m"], girder = 1, y_kerb = "-0.5 m" } }\n'
        'steps.M = { clause = "EN 1991-2 4.3.2 TS", with = { share_1 = "s.share_1", share_2 = "s.share_2", share_3 = "s.share_3" } }\n' + check('"1.35 * abs(M)"'),
        'line = "other", sense = "max"',
        'line = "line"',
    ),
    "a negative effect": ("sign", R_AND_E.replace("450", "-450") + limit_state("R <> E"), "-", "+"),
    "two negative sides": ("sign", R_AND_E.replace("450", "-450").replace('"lognormal", mean = "', '"normal", mean = "-') + limit_state("<>"), "R - E", "E - R"),
    "a margin that adds": ("sign", R_AND_E + limit_state("R <> E").replace(', method = "form"', ", samples = 2000"), "+", "-"),
    "a hogging Gumbel load": ("sign", R_AND_E.replace('"normal", mean = "', '"<>", mean = "-') + limit_state("R + E"), "gumbel", "gumbel min"),
    "a load of minima": ("sign", R_AND_E.replace('"normal"', '"<>"') + limit_state("R - E"), "gumbel min", "gumbel"),
    "a key of another format": ("ignored_key", SECTION + STEEL + 'steps.R_d = { safety_format = "ECoV", model = "M", beta = 3.8, <> = 0.1 }', "V_theta", "V_Rd"),
    "standard factors at another index": ("target", SECTION + STEEL + 'steps.R_d = { safety_format = "partial factor", model = "M", beta = <> }', "4.3", "3.8"),
    "a fixed strength": ("no_factor", SECTION + 'inputs.f_y = <>\nsteps.R_d = { safety_format = "partial factor", model = "M", beta = 3.8 }', '"500 MPa"', STEEL.partition(" = ")[2]),
    "a rating factor": ("margin", R_AND_E + limit_state("(R - 300 [kNm]) / E<>"), "", " - 1"),
    "survival of the future load": (
        "given",
        R_AND_E.replace("0.2 }", '0.2, period = "50 years" }').replace("450", "900") + limit_state("R - E", ', given = "R > <>"').replace('method = "form"', "samples = 20000"),
        "0.9 * E",
        "1400 [kNm]",
    ),
    "a fit to four results": ("few_samples", f'inputs.tests = [<>]\nsteps.f.fit = "tests"\nsteps.f.distribution = "normal"\ninputs.R.model = "f"\n{limit_state("R - 400")}', "580, 590, 600, 585", ", ".join(map(str, range(580, 604, 2)))),
    "a deviation of three results": ("few_samples", f'inputs.tests = [580, 590, 600]\nsteps.s = {{ formula = "std(tests)", summary = true }}\ninputs.R = {{ distribution = "normal", mean = 590, std = <> }}\n{limit_state("R - 400")}', '"s"', "30"),
    "one year for fifty": (
        "period",
        'steps.beta = { clause = "EN 1990 Table B2", with = { reliability_class = "RC2", period = "50 years" } }\n'
        'steps.mu_Q = { clause = "TP 224 Table C.4", with = { load = "TS", Q_k = "500 kNm" } }\n'
        'steps.Q_d = { clause = "TP 224 (4.9)", with = { V_Q = 0.1, N = <> } }\n' + check('"Q_d"'),
        "1",
        "50",
    ),
    "an index with no target": ("unjudged", BENDING + R_AND_E + 'steps.g = { limit_state = "R - E", method = "form"<> }', "", ", target = 3.8"),
    "a check that has become random": (
        "unjudged",
        BENDING + R_AND_E + check('"E"', '"R"', "u") + 'steps.g = { limit_state = "1 - u", method = "form", <> }',
        "summary = true",
        "target = 3.8",
    ),
    "metres for millimetres": ("implausible", BENDING.replace('"450 mm"', '"450 <>"'), "m", "mm"),
    "gigapascals": ("implausible", BENDING.replace('"435 MPa"', '"435 <>"'), "GPa", "MPa"),
    "newtons for kilonewtons": ("implausible", check('"600 <>"'), "Nm", "kNm"),
    "a section of steel": ("implausible", BENDING.replace('"3900 mm2"', '"3900 <>"'), "cm2", "mm2"),
    "a unit in a formula's input": ("implausible", 'inputs.f_y = "435 <>"\n' + check('"300 kN"', '"min(f_y * 900 [mm2], 400 [kN])"'), "GPa", "MPa"),
    "traffic with the other sign": ("sense", LOADS.replace('"200', '"600').replace('"300', '"<>300') + combined("E", "(6.10)") + check('"E"'), "-", ""),
    "width and depth crossed": ("meaning", BENDING + "steps.M_Rd.with = { <> }", 'b = "d", d = "b"', 'b = "b", d = "d"'),
    "centimetres for millimetres": ("implausible", BENDING.replace('"450 mm"', '"450 <>"'), "cm", "mm"),
    "a load that has lost its k": ("implausible", 'inputs.q = "9 <>/m2"\n' + check('"500 [kNm] + q * 10 [m3]"'), "N", "kN"),
    "a span that is known too well": ("implausible", R_AND_E + 'inputs.L = { distribution = "normal", mean = "12 m", std = "0.12 <>" }\n' + limit_state("R - E * L / 12 [m]"), "mm", "m"),
    "a remote limit state": ("implausible", R_AND_E.replace('"450 kNm"', '"<> kNm"') + limit_state("R - E"), "45", "450"),
    "a depth in the wrong unit, in a formula": ("implausible", 'inputs.h_fill = "0.4 <>"\n' + check('"500 [kNm] + 100 [kN] * h_fill"'), "mm", "m"),
    "the width as the span": ("meaning", BENDING.replace('"500 kNm"', '"M"') + 'inputs.L = "8 m"\nsteps.M.formula = "40 [kN/m2] * <>^2 / 8"', "L * b", "b * L"),
    "a permanent load that only an unjudged index has": ("left_out", R_AND_E + WEIGHT + limit_state("R - E<>") + unjudged("R - E - G"), "", " - G"),
    "a model uncertainty that only an unjudged index has": ("left_out", R_AND_E + 'inputs.theta_R = { distribution = "lognormal", mean = 1, cov = 0.1 }\n' + limit_state("<>R - E") + unjudged("theta_R * R - E"), "", "theta_R * "),
    "bars below the section": ("implausible", BENDING.replace('"500 kNm"', '"1000 [kN] * h"') + 'inputs.h = "<> mm"', "400", "500"),
    "bare degrees": ("implausible", "inputs.theta = <>\n" + check('"100 kN"', '"200 [kN] / tan(theta)"'), "22", '"22 deg"'),
    "road traffic on a building": ("structure", '<>\nsteps.line = { influence_line = "moment", span = "6 m" }\nsteps.M = { clause = "EN 1991-2 4.3.2 TS", with = { sense = "max", w = "3 m" } }', "", 'structure = "road bridge"'),
}  # fmt: skip


@pytest.mark.parametrize(("code", "text", "slip", "meant"), SLIPS.values(), ids=SLIPS)
def test_a_slip_raises_its_one_doubt_and_what_was_meant_none(code, text, slip, meant):
    result = verified(text.replace("<>", slip))
    assert [doubt.code for doubt in result.doubts] == [code]
    assert result.status in ("incomplete", "fail")
    assert verified(text.replace("<>", meant)).doubts == ()


SOUND = {
    "ECoV by hand": SLAB.replace("f_yd", "f_yk").replace('steps.M_Rd.clause = "EN 1992-1-1 6.1"', "").replace('steps.f_cd.clause = "EN 1992-1-1 (3.15)"', "")
    + 'inputs.f_cm = "38 MPa"\ninputs.f_ym = "550 MPa"\nsteps.R_d.clause = "fib MC2010 ECoV"\n'
    'steps.R_m = { clause = "EN 1992-1-1 6.1", with = { f_cd = "f_cm", f_yd = "f_ym" } }\n'
    'steps.R_k = { clause = "EN 1992-1-1 6.1", with = { f_cd = "f_ck", f_yd = "f_yk" } }\n' + check('"400 kNm"', '"R_d"'),
    "both halves of the pair": LOADS + combined("a", "(6.10a)") + combined("b", "(6.10b)") + check('"max(a, b)"'),
    "a cracking moment below the resistance": 'inputs.f_ctm = "2.9 MPa"\ninputs.M_Rd = "300 kNm"\n' + check('"f_ctm * 0.018 [m3]"', '"M_Rd"'),
    "shear at the overstrength in bending": 'inputs.M_Rd = "300 kNm"\ninputs.V_Rd = "200 kN"\n' + check('"1.1 * 2 * M_Rd / 6 [m]"', '"V_Rd"'),
    "both senses": PIER + "".join(f'steps.M_{s} = {{ clause = "EN 1991-2 4.3.2 TS", with = {{ sense = "{s}" }} }}\n' + check(f'"1.35 * abs(M_{s})"', name=s + "_check") for s in ("max", "min")),
    "a weight that holds down": LOADS + check('"1.35 * TS"', '"0.9 * 4 * G"'),
    "a margin over its resistance": R_AND_E + limit_state("(R - E) / R"),
    "answers beside a check": BENDING + R_AND_E + 'steps.s = { statistics = "R", samples = 100 }\nsteps.q.formula = "quantile(E, 0.9)"\n'
    'steps.least = { solve = "A_s", between = ["1000 mm2", "5000 mm2"], until = "c" }',
    "an accidental action in its own combination": LOADS + 'inputs.A = { action = "accidental", value = "400 kNm" }\n'
    + combined("E", "(6.10)") + combined("F", "(6.11b)", '["G", "TS", "A"]') + check('"E"') + check('"F"', name="d"),
    "a footing, in both directions": BENDING.replace('"500 kNm"', '"M_x"') + 'inputs.L = "3 m"\nsteps.M_x.formula = "200 [kN/m2] * b * L^2 / 8"\nsteps.M_y.formula = "200 [kN/m2] * L * b^2 / 8"\n'
    'steps.M_Rd_y = { clause = "EN 1992-1-1 6.1", with = { b = "L" } }\n' + check('"M_y"', '"M_Rd_y"', "across"),
    "a thick raft with the least steel": BENDING.replace('"450 mm"', '"3500 mm"').replace("3900", "4600"),
    "the phase of a wave": "inputs.x = 1.5\n" + check('"500 [kNm] * (2 + sin(2.5 * x))"'),
    "a thin layer": 'inputs.h_seal = "4 mm"\n' + check('"500 [kNm] + 100 [kN] * h_seal"'),
    "a wide scatter that needs a wide margin": R_AND_E.replace("cov = 0.1", "cov = 0.8").replace('"450', '"60') + limit_state("R - E"),
    "a further layer that is only tried": R_AND_E + WEIGHT + WEIGHT.replace(".G", ".G_2") + limit_state("R - E - G") + unjudged("R - E - G - G_2"),
    "a stage without the weight, beside one with it": R_AND_E + WEIGHT + limit_state("R - E") + limit_state("R - E - G").replace("steps.g", "steps.h"),
    "small effects near a support": check('["1 kNm", "900 kNm"]'),
}  # fmt: skip


@pytest.mark.parametrize("text", SOUND.values(), ids=SOUND)
def test_a_sound_file_raises_no_doubt(text):
    result = verified(text)
    assert (result.doubts, result.status) == ((), "pass")


HOGGING = LOADS.replace('"200', '"-200').replace('"300', '"-300') + combined(
    "M", "(6.10)", more=', sense = "<>"'
)
ANNUAL = (
    'steps.mu = { clause = "TP 224 Table C.4", with = { load = "TS", Q_k = "400 kNm" } }\n'
    + R_AND_E.partition("inputs.E")[0]
)
CONTRADICTIONS = {
    "through a formula": (HOGGING + check('"1.1 * abs(M) + 5 [kNm]"'), "max", "min"),
    "through a part": (HOGGING.replace('"<>"', '"extreme"') + check('"-M.<>"'), "max", "min"),
    "through a clause": (
        HOGGING.replace("(6.10)", "(6.14b)") + 'steps.sigma_s = { clause = "EN 1992-1-1 7.2 sigma_s", with = { M = "abs(M)", A_s = "3900 mm2", b = "1 m", d = "450 mm", E_c_eff = "12 GPa" } }\n'
        'steps.c = { clause = "EN 1992-1-1 7.2(5)", with = { f_yk = "500 MPa" } }',
        "max",
        "min",
    ),
    "through a mean": (HOGGING + R_AND_E.replace('"450 kNm"', '"size"') + 'steps.size.formula = "abs(M) / 2"\n' + limit_state("R - E"), "max", "min"),
    "through an action": (
        PIER + 'steps.M = { clause = "EN 1991-2 4.3.2 TS", with = { sense = "<>" } }\nsteps.share.formula = "0.6 * M"\n'
        'inputs.G = { action = "permanent", value = "-500 kNm" }\ninputs.TS = { action = "traffic TS", value = "share" }\n' + combined("E", "(6.10)") + check('"E"', '"-3000 kNm"'),
        "max",
        "min",
    ),
    "a period through a multiple of a mean": (
        ANNUAL + 'steps.m.formula = "1.1 * mu"\ninputs.E = { distribution = "gumbel", mean = "m", cov = 0.1<> }\n' + limit_state("R - E", ', period = "50 years"'),
        "",
        ', over = "50 years"',
    ),
    "a period through a sum and a clause": (
        R_AND_E + 'steps.g = { limit_state = "R - E", method = "form", period = "<>" }\n'
        'steps.beta = { clause = "EN 1990 (C.1) beta", with = { P_f = "g.pf + 1e-7" } }\nsteps.P_f.clause = "EN 1990 (C.1)"\n'
        'steps.beta_t = { clause = "EN 1990 Table B2", with = { reliability_class = "RC2", period = "50 years" } }\nsteps.c.clause = "TP 224 (3.2)"',
        "1 year",
        "50 years",
    ),
}  # fmt: skip


@pytest.mark.parametrize(("text", "slip", "meant"), CONTRADICTIONS.values(), ids=CONTRADICTIONS)
def test_a_sense_or_a_period_is_not_lost_even_in_format_1(text, slip, meant):
    slipped = verified(text.replace("<>", slip), format=1)
    assert slipped.status == "incomplete"
    assert not [step.name for step in slipped.steps.values() if step.status == "pass"]
    assert verified(text.replace("<>", meant)).status == "pass"


def test_a_contradicted_combination_withholds_only_the_passes_that_rest_on_it():
    text = (
        PIER + 'steps.M = { clause = "EN 1991-2 4.3.2 TS", with = { sense = ["max", "min", "max"] } }\n'
        'inputs.G = { action = "permanent", value = "-500 kNm" }\ninputs.TS = { action = "traffic TS", value = "M" }\n'
        + combined("E", "(6.10)") + check('"abs(E)"', '["3000 kNm", "3000 kNm", "300 kNm"]', name="c")
    )  # fmt: skip
    assert verified(text).steps["c"].statuses == ("not_checked", "pass", "fail")


def test_an_annual_mean_cannot_be_stated_to_be_that_of_fifty_years():
    load = 'inputs.E = { distribution = "gumbel", mean = "mu", cov = 0.1, period = "50 years" }\n'
    with pytest.raises(InputError, match="periods differ"):
        verified(ANNUAL + load + limit_state("R - E"), format=1)


@pytest.mark.parametrize("conversion", ["50 * g.pf", "1 - (1 - g.pf)^50"])
def test_a_period_that_is_converted_by_hand_is_no_contradiction(conversion):
    text, _, _ = CONTRADICTIONS["a period through a sum and a clause"]
    assert (
        verified(text.replace("<>", "1 year").replace("g.pf + 1e-7", conversion)).status == "pass"
    )


@pytest.mark.parametrize(
    ("variable", "words"),
    [
        (STEEL.replace("cov", 'characteristic = "560 MPa", cov'), "above its mean"),
        (
            STEEL
            + 'inputs.E_s = { distribution = "normal", mean = "200 GPa", cov = 0.02, material = "steel" }',
            "no strength",
        ),
        (
            STEEL
            + 'inputs.epsilon_u = { distribution = "normal", mean = 0.05, cov = 0.1, material = "steel" }',
            "no strength",
        ),
    ],
)
def test_what_cannot_be_a_strengths_value_is_refused(variable, words):
    with pytest.raises(InputError, match=words):
        verified(
            f'{SECTION}{variable}\nsteps.R_d = {{ safety_format = "global factor", model = "M", beta = 3.8 }}',
            format=1,
        )


DEAD_END = BENDING + 'steps.left = { formula = "0.8 * A_s"<> }\n'


def test_the_format_and_strict_decide_whether_a_doubt_holds_up_the_verdict():
    text = DEAD_END.replace("<>", "")
    found = [verified(text, 1), verified(text, 1, strict=True), verified(text)]
    assert [result.status for result in found] == ["pass", "incomplete", "incomplete"]
    assert all(Result.from_json(result.to_json()) == result for result in found)
    assert verified(text.replace("500 kNm", "900 kNm")).status == "fail"


@pytest.mark.parametrize(
    "text",
    [
        DEAD_END.replace("<>", ', accept.unused = "for later"'),
        'accept.unused = "for later"\n' + DEAD_END.replace("<>", ""),
    ],
)
def test_an_accepted_doubt_stays_in_the_result_and_in_the_report(text, tmp_path):
    result = verified(text)
    [doubt] = json.loads(result.to_json())["doubts"]
    assert (result.status, doubt["code"], doubt["at"], doubt["accepted"]) == (
        "pass",
        "unused",
        "left",
        "for later",
    )
    result.report(tmp_path / "report.md", language="cs")
    assert "Přijatá:** for later" in (tmp_path / "report.md").read_text(encoding="utf-8")


def test_accepting_one_code_or_one_place_closes_no_other():
    other_code = DEAD_END.replace("<>", ', accept.level = "meant"')
    other_place = DEAD_END.replace("<>", "").replace(
        '"1 m"', '{ value = "1 m", accept.unused = "meant" }'
    )
    assert [verified(text).status for text in (other_code, other_place)] == ["incomplete"] * 2


@pytest.mark.parametrize(
    ("accept", "cure"),
    [
        ('accept.unsued = "x"', "Did you mean 'unused'"),
        ('accept.unused = " "', "write the reason"),
        ("accept = true", "accept.CODE"),
    ],
)
def test_an_acceptance_needs_a_known_code_and_a_reason(accept, cure):
    with pytest.raises(InputError, match=cure):
        verified(f"{accept}\n{BENDING}")


def test_a_dead_branch_raises_unused_alone():
    text = check('"500 kNm"') + SLAB.replace('"450 mm"', '"450 m"')
    assert [(doubt.code, doubt.at) for doubt in verified(text).doubts] == [("unused", "M_Rd")]


def test_the_command_shows_doubts_beside_the_verdict():
    text = "format = 1\n" + DEAD_END.replace("<>", "")
    lenient, strict = (command("check", "-", *option, input=text) for option in ([], ["--strict"]))
    assert (lenient.returncode, strict.returncode) == (0, 3)
    assert "Doubt [unused] left" in lenient.stdout
    assert lenient.stdout.endswith("Result: PASS (1 open doubt)\n")


@given(st.lists(st.sampled_from([0.004, 0.4, 0.45, 450.0]), min_size=2, max_size=5))
def test_each_row_of_an_inventory_has_the_doubts_of_its_own_file(tmp_path_factory, depths):
    table = tmp_path_factory.mktemp("rows") / "rows.csv"
    table.write_text(
        "name,d [m]\n" + "".join(f"B{n},{d}\n" for n, d in enumerate(depths)), encoding="utf-8"
    )
    rows = clausewise.verify_inventory(read_toml(f"format = 2\n{BENDING}"), table).rows
    alone = [verified(BENDING.replace('"450 mm"', f'"{d} m"')) for d in depths]
    assert [(row.status, row.doubts) for row in rows] == [(one.status, one.doubts) for one in alone]


@given(st.sampled_from(["450 mm", "45 cm", "0.45 m", "450 m", "0.45 km"]))
def test_a_doubt_goes_by_the_size_and_not_by_the_unit(depth):
    is_large = depth in ("450 m", "0.45 km")
    assert len(verified(BENDING.replace("450 mm", depth)).doubts) == is_large


def test_every_sampled_figure_is_tried_at_its_bounds():
    steps = "".join(
        f'steps.g{n} = {{ limit_state = "{9 + n} - X", method = "monte carlo", samples = 50000 }}\n'
        for n in range(9)
    )
    result = verified(
        f'inputs.X = {{ distribution = "normal", mean = 0, std = 1 }}\n{steps}'
        'steps.g9 = { limit_state = "2.3 - X", method = "monte carlo", samples = 1000 }\n'
        f'steps.c = {{ clause = "TP 224 (3.2)", with = {{ P_f = "{" + ".join(f"g{n}.pf" for n in range(10))}", P_ft = 0.017 }} }}',
        format=1,
    )
    assert "interval of g9" in result.steps["c"].reason


@pytest.mark.parametrize(
    ("exact", "claimed", "finding"),
    [
        (1.266, "1", "wrong"),
        (1.04, "1", "agrees"),
        (1.266, "1.3", "agrees"),
        (0.74, "0.7", "agrees"),
        (0.126, "0.1", "wrong"),
        (0.3, "0", "wrong"),
        (0.003, "0.00", "agrees"),
    ],
)
def test_a_figure_of_one_digit_is_a_rounding_only_if_it_is_close(exact, claimed, finding):
    result = clausewise.audit({"format": 1, "steps": {"x": {"formula": exact, "claimed": claimed}}})
    assert result.steps["x"].audit.status == finding
