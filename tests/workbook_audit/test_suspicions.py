"""Formulas that equal their clause and still flatter it, and slips that can only be suspected."""

import pytest
from typer.testing import CliRunner

from clausewise.cli.commands import app
from clausewise.report.cells import is_clear
from support.layouts import findings, sheet_of

STEEL = "fyk | 500 | MPa\nfuk | 550 | MPa\nγs | 1.15\n"
CONCRETE = "fck | 30 | MPa\nγc | 1.5\nγQ | 1.5\n"
STRAIN = (
    "σs | 250 | MPa\nfct,eff | 2.9 | MPa\nρp,eff | 0.02\nEcm | 33000 | MPa\nkt | {}\n"
    "εsm-εcm | =MAX(B1-B5*B2/B3*(1+200000/B4*B3),0.6*B1)/200000"
)
SPACING = (
    "c | 35 | mm\nφ | 16 | mm\nρp,eff | 0.02\nk1 | {}\nk2 | {}\n"
    "sr,max | =3.4*B1+0.425*B4*B5*B2/B3 | mm"
)
BOND = "fctd | 1.35 | MPa\nη1 | {}\nη2 | 1\nfbd | =2.25*B2*B3*B1 | MPa"
TRUSS = """
fck | 30 | MPa
bw | 300 | mm
h | 550 | mm
d | 500 | mm
Asw | 157 | mm2
s | 200 | mm
fywd | 435 | MPa
cot θ | 2
VEd | 280 | kN
fcd | =B1/1.5 | MPa
z | =0.9*B4 | mm
ν | =0.6*(1-B1/250)
VRd,s | =B5/B6*B11*B7*B8/1000 | kN
VRd,max | =B12*B10*B2*B11/(B8+1/B8)/1000 | kN
VRd | =MIN(B13,B14) | kN
η | =B9/B15
Check | =IF(B16<=1,"OK","NOT OK")
VRd,c | 90 | kN
"""
PUNCHING = "VEd | 490 | kN\nβ | 1.15\nu1 | 4100 | mm\nd | 220 | mm\nvEd | ={}B1*1000/B3/B4 | MPa"
SERVICE = "gk | 7 | kN/m\nqk | 3 | kN/m\nČastá kombinace ffr | =B1+{}*B2 | kN/m"
PAIR = """
Gk | 120 | kN
Qk | 80 | kN
γG | 1.35
γQ | 1.5
ξ | 0.85
ψ0 | 0.65
ψ2 | 0.3
Ed,a | =B3*B1+B4*B6*B2 | kN
Ed,b | =B5*B3*B1+B4*B2 | kN
Fmax | =MAX(B8,B9) | kN
"""


def audited(text, folder):
    """A combination that matches no clause is slow to try under every annex."""
    one_annex = {"national_annex": "recommended", "structure": "building"}
    return sheet_of(text).audit(folder, mapping=one_annex if "Gk" in text else None)


def changed(text, old, new):
    assert text.count(old) == 1
    return text.replace(old, new)


def said(step):
    return " ".join([step.audit.cause or "", *map(str, step.trace.notes)])


# The right values are worked out by hand.
WRONG = {
    "the tensile strength": (STEEL + "fyd | =B2/B3 | MPa", "B4", "f_uk (B2) stands where", 434.78),
    "rounding up a strength": (STEEL + "fyd | =ROUNDUP(B1/B3,-2) | MPa", "B4", "by 15 %", 434.78),
    "rounding down a utilisation": (changed(TRUSS, "B9/B15", "ROUNDDOWN(B9/B15,0)"), "B16", "unsafe side", 0.91108),
    "rounding a line": (changed(TRUSS, "0.6*(1-B1/250)", "ROUND(0.6*(1-B1/250),0)"), "B12", "V_Rd_max (B14)", 0.528),
    "no reduction of the struts": (changed(TRUSS, "B12*", ""), "B14", "(B12) was left out", 570.24),
    "no eccentricity in punching": (PUNCHING.format(""), "B5", "(B2) was left out", 0.62472),
}  # fmt: skip


@pytest.mark.parametrize(("text", "cell", "cause", "right"), WRONG.values(), ids=WRONG)
def test_a_slip_that_is_proven(text, cell, cause, right, tmp_path):
    result = sheet_of(text).audit(tmp_path)
    step = result.steps[f"S!{cell}"]
    assert findings(result) == {step.name: "wrong"}
    assert cause in said(step)
    assert step.audit.recomputed.value == pytest.approx(right, rel=1e-3)


def test_another_factor_of_the_same_value_is_latent(tmp_path):
    finding = sheet_of(CONCRETE + "fcd | =B1/B3 | MPa").audit(tmp_path).steps["S!B4"].audit
    assert (finding.status, finding.slip) == ("latent", "argument")
    example = finding.counterexample
    assert example.sheet.value == 20
    assert example.clause.value == pytest.approx(30 / example.inputs["γ_c (B2)"].value)


