"""The header, the units and the data of text tables."""

import contextlib
import io

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import clausewise
from clausewise import InputError
from support.tables import column, over, saved, values, warnings

STRAINS = [10e-6, 120e-6, -15e-6]
SAMPLES = "0.00,10,7\n0.01,120,8\n0.02,-15,9\n"
TOA5 = """"TOA5","Bridge","CR1000","1234","CR1000.Std.32","CPU:b.CR1","5678","Fast"
"TIMESTAMP","RECORD","Strain(1)","Strain(2)"
"TS","RN","microstrain","mV/V"
"","","Smp","Smp"
"2024-03-01 10:00:00",0,10,7
"2024-03-01 10:00:00.01",1,120,8
"2024-03-01 10:00:00.02",2,-15,9
"""
CATMAN = """HBM_CATMAN_DATAFILE_40
15.03.2024
10:22
CHANNELS: 3
SEPARATOR: 9

Time  1 - default sample rate\tSG1\tSG2
s\tµm/m\tµm/m
15.03.24 10:22:11\t15.03.24 10:22:11\t15.03.24 10:22:11
dt =10 ms\tdt =10 ms\tdt =10 ms
Hardware time channel\tSG quarter bridge 120 Ohm\tSG quarter bridge 120 Ohm

0,00\t10,0\t7,0
0,01\t120,0\t8,0
0,02\t-15,0\t9,0
"""
LABVIEW = """LabVIEW Measurement\t
Writer_Version\t2
Decimal_Separator\t.
***End_of_Header***\t

Channels\t2\t\t
Samples\t3\t3\t
Y_Unit_Label\tµε\tµε\t
X0\t0.0E+0\t0.0E+0\t
Delta_X\t0.01\t0.01\t
***End_of_Header***\t\t\t
X_Value\tSG1\tSG2\tComment
0.000000\t10.000000\t7.000000
0.010000\t120.000000\t8.000000
0.020000\t-15.000000\t9.000000
"""


@pytest.mark.parametrize(
    ("content", "heading"),
    [
        (TOA5, "Strain(1)"),
        (TOA5, 3),
        (CATMAN, "SG1"),
        (CATMAN, 2),
        (LABVIEW, "SG1"),
        (LABVIEW, 2),
        *(
            (header + SAMPLES, heading)
            for heading in ("SG1", 2)
            for header in (
                "time [s],SG1 [µε],SG2 [µε]\n",
                "time,SG1 (με),SG2\n",
                "# time [s],SG1 [microstrain],SG2\n",
                "Logger; type 7\nRate,100\nSerial,4711\n\ntime,SG1,SG2\ns,µε,µε\n",
                "time,SG1,SG2\n,left flange,right flange\n[s],[µε],[µε]\n",
                "time,SG1,SG2\ns,ue,ue\nGauge factor,2.1,2.1\nOffset,0,0\n",
                "Channel,SG1,SG2\nGauge factor,2.1,2.1\nUnit,um/m,um/m\n",
                "Channel,SG1,SG2\nUnit,um/m,um/m\nGauge factor,2.1,2.1\n",
                "Unit,µε,µε\ntime,SG1,SG2\n",
                "Name,SG1,SG2\nGain,2,2\nRange,500,500\nOffset,0,0\ntime [s],SG1 [µε],SG2 [µε]\n",
                "# time SG1 [µε] SG2\n",
                "time,SG1 {µε},SG2\n",
                "time,SG1,SG2\n0,1,2\ns,µε,µε\n",
                "no,SG1,SG2\n,µε,µε\n,101,102\n",
                "time,SG1,SG2\n,(1),(2)\ns,µε,µε\n",
                "time,SG1 [µε] (1),SG2 [µε] (2)\n",
                "time,SG1 [3] (µε),SG2 [4] (µε)\n",
            )
        ),
    ],
)
def test_a_loggers_header(tmp_path, content, heading):
    assert values(tmp_path, content, heading, "") == pytest.approx(STRAINS)


