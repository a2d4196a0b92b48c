"""Finds the steps of a `Calculation` that the values in a Python call come from."""

from collections import deque
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
from attrs import evolve, frozen

from ..clause.action import Action
from ..clause.choices import choose
from ..clause.composite import Attachment
from ..clause.doubts import Suspicion
from ..clause.influence import InfluenceLine
from ..clause.roles import UNKNOWN
from ..clause.sections.layout import read_layout
from ..clause.verdict import Verdict
from ..clause.working import AnyClause, signature_of
from ..engine.formula_roles import formula_role
from ..engine.model import Entry, Fixed, Node, Scope
from ..engine.operands import Operand
from ..engine.outcome import Outcome
from ..engine.roles import role_of, with_sense
from ..engine.values import Value, choice, is_choice, measure_of
from ..expression import tree
from ..steps.attachments import AttachedInput
from ..steps.clause.sums import formula_doubts
from ..steps.influence import other_sense_governs
from ..steps.inputs import ActionInput
from ..steps.section_input import SectionInput
from ..units.measure import Measure
from ..units.quantity import to_magnitude
from .growing import GrowingModel
from .tracing import UNTRACED, Traced, is_whole, traced

_MOST_ARRAYS = 20  # the latest, which an array is compared with


@frozen(eq=False)
class _Line(Node):
    line: InfluenceLine

    def evaluate(self, scope: Scope) -> Outcome:
        return Outcome(Value(measure_of(self.line)), details=self.line)

    def doubts(self, name: str, scope: Scope) -> Iterable[Suspicion]:
        return other_sense_governs(name, scope)


@frozen(eq=False)
class _Derived(Node):
    """A value that the caller has computed from those of steps, by `formula` but for its units."""

    measure: Measure
    formula: tree.Node

    @property
    def needs(self) -> Sequence[str]:
        return tree.names(self.formula)

    def evaluate(self, scope: Scope) -> Outcome:
        role = (
            formula_role(self.formula, self.measure, scope) if is_whole(self.formula) else UNKNOWN
        )
        return Outcome(Value(self.measure, role=role))

    def doubts(self, name: str, scope: Scope) -> Iterable[Suspicion]:
        return formula_doubts(name, self.formula, scope) if is_whole(self.formula) else ()


@frozen(eq=False)
class _Entry(Node):
    """One entry that the caller has taken from the array of a step."""

    measure: Measure
    step: str
    index: int

    @property
    def needs(self) -> Sequence[str]:
        return [self.step]

    def evaluate(self, scope: Scope) -> Outcome:
        whole, role = scope.outcomes[self.step], role_of(self.step, scope)
        sense, period, value = (
            np.broadcast_to(v, whole.shape).flat[self.index]
            for v in (role.sense, role.period, whole.magnitude)
        )
        role = evolve(role, sense=0, extreme=0, period=period)
        sign = np.sign(value * self.measure.magnitude)
        return Outcome(
            Value(self.measure, role=with_sense(role, sense * sign, self.measure.magnitude))
        )


