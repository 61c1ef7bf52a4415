"""The long form: one line for each player and item."""

from collections.abc import Sequence

from exactdiv.errors import InputError
from exactdiv.names import fold, quote
from exactdiv.tables.grid import HEADING, Grid, name_of
from exactdiv.tables.lines import TOP, Line, cell_at, filled
from exactdiv.tables.numbers import is_number
from exactdiv.tables.sheet import Cell, address, check_extent
from exactdiv.tables.words import Role, axis, likely_role


def long_form(header: Line, body: Sequence[Line]) -> Grid | None:
    """The lines as a grid with players in rows, or None if the header is not that of a long form."""
    roles = {c: axis(header[1][c]) or likely_role(header[1][c]) for c in filled(header[1][:300])}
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
        if not name:
            raise InputError(f"cell {address(r, c)}: the {('player', 'item')[side]} has no name. Type one.")
        return names[side].setdefault(fold(name), (len(names[side]), name, address(r, c)))[0]

    outer, inner = sorted((player, item))
    group: Cell = ""
    for r, row in body:
        if likely_role(cell_at(row, outer)) is Role.TOTAL and cell_at(row, inner) == "":
            continue  # a total over all the players says nothing about any one
        if cell_at(row, inner) != "":  # a name that is written once, or merged, holds for the lines below it
            group = row[outer] if row[outer] != "" else group
            row = [*row[:outer], group, *row[outer + 1 :]]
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
