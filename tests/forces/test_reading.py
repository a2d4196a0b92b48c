"""Tables of forces in the layouts of the analysis programs. The figures are invented."""

import numpy as np
import pandas as pd
import pytest

from clausewise import InputError, Q
from clausewise.clause import read_forces
from clausewise.tables.forces import blocks
from support.forces import RESULTS, read, result, rows_of, saf, workbook
from support.tables import by_openpyxl, saved

HEAD = "member,x [m],case,N [kN],My [kNm]\n"
ALL = {"N": -10, "Vy": 2, "Vz": 3.5, "T": 4, "My": 50, "Mz": 6}


@pytest.mark.parametrize(
    ("content", "row"),
    [
        (  # SCIA
            "1D internal forces\nLinear calculation\n\nName;dx;Case;N;V_{y};V_{z};M_{x};M_{y};M_{z}\n"
            ";[mm];;[kN];[kN];[kN];[kNm];[kNm];[kNm]\nB1;1500,0+;LC1;-10,00;2;3,50;4;50;6\n\nName;Combination key\nCO1/1;1.35*LC1\n",
            ("B1", "1.5 +", "LC1"),
        ),
        (
            "Dílec;dx [m];Zatěžovací stav;N [kN];Vy [kN];Vz [kN];Mx [kNm];My [kNm];Mz [kNm]\n"
            "B1;1,500;ZS1;−10;2;3,5;4;50;6\n".encode("utf-16"),
            ("B1", "1.5", "ZS1"),
        ),
        (
            "Jméno;dx [m];Stav;N [kN];Vy [kN];Vz [kN];Mx [kNm];My [kNm];Mz [kNm]\n"
            "Příčel;1,5;Sníh;-10;2;3,5;4;50;6\n".encode("cp1250"),
            ("Příčel", "1.5", "Sníh"),
        ),
        (  # RFEM
            "LF2 - Schnee\nStab;Knoten;Stelle;Kräfte [kN];;;Momente [kNcm];;;\n"
            "Nr.;Nr.;x [m];N;Vy / Vu;Vz / Vv;MT;My / Mu;Mz / Mv;Querschnitt\n"
            "7;1;1,5;-10;2;3,5;400;5000;600;1 - Rechteck\n",
            ("7", "1.5", "LF2"),
        ),
        (  # MIDAS
            "Elem\tLoad\tPart\tAxial (kN)\tShear-y (kN)\tShear-z (kN)\tTorsion (kN*m)\t"
            "Moment-y (kN*m)\tMoment-z (kN*m)\n12\tMV(max)\tI[781]\t-10\t2\t3.5\t4\t50\t6\n",
            ("12", "I[781]", "MV max"),
        ),
        (  # CSI, whose main moment is M3
            "TABLE:  Element Forces - Frames\nFrame,Station,OutputCase,CaseType,StepType,P,V2,V3,T,M2,M3,"
            "FrameElem,ElemStation\nText,m,Text,Text,Text,KN,KN,KN,KN-m,KN-m,KN-m,Text,m\n"
            "5,1.5,MOVE,LinMoving,Max M3,-10,3.5,2,4,6,50,5-1,0.5\n",
            ("5", "5-1 1.5", "MOVE Max M3"),
        ),
        (
            "Story,Beam,Unique Name,Output Case,Step Type,Station,P,V2,V3,T,M2,M3,Location\n"
            ",,,,,m,kN,kN,kN,kN-m,kN-m,kN-m,\nStory2,B4,61,Dead,,1.5,-10,3.5,2,4,6,50,\n",
            ("B4", "Story2 1.5", "Dead"),
        ),
        (  # SOFiSTiK
            "LC  beam  x[m]  N[kN]  VY[kN]  VZ[kN]  MT[kNm]  MY[kNm]  MZ[kNm]\n"
            "1  1001  1.500  -10.0  2.00  3.50  4.00  50.00  6.00\n",
            ("1001", "1.5", "1"),
        ),
        (  # Robot
            "Prut/Uzel/Stav;FX (kN);FY (kN);FZ (kN);MX (kNm);MY (kNm);MZ (kNm)\n"
            " 1/ 2/ 3 (C);-10,00;2,00;3,50;4,00;50,00>>;6,00\n".encode("utf-16"),
            ("1", "2", "3 (C) max My"),
        ),
        (
            "Element,Node,X,Y,Z,Fx[N],Fy[N],Fz[N],Mx[N.m],My[N.m],Mz[N.m]\n"
            "1,2,1.4,-5,0,-1e4,2000,3500,4000,5E4,6000\n",
            ("1", "2", "forces"),
        ),
    ],
)
def test_reads_the_layouts_of_the_programs(tmp_path, content, row):
    assert rows_of(read(tmp_path, content)) == [(*row, ALL)]


