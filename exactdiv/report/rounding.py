"""Rounding so that the parts still add up to the whole."""

from collections.abc import Sequence
from fractions import Fraction

from exactdiv.model import Bundle
from exactdiv.rational import ZERO, fixed

RULE = (
    "everybody's figure is rounded down, and the units left over go to the largest remainders; "
    "the order of the names decides only an exact tie"
)


def apportion(total: int, shares: Sequence[Fraction]) -> list[int]:
    """The largest remainder method. The shares add up to 1, and the parts to the total."""
    parts = [total * share // 1 for share in shares]
    by_remainder = sorted(range(len(shares)), key=lambda k: parts[k] - total * shares[k])
    for k in by_remainder[: total - sum(parts)]:
        parts[k] += 1
    return parts


def split_items(bundles: Sequence[Bundle]) -> dict[int, dict[int, Fraction]]:
    """For each split item, in the table's order, its holders' shares."""
    items = sorted({j for bundle in bundles for j in bundle.parts})
    return {j: {i: bundle.parts[j] for i, bundle in enumerate(bundles) if j in bundle.parts} for j in items}


def apportion_shares(bundles: Sequence[Bundle], places: int) -> list[Bundle]:
    """The allocation with percentages of so many places. A holder stays listed even at 0%."""
    units = 100 * 10**places
    rounded = [Bundle(bundle.whole, dict.fromkeys(bundle.parts, ZERO)) for bundle in bundles]
    for j, shares in split_items(bundles).items():
        for i, part in zip(shares, apportion(units, list(shares.values()))):
            rounded[i].parts[j] = Fraction(part, units)
    return rounded


def percentage(share: Fraction, places: int) -> str:
    return f"{fixed(100 * share, places)}%"
