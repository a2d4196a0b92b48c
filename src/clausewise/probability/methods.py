"""A reliability problem solved by a method chosen by name."""

from collections.abc import Sequence
from functools import partial, reduce

import numpy as np
from attrs import evolve, frozen

from . import moments
from .automatic import automatic, importance
from .chunks import chunk_size, generator, in_chunks
from .dependence import Joint
from .distributions import Normal
from .form import form
from .hypercube import Variant, hypercube
from .integration import integration
from .normal import Array
from .problem import Estimate, Function, NoEstimate, Problem, from_index
from .sampling import Tally, counted, sample
from .sorm import sorm
from .subset import subset

METHODS = (
    "auto",
    "form",
    "sorm",
    "monte carlo",
    "lhs",
    "importance",
    "subset",
    "integration",
    "cornell",
    "three moments",
)
APPROXIMATIONS = ("form", "sorm", "cornell", "three moments")
DEFAULT_SAMPLES = {"monte carlo": 1_000_000, "lhs": 100_000, "importance": 200_000, "subset": 5000}
LARGEST_HYPERCUBE = 1_000_000


@frozen
class Options:
    """The method, and how it samples."""

    method: str = "auto"
    samples: int | None = None
    seed: int = 0
    variant: Variant = "random"


def solve(problem: Problem, options: Options, target: float | None = None) -> Estimate:
    """Raises NoEstimate."""
    method, seed = options.method, options.seed
    samples = options.samples or DEFAULT_SAMPLES.get(method, moments.SAMPLES) // (
        50 if problem.costly else 1
    )
    match method:
        case "auto":
            return automatic(problem, seed, target, options.samples)
        case "form" | "sorm":
            found = form(problem.g, problem.dimension)
            if not found.converged[0]:
                raise NoEstimate("search")
            first = evolve(from_index("form", found.beta[0]), design_points=[found.u[:, 0]])
            return first if method == "form" else sorm(problem, found)
        case "monte carlo":
            return sample(problem, samples, seed).estimate(method)
        case "lhs":
            return _by_hypercube(problem, samples, options).estimate(method)
        case "importance":
            return importance(problem, samples, seed)
        case "subset":
            return subset(problem, samples, seed)
        case "integration":
            return integration(problem)
    mean, std, skew = moments.moments(problem, max(min(samples, LARGEST_HYPERCUBE), 100), seed)
    return (
        moments.cornell(mean, std)
        if method == "cornell"
        else moments.three_moments(mean, std, skew)
    )


def _by_hypercube(problem: Problem, samples: int, options: Options) -> Tally:
    """Its interval is that of crude sampling, whose variance a hypercube does not exceed."""

    def work(number: int, size: int) -> Tally:
        x = hypercube(
            problem.joint,
            size,
            options.variant,
            generator(options.seed, 500, number),
            control=size <= 200,
        )
        with np.errstate(all="ignore"):
            return counted(np.broadcast_to(problem.margin(x), (size,)))

    # Repeating one set of fixed points would never reach further into the tails.
    size = 4 * chunk_size(problem.dimension) if options.variant == "random" else samples
    tally = Tally()
    for chunk in in_chunks(work, samples, size, threads=problem.threads):
        tally.add(chunk)
    return tally


def scale_of(problem: Problem, margin: Function) -> float:
    """A margin's usual spread, so that margins in different units can be compared."""
    g = evolve(problem, margin=margin).g(
        generator(0, 400).standard_normal((problem.dimension, 200))
    )
    finite = g[np.isfinite(g)]
    return (float(np.std(finite) or np.abs(finite[0])) if len(finite) else 0.0) or 1.0


def system(margins: Sequence[Array], scales: Sequence[float], *, series: bool) -> Array:
    """A member with no value matters only where the others leave the outcome open."""
    scaled = [
        np.where(np.isfinite(g), g / scale, np.nan)
        for g, scale in zip(margins, scales, strict=True)
    ]
    strict, lenient = (
        reduce(f, scaled) for f in ((np.minimum, np.fmin) if series else (np.maximum, np.fmax))
    )
    return np.where(lenient < 0 if series else lenient >= 0, lenient, strict)


def first_order_system(
    problem: Problem, margins: Sequence[Function], seed: int, *, series: bool
) -> Estimate:
    """Each member linearised at its own design point."""
    searches = [form(evolve(problem, margin=margin).g, problem.dimension) for margin in margins]
    if not all(found.converged[0] for found in searches):
        raise NoEstimate("search")

    def linear(u: Sequence[Array]) -> Array:
        planes = [
            found.beta[0] + np.einsum("i,i...->...", found.normal[:, 0], np.array(u))
            for found in searches
        ]
        return system(planes, [1.0] * len(planes), series=series)

    found = automatic(Problem(Joint([Normal()] * problem.dimension), linear), seed)
    return Estimate("form", found.pf)


def solve_given(
    problem: Problem, known: Function, options: Options, target: float | None
) -> Estimate:
    """The probability of failure, given that `known` is above zero: P(F and I) / P(I)."""
    scales = scale_of(problem, problem.margin), scale_of(problem, known)
    both = evolve(
        problem, margin=lambda x: system([problem.margin(x), -known(x)], scales, series=False)
    )
    observed = evolve(problem, margin=lambda x: -known(x), branches=())
    if options.method == "integration":
        evidence = integration(observed)
    else:
        evidence = automatic(observed, options.seed + 1)
        if evidence.method == "monte carlo" and not problem.costly:
            evidence = sample(observed, 4_000_000, options.seed + 1).estimate("monte carlo")
    if evidence.is_bound or not evidence.low:
        raise NoEstimate("condition")
    adjust = partial(_divided, evidence=evidence)
    if options.method == "auto":
        return evolve(
            automatic(both, options.seed, target, options.samples, adjust), form_beta=None
        )
    return adjust(solve(both, options))


def _divided(joint: Estimate, evidence: Estimate) -> Estimate:
    assert joint.low is not None and joint.high is not None and evidence.low and evidence.high
    high = min(joint.high / evidence.low, 1.0)
    # Samples in which the condition has no value must not thin the failures out.
    observed = evidence.pf - evidence.p_without_value
    pf = min(joint.pf / observed, 1 - 1e-9)
    return evolve(
        joint,
        pf=min(high, 1 - 1e-9) if joint.is_bound else pf,
        low=min(joint.low / evidence.high, pf),
        high=high,
        p_without_value=max(joint.p_without_value, pf * evidence.p_without_value) / evidence.pf,
    )