def test_says_what_it_took_for_what(tmp_path):
    content = "Rod;where;LC;Push;Bend [kipft];colour\nB1;2;G;3;1;red\n"
    columns = {"member": "Rod", "x": 2, "N": "Push", "M": "Bend"}
    table = read(tmp_path, content, columns=columns, units={"x": "m", "force": "MN"})
    assert rows_of(table) == [("B1", "2", "G", {"N": 3000, "My": 1.355818})]
    [source] = table.sources
    assert [(c.meaning, c.unit) for c in source.columns][1:4] == [
        ("x", "m"),
        ("case", ""),
        ("N", "MN"),
    ]
    assert source.unread == ("colour",)


def test_reads_a_table_with_no_header_by_its_numbers(tmp_path):
    columns, units = {"member": 1, "case": 2, "place": 3, "My": 4}, {"moment": "kNm"}
    table = read(tmp_path, "1\tG\tI[1]\t5\n1\tG\tJ[2]\t7\n", columns=columns, units=units)
    assert [row[3] for row in rows_of(table)] == [{"My": 5}, {"My": 7}]


def test_fills_labels_down_and_passes_over_repeated_headers(tmp_path):
    table = read(tmp_path, f"{HEAD}B1,0,G,1,2\n,3,,1,4\n\nPage 2\n{HEAD}B1,0,Q,5,6\n")
    assert [row[:3] for row in rows_of(table)] == [
        ("B1", "0", "G"),
        ("B1", "3", "G"),
        ("B1", "0", "Q"),
    ]
    assert table.sources[0].skipped == (5,)


def test_takes_load_cases_from_sheets_titles_and_files(tmp_path):
    rows = [["Member No.", "x [m]", "My [kNm]"], [1, 0, 5]]
    book = workbook(**{"LC1 - 4.1 Members": rows, "LC2 - 4.1 Members": rows, "Notes": [["a"]]})
    assert read(tmp_path, book, "a.xlsx").case.names == ("LC1", "LC2")
    text = "member;x [m];My [kNm]\nLoad case: G\n1;0;5\nLoad case: Q\n1;0;6\n"
    assert read(tmp_path, text).case.names == ("G", "Q")
    files = [saved(tmp_path, "member;x [m];My [kNm]\n1;0;5\n", f"{name}.csv") for name in "GW"]
    assert read_forces(files).case.names == ("G", "W")


