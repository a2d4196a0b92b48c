"""What "concrete members" must not pass in silence. The beams are those of plain statics."""

import numpy as np
import pytest

from clausewise import InputError
from support.forces import read, result, rows_of, saf, workbook
from support.members import BEAM, SIGNS, checked, parts, refusal, span, table
from support.tables import saved

G = {"G": "permanent"}
DESIGN = {"*": "design combination"}


def codes(*arguments, **keys):
    return [doubt.code for doubt in checked(*arguments, **keys).doubts]


def ends(V_1, V_2, cases=("G", "G"), M=0):
    return table(("B", 0, cases[0], 0, V_1, M), ("B", 8, cases[1], 0, V_2, M))


def by_nodes(forces):
    return {"node" if heading == "x [m]" else heading: cells for heading, cells in forces.items()}


@pytest.mark.parametrize(
    ("forces", "actions"),
    [
        (ends(90, -30), {"G": "imposed B"}),  # a point load at the quarter
        (by_nodes(ends(-90, 90, M=-60)), DESIGN),  # the other sign of shear, and fixed ends
        (ends(90, -90, ("CO1/1", "CO1/2")), DESIGN),
    ],
)
def test_the_ends_alone_do_not_pass_a_span(forces, actions):
    assert codes(forces, actions) == ["places"]


def test_says_so_if_no_shear_tells_of_the_span():
    forces = ends(0, 0, M=-30)
    del forces["Vz [kN]"]
    assert any("between the ends" in gap.subject for gap in checked(forces, G).not_covered)


def test_a_small_peak_between_places_matters_only_if_it_may_fail():
    # The places have 96 % of the peak of 240 kNm.
    forces = span(np.linspace(0, 8, 6))
    [M_Rd] = parts(checked(span([4]), G), "B/bending", "M_Rd")
    strong = {"beam": BEAM | {"links": {"legs": 4, "phi": "12 mm", "s": "100 mm"}}}
    for share, expected in ((0.995, []), (1.005, ["places"])):
        assert codes(forces, G, gamma_G=share * M_Rd / 240, inputs=strong) == expected


def test_named_places_tell_their_own_distances():
    assert codes(by_nodes(span([0, 1.6, 3.2, 4.8, 6.4, 8])), DESIGN) == []


def test_a_piece_of_a_span_is_not_capped_by_its_own_moment():
    forces = span([0, 1, 2, 2, 3, 4, 6, 8]) | {"member": ["A"] * 3 + ["B"] * 5}
    for actions, members in ((G, {"A": "beam"}), (DESIGN, {"*": "beam"})):
        steps = checked(forces, actions, members).steps
        assert steps["f/A/chord"].utilisation > 1.09 * steps["f/A/bending"].utilisation


def test_one_place_is_no_span():
    assert checked(span([0]), G).steps["f/B/chord"].utilisation > 0.05


def test_doubts_forces_that_statics_does_not_bear_out():
    assert codes(by_nodes(ends(80, 80)), G) == ["implausible"]
    rows = [
        ("B", x, case, 0, 10 * (4 - x), sign * 5 * x * (8 - x))
        for case, sign in (("G", 1), ("Q", -0.999))
        for x in (0, 4, 8)
    ]
    assert codes(table(*rows)) == ["sign"]
    fine = span(np.linspace(0, 8, 81))
    assert codes(fine, G, positive=SIGNS | {"M": "hogging"}) == ["sign"]


def test_doubts_a_column_in_tension_and_a_frame_on_its_side():
    column = {"C": {"section": "beam", "l_0": "5 m", "phi_ef": 1}}
    assert codes(table(("C", 0, "G", -300, 0, 5)), G, column) == ["sign"]
    forces = table(("B", 0, "G", 0, 0, 1, 8), more=["Mz [kNm]"])
    assert "axes" in codes(forces, G, inputs={"beam": BEAM | {"b": "3000 mm"}})


