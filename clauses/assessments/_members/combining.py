"""The step `combinations`: the load cases of the table as the combinations of EN 1990."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import combinations
from typing import Any, Literal, NamedTuple

from attrs import evolve

from clausewise.clause import (
    OF_THE_CALCULATION,
    SECONDARY,
    Action,
    Attached,
    Factor,
    InputError,
    PartialFactor,
    Share,
    Structure,
    Text,
    assume,
    attach,
    clause,
    note,
    phrase,
    tabulate,
)

from ...en1990.alternatives import Branch, Compatible, Factored, Tree, branches, either, replaced
from ...en1990.governing import Expression
from ...en1990.kinds import load_group, nature
from ...en1990.rules import AnyConsequenceClass, Factoring
from ...en1990.standard import EN_1990
from .._expressions import expressions, for_strength
from .families import Families, lay_out
from .frame import ACTIONS, Frame
from .load_cases import DESIGN, SERVICE, LoadCase
from .patterns import listed
from .places import Places

Fundamental = Literal["national", "(6.10)", "(6.10a/b)", "(8.12)", "(8.13)", "(8.14)"]
_EVENTS = ("accidental", "seismic")


class Loading(NamedTuple):
    """Combinations of one `kind`, such as the design ones, and the forces that they combine."""

    kind: str
    places: Places
    families: Families


class Loadings(NamedTuple):
    """The frame with each kind of combination, as the search takes them."""

    frame: Frame
    each: Sequence[Loading]

    def __str__(self) -> str:
        return ", ".join(dict.fromkeys(loading.kind for loading in self.each))


@clause(
    EN_1990,
    "6.4.3",
    phrase("Combinations of the load cases"),
    basis=SECONDARY,
    symbol="expression",
    costly=True,
)
def combine(
    frame: Attached[Frame],
    structure: Structure = OF_THE_CALCULATION,
    combination: Fundamental = "national",
    consequence_class: AnyConsequenceClass = "CC2",
    gamma_G: PartialFactor | None = None,
    gamma_G_inf: Factor | None = None,
    gamma_Q: PartialFactor | None = None,
    xi: Share | None = None,
) -> Text:
    """EN 1990 6.4.3.

    frame: the table of forces
    combination: the expression for strength
    """
    _typed = {"gamma_G": gamma_G, "gamma_G_inf": gamma_G_inf, "gamma_Q": gamma_Q, "xi": xi}
    _given = for_strength(structure, consequence_class, **_typed)
    return _combined(frame, expressions().fundamental[combination], _given)


def _combined(frame: Frame, fundamental: Expression, factoring: Factoring) -> str:
    typed = (factoring.gamma_G, factoring.gamma_G_inf, factoring.gamma_Q, factoring.xi)
    if any(getattr(factor, "ndim", 0) for factor in typed):
        raise InputError("a factor of the actions is a list or random; give one value")
    own: list[Loading] = []
    if places := frame.places.get(ACTIONS):
        actions = _Actions(frame.cases, places)
        kinds = {case.kind for case in frame.cases.values()}
        situations = [
            (fundamental, ""),
            *((e, kind) for kind, e in expressions().events.items() if kind in kinds),
        ]
        own.append(actions.loading(DESIGN, situations, factoring))
        if situations[1:]:
            note("accidental and seismic combinations take the material factors of the others")
        for kind, expression in zip(
            SERVICE * frame.in_service, expressions().in_service, strict=False
        ):
            own.append(actions.loading(kind, [(expression, "")], Factoring(factoring.structure)))
        _tell_of_actions(frame.cases)
    elif any(factor is not None for factor in typed) or factoring.consequence_class != "CC2":
        raise InputError(
            "the forces are combined already, so no factor applies to them; leave out "
            "consequence_class, gamma_G, gamma_G_inf, gamma_Q and xi"
        )
    as_given = lay_out([Branch("", (), Factored("", 1.0))], {"": 0})
    given = [
        Loading(kind, each, as_given) for kind, each in frame.places.items() if kind != ACTIONS
    ]
    attach(Loadings(frame, [*own, *given]))
    _tabulate(frame.cases, own)
    used = (branch.expression for loading in own for branch in loading.families.branches)
    return ", ".join(dict.fromkeys(used)) or phrase("as in the table")


class _Actions:
    """The parts of one action are one `Action` to EN 1990, and so are the rows of an envelope."""

    def __init__(self, cases: Mapping[str, LoadCase], places: Places) -> None:
        self.places = places
        self.parts: dict[str, list[LoadCase]] = {}
        for case in cases.values():
            if case.part_of in cases and cases[case.part_of].part_of != case.part_of:
                raise InputError(f"{case.name}: part_of names a load case; give a name of its own")
            if case.is_action:
                self.parts.setdefault(case.part_of or case.name, []).append(case)
        self.exclusions = {(a.name, b) for a in cases.values() for b in a.excludes}
        self.exclusions |= {(b, a) for a, b in self.exclusions}
        self.slots: dict[str, list[str]] = {}
        for number, slot in enumerate(places.slots):
            self.slots.setdefault(slot.case, []).append(str(number))

    def loading(
        self, kind: str, situations: Sequence[tuple[Expression, str]], factoring: Factoring
    ) -> Loading:
        found = [
            evolve(branch, tree=replaced(branch.tree, self._tree_of))
            for expression, event in situations
            for branch in branches(expression, list(self._of_situation(event)), factoring)
        ]
        columns = {str(number): number for number in range(len(self.places.slots))}
        return Loading(kind, self.places, lay_out(found, columns))

    def _of_situation(self, event: str) -> Iterator[Action]:
        names = [
            n
            for n, own in self.parts.items()
            if own[0].kind in (event, "") or own[0].kind not in _EVENTS
        ]
        for name in names:
            first, *others = self.parts[name]
            if any(other.kind != first.kind for other in others):
                raise InputError(f"the parts of {name} are of different kinds; give them one")
            excludes = [other for other in names if other != name and self._exclude(name, other)]
            # A group may have the name of a load case.
            group = f"group {first.group}" if first.group else ""
            yield Action(first.kind, 1.0, name=name, group=group, excludes=excludes)

    def _exclude(self, one: str, other: str) -> bool:
        pairs = {(a.name, b.name) for a in self.parts[one] for b in self.parts[other]}
        if pairs & self.exclusions and not pairs <= self.exclusions:
            raise InputError(
                f"{one} and {other} exclude each other only in some of their parts; let all parts "
                "do so, or none"
            )
        return pairs <= self.exclusions

    def _tree_of(self, action: Factored) -> Tree:
        parts = self.parts[action.name]
        trees = [either(Factored(s, action.factor) for s in self.slots[p.name]) for p in parts]
        conflicts = [
            frozenset(
                n for n, other in enumerate(parts) if (part.name, other.name) in self.exclusions
            )
            for part in parts
        ]
        return (compatible := Compatible(trees, conflicts)).some_of(compatible.acting)


def _tell_of_actions(cases: Mapping[str, LoadCase]) -> None:
    assume("the analysis is linear, so that the forces of the load cases add up")
    variable = [
        case
        for case in cases.values()
        if case.is_action and nature(case.kind) == "variable" and not load_group(case.kind)
    ]
    separate = [
        case.name
        for a, b in combinations(variable, 2)
        if a.kind == b.kind and a.name not in b.excludes and b.name not in a.excludes
        if (a.group or a.part_of or a) != (b.group or b.part_of or b)
        for case in (a, b)
    ]
    if separate:
        assume(
            "{names} are separate actions, so only one of them leads; if they are patterns of one "
            "load, give them the same part_of",
            names=listed(list(dict.fromkeys(separate))),
        )
    if names := [case.name for case in cases.values() if case.kind == "prestress"]:
        assume(
            "for a section with tendons, {names} holds only the secondary forces of prestress",
            names=listed(names),
        )
    if any(case.says and case.kind == "snow" for case in cases.values()):
        assume("the snow lies below 1000 m, outside the Nordic countries; give its kind otherwise")


def _tabulate(cases: Mapping[str, LoadCase], own: Sequence[Loading]) -> None:
    shown = [case for case in cases.values() if not case.is_an_extreme]

    def factors(case: LoadCase, loading: Loading) -> str:
        columns = [n for n, slot in enumerate(loading.places.slots) if slot.case == case.name]
        found = set(loading.families.factors[:, columns].round(6).flat) - {0}
        return " / ".join(f"{factor:g}" for factor in sorted(found, reverse=True))

    def never_with(case: LoadCase) -> str:
        others = (other.name for other in shown if case.name in other.excludes)
        return listed(list(dict.fromkeys([*case.excludes, *others])) if case.is_action else [])

    columns: dict[str, list[Any]] = {
        phrase("load case"): [case.name for case in shown],
        phrase("kind"): [case.kind for case in shown],
        phrase("in the workbook"): [case.says for case in shown],
        phrase("belongs to"): [case.group or case.part_of for case in shown],
        phrase("never with"): [never_with(case) for case in shown],
        **{loading.kind: [factors(case, loading) for case in shown] for loading in own},
    }
    if shown:
        tabulate(
            "The load cases, and the factors that each can take",
            {heading: cells for heading, cells in columns.items() if any(cells)},
            verbatim=[heading for heading in columns if heading != "kind"],
        )
