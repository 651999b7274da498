"""Rooted forests, the exchange argument and Algorithm 1, as formulas."""

# ruff: noqa: B008, SIM300

import networkx as nx

from clawlib.graphs import Graph
from clawlib.teaching.logic.formulas import iff, implies
from clawlib.teaching.logic.quantifiers import every, some, where
from clawlib.teaching.logic.relations import Relation, at_least, at_most, empty, only
from clawlib.teaching.logic.structures import Structure
from clawlib.teaching.logic.terms import VERTEX, Term
from clawlib.teaching.logic.unknowns import constant, relation, sets
from clawlib.teaching.logic.vocabulary import E, N, V, claw, claw_free, clique

S, X, T_x = sets("S X T_x")
child = relation("child", VERTEX, VERTEX)  # child(u, v): u is a child of v.


def C(v: Term) -> Relation:
    """The children of v."""
    return where(lambda u: child(u, v))


FOREST = {
    "edges": every(lambda u, v: iff(E(u, v), child(u, v) | child(v, u))),
    "one parent": every(lambda u, p, q: implies(child(u, p) & child(u, q), p == q)),
    "one way": ~some(lambda u, v: child(u, v) & child(v, u)),
    "no triangle": ~some(lambda u, v, w: clique(u, v, w)),
}
DEGREE_TWO = iff(claw_free(V), every(lambda v: at_most(2, N(v))))

x = constant("x")
LOWEST = {
    "subtree": every(lambda u: iff(T_x(u), (u == x) | some(lambda p=T_x: child(u, p)))),
    "x is its top": ~some(lambda p=T_x: child(x, p)),
    "a claw in it": ~claw_free(T_x),
    "none below x": claw_free(T_x - only(x)),
}
exchanged = (X - T_x) | only(x)
EXCHANGE = implies(claw_free(V - X), ~empty(X & T_x) & claw_free(V - exchanged))

step_2 = where(lambda v: at_least(3, C(v) - S))
c_is_2 = where(lambda v: at_least(2, C(v) - S) & at_most(2, C(v) - S))
step_3 = where(lambda p: some(lambda v=C(p) - S: c_is_2(v)))
ALGORITHM = {"step 2": step_2 <= S, "step 3": step_3 <= S, "nothing else": S <= step_2 | step_3}


def K(x: Term, a: Term, b: Term, c: Term) -> Term:
    """The deleted vertex x is the top of a claw with the kept vertices a, b and c."""
    x_is_centre = claw(x, a, b, c) & child(a, x) & child(b, x) & child(c, x)
    a_is_centre = claw(a, x, b, c) & child(a, x) & child(b, a) & child(c, a)
    return S(x) & ~S(a) & ~S(b) & ~S(c) & (x_is_centre | a_is_centre)


def in_K(u: Term, x: Term) -> Term:
    """The vertex u lies in such a claw of x."""
    return some(lambda a, b, c: K(x, a, b, c) & only(x, a, b, c)(u))


NO_CLAW_LEFT = claw_free(V - S)
OWN_CLAW = every(lambda x=S: some(lambda a, b, c: K(x, a, b, c)))
DISJOINT = every(lambda x=S, y=S: implies(x != y, ~some(lambda u: in_K(u, x) & in_K(u, y))))


def rooted(F: Graph, **meanings: object) -> Structure:
    """Return the forest as a structure, with each tree hung from its first vertex."""
    return Structure(F, child=set(nx.dfs_predecessors(F).items()), **meanings)
