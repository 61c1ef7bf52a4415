"""Tools for testing another implementation: an exact assertion, and tables that are hard to get right."""

from exactdiv.testing.assertions import assert_optimal
from exactdiv.testing.strategies import KINDS, degenerate_instances, instances

__all__ = ["KINDS", "assert_optimal", "degenerate_instances", "instances"]
