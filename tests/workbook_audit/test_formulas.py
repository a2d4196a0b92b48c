"""Our values of formulas, against those that ironcalc has stored, and what cannot be evaluated."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from clausewise.workbooks.book import Book, Written
from clausewise.workbooks.calculation import Recalculation
from clausewise.workbooks.values import CellError
from support.layouts import Workbook, sheet_of

DATA = "1 | 10 | a\n2 | 20 | b\n3 | '30 | c\n5 | 50 | b"
FORMULAS = """
-2^2; 2^3^2; 2^-1; -A2^2+1; 1-2^2; 50%*A2; 1+2&3; 1<2=TRUE; +A1--A2; B3+1; Z9+1; Z9&"x"; TRUE+1; "a"="A"; "a">5; Z9=0; Z9=""
(-8)^(1/3); COUNT("3",TRUE,B3); IF(1.1-1-0.1>0,1,2); INT(4.35*100)
0.1+0.2=0.3; ROUND(2.5,0); ROUND(-2.5,0); ROUND(1234,-2); ROUNDUP(0.11,1); ROUNDDOWN(-1.99,1); INT(-1.5); TRUNC(-1.57,1)
MOD(-7,3); CEILING(23,5); FLOOR(23,5); MROUND(23,5); EVEN(3); ODD(-2); QUOTIENT(7,2); SIGN(-3); ABS(-2); FACT(5); POWER(2,0.5)
SQRT(2); EXP(1); LN(2); LOG(8,2); LOG(100); LOG10(5); SIN(1)+COS(1)+TAN(1); ATAN2(1,2); DEGREES(PI()); RADIANS(30); ACOS(0.3)
SUM(A1:B4); SUM(A:A); SUM(1:1); AVERAGE(B1:B4); MIN(A1:A4,0.5); MAX(Y1:Y3); COUNT(A1:C4); COUNTA(A1:C4); PRODUCT(A1:A4); MEDIAN(A1:A4)
STDEV.S(A1:A4); VAR.P(A1:A4); SUMSQ(A1:A4); LARGE(A1:A4,2); SMALL(A1:A4,2); SUMPRODUCT(A1:A2,B1:B2); SUBTOTAL(9,A1:A4)
SUMIF(C1:C4,"b",A1:A4); SUMIF(A1:A4,">1"); COUNTIF(C1:C4,"<>b"); SUMIFS(B1:B4,C1:C4,"b",A1:A4,">2"); MAXIFS(A1:A4,C1:C4,"?")
VLOOKUP(4,A1:C4,3); VLOOKUP(2,A1:C4,2,FALSE); HLOOKUP(1,A1:B4,2,FALSE); LOOKUP(2.5,A1:A4,C1:C4); MATCH("C",C1:C4,0); MATCH(4,A1:A4)
INDEX(A1:C4,2,3); INDEX(A1:A4,4); SUM(OFFSET(A1,1,0,2,1)); INDIRECT("B"&A2); XLOOKUP("c",C1:C4,A1:A4); ROW(A3)+COLUMN(C1); ROWS(A1:B4)
IF(A1>5,1/0,2); IF(FALSE,1); IFERROR(1/0,7); IFNA(MATCH(9,A1:A4,0),8); AND(A1:A4); OR(A1>1,A2>1); NOT(A1); XOR(TRUE,TRUE); CHOOSE(2,"x","y")
IFS(A1>1,1,A2>1,2); SWITCH(C2,"a",1,"b",2,3); ISNUMBER(B3); ISBLANK(Z9); ISTEXT(C1); ISERROR(SQRT(-1))
LEFT("C30/37",3); MID("C30/37",2,2)+0; RIGHT("abc"); LEN(C1&A4); FIND("/","C30/37"); SUBSTITUTE("a-b","-","+"); CONCAT(C1:C2); TEXT(1.256,"0.00")
NORM.S.DIST(-3.8,TRUE); NORM.S.INV(0.05); NORM.INV(0.95,10,2); T.INV(0.95,5); GAMMA(2.5); SLOPE(B1:B2,A1:A2); Other!A1*span; SUM(Other!A1:A2)
"""


def test_formulas_give_what_another_engine_has_stored(tmp_path):
    book = sheet_of(DATA)
    formulas = [own.strip() for line in FORMULAS.strip().splitlines() for own in line.split(";")]
    book.cells |= {f"S!E{row}": f"={own}" for row, own in enumerate(formulas, 6)}
    book.cells |= {"Other!A1": 4.0, "Other!A2": 5.0}
    book.names["span"] = "Other!$A$2"
    steps = [step for step in book.audit(tmp_path).steps.values() if step.formula]
    off = [
        (s.formula, s.value, s.audit.recomputed, s.reason)
        for s in steps
        if s.audit.slip == "stale" or s.reason
    ]
    assert (len(steps), off) == (len(formulas), [])


def recalculated(*formulas, values=(), spans=None):
    book = Book(["S"], {(0, row, 0): value for row, value in enumerate(values)})
    book.formulas = {
        (0, row, 1): Written(own, (0, row, 1), spans) for row, own in enumerate(formulas)
    }
    book.ends = [(len(values) + len(formulas), 1)]
    return Recalculation(book)


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        ("ROUND(2.675,2)", 2.68),
        ("SUMPRODUCT((A1:A3>1)*A1:A3)", 5),
        ("A1:A3*2", 2),
        ("LOOKUP(2,1/(A1:A3<>2),A1:A3)", 3),  # as in LibreOffice; it passes over errors
        ("SUM(INDEX({1,2;3,4},2,))", 7),
        ("SUM(A1:INDEX(A1:A3,2))", 3),
        ("INDEX(MMULT({1,2;3,4},MINVERSE({1,2;3,4})),2,2)", 1),
        ("FORECAST(2.5,A1:A3,{2;4;6})", 1.25),
        ('"1,5"*2', 3),
    ],
)
def test_values_that_are_known_by_hand(formula, value):
    assert recalculated(formula, values=(1.0, 2.0, 3.0)).values[0, 0, 1] == pytest.approx(value)


ARITHMETIC = st.recursive(
    st.sampled_from(["2", "3", "0.5", "A1"]),
    lambda inner: st.one_of(
        st.tuples(inner, st.sampled_from("+-*/"), inner).map("".join),
        inner.map("({})^2".format),
        inner.map("-({})".format),
        inner.map("ABS({})".format),
    ),
    max_leaves=8,
)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(ARITHMETIC)
def test_precedence_is_that_of_another_engine(formula):
    ours = recalculated(formula, values=(7.0,)).values[0, 0, 1]
    theirs = Workbook({"S!A1": 7.0, "S!B1": f"={formula}"}).values()["S!B1"]
    assert (ours.code if isinstance(ours, CellError) else ours) == pytest.approx(theirs)


@settings(derandomize=True, max_examples=150, deadline=None)
@given(st.lists(st.sampled_from([*["A1", "A:A", "2", "(", ")", ",", ";", "+", "-", "^", "%", "&", ":", "!", "{", "}", "[", "]", "'", '"', "#REF!", "IF(", "SUM(", "INDEX(", "ROUND("], " "]), max_size=9))  # fmt: skip
def test_no_text_of_a_formula_is_a_crash(pieces):
    found = recalculated("".join(pieces), values=(1.0,))
    assert ((0, 0, 1) in found.values) != ((0, 0, 1) in found.obstacles)


@pytest.mark.parametrize(
    ("formula", "reason"),
    [
        ("=MyMacro(A1)", "MYMACRO, which is a macro"),
        ("=[1]Loads!A1", "no link is followed"),
        ("=B1+1", "circular"),
        ("=nothing*2", "does not define"),
        ("=" + "(" * 70 + "1" + ")" * 70, "beyond the limits"),
        ("=" + "+".join("1" * 400), "beyond the limits"),
    ],
)
def test_a_cell_that_is_not_checked_says_why_and_feeds_the_next(formula, reason, tmp_path):
    book = sheet_of("2 | =1 | =B1*3")
    book.cells["S!B1"], book.values = formula, lambda: {"S!B1": 5, "S!C1": 15}
    first, second = book.audit(tmp_path).steps.values()
    assert (first.audit.status, second.audit.status, second.value) == (
        "not_checked",
        "recomputed",
        15,
    )
    assert reason in first.reason


@pytest.mark.parametrize(
    ("formula", "stored"),
    [
        ("0^0", 1.0),  # LibreOffice
        ("POWER(0,0)", CellError("#NUM!")),  # ironcalc
        ("INDEX(A2:A3,,1)", 2.0),  # ironcalc shows the first cell
        ("MAX(INDEX((A1:A3<3)*A1:A3,0))", CellError()),  # LibreOffice
    ],
)
def test_what_programs_differ_in_is_not_called_out_of_date(formula, stored):
    book = recalculated(formula, values=(1.0, 2.0, 3.0)).book
    book.values[0, 0, 1] = stored
    assert Recalculation(book).stale == {}
    book.values[0, 0, 1] = 17.0
    assert list(Recalculation(book).stale) == [(0, 0, 1)]


def test_a_look_up_in_its_own_table_is_no_circle():
    found = recalculated("VLOOKUP(2,A1:B2,2,FALSE)+1", "A2*5", values=(1.0, 2.0))
    assert (found.obstacles, found.values[0, 0, 1]) == ({}, 11)


def test_a_long_chain_needs_no_recursion():
    assert recalculated(*(f"B{row + 2}+1" for row in range(3000))).values[0, 0, 1] == 3000


def test_an_error_from_a_decimal_comma_in_a_text_is_not_called_out_of_date():
    book = recalculated("A1*2", values=("12,5",)).book
    book.values[0, 0, 1] = CellError()
    found = Recalculation(book)
    assert (found.stale, found.obstacles[0, 0, 1].cause) == ({}, "regional")
