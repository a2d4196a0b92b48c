"""The two things to compare: a file, and another file or the same under other settings."""

from os import PathLike
from pathlib import Path
from typing import NamedTuple

from attrs import evolve

from ..clause.annex import find_annex
from ..clause.generations import read_generation
from ..engine.model import Execution, Scope
from ..engine.recording import record
from ..errors import InputError
from ..results.comparison import Side
from ..results.result import Result
from ..sources.documents import Loaded, Source, load, naming
from ..sources.verifying import evaluated


class Verified(NamedTuple):
    """A result, with the graph that it came from."""

    scope: Scope
    result: Result


def both_files(
    source: Source,
    other: Source | None,
    generation: int | None,
    national_annex: str | PathLike[str] | None,
) -> tuple[Loaded, Loaded]:
    """The settings replace those of the second file, which is the first unless one is given."""
    if other is None and generation is None and national_annex is None:
        raise InputError(
            "there is nothing to compare with; name a second file, a generation or a national annex"
        )
    first = load(source)
    second = first if other is None else load(other)
    settings: dict[str, object] = {}
    if generation is not None:
        with naming("generation"):
            settings["generation"] = read_generation(generation)
    if national_annex is not None:
        # An annex file is named from where the caller stands, and not from the file's folder.
        name = str(national_annex)
        settings["national_annex"] = (
            str(Path(name).absolute()) if name.lower().endswith(".toml") else find_annex(name).code
        )
    own = {"generation": 1, "national_annex": "recommended", **first.document}
    if other is None and all(str(own[k]).lower() == str(v).lower() for k, v in settings.items()):
        stated = " and ".join(f"{key} = {value}" for key, value in settings.items())
        raise InputError(f"the file has {stated} already; name another to compare it with")
    return first, evolve(second, document={**second.document, **settings})


def verified(loaded: Loaded, execution: Execution) -> Verified:
    """The result of a file, with the scope in which the causes of a difference are tried."""
    scope = evaluated(loaded, execution)
    return Verified(scope, record(scope))


def side_of(loaded: Loaded, result: Result) -> Side:
    """What a comparison says of one file as a whole."""
    return Side(
        file=Path(loaded.name).name,
        generation=result.generation,
        national_annex=result.national_annex,
        status=result.status,
        doubts=result.doubts,
        not_covered=result.not_covered,
        unconfirmed=tuple(dict.fromkeys(n for s in result.steps.values() for n in s.unconfirmed)),
    )
