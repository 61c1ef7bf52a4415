"""Runs the proved checker against certificate.py, on true certificates and on mutations of them.

Then it plants faults in a copy of certificate.py, to show that the comparison would catch them.
"""

import copy
import subprocess
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from fractions import Fraction
from pathlib import Path
from random import Random
from types import ModuleType
from typing import Any

import exactdiv
from exactdiv import certificate
from exactdiv.testing.families import FAMILIES

Document = dict[str, Any]
TABLES = 260
FAULTS = {
    "a zero weight is allowed": ("min(factors) <= 0", "min(factors) < 0"),
    "a negative share is allowed": ("share.numerator <= 0", "share.numerator == 0"),
    "leximin ignores burdens": ("min(self.seen[i][i], default=0) < 0", "False"),
    "leximin ignores wanted goods": ("max(self.seen[i][k], default=0) > 0", "False"),
    "envy ignores entitlements": ("list(map(mul, self.units, self.table.entitlements))", "self.units"),
    "an equal allocation dominates": ("better == self.utilities or ", ""),
    "a negative total keeps its sign": ("[abs(total) for total", "[total for total"),
}


def table(random: Random, k: int) -> tuple[list[list[int]], dict[str, Any]]:
    """Every other table is from a degenerate family; the rest have zeros, debts and entitlements."""
    if k % 2:
        return list(FAMILIES.values())[k // 2 % len(FAMILIES)](random.randint), {}
    n, m = random.randint(1, 4), random.randint(1, 4)
    pool = random.choice([(0, 0, 1, 2), (-2, -1, 0, 1, 2, 3), (-3, -2, -1), (1, 2, 3)])
    values = [[random.choice(pool) for _ in range(m)] for _ in range(n)]
    values = [row if any(row) else [1] * m for row in values]
    totals = list(map(sum, values))
    normalize = (min(totals) > 0 or max(totals) < 0) and random.random() < 0.7
    return values, {"normalize": normalize, "entitlements": [random.randint(1, 3) for _ in values]}


def true_certificates(random: Random, k: int) -> Iterator[Any]:
    values, options = table(random, k)
    rule = "nash" if min(map(min, values)) >= 0 and random.random() < 0.3 else "equitable"
    yield exactdiv.solve(values, rule=rule, **options).certificate
    owners = [random.randrange(len(values)) for _ in values[0]]
    verdict = exactdiv.verify(values, [[int(i == k) for k in owners] for i in range(len(values))], **options)
    yield verdict.certificate
    if verdict.improvement:  # Pareto optimal, and seldom fair
        yield exactdiv.verify(values, verdict.improvement, **options).certificate


def restate_utilities(doc: Document) -> None:
    """So that a forgery is not caught by its stale utilities alone."""
    for i, (row, shares) in enumerate(zip(doc["values"], doc["allocation"])):
        scale = (abs(sum(map(Fraction, row))) if doc["normalize"] else 1) or 1
        doc["utilities"][i] = str(sum(Fraction(v) * Fraction(x) for v, x in zip(row, shares)) / scale)


def mutated(random: Random, original: Document) -> Document:
    doc = copy.deepcopy(original)
    n, m = len(doc["players"]), len(doc["items"])
    i, k, j = random.randrange(n), random.randrange(n), random.randrange(m)
    delta = random.choice([Fraction(1), Fraction(1, 2), Fraction(-1, 7), Fraction(1, 10**9)])

    def add(row: list[str], position: int, amount: Fraction) -> None:
        row[position] = str(Fraction(row[position]) + amount)

    kind = random.randrange(10)
    if kind == 0:
        add(doc["values"][i], j, delta)
    elif kind in (1, 2):
        matrix = doc["allocation"] if kind == 1 else doc.get("improvement", doc["allocation"])
        add(matrix[i], j, delta)
        add(matrix[k], j, -delta * (random.random() < 0.8))
    elif kind == 3:
        add(doc["entitlements"], i, delta)
    elif kind == 4:
        doc["weights"] = doc.get("weights", ["1"] * n)
        add(doc["weights"], i, delta)
    elif kind == 5:  # everything to one player, and no weight for the others
        doc["allocation"] = [[str(int(h == i))] * m for h in range(n)]
        doc["weights"], doc["claims"] = [str(int(h == i)) for h in range(n)], ["pareto_optimal"]
        doc.pop("improvement", None)
    elif kind == 6:
        doc["normalize"] = not doc["normalize"]
    elif kind == 7:
        doc["improvement"], doc["claims"] = doc["allocation"], ["dominated"]
    elif kind == 8:
        doc[random.choice(["values", "allocation"])][i].pop()
    else:
        add(doc["utilities"], i, delta)
        return doc
    restate_utilities(doc)
    return doc


def with_claim(doc: Document, claim: str) -> Document:
    return {key: entry for key, entry in doc.items() if key != "improvement" or claim == "dominated"} | {
        "claims": [claim]
    }


def documents() -> list[Document]:
    random, docs = Random(2017), []
    for k in range(TABLES):
        for doc in true_certificates(random, k):
            forged = mutated(random, doc)
            docs += [doc, forged, mutated(random, doc), with_claim(forged, random.choice(certificate.CLAIMS))]
            docs += [with_claim(doc, claim) for claim in certificate.CLAIMS if claim not in doc["claims"]]
    return docs


def encoded(doc: Document) -> str:
    """The certificate as driver.ml reads it."""

    def numbers(entry: Any) -> str:
        if isinstance(entry, list):
            return " ".join([str(len(entry)), *map(numbers, entry)])
        x = Fraction(entry)
        return f"{(x > 0) - (x < 0)} {abs(x.numerator):b} {x.denominator:b}"

    words = [len(doc["players"]), len(doc["items"]), int(doc["normalize"])]
    fields = [numbers(doc[key]) for key in ("values", "entitlements", "allocation", "utilities")]
    optional = [f"1 {numbers(doc[key])}" if key in doc else "0" for key in ("weights", "improvement")]
    return " ".join(map(str, [*words, *fields, *optional, len(doc["claims"]), *doc["claims"]]))


def with_fault(right: str, wrong: str) -> Callable[[Document], object]:
    source = Path(certificate.__file__).read_text(encoding="utf-8")
    if source.count(right) != 1:
        sys.exit(f"cannot plant a fault: {right!r} is not in certificate.py exactly once")
    module = sys.modules["faulty"] = ModuleType("faulty")
    exec(source.replace(right, wrong), vars(module))
    check: Callable[[Document], object] = module.check
    return check


def main(checker: str) -> int:
    docs = documents()
    text = "\n".join([str(len(docs)), *map(encoded, docs)])
    answers = subprocess.run([checker], input=text, capture_output=True, text=True, check=True).stdout.split()
    proved = [answer == "1" for answer in answers]

    def disagreements(check: Callable[[Document], object]) -> list[Document]:
        return [doc for doc, accepted in zip(docs, proved, strict=True) if bool(check(doc)) != accepted]

    tally = Counter((claim, accepted) for doc, accepted in zip(docs, proved) for claim in doc["claims"])
    for claim in certificate.CLAIMS:
        print(f"{claim}: in {tally[claim, True]} accepted and {tally[claim, False]} rejected certificates")
    differing = disagreements(certificate.check)
    print(
        f"{len(docs)} certificates, {sum(proved)} accepted; the checkers disagree on {len(differing)}", *differing[:3]
    )
    caught = {name: len(disagreements(with_fault(*change))) for name, change in FAULTS.items()}
    for name, times in caught.items():
        print(f"planted fault, {name}: {times} disagreements")
    return int(bool(differing) or not all(caught.values()) or len(tally) < 2 * len(certificate.CLAIMS))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1]))
