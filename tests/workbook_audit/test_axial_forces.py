"""A formula for pure bending, in a sheet that has an axial force."""

import pytest

from clausewise.report.cells import is_clear
from support.layouts import Workbook, sheet_of

# By hand, M_Rd is 524 kNm with no axial force, and 344 kNm under a tension of 900 kN.
SLAB = """As | 3000 | mm2
fyd | 435 | MPa
fcd | 17 | MPa
b | 1000 | mm
d | 440 | mm
MEd | 468 | kNm
x | =B1*B2/(0.8*B4*B3) | mm
MRd | =B1*B2*(B5-0.4*B7)/10^6 | kNm
η | =B6/B8
"""
TENSION = "NEd | -900 | kN\n"
CASES = {
    "a tension": (SLAB + TENSION, True),
    "a tension by its name": (SLAB + "Nt | 900 | kN", True),
    "a tension on a strip": (SLAB + "NEd | -900 | kN/m", True),
    "a high compression": (SLAB + "NEd | 7 | MN", True),
    "checks that are only gathered": (SLAB + TENSION + "ηN | =-B10/1305\nηmax | =MAX(B9,B11)", True),
    "a low compression": (SLAB + "NEd | 500 | kN", False),
    "next to nothing": (SLAB + "NEd | -0.3 | kN", False),
    "an interaction by hand": (SLAB + TENSION + "ηNM | =B9-B10/1305", False),
    "a point of a curve": (SLAB.replace("MRd", "MRd,0") + TENSION, False),
}  # fmt: skip


def is_told(step):
    return "takes no account of N" in " ".join(map(str, step.trace.notes))


@pytest.mark.parametrize(("text", "harms"), CASES.values(), ids=CASES)
def test_pure_bending_is_not_called_right_beside_a_force_that_harms(text, harms, tmp_path):
    result = sheet_of(text).audit(tmp_path)
    step = result.steps["S!B8"]
    assert is_told(step) == harms
    assert (step.audit.status == "recomputed") == harms
    assert not (harms and is_clear(result, result.audit))


def test_each_row_of_a_table_has_its_own_force(tmp_path):
    headings = "As [mm2]", "fyd [MPa]", "fcd [MPa]", "b [mm]", "d [mm]", "NEd [kN]", "MRd [kNm]"
    cells = {f"S!{column}1": text for column, text in zip("ABCDEFG", headings, strict=True)}
    for row, force in enumerate([0, -900, 300], 2):
        formula = "=A#*B#*(E#-0.5*A#*B#/(D#*C#))/10^6".replace("#", str(row))
        values = 3000, 435, 17, 1000, 440, force, formula
        cells |= {f"S!{column}{row}": own for column, own in zip("ABCDEFG", values, strict=True)}
    steps = Workbook(cells).audit(tmp_path).steps
    assert [is_told(steps[f"S!G{row}"]) for row in (2, 3, 4)] == [False, True, False]
