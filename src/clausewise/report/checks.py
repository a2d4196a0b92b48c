"""The table of checks on the first page."""

import math
import re
from collections.abc import Iterator, Mapping

from ..clause.trace import Figure, Line
from ..clause.working import magnitudes
from ..expression import tree
from ..expression.evaluate import evaluate
from ..expression.parse import parse
from ..language import Language
from ..results.group import in_groups
from ..results.result import Result, Step
from ..results.status import Status
from ..units.printing import DIGITS, index_text, utilisation_text
from ..units.unit import read_unit
from .document import Bar, Inlines, Link, Table
from .steps import KINDS
from .words import badge, entry_text, name_of, prose, rounded

_MOST_BRIEF = 16
_UNBROKEN = re.compile(r" = (\S*\d) ")  # a swept value and its unit
Side = tuple[str, Figure]


def is_unfinished(step: Step) -> bool:
    """Whether the step lacks a result that the verdict needs."""
    return not step.brief and step.status in (Status.OUT_OF_SCOPE, Status.NOT_CHECKED)


def checks_table(result: Result, anchors: Mapping[str, str], _: Language) -> Table | None:
    """The checks and the unfinished steps, or None if there are none."""
    checks = [step for step in in_groups(result) if step.is_check or is_unfinished(step)]
    for step in _brief_checks(result):
        kin = [n for n, other in enumerate(checks) if step.group in (other.group, other.name)]
        checks.insert(kin[-1] + 1 if kin else len(checks), step)
    # A group needs no row where one of its checks says the same.
    told = {(step.group, step.status, _measure(step, _)) for step in checks}
    told |= {(step.group, step.status, "") for step in checks}
    rows = [
        _row(step, result, anchors, _)
        for step in checks
        if (step.name, step.status, _measure(step, _)) not in told
    ]
    if not rows:
        return None
    header: list[Inlines] = [
        *([text] for text in (_("Check"), _("Place"), _("Clause"), name_of("E_d"), name_of("R_d"))),
        *([text] for text in (_("Utilisation"), "", _("Status"))),
    ]
    used = [n for n in range(len(header)) if any(any(row[n]) for row in rows)]
    return Table(
        [header[n] for n in used],
        [[row[n] for n in used] for row in rows],
        numeric=[place for place, n in enumerate(used) if n in (3, 4, 5)],
    )


def _brief_checks(result: Result) -> list[Step]:
    """Those of members that have no working: all if they are few, or the worst of each kind."""
    brief = [s for s in result.steps.values() if s.brief and s.is_check and s.kind != "checks"]
    if len(brief) <= _MOST_BRIEF:
        return brief
    brief.sort(key=lambda step: step.greatest_utilisation or 0)
    return list({step.reference: step for step in brief}.values())


def margin_text(margin: tuple[float, float], _: Language) -> str:
    """A reliability index beside its target."""
    beta, target = margin
    index, least = _.number(index_text(beta, target)), _.figure(Figure(target))
    return "\u00a0".join(["β", "=", index, "≥" if beta >= target else "<", least])


def _measure(step: Step, _: Language) -> str:
    if step.least_margin:
        return margin_text(step.least_margin, _)
    greatest = step.greatest_utilisation
    return "" if greatest is None else _.number(utilisation_text(greatest))


def _row(step: Step, result: Result, anchors: Mapping[str, str], _: Language) -> list[Inlines]:
    shown, share = badge(step.status, _), step.greatest_utilisation
    if step.least_margin:
        beta, target = step.least_margin
        share = max(target, 0) / beta if beta > 0 else Bar.FULL_SCALE
    sides = effect_and_resistance(step)
    clause = _clause(step, result, sides[1][1] if sides else None)
    return [
        [Link(name_of(step.name), anchors[step.name])],
        _place(step, result, _),
        prose(_.reference(clause.partition(" any")[0]).replace("EN ", "EN\u00a0")),
        *(_side_cells(sides, _) if sides else ([], [])),
        [_measure(step, _)],
        [] if share is None else [Bar(share, shown.tone)],
        [shown],
    ]


