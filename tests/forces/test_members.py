"""The set "concrete members", against the full list of combinations and against plain statics."""

import numpy as np
import openpyxl
import pytest

import clausewise
from clausewise import Action, InputError, Q, Result
from clausewise.clauses import en1990
from support.files import command
from support.forces import result as row
from support.forces import saf
from support.members import BEAM, G_AND_Q, SIGNS, checked, parts, refusal, span, table
from support.tables import saved


def gaps(result):
    return {gap.subject for gap in result.not_covered}


SIMPLE = table(("B", 0, "G", 0, 40, 100), ("B", 0, "Q", 0, 20, 50))


@pytest.mark.parametrize("seed", range(2))
def test_each_check_finds_the_worst_of_the_full_list(seed):
    random, annex = np.random.default_rng(seed), ["recommended", "CZ"][seed]
    kinds = {"G": "permanent", "Q": "imposed B", "S": "snow", "W1": "wind", "W2": "wind"}
    actions = [Action(kind, 1, name=n, excludes=["W2"] * (n == "W1")) for n, kind in kinds.items()]
    forces = random.normal(0, (250, 30, 35, 12), (6, 2, 5, 4))
    forces[:, :, 0, 0] += random.uniform(300, 2500, (6, 1))
    rows = [
        (f"M{m}", x, c, *forces[m, x, n])
        for m in range(6)
        for x in (0, 1)
        for n, c in enumerate(kinds)
    ]
    found = checked(
        table(*rows, more=["Mz [kNm]"]),
        kinds | {"W1": {"action": "wind", "excludes": "W2"}},
        {"*": {"section": "beam", "l_0": "8 m", "phi_ef": 1}},
        top={"national_annex": annex},
        exposure="XC3",
    )

    def listed(combination):
        sets = en1990.factor_sets(combination, actions, national_annex=annex)
        return (np.array([list(s.factors.values()) for s in sets]) @ forces).reshape(-1, 4).T

    N, V, M, _ = listed(en1990.national_combination)
    N_char, _, M_char, _ = listed(en1990.characteristic_combination)
    N_qp, _, M_qp, _ = listed(en1990.quasi_permanent_combination)
    design = {"N_Ed": Q(N, "kN"), "M_Ed": Q(M, "kNm")}
    steps = {
        "bending": ("6.1 any", design),
        "shear": ("6.2 any", design | {"V_Ed": Q(V, "kN")}),
        "buckling": ("5.8.8 any", design | {"phi_ef": 1}),
        "stresses": (
            "7.2 any",
            {"N_char": Q(N_char, "kN"), "M_char": Q(M_char, "kNm"), "exposure": "XC3"},
        ),
        "cracks": ("7.3.4 any", {"N_qp": Q(N_qp, "kN"), "M_qp": Q(M_qp, "kNm"), "exposure": "XC3"}),
    }
    content = {
        "format": 1,
        "national_annex": annex,
        "inputs": {"section": BEAM, "l_0": "8 m"},
        "steps": {
            k: {"clause": f"EN 1992-1-1 {c}", "with": given} for k, (c, given) in steps.items()
        },
    }
    for name, step in clausewise.verify(content).steps.items():
        worst = np.nanmax(np.array(step.utilisation, float).reshape(6, -1), axis=1)
        ours = np.array([found.steps[f"f/M{m}/{name}"].utilisation for m in range(6)])
        # Buckling takes Mz too, which the list leaves out.
        assert np.all(ours >= worst * 0.9995) and (
            name == "buckling" or np.all(ours <= worst * 1.0005)
        )


def test_shear_is_worst_where_a_small_action_turns_the_moment():
    rows = [("B", 0, "G", 0, 60, 10), ("B", 0, "Q", 0, -1, -20)]
    plain = {key: value for key, value in BEAM.items() if key != "links"}
    found = checked(table(*rows), inputs={"beam": plain})
    assert parts(found, "B/shear", "V_Ed", "M_Ed", "factors") == (79.5, -16.5, "1.35 × G + 1.5 × Q")


