"""A spreadsheet file of any format to its sheets."""

import io

from ..errors import InputError
from .formats import number_cell
from .sheet import MAX_CELLS, Cell, Sheet

_MOST_UNPACKED = 1_000_000_000


def is_workbook(content: bytes) -> bool:
    """By its first bytes, whatever the file is called."""
    return content.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0"))


def read_workbook(content: bytes) -> list[Sheet]:
    """All sheets, the hidden ones too."""
    # Most checks read no workbook, and need not wait for these.
    import zipfile

    from .ods import read_ods
    from .ods_parts import is_ods
    from .xlsx import read_xlsx
    from .xlsx_parts import is_xlsx

    try:
        if content.startswith(b"PK"):
            with zipfile.ZipFile(io.BytesIO(content)) as archive:
                if sum(item.file_size for item in archive.infolist()) > _MOST_UNPACKED:
                    raise InputError("the workbook is too large once unpacked; split it")
                if is_ods(archive):
                    return read_ods(archive)
                if is_xlsx(archive):
                    return read_xlsx(archive)
        return _read_binary(content)
    except InputError:
        raise
    except Exception:  # The readers fail on a damaged file in many ways.
        raise InputError(
            "the workbook is damaged or has a password; save it again as .xlsx or .csv"
        ) from None


def _read_binary(content: bytes) -> list[Sheet]:
    """Of xls and xlsb files, calamine gives the values, but no formats and no formulas."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(content))
    sheets = []
    for about in workbook.sheets_metadata:
        sheet = workbook.get_sheet_by_name(about.name)
        if (sheet.total_height + 1) * (sheet.total_width + 1) > MAX_CELLS:
            raise InputError(f"the workbook has over {MAX_CELLS} cells; split it")
        rows = [list(map(_cell, row)) for row in sheet.to_python(skip_empty_area=False)]
        is_hidden = about.visible != SheetVisibleEnum.Visible
        sheets.append(Sheet(rows, about.name, marks_percentages=False, is_hidden=is_hidden))
    return sheets


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return number_cell(value)
    return "" if value is None else str(value).strip().removesuffix(" 00:00:00")
