"""The step `checks = "..."`: a step that is made of steps."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from functools import reduce

import numpy as np
from attrs import frozen

from ..clause.doubts import Suspicion
from ..clause.running import Exclusion
from ..clause.trace import message
from ..engine.model import Kernel, Node, Pick, Scope
from ..engine.outcome import CODES, Judgement, Outcome, without_value
from ..engine.reach import reach_of
from ..engine.values import Value
from ..errors import NotApplicable, NotChecked, OutOfScope
from ..results.doubts import NotCovered
from ..results.status import Status
from ..units.measure import Magnitude, Measure
from .verdicts import unjudged_check, withhold_verdict


@frozen(eq=False)
class GroupStep(Node):
    """Its status and its utilisation are those of the worst of its `checks`."""

    kind = "checks"
    is_group = True

    name: str
    source: str  # the file, or the name of the set
    checks: Sequence[str]
    gaps: Sequence[NotCovered]
    review: Callable[[Scope], Iterable[Suspicion]] | None = None  # a set's own doubts
    find_gaps: Callable[[Scope], Mapping[str, str]] | None = None  # that depend on values

    @property
    def not_covered(self) -> Sequence[NotCovered]:
        return self.gaps

    @property
    def needs(self) -> Sequence[str]:
        return self.checks

    @property
    def is_check(self) -> bool:
        return bool(self.checks)

    @property
    def text(self) -> str:
        return self.source

    def sweeps(self, swept: Collection[str]) -> bool:
        return True

    def if_unread(self, name: str, scope: Scope) -> None:
        return None

    def evaluate(self, scope: Scope) -> Outcome:
        outcome = self._of_its_checks(scope)
        if self.find_gaps and not scope.is_trial:
            outcome.account.gaps = self.find_gaps(scope)
        return outcome

    def _of_its_checks(self, scope: Scope) -> Outcome:
        inner = {name: scope.outcomes[name] for name in self.checks}
        random = {name: inner[name] for name in self._unjudged(scope)}
        judged = {n: o for n, o in inner.items() if o.judgement or o.value.exclusions}
        if judged:
            outcome = _worst(judged)
            if not random or np.any(outcome.status_codes() == CODES[Status.FAIL]):
                return outcome
        if not random:
            return without_value()
        outcome = _worst(random)
        outcome.value.random = scope.random_in(random)
        if self._is_read_within(scope):
            outcome.judgement = None
        else:
            withhold_verdict(self.name, outcome, scope)
        return outcome

    def doubts(self, name: str, scope: Scope) -> Iterable[Suspicion]:
        if scope.outcomes[name].measure and not self._is_read_within(scope):
            yield from unjudged_check(name, reach_of(scope))
        if self.review:
            yield from self.review(scope)

    def _is_read_within(self, scope: Scope) -> bool:
        """Whether other steps read each of its random checks, which then answer for themselves."""
        return all(scope.model.readers[name] != [self.name] for name in self._unjudged(scope))

    def _unjudged(self, scope: Scope) -> list[str]:
        """The random checks that no inner step reads. The group passes on their utilisation."""
        entries, readers = scope.model.entries, scope.model.readers
        return [
            name
            for name in self.checks
            if scope.random_in([name]) and entries[name].node.is_check
            if not any(entries[reader].group == self.name for reader in readers[name])
        ]

    def compiled(self, name: str, scope: Scope, pick: Pick, parts: Sequence[str]) -> Kernel:
        random = self._unjudged(scope)
        return lambda values: values.update(
            {name: reduce(np.maximum, [values[check] for check in random])}
        )


def _worst(checks: Mapping[str, Outcome]) -> Outcome:
    """Entry by entry, or over all entries where the checks have sweeps of different lengths."""
    shapes = {outcome.shape for outcome in checks.values()} - {()}
    shape = shapes.pop() if len(shapes) == 1 else ()

    def by_entry(values: Magnitude, outcome: Outcome) -> Magnitude:
        return np.broadcast_to(values, (*shape, 1) if not outcome.shape else outcome.shape).reshape(
            *shape, -1
        )

    def has(status: Status, outcome: Outcome) -> Magnitude:
        return by_entry(outcome.status_codes() == CODES[status], outcome).any(axis=-1)

    fails, passes = (
        np.any([has(s, o) for o in checks.values()], axis=0) for s in (Status.FAIL, Status.PASS)
    )
    exclusions = []
    for name, outcome in checks.items():
        for status, error in ((Status.OUT_OF_SCOPE, OutOfScope), (Status.NOT_CHECKED, NotChecked)):
            if np.any(where := has(status, outcome) & ~fails):
                exclusions.append(
                    Exclusion(where, error, message("{name} has no verdict", name=name))
                )
    is_random = any(outcome.value.random for outcome in checks.values()) and not np.any(
        fails | passes
    )
    if not is_random and np.any(none := ~(fails | passes)):
        exclusions.append(Exclusion(none, NotApplicable, message("none of its checks applies")))
    ratios = [
        by_entry(o.judgement.utilisation if o.judgement else o.magnitude, o)
        for o in checks.values()
        if (o.judgement.utilisation is not None if o.judgement else is_random)
    ]
    if not ratios:
        return Outcome(Value(Measure(1.0 - fails), exclusions), judgement=Judgement(~fails))
    greatest = np.fmax.reduce(np.concatenate(ratios, axis=-1), axis=-1)
    # Where a check of another kind fails, a utilisation below 1 would read as a pass.
    utilisation = np.where(fails & ~(greatest > 1), np.nan, greatest)[()]
    return Outcome(
        Value(Measure(utilisation), exclusions), judgement=Judgement(~fails, utilisation)
    )
