"""The last step of every method: from an optimal face of the Pareto boundary to an allocation."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from exactdiv.errors import InternalError
from exactdiv.model import Bundle, Rows
from exactdiv.solvers.coalitions import members
from exactdiv.solvers.transport import Transport


class Face(NamedTuple):
    """A face, and the point on it that is wanted.

    Player i bids `weights[i] * rows[i][j]` for item j, and the highest bid is its price. `ties[j]`
    is the mask of those who bid it, or 0 if the price is 0. Player i is to hold `budgets[i] / unit`
    at those prices.
    """

    weights: Sequence[int]
    ties: Sequence[int]
    budgets: Sequence[int]
    unit: int


def prices(rows: Rows, weights: Sequence[int]) -> list[int]:
    weight = weights[0]
    highest = [weight * v for v in rows[0]]
    for weight, row in zip(weights[1:], rows[1:]):
        highest = [bid if (bid := weight * v) > price else price for v, price in zip(row, highest)]
    return highest


def highest_bidders(rows: Rows, weights: Sequence[int]) -> tuple[list[int], list[int]]:
    """Each item's price, and the mask of the players who bid it."""
    highest = prices(rows, weights)
    ties = [0] * len(highest)
    for i, (weight, row) in enumerate(zip(weights, rows)):
        ties = [tie | 1 << i if weight * v == price else tie for v, price, tie in zip(row, highest, ties)]
    return highest, ties


def face_at(rows: Rows, weights: Sequence[int], budgets: Sequence[int], unit: int) -> Face:
    ties = [tie if price else 0 for price, tie in zip(*highest_bidders(rows, weights))]
    return Face(weights, ties, budgets, unit)


def allocate(rows: Rows, face: Face) -> list[Bundle]:
    """The allocation on the face that meets the budgets.

    Where there are several, the first item goes as far as possible to the first player, then to the
    second, and so on; then the second item likewise. That choice does not depend on the weights by
    which the optimum was found, and it is a vertex of the transport problem, so at most n - 1 items
    are split.
    """
    weights, ties, budgets, unit = face
    by_tie: defaultdict[int, list[int]] = defaultdict(list)
    for j, tie in enumerate(ties):
        by_tie[tie].append(j)
    whole = [by_tie.pop(1 << i, []) for i in range(len(rows))]
    shortfalls = [
        budget - unit * weight * sum([row[j] for j in items])
        for budget, weight, row, items in zip(budgets, weights, rows, whole)
    ]
    for j in by_tie.pop(0, ()):
        whole[next(i for i, row in enumerate(rows) if not row[j])].append(j)

    tied = []
    piles: defaultdict[int, int] = defaultdict(int)
    for tie, items in by_tie.items():
        i = tie.bit_length() - 1
        factor, row = unit * weights[i], rows[i]
        for j in items:
            pile, price = (tie if row[j] > 0 else -tie), factor * row[j]
            piles[pile] += price
            tied.append((j, pile, abs(price)))
    transport = Transport(piles, shortfalls)
    if transport.balance():
        raise InternalError("the final face does not hold the point that was sought")

    parts: list[dict[int, Fraction]] = [{} for _ in rows]
    takers = {pile: list(reversed(members(abs(pile)))) for pile in piles}
    for j, pile, price in sorted(tied):
        left, queue = price, takers[pile]
        while left:
            i = queue[-1]
            taken = transport.take(pile, i, left)
            left -= taken
            if taken == price:
                whole[i].append(j)
            elif taken:
                parts[i][j] = Fraction(taken, price)
            if left:
                queue.pop()  # later choices only narrow the room, so i can take no more of this pile
    return [Bundle(sorted(items), shares) for items, shares in zip(whole, parts)]