def test_signs_and_units_do_not_change_the_result():
    ours = checked(table(("B", 0, "G", 300, 40, 100), ("B", 0, "Q", 100, 20, 50)))
    theirs = {"Elem": ["B"] * 2, "Load": ["G", "Q"], "Part": ["I[1]"] * 2}
    theirs |= {
        "Axial (MN)": [-0.3, -0.1],
        "Shear-z (N)": [-4e4, -2e4],
        "Moment-y (kNcm)": [-1e4, -5e3],
    }
    theirs = checked(theirs, positive={"N": "tension", "M": "hogging"})
    for check in ("bending", "shear"):
        name = f"f/B/{check}"
        assert theirs.steps[name].utilisation == pytest.approx(ours.steps[name].utilisation)
    assert parts(theirs, "B/bending", "at") == ("I[1]",)


def test_takes_the_factors_of_the_annex_and_of_the_user():
    for keys, M_Ed in (
        ({}, 1.35 * 100 + 1.5 * 50),
        ({"combination": "(6.10a/b)"}, 0.85 * 1.35 * 100 + 1.5 * 50),
        ({"consequence_class": "CC3"}, 1.1 * 210),
        ({"gamma_G": 1.2, "gamma_Q": 1.3}, 185),
    ):
        assert parts(checked(SIMPLE, **keys), "B/bending", "M_Ed") == pytest.approx((M_Ed,))


def test_the_parts_of_one_action_lead_together():
    rows = [("B", 0, case, 0, 0, M) for case, M in (("G", 100), ("Q1", 50), ("Q2", 40), ("Q3", -9))]
    apart = checked(table(*rows), {"G": "permanent", "Q?": "imposed B"})
    assert parts(apart, "B/bending", "M_Ed") == (135 + 75 + 42,)
    assert any("part_of" in text for text in apart.steps["f/combinations"].assumptions)
    one = checked(table(*rows), {"G": "permanent", "Q?": {"action": "imposed B", "part_of": "Q"}})
    assert parts(one, "B/bending", "M_Ed", "leading") == (135 + 135, "Q1 + Q2")


def test_an_accidental_action_has_its_own_combination():
    rows = [("B", 0, case, 0, 0, M) for case, M in (("G", 100), ("Q", 50), ("A", 200))]
    found = checked(table(*rows), G_AND_Q | {"A": "accidental"})
    assert parts(found, "B/bending", "M_Ed", "combination") == (325, "(6.11b)")


def test_an_envelope_without_its_partners_is_paired_on_the_safe_side():
    rows = [
        ("B", 0, "G", 0, 0, 100, ""),
        ("B", 0, "Q", 50, 0, 80, "Max"),
        ("B", 0, "Q", -70, 0, 5, "Min"),
    ]
    found = checked(table(*rows, more=["StepType"]))
    assert parts(found, "B/bending", "N_Ed", "M_Ed") == (-105, 255)
    assert any("paired" in str(note) for note in found.steps["f/forces"].trace.notes)
    assert "only its max" in refusal(table(*rows[:2], more=["StepType"]))
    together = [(*each[:-1], f"{each[-1]} M3" * bool(each[-1])) for each in rows]
    assert parts(checked(table(*together, more=["StepType"])), "B/bending", "N_Ed", "M_Ed") == (
        75,
        255,
    )


