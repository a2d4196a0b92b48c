"""The moments of a function of random variables, and the indices that rest on them alone."""

import numpy as np

from .chunks import generator
from .families import distribution
from .hypercube import hypercube
from .normal import Array
from .problem import Estimate, NoEstimate, Problem, from_index

SAMPLES = 400_000


def moments(problem: Problem, samples: int, seed: int) -> tuple[float, float, float]:
    """Mean, deviation and skew. Only what a linear function of the variables leaves is sampled."""
    joint = problem.joint
    x = np.array(hypercube(joint, samples, "random", generator(seed, 600), control=False))
    with np.errstate(all="ignore"):
        g = np.broadcast_to(problem.margin(list(x)), (samples,))
    if not np.isfinite(g).all() or not all(marginal.has_moments for marginal in joint.marginals):
        raise NoEstimate("no value")
    means, stds, skews = np.array([marginal.moments for marginal in joint.marginals], dtype=float).T
    z = (x - means[:, None]) / stds[:, None]
    centred = z - z.mean(axis=1, keepdims=True)
    slopes = np.linalg.lstsq(centred @ centred.T, centred @ (g - g.mean()), rcond=1e-10)[0]
    linear = slopes @ centred
    correlation = np.eye(len(z)) if joint.correlation is None else joint.correlation
    mean = g.mean() - slopes @ z.mean(axis=1)
    std = np.sqrt(max(slopes @ correlation @ slopes + g.var() - linear.var(), 0))
    third = np.mean((g - g.mean()) ** 3)
    if joint.correlation is None and np.isfinite(skews).all():
        third += slopes**3 @ skews - np.mean(linear**3)
    if not std > 0:
        raise NoEstimate("no failure")
    return float(mean), float(std), float(third / std**3)


def cornell(mean: float, std: float) -> Estimate:
    """The index that is the margin's mean over its deviation."""
    return from_index("cornell", mean / std)


def three_moments(mean: float, std: float, skew: float) -> Estimate:
    """The margin taken as lognormal with three parameters."""
    with np.errstate(all="ignore"):
        beta = -distribution("lognormal", mean=mean, std=std, skew=skew).to_normal(0.0)
    if not np.isfinite(beta):
        raise NoEstimate("no failure")
    return from_index("three moments", beta)


def rank_correlation(x: Array, y: Array) -> float:
    """Spearman's, with tied values sharing their mean rank."""

    def ranks(values: Array) -> Array:
        _, places, counts = np.unique(values, return_inverse=True, return_counts=True)
        return (np.cumsum(counts) - counts / 2)[places]

    one, other = ranks(x), ranks(y)
    return float(np.corrcoef(one, other)[0, 1]) if one.std() and other.std() else 0.0