@pytest.mark.parametrize("heading", ["left", 2])
@pytest.mark.parametrize("delimiter", [" ", "\t", ",", ";", "   "])
@pytest.mark.parametrize("mark", ["# ", "#", "% ", "// "])
def test_what_numpy_saves(tmp_path, heading, delimiter, mark):
    header = "stress of the left flange\n" + delimiter.join(["time", "left", "right"])
    rows = [[0, 1.5, 18], [0.1, -1.4, 17], [0.2, 1.6, 19]]
    np.savetxt(
        text := io.StringIO(), rows, delimiter=delimiter, header=header, footer="end", comments=mark
    )
    assert values(tmp_path, text.getvalue(), heading, unit="MPa") == [1.5, -1.4, 1.6]


@pytest.mark.parametrize(
    "content",
    [
        "# f_c [MPa]\n39\n41\n",
        "# f_c\n# MPa\n39\n41\n",
        "#;f_c [MPa];note\n1;39\n2;41\n",
        "#\tf_c [MPa]\tnote\n1\t39\n2\t41\n",
        "# f_c [MPa]\n1 39\n2 41\n",
        "no;f_c [MPa]\n#1;39\n#2;41\n",
        "no;f_c [MPa]\n#A1;39\n#B1;41\n",
        "# t f_c [MPa]\n0.1 39\n#0.2 99\n0.3 41\n",
        "# no, f_c [MPa], rho\n1 39 2300\n2 41 2310\n",
        "core;f_c [MPa]\nA;39\nB;41\nTested by;Novák\n",
        "#\tno\tf_c [MPa]\n1\t39\n2\t41\n",
        "# Columns: no f_c [MPa] rho\n1 39 2300\n2 41 2310\n",
        "# no f_c rho\n# [-] [MPa] [kg/m3]\n1 39 2300\n2 41 2310\n",
        "# no f_c [MPa]\n# 0 99\n1 39\n# core lost\n2 41\n",
        "# no f_c [MPa]\n# f_c is of wet cores\n1 39\n2 41\n",
        "f_c [MPa] rho\n39 2300\n41 2310\n",
        "no;f_c\n;strength of a core\n;MPa\n1;39\n2;41\n",
        "core;f_c\n\n;[MPa]\nA;39\nB;41\n",
        "core;f_c (cube)\nvývrt;pevnost\n-;N/mm2\nA;39\nB;41\n",
        "f_c\nstrength\nMPa\n39\n41\n",
        "no;f_c\n;strength [MPa]\n1;39\n2;41\n",
        "no;age;f_c [MPa]\n1;2;3\n1;28;39\n2;28;41\n",
    ],
)
def test_a_header_as_people_write_it(tmp_path, content):
    assert values(tmp_path, content) == [39, 41]


def test_a_number_that_is_taken_for_the_header_is_reported(tmp_path):
    result = column(tmp_path, "no;f_c [MPa]\nScale;2\n1;39\n2;41\n")
    assert result.steps["y"].value == (39, 41)
    assert "taken for the header: 2" in warnings(result)


def test_a_specimen_behind_a_hash_keeps_its_decimal_comma(tmp_path):
    assert values(tmp_path, "no f_c [MPa]\n#1 39,4\n#2 41,5\n") == [39.4, 41.5]


def test_a_first_row_that_happens_to_count_is_data(tmp_path):
    assert values(tmp_path, "no;age;f_c [MPa]\n1;2;3\n2;7;21\n") == [3, 21]


@pytest.mark.parametrize(
    ("content", "number", "keys"),
    [
        ("39.5\n41\n", 1, {}),
        ("1,39.5\n2,41\n", 2, {}),
        ("1;39,5\n2;41\n", 2, {}),
        ("0,1 39,5\n0,2 41\n", 2, {}),
        ("  1   39.5\n  2   41\n", 2, {}),
        ("A\t39.5\nB\t41\n", 2, {}),
        ("39,5\n41,0\n", 1, {"decimal": ","}),
        ("Rate,100\nSerial,4711\nGain,2\n0,39.5,1\n1,41,1\n", 2, {}),
        ("39.5 MPa\n41 MPa\n", 1, {}),
        ("1;12\n2;39,5\n3;41\n", 2, {"rows": [2, 3]}),
    ],
)
def test_a_table_with_no_header(tmp_path, content, number, keys):
    result = column(tmp_path, content, number, unit="MPa", **keys)
    assert result.steps["y"].value == (39.5, 41)
    assert "no header" in str(result.inputs["x"].description)


