"""The checks in service: each section under its greatest and its least moments."""

from collections.abc import Mapping, Sequence
from operator import itemgetter
from typing import Any, Literal

import numpy as np

from clausewise.clause import (
    SECONDARY,
    Attached,
    Count,
    LineLoad,
    Moment,
    Plan,
    Samples,
    Signed,
    choose,
    clause,
    note,
    part,
    phrase,
    show_found,
)

from ... import en1992_1_1 as ec2
from .assessment import Assessment
from .cases import Combination, LoadModel
from .checks import loads_on
from .deck import BENDING, SIGNS, Deck
from .entries import Each, each
from .reading import table_of
from .standard import BRIDGE
from .strength import SENSES
from .traffic import action_factors

_OPTIONS = ("exposure", "w_max", "creep")


def plan_service(plan: Plan, bridge: Assessment) -> None:
    """Adds the checks that `service` asks for, or lists them as not covered."""
    given = plan.take("service", False)
    if not isinstance(given, Mapping) and not choose(given, (True, False), "service"):
        plan.not_covered(phrase("stresses and cracks in service"), phrase("give service = true"))
        return
    options = table_of("service", given, (), _OPTIONS) if isinstance(given, Mapping) else {}
    for key, value in options.items():
        plan.give(key, value)
    in_service = {"limit_state": "serviceability"}
    plan.step("factors_service", action_factors, in_service, heading=phrase("In service"))
    layout = bridge.layout
    for index in layout.in_use:
        number, section, has_tendons = index + 1, layout.sections[index], layout.has_tendons[index]
        # Prestress stretches the top where the moment is least, also in a simple span.
        for sense in SENSES[: 1 + (has_tendons or bridge.has_piers)]:
            name = f"{sense}_{number}"
            moments = plan.step(
                f"M_{name}",
                service_moments,
                {"deck": "layout", "combinations": "factors_service", "loads": "loads_LM1"}
                | {"number": number, "sense": sense},
            )
            lasting = {"section": section, "M_freq": f"{moments}.M_freq", "M_qp": f"{moments}.M_qp"}
            plan.step(
                f"stresses_{name}", ec2.section_stresses, {"section": section, "M_char": moments}
            )
            if has_tendons:
                plan.step(f"decompression_{name}", ec2.section_decompression, lasting)
            plan.step(f"cracks_{name}", ec2.section_cracks, lasting)
    plan.not_covered(phrase("deflection and vibration"))


@clause(
    BRIDGE, "service", phrase("Moments of a section in service"), basis=SECONDARY, symbol="M_char"
)
def service_moments(
    number: Count,
    sense: Literal["sagging", "hogging"],
    deck: Attached[Each[Deck]],
    combinations: Attached[Each[Sequence[Combination]]],
    loads: Attached[Each[LoadModel]],
    g: LineLoad | None = None,
    g_girders: Samples[LineLoad] | None = None,
) -> Signed[Moment]:
    """Bridge service.

    The extreme of each combination over all places that have the section.
    """
    _side = SENSES.index(sense)

    def extremes(deck: Deck, combinations: Any, model: LoadModel, g: float) -> Any:
        own = loads_on(deck, g if g_girders is None else g_girders)
        found = []
        for combination in combinations:
            cases = model.cases(deck.road, combination)
            moments = np.max([case.design(deck, deck.surfaces, own) for case in cases], axis=0)
            found.append(np.where(deck.section_at == number - 1, moments[_side, BENDING], -np.inf))
        girder, place = np.unravel_index(found[0].argmax(), found[0].shape)
        return *(SIGNS[_side] * moments.max() for moments in found), girder + 1, deck.x[place]

    return _stated(each(extremes, deck, combinations, loads, 0.0 if g is None else g))


def _stated(found: Each[Any]) -> Any:
    M_char, M_freq, M_qp, girder, at = (found.figure(itemgetter(n)) for n in range(5))
    if np.any(np.isinf(M_char)):
        note(
            "zones replace this section everywhere, so it is checked with no moment; describe the "
            "actual one under section"
        )
    M_char, M_freq, M_qp = (np.where(np.isinf(M), 0, M)[()] + 0.0 for M in (M_char, M_freq, M_qp))
    part("girder", show_found("girder", girder))
    part("at", show_found("x", at, "m"))
    part("M_qp", show_found("M_qp", M_qp, "kNm"))
    part("M_freq", show_found("M_freq", M_freq, "kNm"))
    return M_char
