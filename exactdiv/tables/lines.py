"""A sheet's rows that are not empty, and what stands in them."""

import re
from collections.abc import Sequence

from exactdiv.tables.numbers import is_number
from exactdiv.tables.sheet import Cell, Sheet

_RULE = re.compile(r"```\w*|[-=_*]{3,}")
TOP = 100  # the header is sought among this many filled rows
Line = tuple[int, list[Cell]]  # a row that is not empty, with its index on the sheet


def filled_lines(sheet: Sheet) -> list[Line]:
    """Rules such as "-----" count as empty."""
    return [
        (r, row)
        for r, row in enumerate(sheet.rows)
        if row.count("") < len(row) and not (_RULE.fullmatch(str(row[0])) and not numeric(row))
    ]


def cell_at(row: Sequence[Cell], c: int) -> Cell:
    return row[c] if c < len(row) else ""


def filled(row: Sequence[Cell]) -> list[int]:
    return [c for c, cell in enumerate(row) if cell != ""]


def numeric(row: Sequence[Cell]) -> list[int]:
    return [c for c, cell in enumerate(row[:300]) if is_number(cell)]
