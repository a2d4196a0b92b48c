"""The tables and lists under a bridge's `with`, as inputs of its group."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from clausewise.clause import InputError, Plan, choose

from ...en1991_2.deck import SPECIAL_VEHICLES
from .layout import Description, ZoneOf
from .strength import corroded_section

RATING_STANDARD = "ČSN 73 6222"
_MOST_TABLES = 200
# A vehicle of such a name would take over the steps of another check.
_TAKEN = re.compile(r"LM[12]|(.*_)?(standard|adjusted|spans|piers|place|section_\d+)")
_VEHICLE = ("axle_spacings", "gauge", "vehicle_width")


def table_of(
    place: str, given: object, required: Sequence[str], optional: Sequence[str] = ()
) -> dict[str, Any]:
    """A table with these keys."""
    known = ", ".join([*required, *optional])
    if not isinstance(given, Mapping):
        raise InputError(f"{place}: write a table with the keys {known}")
    problems = [f"{key} is missing; add it" for key in required if key not in given]
    problems += [
        f"unknown key {key!r}; the keys are {known}"
        for key in given
        if key not in (*required, *optional)
    ]
    if problems:
        raise InputError(*problems).at(place)
    return dict(given)


def list_of(place: str, given: object) -> list[Any]:
    """One item stands for a list of one."""
    items = list(given) if isinstance(given, list | tuple) else [given] * (given is not None)
    if len(items) > _MOST_TABLES:
        raise InputError(f"{place}: there are {len(items)}; give at most {_MOST_TABLES}")
    return items


def is_list(plan: Plan, key: str) -> bool:
    """An array counts as one."""
    written = plan.written(key)
    value = written.get("value") if isinstance(written, Mapping) else written
    return isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1


def is_simple(plan: Plan) -> bool:
    """Whether the beam surely has one span."""
    spans = plan.written("spans")
    if isinstance(spans, str):
        return bool(re.fullmatch(r"[\d.,\s]+[a-z]+\s*", spans))  # as in "14 m", and no formula
    return isinstance(spans, list | tuple) and len(spans) == 1


class Layout(NamedTuple):
    """The different sections, by their names in the group."""

    sections: list[str]
    has_tendons: list[bool]
    in_use: list[int]  # all but those that only a zone's loss is taken from


class _Sections:
    """Gives each different section one number."""

    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.nodes: list[str] = []
        self.names: list[str] = []
        self.has_tendons: list[bool] = []

    def described(self, place: str, given: object) -> int:
        if not isinstance(given, str | Mapping):
            raise InputError(f'{place}: name an input of the form {{ shape = "T", ... }}')
        name = given.strip() if isinstance(given, str) else place
        if name not in self.names:
            node = self.plan.give(f"section_{len(self.nodes) + 1}", given)
            written = self.plan.written(node)
            self._add(node, name, not isinstance(written, Mapping) or bool(written.get("tendons")))
        return self.names.index(name)

    def corroded(self, sound: int, loss: str) -> int:
        node = f"section_{len(self.nodes) + 1}"
        self.plan.step(node, corroded_section, {"section": self.nodes[sound], "loss": loss})
        self._add(node, f"{self.names[sound]} − {loss}", self.has_tendons[sound])
        return len(self.nodes) - 1

    def _add(self, node: str, name: str, has_tendons: bool) -> None:
        self.nodes.append(node)
        self.names.append(name)
        self.has_tendons.append(has_tendons)


def read_sections(plan: Plan, *, has_girders: bool) -> Layout:
    """The keys `section` and `zones`."""
    sections, listed = _Sections(plan), list_of("section", plan.take("section"))
    if not listed or (len(listed) > 1 and not has_girders):
        raise InputError("section: give one" + ", or one for each girder" * has_girders)
    places = [f"section {number}" for number in range(1, len(listed) + 1)]
    own = [sections.described(*pair) for pair in zip(places, listed, strict=True)]
    zones, edges = [], []
    for number, given in enumerate(list_of("zones", plan.take("zones")), 1):
        place = f"zone {number}"
        keys = ("section", "loss", *["girders"] * has_girders)
        zone = table_of(place, given, ("from", "to"), keys)
        girders = _girders(place, zone.get("girders"))
        if "section" in zone:
            section = sections.described(place, zone["section"])
        elif "loss" in zone:
            section = _section_of(place, own, girders)
        else:
            raise InputError(f"{place}: give its section, or a loss of steel")
        if "loss" in zone:
            section = sections.corroded(section, plan.give(f"loss_{number}", zone["loss"]))
        zones.append(ZoneOf(section, girders))
        edges += [zone["from"], zone["to"]]
    plan.attach("description", Description(tuple(sections.names), tuple(own), tuple(zones)))
    if edges:
        plan.give("x_zones", _single_values("zones", edges))
    in_use = sorted({*own, *(zone.section for zone in zones)})
    return Layout(sections.nodes, sections.has_tendons, in_use)


def _single_values(place: str, values: list[Any]) -> list[Any]:
    if any(isinstance(value, list | tuple | Mapping) for value in values):
        raise InputError(f"{place}: give one distance for each of from and to")
    return values


def _girders(place: str, given: object) -> tuple[int, ...]:
    numbers = list_of(place, given)
    if any(type(number) is not int or number < 1 for number in numbers) or given == []:
        raise InputError(f"{place}: girders: give their numbers, from 1 at the left, as in [1, 5]")
    return tuple(number - 1 for number in numbers)


def _section_of(place: str, own: Sequence[int], girders: Sequence[int]) -> int:
    found = {own[girder] for girder in girders if girder < len(own)} or set(own)
    if len(found) > 1:
        raise InputError(f"{place}: its girders differ in section; give each kind its own zone")
    return found.pop()


def read_footways(plan: Plan) -> bool:
    """Whether there are any."""
    tables = [
        table_of(f"footway {number}", given, ("from", "to"))
        for number, given in enumerate(list_of("footways", plan.take("footways")), 1)
    ]
    if tables:
        edges = [table[edge] for table in tables for edge in ("from", "to")]
        plan.give("y_footways", _single_values("footways", edges))
    return bool(tables)


def read_distribution(plan: Plan) -> str:
    """The word for it. The user's own lines become the inputs y_lines and shares."""
    given = plan.take("distribution") or "rigid cross-beams"
    if not isinstance(given, Mapping):
        return choose(given, ("rigid cross-beams", "lever rule"), "distribution")
    table = table_of("distribution", given, ("y", "shares"))
    y, rows = (list_of(f"distribution: {key}", table[key]) for key in ("y", "shares"))
    if not rows or any(not isinstance(row, list | tuple) or len(row) != len(y) for row in rows):
        raise InputError(
            "distribution: shares: give a list for each girder, with its share of a load at each y"
        )
    plan.give("y_lines", y)
    plan.give("shares", [share for row in rows for share in row])
    return "own lines"


