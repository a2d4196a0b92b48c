"""A density to sample from instead of the standard normal one: a mixture of round Gaussians."""

import numpy as np
from attrs import frozen

from .normal import Array


@frozen(eq=False)
class Mixture:
    """Each component has a centre, one spread for all directions, and its share."""

    centres: Array  # dimension by components
    spreads: Array
    shares: Array

    def draw(self, random: np.random.Generator, size: int) -> Array:
        u = random.standard_normal((len(self.centres), size))
        first = 0
        for component, count in enumerate(random.multinomial(size, self.shares)):
            block = u[:, first : first + count]
            block *= self.spreads[component]
            block += self.centres[:, component, None]
            first += count
        return u

    def log_ratios(self, u: Array) -> Array:
        """Of each component's density, times its share, to the standard normal one."""
        u = np.ascontiguousarray(u)
        size = np.einsum("ij,ij->j", u, u)
        distances = (
            size
            - 2 * np.einsum("ik,ij->kj", self.centres, u)
            + np.sum(self.centres**2, axis=0)[:, None]
        )
        scale = np.log(self.shares) - len(self.centres) * np.log(self.spreads)
        return scale[:, None] + size / 2 - distances / (2 * self.spreads[:, None] ** 2)

    def weights(self, u: Array) -> Array:
        with np.errstate(over="ignore"):
            return 1 / np.exp(self.log_ratios(u)).sum(axis=0)
