"""Brute force: try every set of vertices. Slow, and too simple to be wrong."""

from itertools import combinations

from clawlib.claws import all_claws
from clawlib.graphs import Adjacency, Node
from clawlib.weights import Weights

MAX_VERTICES = 20


def brute_force(adj: Adjacency, w: Weights) -> list[Node]:
    """Return a lightest claw-deletion set, or refuse a graph of more than `MAX_VERTICES`."""
    if len(adj) > MAX_VERTICES:
        raise ValueError(
            f"brute force would try 2^{len(adj)} sets; its limit is {MAX_VERTICES} vertices. "
            "Use method='auto'."
        )
    claws = [{claw.center, *claw.leaves} for claw in all_claws(adj)]
    best, least = list(adj), sum(w[v] for v in adj) + 1
    for size in range(len(adj) + 1):
        for deleted in combinations(adj, size):
            weight = sum(w[v] for v in deleted)
            if weight < least and not any(claw.isdisjoint(deleted) for claw in claws):
                best, least = list(deleted), weight
    return best
