"""The last pass over a report: names inside groups, and links to steps that it leaves out."""

import re
from collections.abc import Iterable, Mapping, Set

from attrs import evolve

from ..expression import boxes
from ..expression.boxes import Box, Letters, Words, row
from ..language import Language, translations
from ..results.result import Result
from . import document as d
from .words import name_of

_IN_A_SYMBOL = "in a symbol: "
# How a bridge describes its sections: `girder; zone 1: girder − loss_1 (girders 2)`.
_IN_A_DESCRIPTION = re.compile(r"(?<=; )zone(?= \d+: )|(?<= − )loss(?=_\d)|(?<= \()girders(?= \d)")


def _names_in_groups(result: Result, _: Language) -> dict[str, str | d.Math]:
    """`deck/V_n` with its symbol set, and `deck/bending` translated if a set has named it."""
    found: dict[str, str | d.Math] = {}
    for name in (*result.inputs, *result.steps):
        group, slash, own = name.rpartition("/")
        if not slash:
            continue
        if _is_named_by_a_set(name, result) and isinstance(name_of(own), str):
            own = _translated(own, _)
        shown = name_of(own)
        found[name] = (
            f"{group}/{own}"
            if isinstance(shown, str)
            else d.Math(row(Words(f"{group}/"), shown.box))
        )
    return found


def _is_named_by_a_set(name: str, result: Result) -> bool:
    """A member, and a step in a file of checks, has its name from the user."""
    step = result.steps.get(name)
    if "/" not in name or (step and step.kind == "checks"):
        return False
    while "/" in name:
        name = name.rpartition("/")[0]
        if (group := result.steps.get(name)) and group.kind == "checks":
            return not group.formula.endswith(".toml")
    return False


def _words_in_symbols(result: Result, _: Language) -> dict[str, str]:
    """The translations of subscripts such as that of `y_kerb`, but for the user's own names."""
    own = " ".join(n for n in (*result.inputs, *result.steps) if not _is_named_by_a_set(n, result))
    users = set(re.split("[ _/]", own))
    return {
        word: text
        for key, text in translations(_.code).items()
        if (word := key.removeprefix(_IN_A_SYMBOL)) != key and word not in users
    }


def _reworded(box: Box, words: Mapping[str, str]) -> Box:
    def reworded(leaf: Box) -> Box:
        if not isinstance(leaf, Letters):
            return leaf
        return evolve(leaf, text=",".join(words.get(word, word) for word in leaf.text.split(",")))

    return boxes.map_leaves(box, reworded)


def _translated(name: str, _: Language) -> str:
    if (whole := _.word(spaced := name.replace("_", " "))) != spaced:
        return whole
    return "_".join(_.word(word) if word[3:] else word for word in name.split("_"))


def finished(
    blocks: Iterable[d.Block], result: Result, anchors: Set[str], _: Language
) -> list[d.Block]:
    names, words = _names_in_groups(result, _), _words_in_symbols(result, _)

    def label(one: str | d.Math) -> str | d.Math:
        shown = names.get(one, one) if isinstance(one, str) else one
        if isinstance(shown, str):
            return _IN_A_DESCRIPTION.sub(lambda found: _.word(found[0]), shown)
        return d.Math(_reworded(shown.box, words)) if words else shown

    def inline(one: d.Inline) -> d.Inline:
        if isinstance(one, d.Link):
            shown = label(one.label)
            return d.Link(shown, one.anchor) if one.anchor in anchors else shown
        return label(one) if isinstance(one, str | d.Math) else one

    def inlines(content: d.Inlines) -> d.Inlines:
        return [inline(one) for one in content]

    def block(one: d.Block) -> d.Block:
        match one:
            case d.Heading() | d.Paragraph() | d.Banner():
                return evolve(one, content=inlines(one.content))
            case d.Equation(sides) if words:
                return evolve(one, sides=tuple(_reworded(side, words) for side in sides))
            case d.Bullets(items):
                return d.Bullets([inlines(item) for item in items])
            case d.Table(header, rows):
                cells = [[inlines(cell) for cell in own] for own in rows]
                return evolve(one, header=[inlines(cell) for cell in header], rows=cells)
        return one

    return [block(one) for one in blocks]
