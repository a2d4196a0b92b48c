"""Distributions as transformations of a standard normal u, which keeps both tails accurate.

Parameters may be arrays. They broadcast along the last axis of u.
"""

from functools import cached_property
from typing import cast, overload

import numpy as np
from attrs import frozen
from numpy.typing import ArrayLike, NDArray
from scipy import special

from ..errors import InputError
from ..units.quantity import plain_numbers
from .normal import Array, Phi, Phi_inv_exp, between, density, log_Phi, score

_GRID = np.linspace(-8.5, 8.5, 3401)


class Distribution:
    """Of plain numbers. With arrays as its parameters, its moments are arrays too."""

    has_moments = True

    def from_normal(self, u: Array) -> Array:
        """The value that is as likely not to be exceeded as u is."""
        raise NotImplementedError

    def to_normal(self, x: Array) -> Array:
        """The standard normal value that is as likely not to be exceeded as x is."""
        raise NotImplementedError

    @overload
    def cdf(self, x: float) -> float: ...
    @overload
    def cdf(self, x: ArrayLike) -> NDArray[np.float64]: ...
    def cdf(self, x: Array) -> Array:
        """The probability of a value up to x."""
        with np.errstate(all="ignore"):
            return Phi(self.to_normal(plain_numbers(x, "x")))

    @overload
    def sf(self, x: float) -> float: ...
    @overload
    def sf(self, x: ArrayLike) -> NDArray[np.float64]: ...
    def sf(self, x: Array) -> Array:
        """The probability of a value above x, accurate in the upper tail."""
        with np.errstate(all="ignore"):
            return Phi(-self.to_normal(plain_numbers(x, "x")))

    @overload
    def quantile(self, p: float) -> float: ...
    @overload
    def quantile(self, p: ArrayLike) -> NDArray[np.float64]: ...
    def quantile(self, p: Array) -> Array:
        """The value that is not exceeded with the probability p."""
        p = plain_numbers(p, "p")
        if np.any((p < 0) | (p > 1)):
            raise InputError("p is a probability between 0 and 1; for 5 % write 0.05")
        with np.errstate(all="ignore"):
            return self.from_normal(special.ndtri(p))

    def sample(self, count: int, seed: int = 0) -> NDArray[np.float64]:
        """Independent values, the same for the same seed."""
        return np.asarray(self.from_normal(np.random.default_rng(seed).standard_normal(count)))

    @property
    def mean(self) -> float:
        """The expected value."""
        return cast(float, self.moments[0])

    @property
    def std(self) -> float:
        """The standard deviation."""
        return cast(float, self.moments[1])

    @property
    def skew(self) -> float:
        """The coefficient of skewness, which is positive for a long upper tail."""
        return cast(float, self.moments[2])

    @cached_property
    def moments(self) -> tuple[Array, Array, Array]:
        """The mean, the standard deviation and the skewness."""
        with np.errstate(all="ignore"):
            return self._moments()

    def _moments(self) -> tuple[Array, Array, Array]:
        u = _GRID.reshape(-1, *[1] * np.ndim(self.from_normal(0.0)))
        x, weights = self.from_normal(u), density(u) / density(_GRID).sum()
        mean = np.sum(weights * x, axis=0)
        std = np.sqrt(np.sum(weights * (x - mean) ** 2, axis=0))
        return mean, std, np.sum(weights * (x - mean) ** 3, axis=0) / std**3


@frozen(eq=False, slots=False)
class Normal(Distribution):
    """With the mean 0 and the deviation 1."""

    def from_normal(self, u: Array) -> Array:
        return u

    def to_normal(self, x: Array) -> Array:
        return x

    def _moments(self) -> tuple[Array, Array, Array]:
        return 0.0, 1.0, 0.0


@frozen(eq=False, slots=False)
class Lognormal(Distribution):
    """`mu` and `sigma` are those of its logarithm."""

    mu: Array
    sigma: Array

    def from_normal(self, u: Array) -> Array:
        return np.exp(self.sigma * u + self.mu)

    def to_normal(self, x: Array) -> Array:
        return (np.log(np.maximum(x, 0)) - self.mu) / self.sigma

    def _moments(self) -> tuple[Array, Array, Array]:
        mean, V = np.exp(self.mu + self.sigma**2 / 2), np.sqrt(np.expm1(self.sigma**2))
        return mean, mean * V, 3 * V + V**3


