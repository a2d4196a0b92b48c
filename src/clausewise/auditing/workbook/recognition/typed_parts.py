"""A number that is typed in for a line of a clause is a slip if it flatters the result."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from attrs import evolve

from ....clause.trace import Message, message
from ....clause.working import signature_of
from ....errors import InputError
from ....workbooks.syntax import Constant
from ....workbooks.values import Place
from ..outcomes import Fault
from ..vocabulary import vocabulary
from .candidates import Candidates
from .comparison import TOLERANCE, Comparison, is_close
from .matches import ValueOf
from .running import ClauseValues
from .targets import is_required


class Typed(NamedTuple):
    """What is to be said of one typed cell."""

    cell: Place
    fault: Fault | None = None  # of the typed cell
    remark: Message | None = None  # on the formula that reads it


class TypedParts:
    """For the rows of a group. `column` gives a cell's value in each, and `clause` the result."""

    def __init__(self, found: Comparison, column: ValueOf, clause: ClauseValues) -> None:
        self.cells, self.match, self.clause = found.trial.cells, found.match, clause
        self.size = len(clause.value)
        self.is_completed = False  # `untyped` takes cells that the formula has no use for
        self.untyped = self._without_them(found.place, column)

    def _without_them(self, model: Place, column: ValueOf) -> ClauseValues | None:
        """The clause with its own value for each line that the sheet has as a typed number."""
        match = self.match
        kept = {n: s for n, s in match.given.items() if not self.cells.is_typed(s.cells[0])}
        if len(kept) == len(match.given):
            return None
        whole = Candidates(self.cells, model, match.settings).completed(evolve(match, given=kept))
        self.is_completed = whole is not None and len(whole.arguments) > len(match.arguments)
        if whole is None or (self.is_completed and self.size > 1):
            return None
        try:
            return whole.run(column, self.size)
        except InputError:
            return None

    def at(self, index: int, place: Place, own_cells: Mapping[Place, Place]) -> Typed | None:
        """In one row, whose cells are `own_cells`."""
        if self.untyped is None:
            return None
        own, right = self.clause.value[index], self.untyped.value[index]
        if np.isnan(right) or is_close(own, right, 2 * TOLERANCE):
            return None
        side = self.match.target.role.side
        for name, source in self.match.given.items():
            cell = own_cells[source.cells[0]]
            part = np.broadcast_to(self.untyped.parts.get(name, np.nan), self.size)[index]
            value = float(part) / (source.factor or 1)
            if (
                not self.cells.is_typed(cell)
                or np.isnan(value)
                or is_close(self.cells.values[cell], np.array(value))
            ):
                continue
            text = message(
                "{name} is typed in, and the clause gives {value} for it",
                name=self.cells.named(cell, place),
                value=self.cells.figure(cell, value),
            )
            flatters = side and (own > right) == (side == "resistance")
            if side and not flatters and (self.is_completed or self._is_a_choice(name)):
                return None
            if flatters and not self.is_completed:
                return Typed(cell, fault=Fault("typed_over", text, formula=Constant(value)))
            said = message(
                "it equals {reference}, except that {inner}",
                reference=self.match.target.clause.reference,
            )
            return Typed(cell, remark=said.around(text))
        return None

    def _is_a_choice(self, name: str) -> bool:
        """As cot θ is, which the standard's other clauses ask the user for."""
        standard = self.match.target.clause.standard
        alike = (c for c in vocabulary().clauses if c.standard is standard)
        parameters = (signature_of(clause).parameters.get(name) for clause in alike)
        return len(name) > 1 and any(own and is_required(own) for own in parameters)