class Wiring:
    """Hands the values of steps to the caller, and knows them again when they come back."""

    def __init__(self, graph: GrowingModel) -> None:
        self._graph = graph
        self._returned: dict[int, tuple[object, str]] = {}  # by identity, with the value's name
        self._arrays: deque[str] = deque(maxlen=_MOST_ARRAYS)

    def returned(self, need: str, value: Any) -> Any:
        """What the caller gets for a step's value. It is known again as an argument."""
        measure, number = self._graph.scope.measure(need), getattr(value, "magnitude", value)
        if not measure or isinstance(value, Verdict):
            return value
        if type(number) is float:
            size = tree.Number(measure.magnitude / number if number else measure.unit.factor)
            formula = (
                tree.Name(need) if size.value == 1 else tree.Binary("/", tree.Name(need), size)
            )
            number = traced(number, formula, self._graph)
            return type(value)(number, value.units) if hasattr(value, "magnitude") else number
        # An array can be sliced, and a word compared, with no trace.
        self._graph.entries[need] = evolve(self._graph.entries[need], may_be_read=True)
        if not is_choice(measure):
            self._arrays.appendleft(need)
            self.know(value, need)
        return value

    def know(self, value: object, need: str) -> None:
        """Notes that this very object is the value of a step or of a part."""
        self._returned[id(value)] = (value, need)

    def operands(
        self, step: str, clause: AnyClause, given: Mapping[str, Any]
    ) -> dict[str, Operand]:
        """The arguments of a call that the clause has accepted."""
        operands = {}
        for name, parameter in signature_of(clause).parameters.items():
            if (value := given.get(name)) is None:
                continue
            if parameter.takes == "actions":
                actions = enumerate([value] if isinstance(value, Action) else value, 1)
                needs = (self.need(step, action.name or f"F_{n}", action) for n, action in actions)
                operands[name] = Operand(tuple(needs), is_list=True)
            elif parameter.takes in ("section", "sections"):
                listed = value if isinstance(value, list | tuple) else [value]
                needs = (self._section(step, name, one) for one in listed)
                operands[name] = Operand(tuple(needs), is_list=parameter.takes == "sections")
            elif parameter.takes == "attachment":
                need = self._hidden(step, name, AttachedInput(Attachment(value)))
                operands[name] = Operand((need,))
            elif parameter.options:
                operands[name] = Operand((choice(choose(value, parameter.options)),))
            else:
                operands[name] = Operand((self.item(step, name, value),))
        return operands

    def _section(self, step: str, name: str, described: Mapping[str, Any]) -> str:
        layout, written = read_layout(described)
        figures = {key: Operand((self.item(step, key, v),)) for key, v in written.items()}
        key = self._graph.free_name(f"{step}/{name}")
        self._graph.add(key, Entry(SectionInput(layout, figures), is_step=False))
        return key

    def need(self, step: str, name: str, value: object) -> str:
        """The node that holds an argument of a step."""
        item = self.item(step, name, value)
        return item if isinstance(item, str) else self._hidden(step, name, Fixed(item))

    def item(self, step: str, name: str, value: object) -> Measure | str:
        """The node that an argument comes from, or else its bare value."""
        if isinstance(value, InfluenceLine):
            return self._hidden(step, name, _Line(value))
        if isinstance(value, Action):
            effect = Operand((self.item(step, f"{name}_k", value.value),))
            action = evolve(value, name=value.name or name, value=None)
            return self._hidden(step, name, ActionInput(effect, action))
        magnitude, unit, _ = to_magnitude(value)
        measure = Measure(np.copy(magnitude)[()], unit)  # the caller may go on to change an array
        _, need = self._returned.get(id(value), (None, ""))
        if need and self._holds(need, measure):
            return need
        if (formula := self._formula_of(value, measure)) is None:
            entry = self._entry_of(value, measure)
            return self._hidden(step, name, entry) if entry else measure
        [first, *others] = tree.names(formula)
        is_same = not others and self._holds(first, measure)
        return first if is_same else self._hidden(step, name, _Derived(measure, formula))

    def _formula_of(self, value: object, measure: Measure) -> tree.Node | None:
        """By its trace, or for an array by its being a multiple of a step's."""
        entries = value if isinstance(value, list | tuple) else [value]
        numbers = [getattr(entry, "magnitude", entry) for entry in entries]
        traces = [n.formula for n in numbers if isinstance(n, Traced) and n.source is self._graph]
        if traces:
            return tree.Call(UNTRACED, tuple(traces)) if entries is value else traces[0]
        given = measure.magnitude
        for need in self._arrays if np.ndim(given) and np.ptp(abs(given)) else ():
            own = self._graph.scope.outcomes[need].magnitude
            if np.shape(own) == given.shape and own.flat[peak := np.argmax(abs(own))]:
                for form, found in (
                    (tree.Name(need), own),
                    (tree.Call("abs", (tree.Name(need),)), abs(own)),
                ):
                    factor = float(given.flat[peak] / found.flat[peak])
                    if factor and np.allclose(given, factor * found, rtol=1e-12, atol=0):
                        return form if factor == 1 else tree.Binary("*", form, tree.Number(factor))
        return None

    def _entry_of(self, value: object, measure: Measure) -> "_Entry | None":
        """The entry of a step's array that a number of numpy's equals, but for its sign."""
        is_from_an_array = isinstance(getattr(value, "magnitude", value), np.floating)
        for need in self._arrays if is_from_an_array and measure.magnitude else ():
            own = self._graph.scope.outcomes[need]
            gaps = abs(abs(own.magnitude) - abs(measure.magnitude)).ravel()
            if own.unit.dimension == measure.unit.dimension and gaps.min() <= 1e-12 * abs(
                measure.magnitude
            ):
                return _Entry(measure, need, int(gaps.argmin()))
        return None

    def _holds(self, need: str, measure: Measure) -> bool:
        own = self._graph.scope.measure(need)
        if not own or own.unit.dimension != measure.unit.dimension:
            return False
        is_alike = np.shape(own.magnitude) == np.shape(measure.magnitude)
        return is_alike and bool(
            np.all(abs(own.magnitude - measure.magnitude) <= 1e-12 * abs(own.magnitude))
        )

    def _hidden(self, step: str, name: str, node: Node) -> str:
        key = self._graph.free_name(f"{step}/{name}".replace(".", "_"))
        self._graph.add(key, Entry(node, is_step=False, is_hidden=True))
        return key
