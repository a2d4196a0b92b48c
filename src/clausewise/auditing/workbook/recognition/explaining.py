"""Why a cell differs from a clause, and whether that is sure enough to be called a slip."""

import math

import numpy as np
from attrs import evolve

from ....clause.trace import Message, message
from ....clause.working import signature_of
from ....results.findings import Slip
from ....units.printing import significant
from ....units.unit import ONE
from ....workbooks.syntax import Call, Node, Operation, Reference, number_of
from ....workbooks.values import Place
from ..slips.units import power_of_ten
from ..vocabulary import key_of, vocabulary
from .combinations import PERMANENT, letter_of
from .comparison import Comparison, Fit
from .explanations import Explanation
from .notation import conflicts, described
from .open_factors import another_choice
from .repairs import Repair
from .targets import is_required


def explain(found: Comparison, repair: Repair, parts: dict[str, Place]) -> Explanation | None:
    """None if the repair tells nothing."""
    explainer, cells = _Explainer(found, repair, parts), found.trial.cells
    said = explainer.explanation()
    if said and said.kind == "slip" and (readers := other_uses_of_a_factor(found)):
        chain = cells.chain(found.place)
        if any(cell in chain or cells.rests_on(cell, {found.place}) for cell in readers):
            return None  # It is applied before this cell, or after it.
        return explainer.unsure(said.text)
    if said and said.kind == "slip" and repair.cell != found.place:
        cell = found.trial.cells.named(repair.cell, found.place)
        said = said._replace(text=message("in {name}, {inner}", name=cell).around(said.text))
    return said


def other_uses_of_a_factor(found: Comparison) -> list[Place]:
    """The readers of a factor that the formula lacks, and that has only a related symbol."""
    cells, inner = found.trial.cells, set(found.variation.inner)
    kin = (source.cells[0] for source in found.match.arguments.values() if source.basis == "kin")
    factors = (cell for cell in kin if cells.label(cell).unit in (None, ONE))
    uses = (list(cells.graph.cells_reading(cell)) for cell in factors)
    return [cell for readers in uses if inner.isdisjoint(readers) for cell in readers]