@pytest.mark.parametrize(
    "footer",
    [
        ";Tested by J. Novák",
        "\n;Page 1 of 2\n;12.3.2024",
        "Signed:;Novák",
        ";n = 3",
        ";3 samples",
        ";1) wet",
        "mean;40\n;* cracked",
    ],
)
def test_a_footer_in_the_value_column(tmp_path, footer):
    result = column(tmp_path, f"no;f_c [MPa]\n1;39\n2;41\n3;40\n{footer}\n")
    assert result.steps["y"].value == (39, 41, 40)
    assert "comments or a footer" in warnings(result)


def test_the_footer_of_one_column_and_of_a_record(tmp_path):
    assert values(tmp_path, "f_c [MPa]\n39\n41\nEnd of data\n") == [39, 41]
    record = f"time [s],SG1 [µε],SG2\n{SAMPLES}Samples,3,3\nMax,120,9\n"
    assert values(tmp_path, record, "SG1", "") == pytest.approx(STRAINS)


@pytest.mark.parametrize(
    ("content", "keys", "cure"),
    [
        ("no;f_c [MPa]\n", {}, "a heading, but no values beneath it; add them"),
        ("no;f_c\n;MPa\n", {}, "a heading, but no values"),
        ("no;f_c [MPa]\n1;39\n", {"rows": [5, 9]}, "correct rows"),
        # An unreadable result is neither a header nor a footer.
        ("no;f_c [MPa]\n1;broken\n2;39\n", {}, "row 2.*cannot read 'broken'"),
        ("core;f_c [MPa]\nA;broken\nB;39\n", {}, "row 2.*cannot read 'broken'"),
        ("no;f_c [MPa]\nref;<5\n1;39\n2;41\n", {}, "row 2.*cannot read '<5'"),
        ("no;f_c [MPa]\n1;39\n2;broken\n", {}, "row 3.*cannot read 'broken'"),
        ("f_c [MPa]\n39\nl4.2\n", {}, "row 3.*cannot read"),
        ("f_c [MPa]\n39\n<5.0\n", {}, "row 3.*cannot read"),
        ("f_c [MPa]\n39\n#DIV/0!\n", {}, "row 3.*cannot read"),
        ("f_c [MPa]\n39\nbroken\n41\n", {}, "row 3.*cannot read 'broken'"),
        ("1;n/a\n2;39\n", {"heading": 2, "unit": "MPa"}, "row 1.*cannot read 'n/a'"),
        ("1;39\n2;abc\n3;41\n", {"heading": 2, "unit": "MPa"}, "row 2.*cannot read 'abc'"),
        ("f_c [MPa]\n39\nbroken\n", {}, "row 3.*cannot read"),
        ("f_c [MPa]\n39\nabout 24\n", {}, "row 3.*cannot read"),
        ("no;f_c [MPa]\n1;39\n2;41\n;<5\n", {}, "row 4.*cannot read"),
        ("no;f_c\n1;0.5-\n", {}, "row 2.*cannot read"),
        # Two readings
        ("no;f_c [MPa]\n1;30\n2;32\n3;37\npier;33\n4;35\n", {}, "row 5.*name the rows"),
        ("no;f_c [MPa]\npilot;24\n1;39\n2;41\n", {}, "a result or a part of the header"),
        ("no;f_c [MPa]\n1;39\n2;41\nAge:;28\n", {}, "name the rows"),
        ("no;f_c [MPa]\n1;39\nno;f_c [kPa]\n1;41000\n", {}, "both head 'f_c'"),
        ("x,f_c [MPa],b\nx,b,f_c [MPa]\n1,2,4\n", {}, "could both head"),
        ("f_c [MPa];rho\n1;39;2300\n2;41;2310\n", {}, "head each column"),
        ("39,5\n41,2\n", {"heading": 1, "unit": "MPa"}, "one number or two"),
        ("1 395\n1 410\n", {"heading": 1, "unit": "MPa"}, "one number or several"),
        ("1;39\n2;2\n3;41\n", {"heading": "2", "unit": "MPa"}, "column = 2"),
        ("time of day, f [kPa], a, b\n1;39\n2;41\n", {"heading": 2, "unit": "MPa"}, "says kPa"),
        ("s;kPa\n1;39\n2;41\n", {"heading": 2, "unit": "MPa"}, "one place only"),
        ("1;39\n", {"heading": 3}, "column 3 holds no numbers"),
        ("1;39\n", {"heading": 0}, "its number from 1"),
        # Units
        ("no;f_c [furlong]\n1;39\n", {"heading": "f_c [furlong]"}, "unknown unit 'furlong'"),
        ("no;f_c (µStrn)\n1;39\n", {"heading": "f_c (µStrn)"}, "unknown unit"),
        ("no;f_c, mV/V\n1;39\n", {"heading": "f_c, mV/V"}, "unknown unit"),
        ("no;f_c [MPa] x1000\n1;39\n", {}, "scale"),
        ("no;f_c (x 1000) [kPa]\n1;39\n", {"heading": 2}, "scale"),
        ("no;f_c [MPa] (kPa)\n1;39\n", {}, "two units"),
        ("no;f_c\n;[MPq]\n1;39\n", {"unit": "MPa"}, "row 2.*unknown unit"),
        ("t;f_c\ns;MPq\n1;39\n", {"unit": "MPa"}, "row 2.*unknown unit"),
        ("no;f_c\n;MPq\n1;39\n", {}, "'MPq' beneath the heading"),
        (TOA5, {"heading": "Strain(2)"}, "row 3.*unknown unit"),
        ("no;f_c [MPa]\n;cube\n;kPa\n1;39\n", {}, "one place only"),
        ("no;f_c [kPa]\n1;39\n", {"heading": 2, "unit": "MPa"}, "one place only"),
        ("no;f_kPa\n1;39\n", {"heading": "f_kPa", "unit": "MPa"}, "ends like the unit kPa"),
        ("no;e_ue\n1;39\n", {"heading": "e_ue"}, "ends like the unit"),
        ("# Units: µε\nt,a,f_c\n0,1,2\n", {}, "row 1.*may be the unit"),
        (";Strength [kPa];\nno;f_t;f_c\n1;3;39\n", {"unit": "MPa"}, "says kPa"),
        ("no;f_c;unit\n1;39;MPa\n2;41000;kPa\n", {"unit": "MPa"}, "row 3, column C says kPa"),
        ("t,f_c (1),f_c (2)\n0,1,2\n", {"unit": "MPa"}, "name one in full"),
    ],
)
def test_a_table_that_cannot_be_read_in_one_way(tmp_path, content, keys, cure):
    with pytest.raises(InputError, match=cure):
        column(tmp_path, content, **keys)


