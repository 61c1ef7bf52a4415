"""Finding the table on a sheet: its header, its column of names, and what is only title or footnote."""

import re
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from itertools import islice, takewhile

from exactdiv import limits
from exactdiv.errors import InputError
from exactdiv.names import count, quote
from exactdiv.tables.grid import HEADING, Grid, name_of
from exactdiv.tables.lines import TOP, Line, cell_at, filled, filled_lines, numeric
from exactdiv.tables.longform import long_form
from exactdiv.tables.numbers import is_number
from exactdiv.tables.sheet import UNCALCULATED, Cell, Sheet, Unusable, address, check_extent
from exactdiv.tables.words import Role, axis, likely_role, role


def _axis_column(row: Sequence[Cell]) -> int | None:
    """The column headed "Item", "Heir" or the like, if only such columns as "No." come before it."""
    for c in filled(row[:300]):
        if axis(row[c]):
            return c
        if likely_role(row[c]) not in (Role.NOTES, Role.MARKET, Role.VALUE):
            break
    return None


def _is_full_header(row: Sequence[Cell]) -> bool:
    return _axis_column(row) is not None and len(filled(row)) > 2


def _header(lines: Sequence[Line]) -> tuple[int | None, int]:
    """Which line is the header, if any is, and at which line the body begins."""
    rows = [row for _, row in lines[:TOP]]
    numbers = list(map(numeric, rows))
    # A title may hold numbers too, so a known header's rows come first among equally full ones.
    known = next((k for k, row in enumerate(rows) if not numbers[k] and _is_full_header(row)), 0)
    fullest = max(range(len(rows)), key=lambda k: (len(numbers[k]), k >= known))
    columns = numbers[fullest]
    if not columns:
        return 0, 1
    above = [k for k in range(fullest) if len(filled(rows[k])) > 1 or filled(rows[k]) == columns]
    spanning = [k for k in above if all(cell_at(rows[k], c) != "" for c in columns)]
    wordy = [k for k in above if not numbers[k]]
    labelled = [k for k in above if _axis_column(rows[k]) is not None]
    # A title such as "Heirs: Ana, Björn" can look like a header, but the true one comes after it.
    repeated = [k for k in labelled if k in wordy and k in spanning and set(rows[k]) & set(rows[labelled[0]]) - {""}]
    first_wide = next((k for k in spanning if k in wordy), None)
    if labelled and (first_wide is None or first_wide >= labelled[0] or labelled[0] in repeated):
        header = max(repeated, default=next((k for k in labelled if k in spanning and k in wordy), labelled[0]))
    elif first_wide is not None:
        header = first_wide
    elif _has_numbers_for_names(rows[fullest:], columns):
        header = fullest
    elif wordy:
        header = wordy[-1]
    else:
        return None, min([*above, *(k for k in range(fullest + 1) if numbers[k])])
    return header, header + 1


def _with_second_row(lines: Sequence[Line], at: int) -> tuple[Line, int]:
    """The header and where the body begins. Names may stand in the next row, or the last, under or over "Points"."""
    r, header = lines[at]
    for k in (at + 1, at - 1):
        if 0 <= k < len(lines) and not numeric(other := lines[k][1]):
            vague = [c for c in filled(other) if cell_at(header, c) == "" or role(header[c]) is Role.VALUE]
            vague = [c for c in vague if any(is_number(cell_at(row, c)) for _, row in lines[:TOP])]
            if len({other[c] for c in vague}) == len(vague) > 1:
                width = max(len(header), len(other))
                return (r, [other[c] if c in vague else cell_at(header, c) for c in range(width)]), max(at, k) + 1
    return lines[at], at + 1


def _has_numbers_for_names(rows: Sequence[list[Cell]], columns: list[int]) -> bool:
    """As in "Item,1,2,3", or ",1,2,3" above named rows."""
    if len(rows) < 2:
        return False
    before = [c for c in filled(rows[1]) if c < columns[0] and not is_number(rows[1][c])]
    return _axis_column(rows[0]) is not None or (bool(before) and filled(rows[0])[0] == columns[0])


def _name_column(header: Sequence[Cell] | None, body: Sequence[Line], columns: list[int]) -> int | None:
    def is_wordy(c: int) -> bool:
        cells = [cell for _, row in body[:TOP] if (cell := cell_at(row, c)) != ""]
        return 2 * sum(map(is_number, cells)) < len(cells)

    if header and (headed := _axis_column(header)) is not None:
        # In "Lot, Item" the first only numbers the lines.
        same = axis(cell_at(header, headed + 1)) in (axis(header[headed]), Role.NAME)
        return headed + (same and is_wordy(headed + 1) and not is_wordy(headed))
    aside = list(takewhile(lambda c: header and role(cell_at(header, c)) is Role.NOTES, columns))
    for c in columns[len(aside) :][:1]:
        if is_wordy(c) or (header and cell_at(header, c) == ""):
            return c
    elsewhere = [c for c in columns[:300] if header and axis(cell_at(header, c))]
    return next(filter(is_wordy, elsewhere + aside), aside[0] if aside else None)


