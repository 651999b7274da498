"""Forests with equal weights: Algorithm 1 of the paper, and a certificate that it is optimal.

Each vertex that the algorithm deletes is charged to a claw, and these claws share no vertex.
So in a forest the claw-deletion number equals the largest number of disjoint claws.
"""

from itertools import chain
from typing import NamedTuple

from clawlib.claws import Claw
from clawlib.graphs import Adjacency, Graph, Node, adjacency
from clawlib.weights import Weights

NO_PARENT = -1


class RootedForest(NamedTuple):
    """Vertices in breadth-first order, and the position of each one's parent in that order."""

    vertices: list[Node]
    parent: list[int]


class NotAForestError(ValueError):
    """The graph has a cycle."""


def root_forest(adj: Adjacency, root: Node | None = None) -> RootedForest:
    """Root each tree at its first vertex, or at `root`. Raise an error that names any cycle."""
    vertices: list[Node] = []
    parent: list[int] = []
    seen: set[Node] = set()
    i = 0
    for start in adj if root is None else chain([root], adj):
        if start in seen:
            continue
        seen.add(start)
        vertices.append(start)
        parent.append(NO_PARENT)
        while i < len(vertices):
            for u in adj[vertices[i]]:
                if u not in seen:
                    seen.add(u)
                    vertices.append(u)
                    parent.append(i)
                elif (p := vertices[parent[i]]) is not u and u not in {p} or parent[i] == NO_PARENT:
                    j = next(j for j, x in enumerate(vertices) if x in {u})  # == can give an array.
                    cycle = _cycle(RootedForest(vertices, parent), i, j)
                    raise NotAForestError(f"not a forest: it has the cycle {cycle}")
            i += 1
        if i == len(adj):
            break
    return RootedForest(vertices, parent)


def _cycle(rooted: RootedForest, i: int, j: int) -> str:
    """Describe the cycle that an edge between positions `i` and `j` closes."""
    left, right = [i], [j]
    while left[-1] != right[-1]:
        lower = max(left, right, key=lambda path: path[-1])
        lower.append(rooted.parent[lower[-1]])
    names = [repr(rooted.vertices[k]) for k in [*left, *reversed(right[:-1]), i]]
    return " - ".join(names if len(names) <= 20 else [*names[:10], "...", *names[-9:]])


def claw_deletion_set(parent: list[int]) -> dict[int, int]:
    """Run Algorithm 1. Map each deleted vertex to the centre of the claw that forced it out.

    Vertices are numbered so that parents come before their children.

    >>> claw_deletion_set([NO_PARENT, 0, 1, 1])
    {0: 1}
    """
    S: dict[int, int] = {}
    kept_children = [0] * len(parent)
    for v in reversed(range(len(parent))):
        p, c = parent[v], kept_children[v]
        if v in S:
            continue
        if c >= 3:
            S[v] = v
        elif p != NO_PARENT:
            kept_children[p] += 1
            if c == 2 and p not in S:
                S[p] = v
    return S


def forest(adj: Adjacency, w: Weights) -> list[Node]:
    """Return a smallest claw-deletion set of a forest with equal weights, in O(n) time."""
    vertices, parent = root_forest(adj)
    if len(set(w.values())) > 1:
        other = next(v for v in adj if w[v] != w[vertices[0]])
        raise ValueError(
            f"method 'forest' needs equal weights, but {vertices[0]!r} and {other!r} differ: "
            "use method='block', or weight=None to ignore the weights"
        )
    return [vertices[v] for v in claw_deletion_set(parent)]


def charged_claws(rooted: RootedForest) -> dict[Node, Claw]:
    """Map each vertex that Algorithm 1 deletes to the claw that forced it out."""
    vertices, parent = rooted
    S = claw_deletion_set(parent)
    leaves: dict[int, list[int]] = {v: [] if x == v else [x] for x, v in S.items()}
    for u, p in enumerate(parent):
        if p in leaves and u not in S:
            leaves[p].append(u)
    claws = {}
    for x, v in S.items():
        a, b, c = (vertices[u] for u in leaves[v][:3])
        claws[vertices[x]] = Claw(vertices[v], (a, b, c))
    return claws


def disjoint_claws(forest: Graph) -> list[Claw]:
    """Return as many vertex-disjoint claws of a forest as its claw-deletion number.

    Each of them needs a deletion of its own, so they prove that a claw-deletion set of the same
    size is smallest. Weights are ignored. The time is O(n).

    Raises
    ------
    ValueError
        If the graph has a cycle. The message names one.

    Examples
    --------
    >>> import networkx as nx
    >>> disjoint_claws(nx.Graph(["ab", "bc", "bd", "de"]))
    [Claw(center='b', leaves=('a', 'c', 'd'))]
    """
    return list(charged_claws(root_forest(adjacency(forest))).values())
