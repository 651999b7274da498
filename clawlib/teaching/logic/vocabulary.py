"""The words in which lemmas speak of the graph."""

from collections.abc import Callable
from itertools import combinations

from clawlib.teaching.logic.formulas import all_of, distinct, implies
from clawlib.teaching.logic.quantifiers import every, some, where
from clawlib.teaching.logic.relations import Relation
from clawlib.teaching.logic.terms import EDGE, VERTEX, Term, term

V = where(lambda v: True)
E = Relation(EDGE.arguments, EDGE)


def N(v: Term) -> Relation:
    """Return the set of the neighbours of `v`."""
    return where(lambda u: E(v, u))


def _pairwise(related: Callable[[Term, Term], Term], among: tuple[Term | Relation, ...]) -> Term:
    if len(among) == 1 and isinstance(S := among[0], Relation):
        return every(lambda u=S, v=S: implies(u != v, related(u, v)))
    listed = [term(v, VERTEX) for v in among]  # type: ignore[arg-type]  # A set is refused.
    return distinct(*listed) & all_of(related(u, v) for u, v in combinations(listed, 2))


def clique(*among: Term | Relation) -> Term:
    """One set, or several distinct vertices, with every edge between them."""
    return _pairwise(E, among)


def independent(*among: Term | Relation) -> Term:
    """One set, or several distinct vertices, with no edge between them."""
    return _pairwise(~E, among)


def claw(c: Term, x: Term, y: Term, z: Term) -> Term:
    """The centre `c` and the leaves `x`, `y`, `z` induce a claw."""
    return E(c, x) & E(c, y) & E(c, z) & independent(x, y, z)


def claw_free(K: Relation = V) -> Term:
    """No claw has all four of its vertices in `K`."""
    return ~some(lambda c=K, x=K, y=K, z=K: claw(c, x, y, z))
