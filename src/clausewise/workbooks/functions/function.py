"""What a function takes, and what the functions share."""

from collections.abc import Callable, Iterator
from typing import NamedTuple, Protocol

from ..book import Book
from ..syntax import Node
from ..values import Area, CellError, Matrix, Place, Value, to_number

MANY = 255


class Function(NamedTuple):
    """`takes` has a letter for each argument. The last `repeating` ones stand for all further.

    v: one value. r: a range or an array as a matrix, or else one value. m: always a matrix, whose
    formula is worked out as an array formula. Or it is "nodes": the function gets the `Context`
    and its arguments' trees, and evaluates what it needs.
    """

    compute: Callable[..., Value]
    least: int = 1
    most: int = 1
    takes: str = "v"
    repeating: int = 1

    def kind_of(self, number: int) -> str:
        beyond = number - len(self.takes)
        return self.takes[number if beyond < 0 else beyond % self.repeating - self.repeating]


class Context(Protocol):
    """The evaluator, as a function sees it."""

    book: Book
    at: Place
    in_array: bool

    def value(self, node: Node) -> Value: ...
    def single(self, node: Node) -> Value: ...
    def matrix(self, value: Value) -> Matrix: ...
    def reach(self, area: Area) -> Area: ...


def of_numbers(compute: Callable[..., Value], least: int = 1, most: int = 0) -> Function:
    """A function whose arguments are all turned into numbers."""
    return Function(lambda *given: compute(*map(to_number, given)), least, most or least)


def as_matrix(value: Value) -> Matrix:
    """A single value is a matrix of one entry. An error value is raised."""
    if type(value) is CellError:
        raise CellError(value.code)
    return value if type(value) is list else [[value]]


def entries(value: Value) -> Iterator[Value]:
    """Those of a matrix row by row, or the single value."""
    return (entry for row in value for entry in row) if type(value) is list else iter([value])


def numbers(*arguments: Value) -> list[float]:
    """Texts and empty cells in a range do not count, but a text that is typed in does."""
    found = []
    for argument in arguments:
        if type(argument) is not list:
            found.append(to_number(argument))
            continue
        for row in argument:
            for entry in row:
                if type(entry) is float:
                    found.append(entry)
                elif type(entry) is CellError:
                    raise CellError(entry.code)
    return found
