"""The graphs that tasks try, numbered anew for each seed."""

from collections.abc import Iterable, Iterator
from itertools import permutations
from random import Random

import networkx as nx

from clawlib.graphs import Graph
from clawlib.teaching.samples import all_graphs


def renamed(G: Graph, names: Iterable[int]) -> Graph:
    """Return `G` on the vertices `names`, with vertices and neighbours in increasing order."""
    name = dict(zip(G, names, strict=True))
    H: Graph = nx.empty_graph(sorted(name.values()))
    H.add_edges_from(sorted((min(name[u], name[v]), max(name[u], name[v])) for u, v in G.edges))
    return H


def bare(G: Graph) -> Graph:
    """Return a copy of `G` with no weights or other attributes."""
    return nx.from_dict_of_lists({v: list(G[v]) for v in G})


def numberings(seed: int, graphs: Iterable[Graph]) -> Iterator[Graph]:
    """Number each graph in every way up to 4 vertices, and in one or two random ways beyond.

    Many a wrong answer is right as long as the vertices come in a lucky order.
    """
    rng = Random(seed)
    for G in graphs:
        n = len(G)
        if n <= 4:
            copies = (renamed(G, names) for names in permutations(range(n)))
            yield from {tuple(H.edges): H for H in copies}.values()
        else:
            yield from (renamed(G, rng.sample(range(n), n)) for _ in range(2 if n <= 6 else 1))


def graphs_up_to(seed: int, max_vertices: int, *larger: int) -> Iterator[Graph]:
    """Yield every graph up to `max_vertices`, then 20 random ones of each `larger` order."""
    yield from numberings(seed, all_graphs(max_vertices))
    for n in larger:
        shapes = (nx.gnm_random_graph(n, n + n * i // 12, seed=seed + i) for i in range(20))
        yield from numberings(seed, shapes)


def named_by(seed: int, graphs: Iterable[Graph]) -> Iterator[Graph]:
    """Yield the graphs as they are for the seed 0, and otherwise on random numbers below 20."""
    rng = Random(seed)
    for G in graphs:
        yield renamed(G, rng.sample(range(20), len(G))) if seed else G
