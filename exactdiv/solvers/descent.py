"""The walk in n dimensions: lower the rule's dual objective until the ties can meet every budget.

docs/algorithm.md argues that it ends.
"""

from collections.abc import Callable, Sequence
from math import lcm

from exactdiv.model import Rows
from exactdiv.solvers.coalitions import members, merged
from exactdiv.solvers.face import Face
from exactdiv.solvers.market import Goal, Market
from exactdiv.solvers.shortlist import suitable_precision
from exactdiv.solvers.transport import Transport

SAMPLE_STRIDE = 7
SAMPLE_ITEMS = 100  # for each player; a smaller table is not worth a sample


def descend(market: Market, goal: Goal) -> Face | int:
    """The optimal face, or the mask of a side whose weights outgrow all the others without end."""
    blocks: list[int] = []  # players whose weights keep their ratios until the next cut
    while True:
        blocks = blocks or merged([1 << i for i in range(len(market.rows))], set(map(abs, market.piles)))
        budgets, unit = goal.budgets(market)
        shortfalls = [budget - unit * money for budget, money in zip(budgets, market.money())]
        gaps = [sum([shortfalls[i] for i in members(block)]) for block in blocks]
        if any(gaps):
            gap, block = max(zip(gaps, blocks), key=lambda pair: abs(pair[0]) // pair[1].bit_count() + bool(pair[0]))
            side = block if gap > 0 else market.everyone ^ block
        else:
            piles = {}
            for pile, value in market.piles.items():
                holder = pile.bit_length() - 1
                piles[pile] = unit * market.weights[holder] * value
                shortfalls[holder] += piles[pile]
            side, blocks = Transport(piles, shortfalls).balance(), []
            if not side:
                return Face(market.weights, market.ties, budgets, unit)
        made = market.raise_side(side, goal)
        if made is None:
            return side
        if blocks:
            blocks = merged(blocks, set(made))


def _even_weights(rows: Rows) -> list[int]:
    """Weights under which all rows are of one size: exactly, if that takes only short numbers."""
    sizes = [sum(map(abs, row)) or 1 for row in rows]
    common = lcm(*sizes)
    if common.bit_length() > 64 and len(set(sizes)) > 1:
        common = max(sizes) << 20
    return [common // size for size in sizes]


def start(rows: Rows, solve: Callable[[Rows], Sequence[int] | None]) -> tuple[Sequence[int], int]:
    """Weights to start from and a precision for the shortlist. `solve` gives a sample's optimal weights."""
    evidence, weights = len(rows), None
    if len(rows[0]) > SAMPLE_ITEMS * len(rows):
        sample = [row[::SAMPLE_STRIDE] for row in rows]
        if all(map(any, sample)) and (weights := solve(sample)):
            evidence = len(sample[0])
    weights = weights or _even_weights(rows)
    return weights, suitable_precision(rows, weights, evidence)
