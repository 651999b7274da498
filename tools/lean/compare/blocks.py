"""The block recurrence: the tree, every value in it, and the set."""

from __future__ import annotations

from collections.abc import Iterator
from random import Random
from typing import Any

import networkx as nx

from clawlib.blocks import block_tree, choose_cases, fill_tables
from clawlib.graphs import Adjacency, Graph, Node, adjacency
from clawlib.teaching.samples import is_block_graph, random_block_graph
from tools.lean.comparison import Case, Comparison, connected_graphs, neighbours, weightings


def graphs(random: Random) -> Iterator[Graph]:
    """Yield the small block graphs from every root, and shuffled ones with several components."""
    for G in filter(is_block_graph, connected_graphs()):
        for root in G:
            yield nx.relabel_nodes(G, {root: 0, 0: root})
    for _ in range(60):
        parts = [random_block_graph(random.randint(1, 20), random) for _ in range(3)]
        G = nx.disjoint_union_all(parts)
        yield nx.relabel_nodes(G, dict(enumerate(random.sample(range(len(G)), len(G)))))


def without_ties(G: Graph, random: Random) -> list[int]:
    """Return weights with which no two sets weigh the same, so equal weights mean equal sets."""
    return [random.randrange(10) * 2 ** len(G) + 2**v for v in range(len(G))]


def library(adj: Adjacency, w: dict[Node, int]) -> dict[str, Any]:
    tree = block_tree(adj, 0)
    of_vertex, of_block = fill_tables(tree, w)
    names: list[Any] = tree.vertices
    case = dict(zip(names, choose_cases(tree, of_vertex, of_block), strict=True))
    return {
        "weight": sum(w[v] for v in names if case[v] == 1),
        "vertices": sorted([v, *values] for v, values in zip(names, of_vertex, strict=True)),
        "blocks": sorted(
            [[parent], sorted(names[u] for u in tree.members[b]), list(of_block[b])]
            for parent, below in zip(names, tree.blocks_below, strict=True)
            for b in below
        ),
    }


def cases() -> Iterator[Case]:
    random = Random(6)
    for G in graphs(random):
        near = neighbours(G)
        adj = adjacency(nx.from_dict_of_lists(dict(enumerate(near))))
        for weights in [*weightings(G, random), without_ties(G, random)]:
            yield Case({"graph": near, "weights": weights}, library(adj, dict(enumerate(weights))))


def read(input: dict[str, Any], answer: Any) -> Any:
    return {
        "weight": sum(input["weights"][v] for v in answer["set"]),
        "vertices": sorted(answer["vertices"]),
        "blocks": sorted(answer["blocks"]),
    }


COMPARISONS = [
    Comparison("blocks", "the block tree, all its values and the set's weight", cases, 2025, read)
]
