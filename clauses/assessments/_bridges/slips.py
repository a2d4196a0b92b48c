"""Figures of a description that do not fit each other."""

from collections.abc import Iterable
from typing import Any

import numpy as np

from clausewise.clause import (
    SECONDARY,
    Amount,
    Area,
    Attached,
    Factor,
    LineLoad,
    Plan,
    Results,
    Samples,
    Sections,
    Signed,
    Span,
    clause,
    doubt,
    phrase,
    recording,
    unit_constant,
    warn,
)

from .checks import loads_on
from .deck import Deck, Floats
from .entries import Each, each
from .standard import BRIDGE
from .stiffness import change_of_support_moments

kN_m3 = unit_constant("kN/m3")

_LIGHTEST = 21 * kN_m3  # of any ordinary reinforced concrete
_WIDEST_FLANGE = 1.4  # of a girder's share of the deck; less may come of an uneven spacing
_ALIKE = 0.1  # the difference that stiffnesses may have, or make, and still count as equal
_ONE_DEPTH = 1.03  # the ratio of depths that alone changes a stiffness by less than that


def doubt_named_list(plan: Plan, key: str, node: str = "") -> None:
    """An input with a list sweeps elsewhere. One that only rises or falls looks meant to."""
    name = plan.given[key]
    if not isinstance(name, str) or not name.strip().isidentifier() or (node or key) in name:
        return

    def is_a_series(results: Results) -> Any:
        steps = np.diff(np.ravel(results.value(node or key)))
        return len(steps) > 0 and (np.all(steps > 0) or np.all(steps < 0))

    text = phrase(
        "the list {name} is read as one bridge, with a value for each span or girder, and not as "
        "a sweep; write it out under {key}, or give each bridge a row of an inventory"
    )
    plan.doubt(is_a_series, "meaning", text, name=name, key=key)


@clause(BRIDGE, "weight", phrase("Own weight, to compare with g"), basis=SECONDARY, symbol="g_0")
def own_weight(
    sections: Sections,
    deck: Attached[Each[Deck]],
    g: LineLoad | None = None,
    g_girders: Samples[LineLoad] | None = None,
    y_girders: Samples[Signed[Span]] | None = None,
    I_girders: Samples[Amount] | None = None,
    EI_spans: Samples[Factor] | None = None,
    has_rigid_cross_beams: bool = False,
) -> LineLoad:
    """Bridge weight.

    That of the first section. It enters no check.
    """
    A_c: Area = sections[0].A_c
    if recording() and (_deck := next(filter(None, deck.items.flat), None)):
        _loads = [g] * len(_deck.sections) if g_girders is None else loads_on(_deck, g_girders)
        _is_light = _compare_weights(_deck, sections, _loads)
        _compare_spans(_deck, sections, EI_spans)
        if y_girders is not None:
            _compare_flanges(_deck, sections, y_girders, _is_light)
        if has_rigid_cross_beams and I_girders is None:
            _compare_girders(_deck, sections)
    return 25 * kN_m3 * A_c


def _by_section(figures: Iterable[Any]) -> Floats:
    """With the sections on the last axis, after those of a sweep."""
    return np.stack(np.broadcast_arrays(*figures), axis=-1)


def _compare_weights(deck: Deck, sections: Sections, loads: Any) -> Any:
    """Each span by its mean section, so that a heavy end block raises no doubt."""
    A_c, is_light = _by_section(section.A_c for section in sections), np.False_
    for shares, load in zip(deck.shares_of_sections, loads, strict=True):
        is_light = is_light | (load < _LIGHTEST * (A_c @ shares.T).max(axis=-1))
    doubt(
        is_light,
        "implausible",
        "g is less than the section's own weight; give all permanent load on one girder or strip, "
        "its own weight too",
    )
    return is_light


def _compare_flanges(deck: Deck, sections: Sections, y_girders: Any, is_light: Any) -> None:
    spacings = np.diff(y_girders)
    widths = _by_section(section.figures.get("b", 0.0) for section in sections)
    ratio: Any = 0.0
    for own, room in zip(deck.section_at[1:-1], (spacings[1:] + spacings[:-1]) / 2, strict=True):
        ratio = np.maximum(ratio, widths[..., np.unique(own)].max(axis=-1) / room)
    text = phrase(
        "an inner girder's flange b is wider than its share of the deck; give the effective width"
    )
    is_doubted = (ratio > _WIDEST_FLANGE) & ~is_light  # One slip raises one doubt.
    doubt(is_doubted, "implausible", text)
    warn((ratio > 1.01) & ~is_doubted, text)


def _compare_girders(deck: Deck, sections: Sections) -> None:
    shares = np.average(deck.shares_of_sections, axis=1, weights=deck.spans)
    I_c = _by_section(section.I_c for section in sections)
    stiffness = I_c @ shares.T
    text = phrase(
        "the girders' sections differ in stiffness, but share the traffic as equal ones, so the "
        "stiffer take too little; give I_girders"
    )
    is_sure = _differ(I_c[..., list(deck.sections)]) | _is_haunched(deck, sections)
    doubt(_differ(stiffness) & is_sure, "passed_over", text)
    warn(_differ(stiffness) & ~is_sure, text)


def _differ(stiffness: Floats) -> Any:
    return stiffness.max(axis=-1) > (1 + _ALIKE) * stiffness.min(axis=-1)


def _is_haunched(deck: Deck, sections: Sections) -> Any:
    """Whether the depth changes along a girder.

    At one depth, a zone may differ only by a flange in tension that its description leaves out.
    """
    depths = _by_section(section.h for section in sections)
    along = (
        depths[..., np.union1d(own, [outside])]
        for own, outside in zip(deck.section_at, deck.sections, strict=True)
    )
    return np.any([h.max(axis=-1) > _ONE_DEPTH * h.min(axis=-1) for h in along], axis=0)


def _compare_spans(deck: Deck, sections: Sections, EI_spans: Any) -> None:
    """The search takes each span as prismatic, and without EI_spans all as equally stiff."""
    if len(deck.spans) == 1 or not deck.zones:
        return

    def change(*I_c: float) -> float:
        return change_of_support_moments(deck, np.array(I_c), EI_spans)

    found = each(change, *(section.I_c for section in sections)).figure(float)
    text = phrase(
        "the zones' sections differ in stiffness, which changes the moments at the inner supports "
        "by up to {change} % and is left out; give EI_spans, or for haunches analyse the beam, and "
        "check its forces with the set concrete members"
    )
    percent = round(100 * float(np.max(np.nan_to_num(found))))
    is_haunched = _is_haunched(deck, sections)
    doubt((found > _ALIKE) & is_haunched, "passed_over", text, change=percent)
    warn((found > _ALIKE) & ~is_haunched, text, change=percent)
