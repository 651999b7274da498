"""The judges that several labs share.

A *judge* takes what the student's function returned, and raises `Wrong` unless the definitions
accept it.
"""

import math
from collections.abc import Iterable
from typing import Any

import networkx as nx

from clawlib.claws import Claw
from clawlib.graphs import Graph, Node
from clawlib.teaching import oracle
from clawlib.teaching.labs.answers import as_vertices, describe, show, wrong_type
from clawlib.teaching.labs.cases import Wrong
from clawlib.teaching.leftover import claws_left


def judge_truth(fault: str, if_true: str, answer: object) -> None:
    """Judge a yes-or-no answer. It should be False exactly when there is a `fault`."""
    if answer not in (True, False):
        wrong_type("True or False", answer)
    if bool(answer) == bool(fault):
        raise Wrong(f"It should be {not fault}: {fault or if_true}.")


def judge_number(expected: Any, reason: str, answer: Any, **picture: Any) -> None:
    """Judge a numeric answer. It must be exact, but may be of any type of number."""
    if isinstance(answer, bool) or not hasattr(answer, "__float__"):
        wrong_type("a number", answer)
    if answer != expected:
        is_float = isinstance(answer, float) or getattr(answer, "is_Float", False)  # Or sympy's.
        if is_float and math.isclose(float(answer), expected):
            reason = "a float is rounded, and the task asks for the exact value"
        raise Wrong(f"It should be {expected}: {reason}.", **picture)


def claw_left(G: Graph, deleted: Iterable[Node]) -> Claw | None:
    """Return a claw that `deleted` misses, if there is one."""
    return next(claws_left(G, deleted), None)


def judge_no_claw_left(G: Graph, deleted: frozenset[Node]) -> None:
    """Point out a claw that is left, if there is one."""
    if claw := claw_left(G, deleted):
        raise Wrong(f"That leaves {describe(claw)}.", G=G, solution=deleted, claws=[claw])


def lightest(G: Graph, sets: Iterable[frozenset[Node]]) -> frozenset[Node]:
    """Return the first of the lightest of `sets`."""
    return min(sets, key=lambda S: oracle.weight_of(G, S))


def judge_deletion_set(G: Graph, answer: object) -> None:
    """Accept any lightest claw-deletion set, which without weights is any smallest one."""
    deleted = as_vertices(G, answer)
    judge_no_claw_left(G, deleted)
    weighted = bool(nx.get_node_attributes(G, "weight"))
    best = lightest(G, oracle.deletion_sets(G)) if weighted else next(oracle.deletion_sets(G))
    theirs, least = oracle.weight_of(G, deleted), oracle.weight_of(G, best)
    if theirs > least:
        better, measure = ("lighter", "weight") if weighted else ("smaller", "size")
        raise Wrong(
            f"That leaves no claw, but {show(best)} is a {better} set that leaves none: "
            f"its {measure} is {least}, and yours is {theirs}.",
            solution=best,
            title=f"A {better} set",
        )
