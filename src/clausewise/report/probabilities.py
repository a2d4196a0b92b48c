"""Reliability analyses and statistics in a report."""

from collections.abc import Iterator, Mapping

from ..clause.trace import Entries, Figure, phrase
from ..language import Language
from ..results.estimates import Chart, Curve, Reliability, Statistics
from ..results.result import Step
from ..units.printing import index_text, probability_text
from .document import Block, Inline, Inlines, Paragraph, Picture, Table
from .words import counted, name_of

METHODS = {
    "form": "FORM",
    "sorm": "SORM",
    "monte carlo": "Monte Carlo",
    "lhs": phrase("Latin hypercube sampling"),
    "importance": phrase("importance sampling"),
    "subset": phrase("subset simulation"),
    "integration": phrase("numerical integration"),
    "cornell": phrase("second moments"),
    "three moments": phrase("three moments"),
}
_MOST_BARS = 15


def shown_entry(values: Entries, step: Step) -> float | None:
    """The one value, or that of the entry which a swept step is worked for."""
    value = values[step.trace.entry or 0] if isinstance(values, tuple) else values
    return value if isinstance(value, float) else None


def method_text(found: Reliability, _: Language) -> str:
    """How the probability was found."""
    parts = [_.word(METHODS[found.method])]
    if found.automatic:
        parts[0] = _("{method}, chosen automatically", method=parts[0])
    if found.design_points > 1:
        parts.append(_("design points: {count}", count=found.design_points))
    if found.samples:
        parts.append(
            _("samples: {count}, seed {seed}", count=counted(found.samples), seed=str(found.seed))
        )
    if found.without_value:
        parts.append(_("samples with no value: {count}", count=counted(found.without_value)))
    if found.cov is not None:
        parts.append(_("coefficient of variation {cov} %", cov=float(f"{100 * found.cov:.2g}")))
    return "; ".join(parts)


def period_text(found: Reliability, _: Language) -> str:
    """The reference period, and what it means for the probability."""
    if found.period is None:
        return _("not stated; that of the input models")
    if found.period.value == 1:
        return _("one year: the probability is annual")
    return _("{period}: the probability is cumulative over this time", period=found.period)


def reliability_blocks(step: Step, found: Reliability, _: Language) -> Iterator[Block]:
    """The index, the probability and the method, with the design point if there is one."""
    beta, pf, target = (shown_entry(values, step) for values in (step.beta, step.pf, step.target))
    assert beta is not None and pf is not None
    at_least, at_most = (" ≥ ", " ≤ ") if found.is_bound else (" = ", " = ")
    index: list[Inline] = [name_of("beta"), at_least + _.number(index_text(beta, target))]
    probability: list[Inline] = [name_of("P_f"), at_most, _.number(probability_text(pf))]
    if found.pf_interval and found.beta_interval and not found.is_bound:
        low, high = (
            "∞" if end is None else _.number(index_text(end, target)) for end in found.beta_interval
        )
        index.append(f"; {_('95 % interval')} {'−∞' if low == '∞' else low} … {high}")
        ends = [_.number(probability_text(end)) for end in found.pf_interval]
        probability += [f"; {_('95 % interval')} ", ends[0], " … ", ends[1]]
    facts: dict[str, Inlines] = {
        _("Reliability index"): index,
        _("Probability of failure"): probability,
    }
    if target is not None:
        facts[_("Target index")] = [_.figure(Figure(target))]
    failure = {
        "": _("g < 0"),
        "series": _("any g < 0 (a series system)"),
        "parallel": _("every g < 0 (a parallel system)"),
    }[found.system]
    facts[_("Failure")] = [
        _("{event}, given that h > 0", event=failure) if found.conditional else failure
    ]
    facts[_("Reference period")] = [period_text(found, _)]
    facts[_("Method")] = [method_text(found, _)]
    if found.form_beta is not None:
        facts[_("Index by FORM")] = [_.number(index_text(found.form_beta, target))]
    yield Table((), [[[label], content] for label, content in facts.items()])
    if found.design_point:
        yield from _design_point(found, _)


def _design_point(found: Reliability, _: Language) -> Iterator[Block]:
    rows: list[list[Inlines]] = []
    for name, point in sorted(found.design_point.items(), key=lambda item: -abs(item[1].alpha))[
        :40
    ]:
        factor = "" if point.factor is None else _.number(f"{point.factor:.3f}")
        base = (
            ""
            if point.factor is None
            else _("on the mean")
            if point.relative_to == "mean"
            else _("on the characteristic value")
        )
        rows.append(
            [
                [name_of(name)],
                [_.figure(point.value)],
                [_.number(f"{point.alpha + 0.0:.3f}")],
                [factor],
                [base],
            ]
        )
    header: list[Inlines] = [
        [_("Variable")],
        [_("Design point")],
        [name_of("alpha")],
        [_("Implied factor")],
        [""],
    ]
    yield Table(header, rows, numeric=[1, 2, 3])
    if len(rows) > 2:
        yield _bars(
            phrase("Sensitivity factors"),
            "α",
            {name: point.alpha for name, point in found.design_point.items()},
        )


def _bars(caption: str, label: str, values: Mapping[str, float]) -> Picture:
    largest = sorted(values, key=lambda name: -abs(values[name]))[:_MOST_BARS]
    return Picture(
        Chart(caption, tuple(Curve(name, (values[name],), (), "bar") for name in largest), label)
    )


def statistics_blocks(step: Step, found: Statistics, _: Language) -> Iterator[Block]:
    """The moments and the quantiles of a random value."""
    header = [[_("Mean")], [_("Deviation")], [_("Skew")], [_("5 % quantile")], [_("95 % quantile")]]
    cells = [
        _.figure(f, digits=4)
        for f in (found.mean, found.std, Figure(round(found.skew, 2)), found.lower, found.upper)
    ]
    yield Table(header, [[[cell] for cell in cells]], numeric=range(5))
    text = _(
        "{method}; samples: {count}, seed {seed}; the mean is within {error} at 95 %.",
        method=_.word(METHODS[found.method]),
        count=counted(found.samples),
        seed=str(found.seed),
        error=_.figure(found.mean_error, digits=2),
    )
    strongest = sorted(found.sensitivity.items(), key=lambda item: -abs(item[1]))[:8]
    ranks: list[Inline] = [
        f"{text[:1].upper()}{text[1:]} {_('Rank correlation with the inputs:')} "
    ]
    for name, rho in strongest:
        ranks += [name_of(name), f" {_.number(f'{rho:.2f}')}", "; "]
    yield Paragraph([*ranks[:-1], "."], "small")
    if step.kind == "statistics" and len(strongest) > 2:
        yield _bars(phrase("Rank correlation with the inputs"), "ρ", found.sensitivity)
