"""The factors that each expression gives to an action in each of its roles."""

import math
from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, Literal, TypeAlias

from attrs import frozen

from clausewise.clause import Structure, has_national, note, require, warn

from . import national
from .kinds import family, nature

Set = Literal["A", "B", "C"]
ConsequenceClass = Literal["CC1", "CC2", "CC3"]
AnyConsequenceClass = Literal["CC1", "CC2", "CC3", "CC3a", "CC3b"]  # of either generation
LeadingValue = Literal["frequent", "quasi-permanent"]

Factors: TypeAlias = Mapping[str, Any]  # by symbol; an action is multiplied by all of them
Role: TypeAlias = Callable[[str], Factors]  # from the kind of action

_ABSENT: Factors = {"absent": 0.0}


def product(factors: Factors) -> Any:
    """The whole factor on an action."""
    return math.prod(factors.values())


@frozen
class Rule:
    """One expression. A role is asked only when it is needed, so the trace holds no idle value."""

    expression: str
    unfavourable: Role
    favourable: Role
    leading: Role | None  # None if no action leads
    accompanying: Role
    event: str = ""  # the kind of action that sets the design situation, if there is one


@frozen(eq=False)
class Factoring:
    """A combination's arguments. A factor that is None comes from the national annex."""

    structure: Structure
    set: Set = "B"
    consequence_class: ConsequenceClass = "CC2"
    gamma_G: Any = None
    gamma_G_inf: Any = None
    gamma_Q: Any = None
    gamma_P: Any = None
    xi: Any = None
    leading_value: LeadingValue = "frequent"

    def combination_for(self, event: str) -> str:
        """The reference of the combination that has an accidental, or a seismic, action."""
        return "EN 1990 (6.11b)" if event == "accidental" else "EN 1990 (6.12b)"

    def unfavourable(self, kind: str, *, reduced: bool = False) -> Factors:
        if kind == "prestress":
            return self._given("gamma_P", self.gamma_P, "gamma_P")
        if kind != "permanent":
            key = f"gamma_G_set{'_nonlinear' * (kind != 'settlement')}.{self.set}"
            if has_national(key, self.structure):
                return {**self._K_FI(), "gamma_G_set": national.factor(key, self.structure)}
            reduced = False
        factors = self._tabulated(reduced) or {
            **self._K_FI(),
            **(self._given("xi", self.xi, "xi") if reduced else {}),
            **self.upper(),
        }
        warn(product(factors) < 1, "an unfavourable permanent action has a factor below 1")
        return factors

    def upper(self) -> Factors:
        return self._given("gamma_G_sup", self.gamma_G, f"gamma_G_sup.{self.set}")

    def favourable(self, kind: str) -> Factors:
        if kind == "permanent":
            return self._given("gamma_G_inf", self.gamma_G_inf, f"gamma_G_inf.{self.set}")
        return self.unfavourable(kind) if kind == "prestress" else _ABSENT

    def leading(self, kind: str) -> Factors:
        own = (kind, self.set) == ("rail SW/2", "B")
        key = f"gamma_Q.{self.set}.{kind if own else family(kind)}"
        by_class = f"gamma_Q_by_class.{self.consequence_class}.{family(kind)}"
        if (
            self.set == "B"
            and self.gamma_Q is None
            and national.is_national(by_class, self.structure)
        ):
            return {"gamma_Q": national.factor(by_class, self.structure)}
        return {**self._K_FI(), **self._given("gamma_Q", self.gamma_Q, key)}

    def accompanying(self, kind: str) -> Factors:
        return {**self.leading(kind), **self.psi(0, kind)}

    def psi(self, index: int, kind: str) -> Factors:
        if nature(kind) != "variable":
            return {}
        key = f"psi_{index}.{kind}"
        if has_national(key, self.structure):
            return {f"psi_{index}": national.factor(key, self.structure)}
        if index == 1:
            note("{kind} has no frequent value, so it does not lead", kind=kind)
            return self.psi(2, kind)
        note("{kind} has no quasi-permanent value, so it is left out", kind=kind)
        return _ABSENT

    def word(self, key: str, *options: str) -> str:
        return national.word(key, self.structure, *options)

    def _given(self, symbol: str, given: Any, key: str) -> Factors:
        return {symbol: national.factor(key, self.structure) if given is None else given}

    def _K_FI(self) -> Factors:
        if self.consequence_class == "CC2":
            return {}
        return {"K_FI": national.factor(f"K_FI.{self.consequence_class}", self.structure)}

    def _tabulated(self, reduced: bool) -> Factors:
        """The rounded product, where an annex prints one for each class."""
        if self.set != "B" or self.gamma_G is not None or (reduced and self.xi is not None):
            return {}
        key = f"gamma_G_{'b' if reduced else 'a'}.{self.consequence_class}"
        if not national.is_national(key, self.structure):
            return {}
        return {"gamma_G_sup": national.factor(key, self.structure)}


