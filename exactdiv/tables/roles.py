"""Telling players and items from the totals, entitlements, market values and notes that stand among them."""

import re
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

from exactdiv.errors import InputError
from exactdiv.names import quote
from exactdiv.tables.doubts import is_budget
from exactdiv.tables.grid import HEADING, Grid
from exactdiv.tables.numbers import Numerals, is_number
from exactdiv.tables.sheet import Cell
from exactdiv.tables.totals import total
from exactdiv.tables.words import Role, likely_role, role

Lines = defaultdict[Role, list[int]]


def _has_numbers(cells: Sequence[Cell]) -> bool:
    return any(map(is_number, cells))


def player_lines(grid: Grid) -> Lines:
    """The role of each row of a grid that has players in rows."""
    lines: Lines = defaultdict(list)
    # Beside "Ana's value", "Cy's appraisal" is a player's too.
    owned = {name for name in grid.row_names or () if re.search(r"\w(['’]s|s['’]) ", name)}
    for r, cells in enumerate(grid.cells):
        name = grid.row_name(r)
        kind = likely_role(name)
        if kind is Role.MARKET and name in owned and len(owned) > 1:
            kind = None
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


def entitlements_or_item(grid: Grid, c: int, line: Numerals, sums: Sequence[Fraction], columns: Lines) -> Role:
    """What column c holds. `sums` are the players' totals without it."""
    name = grid.column_name(c)
    if not any(line) and c + 1 < grid.width and grid.column_name(c + 1) in (grid.row_names or ()):
        raise InputError(
            f"{grid.address(HEADING, c)}: the entitlements seem to be a list of their own. Put them beside "
            f"{quote(name)}, each in line with that player's values."
        )
    after_total = max(columns[Role.TOTAL], default=c) < c
    completes_budget = is_budget([s + x.value if x else s for s, x in zip(sums, line)]) and not is_budget(sums)
    of_a_whole = total(line) == 1 and all(x and 0 < x.value < 1 for x in line)
    if role(name) is Role.ENTITLEMENT or name.casefold().startswith("entitlement"):
        if after_total or not completes_budget:
            return Role.ENTITLEMENT
    elif completes_budget or any(x and x.unit not in ("", "%") for x in line):
        return Role.ITEM
    elif after_total or (len(columns[Role.ITEM]) > 1 and is_budget(sums)) or (of_a_whole and max(sums) > 1):
        return Role.ENTITLEMENT
    elif not of_a_whole and name.casefold() in ("shares", "weights", "parts", "anteile"):
        return Role.ITEM
    raise InputError(
        f"{grid.address(HEADING, c)}: {quote(name)} could be an item or the entitlements. Give an item another "
        "name; call entitlements Entitlement, and write them as fractions such as 2/3."
    )
