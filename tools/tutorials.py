"""Follows a page of docs/tutorials as its reader would, for the tests and for the pictures."""

import re
import runpy
import shlex
from collections.abc import Callable, Iterator
from pathlib import Path

import ironcalc

ROOT = Path(__file__).parents[1]
PAGES = sorted((ROOT / "docs" / "tutorials").glob("*.md"))

Command = Callable[..., tuple[int, str]]
"""Runs clausewise with these arguments, and returns its exit code and what it printed."""


def blocks(page: Path) -> Iterator[tuple[str, str, str]]:
    """Each block of code with its language, after the paragraph that leads to it."""
    pieces = re.split(r"```(\w*)\n(.*?)```", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    for prose, language, code in zip(pieces[::3], pieces[1::3], pieces[2::3], strict=False):
        yield " ".join(prose.strip().split("\n\n")[-1].split()), language, code


def follow(page: Path, clausewise: Command) -> Iterator[tuple[str, str, int, str]]:
    """Does what the page says, in the current folder.

    The paragraph before a block names the file to save or to change. For each block of output this
    yields that paragraph, the block, and the exit code and the output of the command before it.
    """
    last = (-1, "")
    for lead, language, code in blocks(page):
        files = [Path(name) for name in re.findall(r"`([\w/-]+\.(?:toml|csv|xlsx))`", lead)]
        if language in ("toml", "csv"):
            files[-1].write_text(code, encoding="utf-8")
        elif language == "diff":
            _change_text(files[-1], code)
        elif language == "excel":
            _change_cells(files[-1], code)
        elif language == "python":
            Path("snippet.py").write_text(code, encoding="utf-8")
            runpy.run_path("snippet.py")
        elif language == "sh":
            program, *arguments = shlex.split(code)
            if program != "clausewise":
                raise ValueError(f"{page.name}: cannot run {program}")
            last = clausewise(*arguments)
            if last[0] == 2:
                raise ValueError(f"{page.name}: {last[1]}")
        elif language == "text":
            yield lead, code, *last
        else:
            raise ValueError(f"{page.name}: cannot follow a block of {language!r}")


def _change_text(file: Path, diff: str) -> None:
    old, new = (
        "".join(line[1:] for line in diff.splitlines(keepends=True) if line[0] in signs)
        for signs in (" -", " +")
    )
    text = file.read_text(encoding="utf-8")
    if text.count(old) != 1:
        raise ValueError(f"{file} does not have these lines once:\n{old}")
    file.write_text(text.replace(old, new), encoding="utf-8")


def _change_cells(file: Path, changes: str) -> None:
    book = ironcalc.load_from_xlsx(str(file), "en", "UTC", "en")
    sheets = [sheet["name"] for sheet in book.get_worksheets_properties()]
    for sheet, column, row, formula in re.findall(r"(\w+)!([A-Z])(\d+) +(=.+)", changes):
        book.set_user_input(sheets.index(sheet), int(row), ord(column) - ord("A") + 1, formula)
    book.evaluate()
    file.unlink()
    book.save_to_xlsx(str(file))
