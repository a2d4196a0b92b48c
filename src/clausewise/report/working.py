"""Lines of working as equations: in symbols, with the numbers put in, and the result."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import groupby

import numpy as np
from attrs import evolve

from ..clause.trace import Figure, Line
from ..clause.working import magnitudes
from ..expression import boxes, tree
from ..expression.boxes import Box, Digits, Operator, UnitText, Words, listed, row
from ..expression.evaluate import branch_taken, evaluate
from ..expression.greek import LETTERS
from ..expression.parse import parse
from ..expression.typeset import Set, number, symbol, typeset
from ..language import Language
from ..units.measure import Magnitude
from ..units.naming import base_unit
from ..units.printing import DIGITS, significant, utilisation_text
from ..units.unit import read_unit
from .document import Block, Equation, Inline, Link, Math, Paragraph
from .words import name_of, prose, rounded

_MOST_LISTED = 12
_MOST_DIGITS = 17
_NOISE = 13  # digits, from which on only a verdict is worth more
_EQUALS = Operator("=")


def working(
    lines: Sequence[Line],
    _: Language,
    *,
    is_check: bool = False,
    earlier: Mapping[Line, Link] | None = None,
) -> Iterator[Block]:
    """In a group, `earlier` has the lines that other steps derive; only their values stand."""
    held = [line for line in lines if not line.symbol and line.result.value]
    shown = list(_without_repeats([line for line in lines if line.symbol or not line.result.value]))
    computed = {line.result for line in lines if line.formula or earlier is not None}
    if earlier is not None:  # In a group, an operand is mostly the result of another step.
        computed |= {figure for line in lines for figure in line.operands.values()}

    def source(line: Line) -> Link | bool:
        """The step that derived it; or whether it is a bare value, which needs no line."""
        if earlier is None or line is shown[-1] or not line.symbol:
            return False
        if not (line.formula or line.from_table):
            return not line.reference
        return earlier.get(evolve(line, reference=""), False)

    blocks: list[list[Block]] = []
    for origin, run in groupby(shown, source):
        if origin:
            blocks.append([_values(list(run), origin, _)])
        else:
            blocks += [list(_line(one, _, is_check and one is shown[-1], computed)) for one in run]
    for own, following in zip(blocks, [*blocks[1:], []], strict=False):
        # Lines that take their branch for one reason state it once.
        yield from own[:1] if own[1:] == following[1:] else own
    if held and not is_check:
        limits: list[Inline] = [_("Range of validity, met:"), " "]
        for formula in dict.fromkeys(line.formula for line in held):
            limits += [Math(localised(typeset(parse(formula)), _)), "; "]
        yield Paragraph(limits[:-1], "small")


def _values(lines: Sequence[Line], origin: Link | bool, _: Language) -> Paragraph:
    content: list[Inline] = []
    for line in lines:
        value = _.figure(rounded(line.result))
        content += ["; ", Math(_name(line.symbol, _)), f"\u00a0=\u00a0{value}"]
    if isinstance(origin, Link):
        content += [f" ({_('derived in')} ", origin, ")"]
    return Paragraph(content[1:], "values")


def _without_repeats(lines: Sequence[Line]) -> Iterator[Line]:
    """A clause that is called twice repeats lines; and a run of lines needs its reference once."""
    latest: dict[str, Line] = {}
    reference = ""
    for line in lines:
        bare = evolve(line, reference="")
        if latest.get(line.symbol) != bare or line is lines[-1]:
            latest[line.symbol] = bare
            yield evolve(line, reference="") if line.reference == reference else line
            reference = line.reference


def _line(line: Line, _: Language, is_verdict: bool, computed: set[Figure]) -> Iterator[Block]:
    def printed(figure: Figure, digits: int) -> Figure:
        return rounded(figure, digits) if figure in computed else figure

    result = _value(printed(line.result, DIGITS), DIGITS, _).box
    if is_verdict and isinstance(line.result.value, float):
        limit = Operator("≤" if line.result.value <= 1 else ">")
        result = row(number(utilisation_text(line.result.value)).box, limit, Digits("1"))
    if not line.formula:
        yield _equation([_name(line.symbol, _), row(_EQUALS, result)], _, line.reference)
        keys = [
            _.figure(f) if n[0] == "_" else f"{_key(n, _)} = {_.figure(f)}"
            for n, f in line.operands.items()
        ]
        if line.from_table and keys:
            yield Paragraph(
                prose(_("read from the table for {keys}", keys="; ".join(keys))), "small"
            )
        return
    formula, reasons = parse(line.formula), list[tree.Node]()
    digits = DIGITS
    complete = set(tree.names(formula)) <= set(line.operands)
    if complete:
        formula, reasons = branch_taken(formula, magnitudes(line))
        digits = _digits_that_reproduce(line, [formula, *reasons], is_verdict, printed)

    def operand(name: str, reduced: bool) -> Set:
        given = printed(line.operands[name], digits)
        if isinstance(given.value, tuple) and (not reduced or given.value[_MOST_LISTED:]):
            return Set(symbol(name))
        return _value(evolve(given, unit="") if line.empirical else given, digits, _)

    in_symbols = typeset(formula)
    in_numbers = typeset(formula, operand) if complete else in_symbols
    if not line.symbol:
        yield Paragraph([_("This condition is not met:")], "small")
        yield _equation([in_symbols, row(Words(": "), in_numbers)], _, line.reference)
        return
    sides = [] if isinstance(formula, tree.Number) else [in_symbols]
    if in_numbers != in_symbols and not isinstance(formula, tree.Name):
        sides.append(in_numbers)
    base = read_unit(line.result.unit)
    if line.empirical and base.factor != 1 and isinstance(line.result.value, float):
        sides.append(_in_base_unit(line.result))
    sides += [result] * (line.result.value is not None)
    yield _equation(
        [symbol(line.symbol), *(row(_EQUALS, side) for side in sides)], _, line.reference
    )
    for reason in reasons:
        both = [Math(localised(typeset(reason, given), _)) for given in (None, operand)]
        yield Paragraph([_("since"), " ", both[0], ": ", both[1]], "small")
    if line.empirical:
        yield Paragraph([_("with numbers in N, mm and MPa")], "small")


def _key(name: str, _: Language) -> str:
    return name if isinstance(name_of(name), Math) else _.word(name.replace("_", " "))


def _name(name: str, _: Language) -> Box:
    """A result that is named by a word, such as a decision, is translated."""
    return (
        Words(_.word(name))
        if name.isalpha()
        and isinstance(symbol(name), boxes.Letters)
        and len(name) > 3
        and name not in LETTERS
        and (_.code == "en" or _.word(name) != name)
        else symbol(name)
    )


def _in_base_unit(result: Figure) -> Box:
    unit = read_unit(result.unit)
    assert isinstance(result.value, float)
    return number(significant(result.value * unit.factor), base_unit(unit.dimension).text).box


def _equation(sides: Sequence[Box], _: Language, tag: str) -> Equation:
    return Equation(tuple(localised(side, _) for side in sides), prose(_.reference(tag)))


def _value(figure: Figure, digits: int, _: Language) -> Set:
    if isinstance(figure.value, float):
        return number(significant(figure.value, digits), figure.unit)
    if not isinstance(figure.value, tuple):
        return Set(Words(_.figure(figure)))
    entries = [
        _value(Figure(entry, figure.unit), digits, _).box for entry in figure.value[:_MOST_LISTED]
    ]
    return Set(
        listed(entries + [Words("…")] * (len(figure.value) > _MOST_LISTED), ";"), tree.EITHER
    )


def _digits_that_reproduce(
    line: Line, nodes: Sequence[tree.Node], is_verdict: bool, shown: Callable[[Figure, int], Figure]
) -> int:
    """As few digits as give the printed result on a calculator, and the same verdict."""
    exact = [evaluate(node, magnitudes(line)) for node in nodes]
    for digits in range(DIGITS, _MOST_DIGITS):
        printed = _rounded({n: shown(f, digits) for n, f in line.operands.items()}, digits)
        found = [evaluate(node, printed) for node in nodes]
        comes_out = digits >= _NOISE or all(
            np.allclose(a, b, rtol=5e-5, atol=0, equal_nan=True)
            for a, b in zip(found, exact, strict=True)
        )
        if comes_out and (not is_verdict or np.all((found[0] <= 1) == (exact[0] <= 1))):
            return digits
    return _MOST_DIGITS


def _rounded(operands: Mapping[str, Figure], digits: int) -> dict[str, Magnitude]:
    def printed(value: float) -> float:
        return float(significant(value, digits)) if np.isfinite(value) else value

    return {
        name: np.vectorize(printed, otypes=[float])(np.array(given.value, dtype=float))
        * read_unit(given.unit).factor
        for name, given in operands.items()
    }


def localised(box: Box, _: Language) -> Box:
    """With the language's decimal mark and words."""

    def translated(one: Box) -> Box:
        match one:
            case Digits(text):
                return Digits(text.replace(".", _.decimal_mark))
            case Words(text):
                return Words(text.replace(text.strip(), _.word(text.strip())))
            case UnitText(text):
                return UnitText(_.unit_words(text))
        return boxes.map_children(one, translated)

    return box if _.code == "en" else translated(box)
