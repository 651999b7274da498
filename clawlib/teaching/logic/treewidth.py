"""The state of a bag and the three rules, as formulas that speak of every graph and every width.

K is the set of kept vertices of the bag, and H the set of hidden ones: forgotten, and kept. At an
introduce or forget node, K leaves out the vertex v. At a join, H1 and H2 are the two sides.
"""

from typing import NamedTuple

from clawlib.teaching.logic.formulas import all_of
from clawlib.teaching.logic.quantifiers import every, some, where
from clawlib.teaching.logic.relations import Relation, empty, only
from clawlib.teaching.logic.terms import Term
from clawlib.teaching.logic.unknowns import constant, sets
from clawlib.teaching.logic.vocabulary import E, N, claw, claw_free, clique, independent

K, H, H1, H2 = sets("K H H1 H2")
v = constant("v")


class State(NamedTuple):
    """A state, with the kept part K of the bag in place of the deleted part S."""

    K: Relation
    A: Relation
    B: Relation
    C: Relation
    Z: Relation


def state(K: Relation, H: Relation) -> State:
    """The state when K is kept in the bag, and H is hidden."""
    A = where(lambda y=K: empty(N(y) & H))
    B = where(lambda y=K: ~empty(N(y) & H) & clique(N(y) & H))
    C = where(lambda y=K: ~clique(N(y) & H))
    Z = where(lambda x=K, y=K: E(x, y) & ~empty((N(y) & H) - N(x)))
    return State(K, A, B, C, Z)


def same(first: State, second: State) -> Term:
    """The two states are equal."""
    return all_of(x == y for x, y in zip(first, second, strict=True))


AT_INTRODUCE = {
    "sets are disjoint": empty(K & H),
    "v is new": ~K(v) & ~H(v),
    "the bag separates": empty(N(v) & H),
    "no claw so far": claw_free(K | H),
}


def introduce(child: State, v: Term) -> tuple[dict[str, Term], State]:
    """The ways in which keeping v makes a claw, and the state if there is none."""
    K, A1, B1, C1, Z1 = child
    near, far = K & N(v), K - N(v)
    cases = {
        "a": some(lambda x=near, y=near, z=near: independent(x, y, z)),
        "b": some(lambda y=near, x=far, z=far: claw(y, v, x, z)),
        "c": some(lambda x=far, y=near: Z1(x, y)),
        "d": ~empty(N(v) & C1),
    }
    Z = Z1 | where(lambda x, y=B1: (x == v) & E(v, y))
    return cases, State(K | only(v), A1 | only(v), B1, C1, Z)


AT_FORGET = {"sets are disjoint": empty(K & H), "v is apart": ~K(v) & ~H(v)}


def forget(child: State, v: Term) -> State:
    """The state once the kept vertex v is forgotten."""
    K1, A1, B1, C1, Z1 = child
    K = K1 - only(v)
    P = where(lambda y=B1: Z1(v, y))
    A = A1 - N(v) - only(v)
    B = ((B1 - P) | (A1 & N(v))) - only(v)
    C = (C1 | P) - only(v)
    old = where(lambda x=K, y=K: Z1(x, y))
    new = where(lambda x=K, y=K: E(x, y) & E(v, y) & ~E(v, x))
    return State(K, A, B, C, old | new)


AT_JOIN = {
    "sets are disjoint": empty(K & (H1 | H2)) & empty(H1 & H2),
    "the bag separates": every(lambda x=H1, y=H2: ~E(x, y)),
    "no claw so far": claw_free(K | H1) & claw_free(K | H2),
}


def join(left: State, right: State) -> tuple[dict[str, Term], State]:
    """The ways in which two sides make a claw, and the state if there is none."""
    K, A1, B1, C1, Z1 = left
    _, A2, B2, C2, Z2 = right
    cases = {
        "e": ~empty(C1 & (B2 | C2)) | ~empty(C2 & B1),
        "f": ~empty(Z1 & Z2),
    }
    B = (A1 & B2) | (A2 & B1)
    C = C1 | C2 | (B1 & B2)
    return cases, State(K, A1 & A2, B, C, Z1 | Z2)
