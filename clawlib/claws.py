"""Finding claws.

A *claw* is an induced K_{1,3}: a centre, and three neighbours of it of which no two are adjacent.
A graph with no claw is *claw-free*, and a set of vertices whose removal leaves a claw-free graph
is a *claw-deletion set*.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from clawlib.graphs import Adjacency, Graph, Node, adjacency, induced, vertex_set
from clawlib.neighbourhoods import claw_leaves


class Claw(NamedTuple):
    """An induced claw.

    Attributes
    ----------
    center : node
        The vertex that is adjacent to the other three.
    leaves : tuple of three nodes
        No two of them are adjacent.
    """

    center: Node
    leaves: tuple[Node, Node, Node]


def claws_at(adj: Adjacency, center: Node) -> Iterator[Claw]:
    """Yield each claw with this centre once."""
    near = list(adj[center])
    for i, a in enumerate(near):
        non_adjacent = [b for b in near[i + 1 :] if b not in adj[a]]
        for j, b in enumerate(non_adjacent):
            for c in non_adjacent[j + 1 :]:
                if c not in adj[b]:
                    yield Claw(center, (a, b, c))


def all_claws(adj: Adjacency) -> Iterator[Claw]:
    """Yield each claw once."""
    for center, near in adj.items():
        if len(near) >= 3:
            yield from claws_at(adj, center)


def iter_claws(G: Graph) -> Iterator[Claw]:
    """Yield every induced claw of `G` once, lazily.

    A vertex of degree d is the centre of up to d(d - 1)(d - 2)/6 claws, so a list of them all
    can be far larger than the graph.

    Examples
    --------
    >>> import networkx as nx
    >>> [claw.leaves for claw in iter_claws(nx.star_graph(4))]
    [(1, 2, 3), (1, 2, 4), (1, 3, 4), (2, 3, 4)]
    """
    adj = adjacency(G)
    return (
        claw
        for center, leaves in claw_leaves(adj)  # This skips dense parts that hold no claw.
        for claw in claws_at({center: dict.fromkeys(leaves)} | {a: adj[a] for a in leaves}, center)
    )


def find_claw(G: Graph) -> Claw | None:
    """Return an induced claw of `G`, or None if there is none.

    Examples
    --------
    >>> import networkx as nx
    >>> find_claw(nx.star_graph(3))
    Claw(center=0, leaves=(1, 2, 3))
    >>> find_claw(nx.complete_graph(4)) is None
    True
    """
    return next(iter_claws(G), None)


def is_claw_free(G: Graph) -> bool:
    """Return whether `G` has no induced claw.

    Examples
    --------
    >>> import networkx as nx
    >>> is_claw_free(nx.petersen_graph()), is_claw_free(nx.line_graph(nx.petersen_graph()))
    (False, True)
    """
    return find_claw(G) is None


def is_claw_deletion_set(G: Graph, vertices: Iterable[Node]) -> bool:
    """Return whether `G` is claw-free once `vertices` are deleted.

    Raises
    ------
    ValueError
        If one of `vertices` is not in `G`.

    Examples
    --------
    >>> import networkx as nx
    >>> is_claw_deletion_set(nx.star_graph(4), [0]), is_claw_deletion_set(nx.star_graph(4), [1])
    (True, False)
    """
    adj = adjacency(G)
    deleted = vertex_set(adj, vertices)
    return not any(claw_leaves(induced(adj, (v for v in adj if v not in deleted))))