def test_finds_extremes_under_any_heading(tmp_path):
    table = read(tmp_path, "member;x [m];case;;My [kNm]\n1;0;RC1;max;5\n;;;min;-2\n")
    assert [row[1:3] for row in rows_of(table)] == [("0", "RC1 max"), ("0", "RC1 min")]


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (f"{HEAD}B1,0,G,1,\n", "row 2, column E (My [kNm]): the cell is empty"),
        (f"{HEAD}B1,0,G,1,2\nB1,3,G,,\n", "row 3, column D"),
        (f"{HEAD}B1,0,G,1,2\nB1,3,G,NaN,inf\n", "cannot read 'NaN'"),
        (f"{HEAD}B1,0,G,1,2_0\n", "cannot read '2_0'"),
        (f"{HEAD}B1,0,G,1,2-\n", "cannot read '2-'"),
        (f"{HEAD}B1,0,G,1,2 kN\n", "is not a moment"),
        (f"{HEAD}B1,0,G,1,5,2,5\n", "decimal comma"),
        (f"{HEAD}B1,0,G,1,2\nB1,G,1,2\n", "lacks a cell"),
        (f"{HEAD}B1,0,G,1,2\nSum,,,1,2\n", "row 3 has forces, but no place"),
        (f"{HEAD}B1,0,G,1,2\n{HEAD.replace('kNm', 'Nm')}B2,0,G,1,2\n", "other headings or units"),
        (f"{HEAD}B1,0,G,1,2\nB2,,,,\n,0,G,1,2\n", "row 4 names no member"),
        (HEAD, "no forces beneath"),
        ("member;x [m];case;My [kNm]\nB1;0;G;1,250\n", "could be 1250 or 1.250"),
        ("member;x [m];case;My [kNm]\nB1;0,5;G;1.250\n", "could be 1250 or 1,250"),
        ("member;x [m];case;N [kN];My [kNm]\nP;0;G;-11.450;660\n", "could be -11450"),
        ("member\tx [m]\tcase\tN [kN]\tMy [kNm]\nP\t0\tG\t-660\t1.200\n", "could be 1200"),
        ("member;x [m];case;My\nB1;0;G;1\n", "no unit is stated"),
        ("member;x [m];case;My [t.m]\nB1;0;G;1\n", "A tonne of force is tf"),
        ("member;x [m];case;My [kN]\nB1;0;G;1\n", "but My is a moment"),
        ("member;x [m];case;My [kNm];Mv [kNm]\nB1;0;G;1;1\n", "would not be checked"),
        ("member;x [m];case;My [kNm];M3 [kNm]\nB1;0;G;1;1\n", "could each be My"),
        ("member;x [m];case;N [kN];Mz [kNm]\nB1;0;G;1;1\n", "none for My"),
        ("member;case;FX [kN];MY [kNm]\nB1;G;1;1\n", "the place along the member"),
        ("member;x [m];Last;My [kNm]\nB1;0;G;1\nB1;1;G;1\nB1;0;Q;2\n", "their load cases"),
        ("member;x [m];case;My;Twist\nB1;0;G;1 kNm;9 kNm\n", "'Twist' seems to hold a force"),
        ("a;b\n1;2\n", "no row heads columns of forces"),
    ],
)
def test_refuses_what_has_two_readings(tmp_path, content, words):
    with pytest.raises(InputError) as refusal:
        read(tmp_path, content)
    assert words in str(refusal.value)


@pytest.mark.parametrize(
    ("row", "options", "N"),
    [
        ("P;0;G;-11.450;660", {"decimal": "."}, -11.45),
        ("P,0,G,-11.450,660", {}, -11.45),
        ("P;0.5;G;-11.450;660", {}, -11.45),
        ("P;0;G;-11.450;660.000", {}, -11.45),
        ("P;1.500;G;-11450;660", {}, -11450),
    ],
)
def test_a_point_that_can_only_be_decimal_is_read(tmp_path, row, options, N):
    head = HEAD.replace(",", row[1])
    assert read(tmp_path, head + row, **options).forces["N"] == pytest.approx([N * 1e3])


def test_a_long_table_reads_as_a_short_one(tmp_path, monkeypatch):
    monkeypatch.setattr(blocks, "_BLOCK", 500)
    values = np.random.default_rng(1).normal(0, 900, 2100).round(3)
    lines = [f"B{n // 7};{n % 7};G;{v:.3f}".replace(".", ",") for n, v in enumerate(values)]
    lines[1500] = f'"B214";2;G;{values[1500] * 1000:.0f} Nm'
    table = read(tmp_path, "\r\n".join(["prut;x [m];stav;My [kNm]", *lines]))
    assert table.forces["My"] == pytest.approx(values * 1e6)
    assert (table.member[1500], table.row[1500], len(table.member.names)) == ("B214", 1502, 300)
    lines[2000] += "x"
    with pytest.raises(InputError, match="row 2002, column D"):
        read(tmp_path, "\n".join(["prut;x [m];stav;My [kNm]", *lines]))


def test_a_large_workbook_reads_as_a_small_one(tmp_path, monkeypatch):
    rows = [HEAD.strip().split(","), [12, 0, "G", -1.5, "2"], [], [12, 3, "G", 0, 4]]
    small = rows_of(read(tmp_path, workbook(a=rows), "a.xlsx"))
    monkeypatch.setattr(blocks, "_LARGE", 0)
    assert rows_of(read(tmp_path, workbook(a=rows), "a.xlsx")) == small
    assert small[0] == ("12", "0", "G", {"N": -1.5, "My": 2})
    with pytest.raises(InputError, match="never calculated"):
        read(tmp_path, workbook(a=[*rows, [12, 6, "G", 0, "=1+1"]]), "a.xlsx")


