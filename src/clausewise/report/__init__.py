"""Reports: a result becomes one document, and a thin writer turns that into each format."""

from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec
from os import PathLike
from pathlib import Path

from ..clause.working import AnyClause
from ..errors import InputError, missing_extra
from ..files import write_atomically
from ..language import Language, language_of
from ..results.comparison import Compared
from ..results.result import Result, Step
from . import html
from .clause_page import clause_blocks
from .comparison import compose_comparison
from .compose import compose, with_pictures_if_possible
from .document import Document, Table
from .layout import LayoutSource, read_layout
from .steps import step_blocks

# The writer's module, and the package that it needs.
_WRITERS = {
    ".html": ("html", ""),
    ".htm": ("html", ""),
    ".md": ("markdown", ""),
    ".pdf": ("pdf", "typst"),
    ".docx": ("word", "docx"),
}


def writer_for(path: Path) -> Callable[[Document], bytes]:
    """The writer of the format that the file's extension names."""
    if path.suffix.lower() not in _WRITERS:
        raise InputError(
            f"cannot tell the format of the report {path}; end its name in .html, .pdf, .docx or "
            ".md"
        )
    module, package = _WRITERS[path.suffix.lower()]
    if package and find_spec(package) is None:
        raise missing_extra(f"a {path.suffix} report", "reports")
    write: Callable[[Document], bytes] = import_module(f"{__name__}.{module}").write
    return write


def write_report(
    result: Result,
    path: str | PathLike[str],
    language: str,
    detail: str | None,
    source: LayoutSource,
) -> None:
    """Writes a result's report atomically."""
    write = writer_for(Path(path))
    layout = read_layout(source, detail)
    layout.check_spared(Path(path))
    write_atomically(Path(path), write(compose(result, language_of(language), layout)))


def write_comparison(compared: Compared, path: str | PathLike[str], language: str) -> None:
    """Writes the report of two results side by side, atomically."""
    document = compose_comparison(compared, language_of(language))
    write_atomically(Path(path), writer_for(Path(path))(document))


def for_a_notebook(shown: Result | Step | AnyClause) -> str:
    """The HTML with which a result, a step or a clause displays itself."""
    english = Language("en")
    if isinstance(shown, Result):
        document = compose(shown, english)
        unsigned = [b for b in document.opening if not (isinstance(b, Table) and b.to_sign)]
        return html.fragment([*unsigned, *document.body], english)
    blocks = (
        step_blocks(shown, {}, {shown.name: "step"}, english)
        if isinstance(shown, Step)
        else clause_blocks(shown)
    )
    return html.fragment(with_pictures_if_possible(blocks, english), english)
