"""Evaluating a clause as a step."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from attrs import evolve

from ...clause.action import Action
from ...clause.binding import Binding
from ...clause.doubts import Suspicion
from ...clause.running import Exclusion
from ...clause.trace import Argument
from ...clause.working import citation_of
from ...engine.model import Kernel, Pick, Scope
from ...engine.notes import resting_on
from ...engine.outcome import Judgement, Outcome, without_value
from ...engine.reach import Reach, reach_of
from ...engine.reading import Table
from ...engine.values import figure_of, lacking
from ...errors import InputError
from ..ratings import is_final_rating
from ..verdicts import unjudged_check, withhold_verdict
from .call import ClauseCall, calls_among, rivals
from .calls import call_outcome
from .cycles import fatigue_doubts
from .doubts import argument_doubts
from .factors import factor_doubts
from .kernel import clause_kernel
from .load_models import load_model_doubts
from .mix_ups import mix_up_doubts
from .omissions import omission_doubts
from .rivals import rival_doubts
from .roles import CallRoles


class ClauseStep(ClauseCall):
    """The step `clause = "..."`, and a call of a clause in a `Calculation`."""

    def evaluate(self, scope: Scope) -> Outcome:
        given = self.given(scope)
        absent: list[Exclusion] = []
        for name, operand in self.operands.items():
            takes = self.parameters[name].takes
            if takes == "number" and operand.is_list:
                names = [need for need in operand.needs if lacking(scope.measure(need)).any()]
                absent += resting_on(", ".join(names), given[name])
            else:
                absent += scope.absent(operand.needs, whole=takes == "samples")
        if any(value is None for value in given.values()):
            self._check_known(given, scope)
            outcome = without_value(absent)
            outcome.account.citations = [citation_of(self.clause)]
            outcome.judgement = Judgement(False) if self.is_check else None
        else:
            outcome = self._called(given, scope)
            outcome.value.exclusions[:0] = absent
            CallRoles(self.clause, self.operands, scope).apply(outcome, given)
        if random := scope.random_in(self.needs):
            self._as_random(outcome, random, scope)
        outcome.account.arguments[:0] = self._records(given)
        return outcome

    def doubts(self, name: str, scope: Scope) -> Iterator[Suspicion]:
        yield from argument_doubts(name, CallRoles(self.clause, self.operands, scope))
        yield from mix_up_doubts(name, self, reach_of(scope))
        yield from omission_doubts(name, self, reach_of(scope))
        if not scope.model.entries[name].is_planned:
            yield from self._doubts_of_wiring(name, reach_of(scope))
        if self.is_check:
            yield from unjudged_check(name, reach_of(scope))

    def _doubts_of_wiring(self, name: str, reach: Reach) -> Iterator[Suspicion]:
        """The slips that only a step which is wired by hand can have."""
        yield from rival_doubts(name, self, reach)
        if name in reach.checked:
            yield from load_model_doubts(name, self, reach)
            yield from factor_doubts(name, self, reach.scope)
            yield from fatigue_doubts(name, self, reach.scope)

    def is_answered(self, name: str, suspicion: Suspicion, scope: Scope) -> bool:
        checked = reach_of(scope).checked
        return any(
            (call.clause.standard, call.clause.number) == (self.clause.standard, suspicion.unless)
            and call.placing(scope) == self.placing(scope)
            for _, call in calls_among(scope, checked if name in checked else scope.model.entries)
        )

    def if_unread(self, name: str, scope: Scope) -> Suspicion | None:
        return None if is_final_rating(name, scope) else super().if_unread(name, scope)

    def _called(self, given: Mapping[str, Any], scope: Scope) -> Outcome:
        try:
            return call_outcome(self.clause, given, scope.model.settings)
        except InputError as error:
            # Of two ways to give one thing, the user may not know of having given the second.
            taken = sorted(
                self.by_name & {n for n in given if rivals(self.clause, n) & given.keys()}
            )
            if not taken:
                raise
            *others, last = error.problems
            hint = f"{', '.join(taken)}: taken from the file by name"
            raise InputError(*others, f"{last} ({hint})") from None

    def _as_random(self, outcome: Outcome, random: tuple[str, ...], scope: Scope) -> None:
        for name, operand in self.operands.items():
            is_fixed = self.parameters[name].takes in ("choice", "samples")
            if is_fixed and scope.random_in(operand.needs):
                raise InputError(f"{name} cannot be random; give it a fixed value")
        outcome.value.random = random
        if self.is_check:
            withhold_verdict(self.name, outcome, scope)

    def compiled(self, name: str, scope: Scope, pick: Pick, parts: Sequence[str]) -> Kernel:
        return clause_kernel(
            self.clause, self.operands, self.given(scope), name, scope, pick, parts
        )

    def _check_known(self, given: Mapping[str, Any], scope: Scope) -> None:
        """Finds the mistakes in the other arguments, where one has no value."""
        settings = scope.model.settings
        binding, table = Binding(settings.annex, settings.structure), Table({}, ())
        for name, parameter in self.parameters.items():
            if parameter.kind and given.get(name) is not None:
                with table.at(name):
                    binding.take(parameter, given[name])
        table.finish()

    def _records(self, given: Mapping[str, Any]) -> Iterator[Argument]:
        for name, operand in self.operands.items():
            if isinstance(given[name], list):
                for action, need in zip(given[name], operand.needs, strict=True):
                    own = action.name if isinstance(action, Action) else name
                    yield Argument(own, figure_of(action), "given", need)
            else:
                record = operand.record(
                    name, given[name], listed=self.parameters[name].takes == "samples"
                )
                yield evolve(record, origin="by name") if name in self.by_name else record
