"""The catalogue by its symbols: which clause gives each, and what it means."""

from collections import defaultdict
from functools import cache, cached_property

from ...clause.catalogue import catalogue
from ...clause.roles import Role
from ...clause.working import AnyClause, declarations_of, signature_of
from ...units.dimension import Dimension
from ...workbooks.glossary import english_words
from ...workbooks.label_text import symbol_of

_LONGEST_SYMBOL = 12
# Tensile and cube strengths as other codes write them. None is a yield or a cylinder strength.
OTHER_STRENGTHS = frozenset({"fu", "fuk", "fud", "fub", "ftd", "fpu", "fcu"})


def key_of(name: str) -> str:
    """A parameter's name in the form in which labels are compared."""
    return symbol_of(name).key


class Vocabulary:
    """It reads no clause's source, and so stays quick however many there are."""

    def __init__(self) -> None:
        self.clauses = [clause for clause in catalogue() if _can_be_compared(clause)]
        # The clauses that give a symbol, each with the name of its part, or "" for its result.
        self.givers: dict[str, list[tuple[AnyClause, str]]] = defaultdict(list)
        self.keys: set[str] = set()
        self.parameters: set[str] = set()
        roles: dict[str, set[tuple[object, ...]]] = defaultdict(set)
        self.roles: dict[str, Role] = {}  # on which all standards agree
        for clause in self.clauses:
            if _is_symbol(clause.symbol):
                self.givers[key_of(clause.symbol)].append((clause, ""))
        for clause in self.clauses:
            parameters = signature_of(clause).parameters
            self.parameters.update(map(key_of, parameters))
            for name in _local_names(clause):
                if name not in parameters and name != clause.symbol and _is_symbol(name):
                    self.givers[key_of(name)].append((clause, name))
            for name in (clause.symbol, *(n for n, p in parameters.items() if p.kind)):
                self.keys |= {key_of(name)} if _is_symbol(name) else set()
                if role := declarations_of(clause).roles.get(name):
                    roles[key_of(name)].add((role.level, role.side))
                    self.roles[key_of(name)] = role
        self.givers = dict(self.givers)
        self.keys = {key for key in (*self.keys, *self.givers) if len(key) <= _LONGEST_SYMBOL}
        self.roles = {k: r for k, r in self.roles.items() if len(roles[k]) == 1 and len(k) > 1}

    def knows(self, key: str) -> bool:
        return key in self.keys or key in OTHER_STRENGTHS

    @cached_property
    def _meanings(self) -> set[tuple[str, Dimension, frozenset[str]]]:
        return {
            (key_of(name), parameter.kind.unit.dimension, english_words(parameter.meaning))
            for clause in self.clauses
            for name, parameter in signature_of(clause).parameters.items()
            if parameter.kind and parameter.kind.unit and parameter.meaning
        }

    @cache  # noqa: B019 - There is one vocabulary, which lives as long as the program.
    def described_by(self, words: str, dimension: Dimension) -> frozenset[str]:
        """The symbols whose meaning shares the most with a label that has only words."""
        wanted = english_words(words)
        shared: dict[int, set[str]] = defaultdict(set)
        for key, own, meaning in self._meanings if wanted else ():
            if own == dimension:
                shared[len(wanted & meaning)].add(key)
        most = max(shared, default=0)
        return frozenset(shared[most] if most and 2 * most >= len(wanted) else ())


@cache
def vocabulary() -> Vocabulary:
    """The symbols of the installed catalogue."""
    return Vocabulary()


def _can_be_compared(clause: AnyClause) -> bool:
    signature = signature_of(clause)
    takes = {parameter.takes for parameter in signature.parameters.values()}
    return (
        signature.gives in ("number", "check")
        and not clause.costly
        and bool(takes & {"number", "actions"})
        and takes <= {"number", "choice", "samples", "actions"}
    )


def _local_names(clause: AnyClause) -> tuple[str, ...]:
    code = getattr(getattr(clause, "__wrapped__", None), "__code__", None)
    return code.co_varnames if code else ()


def _is_symbol(name: str) -> bool:
    """`rho_l` is one, and `ratio` and `_row` are not."""
    head = name.partition("_")[0]
    return bool(head) and (len(key_of(head)) == 1 or head in ("cot", "tan"))
