"""The claws that a set of deleted vertices leaves, for a picture or a message to point at."""

from collections.abc import Iterable, Iterator

from clawlib.claws import Claw, iter_claws
from clawlib.graphs import Graph, Node


def claws_left(G: Graph, deleted: Iterable[Node]) -> Iterator[Claw]:
    """Yield the claws of `G` that `deleted` misses, in an order that no hash seed changes.

    >>> import networkx as nx
    >>> list(claws_left(nx.star_graph(4), [1]))
    [Claw(center=0, leaves=(2, 3, 4))]
    """
    rest = G.copy()  # A subgraph view would list its vertices in the order of a set.
    rest.remove_nodes_from(deleted)
    return iter_claws(rest)
