"""The factors that each expression gives to an action. The search is that of the first edition."""

from collections.abc import Callable
from functools import partial
from typing import Any, Literal

import numpy as np
from attrs import evolve, frozen

from clausewise.clause import InputError, Structure, assume, note, require, warn

from ..en1990 import national
from ..en1990 import rules as first
from ..en1990.kinds import family
from ..en1990.rules import Factors, Rule, product

ConsequenceClass = first.AnyConsequenceClass
VerificationCase = Literal["VC1", "VC2", "VC3", "VC4"]

_ABSENT: Factors = {"absent": 0.0}


def consequence_factor(consequence_class: str, structure: Structure) -> float:
    """k_F. A bridge of class CC3 takes the greater of its two."""
    require_structure(structure)
    if structure == "building" and consequence_class in ("CC3a", "CC3b"):
        raise InputError(f"{consequence_class} is a class of bridges; for a building, give CC3")
    if structure != "building" and consequence_class == "CC3":
        assume("the bridge is of class CC3b; give CC3a otherwise")
        consequence_class = "CC3b"
    return national.factor(f"k_F.{consequence_class}", structure)


def require_structure(structure: Structure) -> None:
    """No factors of the other bridges are at hand."""
    require(
        structure in ("building", "road bridge"),
        "the factors of this edition are known here for buildings and road bridges only",
    )


@frozen(eq=False)
class Factoring(first.Factoring):
    """The factors of one verification case.

    VC2 borrows `set` A of the first edition, in which each permanent action is factored alone.
    """

    consequence_class: Any = "CC2"
    case: VerificationCase = "VC1"

    def combination_for(self, event: str) -> str:
        is_known = event == "accidental"
        return "EN 1990:2023 (8.15)" if is_known else "EN 1990 (6.12b), of the first generation"

    def unfavourable(self, kind: str, *, reduced: bool = False) -> Factors:
        if kind == "prestress":
            return self._given("gamma_P", self.gamma_P, "gamma_P")
        factors = {**self.k_F(), **self.upper()}
        if not reduced or kind != "permanent":
            return factors
        factors = {**self._given("xi", self.xi, "xi"), **factors}
        if np.all(product(factors) >= 1):
            return factors
        note("the reduced factor of permanent actions is raised to 1")
        return {"gamma_G_red": np.maximum(product(factors), 1.0)}

    def upper(self) -> Factors:
        return self._given("gamma_G", self.gamma_G, f"gamma_G.{self._column}")

    def favourable(self, kind: str) -> Factors:
        if kind == "permanent":
            return self._given("gamma_G_fav", self.gamma_G_inf, "gamma_G_fav")
        return self.unfavourable(kind) if kind == "prestress" else _ABSENT

    def leading(self, kind: str) -> Factors:
        key = f"gamma_Q.{self._column}.{family(kind)}"
        return {**self.k_F(), **self._given("gamma_Q", self.gamma_Q, key)}

    def k_F(self) -> Factors:
        """Nothing in VC3, which has no consequence factor."""
        if self.case == "VC3":
            return {}
        return {"k_F": consequence_factor(self.consequence_class, self.structure)}

    @property
    def _column(self) -> str:
        return "VC1" if self.case == "VC4" else self.case


def factoring(
    structure: Structure,
    case: VerificationCase = "VC1",
    consequence_class: ConsequenceClass = "CC2",
    **factors: Any,
) -> Factoring:
    """The arguments of a combination. A factor that is None comes from the national annex."""
    require_structure(structure)
    require(case != "VC3" or structure == "building", "VC3 is known here for buildings only")
    own: Any = "A" if case == "VC2" else "B"
    given = Factoring(structure, own, consequence_class=consequence_class, case=case, **factors)
    if given.gamma_G_inf is not None:
        require(
            given.gamma_G_inf <= product(given.upper()),
            "the factor of favourable permanent actions exceeds that of unfavourable ones",
        )
    if given.xi is not None:
        require(given.xi >= 0.85, "xi is below the recommended 0.85")
    if not (given.gamma_G is None and given.gamma_Q is None):
        warn(
            product(given.k_F()) != 1,
            "k_F also multiplies the given partial factors, so they must not allow for the class",
        )
    return given


def fundamental(given: Any) -> list[Rule]:
    """The rule of (8.12), or in VC4 those with factors on the effects."""
    if given.case == "VC4":
        return _on_effects(given)
    if given.case == "VC2":
        note("all that relieves has the factor 1; EN 1990:2023 VC2 credits a stabilising part more")
    return [Rule("(8.12)", given.unfavourable, given.favourable, given.leading, given.accompanying)]


def _on_effects(given: Factoring) -> list[Rule]:
    """VC4, with its factor on the whole effect, and without it for an effect that relieves."""
    assume("the effect is linear in the actions, so that its factor can stand on each")

    def rule(expression: str, on_effect: Callable[[], Factors]) -> Rule:
        def leading(kind: str) -> Factors:
            reduced = product(given.leading(kind)) / product(given.unfavourable("permanent"))
            return {**on_effect(), "gamma_Q_red": reduced}

        return Rule(
            expression,
            lambda _: on_effect(),
            lambda kind: _ABSENT if kind.startswith("settlement") else on_effect(),
            leading,
            lambda kind: {**leading(kind), **given.psi(0, kind)},
        )

    def gamma_E() -> Factors:
        own = given._given("gamma_E", given.gamma_G, "gamma_E")
        return {**given.k_F(), **own}

    return [rule("VC4(a)", gamma_E), rule("VC4(b)", dict)]


def fundamental_pair(given: Any) -> list[Rule]:
    """The two rules of (8.13)."""
    upper = Rule("(8.13)(a)", given.unfavourable, given.favourable, None, given.accompanying)
    return [upper, _reduced("(8.13)(b)", given)]


def fundamental_pair_without_variable(given: Any) -> list[Rule]:
    """The two rules of (8.14), the first of which has no variable action."""
    upper = Rule("(8.14)(a)", given.unfavourable, given.favourable, None, lambda _: _ABSENT)
    return [upper, _reduced("(8.14)(b)", given)]


def _reduced(expression: str, given: Factoring) -> Rule:
    reduced = partial(given.unfavourable, reduced=True)
    return Rule(expression, reduced, given.favourable, given.leading, given.accompanying)


FUNDAMENTAL = {
    "(8.12)": fundamental,
    "(8.13)": fundamental_pair,
    "(8.14)": fundamental_pair_without_variable,
}


def prescribed(given: Any) -> list[Rule]:
    """The rules that the national annex chooses for VC1, and else (8.12)."""
    chosen = given.word("combination", *FUNDAMENTAL) if given.case == "VC1" else "(8.12)"
    if chosen == "(8.12)" and given.xi is not None:
        note("xi has no part in (8.12)")
    return FUNDAMENTAL[chosen](given)


def _renumbered(unchanged: Callable[[Any], list[Rule]], number: str) -> Callable[[Any], list[Rule]]:
    return lambda given: [evolve(rule, expression=number) for rule in unchanged(given)]


accidental = _renumbered(first.accidental, "(8.15)")
characteristic = _renumbered(first.characteristic, "(8.29)")
frequent = _renumbered(first.frequent, "(8.30)")
quasi_permanent = _renumbered(first.quasi_permanent, "(8.31)")
