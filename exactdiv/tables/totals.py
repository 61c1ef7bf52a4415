"""Sums: checking those that a table states, and noticing those that nearly agree."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from exactdiv import limits
from exactdiv.model import Instance
from exactdiv.names import listing
from exactdiv.rational import as_typed, common_denominator, parse, rounded
from exactdiv.tables.numbers import Number
from exactdiv.tables.sheet import Cell


def total(numbers: Iterable[Number | None], digits: int = limits.VALUE_DIGITS) -> Fraction:
    numerators: defaultdict[int, int] = defaultdict(int)
    for number in filter(None, numbers):
        numerators[number.value.denominator] += number.value.numerator
    common = common_denominator(numerators, digits)
    return Fraction(sum(above * (common // below) for below, above in numerators.items()), common)


def as_stated(number: Number, cell: Cell) -> Number:
    """A workbook's total as a person sees it: without the float noise of SUM, and 1 as 100%."""
    if isinstance(cell, float):
        shown = f"{cell:.13g}"
        return Number(parse(shown), places=max(2 * (shown == "1"), -int(Decimal(shown).as_tuple().exponent)))
    return number._replace(places=2) if cell == 1 else number


def agrees(found: Fraction, stated: Number) -> bool:
    """Whether the exact sum, rounded to the places that the total is written with, equals it."""
    if stated.places is None:
        return found == stated.value
    return rounded(found, stated.places) == rounded(stated.value, stated.places)


def nearly_equal_totals(instance: Instance) -> tuple[str, ...]:
    """A warning if the players seem to have shared out the same number of points, and one has slipped."""
    totals = [abs(Fraction(t, d)) for t, d in zip(instance.totals, instance.denominators)]
    usual, times = Counter(totals).most_common(1)[0]
    budgets = [*map(Fraction, (1, 100, 1000)), *[usual] * (times > 1)]
    if times == instance.n or instance.currency or not any(all(10 * abs(t - b) <= b for t in totals) for b in budgets):
        return ()
    figures = listing([f"{as_typed(t)[:30]} ({instance.player(i)})" for i, t in enumerate(totals)])
    return (
        f"The players' totals nearly agree: {figures}. If they were meant to be equal, look for a typo, "
        "which normalising would hide.",
    )
