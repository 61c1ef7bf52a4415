"""The maxmin programme: the greatest t for which each player i can have `floors[i] + t * demands[i]`.

Its dual is the paper's g: the sum of the prices, less the floors at those prices, over the weighted
demands.
"""

from collections.abc import Sequence
from fractions import Fraction
from operator import mul

from exactdiv.rational import to_integers
from exactdiv.solvers.coalitions import members
from exactdiv.solvers.market import Crossing, Factor, Market


class Maxmin:
    def __init__(self, demands: Sequence[int], floors: Sequence[Fraction] = ()) -> None:
        self.demands = demands
        self.floors, self.unit = to_integers(floors)

    def _surpluses(self, market: Market) -> list[int]:
        """Each player's money above their floor, times `unit`."""
        if not self.floors:
            return market.money()
        return [w * (self.unit * h - floor) for w, h, floor in zip(market.weights, market.holdings, self.floors)]

    def budgets(self, market: Market) -> tuple[list[int], int]:
        claims = list(map(mul, market.weights, self.demands))
        surplus, claimed = sum(self._surpluses(market)), sum(claims)
        budgets = [surplus * claim for claim in claims]
        for i, floor in enumerate(self.floors):
            budgets[i] += claimed * market.weights[i] * floor
        return budgets, claimed * self.unit

    def step(self, market: Market, side: int, crossings: Sequence[Crossing]) -> Factor | None:
        """A weighted median: g falls while the side's level is below that of the others."""
        surpluses, claims = self._surpluses(market), list(map(mul, market.weights, self.demands))
        our_surplus = sum([surpluses[i] for i in members(side)])
        our_claim = sum([claims[i] for i in members(side)])
        their_surplus, their_claim = sum(surpluses) - our_surplus, sum(claims) - our_claim
        behind = their_surplus * our_claim - our_surplus * their_claim
        behind = -(-behind // self.unit)
        for _, ours, theirs, _, _ in crossings:
            behind -= ours * their_claim + theirs * our_claim
            if behind <= 0:
                return theirs, ours
        return None
