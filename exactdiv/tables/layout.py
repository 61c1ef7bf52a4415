"""Finding the table on a sheet: its header, its column of names, and what is only title or footnote."""

from collections.abc import Sequence
from functools import partial
from itertools import islice

from exactdiv import limits
from exactdiv.errors import InputError
from exactdiv.names import fold, quote
from exactdiv.tables.grid import HEADING, Grid, name_of
from exactdiv.tables.numbers import is_number
from exactdiv.tables.sheet import UNCALCULATED, Cell, Sheet, Unusable, address, check_extent
from exactdiv.tables.words import Role, axis, likely_role, role

TOP = 100  # the header is sought among this many filled rows
Line = tuple[int, list[Cell]]  # a row that is not empty, with its index on the sheet


def filled_lines(sheet: Sheet) -> list[Line]:
    return [(r, row) for r, row in enumerate(sheet.rows) if row.count("") < len(row)]


def cell_at(row: Sequence[Cell], c: int) -> Cell:
    return row[c] if c < len(row) else ""


def _filled(row: Sequence[Cell]) -> list[int]:
    return [c for c, cell in enumerate(row) if cell != ""]


def _numeric(row: Sequence[Cell]) -> list[int]:
    return [c for c, cell in enumerate(row[:300]) if is_number(cell)]


def _axis_column(row: Sequence[Cell]) -> int | None:
    """The column headed "Item", "Heir" or the like, if only such columns as "No." come before it."""
    for c in _filled(row[:300]):
        if axis(row[c]):
            return c
        if likely_role(row[c]) not in (Role.NOTES, Role.MARKET, Role.VALUE):
            break
    return None


def _header(lines: Sequence[Line]) -> tuple[int | None, int]:
    """Which line is the header, if any is, and at which line the body begins."""
    rows = [row for _, row in lines[:TOP]]
    numeric = list(map(_numeric, rows))
    fullest = max(range(len(rows)), key=lambda k: len(numeric[k]))
    columns = numeric[fullest]
    if not columns:
        return 0, 1
    above = [k for k in range(fullest) if len(_filled(rows[k])) > 1 or _filled(rows[k]) == columns]
    spanning = [k for k in above if all(cell_at(rows[k], c) != "" for c in columns)]
    wordy = [k for k in above if not numeric[k]]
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
        return None, min([*above, *(k for k in range(fullest + 1) if numeric[k])])
    return header, header + 1


def _has_numbers_for_names(rows: Sequence[list[Cell]], columns: list[int]) -> bool:
    """As in "Item,1,2,3", or ",1,2,3" above named rows."""
    if len(rows) < 2:
        return False
    before = [c for c in _filled(rows[1]) if c < columns[0] and not is_number(rows[1][c])]
    return _axis_column(rows[0]) is not None or (bool(before) and _filled(rows[0])[0] == columns[0])


def _name_column(header: Sequence[Cell] | None, body: Sequence[Line], columns: list[int]) -> int | None:
    if header and (headed := _axis_column(header)) is not None:
        return headed
    aside = []
    for c in columns:
        cells = [cell for _, row in body[:TOP] if (cell := cell_at(row, c)) != ""]
        words = sum(not is_number(cell) for cell in cells)
        if header and role(cell_at(header, c)) is Role.NOTES:
            aside.append((words > 0, -c))
        elif 2 * words > len(cells) or (header and cell_at(header, c) == ""):
            return c
        else:
            break
    return -max(aside)[1] if aside else None


def _without_footnotes(body: list[Line]) -> tuple[list[Line], tuple[str, ...]]:
    """Drop lines of text alone that follow the table after a gap or a total, and comment lines."""
    last = next((k for k in reversed(range(len(body))) if _numeric(body[k][1])), len(body))
    end = len(body)
    for k in range(last + 1, len(body)):
        closed = any(likely_role(cell) is Role.TOTAL for cell in body[k - 1][1][:3])
        if (closed or body[k][0] > body[k - 1][0] + 1) and all(len(_filled(row)) == 1 for _, row in body[k:][:TOP]):
            end = k
            break
    notes = [
        f"Row {r + 1} ({quote(row[_filled(row)[0]])}) holds no number, and was left out as a footnote."
        for r, row in body[end:][:5]
    ]
    if any(len(_filled(row)) > 1 or Unusable in map(type, row) for _, row in body[end:]):
        return body, ()
    return [(r, row) for r, row in body[:end] if not str(row[0]).startswith("# ") or _numeric(row)], tuple(notes)


