"""How two allocations of one table differ."""

from collections.abc import Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from exactdiv.model import Bundle
from exactdiv.rational import ZERO, decimal_places

MOST_PLACES = 17


class Handover(NamedTuple):
    giver: int
    receiver: int
    item: int
    share: Fraction


def _differences(before: Sequence[Bundle], after: Sequence[Bundle]) -> dict[int, dict[int, Fraction]]:
    changes: dict[int, dict[int, Fraction]] = {}
    for i, (old, new) in enumerate(zip(before, after)):
        were, are = dict(old.shares()), dict(new.shares())
        for j in set(old.whole).symmetric_difference(new.whole).union(old.parts, new.parts):
            if change := are.get(j, ZERO) - were.get(j, ZERO):
                changes.setdefault(j, {})[i] = change
    return dict(sorted(changes.items()))


def handovers(before: Sequence[Bundle], after: Sequence[Bundle]) -> Iterator[Handover]:
    """Who gives what to whom, to get from one feasible allocation to another."""
    for j, changes in _differences(before, after).items():
        for giver in changes:
            for receiver in changes:
                share = min(-changes[giver], changes[receiver])
                if share > 0:
                    changes[giver] += share
                    changes[receiver] -= share
                    yield Handover(giver, receiver, j, share)


def rounding_places(given: Sequence[Bundle], answer: Sequence[Bundle]) -> int | None:
    """To how many places the exact answer was rounded, if rounding is all that sets `given` apart."""
    changes = [abs(change) for column in _differences(answer, given).values() for change in column.values()]
    written = [decimal_places(share, MOST_PLACES) for bundle in given for share in bundle.parts.values()]
    if not changes or None in written:
        return None
    places = max(filter(None, written), default=0)
    return places if 2 * max(changes) * 10**places <= 1 else None
