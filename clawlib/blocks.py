"""Weighted block graphs: the paper's f1/f2/f3 recurrence (Theorem 5), in O(n + m) time.

In a *block graph* every block (maximal connected piece with no cutpoint of its own) is a clique.
The paper's tree holds only blocks and cutpoints, and adds up the other vertices of a block in a
term s(b). Here they are childless nodes of the tree, which gives the same values with fewer cases.
"""

from collections.abc import Sequence
from itertools import chain, combinations
from math import comb
from typing import NamedTuple, NoReturn, TypeAlias

import networkx as nx

from clawlib.graphs import Adjacency, Graph, Node
from clawlib.weights import Weights

Values: TypeAlias = tuple[int, int, int]  # f1, f2, f3
NO_BLOCKS = range(0)


class BlockTree(NamedTuple):
    """Vertices and blocks, each numbered in breadth-first order.

    ``blocks_below[v]`` is the paper's C(v). ``members[b]`` is the block b without its parent.
    """

    vertices: list[Node]
    roots: list[int]
    blocks_below: list[range]
    members: list[range]


class NotABlockGraphError(ValueError):
    """Some block of the graph is not a clique."""


def try_block_tree(adj: Adjacency, root: Node | None = None) -> BlockTree | None:
    """Return the block tree, rooted at first vertices or at `root`; None if not a block graph.

    In a block graph, the block of an edge uv is u, v and their common neighbours. So one
    breadth-first search finds the blocks, and counting edges shows that it missed none.
    """
    tree = vertices, roots, blocks_below, members = BlockTree([], [], [], [])
    seen: set[Node] = set()
    i = spare_ends = 0
    for start in adj if root is None else chain([root], adj):
        if start in seen:
            continue
        seen.add(start)
        roots.append(i)
        vertices.append(start)
        while i < len(vertices):
            near, first_block = adj[vertices[i]], len(members)
            spare_ends += len(near)
            for u in near:
                if u not in seen:
                    block = [u]
                    for x in adj[u]:
                        if x in near:
                            if x in seen or not all(map(adj[x].__contains__, block)):
                                return None
                            block.append(x)
                    members.append(range(len(vertices), len(vertices) + len(block)))
                    vertices += block
                    seen.update(block)
                    spare_ends -= len(block) * (len(block) + 1)
            blocks_below.append(range(first_block, len(members)) or NO_BLOCKS)
            i += 1
        if spare_ends:
            return None
        if i == len(adj):
            break
    return tree


def block_tree(adj: Adjacency, root: Node | None = None) -> BlockTree:
    """Return the block tree, or raise an error that names two non-adjacent vertices of a block."""
    return try_block_tree(adj, root) or _explain(adj)


def _explain(adj: Adjacency) -> NoReturn:
    names, number = list(adj), {v: i for i, v in enumerate(adj)}  # networkx uses == on vertices.
    G: Graph = nx.Graph((number[u], number[v]) for u in adj for v in adj[u])
    for edges in nx.biconnected_component_edges(G):
        block = dict.fromkeys(chain.from_iterable(edges))
        if len(edges) < comb(len(block), 2):
            i, j = next((i, j) for i, j in combinations(block, 2) if j not in G[i])
            raise NotABlockGraphError(
                f"not a block graph: {names[i]!r} and {names[j]!r} lie in one block but "
                "are not adjacent"
            )
    raise AssertionError("a block graph was not recognised")


def vertex_values(weight: int, blocks: Sequence[Values]) -> Values:
    """Return f1, f2, f3 of a vertex, from its weight and the values of the blocks below it."""
    f1, all_closed, best, second = weight, 0, 0, 0
    for b1, b2, b3 in blocks:
        f1 += b2
        all_closed += b1
        saving = b1 - b3  # What is gained by leaving this block open.
        if saving > best:
            best, second = saving, best
        elif saving > second:
            second = saving
    return f1, all_closed - best - second, all_closed - best


def block_values(members: Sequence[Values]) -> Values:
    """Return f1, f2, f3 of a block, from the values of the vertices below it."""
    f1, f3, best = 0, 0, 0
    for v1, v2, v3 in members:
        f1 += v1
        f3 += v1 if v1 < v3 else v3
        gain = v1 - v2  # What is gained by keeping this vertex alone.
        if gain > best:
            best = gain
    return f1, min(f3, f1 - best), f3


def fill_tables(tree: BlockTree, w: Weights) -> tuple[list[Values], list[Values]]:
    """Return the values of every vertex and of every block, computed from the bottom up."""
    vertices, _, blocks_below, members = tree
    of_vertex: list[Values] = [(0, 0, 0)] * len(vertices)
    of_block: list[Values] = [(0, 0, 0)] * len(members)
    for v in reversed(range(len(vertices))):
        below = blocks_below[v]
        for b in below:
            of_block[b] = block_values(of_vertex[members[b].start : members[b].stop])
        of_vertex[v] = vertex_values(w[vertices[v]], of_block[below.start : below.stop])
    return of_vertex, of_block


def choose_cases(tree: BlockTree, of_vertex: list[Values], of_block: list[Values]) -> list[int]:
    """Walk down the tree, and say which of its functions (1, 2 or 3) each vertex must meet."""
    case = [1] * len(tree.vertices)
    for r in tree.roots:
        case[r] = 1 if of_vertex[r][0] < of_vertex[r][1] else 2
    for v, below in enumerate(tree.blocks_below):
        room = 2 if case[v] == 2 else 1
        open_blocks: Sequence[int] = below
        if case[v] != 1 and len(below) > room:
            open_blocks = [min(below, key=lambda b: of_block[b][2] - of_block[b][0])]
            if room == 2:
                others = (b for b in below if b != open_blocks[0])
                open_blocks.append(min(others, key=lambda b: of_block[b][2] - of_block[b][0]))
        for b in open_blocks:  # The members of the other blocks stay in case 1.
            if case[v] == 1 and of_block[b][1] < of_block[b][2]:
                case[min(tree.members[b], key=lambda u: of_vertex[u][1] - of_vertex[u][0])] = 2
                continue
            for u in tree.members[b]:
                if of_vertex[u][2] <= of_vertex[u][0]:
                    case[u] = 3
    return case


def solve_block_tree(tree: BlockTree, w: Weights) -> list[Node]:
    """Return a lightest claw-deletion set of the graph with this block tree."""
    case = choose_cases(tree, *fill_tables(tree, w))
    return [v for v, i in zip(tree.vertices, case, strict=True) if i == 1]


def block(adj: Adjacency, w: Weights) -> list[Node]:
    """Return a lightest claw-deletion set of a block graph, in O(n + m) time."""
    return solve_block_tree(block_tree(adj), w)
