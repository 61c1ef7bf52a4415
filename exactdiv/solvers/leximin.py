"""The leximin allocation, which is the Pareto optimal and equitable one wherever that exists.

With zeros or burdens the players can fall into levels. The lowest takes every good that one of its
players wants; the rest is divided again; the top level bears the burdens.
"""

from collections.abc import Sequence
from fractions import Fraction
from math import gcd
from typing import NamedTuple

from exactdiv.model import Rows
from exactdiv.rational import to_integers
from exactdiv.solvers.coalitions import members
from exactdiv.solvers.descent import descend, start
from exactdiv.solvers.face import Face, face_at, prices
from exactdiv.solvers.market import Market
from exactdiv.solvers.maxmin import Maxmin
from exactdiv.solvers.shortlist import suitable_precision


class Level(NamedTuple):
    players: Sequence[int]
    face: Face
    height: Fraction


def _low_level(rows: Rows, demands: Sequence[int], players: Sequence[int], weights: Sequence[int]) -> Level:
    """Descend from these weights, or from a fresh start, to players who can only just reach one level."""

    def of_sample(sample: Rows) -> Sequence[int] | None:
        level = _low_level(sample, demands, players, ())
        return level.face.weights if len(level.players) == len(players) else None

    while True:
        own = [rows[i] for i in players]
        weights, precision = (weights, suitable_precision(own, weights, 0)) if weights else start(own, of_sample)
        market = Market(own, weights, precision, burdens=len(players) == len(rows))
        face = descend(market, Maxmin([demands[i] for i in players]))
        if isinstance(face, Face):
            return Level(players, face, Fraction(face.budgets[0], face.unit * face.weights[0] * demands[players[0]]))
        players, weights = [players[k] for k in members(face)], [market.weights[k] for k in members(face)]


def _stacked(rows: Rows, levels: Sequence[Level]) -> dict[int, int]:
    """One set of weights under which each level outbids those above it for goods, and loses the burdens."""
    weights: dict[int, int] = {}
    above = [0] * len(rows[0])
    for level in reversed(levels):
        common = gcd(*level.face.weights)
        own = [weight // common for weight in level.face.weights]
        bids = prices([rows[i] for i in level.players], own)
        factor = 1 + max([rival // bid for bid, rival in zip(bids, above) if bid * rival > 0], default=0)
        above = [max(factor * bid, rival) for bid, rival in zip(bids, above)] if weights else bids
        weights.update({i: factor * weight for i, weight in zip(level.players, own)})
    return dict(sorted(weights.items()))


def leximin_face(rows: Rows, demands: Sequence[int]) -> Face:
    everyone = range(len(rows))
    first = _low_level(rows, demands, everyone, ())
    if len(first.players) == len(rows):
        return first.face

    priced = [j for j, column in enumerate(zip(*rows)) if max(column)]
    levels: list[Level] = []
    left = [(list(everyone), priced)]  # the players and items that remain after each level
    level = first
    while True:
        restart: dict[int, int] = {}
        if levels and level.height < levels[-1].height:
            # The level before was not the lowest. Together the two reach lower than it did.
            restart = _stacked(rows, [levels.pop(), level])
            left.pop()
        else:
            players, items = left[-1]
            for i in level.players:
                items = [j for j in items if rows[i][j] <= 0]
            levels.append(level)
            left.append(([i for i in players if i not in level.players], items))
        players, items = left[-1]
        if not players:
            break
        among = [k for k, i in enumerate(players) if i in restart or not restart]
        rest = [[rows[i][j] for j in items] for i in players]
        level = _low_level(rest, [demands[i] for i in players], among, list(restart.values()))
        level = level._replace(players=[players[k] for k in level.players])

    weights = list(_stacked(rows, levels).values())
    heights = {i: level.height for level in levels for i in level.players}
    budgets, unit = to_integers([heights[i] * weights[i] * demands[i] for i in everyone])
    return face_at(rows, weights, budgets, unit)
