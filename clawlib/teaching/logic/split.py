"""Split graphs, and the reduction from Vertex Cover, as formulas.

They speak of the split graph G′ alone. A vertex v of G is represented by its copy v′.
"""

from collections.abc import Iterable

from clawlib.graphs import Node
from clawlib.split import SplitInstance
from clawlib.teaching.logic.formulas import iff, implies
from clawlib.teaching.logic.quantifiers import every, some, where
from clawlib.teaching.logic.relations import Relation, at_least, at_most, empty
from clawlib.teaching.logic.structures import Structure
from clawlib.teaching.logic.terms import VERTEX, Sort, Term
from clawlib.teaching.logic.unknowns import function, relation, sets
from clawlib.teaching.logic.vocabulary import E, clique, independent

C, I, S, X = sets("C I S X")

SPLIT = {
    "two sides": I == ~C,
    "clique": clique(C),
    "independent": independent(I),
}

PART = Sort("Part")  # The numbers i = 1, ..., m + 1.
part = function("part", VERTEX, to=PART)  # The i with x in C_i.
end = relation("end", PART, VERTEX)  # v is an end of e_i.


def C_(i: Term) -> Relation:
    return where(lambda x=C: part(x) == i)


def e_(i: Term) -> Relation:
    return where(lambda v=I: end(i, v))


def is_pair(U: Relation) -> Term:
    return at_least(2, U) & at_most(2, U)


REDUCTION = SPLIT | {
    "parts": every(lambda i=PART: ~empty(C_(i))),
    "edges": every(lambda i=PART: is_pair(e_(i)) | empty(e_(i))),
    "joins": every(lambda x=C, v=I: iff(E(x, v), e_(part(x))(v))),
    "spare part": some(lambda i=PART: empty(e_(i))),
}


def edge_of_G(u: Term, v: Term) -> Term:
    return (u != v) & some(lambda i=PART: e_(i)(u) & e_(i)(v))


def is_cover(X: Relation) -> Term:
    return every(lambda u, v: implies(edge_of_G(u, v), X(u) | X(v)))


def g(S: Relation) -> Relation:
    holds_a_part = some(lambda i=PART: C_(i) <= S)
    return where(lambda v=I: holds_a_part | S(v))


def described(instance: SplitInstance, deleted: Iterable[Node] = ()) -> Structure:
    """Return the library's split graph as a structure, in which S is `deleted`."""
    number = {x: i for i, members in enumerate(instance.parts, start=1) for x in members}
    ends = {(i, instance.copies[v]) for i, e in enumerate(instance.edges, start=1) for v in e}
    return Structure(
        instance.graph,
        C=set(number),
        I=set(instance.copies.values()),
        S=set(deleted),
        Part=range(1, len(instance.parts) + 1),
        part=lambda x: number.get(x, 1),  # No formula asks for the part of a vertex of I.
        end=ends,
    )
