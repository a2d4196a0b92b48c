"""What a bridge says where its own method, or a figure of its description, could flatter it."""

import csv
import re

import numpy as np
import pytest

import clausewise
from support.bridges import GIRDER, RATINGS, girder_content, girders, value

# The kerbs lie inside the outer girders, and the links are weak: an inner girder's shear governs.
SPARED = {"y_kerb": "1 m", "w": "4.4 m"}
CRANE = {"name": "crane", "axle_loads": ["120 kN"] * 2, "dynamic_factor": 1.25}
DEEP = {"like": "main", "h": "1600 mm", "bars": [{"n": 9, "phi": "32 mm", "d": "1500 mm"}]}


def with_links(s):
    return GIRDER | {"links": {"legs": 2, "phi": "8 mm", "s": s}}


def zone(start, end, **keys):
    return {"from": f"{start} m", "to": f"{end} m", "section": "deep", **keys}


def by_lever_rule(step):
    return [str(text) for text in step.warnings if "by the lever rule" in str(text)]


def doubted(result):
    return " ".join(str(doubt.text) for doubt in result.doubts)


def test_a_rating_gives_the_mass_that_the_lever_rule_allows_an_inner_girder():
    given = SPARED | {"traffic": [RATINGS], "zones": {"from": "0 m", "to": "2 m", "loss": 0.2}}
    given["zones"] |= {"girders": [4]}
    rigid = girders(with_links("150 mm"), **given)
    hinged = girders(with_links("150 mm"), distribution="lever rule", **given)
    for rating in ("V_n", "V_r", "V_e"):
        [warning] = by_lever_rule(rigid.steps[f"deck/{rating}"])
        girder, mass = re.search(r"girder (\d) .* only ([\d.]+) t", warning).groups()
        assert int(girder) == value(hinged, f"{rating}.girder") == 4
        assert 0 <= value(hinged, rating) - float(mass) < 0.1
        assert not by_lever_rule(hinged.steps[f"deck/{rating}"])


def test_only_the_entries_of_a_sweep_that_are_spared_get_the_warning():
    result = girders(with_links(["60 mm", "135 mm"]), **SPARED)
    hinged = girders(with_links(["60 mm", "135 mm"]), distribution="lever rule", **SPARED)
    strong, weak = hinged.steps["deck/shear"].utilisation
    [warning] = by_lever_rule(result.steps["deck/shear"])
    assert result.status == "pass" and strong < 1 < weak
    assert "135 mm" in warning and f"utilisation {weak:.2f}" in warning


def test_a_rating_that_bending_keeps_low_gets_no_such_warning():
    weak = GIRDER | {"bars": [{"n": 5, "phi": "32 mm", "d": "1010 mm"}]}
    assert not by_lever_rule(girders(weak, traffic=[RATINGS]).steps["deck/V_n"])


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"zones": zone(1, 13), "g": "16 kN/m"}, "less than the section's own weight"),
        ({"zones": zone(0, 14, girders=[3])}, "give I_girders"),
        ({"zones": zone(11, 17), "spans": ["14 m"] * 2}, "moments at the inner supports"),
        ({"zones": zone(11, 17), "spans": ["14 m"] * 2, "EI_spans": [1, 1]}, "for haunches"),
        ({"main": GIRDER | {"b": "2400 mm"}}, "wider than its share"),
        ({"traffic": ["LM2"], "beta_Q": 0.08}, "plausible range of beta_Q"),
        ({"alpha_Q2": 0.08}, "plausible range of alpha_Q2"),
        ({"level": "adjusted factors", "beta": 0}, "a target index of 0"),
        ({"level": "adjusted factors", "beta": 3.8, "V_G": "0.1 %"}, "plausible range of V_G"),
        ({"level": "adjusted factors", "beta": 3.8, "V_c": "0.15 %"}, "plausible range of V_c"),
        ({"traffic": [CRANE | {"axle_spacings": ["160 m"]}]}, "plausible range of axle_spacings"),
    ],
)
def test_a_description_that_would_flatter_the_bridge_raises_one_doubt(given, said):
    result = girders(inputs={"deep": DEEP} if "zones" in given else {}, **given)
    assert said in doubted(result) and len(result.doubts) == 1


@pytest.mark.parametrize(
    "given",
    [
        {"zones": zone(0, 1), "g": "16 kN/m"},
        {"zones": zone(13.8, 14.2), "spans": ["14 m"] * 2},
        {"zones": zone(0, 14), "spans": ["14 m"] * 2, "EI_spans": [2.9, 1]},
    ],
)
def test_an_end_block_or_a_stiffness_that_is_given_raises_none(given):
    assert not girders(inputs={"deep": DEEP}, **given).doubts


