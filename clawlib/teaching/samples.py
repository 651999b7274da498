"""Graphs to try a claim on: all the small ones, and seeded random ones."""

from collections.abc import Iterator
from functools import cache
from itertools import combinations
from random import Random
from typing import cast

import networkx as nx

from clawlib.graphs import Graph, adjacency
from clawlib.treewidth.decomposition import decompose, walk_down

_atlas = cache(nx.graph_atlas_g)


def lettered(cliques: str, **weights: int) -> Graph:
    """Return the graph in which each word is a clique on its letters. Vertices are sorted.

    >>> list(lettered("abc cd").edges)
    [('a', 'b'), ('a', 'c'), ('b', 'c'), ('c', 'd')]
    """
    G: Graph = nx.empty_graph(sorted(set(cliques) - {" "}))
    G.add_edges_from(edge for word in cliques.split() for edge in combinations(word, 2))
    nx.set_node_attributes(G, weights, "weight")
    return G


def all_graphs(max_vertices: int, *, connected: bool = False) -> Iterator[Graph]:
    """Yield every graph on 1 to `max_vertices` <= 7 vertices, up to isomorphism, small first."""
    if max_vertices > 7:
        raise ValueError(f"networkx's atlas ends at 7 vertices, not {max_vertices}")
    for G in _atlas():
        if 1 <= len(G) <= max_vertices and (not connected or nx.is_connected(G)):
            yield G.copy()


def all_trees(max_vertices: int) -> Iterator[Graph]:
    """Yield every tree on 1 to `max_vertices` vertices, up to isomorphism, small first."""
    yield nx.empty_graph(1)
    for n in range(2, max_vertices + 1):
        yield from cast(Iterator[Graph], nx.nonisomorphic_trees(n))


def is_block_graph(G: Graph) -> bool:
    """Return whether every block is a clique, by the definition."""
    blocks = nx.biconnected_components(G)
    return all(G.has_edge(u, v) for block in blocks for u, v in combinations(block, 2))


def with_random_weights(G: Graph, rng: Random, low: int = 0, high: int = 9) -> Graph:
    """Return a copy of `G` with whole weights from `low` to `high`."""
    H = G.copy()
    for v in H:
        H.nodes[v]["weight"] = rng.randint(low, high)
    return H


def random_block_graph(n: int, rng: Random, largest_block: int = 4) -> Graph:
    """Return a connected block graph on `n` vertices: cliques hung on random vertices."""
    G: Graph = nx.empty_graph(1)
    while len(G) < n:
        new = range(len(G), min(n, len(G) + rng.randint(1, largest_block - 1)))
        G.add_edges_from(combinations([rng.randrange(len(G)), *new], 2))
    return G


def random_decomposition(G: Graph, rng: Random) -> Graph:
    """Return the tree decomposition of a random elimination order, rooted at a random bag."""
    pairs = list(walk_down(decompose(adjacency(G), rng.sample(list(G), len(G)))))
    tree: Graph = nx.empty_graph([bag for _, bag in rng.sample(pairs, len(pairs))])
    tree.add_edges_from(rng.sample(pairs[1:], len(pairs[1:])))
    return tree
