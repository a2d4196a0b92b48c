"""Names, symbols and words as a report prints them, and what keeps its first page whole."""

import io
import re
import shutil
import subprocess
from functools import cache

import attrs
import docx
import pypdf
import pytest
from attrs import evolve

import clausewise
from clausewise.clause.drawings.records import Drawing
from clausewise.clause.trace import Figure
from clausewise.frozen import FrozenMap
from clausewise.language import Language, translations
from clausewise.report import pdf, word
from clausewise.report.compose import compose
from clausewise.report.document import Bar, Math, Picture, Table
from clausewise.report.layout import Layout
from clausewise.report.plots import drawn
from clausewise.report.words import prose, sentence
from clausewise.results.doubts import NotCovered
from clausewise.results.estimates import Chart, Curve, Listing
from support.cases import ROOT
from support.files import verified

ENGLISH, CZECH = Language("en"), Language("cs")
# It fails. The user's names are girder and deck.
BRIDGE = """
structure = "road bridge"
[inputs.girder]
shape = "T"
b = "1600 mm"
h = "1100 mm"
h_f = "180 mm"
b_w = "400 mm"
f_ck = "30 MPa"
f_yk = "400 MPa"
bars = [{ n = 9, phi = "32 mm", d = "1010 mm", loss = "5 %" }]
links = { legs = 2, phi = "12 mm", s = "150 mm" }
[steps.deck]
checks = "girder bridge"
[steps.deck.with]
spans = ["13 m"]
y_girders = ["0 m", "1.6 m", "3.2 m", "4.8 m", "6.4 m"]
y_kerb = "-0.05 m"
w = "6.5 m"
g = "24 kN/m"
section = "girder"
traffic = ["LM1", "ČSN 73 6222"]
condition_grade = "IV"
level = "reliability"
beta = 3.8
period = "50 years"
"""


@cache
def bridge():
    return verified(BRIDGE)


@cache
def pier():
    return clausewise.verify(ROOT / "examples" / "pier.toml")


def texts(thing):
    """All that a Czech report prints, but for the lettering of its drawings."""
    if isinstance(thing, str):
        yield thing
    elif isinstance(thing, list | tuple):
        for part in thing:
            yield from texts(part)
    elif attrs.has(type(thing)) and not isinstance(thing, Drawing):
        for name, part in attrs.asdict(thing, recurse=False).items():
            if name not in ("anchor", "tone", "style", "caption"):
                yield from texts(part)


def printed(result, language):
    document = compose(result, language)
    return list(texts([document.opening, document.body]))


def words_of(sentences):
    return {one.lower() for text in sentences for one in re.findall(r"[^\W\d_]{4,}", text)}


def english_in(sentences):
    """Words of our English texts that no Czech text has, as it would a key to type."""
    catalogue = translations("cs")
    return words_of(sentences) & words_of(catalogue) - words_of(catalogue.values())


def test_a_failing_bridge_has_no_english_in_czech_but_the_users_names():
    assert bridge().status == "fail"
    said = printed(bridge(), CZECH)
    assert english_in(said) <= {"girder", "deck"}
    assert {"deck/ohyb", "deck/rozpětí polí"} <= set(said)
    assert not {"deck/bending", "deck/shear"} & set(said)


def test_only_english_shows_the_code_of_a_doubt():
    result = clausewise.verify(ROOT / "examples" / "doubts.toml")
    assert "(unused)" in "".join(printed(result, ENGLISH))
    assert "unused" not in "".join(printed(result, CZECH))


def test_no_reference_has_english_in_czech():
    references = [CZECH.reference(clause.reference) for clause in clausewise.catalogue()]
    plain = [one for text in references for one in prose(text) if isinstance(one, str)]
    assert english_in(plain) <= {"gumbel"}, "translate them in languages/cs/names.toml"


def test_the_users_section_keeps_its_name_in_czech():
    inputs = next(one for one in compose(bridge(), CZECH).body if isinstance(one, Table))
    assert [["deck/popis"], ["girder"]] in [row[:2] for row in inputs.rows]


@pytest.mark.parametrize("result", [bridge, pier])
def test_no_symbol_is_left_raw(result):
    raw = re.compile(r"\b([A-Za-z]|alpha|beta|gamma|sigma|theta)_\w|\b(alpha|beta|theta)\b")
    assert [text for text in printed(result(), ENGLISH) if raw.search(text)] == []


