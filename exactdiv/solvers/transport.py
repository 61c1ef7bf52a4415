"""The transport problem on the ties: can the tied items be shared so that every budget is met?

Items tied among the same players form a pile. Priced at weight times value, a pile is worth the
same money to each of them, so sharing piles is a flow of money between players.
"""

from collections.abc import Iterable

from exactdiv.solvers.coalitions import coalition_of, members

Route = list[tuple[int, int, int]]  # who pays, who is paid, through which pile


class Transport:
    """A sharing of the piles. A pile of goods is keyed by its players' mask, one of burdens by minus that."""

    def __init__(self, piles: dict[int, int], shortfalls: list[int]) -> None:
        """`piles` gives each pile's money, and `shortfalls` what each player must net from them."""
        self.shortfalls = shortfalls
        self.held = {pile: dict.fromkeys(members(abs(pile)), 0) for pile in piles}
        self.piles_of: list[list[int]] = [[] for _ in shortfalls]
        for pile, held in self.held.items():
            for i in held:
                self.piles_of[i].append(pile)
        # Sharing from the leaves inwards is already the best flow when the ties form a forest.
        for pile, parent in reversed(self._outwards().items()):
            sign, left, held = (1 if pile > 0 else -1), abs(piles[pile]), self.held[pile]
            for i in held:
                if i != parent and sign * shortfalls[i] > 0:
                    held[i] = min(left, sign * shortfalls[i])
                    left -= held[i]
                    shortfalls[i] -= sign * held[i]
            held[parent] = left
            shortfalls[parent] -= sign * left

    def _outwards(self) -> dict[int, int]:
        """The piles in breadth-first order, each with the player from whom it was reached."""
        parents: dict[int, int] = {}
        seen = 0
        for root in range(len(self.shortfalls)):
            queue = [] if seen >> root & 1 else [root]
            seen |= 1 << root
            for i in queue:
                for pile in self.piles_of[i]:
                    if pile not in parents:
                        parents[pile] = i
                        queue += members(abs(pile) & ~seen)
                        seen |= abs(pile)
        return parents

    def _route(self, payers: Iterable[int], payees: int, avoid: int = 0) -> tuple[Route, int]:
        """A shortest way to pass money from a payer to a payee, if there is one; and everybody reached."""
        queue = list(payers)
        reached, used = coalition_of(queue), {avoid}
        came: dict[int, tuple[int, int, int]] = {}
        for i in queue:
            for pile in self.piles_of[i]:
                held = self.held[pile]
                # One pays by giving up a good that one holds, or by taking over another's burden.
                if pile in used or (pile > 0 and not held[i]):
                    continue
                used.add(pile)
                for k in members(abs(pile) & ~reached):
                    if pile > 0 or held[k]:
                        reached |= 1 << k
                        came[k] = (i, k, pile)
                        queue.append(k)
                        if payees >> k & 1:
                            route = [came[k]]
                            while route[-1][0] in came:
                                route.append(came[route[-1][0]])
                            return route[::-1], reached
        return [], reached

    def _capacity(self, route: Route) -> int:
        return min([self.held[pile][i if pile > 0 else k] for i, k, pile in route])

    def _pay(self, route: Route, money: int) -> None:
        for i, k, pile in route:
            amount = money if pile > 0 else -money
            self.held[pile][i] -= amount
            self.held[pile][k] += amount

    def balance(self) -> int:
        """Meet every budget and return 0, or return a minimum cut: players whom no sharing can satisfy."""
        shortfalls = self.shortfalls
        while short := coalition_of([i for i, money in enumerate(shortfalls) if money > 0]):
            route, reached = self._route([i for i, money in enumerate(shortfalls) if money < 0], short)
            if not route:
                return (1 << len(shortfalls)) - 1 - reached
            first, last = route[0][0], route[-1][1]
            money = min(self._capacity(route), -shortfalls[first], shortfalls[last])
            self._pay(route, money)
            shortfalls[first] += money
            shortfalls[last] -= money
        return 0

    def take(self, pile: int, i: int, wanted: int) -> int:
        """Remove for player i as much of the pile as all the budgets allow, up to `wanted`."""
        held = self.held[pile]
        while held[i] < wanted:
            others = [k for k, amount in held.items() if amount and k != i]
            if pile > 0:
                route, _ = self._route([i], coalition_of(others), pile)
            else:
                route, _ = self._route(others, 1 << i, pile)
            if not route:
                break
            route.append((route[-1][1], route[0][0], pile))
            room = self._capacity(route)
            # Moving half the room provides for the pile's later items, and leaves other piles theirs.
            self._pay(route, min(room, max(wanted - held[i], room // 2)))
        taken = min(held[i], wanted)
        held[i] -= taken
        return taken
