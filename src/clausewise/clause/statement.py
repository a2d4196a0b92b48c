"""One statement of a clause's body, as the working shows it."""

from attrs import frozen

from ..expression.tree import Node
from .kinds import Kind


@frozen
class Statement:
    """An assignment, a condition or the result. Only arithmetic has a `formula`."""

    symbol: str  # empty for a condition
    formula: Node | None  # None for a look-up, a procedure or a call of another clause
    names: tuple[str, ...]  # the local names that it reads
    kind: Kind | None
    code: str
    when: tuple[str, ...]  # the tests of the enclosing `if`s
    is_result: bool = False
    reason: str = ""  # of a condition
    called: object = None  # the function or clause, if the statement is a call
    is_table: bool = False
