"""How far an allocation is from feasible, and the feasible one that is judged in its place."""

from collections import Counter
from collections.abc import Sequence
from fractions import Fraction
from itertools import chain
from typing import NamedTuple

from exactdiv.model import Bundle
from exactdiv.rational import ONE, ZERO


class Flaw(NamedTuple):
    """A negative share of `player`, or with no player an item whose shares add up to `amount`."""

    size: Fraction
    item: int
    player: int | None
    amount: Fraction


def _columns(bundles: Sequence[Bundle], items: int) -> dict[int, dict[int, Fraction]]:
    """The shares of each item that is not simply one player's."""
    whole = list(chain.from_iterable(bundle.whole for bundle in bundles))
    given = set(whole)
    doubtful = set(range(items)).difference(given).union(*[bundle.parts for bundle in bundles])
    if len(given) < len(whole):
        doubtful.update(j for j, times in Counter(whole).items() if times > 1)
    columns: dict[int, dict[int, Fraction]] = {j: {} for j in sorted(doubtful)}
    for i, bundle in enumerate(bundles):
        for j, share in chain(dict.fromkeys(doubtful.intersection(bundle.whole), ONE).items(), bundle.parts.items()):
            columns[j][i] = share
    return columns


def repair(bundles: Sequence[Bundle], items: int) -> tuple[Sequence[Bundle], list[Flaw]]:
    """Drop negative shares and scale each item's to sum to 1. The flaws come worst first."""
    flaws, mended = [], {}
    for j, column in _columns(bundles, items).items():
        total = sum(column.values(), ZERO)
        found = [Flaw(-share, j, i, share) for i, share in column.items() if share.numerator < 0]
        found += [Flaw(abs(total - 1), j, None, total)] if total != 1 else []
        if found:
            flaws += found
            kept = {i: x for i, x in column.items() if x.numerator > 0} or dict.fromkeys(range(len(bundles)), ONE)
            total = sum(kept.values(), ZERO)
            mended[j] = {i: share / total for i, share in kept.items()}
    if not flaws:
        return bundles, []
    repaired = []
    for i, (whole, parts) in enumerate(bundles):
        shares = {j: column[i] for j, column in mended.items() if i in column}
        repaired.append(
            Bundle(
                sorted([j for j in whole if j not in mended] + [j for j, x in shares.items() if x == 1]),
                {j: x for j, x in parts.items() if j not in mended} | {j: x for j, x in shares.items() if x != 1},
            )
        )
    return repaired, sorted(flaws, key=lambda flaw: -flaw.size)
