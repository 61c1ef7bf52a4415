"""Hypothesis strategies that draw tables as lists of lists of ints."""

from typing import TYPE_CHECKING, Any

from exactdiv import limits
from exactdiv.api import choice
from exactdiv.errors import InputError
from exactdiv.testing.families import FAMILIES, Table

if TYPE_CHECKING:
    from hypothesis.strategies import DrawFn, SearchStrategy

KINDS = tuple(name for name in FAMILIES if name != "generic")


def _strategies() -> Any:
    try:
        from hypothesis import strategies
    except ImportError:
        raise ImportError('These strategies need Hypothesis, the extra "testing": pip install hypothesis') from None
    return strategies


def instances(
    *, players: int = 3, min_items: int = 1, max_items: int = 8, min_value: int = 1, max_value: int = 1000
) -> "SearchStrategy[Table]":
    """Tables of independent values. A `min_value` below 1 brings zeros and debts; totals stay positive."""
    whole = all(isinstance(x, int) for x in (players, min_items, max_items, min_value, max_value))
    if not (
        whole and 1 <= players <= limits.PLAYERS and 1 <= min_items <= max_items and max_value >= max(1, min_value)
    ):
        raise InputError(
            f"instances: give ints: 1 to {limits.PLAYERS} players, 1 <= min_items <= max_items, and a max_value "
            "that is positive and at least min_value."
        )
    st = _strategies()

    def rows(columns: Table) -> Table:
        table = [list(row) for row in zip(*columns)]
        for row in table:
            while sum(row) <= 0:
                row[row.index(min(row))] = min(max_value, 1 - sum(row) + min(row))
        return table

    column = st.lists(st.integers(min_value, max_value), min_size=players, max_size=players)
    strategy: SearchStrategy[Table] = st.lists(column, min_size=min_items, max_size=max_items).map(rows)
    return strategy


def degenerate_instances(*, kind: str | None = None) -> "SearchStrategy[Table]":
    """Three-player tables that have this kind, one of `KINDS`; without a kind, of any of them."""
    st = _strategies()
    kinds = KINDS if kind is None else [choice("kind", kind, KINDS)]

    def tables(draw: "DrawFn") -> Table:
        return FAMILIES[draw(st.sampled_from(kinds))](lambda low, high: int(draw(st.integers(low, high))))

    strategy: SearchStrategy[Table] = st.composite(tables)()
    return strategy
