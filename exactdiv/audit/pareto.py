"""The Pareto gap: the most that the sum of utilities can rise while nobody loses.

This is a maxmin programme too. Each player gets a large token and must end with their present
utility plus the token's value. Whatever they gain from the real items frees part of the token for
an added player, the collector, and the collector's utility is maximised.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd
from operator import mul

from exactdiv.errors import InternalError
from exactdiv.model import Bundle, Instance, Rows
from exactdiv.solvers.descent import descend
from exactdiv.solvers.face import Face, allocate
from exactdiv.solvers.market import Market
from exactdiv.solvers.maxmin import Maxmin
from exactdiv.solvers.shortlist import suitable_precision


def _collector_values(rows: Rows) -> list[int]:
    """Values under which the collector never takes a real item."""
    if any(min(row) >= 0 for row in rows):
        return [0] * len(rows[0])
    # An optimal weight is a product of fewer than n ratios of values, so this outweighs any burden.
    deterrent: int = max(max(map(abs, row)) for row in rows) ** len(rows) + 1
    return [-deterrent if max(column) < 0 else 0 for column in zip(*rows)]


def best_improvement(
    instance: Instance, utilities: Sequence[Fraction], weights: Sequence[int]
) -> tuple[list[Bundle], list[int]]:
    """An allocation that attains the gap, and the weights on the rows that support it.

    `weights` only say where to start. Every player who gains ends with the lowest weight.
    """
    n, m, scales = instance.n, instance.m, instance.scales
    token = 1 + max(2 * sum(map(abs, row)) // scale for row, scale in zip(instance.rows, scales))
    rows = [(*row, *[token * scales[i] * (k == i) for k in range(n)]) for i, row in enumerate(instance.rows)]
    rows.append((*_collector_values(instance.rows), *[token] * n))
    floors = [*[(u + token) * scale for u, scale in zip(utilities, scales)], Fraction(0)]
    precision = suitable_precision(instance.rows, weights, m * 4)
    market = Market(rows, [*weights, min(map(mul, weights, scales))], precision)
    face = descend(market, Maxmin([0] * n + [1], floors))
    if not isinstance(face, Face):
        raise InternalError("the search for the Pareto gap found no lowest point")
    bundles = [
        Bundle([j for j in whole if j < m], {j: share for j, share in parts.items() if j < m})
        for whole, parts in allocate(rows, face)[:n]
    ]
    common = gcd(*face.weights[:n])
    return bundles, [weight // common for weight in face.weights[:n]]
