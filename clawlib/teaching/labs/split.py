"""The tasks of the lab on the reduction from Vertex Cover."""

from collections import Counter
from functools import partial
from itertools import combinations
from random import Random

import networkx as nx

from clawlib.claws import iter_claws
from clawlib.graphs import Graph, Node
from clawlib.split import SplitInstance, vertex_cover_to_split
from clawlib.teaching.labs.answers import as_claw, as_graph, show
from clawlib.teaching.labs.cases import Case, Cases, Method, Wrong, large_case
from clawlib.teaching.labs.graphs import graphs_up_to, named_by
from clawlib.teaching.labs.judging import judge_number, judge_truth
from clawlib.teaching.oracle import subsets
from clawlib.teaching.samples import all_graphs
from clawlib.teaching.words import listing


def is_split_partition(seed: int) -> Cases:
    """Every set of vertices as the clique."""
    for G in named_by(seed, all_graphs(5)):
        for C in subsets(G):
            why = "C is a clique, and no two of the other vertices are adjacent"
            judge = partial(judge_truth, partition_fault(G, C), why)
            yield Case(G, {"G": G, "C": C}, judge, f"The question is about C = {show(C)}.")


def partition_fault(G: Graph, C: frozenset[Node]) -> str:
    for u, v in combinations(G, 2):
        if u in C and v in C and not G.has_edge(u, v):
            return f"{u} and {v} are in C, but are not adjacent"
        if u not in C and v not in C and G.has_edge(u, v):
            return f"{u} and {v} are outside C, but are adjacent"
    return ""


def split_graph(seed: int) -> Cases:
    """The construction exactly, with the library's names for the vertices."""
    for G in named_by(seed, graphs_up_to(0, 4)):
        yield Case(G, {"G": G}, partial(judge_construction, vertex_cover_to_split(G).graph))


def judge_construction(expected: Graph, answer: object) -> None:
    theirs = as_graph(answer)
    for one, other, fault in (expected, theirs, "lacks"), (theirs, expected, "should not have"):
        for v in one:
            if v not in other:
                raise Wrong(f"Your graph {fault} the vertex {v!r}.")
    for one, other, fault in (expected, theirs, "lacks"), (theirs, expected, "should not have"):
        for u, v in one.edges:
            if not other.has_edge(u, v):
                raise Wrong(f"Your graph {fault} the edge between {u!r} and {v!r}.")


def count_claws(seed: int) -> Cases:
    """The claws are listed one by one, so the student's formula is not in here."""
    for G in named_by(seed, all_graphs(4)):
        instance = vertex_cover_to_split(G)
        part_of = {x: i for i, part in enumerate(instance.parts, start=1) for x in part}
        at = Counter(part_of[claw.center] for claw in iter_claws(instance.graph))
        counts = [f"{at[i]} in C_{i}" for i in range(1, len(instance.parts) + 1)]
        why = f"by the part that holds the centre, there are {listing(counts)}"
        yield Case(G, {"G": G}, partial(judge_number, at.total(), why))


def surviving_claw(seed: int) -> Cases:
    """Sets of up to 2n - 1 vertices, aimed at the two parts that the proof uses."""
    rng = Random(seed)
    for G in named_by(seed, graphs_up_to(0, 4)):
        instance, most = vertex_cover_to_split(G), 2 * len(G) - 1
        for i, edge in enumerate(instance.edges, start=1):
            own, last = instance.parts[i - 1], instance.parts[-1]
            others = [instance.copies[v] for v in G if v not in edge]
            attacks = [(), own[:1], last[:1], own[:most], last[:most], own[1:], last[1:]]
            for attack in [*attacks, rng.sample([*own, *last, *others], most)]:
                deleted = frozenset(attack)
                about = f"The edge e_{i} is {edge[0]}-{edge[1]}, and deleted = {show(deleted)}."
                judge = partial(judge_claw_left, instance, deleted)
                yield Case(G, {"G": G, "i": i, "deleted": deleted}, judge, about)


def judge_claw_left(instance: SplitInstance, deleted: frozenset[Node], answer: object) -> None:
    center, leaves = as_claw(instance.graph, answer)
    if gone := deleted & {center, *leaves}:
        raise Wrong(f"That is a claw, but it meets deleted in {show(gone)}.")


def large_counts(seed: int) -> Cases:
    """A claw has two copies and two vertices of the clique, and those of one part are twins."""
    G = nx.gnm_random_graph(14, 24, seed=seed)
    thin: Graph = nx.complete_graph(len(G.edges) + 1)
    thin.add_edges_from((("I", v), i) for i, edge in enumerate(G.edges) for v in edge)
    claws = len(list(iter_claws(thin))) * (2 * len(G)) ** 2
    judge = partial(judge_number, claws, "that is the number of claws in G'")
    yield large_case("a graph with 14 vertices and 24 edges", {"G": G}, judge)


TASKS = (is_split_partition, split_graph, count_claws, surviving_claw)
METHODS = {
    "count_claws": Method("a count that does not build G'", large_counts, allowed=()),
    "surviving_claw": Method(allowed=("clawlib.split.vertex_cover_to_split",)),
}
