"""A formula's text to its tree, by openpyxl's tokenizer and the spreadsheet's own precedence."""

import math
import re

from attrs import frozen
from openpyxl.formula.tokenizer import Token, Tokenizer, TokenizerError

from .book import Book, Written
from .limits import MOST_BRACKETS, MOST_DEPTH, MOST_LETTERS
from .references import read_cells, read_table_part, without_origin
from .syntax import COMPARISONS, Call, Constant, Negative, Node, Operation, Reference, children
from .values import CannotEvaluate, CellError, Place

# All bind from the left, so 2^3^2 is 64. A sign binds more tightly still, so -2^2 is 4.
_BINDING = {**dict.fromkeys(COMPARISONS, 1), "&": 2, "+": 3, "-": 3, "*": 4, "/": 4, "^": 5}
_PREFIXES = re.compile(r"^(_XL\w+\.|COM\.MICROSOFT\.|LEGACY\.)+")
_ON_A_SHEET = re.compile(r"(?:'((?:[^']|'')+)'|([^'!]+))!(.+)", re.DOTALL)
_MOST_NODES = 20_000  # Names that use other names can multiply.
_MOST_NAMES = 8  # within each other
# They ask where a cell is, and not what it holds.
_OF_THE_PLACE = ("ROW", "COLUMN", "ROWS", "COLUMNS")


@frozen(eq=False)
class Shape:
    """What the formulas that were filled from one another have in common."""

    tree: Node | None
    references: tuple[Reference, ...] = ()  # those whose values it reads, from left to right
    functions: frozenset[str] = frozenset()
    obstacle: CannotEvaluate | None = None  # why there is no tree


def read_shapes(book: Book) -> dict[Place, Shape]:
    """Each different formula is parsed once, and equal trees get the very same shape."""
    by_written: dict[Written, Shape] = {}
    by_text: dict[tuple[int, str], Shape] = {}
    by_tree: dict[Node | None, Shape] = {}
    shapes = {}
    for place, written in book.formulas.items():
        if (shape := by_written.get(written)) is None:
            # `[@L]` means the table that it stands in.
            text = without_origin(written) if "[@" not in written.text else str(written)
            if (shape := by_text.get((place[0], text))) is None:
                shape = shape_of(written, book)
                shape = by_tree.setdefault(shape.tree, shape) if shape.tree else shape
            by_written[written] = by_text[place[0], text] = shape
        shapes[place] = shape
    return shapes


def shape_of(written: Written, book: Book) -> Shape:
    """The formula's tree with what it reads, or the obstacle to evaluating it."""
    try:
        return _surveyed(_Parser(written, book, 0).whole())
    except CannotEvaluate as obstacle:
        return Shape(None, obstacle=obstacle.with_traceback(None))


def _surveyed(tree: Node) -> Shape:
    references, functions, count = [], set(), 0
    waiting = [(tree, 0, True)]
    while waiting:
        node, depth, is_read = waiting.pop()
        count += 1
        if depth > MOST_DEPTH or count > _MOST_NODES:
            raise CannotEvaluate("too large")
        if isinstance(node, Reference) and is_read:
            references.append(node)
        elif isinstance(node, Call):
            functions.add(node.function)
        is_read = not (isinstance(node, Call) and node.function in _OF_THE_PLACE)
        waiting += [(child, depth + 1, is_read) for child in reversed(children(node))]
    return Shape(tree, tuple(references), frozenset(functions))


