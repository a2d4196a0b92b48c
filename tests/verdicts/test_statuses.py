"""Statuses at their boundaries, how they add up, and which check governs."""

import json
import math
from itertools import pairwise, product

import numpy as np
import pytest

import clausewise
from clausewise import Result, Status, Verdict
from clausewise.engine.outcome import Outcome, without_value
from clausewise.engine.values import Value
from clausewise.results.status import of_sweep, overall, severity
from clausewise.units.measure import read_measure
from support.cases import ROOT
from support.files import content, verified

JUST_OVER_ONE = math.nextafter(1, 2)
CONDITIONS = "inspection_clear = true, system_reviewed = true, extreme_actions_withstood = true, durability_adequate = true"


def check(E_d, R_d=1):
    return f'{{ clause = "EN 1990 (6.8)", with = {{ E_d = {E_d}, R_d = {R_d} }} }}'


def conditions(last):
    return f'{{ clause = "ISO 13822 8.1", with = {{ {CONDITIONS}, no_adverse_change = {last} }} }}'


def index(beta, target):
    """The index of u + beta, for a standard normal u, is beta."""
    return f'{{ limit_state = "u - -{beta}", method = "form", target = {target} }}'


def result_of(**steps):
    lines = "\n".join(f"{name} = {step}" for name, step in steps.items())
    return verified(
        f'inputs.u = {{ distribution = "normal", mean = 0, std = 1 }}\n[steps]\n{lines}'
    )


@pytest.mark.parametrize(("E_d", "status"), [(0.5, "pass"), (1, "pass"), (JUST_OVER_ONE, "fail")])
def test_a_check_passes_up_to_a_utilisation_of_exactly_one(E_d, status):
    result = result_of(a=check(E_d))
    step = result.steps["a"]
    assert (result.status, step.status, step.utilisation) == (status, status, E_d)
    assert bool(result) is bool(step) is (status == "pass")


@pytest.mark.parametrize(("last", "status"), [("true", "pass"), ("false", "fail")])
def test_a_check_of_conditions_passes_only_if_all_hold(last, status):
    step = result_of(a=conditions(last)).steps["a"]
    assert (step.status, step.utilisation, step.greatest_utilisation) == (status, None, None)


def test_a_result_without_a_check_is_not_true_and_nothing_governs():
    result = result_of(a='{ formula = "2" }')
    assert (result.status, result.governing) == ("computed", None)
    assert not result
    assert not result.steps["a"]


def test_every_pair_of_statuses_adds_up_as_documented():
    of_steps = [status for status in Status if status != "incomplete"]
    for pair in product(of_steps, repeat=2):
        rules = {
            "fail": "fail" in pair,
            "incomplete": "out_of_scope" in pair or "not_checked" in pair,
            "pass": "pass" in pair,
            "computed": True,
        }
        assert overall(pair) == next(status for status, holds in rules.items() if holds)


def test_a_sweep_takes_the_status_of_its_worst_entry():
    order = ["fail", "out_of_scope", "not_checked", "not_applicable", "pass", "computed"]
    for worse, better in pairwise(map(Status, order)):
        assert of_sweep([better, worse, better]) is worse


def test_each_entry_without_a_value_has_its_own_status_and_its_first_reason():
    steps = verified("""
        inputs = { x = [0.25, -1, 4, 0.25], y = [1, -1, 1, -1] }
        steps.E_d.formula = "sqrt(x)"
        steps.a = { clause = "EN 1990 (6.8)", with = { R_d = "y" } }
    """).steps
    assert steps["a"].statuses == ("pass", "not_checked", "fail", "out_of_scope")
    reasons = [note for note in steps["a"].trace.notes if note.role == "reason"]
    assert [note.entries for note in reasons] == [(1,), (3,)]
    assert "E_d" in steps["a"].reason
    assert steps["a"].trace.entry == 2
    assert steps["a"].trace.lines


def test_a_step_that_rests_on_nothing_has_no_value_and_shows_no_working():
    result = result_of(E='{ formula = "sqrt(-1)" }', a=check('"E"'), b=check(0.5))
    step = result.steps["a"]
    assert (result.status, result.governing) == ("incomplete", "b")
    assert (step.status, step.value, step.trace.lines) == ("not_checked", None, ())
    assert [note.entries for note in step.trace.notes] == [()]


def test_a_step_that_is_out_of_scope_still_shows_its_working():
    assert result_of(E='{ formula = "sqrt(-1)" }').steps["E"].trace.lines


def test_the_working_of_a_sweep_is_that_of_its_worst_entry_with_a_verdict():
    step = result_of(a=check([0.2, 0.7, 5, 0.4], [1, 1, -1, 1])).steps["a"]
    assert (step.trace.entry, step.greatest_utilisation) == (1, 0.7)
    assert step.trace.lines[-1].result.value == 0.7


