"""A starting file, from the examples that are installed with the package."""

import re
from importlib import resources
from pathlib import Path

from ..clause.choices import choose
from ..errors import InputError
from ..files import write_atomically

STARTS = {
    "bridge": "girder-bridge",
    "section": "section",
    "blank": "starter",
    "workbook": "audit-workbook",
}
# The command reads a file by its suffix, so TOML under one of these could not be run.
_NOT_TOML = (".json", ".csv", ".xlsx", ".xlsm", ".xls", ".ods")


def write_example(path: Path, name: str) -> list[Path]:
    """The example, and beside it the data files that it reads. No file is overwritten."""
    folder = resources.files("clausewise.examples")
    suffixes = {
        file.stem: file.suffix
        for file in sorted(Path(entry.name) for entry in folder.iterdir())
        if file.suffix in (".toml", ".xlsx")
    }
    chosen = choose(name, dict.fromkeys([*STARTS, *suffixes]), "example")
    stem = STARTS.get(chosen, chosen)
    suffix = suffixes[stem]
    content = folder.joinpath(stem + suffix).read_bytes()
    files = {_with_suffix(path, suffix): content}
    if suffix == ".toml":
        for data in re.findall(r'\b(?:file|checks) = "([\w.-]+)"', content.decode()):
            files[path.parent / data] = folder.joinpath(data).read_bytes()
    for file in files:
        if file.exists():
            raise InputError(f"{file} exists already; name another file, or move that one")
    for file, written in files.items():
        write_atomically(file, written)
    return list(files)


def what_next(file: Path) -> str:
    """The command that runs an example which has just been written."""
    name = f'"{file}"' if " " in str(file) else file
    if file.suffix.lower() == ".xlsx" or re.search(rb"(?m)^[^#\n]*\bclaimed =", file.read_bytes()):
        return f"Run: clausewise audit {name}"
    return f"Edit it, then run: clausewise check {name}"


def _with_suffix(path: Path, suffix: str) -> Path:
    """The path with the example's suffix. One under which it could not be run is an error."""
    if path.name in ("", ".."):
        raise InputError(f"{path} is a folder; name a file in it")
    given = path.suffix.lower()
    if given not in ("", suffix) and (suffix != ".toml" or given in _NOT_TOML):
        raise InputError(
            f"this example is a {suffix} file, so name it {path.with_suffix(suffix)}"
            + "; for a workbook add --example workbook" * (given == ".xlsx")
        )
    return path if given else path.with_suffix(suffix)
