"""The tasks of the lab on approximation, and on reductions that preserve it."""

from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import chain, combinations

import networkx as nx

from clawlib.graphs import Graph, Node
from clawlib.split import vertex_cover_to_split
from clawlib.teaching.labs.answers import as_disjoint_claws, as_list, as_vertices, describe, show
from clawlib.teaching.labs.cases import FINDERS, SOLVERS, Case, Cases, Method, Wrong, large_case
from clawlib.teaching.labs.graphs import graphs_up_to, named_by, numberings
from clawlib.teaching.labs.judging import claw_left, judge_number
from clawlib.teaching.oracle import subsets, vertex_covers
from clawlib.teaching.samples import all_graphs
from clawlib.teaching.words import count


def maximal_matching(seed: int) -> Cases:
    """Any maximal matching will do."""
    for G in graphs_up_to(seed, 6, 9):
        yield Case(G, {"G": G}, partial(judge_matching, G))


def judge_matching(G: Graph, answer: object) -> None:
    wanted = "a list of edges (u, v)"
    edges = [tuple(as_list(edge, wanted, length=2)) for edge in as_list(answer, wanted)]
    ends = as_vertices(G, [*chain(*edges)], wanted)
    for edge in edges:
        if not G.has_edge(*edge):
            raise Wrong(f"But {edge} is not an edge.")
    for one, other in combinations(edges, 2):
        if set(one) & set(other):
            raise Wrong(f"That is not a matching: {one} and {other} share a vertex.")
    for u, v in G.edges:
        if u not in ends and v not in ends:
            raise Wrong(f"That matching is not maximal: the edge {u}-{v} could be added.")


def cover_ratio(seed: int) -> Cases:
    """A smallest, a middling and a largest cover of each graph that has an edge."""
    for G in (G for G in graphs_up_to(seed, 5, 6, 7) if G.edges):
        best, *_ = covers = list(vertex_covers(G))
        for cover in best, covers[len(covers) // 2], covers[-1]:
            why = f"the cover has size {len(cover)}, and {show(best)} is a smallest one"
            ratio = Fraction(len(cover), len(best))
            judge = partial(judge_number, ratio, why, solution=best, title="A smallest cover")
            yield Case(G, {"G": G, "cover": cover}, judge, f"The cover is {show(cover)}.")


def map_back(seed: int) -> Cases:
    """Claw-deletion sets of the split graph, sensible and wasteful."""
    for G in named_by(seed, all_graphs(4)):
        for deleted in deletion_sets_of_split_graph(G):
            about = f"The claw-deletion set of G' is {show(deleted)}."
            yield Case(G, {"G": G, "deleted": deleted}, partial(judge_cover, G, deleted), about)


def deletion_sets_of_split_graph(G: Graph) -> Iterator[frozenset[Node]]:
    """Delete any copies. For the edges that they miss, delete all centres or all third leaves."""
    instance = vertex_cover_to_split(G)
    ends = dict(zip(instance.parts, [*map(set, instance.edges), set()], strict=True))
    for X in subsets(G):
        copies = frozenset(instance.copies[v] for v in X)
        missed = [edge for edge in ends.values() if edge and not edge & X]
        if missed:
            yield copies.union(*(part for part in ends if ends[part] in missed))
            yield copies.union(*(p for p in ends if any(map(ends[p].isdisjoint, missed))))
        else:
            yield copies
            yield copies | {instance.parts[0][-1]}
            yield copies.union(instance.parts[-1])


def judge_cover(G: Graph, deleted: frozenset[Node], answer: object) -> None:
    cover = as_vertices(G, answer, "a set of vertices of G")
    for u, v in G.edges:
        if u not in cover and v not in cover:
            raise Wrong(f"That is not a vertex cover: it misses the edge {u}-{v}.", solution=cover)
    if len(cover) > len(deleted):
        raise Wrong(
            f"That cover has {count(len(cover), 'vertex')}, and the deleted set has only "
            f"{len(deleted)}. The map back must never make a solution larger.",
            solution=cover,
        )


def maximal_packing(seed: int) -> Cases:
    """Two disjoint claws need eight vertices, and three need twelve."""
    for G in graphs_up_to(seed, 6, 8, 10, 13, 17):
        yield Case(G, {"G": G}, partial(judge_packing, G))


def judge_packing(G: Graph, answer: object) -> None:
    used = {v for center, leaves in as_disjoint_claws(G, answer) for v in (center, *leaves)}
    if claw := claw_left(G, used):
        reason = f"That packing is not maximal: {describe(claw)} could be added."
        raise Wrong(reason, solution=used, claws=[claw])


def large_covers(seed: int) -> Cases:
    """A smallest cover has 14 of the 28 vertices, so a search meets 100 million smaller sets."""
    (G,) = numberings(seed, [nx.Graph((2 * i, 2 * i + 1) for i in range(14))])
    deleted = frozenset(("I", u) for u, _ in G.edges)
    judge = partial(judge_cover, G, deleted)
    yield large_case("a graph of 14 separate edges", {"G": G, "deleted": deleted}, judge)


TASKS = (maximal_matching, cover_ratio, map_back, maximal_packing)
METHODS = {
    "maximal_matching": Method(
        banned=(*SOLVERS, "networkx.algorithms.matching."),
        allowed=("networkx.algorithms.matching.is_",),
    ),
    "map_back": Method(
        "a fast map, not a search",
        large_covers,
        allowed=(*FINDERS, "clawlib.split.vertex_cover_to_split"),
    ),
}