def test_takes_combinations_as_they_are():
    rows = [
        ("B", 0, "CO1/1", 0, 0, 100),
        ("B", 3, "CO1/7", 0, 0, 300),
        ("B", 3, "CO2/1", 0, 0, 200),
    ]
    found = checked(
        table(*rows), {"CO1": "design combination", "CO2": "characteristic combination"}
    )
    assert parts(found, "B/bending", "M_Ed", "combination", "at") == (300, "CO1/7", 3)
    assert parts(found, "B/stresses", "M_char") == (200,)
    assert "cracks" in gaps(found)
    rows = [("B", 0, "U1", 0, 0, 100), ("B", 3, "U2", 0, 0, 300)]
    assert "extremes_only" in refusal(table(*rows), {"U*": "design"})
    assert checked(table(*rows), {"U*": "design"}, extremes_only=True).status == "pass"
    rows = [("B", 0, "U(max)", 50, 0, 200), ("B", 0, "U(min)", -80, 0, 20)]
    assert parts(checked(table(*rows), {"U": "design"}), "B/bending", "N_Ed", "M_Ed") == (-80, 200)


def test_tells_repeated_rows_from_further_places():
    G, Q_ = ("B", 2, "G", 0, 40, 100), ("B", 2, "Q", 0, 20, 50)
    other_G, other_Q = ("B", 2, "G", 0, -70, 100), ("B", 2, "Q", 0, -30, 50)
    assert parts(checked(table(G, G, Q_)), "B/shear", "V_Ed") == (84,)
    assert parts(checked(table(G, other_G, Q_, other_Q)), "B/shear", "V_Ed") == (-139.5,)
    assert "row 1 and row 2 give other forces for G" in refusal(table(G, other_G, Q_))
    by_index = table((*G, 1), (*other_G, 2), (*other_Q, 2), (*Q_, 1), more=["Index"])
    assert parts(checked(by_index), "B/shear", "V_Ed") == (-139.5,)
    by_side = table((*G, "left"), (*other_G, "right"), (*Q_, ""), more=["side"])
    assert parts(checked(by_side), "B/shear", "V_Ed", "place") == (-94.5, "+")
    assert "Q lacks a row for B at x = 2 m +" in refusal(
        table((*G, "-"), (*other_G, "+"), (*Q_, "-"), more=["side"])
    )
    again = table((*G, ""), (*Q_, ""), (*G, "Max My"), more=["Node"])
    assert parts(checked(again), "B/shear", "V_Ed") == (84,)


def test_a_section_changes_along_the_member():
    def found(end, places=range(9)):
        zones = [{"from": "0 m", "to": end, "section": "weak"}]
        return checked(span(places), {"G": "permanent"}, {"B": {"section": "beam", "zones": zones}})

    assert parts(found("2 m"), "B/bending", "at", "M_Ed") == (2, 243)
    assert parts(found("2.1 m"), "B/bending", "at") == (3,)
    for end, words in (("-1 m", "end after it starts"), ("2", "length"), (2, "B: zones: to is a")):
        with pytest.raises(InputError, match=words):
            found(end)
    with pytest.raises(InputError, match="outside the member"):
        found("2 m", [4, 5])


def test_doubts_a_peak_between_the_places_and_a_sign():
    assert [d.code for d in checked(span([0, 8]), {"G": "permanent"}).doubts] == ["places"]
    sound = checked(span([0, 2, 4, 6, 8]), {"G": "permanent"})
    assert (sound.status, sound.steps["f/forces"].warnings) == ("pass", ())
    wrong = checked(span([0, 2, 4, 6, 8]), {"G": "permanent"}, positive=SIGNS | {"M": "hogging"})
    assert [(d.code, "sign of M" in d.text) for d in wrong.doubts] == [("sign", True)]


@pytest.mark.parametrize(
    ("heading", "check"),
    [("Mx [kNm]", "torsion"), ("Mz [kNm]", "biaxial"), ("Vy [kN]", "sideways")],
)
def test_each_force_is_checked_unless_it_is_negligible(heading, check):
    small, some, large = (checked(SIMPLE | {heading: [value, 0]}) for value in (0.05, 5, 900))
    assert f"f/B/{check}" not in small.steps
    assert any("negligible" in str(note) for note in small.steps["f/members"].trace.notes)
    assert some.steps[f"f/B/{check}"].status == "pass"
    assert large.status == ("incomplete" if check == "sideways" else "fail")


