"""The unit symbols that we read. Anything else is refused, however pint would take it."""

from fractions import Fraction
from typing import NamedTuple

from .dimension import FORCE, LENGTH, MASS, NUMBER, STRESS, TEMPERATURE, TIME, Dimension


class Symbol(NamedTuple):
    """One unit symbol, with its size in N, mm and s."""

    pint_name: str
    size: Fraction  # in N, mm, s and K; exact, so that 0.2 MN and 200 kN are one float
    dimension: Dimension


def _family(dimension: Dimension, *rows: tuple[str, str, str | Fraction]) -> dict[str, Symbol]:
    return {text: Symbol(name, Fraction(size), dimension) for text, name, size in rows}


_POUND_FORCE = Fraction("4.4482216152605")
_PSI = _POUND_FORCE / Fraction("25.4") ** 2

SYMBOLS: dict[str, Symbol] = {
    **_family(
        FORCE,
        ("mN", "millinewton", "1e-3"),
        ("N", "newton", "1"),
        ("daN", "decanewton", "10"),
        ("kN", "kilonewton", "1e3"),
        ("MN", "meganewton", "1e6"),
        ("GN", "giganewton", "1e9"),
        ("kgf", "force_kilogram", "9.80665"),
        ("tf", "force_metric_ton", "9806.65"),
        ("lbf", "force_pound", _POUND_FORCE),
        ("kip", "kip", 1000 * _POUND_FORCE),
    ),
    **_family(
        LENGTH,
        ("um", "micrometer", "1e-3"),
        ("mm", "millimeter", "1"),
        ("cm", "centimeter", "10"),
        ("dm", "decimeter", "100"),
        ("m", "meter", "1e3"),
        ("km", "kilometer", "1e6"),
        ("in", "inch", "25.4"),
        ("ft", "foot", "304.8"),
        ("yd", "yard", "914.4"),
    ),
    **_family(
        STRESS,
        ("Pa", "pascal", "1e-6"),
        ("kPa", "kilopascal", "1e-3"),
        ("MPa", "megapascal", "1"),
        ("GPa", "gigapascal", "1e3"),
        ("bar", "bar", "0.1"),
        ("psi", "pound_force_per_square_inch", _PSI),
        ("ksi", "kip_per_square_inch", 1000 * _PSI),
    ),
    **_family(
        MASS,
        ("g", "gram", "1e-6"),
        ("kg", "kilogram", "1e-3"),
        ("t", "metric_ton", "1"),
        ("lb", "pound", "0.45359237e-3"),
    ),
    **_family(
        TIME,
        ("s", "second", "1"),
        ("min", "minute", "60"),
        ("h", "hour", "3600"),
        ("days", "day", "86400"),
        ("weeks", "week", "604800"),
        ("months", "month", "2629800"),
        ("years", "year", "31557600"),
    ),
    **_family(TIME.power(-1), ("Hz", "hertz", "1")),
    **_family(TEMPERATURE, ("K", "kelvin", "1"), ("degC", "delta_degree_Celsius", "1")),
    **_family(
        NUMBER,
        ("%", "percent", "1e-2"),
        ("permille", "permille", "1e-3"),
        ("rad", "radian", "1"),
        ("mrad", "milliradian", "1e-3"),
        ("deg", "degree", Fraction("3.14159265358979323846") / 180),
    ),
}

Terms = tuple[tuple[str, int], ...]

_OTHER_NAMES = {
    "um": "μm micron",
    "mm": "millimetre millimetres millimeters",
    "m": "metre metres meters m' bm",
    "in": "inches",
    "ft": "feet",
    "kip": "kips",
    "lb": "lbs",
    "kgf": "kp",
    "tf": "Mp",
    "t": "tonne tonnes",
    "s": "sec seconds",
    "h": "hours",
    "days": "d den dny dní",
    "years": "a yr rok roky let",
    "degC": "°C",
    "permille": "‰",
    "deg": "° degrees",
}

_MICROSTRAIN = "με uε μe ue microstrain microstrains μstrain ustrain μstr ustr μeps ueps ppm"

JOINED = {
    force + length: ((force, 1), (length, 1))
    for force in ("N", "kN", "MN")
    for length in ("mm", "cm", "m")
}

SPELLINGS: dict[str, Terms] = {
    **{symbol.pint_name: ((text, 1),) for text, symbol in SYMBOLS.items()},
    **{text: ((text, 1),) for text in SYMBOLS},
    **{name: ((text, 1),) for text, names in _OTHER_NAMES.items() for name in names.split()},
    **JOINED,
    **dict.fromkeys(_MICROSTRAIN.split(), (("um", 1), ("m", -1))),
    "Mpm": (("tf", 1), ("m", 1)),
    "kpm": (("kgf", 1), ("m", 1)),
    "J": (("N", 1), ("m", 1)),
    "kJ": (("kN", 1), ("m", 1)),
    "psf": (("lbf", 1), ("ft", -2)),
    "ksf": (("kip", 1), ("ft", -2)),
    "pcf": (("lbf", 1), ("ft", -3)),
    "plf": (("lbf", 1), ("ft", -1)),
    "klf": (("kip", 1), ("ft", -1)),
}

# Spellings with two plausible readings, whatever their letter case, and what to write instead.
AMBIGUOUS = {
    "mn": "write MN (meganewton) or mN (millinewton)",
    "mnm": "write MNm for meganewton metres",
    "mncm": "write MNcm for meganewton centimetres",
    "mnmm": "write MNmm for meganewton millimetres",
    "nm": "write Nm for newton metres",
    "mp": "write MPa (megapascal) or Mp (megapond)",
    "kp": "write kPa (kilopascal) or kp (kilopond)",
    "ton": "write t (1000 kg), or a force in kN",
    "tons": "write t (1000 kg), or a force in kN",
    "k": "write kN, kip or K (kelvin)",
}

# In another letter case these are other units, or none.
CASE_MATTERS = frozenset({"a", "d", "g", "h", "s", "J"})

PRINTED = {"um": "µm", "degC": "°C", "permille": "‰", "deg": "°"}
