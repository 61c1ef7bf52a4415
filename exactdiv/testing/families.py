"""Tables of each degenerate kind, built so that they have it: none is found by trial.

A family is a function of `draw(low, high)`, which gives an integer. Lower draws give smaller tables,
so whoever supplies the draws, Hypothesis or `crosscheck`, can shrink a table by lowering them.
"""

from collections.abc import Callable, Sequence
from typing import TypeVar

Draw = Callable[[int, int], int]
Table = list[list[int]]
Family = Callable[[Draw], Table]
Tied = dict[int, int]  # an item's highest bidders, with the money that each has in it at the optimum
T = TypeVar("T")

NEAR = 10**18


def _pick(draw: Draw, options: Sequence[T]) -> T:
    return options[draw(0, len(options) - 1)]


def _shuffled(draw: Draw, entries: Sequence[T]) -> list[T]:
    left = list(entries)
    return [left.pop(draw(0, len(left) - 1)) for _ in entries]


def _rows(columns: Sequence[Sequence[int]]) -> Table:
    return [list(row) for row in zip(*columns)]


def _columns(draw: Draw, least: int, largest: int = 0) -> Table:
    largest = largest or _pick(draw, (4, 20, 1000))
    return [[draw(1, largest) for _ in range(3)] for _ in range(draw(least, 7))]


def _split(draw: Draw, total: int, bounds: Sequence[int]) -> list[int]:
    """Positive parts that add up to the total, each within its bound."""
    parts: list[int] = []
    for k, bound in enumerate(bounds, 1):
        left = total - sum(parts)
        parts.append(draw(max(1, left - sum(bounds[k:])), min(bound, left - len(bounds[k:]))))
    return parts


