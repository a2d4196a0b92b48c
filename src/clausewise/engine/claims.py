"""What the author of a calculation wrote down for a step."""

from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np
from attrs import frozen

from ..clause.choices import plain
from ..errors import InputError, quoted
from ..units.dimension import NUMBER
from ..units.measure import Measure, read_measure
from ..units.naming import describe, mass_hint
from ..units.number import DecimalMark, split_number, starts_with_number
from ..units.rates import refuse_mixed_rates
from ..units.unit import ONE, Unit
from .outcome import Outcome
from .values import is_choice

DEFAULT_TOLERANCE = 0.005
_VERDICTS = {
    **dict.fromkeys(("pass", "passes", "passed", "ok", "vyhovuje", "vyhoví", "satisfied"), True),
    **dict.fromkeys(("fail", "fails", "failed", "notok", "nevyhovuje", "nevyhoví"), False),
}


@frozen
class Written:
    """A number with the digits as they were written, or else a word."""

    number: Decimal | None
    unit: Unit = ONE
    word: str = ""

    @property
    def magnitude(self) -> float:
        return float(Fraction(self.number or 0) * self.unit.size)

    @property
    def last_digit(self) -> float:
        exponent = 0 if self.number is None else int(self.number.as_tuple().exponent)
        return 10.0**exponent * self.unit.factor

    @property
    def digits(self) -> str:
        number = self.number or Decimal()
        return f"{self.number:f}" if abs(number.adjusted()) < 9 else f"{number:e}"

    @property
    def verdict(self) -> bool | None:
        return _VERDICTS.get(plain(self.word))

    def is_rounding_of(self, exact: float) -> bool:
        """A figure of one digit must also be close, since 1 is no rounding of 1.266."""
        exponent = 0 if self.number is None else int(self.number.as_tuple().exponent)
        allowed = 0.5 * self.last_digit
        if self.number:
            allowed = min(allowed, (0.1 if exponent < 0 else 0.05) * abs(exact))
        elif exponent > -2:
            allowed /= 5
        return bool(
            np.isfinite(exact) and abs(exact - self.magnitude) <= allowed + 1e-13 * abs(exact)
        )


@frozen
class Claim:
    """A claimed figure, or a list of them for a sweep."""

    entries: tuple[Written, ...]
    is_list: bool
    tolerance: Measure  # relative if it is a plain number

    def tolerates(self, written: Written, exact: float) -> bool:
        relative = self.tolerance.unit.dimension == NUMBER
        allowed = self.tolerance.magnitude * (abs(exact) if relative else 1)
        return bool(abs(written.magnitude - exact) <= allowed * (1 + 1e-9))

    def check(self, outcome: Outcome) -> None:
        """Refuses a claim that cannot be compared with the step's result."""
        if outcome.measure is None:
            return
        if ((len(self.entries),) if self.is_list else ()) != outcome.shape:
            wanted = f"a list of {outcome.shape[0]}" if outcome.shape else "one value"
            raise InputError(f"claimed: the step gives {wanted}; claim as many")
        own = outcome.measure.unit
        for written in () if is_choice(outcome.measure) else self.entries:
            if written.number is None or outcome.is_yes_or_no:
                if not outcome.judgement or written.verdict is None:
                    cure = "a number" if not outcome.judgement else '"pass" or "fail"'
                    raise InputError(
                        f"claimed: {quoted(written.word)} does not fit here; write {cure}"
                    )
            elif written.unit.dimension != own.dimension:
                raise InputError(
                    f"claimed: the result is {describe(own)}, but the claim is "
                    f"{describe(written.unit)}; "
                    f"give it a unit that fits.{mass_hint(own.dimension, written.unit.dimension)}"
                )
        refuse_mixed_rates((own, *(written.unit for written in self.entries)))
        if self.tolerance.unit.dimension not in (NUMBER, own.dimension):
            raise InputError(f'tolerance: write a share such as "1 %", or {describe(own)}')


def read_claim(
    given: Any, unit: Unit | None, tolerance: Measure | None, decimal: DecimalMark | None
) -> Claim:
    """A claim with no unit of its own is in the step's `unit`."""
    entries = tuple(
        _written(entry, unit or ONE, decimal)
        for entry in (given if isinstance(given, list) else [given])
    )
    return Claim(entries, isinstance(given, list), tolerance or Measure(DEFAULT_TOLERANCE))


def read_tolerance(measure: Measure) -> Measure:
    """One quantity, or a share of at most 20 %; a larger share lacks its per cent sign."""
    if (
        np.ndim(measure.magnitude)
        or measure.magnitude < 0
        or (measure.unit == ONE and measure.magnitude > 0.2)
    ):
        raise InputError('write a small share with its sign, such as "0.5 %", or a quantity')
    return measure


def _written(given: Any, unit: Unit, decimal: DecimalMark | None) -> Written:
    if isinstance(given, Decimal | int | float) and not isinstance(given, bool):
        given, decimal = str(given), "."
        if not starts_with_number(given):
            raise InputError(f"found {given}; write a finite number")
    if not isinstance(given, str):
        raise InputError(f'found {quoted(given)}; write the figure as it stands, like "816.2 kNm"')
    if not starts_with_number(given):
        return Written(None, word=given.strip())
    number, rest = split_number(given, decimal)
    return Written(number, read_measure(given, decimal).unit if rest else unit, given.strip())
