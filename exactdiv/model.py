"""A table of values, and the form in which allocations pass between the layers."""

from collections import deque
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from math import gcd
from operator import mul
from typing import NamedTuple, TypeVar

from exactdiv.names import printable
from exactdiv.rational import ONE, ZERO, to_integers

Matrix = tuple[tuple[Fraction, ...], ...]
Rows = Sequence[Sequence[int]]
Cell = TypeVar("Cell")


class Bundle(NamedTuple):
    """What one player holds, by item position: some items whole, and non-zero shares of others."""

    whole: Sequence[int]
    parts: dict[int, Fraction]

    def shares(self) -> list[tuple[int, Fraction]]:
        """Each item held, in the table's order, with the share."""
        return sorted({**dict.fromkeys(self.whole, ONE), **self.parts}.items())

    def worths(self, rows: Rows) -> tuple[list[int], int]:
        """The bundle's value by each row, as numerators over one denominator."""
        sums = {1: [sum([row[j] for j in self.whole]) for row in rows]}
        for j, share in self.parts.items():
            so_far = sums.get(share.denominator) or [0] * len(rows)
            sums[share.denominator] = [total + share.numerator * row[j] for total, row in zip(so_far, rows)]
        # Adding in pairs keeps the numbers short for as long as possible.
        terms = deque(sums.items())
        while len(terms) > 1:
            (p, first), (q, second) = terms.popleft(), terms.popleft()
            shared = gcd(p, q)
            p, q = p // shared, q // shared
            terms.append((p * q * shared, [x * q + y * p for x, y in zip(first, second)]))
        return terms[0][1], terms[0][0]


def bundle_of(shares: Iterable[tuple[int, Fraction]]) -> Bundle:
    held = [(j, share) for j, share in shares if share]
    return Bundle([j for j, share in held if share == 1], {j: share for j, share in held if share != 1})


def dense(bundle: Bundle, items: int, write: Callable[[Fraction], Cell]) -> list[Cell]:
    """The bundle as a row of the allocation matrix."""
    row, one = [write(ZERO)] * items, write(ONE)
    for j in bundle.whole:
        row[j] = one
    for j, share in bundle.parts.items():
        row[j] = write(share)
    return row


def to_matrix(bundles: Sequence[Bundle], items: int) -> Matrix:
    return tuple([tuple(dense(bundle, items, lambda share: share)) for bundle in bundles])


@dataclass(frozen=True)
class Instance:
    """A table of values with its names and entitlements, as `exactdiv.read` gives it.

    Player i gives item j the value `rows[i][j] / denominators[i]`. Integers are kept because a
    Fraction for each cell would cost more than the solve.
    """

    rows: tuple[tuple[int, ...], ...] = field(repr=False)
    denominators: tuple[int, ...] = field(repr=False)
    entitlements: tuple[Fraction, ...]
    normalize: bool = True
    player_names: tuple[str, ...] | None = None
    item_names: tuple[str, ...] | None = field(default=None, repr=False)
    market_values: tuple[Fraction | None, ...] | None = field(default=None, repr=False)
    currency: str = field(default="", compare=False)
    warnings: tuple[str, ...] = field(default=(), compare=False)

    @property
    def n(self) -> int:
        return len(self.rows)

    @property
    def m(self) -> int:
        return len(self.rows[0])

    @cached_property
    def players(self) -> tuple[str, ...]:
        return self.player_names or tuple(map(str, range(1, self.n + 1)))

    @cached_property
    def items(self) -> tuple[str, ...]:
        return self.item_names or tuple(map(str, range(1, self.m + 1)))

    @cached_property
    def values(self) -> Matrix:
        """The user's numbers, before normalising."""
        return tuple(tuple(Fraction(v, d) for v in row) for row, d in zip(self.rows, self.denominators))

    @cached_property
    def totals(self) -> tuple[int, ...]:
        return tuple(map(sum, self.rows))

    @cached_property
    def scales(self) -> tuple[int, ...]:
        """The paper's a_ij is `rows[i][j] / scales[i]`."""
        return tuple(map(abs, self.totals)) if self.normalize else self.denominators

    @property
    def demands(self) -> list[int]:
        """Levels are equal when each player's worth, by their row, is in proportion to this."""
        return list(map(mul, to_integers(self.entitlements)[0], self.scales))

    @property
    def equal_entitlements(self) -> bool:
        return len(set(self.entitlements)) == 1

    def a(self, i: int, j: int) -> Fraction:
        return Fraction(self.rows[i][j], self.scales[i])

    def utility(self, i: int, bundle: Bundle) -> Fraction:
        (worth,), denominator = bundle.worths([self.rows[i]])
        return Fraction(worth, denominator * self.scales[i])

    def levels(self, utilities: Sequence[Fraction]) -> tuple[Fraction, ...]:
        return tuple(u / (self.n * w) for u, w in zip(utilities, self.entitlements))

    def player(self, i: int) -> str:
        """The name as a sentence shows it."""
        return _shown(self.players[i], "player", i)

    def item(self, j: int) -> str:
        return _shown(self.item_names[j] if self.item_names else str(j + 1), "item", j)


def _shown(name: str, kind: str, position: int) -> str:
    return f"{kind} {name}" if name == str(position + 1) else printable(name)