def _refuse_long_rows(header: Line, body: Sequence[Line], separator: str) -> None:
    for r, row in body:
        if len(row) > len(header[1]) and (extra := [c for c in _filled(row) if c >= len(header[1])]):
            raise InputError(
                f"cell {address(r, extra[0])}: row {r + 1} has more cells than the header in row {header[0] + 1}. "
                f"Name that column, or put quotes round any number or text that holds {quote(separator)}."
            )


def _long_form(header: Line, body: Sequence[Line]) -> Grid | None:
    """One line for each player and item, turned into a grid with players in rows."""
    roles = {c: axis(header[1][c]) or likely_role(header[1][c]) for c in _filled(header[1][:300])}
    at = {kind: c for c, kind in reversed(roles.items())}
    player, item = at.get(Role.PLAYER, at.get(Role.NAME)), at.get(Role.ITEM, at.get(Role.NAME))
    rest = [c for c, kind in roles.items() if c not in (player, item) and kind is not Role.NOTES]
    extras = [c for c in rest if roles[c] in (Role.MARKET, Role.ENTITLEMENT) and len(rest) > 1]
    values = [c for c in rest if c not in extras]
    if player is None or item is None or player == item or len(values) != 1:
        return None
    if all(is_number(cell_at(row, max(player, item))) for _, row in body[:TOP]) and roles[values[0]] is None:
        return None  # "Heir, Property, Car" is a wide table

    names: tuple[dict[str, tuple[int, str, str]], ...] = ({}, {})
    entries: dict[tuple[int, int], tuple[Cell, int, int]] = {}

    def index(side: int, r: int, row: Sequence[Cell], c: int) -> int:
        name = name_of(cell_at(row, c), lambda: f"cell {address(r, c)}")
        return names[side].setdefault(fold(name), (len(names[side]), name, address(r, c)))[0]

    for r, row in body:
        i, j = index(0, r, row, player), index(1, r, row, item)
        for c in (*values, *extras):
            key = (i, j)
            if c in extras:
                key = (index(0, *header, c), j) if roles[c] is Role.MARKET else (i, index(1, *header, c))
            cell = cell_at(row, c)
            if key in entries and (c in values or cell not in ("", entries[key][0])):
                raise InputError(
                    f"cell {address(r, c)}: rows {entries[key][1] + 1} and {r + 1} both give this number, for "
                    f"{quote(cell_at(row, player))} and {quote(cell_at(row, item))}. Keep one."
                )
            if cell != "" or c in values:
                entries.setdefault(key, (cell, r, c))
    rows, columns = (list(side.values()) for side in names)
    check_extent(len(rows) * len(columns))

    def where(i: int, j: int) -> str:
        if HEADING in (i, j):
            return f"cell {rows[i][2] if j == HEADING else columns[j][2]}"
        return f"cell {address(*entries[i, j][1:])}" if (i, j) in entries else "a missing row"

    cells = [[entries.get((i, j), ("",))[0] for j in range(len(columns))] for i in range(len(rows))]
    return Grid(cells, [name for _, name, _ in rows], [name for _, name, _ in columns], where, long_form=True)


def find_grid(sheet: Sheet) -> Grid:
    lines = filled_lines(sheet)
    if not lines:
        raise InputError("it is empty. Give a header with the players' names, then a row for each item.")
    at, begin = _header(lines)
    header = None if at is None else lines[at]
    body, notes = _without_footnotes(lines[begin:])
    if not body or not any(any(map(is_number, row)) or Unusable in map(type, row) for _, row in body):
        raise InputError(
            f"from row {lines[0][0] + 1} on, no cell holds a number. Fill in each player's value for each item, "
            "with commas, semicolons or tabs between the cells."
        )
    if header and sheet.separator:
        _refuse_long_rows(header, body, sheet.separator)
    if header and (grid := _long_form(header, body)):
        return grid

    width = max(len(row) for _, row in lines[begin if at is None else at :])
    check_extent(width * len(body))
    rows = [row + [""] * (width - len(row)) for _, row in body]
    headings = [cell_at(header[1], c) if header else "" for c in range(width)]
    columns = [c for c, column in enumerate(zip(*rows)) if headings[c] != "" or column.count("") < len(rows)]
    named = _name_column(header and header[1], body, columns)
    columns = [c for c in columns if c != named]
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
        "" if named is None else str(headings[named]),
        notes,
    )


def table_likeness(sheet: Sheet) -> int:
    """For choosing a workbook's sheet: 0 without numbers, and 2 for a block of them or a known header."""
    rows = list(islice((row for row in sheet.rows if row.count("") < len(row)), TOP))
    counts = [len(_numeric(row)) + row.count(UNCALCULATED) for row in rows]
    if not any(counts):
        return 0
    block = sum(found > 1 for found in counts) > 1
    headed = any(_axis_column(row) is not None and len(_filled(row)) > 2 for row in rows)
    return 2 if block or headed else 1