def _without_footnotes(body: list[Line]) -> tuple[list[Line], tuple[str, ...]]:
    """Drop lines of text alone that follow the table after a gap or a total, and comment lines."""
    last = next((k for k in reversed(range(len(body))) if numeric(body[k][1])), len(body))
    end = len(body)
    for k in range(last + 1, len(body)):
        closed = any(likely_role(cell) is Role.TOTAL for cell in body[k - 1][1][:3])
        if (closed or body[k][0] > body[k - 1][0] + 1) and all(len(filled(row)) == 1 for _, row in body[k:][:TOP]):
            end = k
            break
    notes = [
        f"Row {r + 1} ({quote(row[filled(row)[0]])}) holds no number, and was left out as a footnote."
        for r, row in body[end:][:5]
    ]
    if any(len(filled(row)) > 1 or Unusable in map(type, row) for _, row in body[end:]):
        return body, ()
    return [(r, row) for r, row in body[:end] if not str(row[0]).startswith("# ") or numeric(row)], tuple(notes)


def _refuse_long_rows(header: Line, body: Sequence[Line], separator: str) -> None:
    for r, row in body:
        if len(row) > len(header[1]) and (extra := [c for c in filled(row) if c >= len(header[1])]):
            raise InputError(
                f"cell {address(r, extra[0])}: row {r + 1} has more cells than the header in row {header[0] + 1}. "
                f"Name that column, or put quotes round any number or text that holds {quote(separator)}."
            )


def _refuse_short_rows(body: Sequence[Line]) -> None:
    """Without a header, nothing shows which cell a short row lacks."""
    widest = max(filled(row)[-1] for _, row in body)
    for r, row in body:
        if len(row) <= widest:
            raise InputError(
                f"cell {address(r, len(row))}: row {r + 1} has {count(len(row), 'cell')}, but another has "
                f"{widest + 1}. Give every row the same number."
            )


def _has_digit(cells: Sequence[Cell]) -> bool:
    return any(re.search("[0-9]", str(cell)) for cell in cells)


def find_grid(sheet: Sheet) -> Grid:
    lines = filled_lines(sheet)
    if not lines:
        raise InputError("it is empty. Give a header with the players' names, then a row for each item.")
    at, begin = _header(lines)
    header, begin = (None, begin) if at is None else _with_second_row(lines, at)
    body, notes = _without_footnotes(lines[begin:])
    if not any(any(map(is_number, row)) or Unusable in map(type, row) or _has_digit(row[1:]) for _, row in body):
        raise InputError(
            f"from row {lines[0][0] + 1} on, no cell holds a number. Fill in one for each player and item, "
            "with commas, semicolons or tabs between the cells."
        )
    notes += tuple(
        f"Row {r + 1} ({quote(row[filled(row)[0]])}) holds numbers, but stands above the header and was left out."
        for r, row in lines[: at or 0]
        if len(numeric(row)) > 1
    )
    if sheet.separator:
        _refuse_long_rows(header, body, sheet.separator) if header else _refuse_short_rows(body)
    if header and (grid := long_form(header, body)):
        return replace(grid, notes=notes)

    width = max(len(row) for _, row in lines[begin if at is None else at :])
    check_extent(width * len(body))
    rows = [row + [""] * (width - len(row)) for _, row in body]
    headings = [cell_at(header[1], c) if header else "" for c in range(width)]
    columns = [c for c, column in enumerate(zip(*rows)) if headings[c] != "" or column.count("") < len(rows)]
    named = _name_column(header and header[1], body, columns)
    headed = _axis_column(headings)
    columns = [c for c in columns if c not in (named, headed)]
    if not columns:
        raise InputError("it has one column only. Put commas, semicolons or tabs between the cells.")
    # A generous bound, before special rows and columns are known; the exact one comes later.
    limits.check_size(*sorted((max(1, len(rows) - 20), max(1, len(columns) - 20))))

    def where(r: int, c: int) -> str:
        row = header[0] if header and r == HEADING else body[r][0]
        return f"cell {address(row, named or 0 if c == HEADING else columns[c])}"

    return Grid(
        [[row[c] for c in columns] for row in rows],
        None if named is None else [name_of(row[named], partial(where, r, HEADING)) for r, row in enumerate(rows)],
        [name_of(headings[c], partial(where, HEADING, k)) for k, c in enumerate(columns)] if header else None,
        where,
        "" if named is None else str(headings[named if headed is None else headed]),
        notes,
    )


def table_likeness(sheet: Sheet) -> int:
    """For choosing a workbook's sheet: 0 without numbers, and 2 for a block of them or a known header."""
    rows = list(islice((row for row in sheet.rows if row.count("") < len(row)), TOP))
    counts = [len(numeric(row)) + row.count(UNCALCULATED) for row in rows]
    if not any(counts):
        return 0
    block = sum(found > 1 for found in counts) > 1
    headed = any(map(_is_full_header, rows))
    return 2 if block or headed else 1