def test_a_doubt_of_any_member_stops_the_pass():
    sparse = BEAM | {"links": {"legs": 2, "phi": "14 mm", "s": "600 mm"}}
    rows = [(f"B{n}", 0, "G", 0, 0, 300 + n) for n in range(4)] + [("C", 0, "G", 0, 130, 10)]
    found = checked(table(*rows), {"G": "permanent"}, {"*": "beam", "C": "s"}, inputs={"s": sparse})
    [doubt] = found.doubts
    assert (found.status, doubt.code, doubt.text[:2]) == ("incomplete", "detailing", "C:")


def test_works_the_worst_members_and_any_that_is_asked_for():
    rows = [
        (name, 0, "G", 0, 20, 100 + 10 * n)
        for n, name in enumerate(["1", "B-2", "B_2", "forces", "E"])
    ]
    found = checked(table(*rows), {"G": "permanent"}, work="1")
    worked = {name for name, step in found.steps.items() if step.trace.lines and step.is_check}
    assert worked - {"f/members"} == {
        *("f/E/chord", "f/forces_/chord", "f/B_2/chord"),
        *("f/member_1/bending", "f/member_1/shear", "f/member_1/chord"),
    }
    assert found.steps["f/B_2_"].brief and found.steps["f/B_2_/shear"].status == "pass"
    [listing] = found.steps["f/members"].listings
    assert [row[0].value for row in listing.rows] == ["E", "forces", "B_2", "B-2", "1"]
    assert found.governing == "f/E/chord"
    assert Result.from_json(found.to_json()) == found


def test_a_swept_section_has_a_search_for_each_entry():
    swept = checked(SIMPLE, inputs={"beam": BEAM | {"f_yk": ["200 MPa", "500 MPa"]}})
    assert swept.steps["f"].utilisation[1] == pytest.approx(checked(SIMPLE).steps["f"].utilisation)
    assert swept.steps["f"].utilisation[0] > 2 * swept.steps["f"].utilisation[1]


def test_the_hash_covers_the_forces():
    other = SIMPLE | {"My [kNm]": [100, 51]}
    assert checked(SIMPLE).inputs_hash == checked(SIMPLE).inputs_hash != checked(other).inputs_hash


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"actions": {"G": "permanent"}}, "no action is given for Q"),
        ({"actions": G_AND_Q | {"W": "wind"}}, "'W' matches no load case"),
        ({"actions": {"G": "permanent", "Q": "imposed"}}, "kind of action"),
        (
            {"actions": {"G": "permanent", "Q": {"action": "wind", "excludes": "q"}}},
            "no load case or group",
        ),
        ({"actions": {"*": "ignored"}}, "nothing is left"),
        ({"actions": {"*": "design"}, "gamma_G": 1.2}, "combined already"),
        ({"members": {"b": "beam"}}, "Did you mean 'B'"),
        ({"members": {"B": "bean"}}, "bean"),
        ({"members": {"B*": "beam", "*B": "weak"}}, "both match B"),
        ({"members": {"B": {"section": "beam", "l0": "4 m"}}}, "Did you mean 'l_0'"),
        ({"members": {"B": {"section": "beam", "l_0": "4 m"}}}, "phi_ef"),
        ({"members": {"B": {"section": "beam", "top": "+z"}}}, "use positive"),
        ({"positive": {"N": "tension"}}, "a positive M"),
        ({"work": "X"}, "'X' matches no member"),
    ],
)
def test_refuses(keys, words):
    assert words in refusal(SIMPLE, **keys)


def from_saf(tmp_path, results, members, **keys):
    book = saf(results, members)
    return checked(str(saved(tmp_path, book, "m.xlsx")), positive=None, **{"actions": None} | keys)