def test_doubts_prestress_that_counts_twice():
    tendons = [{"A_p": "900 mm2", "d": "560 mm", "sigma_p": "1000 MPa", "f_p01k": "1500 MPa"}]
    for N, expected in ((900, ["prestress"]), (20, [])):
        forces = table(("B", 0, "G", 0, 0, 300), ("B", 0, "P", N, 0, -190))
        inputs = {"beam": BEAM | {"tendons": tendons}}
        assert codes(forces, G | {"P": "prestress"}, inputs=inputs) == expected


def test_a_pattern_reaches_no_further_than_it_is_meant_to():
    forces = table(*(("B", 0, case, 0, 0, 50) for case in ("G", "WAREHOUSE", "W1", "W2")))
    winds = G | {"W*": {"action": "wind", "excludes": "W*"}}
    stored = {"WAREHOUSE": "imposed E"}
    assert parts(checked(forces, winds | stored), "B/bending", "M_Ed") == (1.35 * 50 + 3 * 50,)
    assert codes(forces, winds) == ["near_miss"]
    assert "different kinds" in refusal(forces, G | stored | {"W?": winds["W*"]})


def test_doubts_load_cases_that_are_taken_as_combinations():
    rows = [("B", 0, "DEAD", 0, 0, 90, "LinStatic"), ("B", 0, "ULS", 0, 0, 150, "Combination")]
    [doubt] = checked(table(*rows, more=["CaseType"]), DESIGN).doubts
    assert (doubt.code, "calls DEAD load" in doubt.text) == ("level", True)


def test_each_member_has_its_place_and_its_row():
    rows = [(name, n, "G", 0, 0, 100 + n) for n, name in enumerate("ABCDa")]
    found = checked(table(*rows), G, dict.fromkeys("ABCD", "beam"))
    assert [parts(found, name, "at") for name in "AD"] == [(0,), (3,)]
    [listing] = found.steps["f/members"].listings
    assert [cell.value for cell in listing.rows[-1]][:4:3] == ["a", "not covered"]
    assert [doubt.code for doubt in found.doubts] == ["near_miss"]


def test_a_standard_group_of_saf_leads_as_one(tmp_path):
    groups = [
        ["Name", "Load group type", "Relation", "Load type"],
        ["LG1", "Permanent", "Standard", ""],
        ["LG2", "Variable", "Standard", "Domestic"],
    ]
    results = [result("B1", case, 0, My=M) for case, M in (("G", 50), ("W1", 80), ("W2", 80))]
    combinations = [["Name", "Category"], ["C1", "ULS (Ultimate Limit State)"]]
    book = saf(results, StructuralLoadGroup=groups, StructuralLoadCombination=combinations)
    file = str(saved(tmp_path, book, "m.xlsx"))
    found = checked(file, None, positive=None)
    assert parts(found, "B1/bending", "M_Ed") == (1.35 * 50 + 1.5 * 160,)
    assert "no results for its combinations C1" in found.steps["f/forces"].warnings[0]
    assert codes(file, {"*": "permanent"}, positive=None) == ["near_miss"]


def test_doubts_a_sheet_of_forces_that_is_not_read(tmp_path):
    head, row = ["member", "x [m]", "case", "My [kNm]"], ["B", 0, "G", 50]
    book = workbook(first=[head, row], second=[row], notes=[["version", 3]])
    [doubt] = checked(str(saved(tmp_path, book, "f.xlsx")), G).doubts
    assert (doubt.code, "not read: second;" in doubt.text) == ("left_out", True)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("member,x [m],case,My [kNm]\nB1,3,G,40\nB2;3;G;400\n", "not beneath the headings"),
        ("member;x [m];case;My [kNm]\nB1;3;G;40\n;;;;;B2;3;G;400\n", "not beneath the headings"),
        ("member;x [m];My [kNm]\nLC1 - dead\nB1;3;130\nFinishes\nB1;3;120\n", "their load cases"),
    ],
)
def test_no_row_is_lost(tmp_path, content, words):
    with pytest.raises(InputError, match=words):
        read(tmp_path, content)


