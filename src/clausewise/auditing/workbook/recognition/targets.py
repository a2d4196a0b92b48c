"""What a cell can be compared with: a clause's result, or a line of its working."""

from collections.abc import Iterator, Sequence
from functools import cache

from attrs import frozen

from ....clause.definition import Clause
from ....clause.parameters import REQUIRED, Parameter
from ....clause.roles import UNKNOWN, Role
from ....clause.statement import Statement
from ....clause.working import AnyClause, declarations_of, result_role, signature_of, statements_of
from ....expression import tree
from ....expression.text import to_text
from ..vocabulary import key_of, vocabulary

_SHORTEST_STEM = 3  # of a symbol that stands for a longer one, as V_Rd may for V_Rd_c
_MOST_LINES = 12


@frozen(cache_hash=True)
class Target:
    """A clause's result, or with `part` one of its intermediate values."""

    clause: AnyClause
    part: str = ""  # empty for the result

    @property
    def symbol(self) -> str:
        return self.part or self.clause.symbol

    @property
    def role(self) -> Role:
        if self.part:
            return declarations_of(self.clause).roles.get(self.part, UNKNOWN)
        return result_role(self.clause)

    @property
    def takes_actions(self) -> bool:
        return any(p.takes == "actions" for p in signature_of(self.clause).parameters.values())

    @property
    def is_distinctive(self) -> bool:
        """Whether its symbol can hardly mean anything else. Any sheet has an x and a ratio."""
        if not self.part and signature_of(self.clause).gives == "check":
            return False  # Every check is a utilisation.
        if not self.part and len(key_of(self.symbol)) > 1:
            return True
        formulas = [s.formula for s in _defining(self.clause, self.part) if s.formula]
        nodes = (node for formula in formulas for node in tree.walk(formula))
        numbers = {node.value for node in nodes if isinstance(node, tree.Number)}
        return bool(numbers - {0, 1, 2}) and len(numbers) > 1

    def parameters(self, given: frozenset[str] = frozenset()) -> list[Parameter]:
        """Those that it rests on, if the parts `given` come from the sheet."""
        own = signature_of(self.clause).parameters
        needed = _needs(self.clause, self.part, given) if self.part or given else own
        return [parameter for name, parameter in own.items() if name in needed]

    def parts(self) -> list[str]:
        """The lines that it rests on, also those of the clauses that it calls."""
        return list(dict.fromkeys(symbol for symbol, _ in self.lines()))

    def lines(self) -> list[tuple[str, tree.Node | None]]:
        """The symbols that it rests on, each with its formula if it has one."""
        return [line for line in _lines(self)[:-1] if line[0] != self.symbol]

    def formulas(self, run: Sequence[tree.Node | None] | None) -> tuple[tuple[str, str], ...]:
        """Its lines as texts, in order: only those that were `run`, if that is known."""
        found = [
            (symbol, to_text(f))
            for symbol, f in _lines(self)
            if f and tree.names(f) and (run is None or f in run)
        ]
        return tuple(dict.fromkeys(found))[-_MOST_LINES:]

    def numbers(self) -> set[float]:
        """The constants of its formulas."""
        nodes = (node for _, formula in _lines(self) if formula for node in tree.walk(formula))
        return {node.value for node in nodes if isinstance(node, tree.Number)}


def is_required(parameter: Parameter) -> bool:
    """Whether the parameter has no default."""
    return parameter.default is REQUIRED


def named_targets(key: str) -> list[Target]:
    """Those with this very symbol. Capitals are tried in small letters too, as in Fcd."""
    givers = vocabulary().givers
    found = givers.get(key) or (givers.get(key[0].lower() + key[1:], []) if key[1:] else [])
    if not found and (role := vocabulary().roles.get(key)) and role.level == "design":
        found = [pair for own in with_a_letter_less(key) for pair in givers.get(own, ())]
        found = [(c, part) for c, part in found if Target(c, part).role.level == role.level]
    return [Target(clause, part) for clause, part in found if not part or _is_a_line(clause, part)]


