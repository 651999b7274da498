"""The flags of the tuned dynamic program, as formulas that speak of every graph and every width.

At a node, X is the bag, F is forgotten, and the other vertices are still to come. A partial
solution keeps K of the bag and H of F. The set T is what is kept of the vertices to come.
"""

from typing import NamedTuple

from clawlib.teaching.logic.formulas import all_of
from clawlib.teaching.logic.quantifiers import every, some, where
from clawlib.teaching.logic.relations import Relation, at_least, empty, only
from clawlib.teaching.logic.terms import VERTEX, Term
from clawlib.teaching.logic.treewidth import state
from clawlib.teaching.logic.unknowns import relation, sets
from clawlib.teaching.logic.vocabulary import E, N, claw_free, independent


class Flags(NamedTuple):
    """Where each kind of flag is raised."""

    kept: Relation
    one: Relation
    two: Relation
    pair: Relation


def flags(K: Relation, H: Relation) -> Flags:
    """The flags of the partial solution that keeps K and hides H."""
    _, _, B, C, Z = state(K, H)
    return Flags(kept=K, one=B | C, two=C, pair=Z)


def allows(f: Flags, T: Relation) -> Term:
    """None of the four things that flags forbid happens in T."""
    return (
        claw_free(f.kept | T)
        & ~some(lambda y=f.one, a=T, b=T: E(y, a) & E(y, b) & independent(a, b))
        & ~some(lambda y=f.two, a=T: E(y, a))
        & ~some(lambda x, y, a=T: f.pair(x, y) & E(y, a) & ~E(x, a))
    )


def fewer(f: Flags, g: Flags) -> Term:
    """Every flag of f is a flag of g."""
    return all_of(mine <= theirs for mine, theirs in zip(f, g, strict=True))


def cleared(f: Flags, R: Relation) -> Flags:
    """f without its idle flags, when R is still to come."""
    one_to_come = where(lambda y: at_least(1, N(y) & R))
    two_to_come = where(lambda y: at_least(2, N(y) & R))
    pair = where(lambda x, y=one_to_come: f.pair(x, y))
    return Flags(f.kept, f.one & two_to_come, f.two & one_to_come, pair)


def filled(f: Flags, X: Relation) -> Flags:
    """f with all the pairs that end in a vertex of C."""
    return f._replace(pair=f.pair | where(lambda x=X, y=f.two: E(x, y)))


def tidied(f: Flags, X: Relation, F: Relation) -> Flags:
    """What the program stores."""
    return cleared(filled(f, X), ~(X | F))


def enough(f: Flags, true: Flags, X: Relation, F: Relation) -> Term:
    """f lacks none of the true flags but idle ones."""
    return fewer(cleared(true, ~(X | F)), f)


def modest(f: Flags, true: Flags, X: Relation, F: Relation) -> Term:
    """f adds nothing to the true flags but pairs at vertices of C."""
    return fewer(f, filled(true, X))


def introduce(f: Flags, v: Term) -> tuple[Term, Flags]:
    """Whether keeping v is rejected, and the flags if it is not."""
    pair = f.pair | where(lambda x, y=f.one: (x == v) & E(v, y))
    return ~allows(f, only(v)), Flags(f.kept | only(v), f.one, f.two, pair)


def forget(f: Flags, v: Term) -> Flags:
    """The flags once v, which is kept or deleted, has left the bag."""
    near = where(lambda y=f.kept: f.kept(v) & E(v, y))
    two = f.two | where(lambda y: f.kept(v) & f.pair(v, y))
    pair = f.pair | where(lambda x=f.kept, y=near: E(x, y) & ~E(v, x))
    rest = ~only(v)
    pair = pair & where(lambda x=rest, y=rest: True)
    return Flags(f.kept & rest, (f.one | near) & rest, two & rest, pair)


def join(f: Flags, g: Flags) -> tuple[Term, Flags]:
    """Whether two sides are rejected, and the flags if they are not."""
    clash = ~empty((f.two & g.one) | (f.one & g.two)) | ~empty(f.pair & g.pair)
    return clash, Flags(f.kept, f.one | g.one, f.two | g.two | (f.one & g.one), f.pair | g.pair)


def unknown(name: str) -> Flags:
    """Any flags at all. Their sets are called name_kept, name_one, name_two and name_pair."""
    kept, one, two = sets(f"{name}_kept {name}_one {name}_two")
    return Flags(kept, one, two, relation(f"{name}_pair", VERTEX, VERTEX))


def partial(K: Relation, H: Relation, X: Relation, F: Relation) -> Term:
    """K and H are what a partial solution keeps, at a node whose bag separates."""
    separates = empty(X & F) & every(lambda u=F: N(u) <= X | F)
    return separates & (K <= X) & (H <= F) & claw_free(K | H)