class _Parser:
    def __init__(self, written: Written, book: Book, names_deep: int) -> None:
        self.at, self.book, self.names_deep = written.origin, book, names_deep
        if len(written.text) > MOST_LETTERS:
            raise CannotEvaluate("too large")
        try:
            tokens = Tokenizer("=" + written.text.strip()).items
        except (TokenizerError, IndexError, AssertionError):
            raise CannotEvaluate("unreadable") from None
        self.tokens = [token for token in reversed(tokens) if token.type != Token.WSPACE]
        self.brackets = 0
        self.named: dict[str, Node] = {}

    def whole(self) -> Node:
        tree = self.expression()
        if self.tokens:
            raise CannotEvaluate("unreadable")
        return tree

    def next_is(self, kind: str, subtype: str = "") -> bool:
        return bool(self.tokens) and (self.tokens[-1].type, self.tokens[-1].subtype) == (
            kind,
            subtype,
        )

    def take(self, kind: str, subtype: str = "") -> bool:
        return self.next_is(kind, subtype) and bool(self.tokens.pop())

    def expression(self, least: int = 1) -> Node:
        left = self.signed()
        while self.next_is(Token.OP_IN) and _BINDING.get(self.tokens[-1].value, 0) >= least:
            operator = self.tokens.pop().value
            left = Operation(operator, left, self.expression(_BINDING[operator] + 1))
        return left

    def signed(self) -> Node:
        signs = 0
        while self.next_is(Token.OP_PRE):
            signs += self.tokens.pop().value == "-"
        node = self.operand()
        for _ in range(signs):
            node = Negative(node)
        while self.take(Token.OP_POST):
            node = Operation("/", node, Constant(100.0))
        return node

    def operand(self) -> Node:
        if not self.tokens:
            raise CannotEvaluate("unreadable")
        token = self.tokens.pop()
        if token.type == Token.OPERAND:
            return self.atom(token)
        if token.subtype != Token.OPEN:
            raise CannotEvaluate("unreadable")
        self.brackets += 1
        if self.brackets > MOST_BRACKETS:
            raise CannotEvaluate("too large")
        if token.type == Token.FUNC:
            node = self.call(token.value[:-1])
        else:
            node = self.array() if token.type == Token.ARRAY else self.expression()
        if not self.take(token.type, Token.CLOSE):
            raise CannotEvaluate("unreadable")
        self.brackets -= 1
        return node

    def call(self, name: str) -> Node:
        if "[" in name:
            raise CannotEvaluate("link")
        start, _, name = name.rpartition(":")  # as in A1:INDEX(A:A, 5)
        arguments: list[Node] = []
        while not self.next_is(Token.FUNC, Token.CLOSE) or arguments:
            is_left_out = self.next_is(Token.SEP, Token.ARG) or self.next_is(
                Token.FUNC, Token.CLOSE
            )
            arguments.append(Constant(None) if is_left_out else self.expression())
            if not self.take(Token.SEP, Token.ARG):
                break
        call = Call(_PREFIXES.sub("", name.upper()), tuple(arguments))
        return Operation(":", self.reference(start), call) if start else call

    def array(self) -> Node:
        rows: list[list[object]] = [[]]
        while True:
            match self.signed():
                case Constant(value):
                    rows[-1].append(value)
                case Negative(Constant(float() as value)):
                    rows[-1].append(-value)
                case _:
                    raise CannotEvaluate("unreadable")
            if self.take(Token.SEP, Token.ROW):
                rows.append([])
            elif not self.take(Token.SEP, Token.ARG):
                if len(set(map(len, rows))) > 1:
                    raise CannotEvaluate("unreadable")
                return Constant(rows)

    def atom(self, token: Token) -> Node:
        text = token.value
        if token.subtype == Token.TEXT:
            return Constant(text[1:-1].replace('""', '"'))
        if token.subtype == Token.NUMBER and not text[0].isalpha():
            if not math.isfinite(float(text)):
                raise CannotEvaluate("unreadable")
            return Constant(float(text))
        if text.upper() in ("TRUE", "FALSE"):
            return Constant(text.upper() == "TRUE")
        return Constant(CellError(text)) if token.subtype == Token.ERROR else self.reference(text)

    def reference(self, text: str) -> Node:
        if "#REF!" in text:
            return Constant(CellError("#REF!"))
        if found := re.fullmatch(r"([^\[\]!']*)\[(.*)\]", text, re.DOTALL):
            return self.table_part(found[1], found[2])
        sheet: int | None = self.at[0]
        if found := _ON_A_SHEET.fullmatch(text):
            name = (found[1] or found[2]).replace("''", "'")
            if "[" in name:
                raise CannotEvaluate("link")
            text = found[3].replace(text[: found.start(3)], "")  # as in Sheet!A1:Sheet!B2
            if (sheet := self.book.sheet_named(name)) is None:
                return self.across_sheets(name, text)
        assert sheet is not None
        if cells := read_cells(text, sheet, self.at):
            return cells
        if ":" in text:
            first, _, last = text.partition(":")
            return Operation(":", self.reference(first), self.reference(last))
        return self.name(text, sheet)

    def across_sheets(self, names: str, text: str) -> Node:
        """As in SUM(First:Last!B2)."""
        first, last = (self.book.sheet_named(name) for name in names.partition(":")[::2])
        if first is None or last is None or not read_cells(text, first, self.at):
            raise CannotEvaluate("unreadable")
        ranges = (read_cells(text, sheet, self.at) for sheet in range(first, last + 1))
        return Call("VSTACK", tuple(filter(None, ranges)))

    def table_part(self, name: str, part: str) -> Node:
        tables = self.book.tables
        around = (table for table in tables.values() if table.area.holds(self.at))
        if table := tables.get(name.casefold()) if name else next(around, None):
            return read_table_part(table, part)
        raise CannotEvaluate("unreadable")

    def name(self, text: str, sheet: int) -> Node:
        key, names = text.casefold(), self.book.names
        if key in self.book.tables:
            return self.table_part(key, "")
        if not (found := names.get((sheet, key)) or names.get((None, key))):
            if key.startswith("_xlpm."):
                raise CannotEvaluate("function", "LET, LAMBDA")
            raise CannotEvaluate("name", text)
        if self.names_deep >= _MOST_NAMES:
            raise CannotEvaluate("too large")
        if key not in self.named:
            written = found[1]._replace(origin=(self.at[0], *found[1].origin[1:]))
            inner = _Parser(written, self.book, self.names_deep + 1)
            inner.brackets, inner.named = self.brackets, self.named
            self.named[key] = inner.whole()
        return self.named[key]
