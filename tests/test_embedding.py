import asyncio
import importlib
import inspect
import json
import os
import pkgutil
import runpy
import shutil
import subprocess
import sys
import threading
import tomllib
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from types import FunctionType

import jsonschema
import pytest

import clausewise
import clausewise.clause
import clausewise.probability
from clausewise import Calculation, Q, Result
from clausewise.clause.trace import Figure
from clausewise.clause.working import signature_of
from clausewise.clauses import en1992_1_1
from clausewise.cli.starting import what_next, write_example
from clausewise.inventory.rows import RowResult
from clausewise.inventory.verifying import Inventory
from clausewise.results.doubts import NotCovered
from clausewise.results.estimates import DesignValue, Reliability, Statistics
from clausewise.results.findings import Audit, Finding
from clausewise.results.result import Input
from clausewise.sources.schema import file_schema, result_schema
from support.cases import ROOT
from support.files import command

PINNED = ROOT / "tests" / "released" / "api.txt"
EXAMPLES = sorted((ROOT / "examples").glob("*.toml"))
# A program gets these from the public functions, and has no need to import them.
RETURNED = (
    Inventory,
    RowResult,
    Figure,
    Input,
    Reliability,
    DesignValue,
    Statistics,
    Audit,
    Finding,
    NotCovered,
)


def parameters(label, function):
    for place, p in enumerate(inspect.signature(function).parameters.values()):
        yield f"{label}({'*' if p.kind is p.KEYWORD_ONLY else place}: {p.name}{'' if p.default is p.empty else '='})"


def public_surface():
    """A line for each name and each parameter. A release may add lines, and never lose one."""
    for module in (clausewise, clausewise.probability, clausewise.clause):
        for name in module.__all__:
            member = getattr(module, name)
            yield f"{module.__name__}.{name}"
            members = {name: member} if inspect.isfunction(member) else {}
            if (
                inspect.isclass(member)
                and member.__module__.startswith("clausewise")
                and module is not clausewise.clause
            ):
                own = {key: value for key, value in vars(member).items() if not key.startswith("_")}
                yield from (f"{module.__name__}.{name}.{key}" for key in own)
                members = {
                    f"{name}.{key}": value
                    for key, value in own.items()
                    if inspect.isfunction(value)
                }
                members |= {name: member} if name in ("Action", "Calculation") else {}
            for label, function in members.items():
                yield from parameters(f"{module.__name__}.{label}", function)
    for kind in RETURNED:
        for key, member in vars(kind).items():
            yield from [f"returned {kind.__name__}.{key}"] * (not key.startswith("_"))
            if inspect.isfunction(member) and not key.startswith("_"):
                yield from parameters(f"returned {kind.__name__}.{key}", member)
    yield from (f"returned RowResult[{n}]: {key}" for n, key in enumerate(RowResult._fields))
    for clause in clausewise.catalogue():
        if clause.__module__.startswith("clausewise."):
            package = next(
                m
                for n, m in sys.modules.items()
                if n.startswith("clausewise.clauses.")
                and n.count(".") == 2
                and any(getattr(m, x) is clause for x in getattr(m, "__all__", ()))
            )
            name = next(x for x in package.__all__ if getattr(package, x) is clause)
            yield f"{clause.reference} = {package.__name__.rpartition('.')[2]}.{name}({', '.join(signature_of(clause).parameters)}"


def test_the_public_names_and_signatures_are_kept():
    """A clause may gain parameters at its end. Add new lines to the file when you add to the API."""
    found, pinned = list(public_surface()), PINNED.read_text(encoding="utf-8").splitlines()
    kept = {
        line
        for line in pinned
        if line in found or any(other.startswith(f"{line}, ") for other in found)
    }
    assert [line for line in pinned if line not in kept] == []
    assert len(found) == len(pinned)


def test_every_public_class_function_and_property_has_a_docstring():
    standards = pkgutil.iter_modules(clausewise.clauses.__path__, "clausewise.clauses.")
    modules = [clausewise, clausewise.probability, clausewise.clause]
    modules += [importlib.import_module(found.name) for found in standards]
    offered = [
        getattr(module, name) for module in modules for name in getattr(module, "__all__", ())
    ]
    classes = [
        kind
        for kind in (*filter(inspect.isclass, offered), *RETURNED)
        if kind.__module__.startswith("clausewise")
    ]
    callables = (FunctionType, clausewise.Clause)
    members = {repr(one): one for one in offered if isinstance(one, callables)}
    for kind in classes:
        members[kind.__name__] = kind
        for key, member in vars(kind).items():
            if isinstance(
                member, FunctionType | property | cached_property | classmethod | staticmethod
            ):
                members |= {} if key.startswith("_") else {f"{kind.__name__}.{key}": member}
    assert {"Inventory.write", "Step.reason", "Result.from_json", "FactorSet"} <= members.keys()
    # A named tuple with no docstring gets its signature as one.
    lacking = [n for n, m in members.items() if not m.__doc__ or m.__doc__.startswith(f"{n}(")]
    assert not lacking, ", ".join(lacking)


