"""Block graphs as formulas: open blocks, and how each of the six functions splits."""

# ruff: noqa: B008

from clawlib.teaching.logic.formulas import all_of, if_else, iff, implies
from clawlib.teaching.logic.quantifiers import every, some, where
from clawlib.teaching.logic.relations import Relation, at_least, at_most, empty, only
from clawlib.teaching.logic.terms import VERTEX, Sort, Term
from clawlib.teaching.logic.unknowns import constants, function, relation, sets
from clawlib.teaching.logic.vocabulary import E, N, V, claw, claw_free, clique

(S,) = sets("S")
BLOCK = Sort("Block")
lies_in = relation("lies_in", VERTEX, BLOCK)


def block(b: Term) -> Relation:
    return where(lambda v: lies_in(v, b))


def in_one_block(*vertices: Term) -> Term:
    return some(lambda b=BLOCK: all_of(lies_in(v, b) for v in vertices))


def open_at(v: Term) -> Relation:
    return where(lambda b=BLOCK: lies_in(v, b) & ~empty(block(b) - S - only(v)))


BLOCK_GRAPH = {
    "edges": every(lambda u, v: implies(E(u, v), in_one_block(u, v))),
    "triangles": every(lambda u, v, w: implies(clique(u, v, w), in_one_block(u, v, w))),
    "one link": every(lambda a=BLOCK, b=BLOCK: implies(a != b, at_most(1, block(a) & block(b)))),
    "cliques": every(lambda b=BLOCK: clique(block(b))),
}
centre = where(lambda v: some(lambda x=~S, y=~S, z=~S: claw(v, x, y, z)))
OPEN_BLOCKS = every(lambda v=~S: iff(centre(v), at_least(3, open_at(v))))
ONE_OPEN = every(lambda v=~S: iff(clique(N(v) - S), at_most(1, open_at(v))))
COMMON_NEIGHBOURS = every(
    lambda u, v, b=BLOCK: implies(
        E(u, v) & lies_in(u, b) & lies_in(v, b), block(b) == only(u, v) | (N(u) & N(v))
    )
)


def vertex_demands(v: Term, G_v: Relation) -> tuple[Term, Term, Term]:
    """What f1(v), f2(v) and f3(v) ask of S."""
    two_places = ~S(v) & claw_free(G_v - S)
    return S(v) & claw_free(G_v - S), two_places, two_places & clique(N(v) & (G_v - S))


def block_demands(p: Term, below: Relation) -> tuple[Term, Term, Term]:
    """The same for a block with the parent p, and these vertices below it."""
    no_parent, G_b = claw_free(below - S), below | only(p)
    return no_parent & (N(p) & below <= S), no_parent, ~S(p) & claw_free(G_b - S)


v, p = constants("v p")
block_above = function("block_above", VERTEX, to=BLOCK)
member_above = function("member_above", VERTEX, to=VERTEX)
C_b = N(p)  # The members of b.


def f_b(i: int, b: Term) -> Term:
    """S meets the demand of f_i(b), for a block b of C(v)."""
    return block_demands(v, where(lambda x: (x != v) & (block_above(x) == b)))[i - 1]


def f_u(i: int, u: Term) -> Term:
    """S meets the demand of f_i(u), for a member u of b."""
    return vertex_demands(u, where(lambda x: (x != p) & (member_above(x) == u)))[i - 1]


AT_A_VERTEX = {  # The graph is G_v. Each other vertex is below one block of C(v).
    "cliques": every(lambda b=BLOCK: clique(where(lambda x=N(v): block_above(x) == b))),
    "v separates": every(
        lambda x, y: implies(E(x, y) & (x != v) & (y != v), block_above(x) == block_above(y))
    ),
}
AT_A_BLOCK = {  # The graph is G_b, with the parent p. Each other vertex lies in one G_u.
    "below a member": every(lambda x: C_b(member_above(x))),
    "u is in G_u": every(lambda u=C_b: member_above(u) == u),
    "clique": clique(C_b),
    "members separate": every(
        lambda x=~C_b, y=V: implies(E(x, y) & (x != p), member_above(x) == member_above(y))
    ),
}


def allowing(*chosen: Term) -> Term:
    """The chosen blocks may be open, and the others are closed."""
    return every(lambda b=BLOCK: if_else(only(*chosen)(b), f_b(3, b), f_b(1, b)))


deleted_or_one_place = every(lambda u=C_b: f_u(1, u) | f_u(3, u))
one_alone = some(lambda u=C_b: f_u(2, u) & every(lambda t=C_b - only(u): f_u(1, t)))
SPLIT = {
    "f1(v)": S(v) & every(lambda b=BLOCK: f_b(2, b)),
    "f2(v)": ~S(v) & some(lambda b1=BLOCK, b2=BLOCK: allowing(b1, b2)),
    "f3(v)": ~S(v) & some(lambda b1=BLOCK: allowing(b1)),
    "f1(b)": every(lambda u=C_b: f_u(1, u)),
    "f2(b)": deleted_or_one_place | one_alone,
    "f3(b)": ~S(p) & deleted_or_one_place,
}
WHOLE = dict(zip(SPLIT, [*vertex_demands(v, V), *block_demands(p, V - only(p))], strict=True))


def both_ways(name: str) -> list[Term]:
    """Implications that together say that WHOLE[name] and SPLIT[name] are equivalent."""
    forth = [implies(WHOLE[name], SPLIT[name])]
    if name == "f2(b)":  # z3 needs the two cases of the written proof.
        keeps_one = at_least(1, C_b - S) & at_most(1, C_b - S)
        forth = [
            implies(WHOLE[name] & keeps_one, one_alone),
            implies(WHOLE[name] & ~keeps_one, deleted_or_one_place),
        ]
    return [*forth, implies(SPLIT[name], WHOLE[name])]


# No proof needs this, but it makes a counter-model look like a real node.
HAS_MEMBERS = {"members": every(lambda b=BLOCK: some(lambda x=N(v): block_above(x) == b))}