SUSPECTED = {
    "a load's factor alone": ("fck | 30 | MPa\nγQ | 1.5\nfcd | =B1/B2 | MPa", "B3", "γ_Q (B2) stands where"),
    "a coarse rounding that is near today": ("fyk | 459 | MPa\nfyd | =CEILING(B1/1.15,50) | MPa", "B2", "unsafe side"),
    "a duration factor": (STRAIN.format(0.9), "B6", "k_t"),
    "a strain factor": (SPACING.format(0.8, 0.25), "B6", "k_2"),
    "a bond factor of cracks": (SPACING.format(0.4, 0.5), "B6", "k_1"),
    "a bond condition": (BOND.format(1.7), "B4", "η_1 (B2) lies outside the clause's 0.7 to 1"),
    "the depth for the lever arm": (changed(TRUSS, "0.9*B4", "B4"), "B11", "0.9 is missing"),
    "the height in the lever arm": (changed(TRUSS, "0.9*B4", "0.9*B3"), "B11", "h (B3) stands where"),
    "concrete and links added": (changed(TRUSS, "MIN(B13,B14)", "B13+B18"), "B15", "it adds"),
    "two slips": (changed(TRUSS.partition("VRd,max")[0], "B11*B7", "(B11+50)*(B7+65)"), "B13", "which gives 307.3"),
    "a wider perimeter": ("c1 | 400 | mm\nc2 | 300 | mm\nd | 220 | mm\nu1 | =2*(B1+B2)+6*PI()*B3 | mm", "B4", "6 stands where the clause has 4"),
    "a lenient check": (changed(TRUSS, "<=1", "<=1.2"), "B17", "is 1.2 times"),
    "a lower strength of links": (STEEL + "fywd | =0.8*B1 | MPa", "B4", "0.8 stands"),
    "the lesser of a pair": (changed(PAIR, "MAX", "MIN"), "B10", "MAX may be meant"),
    "half of a pair": (changed(PAIR, "MAX(B8,B9)", "B8"), "B8", "which nothing reads"),
    "a factor of service": (changed(PAIR, "B6*", "B7*"), "B8", "ψ_2 (B7) multiplies"),
    "a reduced variable action": (changed(PAIR, "+B4*B2", "+B5*B4*B2"), "B9", "ξ (B5) multiplies"),
    "no leading action": (changed(PAIR, "+B4*B2", "+B4*B6*B2"), "B9", "no variable action leads"),
    "a permanent action with no γ": (changed(PAIR, "B5*B3", "B5"), "B9", "G_k (B1) with no factor"),
    "a variable action with no γ": (changed(PAIR, "+B4*B2", "+B2"), "B9", "Q_k (B2) with no factor"),
    "a characteristic effect in a check": ('MEk | 60 | kNm\nMRd | 90 | kNm\nCheck | =IF(B1<=B2,"OK","NOT OK")', "B3", "characteristic M_Ek"),
    "a low ξ": (changed(PAIR, "0.85", "0.58"), "B9", "well below"),
    "a moment from bare loads": ("gk | 22 | kN/m\nqk | 14 | kN/m\nL | 6 | m\nMEd | =(B1+B2)*B3^2/8 | kNm", "B4", "no factor"),
}  # fmt: skip


@pytest.mark.parametrize(("text", "cell", "note"), SUSPECTED.values(), ids=SUSPECTED)
def test_a_suspected_slip_neither_agrees_nor_is_accused(text, cell, note, tmp_path):
    result = audited(text, tmp_path)
    step = result.steps[f"S!{cell}"]
    assert (findings(result), step.audit.status) == ({}, "recomputed")
    assert note in said(step)


SOUND = {
    "a chosen angle": (TRUSS, "B15"),
    "the links' own steel": ("fyk | 500 | MPa\nfywk | 500 | MPa\nfywd | =B2/1.15 | MPa", "B3"),
    "the factor of any material": ("fck | 30 | MPa\nγc | 1.5\nγm | 1.5\nfcd | =B1/B3 | MPa", "B4"),
    "a strength rounded up to a whole number": (STEEL + "fyd | =ROUNDUP(B1/B3,0) | MPa", "B4"),
    "a short-term load": (STRAIN.format(0.6), "B6"),
    "eccentric tension": (SPACING.format(1.6, 0.72), "B6"),
    "a frequent value": (SERVICE.format(0.5), "B3"),
    "the first perimeter": (PUNCHING.format("B2*"), "B5"),
}


@pytest.mark.parametrize(("text", "cell"), SOUND.values(), ids=SOUND)
def test_its_sound_twin_agrees_with_no_note(text, cell, tmp_path):
    step = sheet_of(text).audit(tmp_path).steps[f"S!{cell}"]
    assert (step.audit.status, said(step)) == ("agrees", "")