def fundamental(given: Factoring) -> list[Rule]:
    """The rule of (6.10)."""
    _check(given)
    return [Rule("(6.10)", given.unfavourable, given.favourable, given.leading, given.accompanying)]


def fundamental_a(given: Factoring) -> list[Rule]:
    """The rule of (6.10a) alone."""
    _check_pair(given)
    note("the less favourable of (6.10a) and (6.10b) governs, so verify both")
    return [_rule_a(given)]


def fundamental_b(given: Factoring) -> list[Rule]:
    """The rule of (6.10b) alone."""
    _check_pair(given)
    note("the less favourable of (6.10a) and (6.10b) governs, so verify both")
    return [_rule_b(given)]


def fundamental_ab(given: Factoring) -> list[Rule]:
    """The rules of (6.10a) and (6.10b), of which the more adverse governs."""
    _check_pair(given)
    return [_rule_a(given), _rule_b(given)]


def prescribed(given: Factoring) -> list[Rule]:
    """The rules that the national annex chooses: (6.10), or in set B the pair."""
    if given.set == "B" and given.word("combination", "(6.10)", "(6.10a/b)") == "(6.10a/b)":
        return fundamental_ab(given)
    if given.xi is not None:
        note("xi has no part in (6.10)")
    return fundamental(given)


def accidental(given: Factoring) -> list[Rule]:
    """The rule of (6.11b), with the frequent or the quasi-permanent leading action."""
    leading = partial(given.psi, 1) if given.leading_value == "frequent" else None
    return [_unfactored("(6.11b)", leading, partial(given.psi, 2), "accidental")]


def seismic(given: Factoring) -> list[Rule]:
    """The rule of (6.12b)."""
    return [_unfactored("(6.12b)", None, partial(given.psi, 2), "seismic")]


def characteristic(given: Factoring) -> list[Rule]:
    """The rule of (6.14b)."""
    return [_unfactored("(6.14b)", lambda _: {}, partial(given.psi, 0))]


def frequent(given: Factoring) -> list[Rule]:
    """The rule of (6.15b)."""
    return [_unfactored("(6.15b)", partial(given.psi, 1), partial(given.psi, 2))]


def quasi_permanent(given: Factoring) -> list[Rule]:
    """The rule of (6.16b)."""
    return [_unfactored("(6.16b)", None, partial(given.psi, 2))]


def _unfactored(expression: str, leading: Role | None, accompanying: Role, event: str = "") -> Rule:
    def favourable(kind: str) -> Factors:
        return _ABSENT if kind.startswith("settlement") else {}

    return Rule(expression, lambda _: {}, favourable, leading, accompanying, event)


def _rule_a(given: Factoring) -> Rule:
    def accompanying(kind: str) -> Factors:
        if given.word("actions_in_6_10a", "all", "permanent") == "all":
            return given.accompanying(kind)
        note("the national annex has permanent actions alone in (6.10a)")
        return _ABSENT

    return Rule("(6.10a)", given.unfavourable, given.favourable, None, accompanying)


def _rule_b(given: Factoring) -> Rule:
    reduced = partial(given.unfavourable, reduced=True)
    return Rule("(6.10b)", reduced, given.favourable, given.leading, given.accompanying)


def _check(given: Factoring) -> None:
    if given.gamma_G_inf is not None:
        require(
            given.gamma_G_inf <= product(given.upper()),
            "the factor of favourable permanent actions exceeds that of unfavourable ones",
        )
    warn(
        given.consequence_class != "CC2" and not (given.gamma_G is None and given.gamma_Q is None),
        "K_FI also multiplies the given partial factors, so they must not allow for the class",
    )


def _check_pair(given: Factoring) -> None:
    require(given.set == "B", "(6.10a) and (6.10b) belong to set B; sets A and C use (6.10)")
    _check(given)
    if given.xi is not None:
        # A file binds xi by name, and the relative depth of a compression zone is a xi too.
        require(given.xi >= 0.85, "xi is below the recommended 0.85")
    if national.is_national("allows_6_10ab", given.structure):
        warn(
            given.word("allows_6_10ab", "yes", "no") == "no",
            "the national annex does not allow (6.10a) and (6.10b); use (6.10)",
        )