def test_reads_mappings_and_frames():
    plain = {"member": [1.0, 1.0], "x [m]": np.array([0, 3]), "case": ("G", "G"), "My_kNm": [5, 7]}
    wanted = [("1", "0", "G", {"My": 5}), ("1", "3", "G", {"My": 7})]
    with_units = {
        "member": ["1"] * 2,
        "x": ["0 m", "3 m"],
        "case": ["G"] * 2,
        "My": Q([5, 7], "kNm"),
    }
    frame = pd.DataFrame(plain, index=[7, 3])
    for given in (plain, with_units, frame, frame.set_index(["member", "case"])):
        assert rows_of(read_forces(given)) == wanted
    for change, words in (
        ({"My_kNm": [5, np.nan]}, "row 2 holds no number"),
        ({"My_kNm": [5]}, "as long as"),
        ({"case": ["G", None]}, "row 2 names no case"),
        ({"N": [1, 2]}, "no unit is stated"),
        ({"N": Q([1, 2], "m")}, "is not a force"),
    ):
        with pytest.raises(InputError, match=words):
            read_forces(plain | change)


def test_reads_the_load_cases_of_saf(tmp_path):
    combinations = [
        ["Name", "Category", "National standard"],
        ["C1", "According National Standard", "EN-ULS (STR/GEO) Set B"],
        ["C2", "According national standard", "EN-SLS Quasi-permanent"],
        ["C3", "Not defined", ""],
    ]
    results = [result("B1", "G", 0, My=5), result("B1", "C1", 0, My=7, combined=True)]
    table = read(tmp_path, saf(results, StructuralLoadCombination=combinations), "m.xlsx")
    assert rows_of(table) == [("B1", "0", "G", {"My": 5}), ("B1", "0", "C1", {"My": 7})]
    assert {name: (case.kind, case.exclusive) for name, case in table.stated_cases.items()} == {
        "G": ("permanent", ""),
        "W1": ("wind", "LG2"),
        "W2": ("wind", "LG2"),
        "C1": ("design", ""),
        "C2": ("quasi-permanent", ""),
        "C3": ("", ""),
    }


def test_reads_saf_that_continues_to_the_right_in_imperial_units(tmp_path):
    bare = [heading.partition(" [")[0] for heading in RESULTS]
    rows = [
        [*bare, None, *bare],
        [*result("B1", "G", 0, N=1), None, *result("B1", "G", 10, 2, N=2)],
    ]
    book = saf([], model={"System of units": "Imperial"}, ResultInternalForce1D=rows)
    assert rows_of(read(tmp_path, book, "m.xlsx")) == [
        ("B1", "0", "G", {"N": 4.448222}),
        ("B1", "3.048", "G", {"N": 8.896443}),
    ]


def test_finds_the_top_of_each_member_of_saf(tmp_path):
    members = {
        ("up", "N1;N2", "Z by vector", 0, 0, 0, 1): "+z",
        ("down", "N1;N2", "Z by vector", 0, 0, 0, -1): "-z",
        ("turned", "N1;N2", "Z by vector", 180, 0, 0, 1): "-z",
        ("by y", "N1;N2", "Y by vector", 0, 0, 1, 0): "+z",
        ("backwards", "N2; N1", "y by vector", 0, 0, 1, 0): "-z",
        ("by point", "N2;N1", "z by point", 0, 3, 0, -2): "-z",
        ("on its side", "N1;N2", "Z by vector", 90, 0, 0, 1): "",
        ("turned upright", "N1;N2", "Y by vector", 90, 0, 0, -1): "+z",
        ("column", "N1;N3", "Z by vector", 0, -1, 0, 0): "+z",
        ("no axes", "N1;N2", "", 0, 0, 0, 0): "",
    }
    results = [result("up", "G", 0)]
    table = read(tmp_path, saf(results, members), "m.xlsx")
    assert table.tops == {member[0]: top for member, top in members.items()}
    assert table.upright == {"column"}
    book = saf(results, members, {"Global coordinate system": "minus Z vertical"})
    assert read(tmp_path, book, "m.xlsx").tops["down"] == "+z"


def test_a_workbook_hides_neither_a_sheet_nor_a_unit(tmp_path):
    rows = [HEAD.strip().split(","), ["B1", 0, "G", 1, 2]]

    def hide_a_copy(book):
        book.copy_worksheet(book.active).sheet_state = "hidden"

    def show_another_unit(book):
        book.active["D2"].number_format = '0.0 "MN"'

    for change, words in ((hide_a_copy, "hidden sheet"), (show_another_unit, "shows it in MN")):
        with pytest.raises(InputError, match=words):
            read(tmp_path, by_openpyxl(*rows, change=change), "a.xlsx")
