"""Subset simulation, with adaptive conditional sampling."""

import numpy as np
from attrs import frozen
from scipy import special

from ..progress import report_progress
from .chunks import generator
from .normal import Array
from .problem import Estimate, NoEstimate, Problem
from .sampling import RISK

_CHAIN = 10  # each level keeps one sample in this many
_MOST_LEVELS = 30
RUNS = 24


@frozen(eq=False)
class Descent:
    """What one run down the levels has found, with the `unsafe` points that it has reached."""

    pf: float  # 0 if no failure was reached
    p_without_value: float
    without_value: int
    samples: int
    unsafe: Array  # points, distributed as those of the failure region are


def descend(problem: Problem, size: int, random: np.random.Generator) -> Descent:
    """One run of subset simulation, with about `size` samples on each level."""
    seeds = max(size // _CHAIN, 10)
    u = random.standard_normal((problem.dimension, seeds * _CHAIN))
    g = problem.unsafe_g(u)
    reached, step, samples = 1.0, 0.6, len(g)
    for _ in range(_MOST_LEVELS):
        level = np.partition(g, seeds)[seeds]
        inside = np.flatnonzero(g < level)
        if level < 0 or not len(inside):
            break
        reached *= len(inside) / len(g)
        # Ties leave fewer seeds than chains.
        chosen = np.resize(random.permutation(inside), seeds)
        points, margins = [u[:, chosen]], [g[chosen]]
        for _ in range(_CHAIN):
            trial = np.sqrt(1 - step**2) * points[-1] + step * random.standard_normal(
                points[-1].shape
            )
            margin = problem.unsafe_g(trial)
            taken = margin < level
            points.append(np.where(taken, trial, points[-1]))
            margins.append(np.where(taken, margin, margins[-1]))
            step = min(1.0, step * float(np.exp(0.6 * (taken.mean() - 0.44))))
        u, g = np.concatenate(points[1:], axis=1), np.concatenate(margins[1:])
        samples += len(g)
    blanks = int(np.isinf(g).sum())
    return Descent(
        reached * float(np.mean(g < 0)), reached * blanks / len(g), blanks, samples, u[:, g < 0]
    )


def subset(problem: Problem, size: int, seed: int, runs: int = RUNS) -> Estimate:
    """The mean of independent runs, whose scatter gives an honest interval."""
    unsafe, blank, samples, blanks = np.zeros(runs), np.zeros(runs), 0, 0
    for run in range(runs):
        found = descend(problem, size, generator(seed, 900, run))
        unsafe[run], blank[run] = found.pf, found.p_without_value
        samples, blanks = samples + found.samples, blanks + found.without_value
        report_progress("subset simulation", run + 1, runs)
    if not unsafe.any():
        raise NoEstimate("no failure")
    t = -special.stdtrit(runs - 1, RISK / 2)

    def cov(values: Array) -> float:
        return float(np.std(values / values.mean(), ddof=1) / np.sqrt(runs))

    failing = unsafe - blank
    low = failing.mean() * np.exp(-t * cov(failing)) if failing.mean() > 0 else 0.0
    high = min(1.0, unsafe.mean() * np.exp(t * cov(unsafe)))
    return Estimate(
        "subset",
        min(float(unsafe.mean()), 1 - 0.5 / samples),
        float(low),
        float(high),
        samples=samples,
        without_value=blanks,
        p_without_value=float(blank.mean()),
        cov=cov(unsafe),
    )