@pytest.mark.parametrize("first", ["f (1)", "f [1]", "f[1]", "f (CH 1)", "f (101)"])
def test_a_channel_number_is_no_unit(tmp_path, first):
    content = f"t;{first};f (2)\n0;39;7\n1;41;8\n"
    result = column(tmp_path, content, first, unit="MPa")
    assert (result.steps["y"].value, result.warnings) == ((39, 41), ())


def test_plain_numbers_stay_plain(tmp_path):
    for heading, name in (("ratio [1]", "ratio"), ("shear a/d", "shear a/d"), ("w/c", "w/c")):
        assert values(tmp_path, f"no;{heading}\n1;0,5\n", name, "") == [0.5]


def test_an_unknown_unit_is_overruled_only_with_a_warning(tmp_path):
    result = column(tmp_path, "no;f [ksc]\n1;100\n", "f [ksc]", unit="kgf/cm2")
    assert result.steps["y"].value == pytest.approx([9.80665])
    assert "no unit is taken from 'f [ksc]'" in warnings(result)


def test_named_rows_take_the_header_above_them(tmp_path):
    content = "no;f_c [MPa]\n1;39\n2;40\n\nno;b;f_c [kPa]\n1;5;41000\n2;5;42000\n"
    assert values(tmp_path, content, rows=[6, 7]) == [41, 42]
    assert values(tmp_path, content, rows=[2, 3]) == [39, 40]


def test_the_result_says_what_was_taken(tmp_path):
    said = str(column(tmp_path, TOA5, "Strain(1)", "").inputs["x"].description)
    assert said.endswith("; header in row 2; um/m from row 3; data in rows 5 to 7")


