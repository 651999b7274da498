"""Shrinking a graph without changing its optimum.

A vertex in no claw is dropped. Claws that share no vertex, even through other claws, go to
different pieces. True twins, which have equal closed neighbourhoods, become one vertex.
"""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from typing import NamedTuple, TypeAlias

from clawlib.deadline import NEVER, Deadline, OutOfTime
from clawlib.graphs import Adjacency, Node, components
from clawlib.neighbourhoods import leaves_at_each
from clawlib.weights import Weights

Leaves: TypeAlias = dict[Node, Iterable[Node]]


class Piece(NamedTuple):
    """A part that can be solved alone. Its vertices are 0, 1, ..., and v stands for twins[v]."""

    adj: Adjacency
    w: Weights
    twins: dict[Node, list[Node]]

    def expand(self, deleted: Iterable[Node]) -> list[Node]:
        """Return the vertices of the whole graph that these vertices stand for."""
        return [u for v in deleted for u in self.twins[v]]


def possible_leaves(adj: Adjacency, deadline: Deadline) -> Leaves:
    """Return the leaves of the claws at each centre. One not reached in time keeps them all."""
    leaves: Leaves = {v: near for v, near in adj.items() if len(near) >= 3}
    with suppress(OutOfTime):
        leaves.update(leaves_at_each(adj, deadline))
    return leaves


def claw_components(leaves: Leaves, deadline: Deadline = NEVER) -> list[list[Node]]:
    """Group the vertices that lie in claws, so that each claw is inside one group."""
    linked: dict[Node, dict[Node, None]] = defaultdict(dict)
    for center in deadline.each(leaves):
        for leaf in leaves[center]:
            linked[center][leaf] = linked[leaf][center] = None
    return list(components(deadline.watch(linked)))


def merge_twins(adj: Adjacency, w: Weights, part: list[Node], deadline: Deadline = NEVER) -> Piece:
    """Return the subgraph induced by `part`, with one vertex for each class of true twins."""
    inside = set(part)
    classes: dict[frozenset[Node], list[Node]] = defaultdict(list)
    for v in deadline.each(part):
        closed = frozenset(inside.intersection(adj[v]) | {v})
        classes[closed].append(v)
    twins: dict[Node, list[Node]] = dict(enumerate(classes.values()))
    name = {members[0]: i for i, members in twins.items()}
    return Piece(
        {name[v]: {name[u]: None for u in adj[v] if u in name} for v in deadline.each(name)},
        {i: sum(w[v] for v in members) for i, members in deadline.each(twins.items())},
        twins,
    )


def pieces(
    adj: Adjacency, w: Weights, deadline: Deadline = NEVER, leaves: Leaves | None = None
) -> list[Piece]:
    """Return pieces whose optima add up to the optimum of the graph.

    >>> import networkx as nx
    >>> from clawlib.graphs import adjacency
    >>> adj = adjacency(nx.Graph(["ca", "cb", "cd", "ce", "de", "ax"]))
    >>> [list(piece.twins.values()) for piece in pieces(adj, dict.fromkeys(adj, 1))]
    [[['c'], ['a'], ['b'], ['d', 'e']]]
    """
    groups = claw_components(possible_leaves(adj, deadline) if leaves is None else leaves, deadline)
    return [merge_twins(adj, w, part, deadline) for part in groups]
