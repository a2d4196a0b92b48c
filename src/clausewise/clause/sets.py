"""A set of checks: a function that turns what `with` gives into ordinary steps."""

from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple, Protocol

from attrs import frozen

from ..frozen import FrozenMap
from ..units.measure import Magnitude
from .annex import Structure
from .composite import Attachment
from .definition import Clause
from .doubts import Code
from .generations import current
from .trace import Message, message


class Surroundings(Protocol):
    """What the file that runs a set tells it."""

    @property
    def structure(self) -> Structure: ...

    @property
    def generation(self) -> int: ...

    @property
    def decimal(self) -> str | None: ...

    def path(self, text: str) -> Path: ...

    def written(self, given: object) -> object: ...


class Results(Protocol):
    """The steps of a group once they are evaluated, by their names in it."""

    def value(self, name: str) -> Magnitude:
        """Of a step, an input or a part, in N, mm and s. NaN where it has none."""

    def is_random(self, name: str) -> bool:
        """Whether its value is only that at the means of random inputs."""

    def attached(self, name: str) -> Any:
        """The section of an input, or what a step has attached. None if it has no value."""


class Brief(NamedTuple):
    """A check that a search has made. A part is a word, or a number in N and mm with its unit."""

    name: str
    reference: str
    utilisation: float | None  # None for no verdict
    parts: Mapping[str, str | tuple[float, str]]
    reason: str = ""  # why it has no verdict


class Plan:
    """The inputs and steps of one group, as a set adds them.

    Each key of `given` is an input of the group, so a step takes it by its name.
    """

    def __init__(self, given: Mapping[str, Any], file: Surroundings) -> None:
        self.given, self._file = dict(given), file
        self._inputs: dict[str, Any] = {}
        self._steps: dict[str, dict[str, Any]] = {}
        self._gaps: dict[str, str] = {}
        self._possible_gaps: list[tuple[Callable[[Results], Magnitude], str, str]] = []
        self._parts: dict[str, Mapping[str, Any]] = {}
        self._briefs: dict[str, Sequence[Brief]] = {}
        self._repeats = False
        self._doubts: list[tuple[Callable[[Results], Magnitude], Code, Message]] = []
        self._hidden: set[str] = set()
        self._later: list[Callable[[Plan, Results], None]] = []

    @property
    def structure(self) -> Structure:
        """The type of structure that the file is for."""
        return self._file.structure

    @property
    def generation(self) -> int:
        """The generation of the standards that the file asks for."""
        return self._file.generation

    @property
    def decimal(self) -> str | None:
        """The decimal mark that the file declares."""
        return self._file.decimal

    def path(self, text: str) -> Path:
        """A path that the user has written, which is relative to the user's file."""
        return self._file.path(text)

    def written(self, key: str) -> Any:
        """What is given for a key; for the name of an input, what that is written as."""
        return self._file.written(self.given.get(key))

    def take(self, key: str, default: Any = None) -> Any:
        """Takes a value as it is written, such as a list of tables. It is then no input."""
        return self.given.pop(key, default)

    def give(self, name: str, value: Any) -> str:
        """Makes an input of a value from what was taken. Its names are those of the user's file."""
        self.given[name] = value
        return name

    def input(self, name: str, value: Any) -> str:
        """An input of the set's own, as a file would write it. What is given replaces it."""
        self._inputs[name] = value
        return name

    def attach(self, name: str, content: object) -> str:
        """An input for an `Attached` parameter. The result shows, and hashes, any text of it."""
        return self.input(name, Attachment(content))

    def add(self, name: str, /, parts: Mapping[str, Any] = FrozenMap(), **keys: Any) -> str:
        """A step of any kind, with the keys of a file.

        `parts` are fixed quantities or words that the result shows among those of the step, or
        of each check within it.
        """
        self._steps[name], self._parts[name] = keys, parts
        return name

    def step(
        self,
        name: str,
        clause: Clause[..., Any] | str,
        given: Mapping[str, Any] = FrozenMap(),
        /,
        **keys: Any,
    ) -> str:
        """A step of a clause. `given` is its `with`; other parameters are taken by their names.

        A clause gives way to its replacement in the file's generation. A reference never does.
        """
        if not isinstance(clause, str):
            clause = current(clause, self.generation)
        keys |= {"clause": clause, "with": dict(given)}
        return self.add(name, **keys)

    def group(
        self,
        name: str,
        checks: "str | CheckSet | Callable[[Plan], None]",
        given: Mapping[str, Any],
        /,
        **keys: Any,
    ) -> str:
        """A group within this one: a set or its name, or a function that plans its steps."""
        inner = CheckSet(name, checks, (), (*given,)) if callable(checks) else checks
        keys |= {"checks": inner, "with": dict(given)}
        return self.add(name, **keys)

    def hide(self, *names: str) -> None:
        """Leaves these steps and inputs out of the result. A check among them gives no verdict.

        It is for what only a search needs, such as a check at a trial value.
        """
        self._hidden.update(names)

    def not_covered(
        self, subject: str, cure: str = "", *, when: Callable[[Results], Magnitude] | None = None
    ) -> None:
        """What an engineer would expect and is not checked. Mark both texts with `phrase`.

        With `when` it is listed only if that holds for some entry. That may read what the group's
        checks rest on.
        """
        if when is None:
            self._gaps[subject] = cure
        else:
            self._possible_gaps.append((when, subject, cure))

    def doubt(
        self, condition: Callable[[Results], Magnitude], code: Code, text: str, /, **values: object
    ) -> None:
        """A probable slip that shows only across steps, if it holds for every entry of a sweep."""
        self._doubts.append((condition, code, message(text, **values)))

    def afterwards(self, planner: "Callable[[Plan, Results], None]") -> None:
        """Plans further steps once the file is evaluated, such as the working of a worst case.

        They can read the group's other steps. No step can read them, and searches, samples and
        inventories leave them out, so the group's verdict must not depend on them.
        """
        self._later.append(planner)

    def briefly(self, group: str, checks: Sequence[Brief]) -> None:
        """From `afterwards`: a group whose checks a search has made, at next to no cost.

        They are steps of the result and its JSON, but the terminal and reports leave them out.
        A planned group or step of the same name goes first.
        """
        self._briefs[group] = checks

    def only_repeats(self) -> None:
        """From `afterwards`: a search has said what these steps doubt and leave uncovered."""
        self._repeats = True


@frozen(eq=False)
class CheckSet:
    """What `checks = "NAME"` runs. `check_set` makes one."""

    name: str
    planner: Callable[[Plan], None]
    required: Sequence[str]
    optional: Sequence[str]
    data: Sequence[str] = ()

    def __str__(self) -> str:
        return self.name


def check_set(
    name: str,
    *,
    required: Sequence[str] = (),
    optional: Sequence[str] = (),
    data: Sequence[str] = (),
) -> Callable[[Callable[[Plan], None]], CheckSet]:
    """Make a function a set of checks, with these keys under `with`.

    It is found as clauses are. The function may raise `InputError`. The keys of `data` hold whole
    tables, in which a `Calculation` does not look for the values of its steps.
    """
    return lambda planner: CheckSet(name, planner, tuple(required), tuple(optional), tuple(data))
