"""The fatigue of a deck's bars, and the annex's traffic on a deck, against sums by hand."""

import math

import numpy as np
import pytest

import clausewise
from clausewise import InputError
from support.cases import step_of

BOTTOM, TOP = {"n": 8, "phi": "32 mm", "d": "1000 mm"}, {"n": 8, "phi": "32 mm", "d": "100 mm"}
BEAM = {"shape": "rectangle", "b": "600 mm", "h": "1100 mm", "f_ck": "30 MPa", "f_yk": "500 MPa"}
BEAM |= {"E_cm": "30 GPa", "bars": [BOTTOM], "links": {"legs": 4, "phi": "12 mm", "s": "150 mm"}}
DECK = {"spans": ["20 m"], "y_girders": ["0 m", "2 m", "4 m", "6 m"], "y_kerb": "0 m", "w": "6 m"}
DECK |= {"g": "25 kN/m", "section": "beam", "traffic": ["LM1"]}
FATIGUE = {"lambda_s1": 1.2, "N_obs": 2e6, "N_obs_all": 2e6, "pavement": "good", "creep": 0.5}
SHARE = 0.25 + 1.5 * 3 / 20  # of the outer girder, for a lane against the kerb


def verified(beam=BEAM, annex="recommended", **keys):
    step = {"checks": "girder bridge", "with": DECK | keys}
    heading = {"format": 2, "structure": "road bridge", "national_annex": annex}
    return clausewise.verify(heading | {"inputs": {"beam": beam}, "steps": {"deck": step}})


def test_a_simple_span():
    result = verified(fatigue=FATIGUE)
    found = result.steps["deck/fatigue"]
    M = 1.4 * SHARE * 120 * (4 * 8.5**2 / 20 - 1.2)  # the second axle stands 1.5 m off the middle
    A_s = 8 * math.pi * 16**2
    n_rho = 10 * A_s / (600 * 1000)
    z = 1000 * (1 - (math.sqrt(n_rho**2 + 2 * n_rho) - n_rho) / 3)
    expected = 1.2 * 1.2 * M * 1e6 / (A_s * z) / (162.5 / 1.15)
    assert found.utilisation == pytest.approx(expected, rel=2e-3)
    assert found.parts["girder"].value == 1
    assert "fatigue" not in [gap.subject for gap in result.not_covered]


def test_over_a_pier_the_axles_count_more_and_a_second_vehicle_follows():
    fatigue = FATIGUE | {"lambda_s1_support": 3}
    result = verified(BEAM | {"bars": [BOTTOM, TOP]}, spans=["36 m", "36 m"], fatigue=fatigue)
    parts = result.steps["deck/fatigue"].parts
    line = {"influence_line": "moment", "spans": ["36 m"] * 2, "at": f"{parts['at'].value} m"}
    alone = step_of({"clause": "EN 1991-2 4.6.4", "steps": {"line": line}}).value
    assert abs(parts["at"].value - 36) <= 0.15 * 36 + 1e-6
    moments = parts["M_max"].value - parts["M_min"].value
    assert moments == pytest.approx(1.75 * SHARE * alone, rel=2e-3)


def test_a_loss_of_steel_raises_the_range_and_warns():
    corroded = BEAM | {"bars": [BOTTOM | {"loss": ["0 %", "20 %"]}]}
    found = verified(corroded, fatigue=FATIGUE).steps["deck/fatigue"]
    assert 1.2 < np.divide(*found.utilisation[::-1]) < 1.25
    assert any("corrosion lowers" in warning for warning in found.warnings)


@pytest.mark.parametrize(("lorries", "warned"), [(1400, True), (50_000, False)])
def test_the_lorries_of_one_day_get_a_warning(lorries, warned):
    result = verified(fatigue=FATIGUE | {"N_obs": lorries, "N_obs_all": 2 * lorries})
    assert any("not a day" in text for text in result.steps["deck/fatigue"].warnings) == warned


def test_fatigue_needs_its_traffic():
    with pytest.raises(InputError, match="N_obs is missing"):
        verified(fatigue={"lambda_s1": 1.2, "N_obs_all": 2e6})


@pytest.mark.parametrize(
    ("annex", "alphas"),
    [("UK", (0.61, 2.2, 2.2)), ("NL", (1.0, 1.0, 1.0))],  # the deck has two lanes
)
def test_the_factors_of_the_annex_reach_the_deck(annex, alphas):
    given = dict(zip(("alpha_q1", "alpha_q2", "alpha_qr"), alphas, strict=True))
    chosen, typed = (verified(annex=annex, **keys).steps["deck/bending"] for keys in ({}, given))
    assert chosen.parts["M_Ed"].value == pytest.approx(typed.parts["M_Ed"].value)
