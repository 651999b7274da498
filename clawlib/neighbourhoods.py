"""Which vertices lie in a claw, found without listing the claws.

A neighbour a of c is a leaf of a claw with centre c exactly when the other neighbours of c
that are not adjacent to a fail to be a clique.
"""

from collections.abc import Iterable, Iterator

from clawlib.deadline import NEVER, Deadline
from clawlib.graphs import Adjacency, Node

SMALL_DEGREE = 12  # Up to here, bit masks cost more than they save.


def other_leaves(adj: Adjacency, a: Node, pool: Iterable[Node]) -> tuple[Node, Node] | None:
    """Return two vertices of `pool` that make an independent triple with `a`, if there are any.

    It stops at the first pair, so a hub's many neighbours are seldom read to the end.
    """
    near, itself = adj[a], {a}
    clique: list[Node] = []
    for c in pool:
        if c not in near and c not in itself:
            for b in clique:
                if b not in adj[c]:
                    return b, c
            clique.append(c)
    return None


def claw_leaves(adj: Adjacency, deadline: Deadline = NEVER) -> Iterator[tuple[Node, list[Node]]]:
    """Yield each centre of a claw, with those of its neighbours that are leaves of its claws.

    >>> import networkx as nx
    >>> from clawlib.graphs import adjacency
    >>> list(claw_leaves(adjacency(nx.Graph(["ca", "cb", "cd", "ce", "ea", "eb"]))))
    [('c', ['a', 'b', 'd'])]
    """
    return ((center, leaves) for center, leaves in leaves_at_each(adj, deadline) if leaves)


def leaves_at_each(adj: Adjacency, deadline: Deadline) -> Iterator[tuple[Node, list[Node]]]:
    """The same for every vertex of degree 3 or more, even if it has no leaves."""
    window = _Window(adj, deadline)
    for center, near in adj.items():
        if len(near) < 3:
            continue
        deadline.check()
        if len(near) <= SMALL_DEGREE:
            leaves = [a for a in near if other_leaves(adj, a, near)]
        else:
            pool = sorted(near, key=lambda u: len(adj[u]))  # Likely leaves come first.
            if 2 * len(adj[pool[len(pool) // 2]]) < len(pool):  # A hub.
                leaves = [a for a in deadline.each(near) if other_leaves(adj, a, pool)]
            else:
                leaves = window.leaves(center)
        yield center, leaves


class _Window:
    """The adjacency matrix of a dense part of the graph, with each row as a bit mask.

    Nearby centres share it. It is emptied when it grows wide, which keeps the masks short.
    """

    def __init__(self, adj: Adjacency, deadline: Deadline) -> None:
        self.adj, self.deadline = adj, deadline
        self.index: dict[Node, int] = {}
        self.rows: list[int] = []  # Closed neighbourhoods.

    def add(self, v: Node) -> None:
        row = bit = 1 << len(self.rows)
        for u in self.index.keys() & self.adj[v].keys():
            self.rows[self.index[u]] |= bit
            row |= 1 << self.index[u]
        self.index[v] = len(self.rows)
        self.rows.append(row)

    def leaves(self, center: Node) -> list[Node]:
        near, index, rows = self.adj[center], self.index, self.rows
        if len(rows) > 2048 + 4 * len(near):
            index.clear()
            rows.clear()
        for v in self.deadline.each([v for v in (center, *near) if v not in index]):
            self.add(v)
        pool, leaves = rows[index[center]], []
        for a in near:
            if apart := pool & ~rows[index[a]]:
                self.deadline.check()
            while apart and apart & rows[b := apart.bit_length() - 1] == apart:
                apart ^= 1 << b  # b is adjacent to all the rest of them.
            if apart:
                leaves.append(a)
            else:
                pool ^= 1 << index[a]
        return leaves
