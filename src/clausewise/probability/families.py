"""Distributions by name, from the figures that engineers have: mean, deviation, skew, bounds."""

import re
import unicodedata
from collections.abc import Callable
from functools import lru_cache

import numpy as np
from attrs import evolve, frozen

from ..errors import InputError, offer, quoted
from ..units.quantity import plain_numbers
from . import distributions as d
from .distributions import Distribution, Scaled
from .normal import Array, Phi_inv, between, root_of


@frozen
class _Given:
    name: str
    mean: Array
    std: Array
    skew: Array
    lower: Array
    upper: Array

    def only(self, *allowed: str) -> None:
        for key in ("skew", "lower", "upper"):
            if key not in allowed and getattr(self, key) is not None:
                raise InputError(f"{key} does not fit this {self.name} distribution; leave it out")

    def needs(self, *keys: str) -> None:
        if absent := [key for key in keys if getattr(self, key) is None]:
            names = " and ".join(absent).replace("std", "std or cov")
            raise InputError(f"a {self.name} distribution needs {names}; add it")

    def matched(self, base: Distribution, sign: Array = 1) -> Distribution:
        scale = sign * self.std / base.std
        return Scaled(base, self.mean - scale * base.mean, scale)


def _holds(condition: Array, problem: str) -> None:
    if not np.all(condition):
        raise InputError(problem)


def _fixed_shape(base: Distribution, sign: int = 1) -> Callable[[_Given], Distribution]:
    def build(given: _Given) -> Distribution:
        given.needs("mean", "std")
        given.only()
        return given.matched(base, sign)

    return build


def _one_bound(
    by_variation: Callable[[Array], Distribution],
    by_skew: Callable[[Array], tuple[Distribution, Array]],
) -> Callable[[_Given], Distribution]:
    """A family with one bound: zero, unless `lower`, `upper` or `skew` says otherwise."""

    def build(given: _Given) -> Distribution:
        given.needs("mean", "std")
        if given.skew is not None:
            given.only("skew")
            base, sign = by_skew(given.skew)
            _holds(
                np.isfinite(base.std), f"no {given.name} distribution has this skew; choose another"
            )
            return given.matched(base, sign)
        sign = 1 if given.upper is None else -1
        given.only("lower" if sign > 0 else "upper")
        bound = given.upper if sign < 0 else 0.0 if given.lower is None else given.lower
        distance = sign * (given.mean - bound)
        _holds(
            distance > 0,
            f"the mean of a {given.name} distribution must lie within its bound, which is 0 "
            "unless given",
        )
        base = by_variation(given.std / distance)
        _holds(
            np.isfinite(base.std), f"no {given.name} distribution has this scatter; choose another"
        )
        if isinstance(base, d.Lognormal) and sign > 0 and given.lower is None:
            return d.Lognormal(np.log(distance) - base.sigma**2 / 2, base.sigma)
        return Scaled(base, bound, sign * distance / base.mean)

    return build


def _lognormal(V: Array) -> Distribution:
    return d.Lognormal(0.0, np.sqrt(np.log1p(V**2)))


def _mirrored(
    by_skew: Callable[[Array], Distribution],
) -> Callable[[Array], tuple[Distribution, Array]]:
    def build(skew: Array) -> tuple[Distribution, Array]:
        # With no skew the family is the normal one, which this comes within 1e-6 of.
        return by_skew(np.maximum(np.abs(skew), 1e-6)), np.where(skew < 0, -1.0, 1.0)[()]

    return build


def _power(
    measure: Callable[[Distribution], Array], sign: int, most: float
) -> Callable[[Array], Distribution]:
    def build(wanted: Array) -> Distribution:
        size = root_of(lambda size: measure(d.PowerOfExponential(sign * size)), wanted, 1e-4, most)
        return d.PowerOfExponential(sign * size)

    return build


def _variation(base: Distribution) -> Array:
    return base.std / base.mean


def _skew(base: Distribution) -> Array:
    return base.skew


