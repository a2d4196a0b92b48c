"""Physical dimensions, as powers of force, length, time and temperature."""

from fractions import Fraction
from typing import NamedTuple

Exponent = int | Fraction


def _plain(exponent: Exponent) -> Exponent:
    return int(exponent) if exponent.denominator == 1 else exponent


class Dimension(NamedTuple):
    """A stress, for instance, has force 1 and length -2."""

    force: Exponent = 0
    length: Exponent = 0
    time: Exponent = 0
    temperature: Exponent = 0

    def times(self, other: "Dimension") -> "Dimension":
        return Dimension(*(_plain(a + b) for a, b in zip(self, other, strict=True)))

    def over(self, other: "Dimension") -> "Dimension":
        return Dimension(*(_plain(a - b) for a, b in zip(self, other, strict=True)))

    def power(self, exponent: Exponent) -> "Dimension":
        return Dimension(*(_plain(a * exponent) for a in self))


NUMBER = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
TIME = Dimension(time=1)
TEMPERATURE = Dimension(temperature=1)
STRESS = Dimension(force=1, length=-2)
MASS = Dimension(force=1, length=-1, time=2)
ACCELERATION = Dimension(length=1, time=-2)
