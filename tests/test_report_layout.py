"""The first page, the choice of detail, and what the user adds."""

import io
import re
import zipfile
from functools import cache

import docx
import pypdf
import pytest
from attrs import evolve
from docx.shared import Mm
from PIL import Image

import clausewise
from clausewise import InputError
from clausewise.clause.trace import Figure
from clausewise.frozen import FrozenMap
from clausewise.report.checks import effect_and_resistance
from clausewise.report.listings import headline
from clausewise.report.selection import worked_steps
from clausewise.results.status import Status
from support.cases import ROOT
from support.files import verified

CHECK = """
project = { author = "A. Author", approver = "C. Approver" }
steps.tie = { clause = "EN 1990 (6.8)", with = { E_d = "750 kN", R_d = "1.25 MN" } }
"""
OWN = '<b>own</b> #read("x") $a$ f_ck *b*'


@cache
def pier():
    return clausewise.verify(ROOT / "examples" / "pier.toml")


def html_of(result, folder, **options):
    result.report(folder / "r.html", **options)
    return (folder / "r.html").read_text(encoding="utf-8").partition("</style>")[2]


def words(html):
    return re.sub(r"\s+", " ", re.sub("<[^>]*>", " ", html))


def test_the_first_page_has_both_sides_of_a_check_and_who_signs(tmp_path):
    first = words(html_of(verified(CHECK), tmp_path).partition("Calculation")[0])
    assert re.search(r"tie EN 1990 \(6.8\) 750 kN 1.25 MN 0.600 pass", first)
    assert (
        "Prepared by Checked by Approved by Person A. Author C. Approver Date, signature" in first
    )


def test_an_interaction_has_no_effect_and_resistance():
    effect, resistance = effect_and_resistance(pier().steps["foot/shear"])
    assert (effect, resistance[0]) == (("V_Ed", Figure(110.0, "kN")), "V_Rd")
    assert effect_and_resistance(pier().steps["foot/biaxial"]) is None


def test_a_limit_that_is_a_product_is_the_resistance():
    result = verified("""
        [steps.tendon]
        clause = "EN 1992-1-1 7.2(5) tendons"
        with = { sigma_p = "1200 MPa", f_pk = "1860 MPa" }
    """)
    _, (_, limit) = effect_and_resistance(result.steps["tendon"])
    assert (limit.value, limit.unit) == (pytest.approx(0.75 * 1860), "MPa")


def test_a_rating_is_never_rounded_up():
    assert [headline(Figure(t, "t")).value for t in (31.99, 18.3, 32.0)] == [31.9, 18.3, 32]


def test_warnings_stand_first_and_an_assumption_or_a_derivation_once(tmp_path):
    first, _, rest = html_of(pier(), tmp_path).partition("<nav>")
    assert first.count("written for ribbed bars") == 1
    assert rest.count("a layer with no spread") == 1
    assert len(re.findall(r"f cd = α cc", words(rest))) == 1
    assert not re.search("Mz_Ed|cot_theta", first + rest)


@pytest.mark.parametrize("detail", ["summary", "governing", "full"])
def test_every_link_arrives_in_every_detail(tmp_path, detail):
    html = html_of(pier(), tmp_path, detail=detail)
    assert set(re.findall('href="#(.*?)"', html)) <= set(re.findall('id="(.*?)"', html))
    assert ("<mfrac>" in html) == (detail != "summary")


def test_a_member_is_left_out_only_if_it_passes_and_another_is_worse():
    check = verified(CHECK).steps["tie"]
    steps = {"all": evolve(check, name="all", kind="checks", status=Status.FAIL)}
    for name, share in {"a": 0.5, "b": 1.2, "c": 1.1}.items():
        own = evolve(check, utilisation=share, status=Status.PASS if share < 1 else Status.FAIL)
        steps[f"all/{name}"] = evolve(own, name=f"all/{name}", kind="checks", group="all")
        steps[f"all/{name}/tie"] = evolve(own, name=f"all/{name}/tie", group=f"all/{name}")
    result = evolve(verified(CHECK), steps=FrozenMap(steps))
    worked = {step.name for step in worked_steps(result, "governing")}
    assert set(steps) - worked == {"all/a", "all/a/tie"}
    assert len(worked_steps(result, "full")) == len(steps)


def test_czech_translates_the_names_of_a_set_and_not_the_users(tmp_path):
    text = words(html_of(pier(), tmp_path, language="cs"))
    assert "foot/vzpěr" in text
    assert not re.search(r"\b(buckling|bending|any|slender|concrete section)\b", text)


@pytest.mark.parametrize("suffix", ["html", "md", "pdf", "docx"])
def test_own_text_and_pictures_reach_every_format(tmp_path, suffix):
    Image.new("RGB", (40, 20), "red").save(tmp_path / "logo.png")
    Image.new("RGB", (30, 30), "blue").save(tmp_path / "photo.jpg")
    (tmp_path / "office.toml").write_text(
        f"logo = 'logo.png'\n[[insert]]\nat = 'tie'\ntext = '{OWN}'\npicture = 'photo.jpg'",
        encoding="utf-8",
    )
    verified(CHECK).report(path := tmp_path / f"r.{suffix}", layout=tmp_path / "office.toml")
    if suffix == "pdf":
        pages = pypdf.PdfReader(path).pages
        assert sum(len(page.images) for page in pages) == 2
        assert OWN in " ".join(page.extract_text() for page in pages)
    elif suffix == "docx":
        word = docx.Document(path)
        assert len(word.inline_shapes) == 2
        assert OWN in [paragraph.text for paragraph in word.paragraphs]
    else:
        text = path.read_text(encoding="utf-8")
        assert (text.count("data:image/png"), text.count("data:image/jpeg")) == (1, 1)
        assert "f_ck" in text
        assert "<b>own" not in text


def test_word_takes_the_offices_template_and_keeps_within_its_margins(tmp_path):
    office = docx.Document()
    page = office.sections[0]
    page.page_width, page.left_margin, page.right_margin = Mm(210), Mm(40), Mm(30)
    page.header.paragraphs[0].text = "The office"
    office.styles["Heading 2"].delete()
    office.save(saved := io.BytesIO())
    with zipfile.ZipFile(saved) as given, zipfile.ZipFile(tmp_path / "t.dotx", "w") as template:
        for name in given.namelist():
            template.writestr(name, given.read(name).replace(b"document.main", b"template.main"))
    layout = {"template": tmp_path / "t.dotx"}
    pier().report(tmp_path / "r.docx", layout=layout, detail="summary")
    word = docx.Document(tmp_path / "r.docx")
    assert word.sections[0].header.paragraphs[0].text == "The office"
    assert max(sum(column.width for column in table.columns) for table in word.tables) < Mm(140.5)
    assert "TOC " in word.element.xml


@pytest.mark.parametrize(
    ("layout", "cure"),
    [
        ({"logo": __file__}, "PNG or JPEG"),
        ({"template": __file__}, ".docx or .dotx"),
        ({"insert": [{"at": "tei", "text": "x"}]}, "no step 'tei'"),
        ({"detail": "all"}, "summary"),
        ({"lgo": "x.png"}, "logo"),
    ],
)
def test_a_mistake_in_a_layout_is_named(tmp_path, layout, cure):
    with pytest.raises(InputError, match=cure):
        verified(CHECK).report(tmp_path / "r.html", layout=layout)
