"""Numbers as they are printed."""

from decimal import Decimal

DIGITS = 5
_TYPED_DIGITS = 7


def significant(value: float, digits: int = DIGITS) -> str:
    """Rounded to `digits` figures, without trailing zeros. A value as typed stays whole."""
    if value == 0:
        return "0"
    if digits < _TYPED_DIGITS and f"{value:.{_TYPED_DIGITS}g}" == f"{value:.14g}":
        digits = _TYPED_DIGITS
    if 1e-4 <= abs(value) < 1e7:
        digits = max(digits, len(str(int(abs(value)))))
        return format(Decimal(f"{value:.{digits}g}"), "f")
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}"


def utilisation_text(utilisation: float) -> str:
    """Three decimals, and as many more as it takes to show that a failing check exceeds 1."""
    if utilisation >= 1e4:
        return significant(utilisation)
    decimals = 3
    while utilisation > 1 and round(utilisation, decimals) <= 1:
        decimals += 1
    return f"{utilisation + 0.0:.{decimals}f}"


def index_text(beta: float, target: float | None = None) -> str:
    """Three decimals, and as many more as it takes to show that an index misses its target."""
    decimals = 3
    while target is not None and beta < target <= round(beta, decimals):
        decimals += 1
    return f"{beta + 0.0:.{decimals}f}"


def probability_text(p: float) -> str:
    """Below 0.01 it has an exponent: 7.23e-5."""
    mantissa, exponent = f"{p:.2e}".split("e")
    return f"{p:.4g}" if p >= 0.01 or not p else f"{mantissa}e{int(exponent)}"
