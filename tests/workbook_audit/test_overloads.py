"""An effect above the sheet's own resistance, which none of its checks sees."""

import pytest

from support.layouts import sheet_of

SHEET = """VEd | {} | {}
VRd,s | 550 | kN
VRd,max | 1450 | kN
VRd | =MIN(B2,B3) | kN
Check | {}
{}"""
STRUTS, WHOLE = '=IF(B1<=B3,"OK","FAIL")', '=IF(B1<=B4,"OK","FAIL")'
CASES = {
    "the struts alone": (700, "kN", STRUTS, "", True),
    "either resistance": (700, "kN", '=IF(OR(B1<=B2,B1<=B3),"OK","FAIL")', "", True),
    "a typed verdict": (700, "kN", "OK", "", True),
    "the resistance against itself": (700, "kN", '=IF(B4<=B4,"OK","FAIL")', "", True),
    "a negative force in another unit": (-0.7, "MN", "OK", "", True),
    "no overload": (500, "kN", STRUTS, "", False),
    "a check that fails": (700, "kN", WHOLE, "", False),
    "a strengthened beam": (700, "kN", '=IF(B1<=B6,"OK","FAIL")', "VRd,new | 900 | kN", False),
    "two effects": (700, "kN", '=IF(B6<=B4,"OK","FAIL")', "VEd | 500 | kN", False),
    "a reduced effect": (700, "kN", '=IF(B6<=B4,"OK","FAIL")', "VEd,red | 500 | kN", False),
}


@pytest.mark.parametrize(("V_Ed", "unit", "check", "more", "is_named"), CASES.values(), ids=CASES)
def test_an_overload_that_no_check_sees_is_named(V_Ed, unit, check, more, is_named, tmp_path):
    result = sheet_of(SHEET.format(V_Ed, unit, check, more)).audit(tmp_path)
    assert ("no check compares the two" in result.to_json()) == is_named


def test_a_typed_resistance_gets_a_warning_of_the_workbook(tmp_path):
    result = sheet_of("MEd | =2*300 | kNm\nMRd | 450 | kNm\nCheck | OK").audit(tmp_path)
    [warning] = result.warnings
    assert str(warning) == "M_Ed (S!B1) exceeds M_Rd (S!B2), and no check compares the two"


PARTS = """VEd | {} | kN
VRd,c | {} | kN
VRd,s | {} | kN
VRd,max | 1100 | kN
Check | =IF(B1<={},"OK","FAIL")
{}"""
PART_CASES = {
    "the links alone": (1500, 150, 2500, "B3", "", "V_Rd_max"),
    "the links as the whole": (1500, 150, 2500, "B6", "VRd | =B3 | kN", "V_Rd_max"),
    "links or concrete": (1500, 150, 2500, "B6", "VRd | =MAX(B2,B3) | kN", "V_Rd_max"),
    "the struts alone": (600, 150, 450, "B4", "", "V_Rd_s"),
    "the struts as the whole": (600, 150, 450, "B6", "VRd | =B4 | kN", "V_Rd_s"),
    "struts that suffice": (600, 150, 700, "B3", "", None),
    "no need of links": (140, 150, 100, "B2", "", None),
    "a check that fails": (1500, 150, 450, "MIN(B3,B4)", "", None),
    "links that fail": (600, 150, 450, "B3", "", None),
    "a strengthened beam": (600, 150, 450, "B6", "VRd,new | 900 | kN", None),
    "links and fibres": (600, 150, 450, "B6", "VRd | =B3+300 | kN", None),
}


@pytest.mark.parametrize("case", PART_CASES.values(), ids=PART_CASES)
def test_overloaded_struts_or_links_that_no_check_sees_are_named(case, tmp_path):
    *figures, part = case
    result = sheet_of(PARTS.format(*figures)).audit(tmp_path)
    named = [text.split()[3] for text in map(str, result.warnings) if "no check compares" in text]
    assert named == ([part] if part else [])
