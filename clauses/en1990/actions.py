"""Which actions act together, and which never do."""

from collections.abc import Iterable, Sequence
from itertools import combinations

from attrs import evolve, frozen

from clausewise.clause import Action, InputError, assume, choose, note, warn

from .kinds import KINDS, RAIL, VARIABLE, family, load_group, nature
from .rules import Factoring
from .selection import Conflicts, connected_sets


@frozen(eq=False)
class Bundle:
    """Actions that are present or absent as one."""

    actions: tuple[Action, ...]
    direction: int = 1  # -1 for a seismic action reversed


@frozen(eq=False)
class Group:
    """Bundles that lead together, and that exclude other groups as a whole."""

    actions: tuple[Action, ...]
    bundles: Sequence[Bundle]
    conflicts: Conflicts  # among the bundles

    @property
    def name(self) -> str:
        return " + ".join(action.name for action in self.actions)

    @property
    def is_variable(self) -> bool:
        return nature(self.actions[0].kind) == "variable"


@frozen(eq=False)
class Arrangement:
    """The actions of a combination, sorted into what acts as one and what excludes what."""

    actions: Sequence[Action]
    permanent: Sequence[Bundle]
    groups: Sequence[Group]
    conflicts: Conflicts  # among the groups


def arrange(given: Sequence[Action], factoring: Factoring, event: str = "") -> Arrangement:
    """`event` is the one of "accidental" and "seismic" that the combination has a term for."""
    actions = _with_known_kinds(given, factoring, event)
    _warn_of_one_gamma_Q(actions, factoring)
    _check_groups(actions)
    exclusions = _exclusions(actions)
    permanent = _bundles(a for a in actions if nature(a.kind) == "permanent")
    if factoring.set == "A":
        permanent = [piece for bundle in permanent for piece in _for_equilibrium(bundle)]
    others = [a for a in actions if nature(a.kind) != "permanent"]
    groups = [_group(members, exclusions) for members in _leading_together(others)]
    place = {action: index for index, group in enumerate(groups) for action in group.actions}
    pairs = [(place[one], place[other]) for one, other in exclusions]
    conflicts = _conflicts(len(groups), [*pairs, *_alternatives(groups)])
    return Arrangement(actions, permanent, groups, conflicts)


def _with_known_kinds(actions: Sequence[Action], factoring: Factoring, event: str) -> list[Action]:
    known, problems, structure = [], list[str](), factoring.structure
    for action in actions:
        try:
            kind = choose(action.kind, KINDS, "kind of action")
        except InputError as error:
            problems += error.at(action.name).problems
            continue
        if nature(kind) == "variable" and kind not in VARIABLE[structure]:
            fitting = next(other for other, kinds in VARIABLE.items() if kind in kinds)
            problems.append(
                f"{action.name}: EN 1990 has no factors for {kind!r} on a {structure}; "
                f'set the structure, as in structure = "{fitting}", or take one of '
                f"{', '.join(VARIABLE[structure])}"
            )
        if kind in ("accidental", "seismic") and kind != event:
            problems.append(
                f"{action.name}: this combination has no {kind} action; "
                f"leave it out of the list, or use {factoring.combination_for(kind)}"
            )
        known.append(action if kind == action.kind else evolve(action, kind=kind))
    if problems:
        raise InputError(*problems)
    return known


def _warn_of_one_gamma_Q(actions: Sequence[Action], factoring: Factoring) -> None:
    # A file binds gamma_Q by name, and one derived for traffic is too low for wind.
    variable = [action for action in actions if nature(action.kind) == "variable"]
    others = [action.name for action in variable if family(action.kind) not in ("road", "rail")]
    warn(
        factoring.gamma_Q is not None and 0 < len(others) < len(variable),
        "the given gamma_Q replaces the factor of traffic, and also that of {names}",
        names=", ".join(others),
    )


def _for_equilibrium(bundle: Bundle) -> list[Bundle]:
    """One factor on the net weight would cancel the margin between the two sides."""
    if len(bundle.actions) == 1 or bundle.actions[0].kind != "permanent":
        return [bundle]
    note("in set A each permanent action takes its own factor, also within a group")
    return [Bundle((action,)) for action in bundle.actions]


