"""Annex D7: a single property from test results."""

from collections.abc import Sequence
from typing import Any, Literal

from clausewise.clause import (
    SECONDARY,
    Amount,
    Count,
    Factor,
    Index,
    InputError,
    OrZero,
    PartialFactor,
    Samples,
    Variation,
    assume,
    clause,
    count,
    exp,
    interpolate,
    log,
    maximum,
    mean,
    require,
    sqrt,
    std,
    warn,
)

from .standard import EN_1990

Distribution = Literal["normal", "lognormal"]
Scatter = Literal["unknown", "known"]

RESULTS_OR_SUMMARY = "samples | n m_X s_X"

# The columns of the tables. A row that is shorter has no entries for the fewest tests.
_SIZES = (1, 2, 3, 4, 5, 6, 8, 10, 20, 30, float("inf"))
_K_N = {
    "known": (2.31, 2.01, 1.89, 1.83, 1.80, 1.77, 1.74, 1.72, 1.68, 1.67, 1.64),
    "unknown": (3.37, 2.63, 2.33, 2.18, 2.00, 1.92, 1.76, 1.73, 1.64),
}
_K_DN = {
    "known": (4.36, 3.77, 3.56, 3.44, 3.37, 3.33, 3.27, 3.23, 3.16, 3.13, 3.04),
    "unknown": (11.40, 7.85, 6.36, 5.07, 4.51, 3.64, 3.44, 3.04),
}


def read_row(row: Sequence[float], n: Any) -> Any:
    """Linear in 1 / n, which follows the factors closely and reaches the column of infinity."""
    sizes = _SIZES[-len(row) :]
    require(n >= sizes[0], "the table needs at least {least} test results", least=sizes[0])
    warn(n < 3, "one or two test results leave a large statistical uncertainty")
    return interpolate(1 / n, [1 / size for size in sizes[::-1]], row[::-1])


def check_results(samples: Any, *, optional: Sequence[str] = (), **summary: Any) -> None:
    """Test results come as a list or as a summary, and never as both."""
    given = [name for name, value in summary.items() if value is not None]
    needed = [name for name in summary if name not in optional]
    if samples is not None and given:
        raise InputError(
            f"the test results are given twice, as samples and as {', '.join(given)}; keep one, "
            "and rename any input that has one of these names but means something else"
        )
    if samples is None and (absent := [name for name in needed if name not in given]):
        raise InputError(
            f"no value for {', '.join(absent)}; give the test results as samples, "
            f"or as {', '.join(needed)}"
        )


def check_index(beta: Any) -> None:
    """Puts an index above that of the tables out of scope."""
    require(beta <= 3.8 + 1e-9, "the tabulated design factors hold up to an index of 3.8")
    # A target under another name than beta, such as beta_t, is not seen here.
    assume("the target reliability index is at most 3.8")


def _remark_on_scatter(V_tests: Any, V_known: Any, V_min: Any) -> None:
    if V_known is None:
        warn(V_tests < V_min, "the tests scatter less than V_min, which governs")
        warn(
            maximum(V_tests, V_min) < 0.1,
            "the standard demands a coefficient of variation of at least 0.1",
        )
        return
    assume("the scatter is known beforehand, or is an upper estimate")
    if V_tests is not None:
        warn(V_tests > V_known, "the tests scatter more than the value taken as known")


@clause(EN_1990, "Table D1", "Factor of the characteristic value", basis=SECONDARY, symbol="k_n")
def k_n_table(n: Count, scatter: Scatter = "unknown") -> Factor:
    """EN 1990 Table D1.

    For the 5 % fractile. Between the printed columns it is linear in 1 / n.

    n: number of test results
    scatter: whether it is known beforehand, or estimated from the tests
    """
    return read_row(_K_N[scatter], n)


@clause(EN_1990, "Table D2", "Factor of the direct design value", basis=SECONDARY, symbol="k_dn")
def k_dn_table(n: Count, scatter: Scatter = "unknown", beta: Index = 3.8) -> Factor:
    """EN 1990 Table D2.

    For a dominant resistance variable. Between the printed columns it is linear in 1 / n.

    n: number of test results
    scatter: whether it is known beforehand, or estimated from the tests
    beta: target reliability index; the table is for 3.8, and refuses a higher one
    """
    check_index(beta)
    return read_row(_K_DN[scatter], n)


