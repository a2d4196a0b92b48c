"""Chapter 8: dynamic factors."""

from typing import Any, Literal, TypeAlias

from clausewise.clause import (
    SECONDARY,
    Factor,
    InputError,
    Samples,
    Span,
    assume,
    clause,
    interpolate,
    maximum,
    mean,
    metres,
    minimum,
    unit_constant,
)

from .standard import CSN_73_6222, Frequency, state_source

LoadedLanes: TypeAlias = Literal["1", "2", "3"]

Hz = unit_constant("Hz")

_FREQUENCIES = (1.0 * Hz, 2.5 * Hz, 4.5 * Hz, 6.0 * Hz)
_FACTORS = {
    "1": (1.20, 1.40, 1.40, 1.25),
    "2": (1.17, 1.30, 1.30, 1.20),
    "3": (1.13, 1.20, 1.20, 1.15),
}


@clause(CSN_73_6222, "Table 8.1", "Length for the natural frequency", basis=SECONDARY, symbol="L_d")
def dynamic_length(spans: Samples[Span]) -> Span:
    """ČSN 73 6222 Table 8.1.

    Only the rows for simple and continuous beams and slabs.

    spans: of one simple or continuous structure, measured square to the supports
    """
    state_source()
    return mean(spans)


@clause(CSN_73_6222, "8.7.1", "Estimate of the natural frequency", basis=SECONDARY, symbol="f")
def natural_frequency(L_d: Span) -> Frequency:
    """ČSN 73 6222 8.7.1.

    L_d: the square span, or the mean span of a continuous structure
    """
    state_source()
    return 90.6 * Hz * (L_d / metres) ** -0.923


@clause(CSN_73_6222, "Figure 8.1", "Dynamic factor", basis=SECONDARY, symbol="delta")
def dynamic_factor(f: Frequency, loaded_lanes: LoadedLanes) -> Factor:
    """ČSN 73 6222 Figure 8.1.

    The curves are level below 1 Hz and above 6 Hz.

    loaded_lanes: 1 also for the exclusive vehicle, and 3 for three or more
    """
    state_source()
    f_table = minimum(maximum(f, 1 * Hz), 6 * Hz)
    return interpolate(f_table, _FREQUENCIES, _FACTORS[loaded_lanes])


def delta_of(f: Any, delta_fixed: Any, loaded_lanes: LoadedLanes) -> Any:
    """The dynamic factor that is given, or else that of the frequency."""
    if delta_fixed is not None:
        assume("delta_fixed takes the place of the dynamic factors of Figure 8.1")
        return delta_fixed
    if f is None:
        raise InputError("the dynamic factor needs the frequency f (see 8.7.1), or delta_fixed")
    return dynamic_factor(f=f, loaded_lanes=loaded_lanes)
