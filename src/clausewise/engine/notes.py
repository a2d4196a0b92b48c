"""What a step can say about its value. Each text is a template, which a report translates."""

from collections.abc import Iterable

from ..clause.doubts import Code, Suspicion
from ..clause.running import Exclusion
from ..clause.trace import Note, message
from ..errors import NotChecked, OutOfScope
from ..units.measure import Magnitude, Measure
from .values import lacking


class RestsOnNothing(NotChecked):
    """An operand has no value, so the step has no working to show."""


class Contradicted(NotChecked):
    """The step has a number, but one that cannot be meant. Nothing may pass on it."""


def warning(text: str, /, **values: object) -> Note:
    """Something that the reader should weigh."""
    return Note("warning", message(text, **values))


def remark(text: str, /, **values: object) -> Note:
    """Something that explains the value."""
    return Note("note", message(text, **values))


def assumption(text: str, /, **values: object) -> Note:
    """Something that the value rests on, and that the step cannot check."""
    return Note("assumption", message(text, **values))


def not_checked(where: Magnitude, text: str, /, **values: object) -> Exclusion:
    """Entries that the step cannot decide."""
    return Exclusion(where, NotChecked, message(text, **values))


def contradicted(where: Magnitude, text: str, /, **values: object) -> Exclusion:
    """Entries that keep their number for the reader, though it cannot be meant."""
    return Exclusion(where, Contradicted, message(text, **values))


def out_of_scope(where: Magnitude, text: str, /, **values: object) -> Exclusion:
    """Entries outside the range of the step's method."""
    return Exclusion(where, OutOfScope, message(text, **values))


def suspect(
    code: Code,
    text: str,
    /,
    *,
    where: Magnitude = True,
    about: Iterable[str] = (),
    **values: object,
) -> Suspicion:
    """A probable slip. The text names the inputs and steps concerned, and the cure."""
    return Suspicion(code, message(text, **values), where, tuple(about))


def resting_on(name: str, measure: Measure | None, *, whole: bool = False) -> list[Exclusion]:
    """The exclusion of the entries for which `name` has no value; of all, if it is needed whole."""
    if measure and isinstance(number := measure.magnitude, float) and number == number:
        return []
    where = lacking(measure)
    if not where.any():
        return []
    reason = message("rests on {name}, which has no value", name=name)
    return [Exclusion(True if whole or where.all() else where, RestsOnNothing, reason)]
