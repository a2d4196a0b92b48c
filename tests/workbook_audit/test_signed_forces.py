"""Checks of forces that keep the sign of an analysis program, or that read the wrong resistance."""

import pytest

from clausewise.report.cells import suspected
from support.layouts import findings, sheet_of

SHEAR = "VEd | {} | kN\nVRd | 660 | kN\n"
MOMENT = "MEd | {} | kNm\nMRd | {} | kNm\n"


def check(test):
    return f'Check | =IF({test},"OK","FAIL")\n'


@pytest.mark.parametrize(
    ("text", "right"),
    [
        (check("B1<=B2"), "FAIL"),
        ("η | =B1/B2", 900 / 660),
        ("η | =B1/B2\n" + check("B3<=1"), 900 / 660),
        (check("B1<=B2") + "VRd,max | 2000 | kN\n" + check("ABS(B1)<=B4"), "FAIL"),
    ],
)
def test_a_shear_that_passes_by_its_sign_is_wrong(text, right, tmp_path):
    result = sheet_of(SHEAR.format(-900) + text).audit(tmp_path)
    finding = result.steps["S!B3"].audit
    assert (finding.status, finding.side) == ("wrong", "unsafe")
    assert finding.recomputed.value == pytest.approx(right)
    assert result.audit.verdict_survives is False


SUSPECTED = {
    "hogging": MOMENT.format(-900, 550) + check("B1<=B2"),
    "both negative": MOMENT.format(-900, -550) + check("B1<=B2"),
    "one of two conditions": MOMENT.format(-900, 550) + SHEAR.format(9) + check("AND(B1<B2,B3<B4)"),
    "compression": "NEd | -5000 | kN\nNRd | 3000 | kN\n" + check("B1<=B2"),
    "combined": "G | -4000 | kN\nNEd | =1.35*B1 | kN\nNRd | 3000 | kN\n" + check("B2<=B3"),
    "a moment against a shear": "MEd | 600 | kNm\nVRd | 660 | kN\n" + check("B1<=B2"),
}
SOUND = {
    "a small shear": SHEAR.format(-400) + check("B1<=B2"),
    "by its size": SHEAR.format(-900) + check("ABS(B1)<=B2"),
    "both negative": MOMENT.format(-400, -550) + check("B1>=B2"),
    "a check for each face": MOMENT.format(-900, 550) + "MRd,top | 950 | kNm\n" + check("B1<=B2") + check("-B1<=B3"),
    "a tie in compression": "NEd | -5000 | kN\nNt,Rd | 300 | kN\n" + check("B1<=B2"),
    "a typed lever arm": "MEd | 200 | kNm\nNRd | 660 | kN\n" + check("B1<=0.45*B2"),
}  # fmt: skip


@pytest.mark.parametrize("text", SUSPECTED.values(), ids=SUSPECTED)
def test_a_check_that_may_be_meant_is_suspected(text, tmp_path):
    result = sheet_of(text).audit(tmp_path)
    assert not findings(result)
    assert [step.value for [step] in suspected(result)] == ["OK"]


@pytest.mark.parametrize("text", SOUND.values(), ids=SOUND)
def test_a_sound_check_raises_nothing(text, tmp_path):
    result = sheet_of(text).audit(tmp_path)
    assert not findings(result) and not suspected(result)