class Model(NamedTuple):
    """A load model that is checked. `key` goes into the names of its steps."""

    kind: str  # LM1, LM2, special or own
    name: str
    key: str
    given: Mapping[str, str]


def read_traffic(plan: Plan) -> tuple[list[Model], bool]:
    """The load models, LM1 first, and whether the ratings are asked for."""
    models, is_rated = [], False
    for number, given in enumerate(list_of("traffic", plan.take("traffic")), 1):
        if isinstance(given, Mapping):
            models.append(_vehicle(plan, f"traffic {number}", given))
            continue
        given = RATING_STANDARD if str(given).upper().replace(" ", "") == "CSN736222" else given
        word = choose(given, ("LM1", "LM2", RATING_STANDARD, *SPECIAL_VEHICLES), "traffic")
        if word == RATING_STANDARD:
            is_rated = True
        elif word in SPECIAL_VEHICLES:
            models.append(_vehicle(plan, f"traffic {number}", {"name": word}))
        else:
            models.append(Model(word, word, word, {}))
    if not models and not is_rated:
        raise InputError(f'traffic: name at least one model, as in ["LM1", "{RATING_STANDARD}"]')
    for model in models:
        if sum(model.key == other.key for other in models) > 1:
            raise InputError(f"traffic: {model.name} stands twice; keep one, or rename it")
    return sorted(models, key=lambda model: model.kind != "LM1"), is_rated


def _vehicle(plan: Plan, place: str, given: Mapping[str, Any]) -> Model:
    name = given.get("name")
    if name in SPECIAL_VEHICLES:
        kind, key = "special", "SV_" + name.replace("/", "_")
        table = table_of(place, given, ("name",), ("dynamic_factor",))
    else:
        kind, key = "own", str(name)
        table = table_of(place, given, ("name", "axle_loads", "dynamic_factor"), _VEHICLE)
        if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]*", key) or _TAKEN.fullmatch(key):
            raise InputError(f"{place}: name: give a word of your own, of letters, digits and _")
    del table["name"]
    if isinstance(spacings := table.get("axle_spacings"), list | tuple) and not spacings:
        del table["axle_spacings"]
    names = {own: plan.give(f"{own}_{key}", value) for own, value in table.items()}
    return Model(kind, str(name), key, names)
