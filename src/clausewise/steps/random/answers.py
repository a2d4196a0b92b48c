"""The estimates of a limit state's entries, as an outcome: verdicts, warnings and design points."""

from collections.abc import Sequence

import numpy as np
from attrs import evolve

from ...clause.roles import ACHIEVED_INDEX, PROBABILITY, Role
from ...clause.running import Exclusion
from ...clause.trace import Line, Message, Note, figure, message, phrase
from ...engine.names import local_name, short_names
from ...engine.notes import remark, warning
from ...engine.outcome import Account, Exhibits, Judgement, Outcome, Sampled
from ...engine.values import Value
from ...errors import NotChecked
from ...expression.text import to_text
from ...frozen import FrozenMap
from ...probability.dependence import Joint
from ...probability.form import Search
from ...probability.normal import Phi, Phi_inv
from ...probability.problem import Estimate, NoEstimate, Problem
from ...results.estimates import Chart, DesignValue, Reliability
from ...units.dimension import TIME
from ...units.measure import Magnitude, Measure
from ...units.naming import usual_unit
from ..charts import density_curve
from .setup import Setup

_NO_ESTIMATE = {
    "search": phrase("the search for a design point does not converge; the method auto needs none"),
    "curvature": phrase(
        "the surface is too curved for the second-order formula; use the method auto"
    ),
    "no value": phrase(
        "the margin has no finite moments, or some samples have no value; use the method auto"
    ),
    "no failure": phrase("this method finds no failure; the method auto gives a bound"),
    "no margin": phrase(
        "the limit state does not come below zero, and subtracts nothing; write the margin, as in "
        "R - E or R / E - 1"
    ),
    "condition": phrase(
        "what is given is too unlikely to condition on; check it against the inputs"
    ),
}
_APPROXIMATE = warning("an approximation decides this check; the method auto would confirm it")
_MISLEADING = 0.1  # a difference between indices that an engineer would act on


