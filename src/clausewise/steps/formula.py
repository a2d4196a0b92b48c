"""The step `formula = "..."`."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from typing import Any

from attrs import frozen

from ..clause.doubts import Suspicion
from ..clause.trace import phrase
from ..engine.formula_roles import formula_role
from ..engine.model import Kernel, Node, Pick, Scope
from ..engine.names import local_name, owner
from ..engine.notes import suspect
from ..engine.outcome import Outcome, Sampled
from ..engine.reading import Context, StepKind, Table
from ..expression import tree
from ..expression.compiled import compile_formula
from ..expression.text import to_text
from ..units.measure import Measure
from .angles import bare_angles
from .arithmetic import formula_outcome, line_at
from .clause.sums import formula_doubts
from .function import read_function
from .ratings import is_final_rating
from .sampling.flattening import Flattened, flattened
from .sizes import odd_terms

NO_VERDICT = phrase(
    "step {name} is a comparison, which gives 1 or 0 and no verdict; "
    "a check needs a clause such as EN 1990 (6.8)"
)


@frozen(eq=False)
class FormulaStep(Node):
    """Arithmetic on other values. `symbol` is what its line of working calls the result."""

    kind = "formula"

    symbol: str
    formula: tree.Node

    @cached_property
    def needs(self) -> Sequence[str]:
        return tree.names(self.formula)

    @property
    def text(self) -> str:
        return to_text(self.formula)

    def as_formula(self) -> tree.Node:
        return self.formula

    def pairs(self, need: str) -> bool:
        lists = (tree.children(c)[0] for c in tree.walk(self.formula) if tree.is_reduction(c))
        together = [names for names in map(tree.names, lists) if names[1:]]
        return any(need in n for n in (tree.names(self.formula, in_reductions=False), *together))

    def sweeps(self, swept: Collection[str]) -> bool:
        return not reduces(self.formula, swept)

    def evaluate(self, scope: Scope) -> Outcome:
        outcome = self._computed(scope)
        if outcome.measure:
            outcome.value.role = formula_role(self.formula, outcome.measure, scope)
            for bound in (o for bounds in outcome.confidence_bounds.values() for o in bounds):
                bound.value.role = outcome.value.role
        return outcome

    def doubts(self, name: str, scope: Scope) -> Iterable[Suspicion]:
        yield from bare_angles(self.formula, scope)
        yield from odd_terms(self.formula, scope)
        yield from formula_doubts(name, self.formula, scope)

    def if_unread(self, name: str, scope: Scope) -> Suspicion | None:
        if tree.is_condition(self.formula):
            return suspect("unused", NO_VERDICT, name=name)
        is_statistic = tree.is_reduction(self.formula) and scope.random_in(self.needs)
        return (
            None
            if is_statistic or is_final_rating(name, scope)
            else Node.if_unread(self, name, scope)
        )

    def _computed(self, scope: Scope) -> Outcome:
        given = {name: scope.number(name) for name in self.needs}
        if not scope.random_in(self.needs):
            return formula_outcome(self.symbol, self.formula, given)
        flat = flattened(self.formula, scope)
        operands = {name: given[name] for name in flat.needs} | flat.reduced

        def with_bound(reduction: str, bound: Measure) -> Outcome:
            return formula_outcome(self.symbol, flat.formula, operands | {reduction: bound})

        outcome = formula_outcome(self.symbol, flat.formula, operands)
        outcome.confidence_bounds = {
            Sampled(self.symbol, f"{id(self)} {name}"): (
                with_bound(name, low),
                with_bound(name, high),
            )
            for name, (low, high) in flat.confidence_bounds.items()
        }
        account, result = outcome.account, outcome.measure
        outcome.value.random, outcome.details = scope.random_in(flat.needs), flat
        account.seed = flat.seed
        if flat.reduced and result:
            outcome.value.exclusions[:0] = flat.exclusions
            account.notes += flat.notes
            account.arguments = [a for a in account.arguments if a.name not in flat.reduced]
            account.working = lambda entry: [line_at(self.symbol, result, entry, self.text)]
        return outcome

    def compiled(self, name: str, scope: Scope, pick: Pick, parts: Sequence[str]) -> Kernel:
        flat = scope.details(name, Flattened)
        assert flat
        fixed = {n: scope.number(n) for n in flat.needs if not scope.random_in([n])} | flat.reduced
        function = compile_formula(flat.formula, {n: pick(m).magnitude for n, m in fixed.items()})
        return lambda values: values.update({name: function(values)})


def reduces(formula: tree.Node, names: Collection[str]) -> bool:
    """Whether the formula takes one of these nodes as a whole list."""
    return any(owner(name) in names for name in tree.reduced_names(formula))


def read_formula_step(name: str, table: Table, context: Context) -> Node | None:
    """In a mapping, the formula may be a Python function."""

    def read(given: Any) -> Node:
        if callable(given):
            return read_function(name, given, context)
        return FormulaStep(local_name(name), context.formula(given))

    return table.read("formula", read)


KIND = StepKind(("formula",), read_formula_step)
