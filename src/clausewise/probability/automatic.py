"""The default method: explore, then sample until precise enough and decided."""

from collections.abc import Callable

import numpy as np
from attrs import evolve

from .exploration import Exploration, explore
from .form import form
from .mixture import Mixture
from .normal import Phi
from .problem import Estimate, NoEstimate, Problem
from .sampling import RISK, Tally, sample
from .subset import subset

WANTED_COV = 0.02
MOST_SAMPLES = 20_000_000
_MOST_COSTLY_SAMPLES = 100_000
_MOST_NUMBERS = 600_000_000  # samples times variables
_FREQUENT = 0.03  # above it, crude sampling is as good as any
_GROWTH = 3
_LATER_LOOKS = 6

# Turns an estimate into the one that is judged, such as a conditional one.
Adjust = Callable[[Estimate], Estimate]


def cap_of(problem: Problem) -> int:
    """The most samples that the method spends on a problem."""
    most = _MOST_COSTLY_SAMPLES if problem.costly else MOST_SAMPLES
    return min(most, _MOST_NUMBERS // problem.dimension)


def automatic(
    problem: Problem,
    seed: int,
    target: float | None = None,
    cap: int | None = None,
    adjust: Adjust = lambda e: e,
) -> Estimate:
    """The probability of failure, by whichever way of sampling suits the problem."""
    cap = cap or cap_of(problem)
    pilot = sample(problem, 2000 if problem.costly else 20_000, seed, stream=700)
    if pilot.unsafe[0] > _FREQUENT * pilot.samples and pilot.failing >= pilot.blank:
        first = form(problem.g, problem.dimension)
        converged = bool(first.converged[0])
        found = Exploration(
            float(first.beta[0]) if converged else None, [first.u[:, 0]] * converged, None
        )
    else:
        found = explore(problem, seed)
    crude_variance = 1 / max(found.pf, found.subset_pf, 1e-300)
    proposal = found.proposal if found.variance < crude_variance else None
    # A proposal that finds far less than subset simulation has missed a region.
    missed = proposal is not None and found.pf < found.subset_pf / 5
    hopeless = found.subset_pf > 0 and min(found.variance, crude_variance) > cap * 0.15**2
    estimate = subset(problem, max(cap // 1000, 500), seed) if missed or hopeless else None
    # Subset simulation follows the least margin, and so can miss what a branch has shown.
    if estimate and not (problem.branches and estimate.pf < found.subset_pf / 5):
        estimate = adjust(estimate)
    else:
        estimate = _sequential(problem, proposal, seed, target, cap, adjust)
    return evolve(estimate, design_points=found.design_points, form_beta=found.form_beta)


def _sequential(
    problem: Problem,
    proposal: Mixture | None,
    seed: int,
    target: float | None,
    cap: int,
    adjust: Adjust,
) -> Estimate:
    """Half of the 5 % risk goes to the first look at the verdict, and half to all later ones."""
    method = "importance" if proposal else "monte carlo"
    tally = Tally(weighted=proposal is not None)
    streams = iter(range(1, 700))

    def extend(total: float) -> None:
        tally.add(
            sample(
                problem, max(int(min(total, cap)) - tally.samples, 1), seed, next(streams), proposal
            )
        )

    extend(4000 if problem.costly else 200_000)
    while tally.samples < cap and tally.cov() > WANTED_COV:
        extend(tally.samples * min(1.2 * (tally.cov() / WANTED_COV) ** 2, 8))
    if target is None:
        return adjust(tally.estimate(method))
    risk = RISK if tally.samples >= cap else RISK / 2
    for look in range(_LATER_LOOKS + 1):
        estimate = adjust(tally.estimate(method, risk))
        if (
            estimate.verdict(target)
            or tally.samples >= cap
            or _rests_on_blanks(tally, estimate, target)
        ):
            break
        extend(cap if look == _LATER_LOOKS - 1 else tally.samples * _GROWTH)
        risk = RISK / 2 / _LATER_LOOKS
    return evolve(estimate, capped=tally.samples >= cap)


def _rests_on_blanks(tally: Tally, estimate: Estimate, target: float) -> bool:
    """Whether the points with no value decide, so that more samples would not."""
    failing = estimate.pf - estimate.p_without_value
    return bool(tally.blanks and 1.5 * failing < Phi(-target) < estimate.pf / 1.5)


def importance(problem: Problem, samples: int, seed: int) -> Estimate:
    """Importance sampling round all regions of failure, with a fixed number of samples."""
    found = explore(problem, seed)
    if found.proposal is None:
        raise NoEstimate("no failure")
    estimate = sample(problem, samples, seed, 1, found.proposal).estimate("importance")
    if estimate.is_bound or not np.isfinite(estimate.pf):
        raise NoEstimate("no failure")
    return evolve(estimate, design_points=found.design_points, form_beta=found.form_beta)
