"""What the stages of the audit say of a cell, before it becomes a finding."""

from attrs import frozen

from ...clause.trace import Argument, Citation, Message
from ...results.findings import ClaimStatus, Counterexample, Slip
from ...workbooks.calculation import Correction
from ...workbooks.syntax import Node
from ...workbooks.values import Place


@frozen(eq=False)
class Fault:
    """What is wrong with a cell, with the formula or the value that was meant."""

    slip: Slip
    cause: Message
    status: ClaimStatus = ClaimStatus.WRONG  # or latent, if the value is right as it stands
    formula: Node | None = None  # what the cell should hold, if that is a formula
    correction: Correction | None = None  # or else how to get its right value
    counterexample: Counterexample | None = None
    inherits: tuple[Place, ...] = ()  # the latent cells that make this one latent
    more: tuple[Message, ...] = ()  # further causes


@frozen(eq=False)
class Compared:
    """The clause that a cell was held against."""

    citation: Citation
    arguments: tuple[Argument, ...]
    lines: tuple[tuple[str, str], ...]  # each symbol of the clause with its formula
    side: str | None  # that of the clause's result: action or resistance
    annex: str  # the national annex and the type of structure, unless any will do
    part: str = ""  # the line of the clause, unless it is the result
