"""The standard normal distribution, through which every other one is defined."""

from typing import Any, TypeAlias

import numpy as np
from scipy import special

Array: TypeAlias = Any  # a float, or an array of them

Phi = special.ndtr
Phi_inv = special.ndtri
log_Phi = special.log_ndtr
Phi_inv_exp = special.ndtri_exp


def score(below: Array, above: Array) -> Array:
    """The u with these two tail probabilities, from whichever is the more accurate."""
    return np.where(below < above, Phi_inv(below), -Phi_inv(above))[()]


def between(low: Array, high: Array) -> Array:
    """The probability between two values, accurate in either tail."""
    return np.where(low > 0, Phi(-low) - Phi(-high), Phi(high) - Phi(low))[()]


def density(u: Array) -> Array:
    """The standard normal density."""
    return np.exp(-0.5 * u * u) / np.sqrt(2 * np.pi)


def root_of(rising: Any, wanted: Array, low: float, high: float) -> Array:
    """Where a rising function takes the wanted values, by bisection; NaN if it never does."""
    below, above = np.full(np.shape(wanted), low), np.full(np.shape(wanted), high)
    for _ in range(60):
        middle = (below + above) / 2
        short = rising(middle) < wanted
        below, above = np.where(short, middle, below), np.where(short, above, middle)
    return np.where((rising(low) <= wanted) & (wanted <= rising(high)), below, np.nan)[()]