def _check_groups(actions: Sequence[Action]) -> None:
    def sort(action: Action) -> str:
        return "variable" if nature(action.kind) == "variable" else action.kind

    firsts: dict[str, Action] = {}
    for action in actions:
        if action.group and sort(first := firsts.setdefault(action.group, action)) != sort(action):
            raise InputError(
                f"the group {action.group!r} holds {first.name} ({first.kind}) and {action.name} "
                f"({action.kind}), which are factored in different ways; give them separate groups"
            )


def _exclusions(actions: Sequence[Action]) -> list[tuple[Action, Action]]:
    pairs = []
    for action in actions:
        for name in action.excludes:
            named = [other for other in actions if name and name in (other.name, other.group)]
            if not named:
                note(
                    "{name} excludes {other}, which is not among these actions",
                    name=action.name,
                    other=name,
                )
            pairs += [(action, other) for other in named if other is not action]
    for one, other in pairs:
        if "permanent" in (nature(one.kind), nature(other.kind)):
            raise InputError(
                f"{one.name} cannot exclude {other.name}, because a permanent action is always "
                "there; combine each alternative in a step of its own"
            )
        if _bundle_key(one) == _bundle_key(other):
            raise InputError(
                f"{one.name} cannot exclude {other.name}, because the group {one.group!r} makes "
                "them act together; take them out of the group"
            )
    return pairs


def _bundle_key(action: Action) -> object:
    # Traffic is placed only where it is adverse, so each part of it can be absent alone.
    return action.group if action.group and not load_group(action.kind) else action


def _bundles(actions: Iterable[Action]) -> list[Bundle]:
    members: dict[object, list[Action]] = {}
    for action in actions:
        members.setdefault(_bundle_key(action), []).append(action)
    return [Bundle(tuple(together)) for together in members.values()]


def _leading_together(actions: Sequence[Action]) -> list[list[Action]]:
    firsts: dict[tuple[str, str], int] = {}
    links = [
        (firsts.setdefault(key, index), index)
        for index, action in enumerate(actions)
        for key in (("given", action.group), ("traffic", load_group(action.kind)))
        if key[1]
    ]
    everything = frozenset(range(len(actions)))
    sets = connected_sets(everything, _conflicts(len(actions), links))
    return [[actions[index] for index in sorted(members)] for members in sets]


def _group(actions: Sequence[Action], exclusions: Sequence[tuple[Action, Action]]) -> Group:
    bundles = _bundles(actions)
    if actions[0].kind == "seismic":
        note("a seismic action acts in either direction")
        either = [bundles[0], evolve(bundles[0], direction=-1)]
        return Group(tuple(actions), either, _conflicts(2, [(0, 1)]))
    place = {action: index for index, bundle in enumerate(bundles) for action in bundle.actions}

    def side(action: Action, opponent: Action) -> list[int]:
        if not action.group or action.group == opponent.group:
            return [place[action]]
        return [place[other] for other in actions if other.group == action.group]

    pairs = [
        (first, second)
        for one, other in exclusions
        if one in place and other in place
        for first in side(one, other)
        for second in side(other, one)
    ]
    if sum(load_group(action.kind) == RAIL for action in actions) > 1:
        note("the rail loads act together, unless they are given as excluding each other")
    return Group(tuple(actions), bundles, _conflicts(len(bundles), pairs))


def _alternatives(groups: Sequence[Group]) -> list[tuple[int, int]]:
    """The groups that exclude each other by their nature."""
    traffic = [i for i, g in enumerate(groups) if any(family(a.kind) == "road" for a in g.actions)]
    events = [i for i, group in enumerate(groups) if not group.is_variable]
    if traffic[1:]:
        assume(
            "groups of traffic loads act one at a time, so each needs its whole effect: {names}",
            names="; ".join(groups[index].name for index in traffic),
        )
    if events[1:]:
        note(
            "these actions occur one at a time, since they share no group: {names}",
            names="; ".join(groups[index].name for index in events),
        )
    return [*combinations(traffic, 2), *combinations(events, 2)]


def _conflicts(count: int, pairs: Iterable[tuple[int, int]]) -> Conflicts:
    found: list[set[int]] = [set() for _ in range(count)]
    for one, other in pairs:
        if one != other:
            found[one].add(other)
            found[other].add(one)
    return [frozenset(others) for others in found]