@frozen(eq=False, slots=False)
class Gumbel(Distribution):
    """Of maxima, with the mode 0 and the scale 1."""

    def from_normal(self, u: Array) -> Array:
        return -np.log(-log_Phi(u))

    def to_normal(self, x: Array) -> Array:
        return Phi_inv_exp(-np.exp(-x))

    def _moments(self) -> tuple[Array, Array, Array]:
        return np.euler_gamma, np.pi / np.sqrt(6), 12 * np.sqrt(6) * special.zeta(3) / np.pi**3


@frozen(eq=False, slots=False)
class PowerOfExponential(Distribution):
    """Weibull's with shape 1 / power, or Fréchet's if the power is negative."""

    power: Array

    def from_normal(self, u: Array) -> Array:
        return (-log_Phi(-np.sign(self.power) * u)) ** self.power

    def to_normal(self, x: Array) -> Array:
        return -np.sign(self.power) * Phi_inv_exp(-(np.maximum(x, 0) ** (1 / self.power)))

    def _moments(self) -> tuple[Array, Array, Array]:
        first, second, third = (special.gammaln(1 + k * self.power) for k in (1, 2, 3))
        variance = np.expm1(second - 2 * first)
        skew = (np.expm1(third - 3 * first) - 3 * variance) / variance**1.5
        return (
            np.exp(first),
            np.exp(first) * np.sqrt(variance),
            np.where(3 * self.power > -1, skew, np.inf)[()],
        )


@frozen(eq=False, slots=False)
class Gamma(Distribution):
    """With the shape `k` and the scale 1."""

    k: Array

    def from_normal(self, u: Array) -> Array:
        return _by_tail(u, special.gammaincinv, special.gammainccinv, self.k)

    def to_normal(self, x: Array) -> Array:
        x = np.maximum(x, 0)
        return score(special.gammainc(self.k, x), special.gammaincc(self.k, x))

    def _moments(self) -> tuple[Array, Array, Array]:
        return self.k, np.sqrt(self.k), 2 / np.sqrt(self.k)


@frozen(eq=False, slots=False)
class Beta(Distribution):
    """From 0 to 1, with the shapes `c` and `d`."""

    c: Array
    d: Array

    def from_normal(self, u: Array) -> Array:
        return _by_tail(
            u, special.betaincinv, lambda c, d, q: 1 - special.betaincinv(d, c, q), self.c, self.d
        )

    def to_normal(self, x: Array) -> Array:
        x = np.clip(x, 0, 1)
        return score(special.betainc(self.c, self.d, x), special.betainc(self.d, self.c, 1 - x))

    def _moments(self) -> tuple[Array, Array, Array]:
        c, d = self.c, self.d
        g = np.sqrt((c + d + 1) / (c * d))
        return c / (c + d), 1 / (g * (c + d)), 2 * g * (d - c) / (c + d + 2)


def _by_tail(u: Array, lower: Array, upper: Array, *shapes: Array) -> Array:
    u, *given = np.broadcast_arrays(u, *shapes)
    x, low = np.empty(u.shape), u < 0
    x[low] = lower(*(shape[low] for shape in given), Phi(u[low]))
    x[~low] = upper(*(shape[~low] for shape in given), Phi(-u[~low]))
    return x[()]


@frozen(eq=False, slots=False)
class Uniform(Distribution):
    """From 0 to 1."""

    def from_normal(self, u: Array) -> Array:
        return Phi(u)

    def to_normal(self, x: Array) -> Array:
        return special.ndtri(np.clip(x, 0, 1))

    def _moments(self) -> tuple[Array, Array, Array]:
        return 0.5, np.sqrt(1 / 12), 0.0