def _beta(given: _Given) -> Distribution:
    given.needs("mean", "std")
    if given.skew is not None and given.upper is not None:
        given.only("skew", "upper")
        other = _beta(
            evolve(given, mean=-given.mean, skew=-given.skew, lower=-given.upper, upper=None)
        )
        return Scaled(other, 0.0, -1.0)
    lower = 0.0 if given.lower is None else given.lower
    if given.skew is None:
        given.needs("upper")
        share = (given.mean - lower) / (given.upper - lower)
        total = (given.mean - lower) * (given.upper - given.mean) / given.std**2 - 1
        c, other = share * total, (1 - share) * total
    else:
        V, skew = given.std / (given.mean - lower), given.skew
        c = 2 * (1 + skew * V - V**2) / (V * (4 * V - skew + skew * V**2))
        other = c * V * (2 + skew * V) / (2 * V - skew)
    fits = (c > 0) & (other > 0) & np.isfinite(other) & (given.mean > lower)
    _holds(
        fits,
        "no beta distribution has this mean, scatter, skew and bounds; widen the bounds or lessen "
        "the skew",
    )
    return given.matched(d.Beta(c, other))


def _uniform(given: _Given) -> Distribution:
    if given.mean is not None or given.std is not None:
        return _fixed_shape(d.Uniform())(given)
    given.needs("lower", "upper")
    given.only("lower", "upper")
    return Scaled(d.Uniform(), given.lower, given.upper - given.lower)


def _exponential(given: _Given) -> Distribution:
    given.needs("mean")
    given.only(*["lower"] * (given.std is None))
    std = (
        given.mean - (0.0 if given.lower is None else given.lower)
        if given.std is None
        else given.std
    )
    _holds(std > 0, "the mean of an exponential distribution must lie above its bound")
    return evolve(given, std=std).matched(d.PowerOfExponential(1.0))


_FAMILIES: dict[str, Callable[[_Given], Distribution]] = {
    "normal": _fixed_shape(d.Normal()),
    "lognormal": _one_bound(
        _lognormal, _mirrored(lambda skew: _lognormal(2 * np.sinh(np.arcsinh(skew / 2) / 3)))
    ),
    "gamma": _one_bound(
        lambda V: d.Gamma(V**-2), _mirrored(lambda skew: d.Gamma(4 / np.maximum(skew, 1e-3) ** 2))
    ),
    "beta": _beta,
    "gumbel": _fixed_shape(d.Gumbel()),
    "gumbel min": _fixed_shape(d.Gumbel(), -1),
    "weibull": _one_bound(_power(_variation, 1, 10), lambda skew: (_power(_skew, 1, 5)(skew), 1)),
    "frechet": _one_bound(
        _power(_variation, -1, 0.499), lambda skew: (_power(_skew, -1, 0.333)(skew), 1)
    ),
    "uniform": _uniform,
    "exponential": _exponential,
}
_UNBOUNDED = ("normal", "gumbel", "gumbel min")
NAMES = (*_FAMILIES, "histogram", "student", "log-student")
_OTHER_NAMES = {
    "gauss": "normal",
    "gaussian": "normal",
    "lognormal3": "lognormal",
    "gumbelmax": "gumbel",
    "gumbelmaxima": "gumbel",
    "gumbelminima": "gumbel min",
    "rectangular": "uniform",
    "truncated": "truncated normal",
}


@lru_cache(maxsize=128)
def canonical(name: str) -> str:
    """The name as this module spells it."""

    def bare(text: str) -> str:
        return re.sub("[^a-z0-9]", "", unicodedata.normalize("NFKD", text.casefold()))

    known = {
        bare(n): n for n in (*NAMES, *(f"truncated {family}" for family in _FAMILIES))
    } | _OTHER_NAMES
    if bare(name) not in known:
        raise InputError(f"unknown distribution {quoted(name)}.{offer(name, NAMES)}")
    return known[bare(name)]


def is_truncated(name: str, has_bounds: bool) -> bool:
    """Whether bounds cut this family off, and are not its own parameters."""
    return name.startswith("truncated") or (has_bounds and name in _UNBOUNDED)


