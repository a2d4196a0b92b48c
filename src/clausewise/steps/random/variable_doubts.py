"""Doubts about the distribution of one random input."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...clause.doubts import Suspicion
from ...clause.trace import phrase
from ...engine.model import Scope
from ...engine.notes import suspect
from ...errors import InputError
from ...expression import tree
from ...units.dimension import LENGTH, NUMBER
from ..formula import FormulaStep
from ..sampling.variable import Variable
from ..sizes import odd_size

TAIL_TO_ZERO = phrase(
    "the long tail of {name} points towards zero, so its worst values are too rare; give its "
    "magnitude a distribution of maxima, and put the sign in the formula"
)
_FEWEST_SAMPLES = 10
_LEAST_COV = 0.002
_LEAST_COV_OF_A_LENGTH = 0.00002  # a span of 100 m, known to 2 mm


def variable_doubts(
    name: str, variable: Variable, scatter: Sequence[str], scope: Scope
) -> Iterator[Suspicion]:
    """`scatter` names the nodes that its deviation comes from."""
    yield from odd_size(name, scope)
    mean, has_unit = scope.outcomes[name].magnitude, variable.unit.dimension != NUMBER
    if variable.family == "gumbel" and has_unit:
        yield suspect("sign", TAIL_TO_ZERO, where=mean < 0, about=[name], name=name)
    if has_unit and variable.figures.keys() & {"std", "cov"}:
        least = _LEAST_COV_OF_A_LENGTH if variable.unit.dimension == LENGTH else _LEAST_COV
        yield suspect(
            "implausible",
            "{name} varies by less than {share} % of its mean; check the unit of its deviation",
            where=variable.distribution().std < least * abs(mean),
            about=[name],
            name=name,
            share=100 * least,
        )
    if 0 < (count := _samples_behind(variable, scatter, scope)) < _FEWEST_SAMPLES:
        yield suspect(
            "few_samples",
            "the scatter of {name} comes from only {count} samples, and takes no account of "
            "their uncertainty; give a mean and a known cov instead, or use a predictive "
            "distribution",
            name=name,
            count=count,
        )
    if _misfits_its_samples(variable):
        yield suspect(
            "poor_fit",
            "the Anderson-Darling test rejects a {family} distribution for the samples of "
            "{name} at the 1 % level; compare the families in a fit step",
            family=variable.family,
            name=name,
        )


def _samples_behind(variable: Variable, scatter: Sequence[str], scope: Scope) -> int:
    """The number of test results that its scatter is fitted to, or 0."""
    if "samples" in variable.figures:
        return int(np.size(variable.given("samples")))
    entries = scope.model.entries
    for need in scope.model.leading_to(
        scatter, through=lambda n: entries[n].node.kind == "formula"
    ):
        node = entries[need].node
        lists = node.needs if node.kind == "fit" else ()
        if isinstance(node, FormulaStep):
            calls = (
                c
                for c in tree.walk(node.formula)
                if isinstance(c, tree.Call) and c.function == "std"
            )
            lists = [name for call in calls for name in tree.names(call)]
        if sizes := [
            np.size(m.magnitude) for n in lists if (m := scope.measure(n)) and np.ndim(m.magnitude)
        ]:
            return int(min(sizes))
    return 0


def _misfits_its_samples(variable: Variable) -> bool:
    """Bounds or a skew make another distribution than the one that the test knows."""
    from ...probability.fitting import CANDIDATES, fit, is_rejected

    samples, figures = variable.given("samples"), variable.figures.keys()
    if samples is None or variable.family not in CANDIDATES or figures & {"lower", "upper", "skew"}:
        return False
    try:
        return is_rejected(fit(samples, [variable.family])[0], np.size(samples))
    except InputError:  # Some of the samples lie outside the distribution.
        return True
