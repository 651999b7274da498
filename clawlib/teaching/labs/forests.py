"""The tasks of the lab on Algorithm 1 and its certificate."""

from collections.abc import Callable
from functools import partial
from itertools import chain, combinations

import networkx as nx

from clawlib import forests
from clawlib.graphs import Graph, Node, adjacency
from clawlib.teaching import oracle
from clawlib.teaching.labs.answers import (
    as_disjoint_claws,
    as_small_graph,
    as_vertices,
    describe,
    show,
)
from clawlib.teaching.labs.cases import ANY_METHOD, UNAIDED, Case, Cases, Method, Wrong, large_case
from clawlib.teaching.labs.graphs import numberings
from clawlib.teaching.labs.judging import judge_deletion_set, judge_truth
from clawlib.teaching.samples import all_trees
from clawlib.teaching.words import count, listing

MAX_GAP_ORDER = 10
LARGE = 200  # Vertices: far beyond brute force, and no trouble for a slow single pass.


def leaves_paths(seed: int) -> Cases:
    """Every way to delete up to two vertices."""
    for T in numberings(seed, all_trees(7)):
        for deleted in (S for S in oracle.subsets(T) if len(S) <= 2):
            judge = partial(judge_truth, fork(T, deleted), "only paths are left")
            about = f"The deleted set is {show(deleted)}."
            yield Case(T, {"T": T, "deleted": deleted}, judge, about)


def fork(T: Graph, deleted: frozenset[Node]) -> str:
    for v in T:
        if v not in deleted and len(near := T[v].keys() - deleted) > 2:
            return f"the vertex {v} is kept, and so are its neighbours {show(near)}"
    return ""


def rooted_trees(seed: int, judge: Callable[[Graph, object], None]) -> Cases:
    """Every tree of up to 9 vertices from every root, then random ones from one root."""
    larger = (nx.random_labeled_tree(n, seed=seed + i) for n in range(10, 19) for i in range(15))
    for T in numberings(seed, chain(all_trees(9), larger)):
        for root in T if len(T) <= 9 else [0]:
            yield Case(T, {"T": T, "root": root}, partial(judge, T), f"The root is {root}.")


def claw_deletion_set(seed: int) -> Cases:
    """Any smallest set will do, whether or not Algorithm 1 would pick it."""
    return rooted_trees(seed, judge_deletion_set)


def disjoint_claws(seed: int) -> Cases:
    """Any largest family of disjoint claws will do."""
    return rooted_trees(seed, judge_certificate)


def judge_certificate(T: Graph, answer: object) -> None:
    found = len(as_disjoint_claws(T, answer))
    claws = forests.disjoint_claws(T)
    if found < (oracle.cdn(T) if len(T) < LARGE else len(claws)):
        reason = f"That is {count(found, 'claw')}, but there is room for {len(claws)}"
        which = f": {'; '.join(map(describe, claws))}" if len(T) < LARGE else ""
        raise Wrong(f"{reason}{which}.", claws=claws)


def gap_graph(seed: int) -> Cases:
    """The student finds the counterexample."""
    yield Case(None, {}, judge_gap)


def judge_gap(answer: object) -> None:
    G = as_small_graph(answer, MAX_GAP_ORDER)
    best = next(oracle.deletion_sets(G))
    if not best:
        raise Wrong("It has no claw, so both numbers are 0. There is no gap.", G=G, solution=best)
    if 4 * len(best) > len(G):
        return  # There is no room for so many disjoint claws.
    for claws in combinations(oracle.claw_sets(G), len(best)):
        if len(frozenset().union(*claws)) == 4 * len(best):
            packed = f"It has {count(len(best), 'disjoint claw')}, on {listing(map(show, claws))}"
            met = f"{show(best)} is a claw-deletion set of just that size"
            raise Wrong(f"{packed}, and {met}. There is no gap.", G=G, solution=best)


def large_tree(seed: int, judge: Callable[[Graph, object], None]) -> Case:
    T = nx.random_labeled_tree(LARGE, seed=seed)
    return large_case(f"a tree with {LARGE} vertices", {"T": T, "root": 0}, partial(judge, T))


def large_certificates(seed: int) -> Cases:
    yield large_tree(seed, judge_certificate)


def runs_of_algorithm_1(seed: int) -> Cases:
    """The root alone decides which of the smallest sets Algorithm 1 picks."""
    for T in numberings(seed, all_trees(8)):
        for root in T:
            judge = partial(judge_run, root, T)
            yield Case(T, {"T": T, "root": root}, judge, f"The root is {root}.")
    yield large_tree(seed, partial(judge_run, 0))


def judge_run(root: Node, T: Graph, answer: object) -> None:
    S = set(forests.charged_claws(forests.root_forest(adjacency(T), root)))
    if as_vertices(T, answer) != S:
        raise Wrong(f"But Algorithm 1 deletes {show(S)}.", solution=S, title="Algorithm 1's set")


TASKS = (leaves_paths, claw_deletion_set, disjoint_claws, gap_graph)
METHODS = {
    "leaves_paths": UNAIDED,
    "claw_deletion_set": Method("Algorithm 1", runs_of_algorithm_1),
    "disjoint_claws": Method("the claws that Algorithm 1 meets", large_certificates),
    "gap_graph": ANY_METHOD,
}