def distribution(
    name: str,
    *,
    mean: Array = None,
    std: Array = None,
    cov: Array = None,
    skew: Array = None,
    lower: Array = None,
    upper: Array = None,
    characteristic: Array = None,
    fractile: Array = None,
    periods: Array = None,
) -> Distribution:
    """`characteristic`, with its `fractile`, can stand for the mean.

    Of a truncated distribution and of a maximum over `periods`, the figures describe the parent.
    """
    name = canonical(name)
    mean, std, cov, skew = _plain(mean=mean, std=std, cov=cov, skew=skew)
    lower, upper, periods = _plain(lower=lower, upper=upper, periods=periods)
    characteristic, fractile = _plain(characteristic=characteristic, fractile=fractile)
    _holds(
        fractile is None or (fractile > 0) & (fractile < 1),
        "fractile is a probability between 0 and 1; for 5 % write 0.05",
    )
    _holds(std is None or cov is None, "std and cov say the same; give one of them")
    _holds(lower is None or upper is None or lower < upper, "lower must lie below upper; swap them")
    truncated = is_truncated(name, lower is not None or upper is not None)
    name = name.removeprefix("truncated ")
    _holds(name in _FAMILIES, f"a {name} distribution has a function of its own, and other keys")
    bounds = (None, None) if truncated else (lower, upper)

    def build(mean: Array) -> Distribution:
        _holds(cov is None or mean is not None, "cov needs the mean; add it")
        deviation = std if cov is None else cov * np.abs(mean)
        _holds(
            deviation is None or deviation > 0,
            "the deviation must be above zero; for a mean of 0, give std and not cov",
        )
        return _FAMILIES[name](_Given(name, mean, deviation, skew, *bounds))

    with np.errstate(all="ignore"):
        if mean is None and characteristic is not None:
            mean = _mean_from(
                build,
                characteristic,
                fractile,
                std,
                cov is not None and bounds == (None, None),
            )
        found = _truncated(build(mean), lower, upper) if truncated else build(mean)
    return found if periods is None else maximum(found, periods)


def _plain(**figures: Array) -> list[Array]:
    return [None if v is None else plain_numbers(v, name) for name, v in figures.items()]


def _mean_from(
    build: Callable[[Array], Distribution], value: Array, p: Array, std: Array, scales: bool
) -> Array:
    _holds(
        p is not None,
        "characteristic needs its fractile, such as 0.05 or 0.98; add it",
    )
    mean, u = value, Phi_inv(p)
    for _ in range(200):
        found = build(mean).from_normal(u)
        if np.allclose(found, value, rtol=1e-13, atol=0 if std is None else 1e-13 * np.max(std)):
            return mean
        _holds(
            not scales or found / value > 0,
            "with this scatter the fractile has another sign; lessen cov",
        )
        mean = mean * value / found if scales else mean + value - found
    raise InputError("no such distribution has this characteristic value; give the mean instead")


def _truncated(base: Distribution, lower: Array, upper: Array) -> Distribution:
    _holds(
        lower is not None or upper is not None,
        "a truncated distribution needs lower or upper; add one",
    )
    low = -np.inf if lower is None else base.to_normal(lower)
    high = np.inf if upper is None else base.to_normal(upper)
    _holds(between(low, high) > 1e-30, "the bounds leave nothing of the distribution; check them")
    return d.Truncated(base, low, high)


def maximum(base: Distribution, periods: Array) -> Distribution:
    """The distribution of the greatest value in so many independent periods."""
    _holds(np.asarray(periods) > 0, "the number of periods must be above zero")
    return d.Maximum(base, periods)


def histogram(edges: Array, counts: Array) -> Distribution:
    """Uniform within each class. There is one edge more than there are counts."""
    edges, counts = map(np.array, map(np.atleast_1d, _plain(edges=edges, counts=counts)))
    _holds(
        len(edges) == len(counts) + 1,
        "a histogram has one edge more than it has counts; check both lists",
    )
    _holds(np.diff(edges) > 0, "the edges must rise; sort them")
    _holds(
        np.all(counts >= 0) and counts.sum() > 0,
        "counts cannot be negative, or all zero; check them",
    )
    filled = np.flatnonzero(counts)
    return d.Histogram(
        edges[filled[0] : filled[-1] + 2], counts[filled[0] : filled[-1] + 1] / counts.sum()
    )


def student(median: Array, scale: Array, dof: Array, *, logarithmic: bool = False) -> Distribution:
    """A predictive distribution. If `logarithmic`, `scale` is that of the logarithm."""
    median, scale, dof = _plain(median=median, scale=scale, dof=dof)
    _holds((scale > 0) & (dof > 0), "scale and dof must be above zero")
    if not logarithmic:
        return Scaled(d.Student(dof), median, scale)
    _holds(median > 0, "the median must be above zero")
    return d.Exponentiated(Scaled(d.Student(dof), np.log(median), scale))
