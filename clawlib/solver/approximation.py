"""A claw-deletion set within a factor 4 of the lightest, by the local ratio method.

Take a claw, and make each of its four vertices *pay* as much as the poorest of them has left of
its weight. A vertex with nothing left is deleted. Every claw-deletion set meets every claw, so it
weighs at least the sum of the payments, taken once for each claw. The deleted vertices weigh at
most four times that sum.
"""

from collections import OrderedDict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress

from clawlib.deadline import NEVER, Deadline, OutOfTime
from clawlib.graphs import Adjacency, Node
from clawlib.neighbourhoods import other_leaves
from clawlib.solution import Bounds
from clawlib.weights import Weights


def payments(
    adj: Adjacency, left: dict[Node, int], deadline: Deadline = NEVER
) -> Iterator[tuple[tuple[Node, ...], int]]:
    """Yield claws, centre first, each with the payment that it takes from `left`.

    In the end, every claw has a vertex with nothing left.

    >>> import networkx as nx
    >>> from clawlib.graphs import adjacency
    >>> list(payments(adjacency(nx.star_graph(4)), {0: 9, 1: 2, 2: 3, 3: 4, 4: 5}))
    [((0, 1, 2, 3), 2), ((0, 2, 3, 4), 1)]
    """
    for center in reversed(list(adj)):  # In a piece, that is from the outside in.
        if len(adj[center]) < 3 or not left[center]:
            continue
        solvent = [u for u in adj[center] if left[u]]
        pool = OrderedDict.fromkeys(sorted(solvent, key=lambda u: len(adj[u])))
        while left[center] and len(pool) >= 3:
            deadline.check()
            first = next(iter(pool))
            pair = other_leaves(adj, first, pool)
            if pair is None:
                del pool[first]
                continue
            claw = (center, first, *pair)
            payment = min(left[v] for v in claw)
            for v in claw:
                left[v] -= payment
            for leaf in claw[1:]:
                if not left[leaf]:
                    del pool[leaf]
            yield claw, payment


def possible_centers(adj: Adjacency) -> list[Node]:
    """Return the vertices of degree 3 or more: a claw-deletion set that costs no search."""
    return [v for v, near in adj.items() if len(near) >= 3]


def local_ratio(adj: Adjacency, w: Weights, deadline: Deadline = NEVER) -> Bounds:
    """Return the vertices that pay their whole weight, and the sum of the payments.

    If time runs out, every vertex that could be a centre is deleted instead.
    """
    lower = 0
    try:
        deadline.check()
        left = dict(w)
        for _, payment in payments(adj, left, deadline):
            lower += payment
    except OutOfTime:
        return Bounds(possible_centers(adj), lower)
    return Bounds([v for v in adj if not left[v]], lower)


class Remainder:
    """What is left of a graph while vertices are deleted and put back."""

    def __init__(self, adj: Adjacency, deleted: Iterable[Node], deadline: Deadline) -> None:
        self.adj, self.deadline = adj, deadline
        self.deleted = gone = dict.fromkeys(deleted)
        self.near = {v: {u: None for u in adj[v] if u not in gone} for v in deadline.each(adj)}

    def delete(self, v: Node) -> None:
        self.deleted[v] = None
        for u in self.adj[v]:
            del self.near[u][v]

    def put_back(self, v: Node) -> None:
        del self.deleted[v]
        for u in self.adj[v]:
            self.near[u][v] = None

    def claw_with(self, v: Node) -> tuple[Node, ...]:
        """Return the other vertices of a claw that putting `v` back would make, or ()."""
        near = self.near
        for u in self.deadline.each(near[v]):
            if len(near[u]) >= 2 and (pair := other_leaves(near, v, near[u])):
                return u, *pair  # v is a leaf.
            if len(near[v]) >= 3 and (pair := other_leaves(near, u, near[v])):
                return u, *pair  # v is the centre.
        return ()


def prune(
    adj: Adjacency,
    w: Weights,
    deleted: list[Node],
    deadline: Deadline = NEVER,
    x: Mapping[Node, float] | None = None,
) -> list[Node]:
    """Put back each vertex that makes no claw, heaviest first. A minimal set remains.

    With fractional values `x`, those of least value go first: that rounds them.
    """
    if not deadline.left():
        return deleted
    needed = dict.fromkeys(deleted)
    with suppress(OutOfTime):
        rest = Remainder(adj, deleted, deadline)
        for v in sorted(deleted, key=lambda v: (x[v] if x else 0, -w[v], len(adj[v]))):
            if not rest.claw_with(v):
                rest.put_back(v)
                del needed[v]
    return list(needed)


def approximation(adj: Adjacency, w: Weights, deadline: Deadline = NEVER) -> Bounds:
    """Return a minimal claw-deletion set that weighs at most 4 times the lower bound."""
    deleted, lower = local_ratio(adj, w, deadline)
    return Bounds(prune(adj, w, deleted, deadline), lower)
