"""xlsx, xls and ods files, read by python-calamine."""

import io
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from exactdiv.errors import InputError
from exactdiv.names import printable
from exactdiv.tables.sheet import BOOLEAN, DATE, Cell, Sheet
from exactdiv.tables.survey import survey


def _cell(value: Any) -> Cell:
    if isinstance(value, str):
        return value.strip()
    if isinstance(value, bool):
        return BOOLEAN
    if isinstance(value, float):
        return int(value) if value.is_integer() and abs(value) < 2**53 else value
    return value if isinstance(value, int) else DATE


def _sheets(data: bytes) -> list[Sheet]:
    findings = survey(data)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = []
    for about in book.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            found = book.get_sheet_by_name(about.name)
            rows = [list(map(_cell, row)) for row in found.to_python(skip_empty_area=False)] if found.end else []
            unusable, hidden_rows, hidden_columns = findings[about.name]
            for (r, c), cell in unusable.items():
                rows += [[] for _ in range(r + 1 - len(rows))]
                rows[r] += [""] * (c + 1 - len(rows[r]))
                rows[r][c] = cell
            hidden = about.visible != SheetVisibleEnum.Visible
            sheets.append(Sheet(rows, about.name, None, hidden, hidden_rows, hidden_columns))
    return sheets


def read_workbook(data: bytes) -> list[Sheet]:
    try:
        return _sheets(data)
    except (InputError, KeyboardInterrupt):
        raise
    except BaseException as error:  # a panic in calamine's Rust is no Exception
        raise InputError(
            f"it cannot be read as an xlsx, xls or ods workbook ({printable(str(error))[:100]}). "
            "Remove any password, and save it again as xlsx or CSV."
        ) from None
