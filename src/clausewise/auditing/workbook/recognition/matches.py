"""A clause with a source among the cells for each of its arguments."""

from collections.abc import Callable, Mapping
from typing import Any, Literal, TypeAlias

from attrs import evolve, frozen

from ....clause.parameters import Parameter
from ....clause.settings import Settings
from ....expression import tree
from ....frozen import FrozenMap
from ....units.measure import Magnitude, Measure
from ....units.unit import Unit
from ....workbooks.values import Place
from .running import ClauseValues, run
from .targets import Target

# label: it has the parameter's symbol. kin: a related symbol, or words that describe it.
# derived: it follows from another cell. guess: only the value can tell. typed: a number in
# a formula, or one in the cell of a part that the sheet could have worked out.
Basis: TypeAlias = Literal["label", "kin", "derived", "guess", "typed"]
ValueOf: TypeAlias = Callable[[Place], Magnitude]


@frozen(eq=False)
class Source:
    """Where an argument comes from."""

    cells: tuple[Place, ...]
    compute: Callable[..., Any]  # from the settings, the size and the cells' values
    basis: Basis
    text: str = "{}"  # with a field for each cell
    # Of its one cell, if that is the argument itself: its unit's size in N, mm and s.
    factor: float | None = None
    is_unit_stated: bool = True
    about: tuple[Parameter | None, ...] = ()  # what each cell is, if not the parameter itself
    is_assumed: bool = False  # it is derived by a usual rule, and the sheet may mean another

    @property
    def is_labelled(self) -> bool:
        """By its own symbol or a related one, or by that of the cell that it follows from."""
        return self.basis in ("label", "kin") or (self.basis == "derived" and not self.is_assumed)

    def value(self, value_of: ValueOf, settings: Settings, size: int) -> Any:
        return self.compute(settings, size, *map(value_of, self.cells))


def from_cell(place: Place, factor: float, unit: Unit, basis: Basis, is_stated: bool) -> Source:
    """`unit` has the dimension that the clause needs."""
    return Source(
        (place,),
        lambda _, __, value: Measure(value * factor, unit),
        basis,
        factor=factor,
        is_unit_stated=is_stated,
    )


def typed(value: Any) -> Source:
    """A measure or a choice."""
    return Source((), lambda _, __: value, "typed", "")


@frozen(eq=False)
class Match:
    """A proposal of what a cell computes, under one annex and structure."""

    target: Target
    arguments: Mapping[str, Source]
    settings: Settings
    given: Mapping[str, Source] = FrozenMap()  # the parts that the sheet takes as inputs
    scale: float = 1.0  # the size of the cell's unit, in N, mm and s

    @property
    def sources(self) -> dict[str, Source]:
        return {**self.arguments, **self.given}

    @property
    def cells(self) -> list[Place]:
        return list(dict.fromkeys(cell for s in self.sources.values() for cell in s.cells))

    def run(
        self, value_of: ValueOf, size: int, instead: Mapping[tree.Node, tree.Node] | None = None
    ) -> ClauseValues:
        settings = self.settings
        arguments = {n: s.value(value_of, settings, size) for n, s in self.arguments.items()}
        given = {n: s.value(value_of, settings, size).magnitude for n, s in self.given.items()}
        as_typed = [name for name, source in self.given.items() if source.basis == "typed"]
        return run(self.target, arguments, settings, size, given, instead, as_typed)

    def moved(self, others: Mapping[Place, Place]) -> "Match":
        """The same for another row of a table."""

        def moved(sources: Mapping[str, Source]) -> dict[str, Source]:
            return {
                n: evolve(s, cells=tuple(others[c] for c in s.cells)) for n, s in sources.items()
            }

        return evolve(self, arguments=moved(self.arguments), given=moved(self.given))
