"""A file's bytes to a `Book`."""

import io
from zipfile import ZipFile

from ..errors import InputError
from ..tables.ods_parts import is_ods
from ..tables.xlsx_parts import is_xlsx
from .book import Book
from .limits import MOST_UNPACKED_BYTES
from .ods import read_ods
from .xlsx import read_xlsx


def open_book(content: bytes) -> Book:
    """Whatever the file is called."""
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            "the workbook has a password or the old format xls, so its formulas cannot be read; "
            "save it as .xlsx without a password"
        )
    try:
        with ZipFile(io.BytesIO(content)) as archive:
            if sum(item.file_size for item in archive.infolist()) > MOST_UNPACKED_BYTES:
                raise InputError(
                    f"the workbook is over {MOST_UNPACKED_BYTES // 10**6} MB once unpacked, which "
                    "is too large to audit; split it"
                )
            if not is_ods(archive) and not is_xlsx(archive):
                raise InputError("the formulas of this format cannot be read; save it as .xlsx")
            book = read_ods(archive) if is_ods(archive) else read_xlsx(archive)
    except InputError:
        raise
    except Exception:  # The readers fail on a damaged file in many ways.
        raise InputError(
            "the workbook is damaged or has a password; save it again as .xlsx"
        ) from None
    book.finish()
    return book
