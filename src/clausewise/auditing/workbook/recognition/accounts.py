"""The accounts that can be given of a difference, and which of them is the best."""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np
from attrs import evolve

from ....clause.annex import RECOMMENDED
from ....clause.trace import message
from ....clause.working import signature_of
from ....expression import tree
from ....expression.evaluate import evaluate
from ....expression.parse import parse
from ....units.dimension import NUMBER
from ....units.measure import Measure
from ....workbooks.syntax import number_of, walk
from ....workbooks.values import Place
from ..vocabulary import key_of
from .comparing import Budget
from .comparison import Comparison, Fit
from .explaining import explain
from .explanations import Explanation
from .limits import limits_left_out
from .matches import Source
from .notation import METRE
from .repairs import MOST_NODES, repairs
from .variation import SIZE

# What acquits goes before what accuses, and that before a mere resemblance.
_KINDS = ("rounding", "meant", "slip", "unsure")
MOST_REPAIRED = 6  # matches for which a repair is sought
_MOST_UNKNOWN = 2
_MOST_UNREAD = 3
_CONVERSIONS = (1e-6, 1e-3, 1e3, 1e6)  # Another factor beside one of these is the likelier slip.


class Account(NamedTuple):
    """An explanation, with how well the cell fits its clause once that is allowed for."""

    said: Explanation
    fit: Fit  # after the repair
    share: float
    is_round: bool  # the number that it puts in, if any, is one that a person would type

    @property
    def rank(self) -> tuple[float, ...]:
        return -self.fit, -round(self.share, 1), _KINDS.index(self.said.kind), not self.is_round

    @property
    def is_final(self) -> bool:
        return self.fit is Fit.FULL and self.is_round and self.said.kind != "unsure"


def is_worth_repairing(found: Comparison, passed_over: Iterable[Place]) -> bool:
    """One change cannot account for several cells that the clause does not know."""
    cells, sources = found.trial.cells, found.match.sources.values()
    if found.distance == np.inf or any(source.basis == "guess" for source in sources):
        return False
    if any(_is_a_guessed_size(found, source) for source in found.match.arguments.values()):
        return False
    parts = set(map(key_of, found.match.target.parts()))
    unknown = [
        c for c in found.variation.held if cells.label(c).key not in parts and cells.number(c)
    ]
    unread = set(found.match.cells).difference(*map(cells.chain, [found.place, *passed_over]))
    return len(unknown) <= _MOST_UNKNOWN and len(unread) <= _MOST_UNREAD


def _is_a_guessed_size(found: Comparison, source: Source) -> bool:
    """Any number of the formula may be taken for a length. With a change as well, all fits."""
    if source.basis != "typed" or source.cells:
        return False
    value = source.value(found.trial.numbers, found.match.settings, SIZE)
    return (
        isinstance(value, Measure) and value.unit.dimension != NUMBER and value.magnitude != METRE
    )


def accounts_of(
    found: Comparison, editable: list[Place], parts: dict[str, Place]
) -> Iterator[Account]:
    """The explanations that the possible repairs of these cells give."""
    for repair in repairs(found, editable, parts):
        if said := explain(found, repair, parts):
            if repair.comparison.fit is not Fit.FULL:
                said = said._replace(is_worth_telling=False)
            is_round = float(f"{repair.number:.3g}") == repair.number
            if repair.kind == "number" and number_of(repair.node) in _CONVERSIONS:
                is_round &= math.log10(abs(repair.number)).is_integer()
            account = Account(said, repair.comparison.fit, repair.comparison.share, is_round)
            yield account
            if account.is_final:
                return


def by_its_limits(found: Comparison) -> Explanation | None:
    """The explanation that the cell leaves out a limit of its clause, if it does."""
    causes = limits_left_out(found)
    return Explanation("slip", causes[0], found, "limit", causes[1:]) if causes else None


def over_a_part(found: Comparison) -> Explanation:
    """The explanation of a cell that equals its clause for some inputs only."""
    text = message("it equals the clause over a part of the range only")
    other = message("for other loads, another of the clause's combinations may govern")
    more = (other,) * found.match.target.takes_actions
    return Explanation("slip", text, found, "limit", more, is_worth_telling=False)


def misprint(found: Comparison) -> Explanation | None:
    """Whether the sheet follows the print of a clause that has an erratum."""
    match, clause = found.match, found.match.target.clause
    parameters = signature_of(clause).parameters
    known = {n: p.default for n, p in parameters.items() if isinstance(p.default, int | float)}
    for name, source in match.arguments.items():
        value = source.value(found.trial.numbers, match.settings, SIZE)
        known |= {name: value.magnitude} if isinstance(value, Measure) else {}
    for erratum in clause.errata if not match.target.part else ():
        formula = parse(erratum.as_printed) if erratum.as_printed else None
        values = found.clause.parts | known | dict(erratum.arguments)
        if formula and set(tree.names(formula)) <= set(values) and "max(" not in erratum.as_printed:
            printed = found.clause._replace(
                value=evaluate(formula, values) + 0 * found.clause.value
            )
            if evolve(found, clause=printed).fit is Fit.FULL:
                text = message("{reference} was used as misprinted", reference=clause.reference)
                return Explanation("slip", text, found)
    return None


def best_account(
    found: list[Comparison],
    agreeing: set[Place],
    parts_of: Callable[[Comparison], dict[str, Place]],
    budget: Budget,
) -> Explanation | None:
    """Over the matches that come nearest, which are the first ones.

    The cells that are `agreeing` are not changed. `parts_of` gives the cells for lines of the
    clause that the formula does not read.
    """
    partial = [comparison for comparison in found if comparison.fit is Fit.PARTIAL]
    for comparison in partial[:MOST_REPAIRED]:
        if budget.spend(20) and (said := by_its_limits(comparison)):
            return said
    # Of each match its nearest annex, and the nearest ones of all.
    found = [
        c for c in found if c.fit is Fit.PARTIAL or is_worth_repairing(c, parts_of(c).values())
    ]
    # A typed number may bring any match nearer, and proves the least.
    found.sort(key=lambda c: (-c.fit, sum(s.basis == "typed" for s in c.match.arguments.values())))
    firsts = {(c.match.target, tuple(c.match.cells)): c for c in reversed(found)}
    tried = [c for c in found if c in firsts.values() or c in found[:3]]
    accounts: list[Account] = []
    for comparison in tried[:MOST_REPAIRED]:
        trees = filter(None, map(comparison.trial.cells.tree, comparison.variation.inner))
        size = sum(len(list(walk(tree))) for tree in trees)
        if size > MOST_NODES or not budget.spend(size**2 // 8):
            continue
        if printed := misprint(comparison):
            return printed
        editable = [
            cell
            for cell in comparison.variation.inner
            if cell not in comparison.trial.corrected and cell not in agreeing
        ]
        accounts += accounts_of(comparison, editable, parts_of(comparison))
        if any(account.is_final for account in accounts):
            break
    if partial and partial[0].equal[0]:  # A change that leaves a difference is no better.
        accounts = [a for a in accounts if a.fit is Fit.FULL or a.said.kind != "slip"]
        # What one annex gives for these inputs is not called wrong by another.
        own = partial[0].match.settings
        if own.annex.code != RECOMMENDED and partial[0].share > 0.5:
            accounts = [a for a in accounts if a.said.comparison.equal[0]]
    elif partial:
        kept = partial[0].match.settings
        accounts = [
            a for a in accounts if a.fit is Fit.FULL or a.said.comparison.match.settings is kept
        ]
    if accounts:
        return min(accounts, key=lambda account: account.rank).said
    return over_a_part(partial[0]) if partial else None
