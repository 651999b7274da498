"""The treewidth recurrence as the paper prints it, as formulas. Each repair is a truth value."""

from collections.abc import Collection

from clawlib.teaching.chapters.printed import REPAIRS
from clawlib.teaching.logic import treewidth
from clawlib.teaching.logic.formulas import all_of, any_of, if_else, iff
from clawlib.teaching.logic.quantifiers import some, where
from clawlib.teaching.logic.relations import Relation, empty, only
from clawlib.teaching.logic.terms import BOOL, VERTEX, Term
from clawlib.teaching.logic.treewidth import H1, H2, H, K, State, same, state, v
from clawlib.teaching.logic.unknowns import constant, constants, relation
from clawlib.teaching.logic.vocabulary import E, N, claw, claw_free, independent

S = relation("S", VERTEX)
R1, R2, R3, R4, R5 = constants(" ".join(REPAIRS), BOOL)
NEVER = any_of([])


def introduce(child: State, v: Term) -> tuple[Term, State]:
    """Formula (2.2): whether it rejects, and the state if it does not."""
    K, A, B, C, Z1 = child
    near = K & N(v)
    Z = Z1 | where(lambda x, y=B | C: (x == v) & E(v, y))
    rejects = (
        some(lambda x=near, y=near, z=near: independent(x, y, z))
        | some(lambda x, y: if_else(R1, Z1(x, y), Z(x, y)) & E(v, y) & ~E(v, x))
        | ~empty(N(v) & C)
        | R3 & some(lambda y=K, x=K, z=K: claw(y, v, x, z))
    )
    return rejects, State(K | only(v), A | only(v), B, C, Z)


def forget(child: State, v: Term) -> tuple[Term, State]:
    """Formula (3.2), for a kept v. Only its new pairs differ from the lemma's."""
    after = treewidth.forget(child, v)
    X = where(lambda x: after.K(x) | ~R2 & S(x))
    new = where(lambda x=X, y=X: E(x, y) & E(v, y) & ~E(v, x))
    return NEVER, after._replace(Z=after.Z | new)


def join(left: State, right: State) -> tuple[Term, State]:
    """Formula (4). Its state is the lemma's."""
    cases, after = treewidth.join(left, right)
    return R4 & cases["e"] | R5 & cases["f"], after


def correct(rule: tuple[Term, State], K: Relation, H: Relation) -> Term:
    """The rule rejects exactly if there is a claw, and otherwise gives the state of K and H."""
    rejects, after = rule
    return iff(rejects, ~claw_free(K | H)) & (rejects | same(after, state(K, H)))


RULES = {
    "introduce": introduce(state(K, H), v),
    "forget": forget(state(K | only(v), H), v),
    "join": join(state(K, H1), state(K, H2)),
}
CORRECT = {
    "introduce": correct(RULES["introduce"], K | only(v), H),
    "forget": correct(RULES["forget"], K, H | only(v)),
    "join": correct(RULES["join"], K, H1 | H2),
}
AT = {
    "introduce": treewidth.AT_INTRODUCE,
    "forget": treewidth.AT_FORGET
    | {"S is deleted": empty(S & (K | H | only(v))), "no claw so far": claw_free(K | H | only(v))},
    "join": treewidth.AT_JOIN,
}


def switches(on: Collection[str]) -> dict[str, bool]:
    """Return the meaning of R1 to R5 in a structure, when the repairs in `on` are made."""
    return {repair: repair in on for repair in REPAIRS}


def switched(on: Collection[str]) -> Term:
    """The repairs in `on` are made, and no others."""
    return all_of(iff(constant(R, BOOL), made) for R, made in switches(on).items())
