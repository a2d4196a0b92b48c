"""What the sheet's rounding does to a formula that is otherwise its clause."""

from functools import cached_property

import numpy as np

from ....clause.trace import Message, message
from ....clause.working import signature_of
from ....workbooks.syntax import Call, Node, map_children
from ....workbooks.values import Place
from ..outcomes import Fault
from .comparison import Comparison
from .trials import ROUNDING, Trial

TOLERANCE = 0.02  # of a chain in which a value is rounded
_TO_THE_NEAREST = frozenset({"ROUND", "MROUND"})
# Standards themselves give 1.35 as 1.4, so rounding to the nearest is allowed more.
_COARSE, _GROSS = 0.05, 0.10
_NEARBY = 0.25  # how far from the present value the rounding is tried


class Rounding:
    """Of the formulas between a cell and its arguments."""

    def __init__(self, found: Comparison) -> None:
        self.found, shapes = found, found.trial.cells.shapes
        self.places = [cell for cell in found.variation.inner if shapes[cell].functions & ROUNDING]
        one_way = any(shapes[c].functions & (ROUNDING - _TO_THE_NEAREST) for c in self.places)
        self.coarse, self.gross = (TOLERANCE, TOLERANCE) if one_way else (_COARSE, _GROSS)
        target = found.match.target
        is_a_utilisation = not target.part and signature_of(target.clause).gives == "check"
        side = "action" if is_a_utilisation else target.role.side
        self.sense = {"resistance": 1, "action": -1}.get(side or "", 0)

    def harm(self, own: float, expected: float) -> float:
        """The share by which it errs on the unsafe side; 0 if the side is not known."""
        return self.sense * (abs(own / expected) - 1) if self.places and expected else 0.0

    @cached_property
    def may_do_harm(self) -> bool:
        """Whether it is too coarse for inputs near the present ones."""
        found = self.found
        if not (self.places and self.sense):
            return False
        trial = found.trial
        rounded = Trial(trial.cells, trial.varied, trial.size, trial.corrected, rounds=True)
        harms = self.sense * (np.abs(rounded.numbers(found.place) / found.own) - 1)
        is_near = np.abs(found.own / found.own[0] - 1) < _NEARBY
        return bool(np.any(harms[is_near & found.counts] > self.coarse))

    def fault(self, place: Place, moved: Place, harm: float) -> Fault:
        """For the one cell that rounds."""
        cells = self.found.trial.cells
        tree = cells.tree(place)
        cause = message(
            "its rounding moves {name} by {value} % to the unsafe side",
            name=cells.named(moved, place),
            value=round(100 * harm, 1),
        )
        return Fault("formula", cause, formula=_unrounded(tree) if tree else None)

    def remark(self, harm: float, is_equal: bool) -> Message | None:
        reference = self.found.match.target.clause.reference
        if harm > TOLERANCE or self.may_do_harm:
            return message(
                "it is {reference}, but its rounding can err on the unsafe side",
                reference=reference,
            )
        if is_equal:
            return None
        return message("it is {reference}, but rounding moves its value", reference=reference)


def _unrounded(node: Node) -> Node:
    if isinstance(node, Call) and node.function in ROUNDING and node.arguments:
        return _unrounded(node.arguments[0])
    return map_children(node, _unrounded)