def _with_optimum(draw: Draw, tied: Sequence[Tied]) -> Table:
    """A table whose optimum lies at equal weights, and has exactly these ties.

    Items of their own bring all players to the same money. The losing bids then bring all rows to
    the same total, so the levels are equal too.
    """
    held = [sum(item.get(i, 0) for item in tied) for i in range(3)]
    # Each player needs an item on which to lose, so nobody may be tied for all of them.
    crowded = any(all(i in item for item in tied) and min(held[:i] + held[i + 1 :]) == max(held) for i in range(3))
    money = max(held) + draw(int(crowded), 12)
    items = list(tied)
    for i in range(3):
        if own := money - held[i]:
            items += [{i: part} for part in _split(draw, own, [own] * draw(1, min(own, 2)))]
    prices = [sum(item.values()) for item in items]
    lost = [[j for j, item in enumerate(items) if i not in item] for i in range(3)]
    room = min(sum(prices[j] for j in columns) for columns in lost)
    losses = max(map(len, lost))
    scale = -(-2 * losses // room) if min(prices) > 1 else max(2, -(-2 * losses // room))
    prices = [scale * price for price in prices]
    shortfall = draw(losses, scale * room - losses)  # of each row's total from the sum of the prices
    rows = [list(prices) for _ in range(3)]
    for row, columns in zip(rows, lost):
        for j, less in zip(columns, _split(draw, shortfall, [prices[j] - 1 for j in columns])):
            row[j] -= less
    return rows


def _shared(draw: Draw, *players: int) -> Tied:
    return {i: draw(1, 9) for i in players}


def _cycle(draw: Draw) -> list[Tied]:
    return [{i: draw(1, 9), (i + 1) % 3: draw(0, 9)} for i in range(3)]


def _twice_tied(draw: Draw) -> list[Tied]:
    return [_shared(draw, 1, 2), _shared(draw, 1, 2)]


def _generic(draw: Draw) -> Table:
    return _rows(_columns(draw, 1, 1000))


def _disputed(draw: Draw) -> Table:
    return _with_optimum(draw, [_shared(draw, 0, 1, 2)] if draw(0, 1) else [_shared(draw, 0, 1), _shared(draw, 0, 2)])


def _coincident(draw: Draw) -> Table:
    # Half of the time the item that is copied is one that the optimum splits.
    columns = _rows(_disputed(draw)) if draw(0, 1) else _columns(draw, 1)
    factors = [draw(1, 3) for _ in range(draw(2, 3))]
    rest = sum(factors) if len(columns) > 1 else 1
    return _rows([[f * v for v in columns[0]] for f in factors] + [[rest * v for v in c] for c in columns[1:]])


def _s_dependent(draw: Draw) -> Table:
    columns, factor = _columns(draw, 1), draw(1, 3)
    a, b, c = (factor * v for v in columns[0])
    return _rows([*columns, [a, b, c + draw(1, 9)]])


def _concurrent(draw: Draw) -> Table:
    return _with_optimum(draw, _cycle(draw))


def _extra_tie(draw: Draw) -> Table:
    if draw(0, 1):
        return _with_optimum(draw, [_shared(draw, 0, 1, 2), _shared(draw, 0, 1)])
    return _with_optimum(draw, [*_twice_tied(draw), _shared(draw, 0, 1)])


def _ray_through_edge(draw: Draw) -> Table:
    return _with_optimum(draw, [_shared(draw, 1, 2)])


def _ray_through_vertex(draw: Draw) -> Table:
    return _with_optimum(draw, [])


def _non_unique(draw: Draw) -> Table:
    return _with_optimum(draw, _pick(draw, (_twice_tied, _cycle))(draw))


def _zeros(draw: Draw) -> Table:
    columns = _columns(draw, 2)
    rows = _rows(columns)
    for row in rows:
        kept = draw(0, len(row) - 1)
        for j in range(len(row)):
            row[j] *= j == kept or draw(0, 2) < 2
    if all(map(all, rows)):
        rows[0][0] = 0
    return rows


def _no_equitable_optimum(draw: Draw) -> Table:
    """Two players both put over half on one item, so one stays under 3/4. The third has more from their own."""
    a, b, c = _rows([[v - 1 for v in column] for column in _columns(draw, 0)] or [[0, 0, 0]])
    rest = [a, b, c] if any(a + b + c) else [[], [], []]
    wanted = draw(0, 5)
    return [
        [sum(a) + draw(1, 9), 0, *rest[0]],
        [sum(b) + draw(1, 9), 0, *rest[1]],
        [wanted, 3 * (wanted + sum(c)) + draw(1, 9), *rest[2]],
    ]


def _mixed_magnitudes(draw: Draw) -> Table:
    rows = _rows(_columns(draw, 2, 9))
    rows[0][0] *= 10 ** draw(10, 14)
    for _ in range(draw(0, 3)):
        i, j = draw(1, 2), _pick(draw, (0, 0, *range(len(rows[0]))))
        rows[i][j] = draw(1, 9) * 10 ** draw(3, 14)
    return rows


def _near_miss(draw: Draw) -> Table:
    """In each of these families the first cell takes part in the degeneracy."""
    rows = _pick(draw, (_coincident, _s_dependent, _ray_through_edge, _ray_through_vertex, _concurrent))(draw)
    return [[v * NEAR + (v if j == 0 else 0) for j, v in enumerate(rows[0])], *rows[1:]]


def _disguised(build: Family) -> Family:
    """Reordering and rescaling rows keeps every kind, and hides how the table was built."""

    def family(draw: Draw) -> Table:
        rows = [[factor * v for v in row] for row in build(draw) for factor in [_pick(draw, (1, 1, 2, 3, 7))]]
        return _shuffled(draw, _rows(_shuffled(draw, _rows(rows))))

    return family


FAMILIES: dict[str, Family] = {
    "generic": _generic,
    "disputed": _disguised(_disputed),
    "coincident": _disguised(_coincident),
    "s_dependent": _disguised(_s_dependent),
    "concurrent": _disguised(_concurrent),
    "extra_tie": _disguised(_extra_tie),
    "ray_through_edge": _disguised(_ray_through_edge),
    "ray_through_vertex": _disguised(_ray_through_vertex),
    "non_unique": _disguised(_non_unique),
    "zeros": _disguised(_zeros),
    "no_equitable_optimum": _disguised(_no_equitable_optimum),
    "mixed_magnitudes": _disguised(_mixed_magnitudes),
    "near_miss": _disguised(_near_miss),
}
WITH_ZEROS = ("zeros", "no_equitable_optimum")
