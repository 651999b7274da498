"""The tasks of the lab on block graphs. Each triple of numbers is found by trying every set."""

import math
from collections.abc import Iterator
from functools import partial
from itertools import chain, combinations, islice
from random import Random
from typing import Any, TypeAlias

import networkx as nx

from clawlib import blocks
from clawlib.graphs import Graph, Node
from clawlib.solver import solve
from clawlib.teaching.labs.answers import as_list, show
from clawlib.teaching.labs.cases import FINDERS, Case, Cases, Method, Wrong, large_case
from clawlib.teaching.labs.graphs import bare, numberings
from clawlib.teaching.labs.judging import judge_number, lightest
from clawlib.teaching.oracle import deletion_sets, weight_of
from clawlib.teaching.samples import (
    all_graphs,
    is_block_graph,
    lettered,
    random_block_graph,
    with_random_weights,
)
from clawlib.teaching.words import count, listing

Family: TypeAlias = list[frozenset[Node]]
Families: TypeAlias = tuple[Family, Family, Family]  # The sets that f1, f2 and f3 each allow.
HEAVY = 1000


def block_graphs(seed: int, *larger: int) -> Iterator[Graph]:
    """Yield weightings of every connected block graph up to 5 vertices, then of random ones."""
    rng = Random(seed)
    small = filter(is_block_graph, all_graphs(5, connected=True))
    for shape in numberings(seed, chain(small, (random_block_graph(n, rng, 3) for n in larger))):
        for _ in range(2):
            yield with_random_weights(shape, rng, low=1)


def vertex_families(G: Graph, v: Node) -> Families:
    """Apply the definitions to a vertex `v`, where `G` is G_v."""
    sets = list(deletion_sets(G))
    keep = [S for S in sets if v not in S]
    one_way = [S for S in keep if all(G.has_edge(*e) for e in combinations(G[v].keys() - S, 2))]
    return [S for S in sets if v in S], keep, one_way


def block_families(G: Graph, parent: Node) -> Families:
    """Apply the definitions to the only block that holds `parent`, where `G` is G_b."""
    sets = list(deletion_sets(G.subgraph(G.nodes - {parent}).copy()))
    closed = [S for S in sets if S.issuperset(G[parent])]
    return closed, sets, [S for S in deletion_sets(G) if parent not in S]


def values(G: Graph, families: Families) -> tuple[int, ...]:
    return tuple(weight_of(G, lightest(G, sets)) for sets in families)


def judge_values(G: Graph, families: Families, answer: object) -> None:
    theirs = as_list(answer, "a tuple of three numbers (f1, f2, f3)", length=3)
    for name, sets, value in zip(("f1", "f2", "f3"), families, theirs, strict=True):
        if value != (weight := weight_of(G, S := lightest(G, sets))):
            why = f"Its {name} should be {weight}: a lightest set that {name} allows is {show(S)}."
            raise Wrong(why, solution=S, title=f"A lightest set for {name}")


def judge_counts(families: Families, answer: object) -> None:
    theirs = as_list(answer, "a tuple of three numbers (g1, g2, g3)", length=3)
    for name, sets, value in zip(("g1", "g2", "g3"), families, theirs, strict=True):
        if value != len(sets):
            which = count(len(sets), "set")
            which += f": {listing(map(show, sets))}" if len(sets) <= 16 else ""
            raise Wrong(f"Its {name} should be {len(sets)}. It counts {which}.")


def roots(seed: int) -> Iterator[tuple[Graph, Node, list[Families]]]:
    """Yield a graph, a root, and the families of the blocks below the root."""
    for G in block_graphs(seed, *sorted([6, 7, 8] * 12)):
        for v in G if len(G) <= 5 else [max(G, key=G.degree)]:
            pieces = nx.connected_components(G.subgraph(G.nodes - {v}))
            yield G, v, [block_families(G.subgraph({v, *piece}).copy(), v) for piece in pieces]


def top_blocks(seed: int) -> Iterator[tuple[Graph, Node, list[Families]]]:
    """Yield a graph, a root that lies in one block, and the families of that block's members."""
    for G in block_graphs(seed, *sorted([6, 7, 8, 9] * 10)):
        cutpoints = set(nx.articulation_points(G))
        parents = [v for v in G if G[v] and v not in cutpoints]
        parents.sort(key=lambda v: -len(cutpoints.intersection(G[v])))
        for p in parents if len(G) <= 5 else parents[:1]:
            apart = nx.restricted_view(G, [], list(combinations([p, *G[p]], 2)))
            below = {v: G.subgraph(nx.node_connected_component(apart, v)).copy() for v in G[p]}
            yield G, p, [vertex_families(H, v) for v, H in below.items()]


def about_block(G: Graph, p: Node, given: str) -> str:
    block = f"The block is {show({p, *G[p]})}, and its parent is {p}."
    return f"{block} Its members {list(G[p])} have the {given}."


def values_by_definition(seed: int) -> Cases:
    """Every vertex as the root."""
    for G in block_graphs(seed, 6, 6, 6, 6, 7, 7, 7, 7):
        for v in G:
            judge = partial(judge_values, G, vertex_families(G, v))
            yield Case(G, {"G": G, "v": v}, judge, f"The root is v = {v}.")


def block_values(seed: int) -> Cases:
    """A block, given its members' true values."""
    for G, p, members in top_blocks(seed):
        given = [values(G, families) for families in members]
        judge = partial(judge_values, G, block_families(G, p))
        yield Case(G, {"members": given}, judge, about_block(G, p, f"values {given}"))


