"""Tree decompositions as formulas: the separator lemma, and the steps that make one nice.

That the bags of a vertex are connected is not a first-order statement. Each half of this module
assumes a consequence of it that is one, and that in a finite tree says the same.
"""

from collections.abc import Callable, Iterator, Mapping
from typing import Any

import networkx as nx

from clawlib.graphs import Graph, Node
from clawlib.teaching.logic.formulas import if_else, implies
from clawlib.teaching.logic.quantifiers import every, some, where
from clawlib.teaching.logic.relations import Relation, at_most, only
from clawlib.teaching.logic.structures import Structure
from clawlib.teaching.logic.terms import VERTEX, Sort, Term
from clawlib.teaching.logic.unknowns import constant, constants, function, relation
from clawlib.teaching.logic.vocabulary import E
from clawlib.treewidth.decomposition import Bag
from clawlib.treewidth.nice import NiceDecomposition

NODE = Sort("Node")
holds = relation("holds", NODE, VERTEX)
below = relation("below", NODE, NODE)  # The first node is the second, or a descendant of it.
parent = function("parent", NODE, to=NODE)  # The root has an empty bag, and is its own parent.
t, t1, t2 = constants("t t1 t2", NODE)
v = constant("v")
ALL = where(lambda s=NODE: True)


def X(t: Term) -> Relation:
    """The bag of t."""
    return where(lambda u: holds(t, u))


def covers_edges(nodes: Relation) -> Term:
    """Condition 2."""
    return every(lambda x, y: implies(E(x, y), some(lambda s=nodes: X(s)(x) & X(s)(y))))


def V(t: Term) -> Relation:
    return where(lambda u: some(lambda s=NODE: below(s, t) & X(s)(u)))


def F(t: Term) -> Relation:
    return V(t) - X(t)


ROOTED = {
    "condition 2": covers_edges(ALL),
    "condition 3": every(lambda s=NODE, t=NODE: below(s, t) | (X(s) & V(t) <= X(t))),
}
INTRODUCES = {
    "v is added": (X(t) == X(t1) | only(v)) & ~X(t1)(v),
    "t1 is the child": every(lambda s=NODE: below(s, t) == (below(s, t1) | (s == t))),
    "no cycle": ~below(t, t1),
}
JOINS = {"two branches": ~some(lambda s=NODE: below(s, t1) & below(s, t2))}


def decomposition(nodes: Relation, parent: Callable[[Term], Term]) -> Term:
    def tops(u: Term) -> Relation:
        return where(lambda s=nodes: X(s)(u) & ~X(parent(s))(u))

    condition_1 = every(lambda u: some(lambda s=nodes: X(s)(u)))
    condition_3 = every(lambda u: at_most(1, tops(u)))
    return condition_1 & covers_edges(nodes) & condition_3


p, children = parent(t), where(lambda s=NODE: parent(s) == t)
within_parent = X(t) <= X(p)
within_only_child = at_most(1, children) & some(lambda s=children: X(t) <= X(s))
MERGING = {"t is not the root": p != t, "nothing is lost": within_parent}
INSERTING = {
    "t is not the root": p != t,
    "nothing is dropped": every(lambda s=children: X(s) & X(p) <= X(t)),
    "nothing is new": within_parent | within_only_child,
}
with_t = decomposition(ALL, parent)
without_t = decomposition(ALL - only(t), lambda s: if_else(children(s), p, parent(s)))


def rooted(G: Graph, bags: Mapping[Node, Bag], parents: Mapping[Any, Node]) -> Structure:
    """Return a tree of bags as a structure. A root with an empty bag is put above the others."""
    up = {s: parents.get(s, "root") for s in [*bags, "root"]}
    ancestors = nx.transitive_closure(nx.DiGraph(list(up.items())), reflexive=True)
    pairs = {(s, u) for s, bag in bags.items() for u in bag}
    return Structure(G, Node=list(up), holds=pairs, parent=up, below=set(ancestors.edges))


def at_each_node(G: Graph, nodes: NiceDecomposition) -> Iterator[tuple[str, Structure]]:
    """Yield the kind of each node, and the decomposition with t, t1, t2 and v set for that node."""
    parents = {child: s for s, node in enumerate(nodes) for child in node.children}
    whole = rooted(G, dict(enumerate(node.bag for node in nodes)), parents)
    for s, node in enumerate(nodes):
        below = dict(zip(["t1", "t2"], node.children, strict=False))
        yield node.kind, whole.but(t=s, v=node.vertex, **below)
