"""The single changes to a formula that might make it equal to its clause."""

from collections.abc import Callable, Iterator
from itertools import combinations
from typing import Literal, NamedTuple

import numpy as np

from ....units.measure import Measure
from ....workbooks.syntax import (
    Call,
    Constant,
    Negative,
    Node,
    Operation,
    Path,
    Reference,
    number_of,
    replaced,
    substituted,
    walk,
)
from ....workbooks.values import Place
from .comparison import Comparison, Fit
from .variation import SIZE

MOST_NODES = 150  # of the formulas between a cell and its arguments
_OPPOSITES = {"+": "-", "-": "+", "*": "/", "/": "*", "MIN": "MAX", "MAX": "MIN"}
_OPPOSITES |= {"LOG": "LN", "LOG10": "LN", "SIN": "COS", "COS": "SIN"}


class Repair(NamedTuple):
    """A changed formula for one cell, and how the result then compares with its clause."""

    kind: Literal[
        "argument", "missing", "swap", "operator", "root", "angle", "limit", "number", "factor"
    ]
    cell: Place
    node: Node  # what is there
    comparison: Comparison  # after the change
    name: str = ""  # of the argument that belongs there, or of the right operator
    number: float = 0.0  # the number that belongs there, or the factor that is missing


def repairs(found: Comparison, editable: list[Place], parts: dict[str, Place]) -> Iterator[Repair]:
    """Those that bring it nearer, the simplest first. `parts` are cells for the clause's lines."""
    cells = found.trial.cells
    trees = {cell: tree for cell in editable if (tree := cells.tree(cell))}
    nodes = [(cell, path, node) for cell, tree in trees.items() for path, node in walk(tree)]
    search = _Search(found, trees, nodes, parts)
    for family in (
        search.arguments,
        search.operators,
        search.numbers,
        search.factors,
        search.limits,
    ):
        for repair in family():
            after = repair.comparison
            is_nearer = after.share > found.share + 0.02 and (after.equal[0] or not after.counts[0])
            is_better = after.fit is Fit.FULL or (after.fit is Fit.PARTIAL and is_nearer)
            if is_better and _matters(repair, trees[repair.cell]):
                yield repair


def _matters(repair: Repair, original: Node) -> bool:
    """A value that only makes a term vanish is not the one that belongs there."""
    after = repair.comparison
    tree, known = after.trial.edited[repair.cell], {node for _, node in walk(original)}
    for _, node in walk(tree):
        if isinstance(node, Constant) and node not in known:
            others = (substituted(tree, node, Constant(node.value * by)) for by in (0.6, 1.7))
            return any(
                after.edited({repair.cell: own}).share < after.share - 0.02 for own in others
            )
    return True


def solved(
    values_for: Callable[[np.ndarray], np.ndarray],
    wanted: np.ndarray,
    start: float,
    first: float = 0.7,
) -> list[float]:
    """The numbers that give `wanted`, by the secant method on each set of inputs for itself."""
    with np.errstate(all="ignore"):

        def miss(power: np.ndarray) -> np.ndarray:
            return np.asarray(np.log(values_for(start * np.exp(power)) / wanted))

        candidates = []
        # A limit that does not bind shows no slope, so the first step must be wide, and both ways.
        for stride in (first, -first):
            before, now = np.zeros(SIZE), np.full(SIZE, stride)
            missed, misses = miss(before), miss(now)
            was_off = ~(np.abs(missed) < 1e-9)
            for _ in range(6):
                step = np.clip(misses * (now - before) / (misses - missed), -8, 8)
                before, missed = now, misses
                now = np.where(np.isfinite(step) & (np.abs(misses) > 1e-13), now - step, now)
                misses = miss(now)
            roots = start * np.exp(now[was_off & (np.abs(misses) < 1e-7)])
            found, counts = np.unique(roots.astype(np.float32), return_counts=True)
            if len(found) and counts.max() >= 3:
                candidates.append(float(f"{found[counts.argmax()]:.6g}"))
                break
            # Rounded constants elsewhere in the formula scatter the roots a little.
            if len(roots) > 8 and np.std(roots) < 0.02 * abs(np.median(roots)):
                candidates.append(float(f"{np.median(roots):.3g}"))
                break
    return candidates


def _with_its_whole_exponent(node: Node) -> Node | None:
    """k*x^(1/3) for k*x^1/3, which is a third of k*x."""
    match node:
        case Operation("/", Operation("^", base, above), Constant() as below):
            return Operation("^", base, Operation("/", above, below))
        case Operation("/", Operation("*", first, last), Constant() as below):
            power = _with_its_whole_exponent(Operation("/", last, below))
            return power and Operation("*", first, power)
    return None


