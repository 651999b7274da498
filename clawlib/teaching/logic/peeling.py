"""The local steps of the peeling lemma for full k-ary trees, as formulas."""

# ruff: noqa: B008

from clawlib.teaching.logic.forests import C, S
from clawlib.teaching.logic.formulas import implies
from clawlib.teaching.logic.quantifiers import every, some, where
from clawlib.teaching.logic.relations import Relation, at_least, at_most, empty, only
from clawlib.teaching.logic.terms import Term
from clawlib.teaching.logic.unknowns import sets
from clawlib.teaching.logic.vocabulary import V, claw_free

(D,) = sets("D")  # The vertices of depth d.


def below(U: Relation) -> Relation:
    """The children of the vertices in U."""
    return where(lambda u: some(lambda v=U: C(v)(u)))


def piece(x: Term) -> Relation:
    return only(x) | C(x) | below(C(x))


crown = V - D - below(D) - below(below(D))
ONE_LEVEL = {"one level": empty(D & (below(D) | below(below(D))))}
THREE_OR_MORE = {
    "two levels": empty(below(below(D))),
    "k >= 3": every(lambda x=D: at_least(3, C(x))),
}
BINARY = {
    "three levels": empty(below(below(below(D)))),
    "k = 2": every(lambda v=D | below(D): at_least(2, C(v)) & at_most(2, C(v))),
}

A_CLAW_EACH = every(lambda x=D: ~claw_free(piece(x)))
APART = every(
    lambda x=D, y=D: empty(piece(x) & crown) & implies(x != y, empty(piece(x) & piece(y)))
)
ENOUGH = implies((D <= S) & claw_free(crown - S), claw_free(V - S))
