"""Tables that several test files use."""

import json
from fractions import Fraction
from pathlib import Path

from hypothesis import strategies as st

ROOT = Path(__file__).parents[1]
EXAMPLES = ROOT / "docs/examples"
TABLES = ROOT / "tests/cases/tables"
PAPER = [["0.2", "0.3", "0.5"], ["0.1", "0.5", "0.4"], ["0.4", "0.15", "0.45"]]
POOLS = [(1, 2, 3), (0, 0, 0, 1, 2), (-2, -1, 0, 0, 1, 2), (-3, -2, -1), (0, 0, 0, 0, 0, 1, 5, 100, -1), range(1, 1000)]


def cases(name):
    return json.loads((ROOT / f"tests/cases/{name}.json").read_text(encoding="utf-8"))


def fractions(nested):
    return tuple(map(fractions, nested)) if isinstance(nested, list | tuple) else Fraction(nested)


def short(text):
    """A table written row by row, as 112/121/211."""
    return [list(map(int, row)) for row in text.split("/")]


def split_count(allocation):
    return sum(max(column) < 1 for column in zip(*allocation))


def dispute(random, players, items, pools=POOLS):
    """Values with ties, zeros and debts, and the options that suit them."""
    n, m, pool = random.randint(1, players), random.randint(1, items), random.choice(pools)
    values = [[random.choice(pool) for _ in range(m)] for _ in range(n)]
    values = [row if any(row) else [1, *row[1:]] for row in values]
    totals = list(map(sum, values))
    return values, {
        "normalize": (min(totals) > 0 or max(totals) < 0) and random.random() < 0.7,
        "entitlements": random.choice([None, [random.randint(1, 5) for _ in values]]),
    }


randoms = st.randoms(use_true_random=True)