def kept_of(found, stored):
    """What is found under the keys that were stored. A release may add keys, and reword texts."""
    if isinstance(stored, dict):
        return {key: kept_of(found[key], value) for key, value in stored.items()}
    if isinstance(stored, list):
        return [kept_of(*pair) for pair in zip(found, stored, strict=True)]
    if isinstance(stored, str) and isinstance(found, str) and (not stored or " " in stored):
        return stored
    return pytest.approx(found) if isinstance(stored, float) else found


@pytest.mark.parametrize(
    ("name", "arguments"),
    [
        ("inventory", ["check", "slab-study.toml", "--over", "inventory.csv"]),
        ("clauses", ["clauses", "1992-1-1", "(3.16)"]),
    ],
)
def test_the_command_keeps_the_keys_and_values_of_its_json(name, arguments):
    stored = json.loads((PINNED.parent / "command" / f"{name}.json").read_text(encoding="utf-8"))
    found = json.loads(command(*arguments, "--json", cwd=ROOT / "examples").stdout)
    assert kept_of(found, stored) == stored


def test_the_exceptions_keep_their_bases_and_what_they_hold():
    with pytest.raises(clausewise.InputError) as refusal:
        clausewise.verify({"format": 1, "steps": {"a": {"formula": "x"}, "b": {"formula": "y"}}})
    assert len(refusal.value.problems) == 2
    with pytest.raises(clausewise.OutOfScope) as outside:
        en1992_1_1.f_cd(f_ck=Q([30, 120], "MPa"))
    assert outside.value.entries == (1,)
    no_value = clausewise.OutOfScope, clausewise.NotApplicable, clausewise.NotChecked
    assert all(issubclass(kind, clausewise.NoValue) for kind in no_value)
    assert all(isinstance(e.value, clausewise.ClausewiseError) for e in (refusal, outside))


@pytest.mark.parametrize(
    "file", sorted((ROOT / "tests" / "released").glob("*.json")), ids=lambda file: file.name
)
def test_a_stored_result_opens_whole(file, tmp_path):
    text = file.read_text(encoding="utf-8")
    result = Result.from_json(text)
    assert json.loads(result.to_json()) == json.loads(text)
    result.report(tmp_path / "report.html")


@pytest.mark.parametrize("text", ["", "[]", '{"format": 1}', '{"format": 2}'])
def test_what_is_no_result_is_refused(text):
    with pytest.raises(clausewise.InputError):
        Result.from_json(text)


def f_cd_under(annex, wait):
    with Calculation(national_annex=annex) as calc:
        wait()
        en1992_1_1.f_cd(f_ck=Q("30 MPa"))
        wait()
    return [step.value for step in calc.result.steps.values()]


def test_threads_do_not_see_each_others_annex_or_steps():
    barrier = threading.Barrier(4, timeout=30)
    with ThreadPoolExecutor(4) as pool:
        found = list(pool.map(lambda annex: f_cd_under(annex, barrier.wait), ["UK", None] * 2))
    assert found == [[17], [20]] * 2


def test_asyncio_tasks_do_not_either():
    async def task(annex):
        with Calculation(national_annex=annex) as calc:
            await asyncio.sleep(0)
            en1992_1_1.f_cd(f_ck=Q("30 MPa"))
            await asyncio.sleep(0)
        return [step.value for step in calc.result.steps.values()]

    async def both():
        return await asyncio.gather(task("UK"), task(None))

    assert asyncio.run(both()) == [[17], [20]]


def test_help_shows_a_clauses_reference_and_parameters():
    assert en1992_1_1.f_cd.__doc__.startswith("EN 1992-1-1 (3.15): Design compressive strength")
    assert list(inspect.signature(en1992_1_1.f_cd).parameters) == ["f_ck", "gamma_c", "alpha_cc"]


@pytest.mark.parametrize("as_json", [False, True])
def test_a_file_comes_from_standard_input(as_json):
    text = (ROOT / "examples" / "slab-study.toml").read_text(encoding="utf-8")
    done = command(
        "check", "-", "--json", input=json.dumps(tomllib.loads(text)) if as_json else text
    )
    assert json.loads(done.stdout)["steps"]["R_d"]["value"] == pytest.approx(924.07, abs=0.005)


