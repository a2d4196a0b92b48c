"""What the user chooses for a report: its detail, a logo, own paragraphs and a Word template."""

import io
from collections.abc import Iterator, Mapping
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

from attrs import evolve, frozen

from ..clause.choices import choose
from ..engine.reading import Table, as_text
from ..errors import InputError, missing_extra
from ..files import read_bytes
from ..toml_text import read_toml
from .document import Block, Heading, Image, Paragraph

LayoutSource: TypeAlias = str | PathLike[str] | Mapping[str, Any] | None
DETAILS = ("summary", "governing", "full")
_PLACES = ("start", "end")
_MOST_PIXELS = 2000  # along a side: 300 dpi across the page


@frozen
class Insert:
    """Words and a picture of the user's own."""

    at: str  # start, end, or the name of the step that it follows
    heading: str
    text: str
    image: Image | None


@frozen
class Layout:
    """The content of a layout file, with its pictures and its template read."""

    detail: str = "governing"
    logo: Image | None = None
    template: bytes | None = None
    inserts: tuple[Insert, ...] = ()
    template_file: Path | None = None

    def check_spared(self, report: Path) -> None:
        if self.template_file and report.exists() and report.samefile(self.template_file):
            raise InputError(f"{report} is the template, and would be lost; name another file")

    def blocks_at(self, place: str) -> Iterator[Block]:
        for number, insert in enumerate(self.inserts, 1):
            if insert.at != place:
                continue
            if insert.heading:
                yield Heading(1 if place in _PLACES else 3, [insert.heading], f"own-{number}")
            for text in filter(str.strip, insert.text.replace("\r\n", "\n").split("\n\n")):
                yield Paragraph([" ".join(text.split())])
            if insert.image:
                yield insert.image

    def check_places(self, steps: list[str]) -> None:
        """A paragraph for a step that does not exist would be lost without a word."""
        for insert in self.inserts:
            if insert.at not in (*_PLACES, *steps):
                raise InputError(
                    f"layout: the report has no step {insert.at!r} to insert at; "
                    "write start, end or the name of a step"
                )


def read_layout(source: LayoutSource, detail: str | None = None) -> Layout:
    """From a TOML file, beside which its files lie, or from the same keys in a mapping."""
    layout = Layout()
    if source is not None:
        try:
            if isinstance(source, Mapping):
                layout = _layout(source, Path())
            else:
                layout = _layout(_document(Path(source)), Path(source).parent)
        except InputError as error:
            raise error.at("layout") from None
    return layout if detail is None else evolve(layout, detail=choose(detail, DETAILS, "detail"))


def _document(path: Path) -> Mapping[str, Any]:
    try:
        return read_toml(_content(path).decode("utf-8-sig"))
    except UnicodeDecodeError:
        raise InputError(f"{path} is not text in UTF-8; save it in that encoding") from None


def _layout(items: Mapping[str, Any], folder: Path) -> Layout:
    table = Table(items, ("detail", "logo", "template", "insert"))
    layout = Layout(
        table.choice("detail", DETAILS) or "governing",
        table.read("logo", lambda name: _image(_path(name, folder), "")),
        table.read("template", lambda name: _template(_path(name, folder))),
        table.read("insert", lambda given: _inserts(given, folder)) or (),
    )
    table.finish()
    if layout.template:
        return evolve(layout, template_file=_path(items["template"], folder))
    return layout


def _inserts(given: object, folder: Path) -> tuple[Insert, ...]:
    return tuple(_insert(one, folder) for one in (given if isinstance(given, list) else [given]))


def _insert(items: object, folder: Path) -> Insert:
    table = Table(items, ("at", "heading", "text", "picture", "caption"))
    caption = table.text("caption")
    image = table.read("picture", lambda name: _image(_path(name, folder), caption))
    insert = Insert(table.text("at") or "start", table.text("heading"), table.text("text"), image)
    table.finish()
    if caption and not image:
        raise InputError("a caption needs a picture; add picture, or write it as text")
    return insert


def _path(name: object, folder: Path) -> Path:
    return folder / (name if isinstance(name, Path) else as_text(name).replace("\\", "/"))


def _content(path: Path) -> bytes:
    try:
        return read_bytes(path)
    except InputError as error:
        raise error.at(str(path)) from None


def _template(path: Path) -> bytes:
    try:
        from .word_styles import opened
    except ImportError:
        raise missing_extra("a Word template", "reports") from None
    opened(content := _content(path))
    return content


def _image(path: Path, caption: str) -> Image:
    """Saved anew: upright, no larger than a page can show, and without a camera's records."""
    try:
        from PIL import Image as pillow
        from PIL import ImageOps
    except ImportError:
        raise missing_extra("a picture in a report", "reports") from None
    content = _content(path)
    try:
        with pillow.open(io.BytesIO(content), formats=("PNG", "JPEG")) as given:
            kind = "png" if given.format == "PNG" else "jpeg"
            upright = ImageOps.exif_transpose(given).convert("RGBA" if kind == "png" else "RGB")
    except (OSError, ValueError, SyntaxError, pillow.DecompressionBombError):
        raise InputError(f"cannot read {path} as a picture; save it as PNG or JPEG") from None
    upright.thumbnail((_MOST_PIXELS, _MOST_PIXELS))
    upright.info.clear()
    upright.save(saved := io.BytesIO(), kind, quality=90)
    return Image(saved.getvalue(), kind, upright.size, caption)
