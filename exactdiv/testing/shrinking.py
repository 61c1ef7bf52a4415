"""Drawing a family's tables from a seed, and shrinking one by lowering its draws.

`crosscheck` does not use Hypothesis for this, so that a seed gives the same tables on every
installation and the search never depends on the clock.
"""

from collections.abc import Callable, Iterator, Sequence
from random import Random

from exactdiv.testing.families import Family, Table

Draws = Sequence[int]  # each as its distance above the lowest that was allowed


def replay(family: Family, draws: Draws, random: Random | None = None) -> tuple[Table, Draws]:
    """The table from these draws, continued at random or else by the lowest; and the draws that it used."""
    used: list[int] = []

    def draw(low: int, high: int) -> int:
        if len(used) < len(draws):
            used.append(min(draws[len(used)], high - low))
        else:  # random() is the one method whose sequence Python promises to keep
            used.append(int(random.random() * (high - low + 1)) if random else 0)
        return low + used[-1]

    return family(draw), used


def _size(table: Table) -> tuple[int, int]:
    return len(table[0]), sum(map(sum, table))


def _simpler(draws: Draws, k: int) -> Iterator[Draws]:
    """Variations at position k, boldest first."""
    yield draws[:k]
    if draws[k]:
        # An early draw may be the number of items: try one fewer, without each item's three values.
        for start in range(k + 1, min(len(draws), k + 23), 3) if k < 4 else ():
            yield [*draws[:k], draws[k] - 1, *draws[k + 1 : start], *draws[start + 3 :]]
        for lower in sorted({0, 1, draws[k] // 8, draws[k] // 2, draws[k] * 3 // 4, draws[k] - 1} - {draws[k]}):
            yield [*draws[:k], lower, *draws[k + 1 :]]


def shrink(family: Family, draws: Draws, fails: Callable[[Table], bool]) -> Table:
    """The smallest table of the family that was found to fail. `fails` is asked once about a table."""
    table, draws = replay(family, draws)
    tried, progress = {str(table)}, True
    while progress:
        progress, k = False, 0
        while k < len(draws):
            for variation in _simpler(draws, k):
                candidate, used = replay(family, variation)
                if _size(candidate) < _size(table) and str(candidate) not in tried:
                    tried.add(str(candidate))
                    if fails(candidate):
                        table, draws, progress = candidate, used, True
                        break
            else:
                k += 1
    return table