def test_the_change_of_the_support_moment_is_that_of_the_three_moment_equation():
    """With one of two equal spans loaded, M is q L^2 / 8 times the other's share of the EI."""
    steps = {"ratio": {"formula": "deep.I_c / main.I_c", "summary": True}}
    result = girders(inputs={"deep": DEEP}, steps=steps, zones=zone(0, 14), spans=["14 m"] * 2)
    ratio = result.steps["ratio"].value
    assert f"up to {round(100 * (2 * ratio / (1 + ratio) - 1))} %" in doubted(result)


@pytest.mark.parametrize(
    ("name", "mean", "is_doubted"),
    [("f_y", "1700 MPa", True), ("f_c", "70 MPa", False), ("theta_RM", 11, True)],
)
def test_a_mean_that_cannot_be_meant_is_doubted(name, mean, is_doubted):
    random = {name: {"distribution": "lognormal", "mean": mean, "cov": 0.1}}
    result = girders(level="reliability", beta=3, period="50 years", random=random)
    assert result.status == ("incomplete" if is_doubted else "pass")
    assert (f"{name} is" in doubted(result)) == is_doubted


def test_a_sweep_that_no_search_reads_gives_a_rating_for_each_entry():
    result = girders(traffic=[RATINGS], condition_grade=["III", "IV"])
    assert value(result, "V_e_red") == pytest.approx(value(result, "V_e") * np.array([1, 0.8]))
    assert girders(traffic=[RATINGS], skew=["0 deg", "40 deg"]).status == "incomplete"


def test_a_section_that_only_a_loss_is_taken_from_is_not_checked_in_service():
    result = girders(inputs={"deep": DEEP}, zones=zone(5, 9, loss=0.1), service=True)
    checked = {name for name in result.steps if name.startswith("deck/stresses")}
    assert checked == {"deck/stresses_sagging_1", "deck/stresses_sagging_3"}


def test_a_general_warning_hides_no_other_in_an_inventory(tmp_path):
    (table := tmp_path / "bridges.csv").write_text("name,L [m]\nA,12\n", encoding="utf-8")
    content = girder_content(with_links("135 mm"), {"L": "14 m"}, spans=["L"], **SPARED)
    inventory = clausewise.verify_inventory(content, table)
    inventory.write(results := tmp_path / "results.csv")
    [row] = csv.DictReader(results.read_text(encoding="utf-8-sig").splitlines())
    assert row["warning"].startswith("deck/layout")
    assert "deck/shear: by the lever rule" in row["other warnings"]


@pytest.mark.parametrize(
    ("heading", "cell", "status"),
    [
        ("main.shape", "T", "pass"),
        ("main.shape", "rectangle", "incomplete"),
        ("main.surface", "plain", "incomplete"),
        ("main.surface", "ribbed", "pass"),
        ("main.note", "cracked", "pass"),
        ("national_annex", "cz", "pass"),
        ("National annex", "DE", "incomplete"),
    ],
)
def test_a_column_of_words_that_differ_from_the_files_is_doubted(tmp_path, heading, cell, status):
    table = tmp_path / "bridges.csv"
    table.write_text(f"name,main.h [mm],{heading}\nA,1100,{cell}\n", encoding="utf-8")
    content = girder_content(spans=["12 m"], top={"national_annex": "CZ"})
    assert clausewise.verify_inventory(content, table).status == status


def test_fatigue_of_bars_is_no_pass_where_there_are_none():
    tendon = {"A_p": "2000 mm2", "d": "900 mm", "sigma_p": "1000 MPa", "f_p01k": "1600 MPa"}
    main = {key: one for key, one in GIRDER.items() if key != "bars"} | {"tendons": [tendon]}
    result = girders(main, fatigue={"lambda_s1": 1.2, "N_obs": 5e5, "N_obs_all": 1e6})
    assert result.steps["deck/fatigue"].status == "not_applicable"


@pytest.mark.parametrize(
    ("keys", "said"), [({}, "inner supports"), ({"girders": [2, 3, 4]}, "give I_girders")]
)
def test_a_pier_zone_that_is_described_without_its_flange_only_warns(keys, said):
    web = {key: value for key, value in GIRDER.items() if key not in ("h_f", "b_w")}
    web |= {"shape": "rectangle", "b": GIRDER["b_w"]}
    inputs = {"deep": web, "edge": {"like": "main", "h": "1110 mm"}}
    section = ["edge", "main", "main", "main", "edge"]
    result = girders(inputs=inputs, section=section, zones=zone(10, 18, **keys), spans=["14 m"] * 2)
    assert not result.doubts
    assert any(said in str(w) for s in result.steps.values() for w in s.warnings)


def test_a_rated_row_says_that_its_loss_reaches_nothing(tmp_path):
    (table := tmp_path / "bridges.csv").write_text("name,loss [%]\nA,40\n", encoding="utf-8")
    content = girder_content(inputs={"loss": "0 %"}, traffic=[RATINGS])
    [row] = clausewise.verify_inventory(content, table).rows
    assert row.ratings and row.warning == "no step uses the input loss"
