"""Links, twins and stars, as formulas that speak of every graph."""

from clawlib.teaching.logic.formulas import if_else
from clawlib.teaching.logic.quantifiers import every, some
from clawlib.teaching.logic.relations import Relation, at_least, only
from clawlib.teaching.logic.terms import Term
from clawlib.teaching.logic.vocabulary import E, N, claw, independent


def linked(c: Term, a: Term) -> Term:
    """Some claw has the centre c and the leaf a."""
    return some(lambda b, d: claw(c, a, b, d))


def twins(u: Term, v: Term) -> Term:
    """u and v are true twins."""
    return E(u, v) & (N(u) - only(v) == N(v) - only(u))


def is_star(c: Term, I: Relation) -> Term:
    """I is an independent set of three or more neighbours of c."""
    return every(lambda u=I: E(c, u)) & independent(I) & at_least(3, I)


def inequality(size: Term, deleted_leaves: Term, centre_deleted: Term) -> Term:
    """The inequality of a star with `size` leaves, at the 0/1 vector of a set."""
    return deleted_leaves + if_else(centre_deleted, size - 2, 0) >= size - 2
