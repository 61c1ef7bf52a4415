"""Degeneracies by brute force, from their definitions. Nothing here uses exactdiv."""

from itertools import combinations, permutations, product

from tests.oracles.simplex import scaled


def _ties(a, gamma):
    bids = [[g * v for g, v in zip(gamma, column)] for column in zip(*a)]
    return [frozenset(i for i in range(3) if column[i] == max(column)) for column in bids]


def nodes(values):
    """For each node: g, and each item's tied players."""
    a, found = scaled(values), {}
    for (hub, k, h), (p, q) in product(permutations(range(3)), product(zip(*scaled(values)), repeat=2)):
        ratios = {hub: 1, k: p[hub] / p[k], h: q[hub] / q[h]}
        gamma = tuple(ratios[i] / sum(ratios.values()) for i in range(3))
        ties = _ties(a, gamma)
        if len({tie for tie in ties if len(tie) == 2}) > 1 or any(len(tie) == 3 for tie in ties):
            found[gamma] = sum(max(g * v for g, v in zip(gamma, column)) for column in zip(*a)), ties
    return list(found.values())


def kinds(values):
    """All kinds but non_unique, for which the simplex is the oracle."""
    found = set()
    for p, q in combinations(zip(*values), 2):
        zeros = sum(p[i] * q[k] == p[k] * q[i] for i, k in combinations(range(3), 2))
        found |= {"coincident"} if zeros == 3 else {"s_dependent"} if zeros else set()
    every = nodes(values)
    optimal = [ties for g, ties in every if g == min(g for g, _ in every)]
    if any(len({t for t in ties if len(t) == 2}) == 3 and max(map(len, ties)) < 3 for _, ties in every):
        found.add("concurrent")
    if any(sum(len(tie) - 1 for tie in ties) > 2 for ties in optimal):
        found.add("extra_tie")
    if len(optimal) > 1:
        found.add("ray_through_edge" if len(optimal) == 2 else "ray_through_vertex")
    return found