class _Explainer:
    def __init__(self, found: Comparison, repair: Repair, parts: dict[str, Place]) -> None:
        # The repair may have shown what unit a cell without one is in.
        self.found = evolve(found, match=evolve(found.match, scale=repair.comparison.match.scale))
        self.repair, self.parts = repair, parts
        self.cells, self.match = found.trial.cells, found.match
        self.reference = found.match.target.clause.reference

    def slip(self, text: Message, slip: Slip = "formula") -> Explanation:
        return Explanation("slip", text, self.found, slip)

    def unsure(self, text: Message) -> Explanation:
        said = message("it equals {reference}, except that {inner}", reference=self.reference)
        return Explanation("unsure", said.around(text), self.found)

    def explanation(self) -> Explanation | None:
        repair, node = self.repair, self.repair.node
        if repair.kind == "argument":
            return None if self._only_drowns_a_term() else self._argument()
        if repair.kind in ("number", "factor"):
            return self._number()
        if repair.kind == "limit":
            said = self.unsure(message("the sheet has a further limit or case"))
            return said._replace(kind="meant")
        if repair.kind == "missing":
            if self._is_a_constant_that_it_reads():
                return None
            text = message("the factor {factor} was left out", factor=self._belonging())
        elif repair.kind == "swap":
            assert isinstance(node, Operation)
            first, second = self._spelt(node.left), self._spelt(node.right)
            text = message("{first} and {second} have changed places", first=first, second=second)
        elif repair.kind == "operator":
            own = node.function if isinstance(node, Call) else getattr(node, "operator", "")
            text = message(
                "{first} stands where the clause has {second}", first=own, second=repair.name
            )
        elif repair.kind == "angle":
            text = message("an angle in degrees is taken for one in radians")
        elif repair.number:
            text = message("a power or a root is missing, or is one too many")
        else:
            text = message("an exponent lacks its brackets")
        return self.slip(text) if self._is_understood() else self.unsure(text)

    def _is_understood(self) -> bool:
        """Whether it reads no cell of unknown meaning, which might make it right."""
        known = set(map(key_of, self.match.target.parts()))
        held = (c for c in self.found.variation.held if self.cells.label(c).key not in known)
        is_guessed = any(source.basis == "guess" for source in self.match.sources.values())
        return not is_guessed and all(self.cells.number(cell) in (None, 0, 1) for cell in held)

    def _is_a_constant_that_it_reads(self) -> bool:
        """A further factor of 1.5 may fit by chance, as it makes 1.35 of 0.9."""
        source = self.match.sources.get(self.repair.name)
        chain, varied = self.cells.chain(self.found.place), self.found.variation.varied
        return bool(
            source
            and all(c in chain and c not in varied and self.cells.is_typed(c) for c in source.cells)
        )

    def _only_drowns_a_term(self) -> bool:
        """Any small number does in the place of a force that is added."""
        repair = self.repair
        if repair.comparison.fit is Fit.FULL or repair.name not in self.parts:
            return False
        if not isinstance(repair.node, Reference):
            return False
        read = self.cells.label(repair.node.place(repair.cell)).unit or ONE
        return read is not ONE and self.cells.label(self.parts[repair.name]).unit in (None, ONE)

    def _spelt(self, node: Node) -> str:
        if isinstance(node, Reference):
            return self.cells.named(node.place(self.repair.cell), self.found.place)
        return significant(number_of(node) or 0.0)

    def _belonging(self) -> str:
        name = self.repair.name
        source = self.match.sources.get(name)
        if source and not source.factor:
            return name
        cell = source.cells[0] if source else self.parts[name]
        return f"{name} ({self.cells.book.name_from(cell, self.found.place)})"

    def _argument(self) -> Explanation:
        repair = self.repair
        text = message(
            "{first} stands where the clause has {second}",
            first=self._spelt(repair.node),
            second=self._belonging(),
        )
        if not isinstance(repair.node, Reference):
            source = self.match.sources.get(repair.name)
            right = source.cells[0] if source else self.parts[repair.name]
            is_sure = not self.cells.is_read(right) or self.cells.number(right) == number_of(
                repair.node
            )
        else:
            is_sure = self._is_another_quantity(repair.node.place(repair.cell))
        return self.slip(text, "argument") if is_sure else self.unsure(text)

    def _is_another_quantity(self, found: Place) -> bool:
        """And not the same one under a name that we do not know."""
        cells, name = self.cells, self.repair.name
        source = self.match.sources.get(name)
        right = source.cells[0] if source else self.parts[name]
        label, wanted = cells.label(found), cells.label(right)
        if cells.values.get(found) is None:
            return True
        if label.unit and wanted.unit and label.unit.dimension != wanted.unit.dimension:
            return True
        if found in self.match.cells:
            return True
        if label.unit and label.unit is not ONE and source and not source.is_unit_stated:
            return False
        if source is None and vocabulary().knows(label.key) and label.key != wanted.key:
            return True  # Another line of the working stands for this one.
        if right in cells.chain(found):  # It is worked out from the right one, on purpose.
            parameter = signature_of(self.match.target.clause).parameters.get(name)
            role = cells.role(found)
            is_other_level = parameter and role.level and conflicts(role, parameter.role)
            return bool(is_other_level or (len(label.key) == 1 and vocabulary().knows(label.key)))
        is_beside = (
            found[0] == right[0] and abs(found[1] - right[1]) + abs(found[2] - right[2]) == 1
        )
        is_known = vocabulary().knows(label.key) or bool(described(cells, found))
        is_labelled = bool(label.symbol or label.words)
        return is_known or (is_labelled and (is_beside or not cells.is_read(right)))

    def _number(self) -> Explanation | None:
        repair, right = self.repair, self.repair.number
        own = number_of(repair.node) if repair.kind == "number" else 1.0
        assert own is not None
        if repair.kind == "number" and _is_rounding(own, right):
            text = message("{first} is {second}, rounded", first=own, second=right)
            return Explanation("rounding", text, repair.comparison)
        power = math.log10(abs(own / right))
        if abs(power - round(power)) < 1e-3 and round(power):
            return self._power_of_ten()
        if repair.comparison.fit is not Fit.FULL and min(_digits(right), _digits(1 / right)) > 3:
            return None
        if chosen := another_choice(self.found, own if repair.kind == "number" else None):
            return chosen
        if repair.kind == "number":
            text = message("{first} stands where the clause has {second}", first=own, second=right)
        elif _digits(right) <= 3 or _digits(1 / right) <= 3:
            is_whole = _digits(right) <= _digits(1 / right)
            text = (
                message("a factor of {factor} is missing", factor=right)
                if is_whole
                else message("a division by {factor} is missing", factor=float(f"{1 / right:.4g}"))
            )
        else:
            text = message(
                "a term is {factor} times the clause's", factor=float(f"{1 / right:.4g}")
            )
        if self.match.target.takes_actions and repair.kind == "number" and own <= 1:
            return None  # It is the factor of an action that relieves, or of one that accompanies.
        if self.match.target.takes_actions and repair.kind == "factor":
            # A permanent action may relieve, and the whole may have the factor of its class.
            cell = repair.node.place(repair.cell) if isinstance(repair.node, Reference) else None
            if cell is None or letter_of(self.cells, cell) in ("", PERMANENT):
                return self.unsure(text)
        if _digits(right) > 3 and _digits(1 / right) > 3 and not self._is_understood():
            return None
        is_stated = all(source.is_unit_stated for source in self.match.sources.values())
        if abs(power) > (1.2 if is_stated else 0.5):
            return None  # The constant may make up for a unit that we have not understood.
        if any(p.options and is_required(p) for p in self.match.target.parameters()):
            # The constant may be one of a table, and a case between its rows may be meant.
            return self.unsure(text) if self.match.cells[2:] and self._is_understood() else None
        is_derived = any(s.is_assumed for s in self.match.sources.values())
        is_the_clauses = repair.kind == "number" and right in self.match.target.numbers() - {1, 2}
        is_sure = is_the_clauses or (self._is_understood() and not is_derived)
        return self.slip(text, "factor") if is_sure else self.unsure(text)

    def _power_of_ten(self) -> Explanation | None:
        unit, found = self.cells.label(self.found.place).unit, self.found
        if not all(source.is_unit_stated for source in self.match.sources.values()):
            return None
        with np.errstate(all="ignore"):
            powers = np.log10(np.abs(found.own / found.expected))[found.counts]
        if unit and np.ptp(powers) < 0.01 and abs(powers[0] - round(powers[0])) < 0.01:
            said = self.slip(power_of_ten(round(powers[0]), unit), "unit")
        elif self.repair.kind == "number":
            own, right = number_of(self.repair.node), self.repair.number
            text = message("{first} stands where the clause has {second}", first=own, second=right)
            said = self.slip(text, "factor")
        else:
            name = self._spelt(self.repair.node) if isinstance(self.repair.node, Reference) else "?"
            text = message(
                "{name} was taken in the wrong unit, times {factor}",
                name=name,
                factor=1 / self.repair.number,
            )
            said = self.slip(text, "unit")
        return said if self._is_understood() else self.unsure(said.text)


def _digits(number: float) -> int:
    return next(
        n for n in range(1, 7) if n == 6 or abs(float(f"{number:.{n}g}") / number - 1) < 2e-5
    )


def _is_rounding(own: float, right: float) -> bool:
    digits = _digits(own)
    is_cut = abs(own - right) < 10.0 ** (math.floor(math.log10(abs(right))) - digits + 1)
    return digits >= 2 and _digits(right) > digits and is_cut and abs(own / right - 1) < 0.02
