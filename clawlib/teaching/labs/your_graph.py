"""The tasks of the lab on local ratio and the search tree."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import Any

import networkx as nx

from clawlib.claws import iter_claws
from clawlib.graphs import Graph, Node
from clawlib.solver import solve
from clawlib.teaching import oracle
from clawlib.teaching.labs.answers import as_claw, as_list, as_vertices, describe, show
from clawlib.teaching.labs.cases import FINDERS, Case, Cases, Method, Wrong, large_case
from clawlib.teaching.labs.graphs import graphs_up_to, numberings
from clawlib.teaching.labs.judging import claw_left, judge_no_claw_left, judge_number, lightest
from clawlib.teaching.samples import with_random_weights

Payment = tuple[tuple[Node, tuple[Node, Node, Node]], int]


def weighted_graphs(seed: int) -> Iterator[Graph]:
    """Yield one weighting of a claw-free graph, and several of a small graph with a claw."""
    rng = Random(seed)
    for shape in graphs_up_to(seed, 5, 6, 7, 8):
        for _ in range(4 if len(shape) <= 5 and oracle.claw_sets(shape) else 1):
            yield with_random_weights(shape, rng, low=1)


def certified_bound(seed: int) -> Cases:
    """Random payments by true claws. Some overdraw a purse, and some are negative."""
    rng = Random(seed)
    for G in weighted_graphs(seed):
        claws = [(center, leaves) for center, leaves in iter_claws(G)]
        for size in range(4 if claws else 1):
            paid = [(rng.choice(claws), rng.choice([-1, 0, 1, 1, 1, 2, 2, 3])) for _ in range(size)]
            about = f"The payments are {paid}."
            yield Case(G, {"G": G, "paid": paid}, partial(judge_bound, G, paid), about)


def judge_bound(G: Graph, paid: list[Payment], answer: object) -> None:
    faults = [f"the payment {y} is negative" for _, y in paid if y < 0]
    for v in G:
        weight = oracle.weight_of(G, [v])
        if (spent := sum(y for (center, leaves), y in paid if v in (center, *leaves))) > weight:
            faults.append(f"the vertex {v} pays {spent} in all, and weighs only {weight}")
    if faults and answer is not None:
        raise Wrong(f"It should be None: {faults[0]}.")
    if not faults:
        why = "no payment is negative, no vertex pays more than its weight, and that is the sum"
        if answer is None:
            raise Wrong(f"It should be {sum(y for _, y in paid)}: {why}.")
        judge_number(sum(y for _, y in paid), why, answer)


def payments(seed: int) -> Cases:
    """The claws may come in any order."""
    for G in weighted_graphs(seed):
        yield Case(G, {"G": G}, partial(judge_payments, G))


def judge_payments(G: Graph, answer: object) -> None:
    purse, wanted = dict(G.nodes(data="weight")), "a list of pairs (claw, amount)"
    for number, item in enumerate(as_list(answer, wanted), start=1):
        four, amount = as_list(item, wanted, length=2)
        claw = as_claw(G, four)
        held = {v: purse[v] for v in (claw.center, *claw.leaves)}
        if not (least := min(held.values())) or amount != least:
            rule = f"each should pay {least}" if least else "this claw cannot pay"
            reason = f"At payment {number}, the purses of the claw hold {held}, so {rule}."
            raise Wrong(reason, claws=[claw])
        purse |= {v: held[v] - least for v in held}
    empty = frozenset(v for v in G if not purse[v])
    if rest := claw_left(G, empty):
        raise Wrong(f"That stops too soon: {describe(rest)} can pay.", solution=empty, claws=[rest])


def prune(seed: int) -> Cases:
    """All the vertices, and a random claw-deletion set."""
    rng = Random(seed)
    for G in graphs_up_to(seed, 5, 6, 7, 8):
        for deleted in frozenset(G), rng.choice(list(oracle.deletion_sets(G))):
            judge, about = partial(judge_pruned, G, deleted), f"The set is {show(deleted)}."
            yield Case(G, {"G": G, "deleted": deleted}, judge, about)
    G = nx.gnm_random_graph(50, 100, seed=seed)
    judge = partial(judge_pruned, G, frozenset(G))
    yield large_case("a graph with 50 vertices", {"G": G, "deleted": frozenset(G)}, judge)


def judge_pruned(G: Graph, deleted: frozenset[Node], answer: object) -> None:
    S = as_vertices(G, answer)
    if S - deleted:
        raise Wrong(f"Pruning only takes away, and this adds {show(S - deleted)}.", solution=S)
    judge_no_claw_left(G, S)
    for v in G:
        if v in S and not claw_left(G, S - {v}):
            raise Wrong(f"That leaves no claw, but it can do without {v}.", solution=S)


def search(seed: int) -> Cases:
    """Just too little, and just enough. Brute force has millions of sets to try on the stars."""
    for G in graphs_up_to(seed, 6, 7, 8):
        best = next(oracle.deletion_sets(G))
        for k in range(max(0, len(best) - 1), len(best) + 1):
            yield Case(G, {"G": G, "k": k}, partial(judge_within, G, best, k), f"Here k = {k}.")
    for stars in 4, 5:
        (G,) = numberings(seed, [nx.disjoint_union_all([nx.star_graph(100 // stars)] * stars)])
        judge = partial(judge_within, G, frozenset(v for v in G if len(G[v]) > 1), 4)
        yield large_case(f"{stars} separate stars, with k = 4", {"G": G, "k": 4}, judge)


def judge_within(G: Graph, best: frozenset[Node], budget: int, answer: object) -> None:
    """Accept any claw-deletion set within the budget, or None if even `best` is beyond it."""
    if answer is not None:
        deleted = as_vertices(G, answer, "a set of vertices, or None")
        judge_no_claw_left(G, deleted)
        if (cost := oracle.weight_of(G, deleted)) > budget:
            raise Wrong(f"That costs {cost}, and the limit is {budget}.", solution=deleted)
    elif (least := oracle.weight_of(G, best)) <= budget:
        raise Wrong(f"But {show(best)} leaves no claw, and costs {least}.", solution=best)


def lower_bound(G: Graph) -> Any:
    return solve(G, method="approximation").lower_bound


def bounded_search(seed: int) -> Cases:
    """A search that does not ask the bound at every node is lost among 20 separate claws."""
    for G in weighted_graphs(seed):
        best = lightest(G, oracle.deletion_sets(G))
        for budget in range(max(0, (least := oracle.weight_of(G, best)) - 1), least + 1):
            arguments = {"G": G, "budget": budget, "lower_bound": lower_bound}
            judge = partial(judge_within, G, best, budget)
            yield Case(G, arguments, judge, f"The budget is {budget}.")
    G = with_random_weights(nx.disjoint_union_all([nx.star_graph(3)] * 20), Random(seed), 11, 19)
    best = frozenset(min(K, key=lambda v: G.nodes[v]["weight"]) for K in oracle.claw_sets(G))
    for budget in oracle.weight_of(G, best) - 1, oracle.weight_of(G, best):
        arguments = {"G": G, "budget": budget, "lower_bound": lower_bound}
        what = f"20 separate claws, with the budget {budget}"
        yield large_case(what, arguments, partial(judge_within, G, best, budget))


TASKS = (certified_bound, payments, prune, search, bounded_search)
METHODS = {"bounded_search": Method(allowed=(*FINDERS, f"{__name__}.lower_bound"))}