def test_keys_that_the_messages_advise_are_taken(tmp_path):
    content = "Frame,Station,OutputCase,M3\nText,m,Text,KN-m\n1,0,G,5\n"
    assert rows_of(read(tmp_path, content)) == [("1", "0", "G", {"My": 5})]
    file = str(saved(tmp_path, "member;x [m];case;My [kNm]\nB;0;G;100,000\n", "f.csv"))
    assert parts(checked(file, G, decimal=","), "B/bending", "M_Ed") == (135,)
    assert "keep one" in refusal(file, G, decimal=",", service=False, w_max="0.3 mm")


def test_a_peak_between_places_may_crack_or_buckle_what_passes_at_them():
    # The places have 8/9 of the peak.
    thirds, middle = span(np.linspace(0, 8, 4)), span([0, 4, 8])
    at_the_peak = checked(middle, G, w_max="0.1 mm").steps["f/B/cracks"].utilisation
    for share, expected in ((1.02, []), (0.98, ["places"])):
        assert codes(thirds, G, w_max=f"{0.1 * at_the_peak * share} mm") == expected
    column = {"B": {"section": "beam", "l_0": "17 m", "l_0z": "1 m", "phi_ef": 1}}
    statuses = [
        checked(forces | {"N [kN]": [N] * len(forces["case"])}, G, column).status
        for forces, N in ((middle, 1300), (thirds, 1300), (thirds, 1100))
    ]
    assert statuses == ["fail", "incomplete", "pass"]


@pytest.mark.parametrize(("Vy", "expected"), [(60, ["places"]), (5, [])])
def test_a_load_from_the_side_peaks_between_the_ends(Vy, expected):
    rows = [("B", x, "G", 0, 0, 100, sign * Vy, 0) for x, sign in ((0, 1), (8, -1))]
    assert codes(table(*rows, more=["Vy [kN]", "Mz [kNm]"]), G) == expected


@pytest.mark.parametrize("Mz", [50, -50])
def test_a_load_from_the_side_adds_to_the_moment_of_another_load_case(Mz):
    rows = [("B", x, "G", 0, 0, 50, 0, Mz) for x in (0, 8)]
    rows += [("B", x, "Q", 0, 0, 0, Vy, 0) for x, Vy in ((0, 20), (8, -20))]
    actions = G | {"Q": "imposed B"}
    assert codes(table(*rows, more=["Vy [kN]", "Mz [kNm]"]), actions) == ["places"]


def test_the_peak_under_a_point_load_is_found_in_full():
    def forces(*rows):
        return table(*(("B", x, "G", 0, 0, 0, *row) for x, *row in rows), more=more)

    more = ["Vy [kN]", "Mz [kNm]"]
    of_1_kNm = checked(forces((0, 0, 100)), G).steps["f/B/biaxial"].utilisation / 100
    for share, expected in ((1.01, ["places"]), (0.99, [])):
        Mz = share / of_1_kNm  # under a load at 4.2 m
        assert codes(forces((0, Mz / 4.2, 0), (8, -Mz / 3.8, 0)), G) == expected


def test_doubts_variable_loads_whose_weight_is_taken_for_something_else():
    forces = table(("B", 0, "G", 0, 0, 100), ("B", 0, "Q", 0, 0, 50))
    assert codes(forces, {"G": "characteristic combination", "Q": "imposed B"}) == ["left_out"]


def test_doubts_distances_and_shear_in_too_small_a_unit():
    for forces, wrong, right in (
        (ends(90, -90), "x [mm]", "x [m]"),
        (span([0, 4, 8]), "Vz [N]", "Vz [kN]"),
    ):
        forces[wrong] = forces.pop(right)
        assert codes(forces, G) == ["implausible"]
