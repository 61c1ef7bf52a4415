"""Sums, and how they compare with those that a table states."""

from collections import defaultdict
from collections.abc import Iterable
from decimal import Decimal
from fractions import Fraction

from exactdiv import limits
from exactdiv.rational import common_denominator, parse, rounded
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