def vertex_values(seed: int) -> Cases:
    """The root of each graph, given the true values of its blocks."""
    for G, v, below in roots(seed):
        given = [values(G, families) for families in below]
        arguments: dict[str, Any] = {"weight": G.nodes[v]["weight"], "blocks": given}
        about = f"The vertex is the root {v}. The blocks below it have the values {given}."
        yield Case(G, arguments, partial(judge_values, G, vertex_families(G, v)), about)


def lightest_weight(seed: int) -> Cases:
    """The two rules are the library's. The largest graphs are beyond brute force."""
    rules = {"vertex_values": blocks.vertex_values, "block_values": blocks.block_values}
    for G in block_graphs(seed, *sorted([6, 7, 8, 9] * 6), 15, 15, 30, 30, 40):
        best = lightest(G, deletion_sets(G)) if len(G) <= 9 else solve(G, method="block").deleted
        why = f"a lightest claw-deletion set is {show(best)}"
        judge = partial(judge_number, weight_of(G, best), why, solution=best)
        for root in G if len(G) <= 9 else [0]:
            yield Case(G, {"G": G, "root": root, **rules}, judge, f"The root is {root}.")


def block_counts(seed: int) -> Cases:
    """A block, given its members' true counts."""
    for G, p, members in top_blocks(seed):
        given = [tuple(map(len, families)) for families in members]
        judge, about = partial(judge_counts, block_families(G, p)), f"counts {given}"
        yield Case(bare(G), {"members": given}, judge, about_block(G, p, about))


def vertex_counts(seed: int) -> Cases:
    """The root of each graph, given the true counts of its blocks."""
    for G, v, below in roots(seed):
        given = [tuple(map(len, families)) for families in below]
        about = f"The vertex is the root {v}. The blocks below it have the counts {given}."
        judge = partial(judge_counts, vertex_families(G, v))
        yield Case(bare(G), {"blocks": given}, judge, about)


def independent_sets(G: Graph) -> Family:
    """Return the claw-deletion sets in which no two vertices are adjacent."""
    return [S for S in deletion_sets(G) if not any(G.has_edge(*e) for e in combinations(S, 2))]


def biting(seed: int) -> Iterator[Graph]:
    """Yield weightings of small block graphs: any one, and two in which the new demand costs."""
    rng = Random(seed)
    small = filter(is_block_graph, all_graphs(7, connected=True))
    for shape in numberings(seed, [*small, lettered("ab ac ad ae bf bg bh")]):
        yield with_random_weights(shape, rng, low=1)
        sets, allowed = list(deletion_sets(shape)), independent_sets(shape)
        tries = ({v: rng.choice([1, 2, 3, 8, 9, 10, 20]) for v in shape} for _ in range(30))
        costly = (w for w in tries if cheapest(w, sets) < cheapest(w, allowed))
        for w in islice(costly, 2):
            nx.set_node_attributes(G := shape.copy(), w, "weight")
            yield G


def cheapest(w: dict[Node, int], sets: Family) -> int:
    return min(sum(map(w.__getitem__, S)) for S in sets)


def lightest_independent(seed: int) -> Cases:
    """The last small graph, two adjacent vertices in three triangles each, has no such set."""
    rng, windmills = Random(seed), nx.Graph([(0, 1)])
    for v in range(2, 14, 2):
        nx.add_cycle(windmills, [v // 8, v, v + 1])
    for G in chain(biting(seed), [with_random_weights(windmills, rng, low=1)]):
        if sets := independent_sets(G):
            best = lightest(G, sets)
            why = f"a lightest set that is allowed is {show(best)}"
            judge = partial(judge_number, weight_of(G, best), why, solution=best)
        else:
            why = "every claw-deletion set holds two adjacent vertices"
            judge = partial(judge_number, math.inf, why)
        for root in G:
            yield Case(G, {"G": G, "root": root}, judge, f"The root is {root}.")
    for _ in range(3):
        G, least = necklace(rng)
        judge = partial(judge_number, least, "that is the weight of a lightest allowed set")
        yield large_case(f"a block graph with {len(G)} vertices", {"G": G, "root": 0}, judge)


def necklace(rng: Random) -> tuple[Graph, int]:
    """Return ten small graphs strung together, and the sum of their optima, which is its optimum.

    They are linked at pendant vertices that their optima keep, so no link is in a claw.
    """
    G: Graph = nx.Graph()
    total = 0
    while len(G) < 90:
        bead = with_random_weights(random_block_graph(7, rng, 3), rng, low=1)
        bead.add_nodes_from([7, 8], weight=HEAVY)
        bead.add_edges_from((end, rng.randrange(7)) for end in (7, 8))
        least = min((weight_of(bead, S) for S in independent_sets(bead)), default=HEAVY)
        if least < HEAVY:
            link = [(len(G) - 1, len(G) + 7)] if G else []
            G, total = nx.disjoint_union(G, bead), total + least
            G.add_edges_from(link)
    return G, total


TASKS = (
    values_by_definition,
    block_values,
    vertex_values,
    lightest_weight,
    block_counts,
    vertex_counts,
    lightest_independent,
)
METHODS = {
    "lightest_weight": Method(
        allowed=(*FINDERS, "clawlib.blocks.vertex_values", "clawlib.blocks.block_values")
    ),
}