@pytest.mark.parametrize(
    ("better", "worse"),
    [
        (check(0.5), check(0.6)),
        (check(1.1), check(1.2)),
        (check(0.9), check([0.1, 0.95])),
        (check(1), conditions("false")),
        (conditions("true"), check(0.001)),
        (conditions("false"), check(1.01)),
        (index(4, 3), check(0.76)),
        (check(0.74), index(4, 3)),
        (index(3, 1.5), index(5, 4.5)),
        (check(0.9), index(4, [1, 3.8])),
        (check(1.9), index(2, 4)),
        (index(0.5, 3), index(-1, 3)),
        (index(-1, 3), index(-2, 3)),
        (index(3, 0), index(2, 0)),
    ],
)
def test_the_check_that_is_nearest_to_failure_or_furthest_beyond_it_governs(better, worse):
    assert result_of(a=better, b=worse).governing == "b"
    assert result_of(a=worse, b=better).governing == "a"


def test_any_failure_ranks_above_any_pass():
    assert severity(True, None) > severity(False, 1e12)
    assert severity(True, None) > severity(False, None, -1.0, -2.0)


def test_the_least_margin_is_the_entry_that_is_worst_against_its_own_target():
    assert result_of(a=index(4, [3, 3.9, 2])).steps["a"].least_margin == pytest.approx((4, 3.9))
    assert result_of(a=index(4, [3, 5, 4.5])).steps["a"].least_margin == pytest.approx((4, 5))
    untargeted = result_of(a='{ limit_state = "3 - u", method = "form" }').steps["a"]
    assert untargeted.least_margin is None


@pytest.mark.parametrize(
    ("strict", "accepted", "E_d", "status"),
    [
        (False, "", 0.5, "pass"),
        (True, "", 0.5, "incomplete"),
        (True, "x", 0.5, "incomplete"),
        (True, "xy", 0.5, "pass"),
        (True, "", 2, "fail"),
    ],
)
def test_one_open_doubt_holds_up_a_strict_pass(strict, accepted, E_d, status):
    accept = ', accept.unused = "for the record"'
    inputs = "\n".join(f"inputs.{n} = {{ value = 1{accept * (n in accepted)} }}" for n in "xy")
    result = clausewise.verify(content(f"{inputs}\nsteps.a = {check(E_d)}"), strict=strict)
    assert result.status == Result.from_json(result.to_json()).status == status


def test_a_step_keeps_its_reasons_warnings_and_assumptions_apart():
    step = verified("""
        steps.a = { clause = "EN 1992-2 5.7", with = { R = "100 kN", beta = [3.1, 4.3] } }
    """).steps["a"]
    [warning], [assumption] = step.warnings, step.assumptions
    assert "on the safe side" in warning
    assert "1.1 f_yk" in assumption
    assert "holds for the ultimate state" in step.reason
    assert step.unconfirmed == ()


def test_a_step_names_the_clause_that_no_source_confirms():
    result = result_of(a='{ clause = "fib MC2010 probabilistic", with = { mu_R = 9, V_R = 0.1 } }')
    assert result.steps["a"].unconfirmed == ("fib MC2010 probabilistic",)


def test_a_verdict_on_several_entries_is_that_of_the_worst():
    mixed = Verdict(np.array([True, False]), np.array([0.5, 1.5]))
    assert (bool(mixed), mixed.status, float(mixed)) == (False, "fail", 1.5)
    assert Verdict(np.array([True, True]), np.array([0.5, 1.0])).status == "pass"


def test_the_json_gives_the_verdict_and_says_that_no_doubt_was_found():
    found = json.loads(verified(f"steps.a = {check(2)}").to_json())
    assert [found[key] for key in ("format", "status", "governing", "doubts")] == [
        1,
        "fail",
        "a",
        [],
    ]


def test_a_step_without_even_a_dimension_leaves_the_result_incomplete():
    result = verified(f"""
        inputs.x = 0.5
        steps.end.formula = "sqrt(-1)"
        steps.a = {check('"x"')}
        steps.s = {{ solve = "x", between = [0, "end"], until = "a" }}
        steps.twice.formula = "2 * s"
    """)
    assert [result.steps[name].status for name in ("s", "twice")] == ["not_checked"] * 2


def test_a_result_of_the_first_release_does_not_say_that_it_has_no_doubts():
    released = Result.from_json((ROOT / "tests" / "released" / "girder.json").read_bytes())
    assert "doubts" not in json.loads(released.to_json())


def test_an_outcome_has_the_unit_of_its_value_and_none_without_a_value():
    assert Outcome(Value(read_measure("2 kN"))).unit.text == "kN"
    assert without_value().unit.text == ""