@clause(
    EN_1990,
    "D7",
    "Lower fractile from test results",
    basis=SECONDARY,
    symbol="X_p",
    empirical=True,
    alternatives=["samples | m_X s_X"],
)
def fractile_from_tests(
    distribution: Distribution,
    k_p: Factor,
    samples: Samples[Amount] | None = None,
    m_X: Amount | None = None,
    s_X: OrZero[Amount] | None = None,
    V_known: Variation | None = None,
    V_min: Variation = 0.1,
) -> Amount:
    """EN 1990 D7.

    The estimate that (D.1) and (D.4) share. Logarithms are of the values in N and mm.

    distribution: of the property
    k_p: factor of the fractile, for this number of tests
    samples: the test results
    m_X: mean of the test results, in place of samples
    s_X: their standard deviation, with n - 1
    V_known: coefficient of variation, only if it is known beforehand
    V_min: floor on a coefficient of variation that is estimated from the tests
    """
    check_results(samples, m_X=m_X, s_X=s_X, optional=() if V_known is None else ("s_X",))
    if V_known is not None:
        require(V_known > 0, "a known scatter must be above zero")
    elif samples is not None:
        require(count(samples) > 1, "one test result gives no estimate of the scatter")
    if distribution == "lognormal":
        _V_tests = None
        if samples is not None:
            Y = log(samples)
            m_Y = mean(Y)
            if count(samples) > 1:
                s_Y_tests = std(Y)
                _V_tests = sqrt(exp(s_Y_tests**2) - 1)
        else:
            assume("the logarithms have the moments that follow from the mean and the scatter")
            if s_X is not None:
                _V_tests = s_X / m_X
                s_Y_tests = sqrt(log(1 + (s_X / m_X) ** 2))
                m_Y = log(m_X) - 0.5 * s_Y_tests**2
            elif V_known is not None:
                m_Y = log(m_X) - 0.5 * log(1 + V_known**2)
        _remark_on_scatter(_V_tests, V_known, V_min)
        if V_known is None:
            s_Y = maximum(s_Y_tests, sqrt(log(1 + V_min**2)))
        else:
            s_Y = sqrt(log(1 + V_known**2))
        return exp(m_Y - k_p * s_Y)
    else:
        if samples is not None:
            m_X = mean(samples)
            if count(samples) > 1:
                s_X = std(samples)
        if s_X is not None:
            V_tests = s_X / m_X
        _remark_on_scatter(None if s_X is None else V_tests, V_known, V_min)
        V_X = maximum(V_tests, V_min) if V_known is None else V_known
        return m_X * (1 - k_p * V_X)


@clause(
    EN_1990,
    "(D.1)",
    "Design value from tests, by the characteristic value",
    basis=SECONDARY,
    symbol="X_d",
    alternatives=[RESULTS_OR_SUMMARY],
)
def design_value_from_tests(
    distribution: Distribution,
    gamma_m: PartialFactor,
    samples: Samples[Amount] | None = None,
    n: Count | None = None,
    m_X: Amount | None = None,
    s_X: OrZero[Amount] | None = None,
    V_known: Variation | None = None,
    V_min: Variation = 0.1,
    eta_d: Factor = 1.0,
) -> Amount:
    """EN 1990 (D.1).

    Give samples, or n, m_X and s_X. The characteristic value X_k is m_X (1 - k_n V_X), or
    exp(m_Y - k_n s_Y) for a lognormal property; EN 1990 D7 has the lines.

    distribution: of the property
    gamma_m: partial factor of the material; 1 gives the characteristic value
    samples: the test results
    n: number of test results, in place of samples
    m_X: their mean
    s_X: their standard deviation, with n - 1
    V_known: coefficient of variation, only if it is known beforehand
    V_min: floor on a coefficient of variation that is estimated from the tests
    eta_d: conversion factor from the specimen to the structure
    """
    check_results(samples, n=n, m_X=m_X, s_X=s_X, optional=() if V_known is None else ("s_X",))
    warn(eta_d > 1, "eta_d above 1 raises the design value")
    if samples is not None:
        n = count(samples)
    k_n = k_n_table(n=n) if V_known is None else k_n_table(n=n, scatter="known")
    X_k = fractile_from_tests(
        distribution=distribution,
        k_p=k_n,
        samples=samples,
        m_X=m_X,
        s_X=s_X,
        V_known=V_known,
        V_min=V_min,
    )
    return eta_d * X_k / gamma_m


@clause(
    EN_1990,
    "(D.4)",
    "Design value directly from tests",
    basis=SECONDARY,
    symbol="X_d",
    alternatives=[RESULTS_OR_SUMMARY],
)
def direct_design_value(
    distribution: Distribution,
    samples: Samples[Amount] | None = None,
    n: Count | None = None,
    m_X: Amount | None = None,
    s_X: OrZero[Amount] | None = None,
    V_known: Variation | None = None,
    V_min: Variation = 0.1,
    eta_d: Factor = 1.0,
    beta: Index = 3.8,
) -> Amount:
    """EN 1990 (D.4).

    Give samples, or n, m_X and s_X. The fractile X_p is m_X (1 - k_dn V_X), or
    exp(m_Y - k_dn s_Y) for a lognormal property; EN 1990 D7 has the lines.

    distribution: of the property
    samples: the test results
    n: number of test results, in place of samples
    m_X: their mean
    s_X: their standard deviation, with n - 1
    V_known: coefficient of variation, only if it is known beforehand
    V_min: floor on a coefficient of variation that is estimated from the tests
    eta_d: conversion factor from the specimen to the structure
    beta: target reliability index; the table is for 3.8, and refuses a higher one
    """
    check_results(samples, n=n, m_X=m_X, s_X=s_X, optional=() if V_known is None else ("s_X",))
    assume("eta_d covers every uncertainty that the tests do not")
    warn(eta_d > 1, "eta_d above 1 raises the design value")
    if samples is not None:
        n = count(samples)
    if V_known is None:
        k_dn = k_dn_table(n=n, beta=beta)
    else:
        k_dn = k_dn_table(n=n, scatter="known", beta=beta)
    X_p = fractile_from_tests(
        distribution=distribution,
        k_p=k_dn,
        samples=samples,
        m_X=m_X,
        s_X=s_X,
        V_known=V_known,
        V_min=V_min,
    )
    return eta_d * X_p