def effect_and_resistance(step: Step) -> tuple[Side, Side] | None:
    """The two values whose quotient is the utilisation. An interaction formula has none."""
    if not (utilisation := step.greatest_utilisation):
        return None
    for effect, resistance in _quotients(step):
        above, below = _size(effect[1]), _size(resistance[1])
        if above and below and math.isclose(above / below, utilisation, rel_tol=1e-9):
            return effect, resistance
    return None


def _quotients(step: Step) -> Iterator[tuple[Side, Side]]:
    for line in reversed(step.trace.lines):
        if "/" in line.formula and not (line.result.unit or line.empirical):
            yield from _quotients_in(line)
    for name, effect in step.parts.items():
        if name.endswith("_Ed") and (other := f"{name[:-3]}_Rd") in step.parts:
            yield (name, effect), (other, step.parts[other])


def _quotients_in(line: Line) -> Iterator[tuple[Side, Side]]:
    """Of an operand over another, or over a product such as `k * f_pk`."""
    formula = parse(line.formula)
    if not all(_size(line.operands.get(n, Figure(None))) is not None for n in tree.names(formula)):
        return
    for node in tree.walk(formula):
        if not (isinstance(node, tree.Binary) and node.operator == "/"):
            continue
        above, below = _without_abs(node.left), _without_abs(node.right)
        if not (isinstance(above, tree.Name) and (effect := line.operands.get(above.name))):
            continue
        if isinstance(below, tree.Name) and below.name in line.operands:
            yield (above.name, effect), (below.name, line.operands[below.name])
        elif isinstance(below, tree.Binary) and below.operator == "*":
            limit = float(evaluate(below, magnitudes(line))) / read_unit(effect.unit).factor
            yield (above.name, effect), ("", Figure(limit, effect.unit))


def _without_abs(node: tree.Node) -> tree.Node:
    return node.arguments[0] if isinstance(node, tree.Call) and node.function == "abs" else node


def _size(figure: Figure) -> float | None:
    value = figure.value
    return abs(value) * read_unit(figure.unit).factor if isinstance(value, float) else None


def _side_cells(sides: tuple[Side, Side], _: Language) -> list[Inlines]:
    """With the digits that tell the two apart."""

    def printed(digits: int) -> list[Figure]:
        return [rounded(figure, digits) for _name, figure in sides]

    digits = next((n for n in range(DIGITS - 1, 8) if len(set(map(_size, printed(n)))) > 1), DIGITS)
    return [[_.figure(figure)] for figure in printed(digits)]


def _place(step: Step, result: Result, _: Language) -> Inlines:
    entry, found = step.trace.entry, []
    is_a_slab = step.group in result.steps and result.steps[step.group].formula == "slab bridge"
    for key, label in (("girder", _("girder") + "\u00a0"), ("at", "x\u00a0=\u00a0")):
        if (part := step.parts.get(key)) and not (is_a_slab and key == "girder"):
            value = part.value[entry or 0] if isinstance(part.value, tuple) else part.value
            found.append(label + _.figure(Figure(value, part.unit)))
    if name := step.trace.entry_names.get(str(entry)):
        found.append(_UNBROKEN.sub("\u00a0=\u00a0\\1\u00a0", entry_text(name, _)))
    elif entry is not None:
        found.append(f"{_('Entry').lower()}\u00a0{entry + 1}")
    text = ", ".join(found)
    return prose(text) if re.search(r"\s=\s", text) else [text]  # a label is the user's own text


def _clause(step: Step, result: Result, resistance: Figure | None) -> str:
    """A search along a bridge is no clause, so it cites the step that works its resistance."""
    if resistance and step.trace.citations and step.trace.citations[0].edition == "procedure":
        for other in result.steps.values():
            if (
                other.group == step.group
                and other.reference
                and other.trace.citations[0].edition != "procedure"
                and math.isclose(
                    _size(Figure(other.value, other.unit)) or 0, _size(resistance) or 1
                )
            ):
                return other.reference
    return step.reference or KINDS.get(step.kind, "")
