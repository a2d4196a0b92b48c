"""Colours and comments in a copy of a workbook.

The file's own XML is changed in place. A library that loads and saves it would drop its charts,
its pictures and all stored values.
"""

import io
from collections.abc import Mapping
from xml.parsers.expat import ExpatError
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile

from ..errors import InputError
from ..tables.ods_parts import is_ods
from .marked_ods import mark_ods
from .marked_xlsx import mark_xlsx
from .marks import Mark
from .values import Place

__all__ = ["Mark", "marked"]


def marked(content: bytes, marks: Mapping[Place, Mark]) -> bytes:
    """The workbook with these marks, and all else as it was."""
    copy = io.BytesIO()
    with ZipFile(io.BytesIO(content)) as archive, ZipFile(copy, "w") as written:
        try:
            changed = (mark_ods if is_ods(archive) else mark_xlsx)(archive, marks)
        except (ExpatError, KeyError, IndexError, ValueError):
            raise InputError(
                "the workbook cannot be marked; save it again with a spreadsheet program"
            ) from None
        for name in dict.fromkeys([*archive.namelist(), *changed]):
            packing = ZIP_STORED if name == "mimetype" else ZIP_DEFLATED
            written.writestr(name, changed.get(name) or archive.read(name), packing)
    return copy.getvalue()