def test_a_title_above_the_values_does_not_change_the_hash_of_the_inputs(tmp_path):
    tables = ("f_c [MPa]\n39\n", "Cores\nf_c [MPa]\n39\n", "f_c [MPa]\n38\n")
    one, titled, other = (column(tmp_path, table).inputs_hash for table in tables)
    assert one == titled != other


def test_a_guessed_code_page_is_named_and_can_be_stated(tmp_path):
    content = "číslo;f_c [MPa]\n1;39\n".encode("cp1250")
    assert "code page Windows-1250" in warnings(column(tmp_path, content))
    assert not column(tmp_path, content, encoding="cp1250").warnings
    greek = "t;e [µε]\n1;39\n".encode("cp1253")
    assert values(tmp_path, greek, "e", "", encoding="Windows-1253") == pytest.approx([39e-6])
    for name, cure in (("Klingon", "no encoding"), ("hex", "no encoding"), ("ascii", "not in")):
        with pytest.raises(InputError, match=cure):
            column(tmp_path, content, encoding=name)


@pytest.mark.parametrize(
    "table",
    [
        "AB-10-1;30\nAB-11-2;35\nCV-12-3;90",
        "Mill;30\nFord;35\nMAX1;90",
        "AB 10;30\nAB 11;35\nCV 12;90",
        "MIN-1;30\nMIN-2;35\nSUM-3;90",
    ],
)
def test_a_name_that_sounds_like_a_summary_is_a_result(tmp_path, table):
    assert values(tmp_path, f"at;f_c [MPa]\n{table}\n") == [30, 35, 90]


@pytest.mark.parametrize("row", ["Max;24", "Range;24", "mean;24", "Total;24", "SD;24"])
def test_a_summarys_label_on_another_number_stops(tmp_path, row):
    with pytest.raises(InputError, match=r"row 5.*name the rows"):
        column(tmp_path, f"at;f_c [MPa]\nMill;30\nFord;35\nWeir;40\n{row}\n")


def test_the_max_and_min_of_an_envelope_are_results(tmp_path):
    rows = "".join(f"Base;{step};{n}\n" for n in range(20, 40) for step in ("Max", "Min"))
    assert len(values(tmp_path, f"story;step;f_c [MPa]\n{rows}")) == 40


def test_a_last_result_with_a_name_stays_however_long_the_list(tmp_path):
    rows = "".join(f"{n};{40 + n % 3}\n" for n in range(1, 300))
    assert values(tmp_path, f"no;f_c [MPa]\n{rows}pier;24\n")[-1] == 24


def test_each_statistic_is_known_by_its_number(tmp_path):
    beneath = "sum;105\nmean;35\nstd;5\nvariance;25\nCoV;14,3\nmin;30\nmax;40\nrange;10\ncount;3"
    assert values(tmp_path, f"at;f_c [MPa]\nA;30\nB;35\nC;40\n{beneath}\n") == [30, 35, 40]
    assert values(tmp_path, "at;f_c [MPa]\nmean;35\n1;30\n2;35\n3;40\n") == [30, 35, 40]


FORMS = [
    ("{t:.2f},{e:.2f},7", "time [s],e [µε],T"),
    ("{t:.2f};{e:.2f};7", "time [s];e [µε];T"),
    ("{t:10.2f} {e:10.4e} 7", "# time e [µε] T"),
    ('"2024-03-01 10:00:{t:05.2f}",{e:g},"ok, dry"', "time,e [µε],state"),
    ('"2024-03-01 10:00:{t:05.2f}" {e:g} 7', "time e [µε] T"),
    ("2024-03-01T10:00:{t:05.2f}Z\t{e:+.2f}\t7", "time\te [µε]\tT"),
]


def record(form, header, strains):
    rows = [form.format(t=n / 100, e=strain) for n, strain in enumerate(strains)]
    return [header, *(row.replace(".", ",") if ";" in row else row for row in rows)]


@settings(max_examples=25, deadline=None, derandomize=True)
@given(
    st.sampled_from(FORMS),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16"]),
    st.sampled_from(["e", 2]),
    st.integers(2001, 9000),
    st.lists(st.integers(1, 2000), max_size=3),
)
def test_a_long_record_gives_every_sample(
    tmp_path_factory, form, line_end, encoding, heading, count, gaps
):
    strains = np.random.default_rng(count).integers(-9999, 9999, count) / 100
    lines = record(*form, strains)
    for gap in gaps:
        lines.insert(gap, "# paused" if gap % 2 else "")
    content = line_end.join(lines).encode(encoding)
    found = values(tmp_path_factory.getbasetemp(), content, heading, "")
    np.testing.assert_allclose(found, strains * 1e-6, rtol=1e-12)