def test_a_symbol_keeps_its_case_at_the_start_of_a_sentence():
    starts = [sentence(text)[:2] for text in ("ξ se", "xi has", "f_ck is", "deck/a is", "it is")]
    assert starts == ["ξ ", "xi", "f_", "de", "It"]
    assert not any(isinstance(one, Math) for one in prose("a beta distribution in kN/m"))


def test_an_erratum_stands_once_and_an_index_has_the_same_digits():
    said = printed(bridge(), ENGLISH)
    assert sum("without their minus" in text for text in said) == 1
    beta = bridge().steps["deck/bending"].beta
    first = list(texts(compose(bridge(), ENGLISH).opening))
    assert f"{beta:.3f}" in first
    assert f"{beta:.4f}" not in first


def test_the_ratings_stand_first_and_say_that_they_allow_for_the_condition():
    said = printed(bridge(), ENGLISH)
    assert "allow for the condition" in said[said.index("Main results") + 1]


def test_what_a_set_chooses_is_not_called_given():
    said = printed(bridge(), ENGLISH)
    assert "given" not in said[said.index("Calculation") :]


def test_a_bar_of_letters_is_full_only_if_the_check_is_at_its_limit():
    bars = [Bar(share, "plain").in_letters(5) for share in (0.99, 1.01)]
    assert bars == ["████░", "█████"]


def test_curves_differ_without_colour_and_a_label_is_never_read_as_maths():
    curves = tuple(Curve(name, (0.0, 1.0), (0.0, 1.0)) for name in ("f_c", r"$\oops{$ f_y"))
    svg = drawn(Chart("", curves, "x", "", "y"), ENGLISH, "svg").decode()
    assert "stroke-dasharray" in svg
    assert r"<!-- f$_{\mathregular{c}}$ -->" in svg
    assert r"<!-- $\oops{$ f_y -->" in svg


def test_a_chart_keeps_the_users_name_in_czech():
    result = verified("""
        inputs.bars = ["3 kN", "4 kN", "5 kN"]
        steps.tie = { clause = "EN 1990 (6.8)", with = { E_d = "2 kN", R_d = "bars" } }
    """)
    (picture,) = (one for one in compose(result, CZECH).body if isinstance(one, Picture))
    assert picture.chart.x_label == "bars"


def first_page(content):
    return " ".join(pypdf.PdfReader(io.BytesIO(content)).pages[0].extract_text().split())


def test_the_type_of_a_full_first_page_shrinks_to_keep_the_signatures():
    gaps = tuple(NotCovered(f"subject {n}", at=f"part {n}") for n in range(16))
    result = evolve(bridge(), not_covered=(*bridge().not_covered, *gaps))
    assert "Datum, podpis" in first_page(pdf.write(compose(result, CZECH, Layout("summary"))))


def test_a_letter_that_no_font_has_spoils_no_power_of_ten():
    document = compose(evolve(pier(), title="\U00030000 2×10⁻⁶"), ENGLISH, Layout("summary"))
    assert "U+30000 2×10⁻⁶" in first_page(pdf.write(document))


def test_a_long_table_of_results_follows_the_signatures():
    listing = Listing(("member",), tuple((Figure(f"B{n}"),) for n in range(40)), summary=True)
    steps = dict(pier().steps) | {"foot": evolve(pier().steps["foot"], listings=(listing,))}
    said = printed(evolve(pier(), steps=FrozenMap(steps)), ENGLISH)
    assert said.index("Not covered") < said.index("Prepared by") < said.index("Main results")


def test_each_entry_of_the_contents_in_word_has_a_field_for_its_page():
    document = compose(pier(), ENGLISH, Layout("summary"))
    xml = docx.Document(io.BytesIO(word.write(document))).element.xml
    pages = re.findall(r"PAGEREF (\w+)", xml)
    assert len(pages) == len(document.contents) == 3
    assert set(pages) <= set(re.findall(r'bookmarkStart [^>]*w:name="(\w+)"', xml))
    assert xml.count('"begin"') == xml.count('"separate"') == xml.count('"end"') == 4


@pytest.mark.skipif(not shutil.which("soffice"), reason="needs LibreOffice")
def test_libreoffice_shows_the_signatures_first_and_the_pages_of_the_contents(tmp_path):
    bridge().report(tmp_path / "r.docx", language="cs", detail="summary")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "pdf", "r.docx"]
    subprocess.run(command, cwd=tmp_path, capture_output=True, check=True, timeout=120)
    assert "Datum, podpis" in first_page((tmp_path / "r.pdf").read_bytes())
    contents = pypdf.PdfReader(tmp_path / "r.pdf").pages[1].extract_text()
    assert re.search(r"Vstupní údaje[. ]+2\b", contents)
