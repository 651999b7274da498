"""Nice tree decompositions: from one node to the next, the bag changes by one vertex at most.

A nice decomposition is a list of nodes in which children come before their parent, and the root
comes last. The root and the leaves have empty bags.
"""

from collections import Counter
from collections.abc import Sequence
from typing import Literal, NamedTuple, TypeAlias

import networkx as nx

from clawlib.graphs import Adjacency, Graph, Node
from clawlib.treewidth.decomposition import Bag


class NiceNode(NamedTuple):
    """A node: its kind, the vertex introduced or forgotten, its bag, its children's positions."""

    kind: Literal["leaf", "introduce", "forget", "join"]
    vertex: Node | None
    bag: Bag
    children: tuple[int, ...]


NiceDecomposition: TypeAlias = Sequence[NiceNode]
LEAF = NiceNode("leaf", None, frozenset(), ())


def make_nice(adj: Adjacency, decomposition: Graph) -> list[NiceNode]:
    """Turn a tree decomposition into a nice one of the same width k, with at most (3k + 5)n nodes.

    The root goes above the first bag that is not empty. A bag that lies within the one above it
    is merged into that one. The time is O(k²) for each bag.

    >>> from clawlib.graphs import adjacency
    >>> nodes = make_nice(adjacency(nx.path_graph("ab")), nx.path_graph([frozenset("ab")]))
    >>> [(node.kind, node.vertex) for node in nodes[1:]]
    [('introduce', 'a'), ('introduce', 'b'), ('forget', 'a'), ('forget', 'b')]
    """
    position = {v: i for i, v in enumerate(adj)}
    nodes: list[NiceNode] = []

    def add(node: NiceNode) -> int:
        nodes.append(node)
        return len(nodes) - 1

    def change_bag(t: int, target: Bag) -> int:
        for v in sorted(nodes[t].bag - target, key=position.__getitem__):
            t = add(NiceNode("forget", v, nodes[t].bag - {v}, (t,)))
        for v in sorted(target - nodes[t].bag, key=position.__getitem__):
            t = add(NiceNode("introduce", v, nodes[t].bag | {v}, (t,)))
        return t

    if (root := next(filter(None, decomposition), None)) is None:
        return [LEAF]
    path: list[Bag] = [frozenset()]  # Each bag from the root to here, or the one that absorbs it.
    done: dict[Bag, int] = {}  # For a bag, the node that joins its finished children.
    for _, bag, direction in nx.dfs_labeled_edges(decomposition, root):
        if direction == "forward":
            path.append(path[-1] if bag <= path[-1] else bag)
        elif direction == "reverse" and path.pop() is not (parent := path[-1]):
            t = done.pop(bag) if bag in done else change_bag(add(LEAF), bag)
            t = change_bag(t, parent)
            if parent in done:
                t = add(NiceNode("join", None, parent, (done[parent], t)))
            done[parent] = t
    return nodes


def validate_nice(adj: Adjacency, nodes: NiceDecomposition) -> None:
    """Raise a ``ValueError`` that names the fault unless this is a nice decomposition of `adj`."""
    if not nodes or nodes[-1].bag:
        raise ValueError("the root of a nice decomposition must have an empty bag")
    parents = Counter(child for node in nodes for child in node.children)
    for t, (kind, v, _, children) in enumerate(nodes):
        if parents[t] != (t < len(nodes) - 1) or not all(0 <= child < t for child in children):
            raise ValueError(f"node {t} must come after its children, and have one parent")
        if not _fits(nodes[t], [nodes[child].bag for child in children]):
            raise ValueError(f"the bags of node {t} and its children do not fit a {kind} node")
        if kind == "introduce" and v not in adj:
            raise ValueError(f"node {t} introduces {v!r}, which is not a vertex of the graph")
    _validate_coverage(adj, nodes)


def _fits(node: NiceNode, below: list[Bag]) -> bool:
    """Return whether a node's bag and its children's, `below`, are as its kind demands."""
    kind, v, bag, _ = node
    rules = {
        "leaf": not bag and not below,
        "introduce": v in bag and below == [bag - {v}],
        "forget": v not in bag and below == [bag | {v}],
        "join": below == [bag, bag],
    }
    return rules.get(kind, False)


def _validate_coverage(adj: Adjacency, nodes: NiceDecomposition) -> None:
    """Each vertex is forgotten once, and each edge is in the bag until an end of it is."""
    forgets = [node for node in nodes if node.kind == "forget"]
    times = Counter(node.vertex for node in forgets)
    last_company = {node.vertex: node.bag for node in forgets}
    for v in adj:
        if times[v] != 1:
            raise ValueError(f"the vertex {v!r} is forgotten {times[v]} times, not once")
    for v in adj:
        for u in adj[v]:
            if u not in last_company[v] and v not in last_company[u]:
                raise ValueError(f"no bag of the decomposition covers the edge {v!r} - {u!r}")