@pytest.mark.parametrize(
    ("row", "cure"),
    [
        ("30.00,4l.2,7", "cannot read '4l.2'"),
        ("30.00,NAN,7", "cannot read 'NAN'"),
        ("30.00,1-2,7", "cannot read '1-2'"),
        ("30.00,1e999,7", "too large"),
        ("30.00,1,5,7", "decimal comma"),
        ("1.50,7", "lacks a cell"),
        ("time [s],e [mm/m],T", "cannot read"),
        ('30.00,"1.5,7', "opens a quote"),
    ],
)
def test_a_bad_row_deep_in_a_record_is_named(tmp_path, row, cure):
    lines = record(*FORMS[0], np.arange(6000) / 7)
    lines[3001] = row
    with pytest.raises(InputError, match=f"row 3002.*{cure}"):
        column(tmp_path, "\n".join(lines), "e", "")


def test_one_decimal_comma_in_a_record_puts_its_points_in_doubt(tmp_path):
    lines = ["t;f_c [MPa]", *(f"{n};1.250" for n in range(5000))]
    assert set(values(tmp_path, "\n".join(lines))) == {1.25}
    for odd in ("39,5", "980"):
        lines[3001] = f"3000;{odd}"
        with pytest.raises(InputError, match="could be 1250 or 1,250"):
            column(tmp_path, "\n".join(lines))


@pytest.mark.parametrize(
    ("header", "form"),
    [
        ("time,e [µε],T", '"{t}","{comma}","7,5"'),
        ("time e[µε] T", "2024-03-01 10:00:{t:02} {e} 7"),
        ("bar,e [µε],bolt,T", 'A3",{e},B1",7'),  # marks of inches, and no quotes
    ],
)
def test_a_long_record_keeps_its_columns_whatever_stands_in_the_others(tmp_path, header, form):
    strains = np.arange(5000) / 4 + 0.1
    rows = [
        form.format(t=n % 60, e=e, comma=f"{e}".replace(".", ",")) for n, e in enumerate(strains)
    ]
    found = values(tmp_path, "\n".join([header, *rows]), "e", "")
    np.testing.assert_allclose(found, strains * 1e-6, rtol=1e-12)


def test_a_record_may_have_more_cells_than_a_workbook(tmp_path):
    header = ",".join(f"c{n}" for n in range(100))
    file = saved(tmp_path, header + ("\n" + "1," * 99 + "2") * 51_000)
    given = {"x": {"file": str(file), "column": "c99"}}
    result = clausewise.verify(
        {"format": 1, "inputs": given, "steps": {"y": {"formula": "sum(x)"}}}
    )
    assert result.steps["y"].value == 102_000


PIECES = [
    *'\n\n\n\n;;,,\t"  #12.-',
    "f_c",
    "M_E",
    "[MPa]",
    "[kNm]",
    "(1)",
    "mean",
    "s",
    "Unit",
    "1e9",
    "a:",
]


@settings(max_examples=300, deadline=None, derandomize=True)
@given(
    st.lists(st.sampled_from(PIECES), max_size=30).map("".join),
    st.sampled_from(["f_c", 1, 2]),
    st.sampled_from([{}, {"unit": "MPa"}, {"rows": [2, 4]}, {"rows": [40, 50]}]),
)
def test_any_text_gives_values_or_our_error(tmp_path_factory, text, heading, keys):
    folder = tmp_path_factory.getbasetemp()
    with contextlib.suppress(InputError):
        assert values(folder, text, heading, "", **keys)
    with contextlib.suppress(InputError):
        assert over(folder, text).rows


def test_a_column_of_units_must_agree_with_the_heading(tmp_path):
    table = "n,f_c [MPa],unit\na,30,MPa\nb,31,{}\nc,35,N/mm2\n"
    assert values(tmp_path, table.format("MPa")) == [30, 31, 35]
    with pytest.raises(InputError, match="says kPa, but the heading says MPa"):
        values(tmp_path, table.format("kPa"))