UNSUSPECTED = {
    "a pair of combinations": PAIR,
    "uplift": "Gk | 20 | kN\nWk | 30 | kN\nγQ | 1.5\nFup | =B1-B3*B2 | kN",
    "β in the force": "V | 450 | kN\nβ | 1.15\nu1 | 4100 | mm\nd | 220 | mm\nVEd | =B2*B1 | kN\nvEd | =B5*1000/B3/B4 | MPa",
    "β in a later cell": PUNCHING.format("") + "\nvmax | =B2*B5 | MPa",
}


@pytest.mark.parametrize("text", UNSUSPECTED.values(), ids=UNSUSPECTED)
def test_a_sound_way_of_ones_own_has_no_note(text, tmp_path):
    assert not any(map(said, audited(text, tmp_path).steps.values()))


NOT_AGREEING = {
    "a formula of another standard": "fcm | 38 | MPa\nfct,eff | =0.3*B1^(2/3) | MPa",
    "another combination than the label's": SERVICE.format(0.3),
    # With its cap for the ratio, the clause happens to give the same.
    "a ratio guessed from typed numbers": "fck | 30 | MPa\nγs | 1.15\nd | 220 | mm\nρl | 0.009\nk | =MIN(2,1+SQRT(200/B3))\n"
    "vRd,c | =MAX(0.18/B2*B5*(100*MIN(B4,0.02)*B1)^(1/3),0.035*B5^1.5*B1^0.5) | MPa",
}  # fmt: skip


@pytest.mark.parametrize("text", NOT_AGREEING.values(), ids=NOT_AGREEING)
def test_a_match_by_chance_does_not_agree(text, tmp_path):
    assert list(sheet_of(text).audit(tmp_path).steps.values())[-1].audit.status != "agrees"


@pytest.mark.parametrize(("gamma_c", "heading"), [(1.5, "FOUND"), (1, "PROVEN")])
def test_a_low_factor_is_a_suspicion_though_its_formula_agrees(gamma_c, heading, tmp_path):
    result = sheet_of(f"fck | 30 | MPa\nγc | {gamma_c}\nfcd | =B1/B2 | MPa").audit(tmp_path)
    result.report(tmp_path / "report.md")
    assert f"NO SLIP {heading}" in (tmp_path / "report.md").read_text(encoding="utf-8")
    assert is_clear(result, result.audit) == (heading == "FOUND")


def test_a_suspicion_sets_the_exit_code_only_if_it_is_strict(tmp_path):
    book = sheet_of(CONCRETE + "fcd | =B1/B2 | MPa\nd | 500 | mm\nz | =B5 | mm")
    path = book.save(tmp_path / "book.xlsx")
    runs = (CliRunner().invoke(app, ["audit", str(path), *own]) for own in ([], ["--strict"]))
    assert [run.exit_code for run in runs] == [0, 3]


COLUMN = """
b | 400 | mm
h | 500 | mm
d | 450 | mm
l0 | 7000 | mm
fck | 30 | MPa
fcd | 20 | MPa
fyd | 435 | MPa
Es | 200000 | MPa
As | 2500 | mm2
NEd | 2000 | kN
M0Ed | 150 | kNm
φef | 1.5
Ac | =B1*B2 | mm2
i | =B2/SQRT(12) | mm
λ | =B4/B14
n | =B10*1000/(B13*B6)
ω | =B9*B7/(B13*B6)
Kr | =MIN(1,(1+B17-B16)/(1+B17-0.4))
β | =0.35+B5/200-B15/150
Kφ | =MAX(1,1+B19*B12)
1/r | =B18*B20*B7/B8/(0.45*B3) | 1/mm
e2 | =B21*B4^2/10 | mm
M2 | =B10*B22/1000 | kNm
MEd | ={} | kNm
"""


@pytest.mark.parametrize(
    ("formula", "status"),
    [("B11+B23", "agrees"), ("MAX(B11,B23)", "recomputed"), ("B11+B23/1000", "wrong")],
)
def test_a_guess_that_empties_a_clause_does_not_make_a_cell_right(formula, status, tmp_path):
    """With a guessed stiffness, 5.8.7 gives M_0Ed itself: 150 kNm, where (5.31) gives 268 kNm."""
    steps = audited(COLUMN.format(formula), tmp_path).steps
    [moment] = [step for name, step in steps.items() if name.endswith("B24")]
    assert moment.audit.status == status


@pytest.mark.parametrize(
    "text",
    [
        COLUMN.format("B11+B23") + "MRd | 510 | kNm\nCheck | =IF(B24<=B25,\"OK\",\"NOT OK\")",
        COLUMN.format("IF(B15>B25,B11+B23,B11)") + "λlim | =20/(1+0.2*B12)*SQRT(1+2*B17)*0.7/SQRT(B16)",
    ],
    ids=["a resistance from its interaction curve", "no second order moment below the limit"],
)  # fmt: skip
def test_a_sound_column_is_not_accused(text, tmp_path):
    statuses = {step.audit.status for step in audited(text, tmp_path).steps.values()}
    assert statuses == {"agrees", "recomputed"}
