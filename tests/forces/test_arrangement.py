"""Load cases that are kept apart though they belong together, and the reverse."""

import pytest

import clausewise
from clausewise import Action, Q
from clausewise.clauses import en1990

BARS = [{"n": 5, "phi": "25 mm", "d": d} for d in ("60 mm", "840 mm")]
PIER = {
    "shape": "rectangle",
    "b": "600 mm",
    "h": "900 mm",
    "f_ck": "30 MPa",
    "f_yk": "500 MPa",
    "bars": BARS,
}
LM1 = {"TS": ("traffic TS", 900, 0), "UDL": ("traffic UDL", 700, 0)}


def cantilever(**cases):
    """Each load case is its action, and the vertical and horizontal forces at the free end."""
    cases = {"G": ("permanent", 2000, 0), **cases}
    rows = [("P", x, name, N, H, H * (x - 8)) for name, (_, N, H) in cases.items() for x in (0, 8)]
    headings = ("member", "x [m]", "case", "N [kN]", "Vz [kN]", "My [kNm]")
    with clausewise.Calculation(structure="road bridge") as calc:
        clausewise.checks(
            "concrete members",
            forces=dict(zip(headings, map(list, zip(*rows, strict=True)), strict=True)),
            positive={"N": "compression", "M": "sagging"},
            actions={name: case[0] for name, case in cases.items()},
            members={"P": PIER},
        )
    return calc.result


def codes(result):
    return [doubt.code for doubt in result.doubts]


def is_warned(result):
    return any("against each other" in w for step in result.steps.values() for w in step.warnings)


@pytest.mark.parametrize(
    ("cases", "expected"),
    [
        (LM1 | {"B": ("traffic gr2", 0, 30)}, ["left_out"]),
        ({"TS": ("traffic TS", 0, 50), "B": ("traffic gr2", 300, 1)}, ["left_out"]),  # a beam
        (LM1 | {"B": ("traffic gr2", 0.75 * 900 + 0.4 * 700, 30)}, []),
        (LM1 | {"B": ("traffic gr2", 0, 30), "V": ("traffic gr2", 955, 0)}, []),
    ],
)
def test_braking_needs_its_vertical_loads(cases, expected):
    assert codes(cantilever(**cases)) == expected


def test_a_shared_group_gives_braking_its_vertical_loads():
    cases = LM1 | {"B": ("traffic gr2", 0, 30)}
    joined = {n: ({"action": kind, "group": "cars"}, N, H) for n, (kind, N, H) in cases.items()}
    assert codes(cantilever(**joined)) == []


@pytest.mark.parametrize(
    ("key", "H", "expected", "warns"),
    [
        ("group", -30, ["left_out"], False),
        ("group", -20, [], True),
        ("group", 20, [], False),
        ("excludes", -30, [], False),
    ],
)
def test_a_group_does_not_cancel_winds_in_silence(key, H, expected, warns):
    wind = {"action": "wind", key: "W*"}
    result = cantilever(W1=(wind, 0, 30), W2=(wind, 0, H))
    assert (codes(result), is_warned(result)) == (expected, warns)


@pytest.mark.parametrize(("other", "warns"), [("-50 kNm", True), ("-20 kNm", False)])
def test_a_combination_warns_of_winds_that_cancel(other, warns):
    winds = [Action("wind", Q(value), group="W") for value in ("50 kNm", other)]
    with clausewise.Calculation() as calc:
        en1990.fundamental_combination(actions=[Action("permanent", Q("100 kNm")), *winds])
    assert is_warned(calc.result) == warns
