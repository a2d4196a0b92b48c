"""Doubts about a combination of actions that is written out as a formula."""

from collections.abc import Iterable, Iterator

import numpy as np

from ...clause.doubts import Suspicion
from ...engine.formula_roles import is_factored, term_value
from ...engine.model import Scope
from ...engine.reach import reach_of
from ...engine.roles import role_of
from ...expression import tree
from .lineage import values_behind
from .load_models import load_models_behind, permanent_of_the_other_sign
from .rivals import picking_doubts


def formula_doubts(name: str, formula: tree.Node, scope: Scope) -> Iterator[Suspicion]:
    """Of a formula that joins the values of clauses. `name` is that of its node."""
    reach = reach_of(scope)
    if name in reach.checked and not scope.model.entries[name].is_planned:
        yield from picking_doubts(name, formula, reach)
        if reach.has_influence_lines and is_factored(formula, scope):
            sums = (n for n in tree.walk(formula) if isinstance(n, tree.Sum) and "-" not in n.signs)
            for node in sums:
                yield from _of_signs(node, scope)


def _holds_another_load(term: tree.Node, models: Iterable[str], scope: Scope) -> bool:
    dimensions = {scope.outcomes[name].unit.dimension for name in models}
    return any(
        scope.outcomes[need].unit.dimension in dimensions and not load_models_behind([need], scope)
        for need in values_behind(tree.names(term), scope)
    )


def _of_signs(node: tree.Sum, scope: Scope) -> Iterator[Suspicion]:
    needs = tree.names(node)
    if any(role_of(need, scope).side == "resistance" for need in needs):
        return
    terms = [(term, load_models_behind(tree.names(term), scope)) for term in node.terms]
    # Beside a term that holds the permanent load too, the others are prestress or the like.
    if any(_holds_another_load(term, models, scope) for term, models in terms if models):
        return
    others = [term for term, models in terms if not models]
    if traffic := [(term_value(term, scope), models) for term, models in terms if models]:
        names = [need for term in others for need in tree.names(term)]
        # Where their signs differ, as with prestress, they are no magnitudes.
        signs = [np.sign(term_value(term, scope)) for term in others]
        total = np.trunc(sum(signs) / max(len(signs), 1))
        yield from permanent_of_the_other_sign(names, total, traffic, scope)
