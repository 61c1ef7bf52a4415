"""Telling players and items from the totals, entitlements, market values and notes that stand among them."""

from collections import defaultdict
from collections.abc import Sequence

from exactdiv.errors import InputError
from exactdiv.names import quote
from exactdiv.tables.grid import HEADING, Grid
from exactdiv.tables.numbers import is_number
from exactdiv.tables.sheet import Cell
from exactdiv.tables.words import Role, likely_role, role

Lines = defaultdict[Role, list[int]]


def _has_numbers(cells: Sequence[Cell]) -> bool:
    return any(map(is_number, cells))


def player_lines(grid: Grid) -> Lines:
    """The role of each row of a grid that has players in rows."""
    lines: Lines = defaultdict(list)
    for r, cells in enumerate(grid.cells):
        name = grid.row_name(r)
        kind = likely_role(name)
        if kind is Role.VALUE and len(grid.cells) > 1:
            kind = Role.MARKET
        if kind is Role.ENTITLEMENT:
            raise InputError(
                f"{grid.address(r, HEADING)}: {quote(name)} stands among the players, so it has a cell for each "
                "item. Give it one for each player, or correct --players-in."
            )
        if kind in (Role.NAME, Role.ITEM, Role.PLAYER, Role.SHARE, None):
            aside = (kind or not name) and not _has_numbers(cells)
            kind = Role.NOTES if aside else Role.PLAYER
        lines[Role.PLAYER if kind is Role.VALUE else kind].append(r)
    return lines


def item_lines(grid: Grid, players: Sequence[int]) -> Lines:
    """The role of each column. An item can be called almost anything, so its cells have a say."""
    lines: Lines = defaultdict(list)
    for c in range(grid.width):
        name = grid.column_name(c)
        kind = likely_role(name) if grid.column_names else None
        if kind in (Role.TOTAL, Role.SUBTOTAL, Role.ENTITLEMENT, Role.SHARE):
            lines[kind].append(c)
            continue
        if kind in (Role.NOTES, Role.MARKET) or not name:
            cells = [grid.cells[r][c] for r in players]
            if not _has_numbers(cells) and (kind is Role.NOTES or not name):
                lines[Role.NOTES].append(c)
                continue
            if name and role(name):
                raise InputError(
                    f"{grid.address(HEADING, c)}: {quote(name)} stands among the items, but is no item's usual "
                    "name. Delete it, or give the item a fuller name, or correct --players-in."
                )
        lines[Role.ITEM].append(c)
    return lines