def _is_a_line(clause: AnyClause, part: str) -> bool:
    """Of its own. A line that only calls the clause of that symbol is that clause."""
    return any(
        not (isinstance(line.called, Clause) and line.called.symbol == part)
        for line in _defining(clause, part)
    )


def with_a_letter_less(key: str) -> list[str]:
    """f_ywd is the f_yd of a web."""
    return [key[:n] + key[n + 1 :] for n in range(2, len(key) - 1)]


@cache
def related_targets(key: str) -> list[Target]:
    """Those whose symbol has a further subscript, or lacks one."""
    others = [
        other
        for other in vocabulary().givers
        if other != key
        and (
            (key.startswith(other) and (len(other) > 1 or len(key) <= 3))
            or (other.startswith(key) and (len(key) >= _SHORTEST_STEM or not key.isascii()))
            or (len(key) >= _SHORTEST_STEM and other.casefold() == key.casefold())
        )
    ]
    others.sort(key=lambda other: (abs(len(other) - len(key)), other))
    return [target for other in others for target in named_targets(other)]


def targets_fed_by(keys: set[str]) -> list[Target]:
    """The results that take at least two of these symbols, and need at most one more."""
    return [
        Target(clause)
        for clause, required in _required_keys()
        if len(required & keys) >= max(2, len(required) - 1)
    ]


@cache
def _required_keys() -> list[tuple[AnyClause, frozenset[str]]]:
    found = []
    for clause in vocabulary().clauses:
        required = [p for p in signature_of(clause).parameters.values() if is_required(p)]
        if all(parameter.takes in ("number", "choice") for parameter in required):
            found.append((clause, frozenset(key_of(p.name) for p in required if p.kind)))
    return sorted(found, key=lambda pair: -len(pair[1]))


@cache
def _defining(clause: AnyClause, part: str) -> list[Statement]:
    lines = statements_of(clause)
    return [s for s in lines if (s.symbol == part and not s.is_result if part else s.is_result)]


def _before(clause: AnyClause, part: str, given: frozenset[str]) -> Iterator[Statement]:
    """The statements behind a part or the result, itself last."""
    wanted, found = {part}, []
    for statement in reversed(statements_of(clause)):
        symbol = "" if statement.is_result else statement.symbol or "?"
        if symbol in wanted and (symbol == part or symbol not in given):
            found.append(statement)
            wanted |= _read_by(statement, given)
    return reversed(found)


def _read_by(statement: Statement, given: frozenset[str]) -> set[str]:
    names = set(statement.names)
    if given and isinstance(statement.called, Clause):
        # The clauses of one standard hand their symbols on under the same names.
        own = set(signature_of(statement.called).parameters)
        names -= own - _needs(statement.called, "", given)
    return names


@cache
def _needs(clause: AnyClause, part: str, given: frozenset[str]) -> set[str]:
    parameters = signature_of(clause).parameters
    if not statements_of(clause):
        return set(parameters)
    needed: set[str] = set()
    for statement in _before(clause, part, given):
        needed |= _read_by(statement, given)
        needed |= {
            name for name in parameters if any(name in test.split() for test in statement.when)
        }
    return needed


@cache
def _lines(target: Target) -> list[tuple[str, tree.Node | None]]:
    lines: list[tuple[str, tree.Node | None]] = []
    for statement in _before(target.clause, target.part, frozenset()):
        called = statement.called
        if isinstance(called, Clause) and called is not target.clause:
            inner = _lines(Target(called))
            lines += [(statement.symbol if s == called.symbol else s, f) for s, f in inner]
            lines += [] if inner else [(statement.symbol, None)]
        elif not statement.symbol.startswith("_") and statement.formula != tree.Name(
            statement.symbol
        ):
            lines.append((statement.symbol, statement.formula))
    return lines
