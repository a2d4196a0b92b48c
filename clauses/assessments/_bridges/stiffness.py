"""What the stiffness of the zones would change in a continuous beam, if the search took it."""

from typing import Any

import numpy as np

from .deck import Deck, Floats


def change_of_support_moments(deck: Deck, I_c: Floats, EI_spans: Any) -> float:
    """The greatest, as a share of the support's moment, under a uniform load on any one span.

    The beam has the stiffness of all girders together. Where `EI_spans` sets the spans' ratios,
    only the change within each span counts.
    """
    span, lengths = deck.span_of_step, np.diff(deck.x)
    stepped = I_c[deck.section_at[:, :-1]].sum(axis=0)
    taken = np.ones(len(span))
    if EI_spans is not None:
        taken = np.asarray(EI_spans)[span]
        means = np.bincount(span, stepped * lengths) / deck.spans
        stepped = stepped * taken / means[span]
    true, assumed = (_support_moments(deck, stiffness) for stiffness in (stepped, taken))
    return float(np.max(np.abs(true - assumed).max(axis=1) / np.abs(assumed).max(axis=1)))


def _support_moments(deck: Deck, stiffness: Floats) -> Floats:
    """By inner support and loaded span, from the rotations of the simple spans."""
    span, L = deck.span_of_step, np.array(deck.spans)
    x = (deck.x[1:] + deck.x[:-1]) / 2 - (np.cumsum(L) - L)[span]
    supports, along = np.arange(len(L) - 1)[:, None], x / L[span]
    of_unit_moments = (span == supports) * along + (span == supports + 1) * (1 - along)
    of_loads = (span == np.arange(len(L))[:, None]) * x * (L[span] - x) / 2
    weighted = of_unit_moments * np.diff(deck.x) / stiffness
    found = np.linalg.solve(weighted @ of_unit_moments.T, -weighted @ of_loads.T)
    return np.asarray(found, dtype=float)
