"""Elimination orders for the tuned dynamic program.

To *eliminate* a vertex is to remove it and make its neighbours a clique. The vertex and those
neighbours are one bag of a tree decomposition, so an order stands for a whole decomposition.
"""

from collections.abc import Iterable
from itertools import takewhile
from typing import TypeAlias

from clawlib.deadline import NEVER, Deadline
from clawlib.graphs import Adjacency, Graph, Node
from clawlib.treewidth.decomposition import Filled, eliminate, least_first, walk_down

Elimination: TypeAlias = dict[Node, set[Node]]  # In order, each vertex and the rest of its bag.

MAX_WIDTH = 20


class TooWideError(ValueError):
    """The dynamic program would need too much time or memory."""

    def __init__(self, why: str = f"the decomposition's width is over {MAX_WIDTH}") -> None:
        super().__init__(f"too wide for method 'treewidth': {why}. Use method='auto'.")


def least_fill(adj: Adjacency, deadline: Deadline = NEVER) -> Elimination:
    """Eliminate, each time, a vertex that adds few edges. At width k it takes O(k³ n log n) time.

    >>> import networkx as nx
    >>> from clawlib.graphs import adjacency
    >>> least_fill(adjacency(nx.cycle_graph(4)))
    {0: {1, 3}, 1: {2, 3}, 2: {3}, 3: set()}
    """
    near = {v: set(adj[v]) for v in deadline.each(adj)}

    def fill(v: Node) -> int:
        if (d := len(others := near[v])) <= 2:
            return 0
        deadline.check()
        return d * (d - 1) - sum([len(others & near[u]) for u in others])

    return _eliminate_all(near, least_first(adj, near, fill, MAX_WIDTH), deadline)


def follow(adj: Adjacency, order: Iterable[Node], deadline: Deadline = NEVER) -> Elimination:
    """Eliminate the vertices in the given order."""
    return _eliminate_all({v: set(adj[v]) for v in deadline.each(adj)}, order, deadline)


def _eliminate_all(near: Filled, order: Iterable[Node], deadline: Deadline) -> Elimination:
    narrow = takewhile(lambda v: len(near[v]) <= MAX_WIDTH, deadline.each(order))
    done = {v: eliminate(near, v) for v in narrow}
    if near:
        raise TooWideError
    return done


def heights(decomposition: Graph) -> dict[Node, int]:
    """Number the vertices so that eliminating low ones first is no wider than `decomposition`."""
    return {v: -i for i, (above, bag) in enumerate(walk_down(decomposition)) for v in bag - above}


def estimated_work(order: Elimination) -> int:
    """Return the number of subsets of bags, which is close to the number of states visited."""
    return sum(2 << len(rest) for rest in order.values())
