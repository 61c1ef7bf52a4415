"""The paper's graph from its definitions, in sympy.geometry. Nothing here uses exactdiv."""

from fractions import Fraction
from itertools import combinations, pairwise

from sympy import Point, Rational, Segment

CORNERS = [Point(1, 0), Point(0, 1), Point(0, 0)]


def barycentric(point):
    x, y = (Fraction(int(c.p), int(c.q)) for c in point)
    return x, y, 1 - x - y


def graph(values):
    """The nodes as barycentric points, and the arcs as sets of two."""
    columns = zip(*[[Rational(v, sum(row)) for v in row] for row in values])
    items = {Point(a / (a + b + c), b / (a + b + c)) for a, b, c in columns}
    segments = [Segment(item, corner) for item in items for corner in CORNERS]
    meetings = {p for s, t in combinations(segments, 2) for p in s.intersection(t) if isinstance(p, Point)}
    nodes = (items | meetings) - set(CORNERS)
    arcs = set()
    for segment in segments:
        along = sorted(barycentric(node) for node in nodes if segment.contains(node))
        arcs |= set(map(frozenset, pairwise(along)))
    return set(map(barycentric, nodes)), arcs
