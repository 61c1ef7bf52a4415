"""The division at market values, in whole cents."""

from collections.abc import Sequence
from fractions import Fraction

from exactdiv.model import Bundle, Instance
from exactdiv.names import printable
from exactdiv.rational import fixed, rounded
from exactdiv.report.rounding import RULE, apportion, split_items
from exactdiv.report.view import Block, Heading, Table, Text
from exactdiv.sentences.amounts import items_named


def money_text(instance: Instance, cents: int) -> str:
    currency = printable(instance.currency)
    gap = " " if currency[-1:].isalpha() else ""
    return f"{'-' * (cents < 0)}{currency}{gap}{fixed(Fraction(abs(cents), 100), 2, thousands=True)}"


def section(instance: Instance, bundles: Sequence[Bundle]) -> list[Block]:
    if not instance.market_values:
        return []

    def money(cents: int) -> str:
        return money_text(instance, cents)

    def payment(cents: int) -> str:
        return f"{'receives' if cents > 0 else 'pays'} {money(abs(cents))}" if cents else "nothing"

    prices = [rounded(value or 0, 2) for value in instance.market_values]
    held = [sum(prices[j] for j in bundle.whole) for bundle in bundles]
    buyouts = []
    for j, shares in split_items(bundles).items():
        for i, part in zip(shares, apportion(prices[j], list(shares.values()))):
            held[i] += part
            if instance.market_values[j] is not None:
                buyouts.append((instance.item(j), instance.player(i), money(part), payment(part - prices[j])))
    due = apportion(sum(prices), instance.entitlements)
    rows = [(instance.player(i), money(held[i]), money(due[i]), payment(due[i] - held[i])) for i in range(instance.n)]
    unpriced = [j for j, value in enumerate(instance.market_values) if value is None]
    blocks: list[Block] = [
        Heading("At market values"),
        Text(
            "These figures are outside the certified claims. They use the table's market values, not the "
            "parties' own, and making the payments would change how well each party does by their own values.",
            "note",
        ),
        Table(
            ("Party", "Bundle's value", "Entitled to", "To even it out"),
            [*rows, ("Total", money(sum(held)), money(sum(due)), "")],
            (4, 4, 4, 5),
        ),
        Text(f"Money adds up to the cent: {RULE}.", "small"),
    ]
    if unpriced:
        blocks.append(Text(f"No market value is given for {items_named(instance, unpriced)}, so none is counted."))
    if buyouts:
        header = ("Item", "Party", "Their part", "To take it all")
        blocks += [Heading("Buying out a split item", 2), Table(header, buyouts, (4, 4, 4, 5), 2)]
    return blocks
