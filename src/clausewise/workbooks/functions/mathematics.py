"""Functions of numbers and of matrices."""

import math
from collections.abc import Callable
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Context, Decimal

import numpy as np

from ..limits import MOST_MATRIX_ROWS
from ..values import CannotEvaluate, CellError, Matrix, Value
from .function import MANY, Function, entries, of_numbers


def power(base: float, exponent: float) -> float:
    """As a spreadsheet takes it, which gives the odd roots of a negative number."""
    if base == 0 and exponent < 0:
        raise ZeroDivisionError
    if base == exponent == 0:
        raise ValueError  # as in Excel; LibreOffice gives 1
    if base < 0 < abs(exponent) < 1 and float(f"{1 / exponent:.15g}") % 2 == 1:
        return -math.pow(-base, exponent)  # an odd root
    return math.pow(base, exponent)


def _rounded(mode: str) -> Callable[..., float]:
    """A spreadsheet rounds the decimal number that it shows, so 2.675 gives 2.68."""

    def rounded(number: float, digits: float = 0) -> float:
        step = Decimal(1).scaleb(-max(-300, min(int(digits), 300)))
        return float(Decimal(f"{number:.15g}").quantize(step, mode, Context(prec=700)))

    return rounded


def _multiple(whole: Callable[[float], float]) -> Callable[..., float]:
    def multiple(number: float, step: float = 1.0) -> float:
        if number > 0 > step:
            raise ValueError
        return whole(float(f"{number / step:.15g}")) * step if step else 0.0

    return multiple


def _multiple_of_size(up: bool) -> Callable[..., float]:
    def multiple(number: float, step: float = 1.0, mirrored: float = 0.0) -> float:
        whole = math.ceil if up != bool(mirrored and number < 0) else math.floor
        return _multiple(whole)(number, abs(step))

    return multiple


def _angle(x: float, y: float) -> float:
    if x == y == 0:
        raise ZeroDivisionError
    return math.atan2(y, x)


def _away_from_zero(number: float, odd: int) -> float:
    return math.copysign(2 * math.ceil((abs(number) - odd) / 2) + odd, number)


def _array(matrix: Matrix) -> np.ndarray:
    if max(len(matrix), len(matrix[0])) > MOST_MATRIX_ROWS:
        raise CannotEvaluate("too large")
    for entry in entries(matrix):
        if type(entry) is not float:
            raise CellError(entry.code if type(entry) is CellError else "#VALUE!")
    return np.array(matrix)


def _square(matrix: Matrix) -> np.ndarray:
    if len(matrix) != len(matrix[0]):
        raise CellError
    return _array(matrix)


def _product(left: Matrix, right: Matrix) -> Value:
    if len(left[0]) != len(right):
        raise CellError
    with np.errstate(all="ignore"):
        return (_array(left) @ _array(right)).tolist()


def _inverse(matrix: Matrix) -> Value:
    return np.linalg.inv(_square(matrix)).tolist()  # Its error is a ValueError.


def _stacked(*matrices: Matrix) -> Matrix:
    width = max(len(matrix[0]) for matrix in matrices)
    return [row + [CellError("#N/A")] * (width - len(row)) for m in matrices for row in m]


_AS_IN_PYTHON = "sqrt exp log10 sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh"

FUNCTIONS = {
    **{name.upper(): of_numbers(getattr(math, name)) for name in _AS_IN_PYTHON.split()},
    "ABS": of_numbers(abs),
    "ACOT": of_numbers(lambda x: math.pi / 2 - math.atan(x)),
    "ATAN2": of_numbers(_angle, 2),
    "CEILING": of_numbers(_multiple(math.ceil), 1, 2),
    "CEILING.MATH": of_numbers(_multiple_of_size(up=True), 1, 3),
    "CEILING.PRECISE": of_numbers(_multiple_of_size(up=True), 1, 2),
    "COT": of_numbers(lambda x: 1 / math.tan(x)),
    "DEGREES": of_numbers(math.degrees),
    "EVEN": of_numbers(lambda x: _away_from_zero(x, 0)),
    "FACT": of_numbers(lambda x: math.gamma(math.floor(x) + 1)),
    "FLOOR": of_numbers(_multiple(math.floor), 1, 2),
    "FLOOR.MATH": of_numbers(_multiple_of_size(up=False), 1, 3),
    "FLOOR.PRECISE": of_numbers(_multiple_of_size(up=False), 1, 2),
    "GAMMA": of_numbers(math.gamma),
    "GAMMALN": of_numbers(math.lgamma),
    "INT": of_numbers(lambda x: math.floor(float(f"{x:.15g}"))),
    "LN": of_numbers(math.log),
    "LOG": of_numbers(lambda x, base=10.0: math.log10(x) / math.log10(base), 1, 2),
    "MDETERM": Function(lambda matrix: float(np.linalg.det(_square(matrix))), takes="m"),
    "MINVERSE": Function(_inverse, takes="m"),
    "MMULT": Function(_product, 2, 2, "m"),
    "MOD": of_numbers(lambda x, y: x % y, 2),
    "MROUND": of_numbers(_multiple(_rounded(ROUND_HALF_UP)), 2),
    "ODD": of_numbers(lambda x: _away_from_zero(x, 1)),
    "PI": Function(lambda: math.pi, 0, 0),
    "POWER": of_numbers(power, 2),
    "QUOTIENT": of_numbers(lambda x, y: math.trunc(x / y), 2),
    "RADIANS": of_numbers(math.radians),
    "ROUND": of_numbers(_rounded(ROUND_HALF_UP), 1, 2),
    "ROUNDDOWN": of_numbers(_rounded(ROUND_DOWN), 1, 2),
    "ROUNDUP": of_numbers(_rounded(ROUND_UP), 1, 2),
    "SIGN": of_numbers(lambda x: (x > 0) - (x < 0)),
    "SQRTPI": of_numbers(lambda x: math.sqrt(x * math.pi)),
    "TRANSPOSE": Function(lambda rows: list(map(list, zip(*rows, strict=True))), takes="m"),
    "TRUNC": of_numbers(_rounded(ROUND_DOWN), 1, 2),
    "VSTACK": Function(_stacked, 1, MANY, "m"),
}