def test_the_catalogue_and_the_schemas_are_json():
    [clause] = json.loads(command("clauses", "--json", "1992-1-1", "(3.16)").stdout)["clauses"]
    assert (clause["reference"], clause["unit"], clause["parameters"][0]["required"]) == (
        "EN 1992-1-1 (3.16)",
        "MPa",
        True,
    )
    for schema in json.loads(command("schema").stdout).values():
        jsonschema.Draft202012Validator.check_schema(schema)


@pytest.mark.parametrize("file", EXAMPLES, ids=lambda file: file.name)
def test_every_example_runs_reports_and_fits_the_schemas(file, tmp_path):
    jsonschema.validate(tomllib.loads(file.read_text(encoding="utf-8")), file_schema())
    result = clausewise.audit(file) if "audit" in file.name else clausewise.verify(file)
    is_open = any(doubt.accepted is None for doubt in result.doubts)
    assert (result.strict, is_open) == (True, file.name == "doubts.toml")
    assert result.status in ("pass", "computed") or "audit" in file.name or is_open
    jsonschema.validate(json.loads(result.to_json()), result_schema())
    assert Result.from_json(result.to_json()) == result
    result.report(tmp_path / "report.pdf", language="cs")


def test_the_schemas_refuse_what_is_wrong():
    for schema, wrong in (
        (file_schema(), {"format": 1, "steps": {"a": {"formula": "1", "units": "m"}}}),
        (result_schema(), {"format": 1, "status": "fine"}),
    ):
        assert not jsonschema.Draft202012Validator(schema).is_valid(wrong)


@pytest.mark.parametrize(
    "example", [[], *(["--example", name] for name in ("girder", "bridge", "section"))]
)
def test_init_writes_a_file_that_runs_and_never_overwrites(tmp_path, example):
    assert command("init", *example, cwd=tmp_path).returncode == 0
    assert clausewise.verify(tmp_path / "verification.toml").status == "pass"
    assert "exists already" in command("init", cwd=tmp_path).stderr


def test_init_gives_a_workbook_its_suffix_and_names_the_command_that_runs_an_example(tmp_path):
    (book,) = write_example(tmp_path / "beam", "workbook")
    assert book.name == "beam.xlsx"
    assert book.read_bytes() == (ROOT / "examples" / "audit-workbook.xlsx").read_bytes()
    assert "clausewise audit" in what_next(book)
    for example, verb in (("audit-tie-rod", "audit"), ("blank", "check")):
        assert f"clausewise {verb}" in what_next(write_example(tmp_path / example, example)[0])
    for name, example in (("a.toml", "workbook"), ("a.xlsx", "blank"), ("a.json", "bridge")):
        with pytest.raises(clausewise.InputError, match="so name it"):
            write_example(tmp_path / name, example)


def test_a_companys_own_standard_and_annex_plug_in(tmp_path):
    source = shutil.copytree(ROOT / "examples" / "own-standard", tmp_path / "source")
    subprocess.run(
        [
            sys.executable,
            "-m",
            "pip",
            "install",
            "-q",
            "--no-deps",
            "--no-build-isolation",
            "--target",
            tmp_path / "site",
            source,
        ],
        check=True,
    )
    text = """format = 1
        structure = "road bridge"
        national_annex = "Office"
        steps.slender = { clause = "House rules (1)", with = { L = "9 m", d = "400 mm" } }
        steps.f_cd = { clause = "EN 1992-1-1 (3.15)", with = { f_ck = "30 MPa" } }"""
    steps = json.loads(
        command(
            "check",
            "-",
            "--json",
            input=text,
            env=os.environ | {"PYTHONPATH": str(tmp_path / "site")},
        ).stdout
    )["steps"]
    assert (steps["slender"]["utilisation"], steps["f_cd"]["value"]) == pytest.approx((1.25, 16))


def test_a_frame_program_hands_over_its_member_forces():
    host = runpy.run_path(str(ROOT / "examples" / "frame.py"))
    steps = host["verified"](host["analysed_frame"]()).steps
    # A pinned portal: q L^2 / (4 (2 h / L + 3)) at the corners, and H h / 2 from the wind.
    corner = 1.35 * 22 * 4 + 1.5 * 36 + 1.5 * 0.5 * 6 * 4
    assert steps["frame/beam/bending"].parts["M_Ed"].value == pytest.approx(-corner, rel=0.01)
    assert steps["frame/right/bending"].parts["N_Ed"].value > 0
    assert [steps[f"frame/{name}"].status for name in host["MEMBERS"]] == ["pass"] * 3
