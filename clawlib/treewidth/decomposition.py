"""Tree decompositions: checking one, and finding one.

A *tree decomposition* is a tree of bags (frozensets of vertices) in which every vertex is in some
bag, the ends of every edge are together in some bag, and the bags that hold any one vertex are
connected. Its *width* is the size of its largest bag, less one.
"""

import heapq
import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from typing import TypeAlias

import networkx as nx

from clawlib.graphs import Adjacency, Graph, Node

Bag: TypeAlias = frozenset[Node]
Filled: TypeAlias = dict[Node, set[Node]]  # What is left of a graph, with the edges added so far.


def width(decomposition: Graph) -> int:
    """Return the size of the largest bag, less one."""
    return max(map(len, decomposition), default=0) - 1


def validate_decomposition(adj: Adjacency, decomposition: Graph) -> None:
    """Raise a ``ValueError`` that names the fault unless this is a tree decomposition of `adj`.

    >>> path = {"a": {"b": {}}, "b": {"a": {}}}
    >>> validate_decomposition(path, nx.Graph([(frozenset("a"), frozenset("b"))]))
    Traceback (most recent call last):
    ValueError: no bag of the decomposition covers the edge 'a' - 'b'
    """
    if not isinstance(decomposition, nx.Graph) or decomposition.is_directed():
        raise ValueError(
            "the decomposition must be an undirected networkx tree of frozenset bags, not a "
            f"{type(decomposition).__name__} (networkx's treewidth functions return a pair: "
            "pass its second item)"
        )
    for bag in decomposition:
        if not isinstance(bag, frozenset):
            raise ValueError(f"the bag {bag!r} of the decomposition is not a frozenset")
        if strangers := sorted(repr(v) for v in bag if v not in adj):
            raise ValueError(f"a bag holds {strangers[0]}, which is not a vertex of the graph")
    if len(decomposition) and not nx.is_tree(decomposition):
        fault = "has a cycle" if nx.is_connected(decomposition) else "is not connected"
        raise ValueError(f"the decomposition is not a tree: it {fault}")

    # The bags that hold v are connected exactly when just one of them is nearest to the root.
    top: dict[Node, Bag] = {}
    pieces: Counter[Node] = Counter()
    for parent, bag in walk_down(decomposition):
        pieces.update(bag - parent)
        top.update(dict.fromkeys(bag - parent, bag))
    for v in adj:
        if pieces[v] == 0:
            raise ValueError(f"no bag of the decomposition holds the vertex {v!r}")
        if pieces[v] > 1:
            raise ValueError(f"the bags that hold the vertex {v!r} are not connected")
    for v in adj:
        for u in adj[v]:
            if u not in top[v] and v not in top[u]:
                raise ValueError(f"no bag of the decomposition covers the edge {v!r} - {u!r}")


def walk_down(decomposition: Graph) -> Iterator[tuple[Bag, Bag]]:
    """Yield (parent, bag) from the first bag down. That bag's parent is the empty bag."""
    if len(decomposition):
        root: Bag = next(iter(decomposition.nodes))
        yield frozenset(), root
        yield from nx.bfs_edges(decomposition, root)


def eliminate(near: Filled, v: Node) -> set[Node]:
    """Remove `v` from the graph `near`, make its neighbours a clique, and return them."""
    neighbours = near.pop(v)
    for u in neighbours:
        near[u] |= neighbours
        near[u] -= {u, v}
    return neighbours


def least_first(
    adj: Adjacency, near: Filled, cost: Callable[[Node], int], max_degree: float = math.inf
) -> Iterator[Node]:
    """Yield a vertex of least `cost`, then of least degree, and wait for it to be eliminated.

    A vertex is scored again only when a neighbour goes, and never while it is over `max_degree`.
    """
    vertices, position = list(adj), {v: i for i, v in enumerate(adj)}
    heap = [(cost(v), len(near[v]), i) for v, i in position.items() if len(near[v]) <= max_degree]
    heapq.heapify(heap)
    while heap:
        _, degree, i = heapq.heappop(heap)
        if (v := vertices[i]) in near and len(neighbours := near[v]) == degree:
            yield v
            for u in neighbours:
                if len(near[u]) <= max_degree:
                    heapq.heappush(heap, (cost(u), len(near[u]), position[u]))


def decompose(adj: Adjacency, order: Iterable[Node] | None = None) -> Graph:
    """Return the tree decomposition that an elimination order gives; by default, least degree.

    That takes O(k² n log n) time, where k is the width that it reaches. It need not be the least.

    >>> from clawlib.graphs import adjacency
    >>> width(decompose(adjacency(nx.cycle_graph(9))))
    2
    """
    near = {v: set(adj[v]) for v in adj}
    order = least_first(adj, near, lambda _: 0) if order is None else order
    later = {v: eliminate(near, v) for v in order}
    position = {v: i for i, v in enumerate(later)}
    bags = {v: frozenset({v, *later[v]}) for v in reversed(later)}
    tree: Graph = nx.Graph()
    tree.add_nodes_from(bags.values())
    last = next(iter(bags), None)
    for v, bag in bags.items():
        if v is not last:
            tree.add_edge(bags[min(later[v], key=position.__getitem__, default=last)], bag)
    return tree