class _Search:
    def __init__(
        self,
        found: Comparison,
        trees: dict[Place, Node],
        nodes: list[tuple[Place, Path, Node]],
        parts: dict[str, Place],
    ) -> None:
        self.found, self.trees, self.nodes, self.parts = found, trees, nodes, parts
        self.cells = found.trial.cells

    def _with(self, cell: Place, path: Path, other: Node) -> Comparison:
        return self.found.edited({cell: replaced(self.trees[cell], path, other)})

    def _belonging(self) -> Iterator[tuple[str, Constant]]:
        """Each argument and each part as it would stand in a formula of the sheet."""
        found, match = self.found, self.found.match
        for name, source in match.arguments.items():
            if source.factor:
                yield name, Constant(found.trial.numbers(source.cells[0]))
            elif source.basis == "derived":
                value = source.value(found.trial.numbers, match.settings, SIZE)
                unit = self.cells.label(source.cells[0]).unit
                if isinstance(value, Measure):
                    is_alike = unit and unit.dimension == value.unit.dimension
                    yield (
                        name,
                        Constant(value.magnitude / (unit.factor if unit and is_alike else 1)),
                    )
        for name, cell in self.parts.items():
            yield name, Constant(found.trial.numbers(cell))

    def arguments(self) -> Iterator[Repair]:
        """Another cell or a typed number in the place of an argument, or no factor at all."""
        chain, sources = self.cells.chain(self.found.place), self.found.match.sources
        for name, value in self._belonging():
            own = sources[name].cells if name in sources else (self.parts[name],)
            is_read = all(cell in chain for cell in own)
            for cell, path, node in self.nodes:
                if isinstance(node, Reference) and node.is_cell:
                    if own == (node.place(cell),) and (name not in sources or sources[name].factor):
                        continue
                    tree = self.trees[cell]
                    edits = [replaced(tree, path, value), substituted(tree, node, value)]
                    for edit in dict.fromkeys(edits):
                        yield Repair("argument", cell, node, self.found.edited({cell: edit}), name)
                elif number_of(node) and not is_read:
                    edit = substituted(self.trees[cell], node, value)
                    yield Repair("argument", cell, node, self.found.edited({cell: edit}), name)
                    yield Repair("argument", cell, node, self._with(cell, path, value), name)
                if (
                    not path
                    or isinstance(node, Reference)
                    or not (is_read or isinstance(node, Call))
                ):
                    for sign in "*/":
                        after = self._with(cell, path, Operation(sign, node, value))
                        yield Repair("missing", cell, node, after, name)

    def operators(self) -> Iterator[Repair]:
        for cell, path, node in self.nodes:
            if isinstance(node, Operation) and node.operator in _OPPOSITES:
                sign = _OPPOSITES[node.operator]
                after = self._with(cell, path, Operation(sign, node.left, node.right))
                yield Repair("operator", cell, node, after, sign)
            elif isinstance(node, Call) and node.function in _OPPOSITES:
                name = _OPPOSITES[node.function]
                yield Repair(
                    "operator", cell, node, self._with(cell, path, Call(name, node.arguments)), name
                )
            elif isinstance(node, Negative):
                yield Repair(
                    "operator",
                    cell,
                    Operation("-", node, node),
                    self._with(cell, path, node.operand),
                    "+",
                )
            if isinstance(node, Call) and node.function in ("SIN", "COS", "TAN", "COT"):
                turned = Call(node.function, (Call("RADIANS", node.arguments),))
                yield Repair("angle", cell, node, self._with(cell, path, turned))
            if bracketed := _with_its_whole_exponent(node):
                yield Repair("root", cell, node, self._with(cell, path, bracketed))
            if not isinstance(node, Constant) and not (
                isinstance(node, Reference) and not node.is_cell
            ):
                for power in (0.5, 2.0):
                    after = self._with(cell, path, Operation("^", node, Constant(power)))
                    yield Repair("root", cell, node, after, number=power)
        typed = [entry for entry in self.nodes if number_of(entry[2]) or self._is_factor(entry)]
        for (cell, path, one), (other_cell, other_path, other) in combinations(typed[:8], 2):
            if cell == other_cell and one != other:
                tree = replaced(replaced(self.trees[cell], path, other), other_path, one)
                yield Repair(
                    "swap", cell, Operation("&", one, other), self.found.edited({cell: tree})
                )

    def _is_factor(self, entry: tuple[Place, Path, Node]) -> bool:
        cell, _, node = entry
        return (
            isinstance(node, Reference)
            and node.is_cell
            and node.place(cell) in self.found.match.cells
        )

    def _solved(
        self, cell: Place, path: Path, make: Callable[[Constant], Node], start: float
    ) -> list[float]:
        def values_for(numbers: np.ndarray) -> np.ndarray:
            edit = replaced(self.trees[cell], path, make(Constant(numbers)))
            trial = self.found.trial.changed({cell: edit}, self.found.variation.inner)
            return trial.numbers(self.found.place)

        return solved(values_for, np.where(self.found.counts, self.found.expected, np.nan), start)

    def numbers(self) -> Iterator[Repair]:
        for cell, path, node in self.nodes:
            if typed := number_of(node):
                known = sorted(self.found.match.target.numbers() - {typed, 0})
                for number in [*self._solved(cell, path, lambda number: number, typed), *known]:
                    after = self._with(cell, path, Constant(number))
                    yield Repair("number", cell, node, after, number=number)
                    if after.fit is Fit.FULL:
                        break
                    edit = substituted(self.trees[cell], node, Constant(number))
                    if number not in known and edit != after.trial.edited[cell]:
                        yield Repair(
                            "number", cell, node, self.found.edited({cell: edit}), number=number
                        )

    def factors(self) -> Iterator[Repair]:
        """A constant factor that the whole formula lacks, or one of its operands."""
        for cell, path, node in self.nodes:
            if not path or (isinstance(node, Reference) and node.is_cell):

                def times(number: Constant, node: Node = node) -> Node:
                    return Operation("*", node, number)

                for number in self._solved(cell, path, times, 1.0):
                    after = self._with(cell, path, times(Constant(number)))
                    yield Repair("factor", cell, node, after, number=number)

    def limits(self) -> Iterator[Repair]:
        """A limit or a case that the sheet has and the clause has not."""
        for cell, path, node in self.nodes:
            if isinstance(node, Call) and node.function in ("MIN", "MAX", "IF"):
                kept: list[Node] = list(node.arguments[node.function == "IF" :])
                if node.function != "IF" and len(kept) > 2:
                    kept = [Call(node.function, rest) for rest in combinations(kept, len(kept) - 1)]
                for other in kept:
                    yield Repair("limit", cell, node, self._with(cell, path, other))
