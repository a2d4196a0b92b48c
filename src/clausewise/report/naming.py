"""The last pass over a report: the names that sets give, and links to steps that it leaves out."""

import re
from collections.abc import Iterable, Set

from attrs import evolve

from ..expression import boxes
from ..expression.boxes import Box, Letters, Subscript, Words, row
from ..expression.greek import LETTERS
from ..expression.typeset import symbol
from ..language import Language, translations
from ..results.estimates import Chart
from ..results.result import Result
from . import document as d
from .plots import lettered
from .words import name_of, prose

_IN_A_SYMBOL = "in a symbol: "
# How a bridge describes its sections: `girder; zone 1: girder − loss_1 (girders 2)`.
_IN_A_DESCRIPTION = re.compile(r"(?<=; )zone(?= \d+: )|(?<= − )loss_\d+|(?<= \()girders(?= \d)")


def is_named_by_a_set(name: str, result: Result) -> bool:
    """A member, and a step in a file of checks, has its name from the user."""
    # A step is false unless it passes, so only `in` tells whether there is one.
    if name in result.steps and result.steps[name].kind == "checks":
        return False
    while "/" in name:
        name = name.rpartition("/")[0]
        if name in result.steps and result.steps[name].kind == "checks":
            return not result.steps[name].formula.endswith(".toml")
    return False


class _Names:
    """Sets and translates the names that the user has not chosen."""

    def __init__(self, result: Result, _: Language) -> None:
        self.result, self._, self.catalogue = result, _, translations(_.code)
        self.users: set[str] = set()
        for name in (*result.inputs, *result.steps):
            if not is_named_by_a_set(name, result):
                own, step = name.rpartition("/")[2], result.steps.get(name)
                self.users.add(own)
                if step is not None:
                    self.users.update(f"{own}.{part}" for part in step.parts)
                if step is not None and step.audit:
                    self.users.update(re.findall(r"\w+", step.audit.formula), [step.audit.symbol])
        self.symbols = {symbol(name) for name in self.users}

    def word(self, word: str) -> str:
        # Three letters may be an index of the standard, such as `sup` or `red`.
        plain = self._.word(word) if word[3:] and word not in LETTERS else word
        return self.catalogue.get(_IN_A_SYMBOL + word, plain)

    def spelt(self, name: str) -> str:
        """A name of several words. In English it stays as the JSON has it."""
        if not self.catalogue:
            return name
        words = name.split("_")
        for count in range(len(words), 1, -1):
            if found := self.catalogue.get(" ".join(words[:count])):
                break
        else:
            count, found = 1, self.word(words[0])
        return f"{found} {self.spelt('_'.join(words[count:]))}" if words[count:] else found

    def own(self, name: str) -> str | d.Math:
        """A name that a set gives. It may end in a symbol, as `fatigue_N_obs` does."""
        words = name.split("_")
        for start in range(max(len(words) - 1, 1)):
            if isinstance(shown := name_of("_".join(words[start:])), d.Math) and (
                not start or words[start].isalpha()
            ):
                before = [Words(f"{self.spelt('_'.join(words[:start]))} ")] * bool(start)
                return d.Math(row(*before, self.box(shown.box)))
        return self.catalogue.get(name) or self.spelt(name)

    def box(self, box: Box) -> Box:
        if box in self.symbols:
            return box
        match box:
            case Subscript(Letters() as base, Letters(text) as script):
                # The part of a step has the step's name in its subscript.
                words = re.split("[,_]", text.replace(f",{base.text}_", ","))
                return Subscript(
                    self.box(base), evolve(script, text=",".join(map(self.word, words)))
                )
            case Letters(text):
                return evolve(box, text=self.spelt(text) if "_" in text else self.word(text))
        return boxes.map_children(box, self.box)

    def path(self, name: str) -> str | d.Math:
        """`deck/V_n` with its symbol set, and `deck/bending` translated if a set has named it."""
        group, _, own = name.rpartition("/")
        if group not in self.result.steps and group not in self.result.inputs:
            return name
        # What stands under an input is a figure of a section.
        is_ours = group in self.result.inputs or is_named_by_a_set(name, self.result)
        outer, shown = self.path(group), self.own(own) if is_ours else name_of(own)
        if isinstance(outer, str) and isinstance(shown, str):
            return f"{outer}/{shown}"
        head = Words(f"{outer}/") if isinstance(outer, str) else row(outer.box, Words("/"))
        return d.Math(row(head, Words(shown) if isinstance(shown, str) else shown.box))

    def label(self, one: str | d.Math) -> str | d.Math:
        if isinstance(one, d.Math):
            return d.Math(self.box(one.box))
        shown = self.path(one)
        if isinstance(shown, str):
            return _IN_A_DESCRIPTION.sub(lambda found: self.spelt(found[0]), shown)
        return shown

    def chart(self, chart: Chart) -> Chart:
        def text(label: str) -> str:
            if label in self.users:
                return lettered([name_of(label)])
            return lettered(map(self.label, prose(self._.word(label).replace(" * ", " · "))))

        curves = tuple(evolve(curve, label=text(curve.label)) for curve in chart.curves)
        return evolve(
            chart, curves=curves, x_label=text(chart.x_label), y_label=text(chart.y_label)
        )


def finished(
    blocks: Iterable[d.Block], result: Result, anchors: Set[str], _: Language
) -> list[d.Block]:
    """The blocks with the sets' names in the language, and no link to a missing heading."""
    names = _Names(result, _)

    def inline(one: d.Inline) -> d.Inline:
        if isinstance(one, d.Link):
            shown = names.label(one.label)
            return d.Link(shown, one.anchor) if one.anchor in anchors else shown
        return names.label(one) if isinstance(one, str | d.Math) else one

    def inlines(content: d.Inlines) -> d.Inlines:
        return [inline(one) for one in content]

    def block(one: d.Block) -> d.Block:
        match one:
            case d.Heading():
                return evolve(one, content=inlines(one.content), aside=inlines(one.aside))
            case d.Paragraph() | d.Banner():
                return evolve(one, content=inlines(one.content))
            case d.Equation(sides, tag):
                return d.Equation(tuple(map(names.box, sides)), inlines(tag))
            case d.Bullets(items):
                return d.Bullets([inlines(item) for item in items])
            case d.Table(header, rows):
                cells = [[inlines(cell) for cell in own] for own in rows]
                return evolve(one, header=[inlines(cell) for cell in header], rows=cells)
            case d.Picture(Chart() as chart):
                return d.Picture(names.chart(chart))
        return one

    return [block(one) for one in blocks]
