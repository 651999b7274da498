"""The reduction from Vertex Cover to claw deletion on split graphs (the paper's Theorem 1).

A *split graph* is a clique, an independent set, and any edges between the two.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from itertools import combinations
from math import comb

import networkx as nx

from clawlib.graphs import Graph, Node, adjacency, vertex_set

MAX_EDGES = 5_000_000  # About 1 GB: networkx spends some 200 bytes on an edge.


@dataclass(frozen=True)
class SplitInstance:
    """The split graph made from a graph G, with the maps of solutions in both directions.

    Attributes
    ----------
    graph : networkx.Graph
        The split graph. The copy of a vertex v is ``("I", v)``, and the j-th vertex of the
        part C_i is ``("C", i, j)``, both counted from 1.
    copies : dict
        The copy of each vertex of G. The copies form the independent set I.
    edges : tuple
        The edges e_1, ..., e_m of G.
    parts : tuple
        The parts C_1, ..., C_{m+1} of the clique, each a tuple of 2n vertices.
    """

    graph: Graph
    copies: dict[Node, Node]
    edges: tuple[tuple[Node, Node], ...]
    parts: tuple[tuple[Node, ...], ...]

    def to_deletion_set(self, cover: Iterable[Node]) -> frozenset[Node]:
        """Map a vertex cover of G to a claw-deletion set of the same size.

        Raises a ``ValueError`` that names an uncovered edge if `cover` is not a cover.
        """
        chosen = vertex_set(dict.fromkeys(self.copies, {}), cover)
        for u, v in self.edges:
            if u not in chosen and v not in chosen:
                raise ValueError(f"not a vertex cover: it misses the edge {u!r} - {v!r}")
        return frozenset(self.copies[v] for v in chosen)

    def to_vertex_cover(self, deleted: Iterable[Node]) -> frozenset[Node]:
        """Map any claw-deletion set of the split graph to a vertex cover of G that is no larger.

        Raises a ``ValueError`` that names a claw if `deleted` leaves one.
        """
        S = vertex_set(adjacency(self.graph), deleted)
        kept = [next((x for x in part if x not in S), None) for part in self.parts]
        for i, (u, v) in enumerate(self.edges):
            leaves = [self.copies[u], self.copies[v]]
            if kept[i] is not None and S.isdisjoint(leaves):
                for x in kept:
                    if x is not None and x != kept[i] and self.graph[x].keys().isdisjoint(leaves):
                        raise ValueError(
                            f"not a claw-deletion set: it leaves the claw with centre {kept[i]!r} "
                            f"and leaves {(*leaves, x)!r}"
                        )
        if None in kept:  # A whole part is gone, so |S| >= 2n, and all n vertices are fewer.
            return frozenset(self.copies)
        return frozenset(v for v, copy in self.copies.items() if copy in S)


def split_size(n: int, m: int) -> tuple[int, int]:
    """Return the numbers of vertices and edges of the split graph for `n` vertices, `m` edges."""
    clique = 2 * n * (m + 1)
    return n + clique, comb(clique, 2) + 4 * n * m


def vertex_cover_to_split(G: Graph) -> SplitInstance:
    """Return a split graph whose claw-deletion number is the vertex cover number of `G`.

    Raises
    ------
    ValueError
        If the split graph, which has about 2m²n² edges, would have more than 5,000,000.

    Examples
    --------
    >>> instance = vertex_cover_to_split(nx.path_graph("abc"))
    >>> len(instance.graph), instance.to_deletion_set({"b"})
    (21, frozenset({('I', 'b')}))
    """
    adj = adjacency(G)
    position = {v: i for i, v in enumerate(adj)}
    edges = tuple((u, v) for u in adj for v in adj[u] if position[u] < position[v])
    n, m = len(adj), len(edges)
    if (size := split_size(n, m)[1]) > MAX_EDGES:
        raise ValueError(
            f"the split graph for {n:,} vertices and {m:,} edges would have {size:,} edges; "
            f"the limit is {MAX_EDGES:,}"
        )
    copies: dict[Node, Node] = {v: ("I", v) for v in adj}
    parts = tuple(tuple(("C", i, j) for j in range(1, 2 * n + 1)) for i in range(1, m + 2))
    clique = [x for part in parts for x in part]
    graph: Graph = nx.Graph()
    graph.add_nodes_from([*copies.values(), *clique])
    graph.add_edges_from(combinations(clique, 2))
    for edge, part in zip(edges, parts, strict=False):  # The last part has no edge.
        graph.add_edges_from((copies[v], x) for v in edge for x in part)
    return SplitInstance(graph, copies, edges, parts)