class Answers:
    """Gathers the estimate of each entry, and judges it against the target."""

    def __init__(self, setup: Setup, exclusions: Sequence[Exclusion]) -> None:
        self.setup, self.shape = setup, setup.shape
        self.variables = setup.graph.variables
        size = int(np.prod(self.shape))
        self.exclusions = list(exclusions)
        self.excluded = np.zeros(size, dtype=bool)
        for exclusion in exclusions:
            self.excluded |= np.broadcast_to(exclusion.where, self.shape).ravel()
        self.target = (
            None if setup.target is None else np.broadcast_to(setup.target, self.shape).ravel()
        )
        self.beta, self.pf, self.low, self.high = np.full((4, size), np.nan)
        self.alpha, self.design = np.full((2, len(self.variables), size), np.nan)
        self.passes = np.zeros(size, dtype=bool)
        self.estimates: dict[int, Estimate] = {}
        self.cases: dict[str, Magnitude] = {}
        self.undecided: dict[Message, list[int]] = {}
        self.remarks: dict[Note, list[int]] = {}

    def add_form(self, found: Search, joint: Joint) -> None:
        solved = found.converged & ~self.excluded
        self.beta = np.where(solved, found.beta, np.nan)
        self.pf = Phi(-self.beta)
        with np.errstate(all="ignore"):
            self.alpha = np.where(solved, joint.images(found.normal), np.nan)
            self.design = np.where(solved, np.array(joint.values(found.u)), np.nan)
        if self.target is not None:
            self.passes = self.beta >= self.target
            self.remarks[_APPROXIMATE] = []
        self.undecided[message(_NO_ESTIMATE["search"])] = np.flatnonzero(~found.converged).tolist()

    def add(self, entry: int, cases: Sequence[tuple[str, Problem, Estimate | NoEstimate]]) -> None:
        solved = [
            (name, problem, found) for name, problem, found in cases if isinstance(found, Estimate)
        ]
        for *_, failure in cases:
            if isinstance(failure, NoEstimate):
                self._undecided(message(_NO_ESTIMATE[failure.why]), entry)
                return
        leading, problem, estimate = min(solved, key=lambda case: case[2].beta)
        self.estimates[entry] = estimate
        self.beta[entry], self.pf[entry] = estimate.beta, estimate.pf
        if estimate.low is not None:
            self.low[entry], self.high[entry] = estimate.low, estimate.high
        if estimate.design_points and (distance := np.linalg.norm(u := estimate.design_points[0])):
            side = -1 if problem.g(np.zeros((len(u), 1)))[0] < 0 else 1
            self.alpha[:, entry], self.design[:, entry] = (
                -side * problem.joint.images(u) / distance,
                problem.joint.values(u),
            )
        if leading:
            self._say(remark("by Turkstra's rule, {name} leads", name=leading), entry)
            for name, _, found in solved:
                self.cases.setdefault(f"beta_{local_name(name)}", np.full(len(self.beta), np.nan))[
                    entry
                ] = found.beta
        self._judge(entry, estimate, [found for *_, found in solved])

    def _judge(self, entry: int, estimate: Estimate, cases: Sequence[Estimate]) -> None:
        target = None if self.target is None else float(self.target[entry])
        blank_share = estimate.p_without_value / estimate.pf if estimate.pf else 0.0
        if blank_share > 0.001:
            text = phrase(
                "the limit state has no value with a probability of {p}, which pf counts as failure"
            )
            self._say(warning(text, p=_rough(estimate.p_without_value)), entry)
        if estimate.is_bound:
            text = phrase("no failure was seen, so pf is an upper bound and the index a lower one")
            self._say(warning(text), entry)
        elif estimate.cov and estimate.cov > 0.1:
            text = phrase("the estimate is rough: its coefficient of variation is {cov}")
            self._say(warning(text, cov=_rough(estimate.cov)), entry)
        verdicts = [] if target is None else [case.verdict(target) for case in cases]
        self.passes[entry] = all(verdict == "pass" for verdict in verdicts)
        if None in verdicts and "fail" not in verdicts:
            self._undecided(_why_undecided(estimate, blank_share), entry)
        if target is not None and estimate.low is None:
            self.remarks[_APPROXIMATE] = []
        form_beta = estimate.form_beta
        if self.setup.options.method == "auto" and form_beta is not None and not estimate.is_bound:
            has_verdict = target is not None and verdicts[0]
            differs = has_verdict and (form_beta >= (target or 0)) != self.passes[entry]
            if differs or abs(form_beta - estimate.beta) > _MISLEADING:
                text = phrase("FORM alone would mislead: it gives an index of {beta}")
                self._say(warning(text, beta=round(form_beta, 3)), entry)

    def _undecided(self, reason: Message, entry: int) -> None:
        self.undecided.setdefault(reason, []).append(entry)

    def _say(self, note: Note, entry: int) -> None:
        self.remarks.setdefault(note, []).append(entry)

    def outcome(self) -> Outcome:
        def shaped(values: Magnitude) -> Magnitude:
            return values.reshape(self.shape)[()]

        for reason, entries in self.undecided.items():
            if entries:
                mask = np.zeros(len(self.beta), dtype=bool)
                mask[entries] = True
                self.exclusions.append(Exclusion(shaped(mask), NotChecked, reason))
        parts = {"beta": self.beta, "pf": self.pf, **self.cases}
        if not np.isnan(self.high).all():
            parts |= {"pf_low": self.low, "pf_high": self.high}
        measures = {name: Measure(shaped(values)) for name, values in parts.items()}
        if self.setup.period is not None:
            measures["period"] = Measure(self.setup.period, usual_unit(TIME))
        names = short_names(self.variables).values()
        for row, (name, variable) in enumerate(zip(names, self.variables.values(), strict=True)):
            measures[f"alpha_{name}"] = Measure(shaped(self.alpha[row]))
            measures[f"design_{name}"] = Measure(shaped(self.design[row]), variable.unit)
        whole = (0, len(self.beta))
        notes = [
            Note(n.role, n.message, () if len(entries) in whole else tuple(entries))
            for n, entries in self.remarks.items()
        ]
        sampled = any(
            estimate.samples or estimate.method in ("cornell", "three moments")
            for estimate in self.estimates.values()
        )
        notes += [note for formula in self.setup.members for note in formula.notes]
        account = Account(notes, working=self._working, exhibits=self._exhibits)
        account.seed = self.setup.options.seed if sampled else None
        role = Role(meaning=ACHIEVED_INDEX, period=self.setup.period)
        outcome = Outcome(Value(measures["beta"], self.exclusions, role), measures, account)
        outcome.part_roles = {"beta": role, "pf": evolve(role, meaning=PROBABILITY)}
        if self.target is not None:
            outcome.judgement = Judgement(shaped(self.passes), target=shaped(self.target))
        if "pf_high" in measures:
            bounds = _at_bound(outcome, "pf_low"), _at_bound(outcome, "pf_high")
            outcome.confidence_bounds = {Sampled(self.setup.step.name): bounds}
        return outcome

    def _working(self, entry: int) -> list[Line]:
        margins, known = self.setup.members, self.setup.known
        symbols = [f"g_{n}" if margins[1:] else "g" for n in range(1, len(margins) + 1)]
        symbols += [f"h_{n}" if known[1:] else "h" for n in range(1, len(known) + 1)]
        return [
            Line(symbol, figure(np.nan), to_text(f.original))
            for symbol, f in zip(symbols, (*margins, *known), strict=True)
        ]

    def _exhibits(self, entry: int) -> Exhibits:
        setup = self.setup
        if np.isnan(self.beta[entry]):
            return Exhibits()
        found = self.estimates.get(entry) or Estimate("form", self.pf[entry])
        interval = None if found.low is None or found.high is None else (found.low, found.high)
        period = (
            None
            if setup.period is None
            else figure(np.broadcast_to(setup.period, self.shape).flat[entry], usual_unit(TIME))
        )
        reliability = Reliability(
            method=found.method,
            automatic=setup.options.method == "auto",
            pf_interval=interval,
            beta_interval=interval and (_index(interval[1]), _index(interval[0])),
            is_bound=found.is_bound,
            cov=found.cov,
            samples=found.samples,
            without_value=found.without_value,
            seed=setup.options.seed if found.samples else None,
            form_beta=found.form_beta,
            design_points=len(found.design_points) or int(not np.isnan(self.alpha[0, entry])),
            design_point=FrozenMap(self._design_point(entry)),
            period=period,
            system=("series" if setup.step.is_series else "parallel") if setup.members[1:] else "",
            conditional=bool(setup.known),
        )
        unit = setup.members[0].unit
        # A formula that is too long for a legend gives way to what it stands for.
        roles = (phrase("resistance"), phrase("load effect"))
        curves = tuple(
            density_curve(role if to_text(side)[20:] else to_text(side), values, unit)
            for role, (side, values) in zip(roles, setup.sides(entry), strict=False)
        )
        chart = Chart(
            phrase("Probability densities of resistance and effect"), curves, "", unit.text
        )
        return Exhibits([chart] * (len(curves) == 2), (), reliability)

    def _design_point(self, entry: int) -> dict[str, DesignValue]:
        values = {}
        for row, (name, swept) in enumerate(self.variables.items()):
            x, alpha, variable = (
                self.design[row, entry],
                float(self.alpha[row, entry]),
                swept.at(entry),
            )
            if not np.isfinite(x + alpha):
                return {}
            characteristic = variable.given("characteristic")
            reference = float(
                variable.distribution().mean if characteristic is None else characteristic
            )
            # The factor divides what is lowered, and multiplies what is raised.
            lowered = (alpha > 0) == (reference > 0)
            factor = (
                float(reference / x if lowered else x / reference) if x * reference > 0 else None
            )
            values[name] = DesignValue(
                figure(x, variable.unit),
                alpha,
                factor,
                "mean" if characteristic is None else "characteristic",
            )
        return values


def _why_undecided(estimate: Estimate, share_without_value: float) -> Message:
    if share_without_value > 0.01:
        return message(
            "the samples with no value could change the verdict; bound the inputs, or guard the "
            "formula"
        )
    if estimate.capped:
        return message(
            "at the cap of {samples} samples the 95 % interval still holds the target; the key "
            "samples raises the cap",
            samples=estimate.samples,
        )
    return message("the 95 % interval holds the target; more samples might decide")


def _at_bound(outcome: Outcome, part: str) -> Outcome:
    # A bound of zero or one would leave a later check with no value, and not with a verdict.
    pf = np.clip(outcome.parts[part].magnitude, Phi(-10), 1 - 1e-9)
    beta = Measure(-Phi_inv(pf))
    parts = {**outcome.parts, "pf": Measure(pf), "beta": beta}
    return Outcome(Value(beta, role=outcome.value.role), parts, part_roles=outcome.part_roles)


def _index(p: float) -> float | None:
    return float(-Phi_inv(p)) if 0 < p < 1 else None


def _rough(value: float) -> float:
    return float(f"{value:.2g}")
