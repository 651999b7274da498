"""The plain form of a graph on which the algorithms run.

An *adjacency* maps each vertex to its neighbours. The neighbours are the keys of a dict, which
has both a fast ``in`` and a fixed order. No algorithm lets the order of a ``set`` decide anything,
so results do not depend on the hash seed.

Users' vertices are told apart only by look-ups in dicts and sets. Never use ``==``, ``!=`` or a
search of a list: between a numpy integer and a tuple, a comparison gives an array.
"""

from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import Any, TypeAlias, cast

import networkx as nx

Node: TypeAlias = Hashable
Graph: TypeAlias = "nx.Graph[Any]"
Adjacency: TypeAlias = Mapping[Node, Mapping[Node, Any]]


def adjacency(G: Graph) -> Adjacency:
    """Return the adjacency of `G` without its loops. It shares memory with `G`: do not change it.

    >>> adjacency(nx.MultiGraph([("a", "a"), ("a", "b"), ("a", "b")]))["a"].keys()
    dict_keys(['b'])
    """
    if not isinstance(G, nx.Graph):
        raise ValueError(f"expected a networkx graph, not {type(G).__name__}")
    if G.is_directed():
        raise nx.NetworkXNotImplemented(
            "claws are defined for undirected graphs: pass G.to_undirected()"
        )
    own = getattr(G, "_adj", None)  # Most graphs already hold it in this form.
    plain = type(own) is dict and set(map(type, own.values())) <= {dict}
    if own and plain and not any(map(dict.__contains__, own.values(), own)):
        return cast(Adjacency, own)
    return {
        v: near if type(near) is dict and v not in near else {u: None for u in near if u not in {v}}
        for v, near in G.adjacency()
    }


def induced(adj: Adjacency, vertices: Iterable[Node]) -> Adjacency:
    """Return the subgraph induced by `vertices`, in their order."""
    inside = dict.fromkeys(vertices)
    return {v: {u: None for u in adj[v] if u in inside} for v in inside}


def components(adj: Adjacency) -> Iterator[list[Node]]:
    """Yield the vertices of each connected component, in breadth-first order."""
    seen: set[Node] = set()
    for root in adj:
        if root not in seen:
            seen.add(root)
            found = [root]
            for v in found:
                for u in adj[v]:
                    if u not in seen:
                        seen.add(u)
                        found.append(u)
            yield found


def vertex_set(adj: Adjacency, vertices: Iterable[Node]) -> frozenset[Node]:
    """Return `vertices` as a set, or raise a ``ValueError`` for one that the graph lacks."""
    listed = list(vertices)
    for v in listed:
        if not isinstance(v, Hashable) or v not in adj:
            raise ValueError(f"{v!r} is not a vertex of the graph")
    return frozenset(listed)