@frozen(eq=False, slots=False)
class Student(Distribution):
    """With `nu` degrees of freedom."""

    nu: Array

    @property
    def has_moments(self) -> bool:  # type: ignore[override]
        return bool(np.all(self.nu > 2))

    def from_normal(self, u: Array) -> Array:
        return -np.sign(u) * special.stdtrit(self.nu, Phi(-np.abs(u)))

    def to_normal(self, x: Array) -> Array:
        return score(special.stdtr(self.nu, x), special.stdtr(self.nu, -x))

    def _moments(self) -> tuple[Array, Array, Array]:
        return 0.0 * self.nu, np.sqrt(np.divide(self.nu, np.maximum(self.nu - 2, 0))), 0.0


@frozen(eq=False, slots=False)
class Exponentiated(Distribution):
    """exp of a Student variable. Its moments are infinite, so the median stands for the mean."""

    exponent: Distribution
    has_moments = False

    def from_normal(self, u: Array) -> Array:
        return np.exp(self.exponent.from_normal(u))

    def to_normal(self, x: Array) -> Array:
        return self.exponent.to_normal(np.log(np.maximum(x, 0)))

    def _moments(self) -> tuple[Array, Array, Array]:
        return self.from_normal(0.0), np.inf, np.inf


@frozen(eq=False, slots=False)
class Histogram(Distribution):
    """Uniform within each class."""

    edges: Array
    shares: Array

    def from_normal(self, u: Array) -> Array:
        below = np.concatenate([[0], np.cumsum(self.shares)])
        return np.interp(Phi(u), below / below[-1], self.edges)

    def to_normal(self, x: Array) -> Array:
        below = np.concatenate([[0], np.cumsum(self.shares)])
        return special.ndtri(np.interp(x, self.edges, below / below[-1]))

    def _moments(self) -> tuple[Array, Array, Array]:
        middles, widths = (self.edges[1:] + self.edges[:-1]) / 2, np.diff(self.edges)
        mean = self.shares @ middles
        offsets = middles - mean
        std = np.sqrt(self.shares @ (offsets**2 + widths**2 / 12))
        return mean, std, self.shares @ (offsets**3 + offsets * widths**2 / 4) / std**3


@frozen(eq=False, slots=False)
class Scaled(Distribution):
    """location + scale * base. A negative scale mirrors the base."""

    base: Distribution
    location: Array
    scale: Array

    @property
    def has_moments(self) -> bool:  # type: ignore[override]
        return self.base.has_moments

    @cached_property
    def _sign(self) -> Array:
        return None if np.all(self.scale > 0) else np.sign(self.scale)

    def from_normal(self, u: Array) -> Array:
        return (
            self.scale * self.base.from_normal(u if self._sign is None else self._sign * u)
            + self.location
        )

    def to_normal(self, x: Array) -> Array:
        return np.sign(self.scale) * self.base.to_normal((x - self.location) / self.scale)

    def _moments(self) -> tuple[Array, Array, Array]:
        mean, std, skew = self.base.moments
        return (
            self.location + self.scale * mean,
            np.abs(self.scale) * std,
            np.sign(self.scale) * skew,
        )


@frozen(eq=False, slots=False)
class Maximum(Distribution):
    """The greatest of independent values in a number of periods, which need not be whole."""

    base: Distribution
    periods: Array

    def from_normal(self, u: Array) -> Array:
        return self.base.from_normal(Phi_inv_exp(log_Phi(u) / self.periods))

    def to_normal(self, x: Array) -> Array:
        return Phi_inv_exp(log_Phi(self.base.to_normal(x)) * self.periods)


@frozen(eq=False, slots=False)
class Truncated(Distribution):
    """The part of `base` between two bounds, which are given as standard normal values."""

    base: Distribution
    low: Array  # the bounds, as the base's normal scores
    high: Array

    def from_normal(self, u: Array) -> Array:
        mass = between(self.low, self.high)
        inner = score(Phi(self.low) + Phi(u) * mass, Phi(-self.high) + Phi(-u) * mass)
        return self.base.from_normal(np.clip(inner, self.low, self.high))

    def to_normal(self, x: Array) -> Array:
        inner, mass = (
            np.clip(self.base.to_normal(x), self.low, self.high),
            between(self.low, self.high),
        )
        return score(between(self.low, inner) / mass, between(inner, self.high) / mass)
