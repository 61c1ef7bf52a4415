"""Whether the players stand in a grid's rows or in its columns."""

from collections.abc import Sequence

from exactdiv import limits
from exactdiv.errors import InputError
from exactdiv.names import listing, quote
from exactdiv.tables.grid import HEADING, Grid
from exactdiv.tables.numbers import Number, is_number
from exactdiv.tables.totals import total
from exactdiv.tables.words import Role, axis, role

_SPECIAL = (Role.TOTAL, Role.SUBTOTAL, Role.ENTITLEMENT, Role.MARKET, Role.NOTES)


def _sums_are_equal(lines: Sequence[Sequence[Number | None]]) -> bool:
    first = total(lines[0])
    return len(lines) > 1 and all(total(line) == first for line in lines[1:])


def _axes_with_equal_sums(grid: Grid, rows: list[int], columns: list[int], decimal: str | None) -> set[str]:
    numbers = grid.numbers(rows, columns, limits.VALUE_DIGITS)
    numbers.settle(decimal, "point", grid.place_of)
    block = grid.read(numbers, rows, columns)
    return {name for name, lines in (("rows", block), ("columns", list(zip(*block)))) if _sums_are_equal(lines)}


def players_axis(grid: Grid, decimal: str | None) -> str:
    if (heading := axis(grid.corner)) in (Role.PLAYER, Role.ITEM):
        return "rows" if heading is Role.PLAYER else "columns"
    if grid.row_names is None and grid.column_names is None:
        return "rows"

    down = [role(name) for name in grid.row_names or [""] * len(grid.cells)]
    across = [role(name) for name in grid.column_names or [""] * grid.width]
    # Each player has an entitlement and a total, and each item a market value.
    in_columns = Role.ENTITLEMENT in down or Role.MARKET in across
    if in_columns != (Role.ENTITLEMENT in across or Role.MARKET in down):
        return "columns" if in_columns else "rows"
    stated = {name for name, kinds in (("columns", down), ("rows", across)) if Role.TOTAL in kinds}
    rows = [r for r, kind in enumerate(down) if kind not in _SPECIAL]
    columns = [c for c, kind in enumerate(across) if kind not in _SPECIAL]
    columns = [c for c in columns if any(is_number(grid.cells[r][c]) for r in rows)]
    equal = _axes_with_equal_sums(grid, rows, columns, decimal) if rows and columns else set()
    evidence = stated & equal if stated and equal else stated or equal
    if len(evidence) == 1:
        return evidence.pop()

    def sample(names: Sequence[str] | None) -> str:
        return f" ({listing([quote(name) for name in names[:3]], last='and')})" if names else ""

    raise InputError(
        f"{grid.address(HEADING if grid.column_names else 0, HEADING)}: nothing says whether the players are the "
        f"rows{sample(grid.row_names)} or the columns{sample(grid.column_names)}. "
        "Say which with --players-in rows or --players-in columns."
    )