def test_saf_brings_its_actions_and_signs(tmp_path):
    members = [
        (name, "N1;N2", "Z by vector", turn, 0, 0, 1)
        for name, turn in (("U", 0), ("D", 180), ("S", 90))
    ]
    results = [
        row(name, case, 0, N=-10, **{"Mz" if name == "S" else "My": M})
        for name in "UDS"
        for case, M in (("G", 40), ("W1", 10), ("W2", 20))
    ]
    described = {"*": "beam", "S": {"section": "beam", "top": "+y"}}
    found = checked(
        str(saved(tmp_path, saf(results, members), "m.xlsx")), None, described, positive=None
    )
    assert [parts(found, f"{name}/bending", "M_Ed", "N_Ed") for name in "UDS"] == [
        (84, 28.5),
        (-84, 28.5),
        (84, 28.5),
    ]
    with pytest.raises(InputError, match="which way up the section of S"):
        from_saf(tmp_path, results, members)
    with pytest.raises(InputError, match="W2 has no row"):
        from_saf(tmp_path, results[:2], members[:1])


FILE = """
format = 2
inputs.beam = { shape = "rectangle", b = "400 mm", h = "700 mm", f_ck = "30 MPa", f_yk = "500 MPa", bars = [{ n = 5, phi = "25 mm", d = "640 mm" }] }
[steps.f]
checks = "concrete members"
with = { forces = "f.csv", positive = { M = "sagging" }, actions = { G = "permanent" }, members = { "*" = "beam" } }
"""


def test_the_command_shows_and_writes_the_members(tmp_path):
    saved(tmp_path, "member;x [m];case;My [kNm]\n=A1;0;G;100\nleft_<b>;2,5;G;900\n", "f.csv")
    file, out = saved(tmp_path, FILE, "f.toml"), tmp_path / "out.xlsx"
    done = command("check", file, "--out", out, "--report", tmp_path / "r.html", "--language", "cs")
    assert done.returncode == 1 and done.stdout.index("left_<b>  bending") < done.stdout.index(
        "=A1"
    )
    [head, worst, other] = openpyxl.load_workbook(out).active.values
    assert (
        dict(zip(head, worst, strict=True)).items()
        >= {"x [m]": 2.5, "My [kNm]": 1215, "factors": "1.35 × G"}.items()
    )
    assert other[0] == "=A1"
    assert "left_&lt;b&gt;" in (tmp_path / "r.html").read_text(encoding="utf-8")
    done = command("check", file, "--json", "--out", tmp_path / "f.csv")
    assert (done.returncode, "would be lost" in done.stderr) == (2, True)


def test_the_peak_of_a_span_counts_for_each_of_its_pieces():
    def chord(**keys):
        whole = span([0, 1, 2, 2, 3, 4, 6, 8]) | {"member": ["A"] * 3 + ["B"] * 5}
        members = {"A": {"section": "weak", **keys}, "B": "beam"}
        return checked(whole, {"G": "permanent"}, members).steps["f/A/chord"].utilisation

    # The moment at 2 m is 243 kNm, and the shear there adds 0.29 m times 81 kN to it at least.
    assert chord() == pytest.approx(chord(whole_span=False))
    assert (
        chord()
        > 1.09 * checked(span([2]), {"G": "permanent"}, {"B": "weak"}).steps["f/B/bending"].value
    )


def test_doubts_end_forces():
    def codes(N_end):
        rows = [("C", 0, "G", 900, 0, 50), ("C", 4, "G", N_end, 0, 40)]
        return [doubt.code for doubt in checked(table(*rows), {"G": "permanent"}).doubts]

    assert (codes(-870), codes(870)) == (["sign"], [])


def test_a_check_of_the_first_edition_is_doubted_in_the_second():
    rows = [("B", 0, "G", 300, 40, 100, 5), ("B", 0, "Q", 100, 20, 50, 5)]
    found = checked(table(*rows, more=["Vy [kN]"]), top={"generation": 2})
    assert found.steps["f/B/sideways"].status == "pass"
    assert "generation" in [doubt.code for doubt in found.doubts]
