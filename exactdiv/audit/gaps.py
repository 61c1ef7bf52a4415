"""The gaps that need no solver."""

from collections.abc import Sequence
from fractions import Fraction
from operator import mul
from typing import NamedTuple

from exactdiv.model import Bundle, Instance
from exactdiv.rational import to_integers


class Envy(NamedTuple):
    size: Fraction
    player: int
    envied: int


def envies(instance: Instance, bundles: Sequence[Bundle]) -> list[Envy]:
    """For each envious player, the bundle that they envy most; the greatest envy first."""
    entitlements = to_integers(instance.entitlements)[0]
    by_bundle, units = zip(*[bundle.worths(instance.rows) for bundle in bundles])
    sizes = list(map(mul, units, entitlements))
    found = []
    for i, worths in enumerate(zip(*by_bundle)):
        best = i
        for k, worth in enumerate(worths):
            if worth * sizes[best] > worths[best] * sizes[k]:
                best = k
        if best != i:
            per_entitlement = Fraction(worths[best], sizes[best]) - Fraction(worths[i], sizes[i])
            found.append(Envy(per_entitlement * entitlements[i] / instance.scales[i], i, best))
    return sorted(found, key=lambda envy: -envy.size)


def proportional_shortfalls(instance: Instance, utilities: Sequence[Fraction]) -> list[Fraction]:
    """Each player's entitlement to the whole, less what they get."""
    wholes = map(Fraction, instance.totals, instance.scales)
    return [w * whole - u for w, whole, u in zip(instance.entitlements, wholes, utilities)]
