"""The keys that every file, input and step may have."""

from collections.abc import Iterable, Mapping
from typing import Any

from ..clause.composite import Attachment
from ..engine.doubts import read_accepted
from ..engine.model import UNREAD, Entry, Node
from ..engine.reading import Context, Table, as_text, as_texts
from ..errors import InputError, quoted
from ..results.doubts import NotCovered
from ..steps.attachments import AttachedInput
from ..steps.inputs import INPUT_KINDS

FILE_FORMAT = 2  # the newest

SETTINGS = ("format", "title", "structure", "national_annex", "decimal")
TOP_KEYS = (
    *SETTINGS,
    "generation",
    "note",
    "project",
    "accept",
    "not_covered",
    "inputs",
    "correlation",
    "steps",
)
INPUT_KEYS = ("note", "summary", "labels", "accept")
STEP_KEYS = ("unit", "heading", "claimed", "tolerance", *INPUT_KEYS)
GROUP_KEYS = ("checks", "with")


def top_table(document: Mapping[str, Any]) -> Table:
    """The top of a file, whose format this release can read."""
    top, found = Table(document, TOP_KEYS), document.get("format")
    if type(found) is int and found > FILE_FORMAT:
        raise InputError(
            f"the file has format {found}, newer than format {FILE_FORMAT}; upgrade clausewise"
        )
    if type(found) is not int or found < 1:
        what = "format is missing" if found is None else f"format is {quoted(found)}"
        top.problems.append(f"{what}; start the file with the line: format = {FILE_FORMAT}")
    return top


def read_input(name: str, given: Any, context: Context) -> Entry:
    """An input is a table of one of the kinds, or a bare value."""
    if isinstance(given, Attachment):
        return Entry(
            AttachedInput(given), is_step=False, may_be_read=True, is_hidden=not str(given.content)
        )
    items = given if isinstance(given, Mapping) else {"value": given}
    kind = next((kind for key, kind in INPUT_KINDS.items() if key in items), None)
    if kind is None:
        Table(items, dict.fromkeys(k for kind in INPUT_KINDS.values() for k in kind.keys)).finish()
        raise InputError(f"found {quoted(given)}; a table needs one of {', '.join(INPUT_KINDS)}")
    table = Table(items, (*kind.keys, *INPUT_KEYS))
    return entry_of(kind.read(name, table, context), table, is_step=False)


def entry_of(node: Node | None, table: Table, **fields: Any) -> Entry:
    """A node with the keys that any input or step may have, such as `note` and `accept`."""
    summary, accepted = table.read("summary", _read_flag), table.read("accept", read_accepted)
    entry = Entry(
        node or UNREAD,
        note=table.text("note"),
        summary=bool(summary),
        accepted=accepted or {},
        entry_labels=table.read("labels", read_labels) or (),
        **fields,
    )
    table.finish()
    return entry


def named_tables(items: object) -> Mapping[str, Any]:
    """A table of inputs, steps or arguments, by their names."""
    if not isinstance(items, Mapping):
        raise InputError(f"found {quoted(items)}; write a table, such as [inputs] or [steps.NAME]")
    return {str(name): item for name, item in items.items()}


def read_labels(given: Any) -> tuple[str, ...]:
    """The names of the entries of a sweep."""
    labels = (
        list(given) if isinstance(given, Iterable) and not isinstance(given, str | Mapping) else []
    )
    if not labels or any(isinstance(label, list | Mapping) for label in labels):
        raise InputError(f'found {quoted(given)}; write a list of names, like ["left", "right"]')
    return tuple(map(str, labels))


def _read_flag(given: object) -> bool:
    if not isinstance(given, bool):
        raise InputError(f"found {quoted(given)}; write true or false, with no quotes")
    return given


def read_not_covered(given: object, at: str) -> list[NotCovered]:
    """A list of subjects, or a table that gives each its cure."""
    if isinstance(given, Mapping):
        return [NotCovered(str(subject), as_text(cure), at) for subject, cure in given.items()]
    return [NotCovered(subject, "", at) for subject in as_texts(given)]
