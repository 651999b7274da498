"""The tasks of the lab on finding faults. The three faulty rules are also printed in the lab."""

from collections.abc import Callable, Collection
from dataclasses import dataclass
from functools import partial
from itertools import combinations
from random import Random
from typing import Any

import networkx as nx

import clawlib
from clawlib.graphs import Graph, Node
from clawlib.teaching import oracle
from clawlib.teaching.labs.answers import as_list, as_small_graph, as_vertices, describe, show
from clawlib.teaching.labs.cases import ANY_METHOD, Case, Cases, Wrong
from clawlib.teaching.labs.judging import claw_left
from clawlib.teaching.words import count

Algorithm = Callable[[Graph], Collection[Node]]
MAX_ORDER = 12  # Of a counterexample that is judged at all.
NAMES_MATTER = (
    "This algorithm is by_claws with a fault on one graph: the vertices {} and the edges {}.\n"
    "Names matter, so try every set of edges on the vertices 0, ..., n - 1, not one of each shape."
)


def by_degree(G: Graph) -> set[Node]:
    """While there is a claw, delete a centre of highest degree."""
    H: nx.Graph[Any] = G.copy()
    while centers := {claw.center for claw in clawlib.iter_claws(H)}:
        H.remove_node(max((v for v in sorted(H) if v in centers), key=H.degree))
    return set(G) - set(H)


def by_claws(G: Graph) -> set[Node]:
    """While there is a claw, delete a vertex that lies in the most claws."""
    H: nx.Graph[Any] = G.copy()
    while places := [v for center, leaves in clawlib.iter_claws(H) for v in (center, *leaves)]:
        H.remove_node(max(sorted(H), key=places.count))
    return set(G) - set(H)


def join_rejects(G: Graph, left: frozenset[Node], right: frozenset[Node]) -> bool:
    """A join rule that asks for a pair (x, y) on each side, and not for the same pair."""
    bag = set(G) - left - right
    for y in bag:
        near, sides = bag & set(G[y]), [left & set(G[y]), right & set(G[y])]
        two = [any(not G.has_edge(u, w) for u, w in combinations(side, 2)) for side in sides]
        pair = [any(not G.has_edge(x, w) for x in near for w in side) for side in sides]
        if all(sides) and (any(two) or all(pair)):
            return True
    return False


@dataclass(frozen=True)
class Suspect:
    """An algorithm that is given by its text, so that a student can copy the very case."""

    text: str

    def __call__(self, G: Graph) -> Collection[Node]:
        names = {"clawlib": clawlib, "by_degree": by_degree, "by_claws": by_claws}
        algorithm: Algorithm = eval(self.text, names)
        return algorithm(G)

    def __repr__(self) -> str:
        return self.text


def fails(algorithm: Algorithm, G: Graph) -> bool:
    S = algorithm(G)
    return not oracle.leaves_no_claw(G, S) or len(S) > oracle.cdn(G)


def as_failure(algorithm: Algorithm, answer: object) -> Graph:
    """Return the answer, which must be a graph on which `algorithm` is wrong."""
    G = as_small_graph(answer, MAX_ORDER)
    if not all(isinstance(v, int) for v in G) and not all(isinstance(v, str) for v in G):
        raise Wrong("Ties go to the smallest name, so use only numbers, or only letters.")
    if not fails(algorithm, G):
        S = set(algorithm(G))
        reason = f"On that graph the algorithm deletes {show(S)}, which is right."
        raise Wrong(reason, G=G, solution=S)
    return G


def judge_smallest(G: Graph, least: int) -> None:
    if len(G) > least:
        raise Wrong("That is a counterexample! But there is one with fewer vertices.", G=G)


def judge_counterexample(algorithm: Algorithm, least: int, answer: object) -> None:
    judge_smallest(as_failure(algorithm, answer), least)


def degree_counterexample(seed: int) -> Cases:
    """The tests confirm each least order by trying all smaller graphs."""
    yield Case(None, {}, partial(judge_counterexample, by_degree, 5))


def hunt(seed: int) -> Cases:
    """Most suspects are wrong on one numbered graph alone, which a hunt must not skip."""
    rng = Random(seed)
    questions = [("by_degree", 5, 4, ""), ("by_claws", 7, 4, ""), ("lambda G: set()", 4, 4, "")]
    for n in 1, 2, 3, 3, 4, 4, 4, 4, 4, 5:
        edges = [[u, v] for u, v in combinations(range(n), 2) if rng.random() < 0.5]
        this = f"(len(G), sorted(map(sorted, G.edges))) == {n, edges}"
        about = NAMES_MATTER.format(show(set(range(n))), show(list(map(tuple, edges))))
        questions.append((f"lambda G: set(G) if {this} else by_claws(G)", n, 4, about))
    questions += [("lambda G: set()", 4, 5, ""), ("by_degree", 5, 5, "")]
    for text, least, most, about in questions:
        judge = partial(judge_hunt, Suspect(text), least, most)
        yield Case(None, {"algorithm": Suspect(text), "most": most}, judge, about)


def judge_hunt(algorithm: Algorithm, least: int, most: int, answer: object) -> None:
    if least > most and answer is not None:
        raise Wrong(f"It should be None: no graph with up to {most} vertices is a counterexample.")
    if least <= most and answer is None:
        raise Wrong(f"But the algorithm fails on a graph with {count(least, 'vertex')}.")
    if answer is not None:
        judge_counterexample(algorithm, least, answer)


def shrink(seed: int) -> Cases:
    """Random graphs on which a rule fails. On some of them, one pass is not enough."""
    rng, algorithm = Random(seed), Suspect("by_degree")
    for n in range(6, 10):
        graphs = (nx.gnp_random_graph(n, 0.5, seed=rng) for _ in range(20 * (n - 4)))
        for G in graphs:
            if fails(algorithm, G):
                yield Case(G, {"algorithm": algorithm, "G": G}, partial(judge_shrunk, algorithm, G))


def judge_shrunk(algorithm: Algorithm, G: Graph, answer: object) -> None:
    H = as_failure(algorithm, answer)
    vertices = as_vertices(G, list(H), "an induced subgraph of G")
    if not nx.utils.edges_equal(H.edges, G.subgraph(vertices).edges):
        raise Wrong("The task asks for an induced subgraph: keep all edges between its vertices.")
    for v in H:
        if fails(algorithm, H.subgraph(vertices - {v}).copy()):
            reason = f"Its vertices are {show(vertices)}. Without {v}, the algorithm still fails."
            raise Wrong(reason, G=H)


def claws_counterexample(seed: int) -> Cases:
    """Two of the 1,044 graphs on seven vertices will do."""
    yield Case(None, {}, partial(judge_counterexample, by_claws, 7))


def join_counterexample(seed: int) -> Cases:
    """The rule misses no claw, so it must be made to reject a graph that has none."""
    yield Case(None, {}, judge_join)


def judge_join(answer: object) -> None:
    graph, *sides = as_list(answer, "a tuple (G, left, right)", length=3)
    G = as_small_graph(graph, MAX_ORDER)
    left, right = (as_vertices(G, side) for side in sides)
    if left & right or any(G.has_edge(u, w) for u in left for w in right):
        raise Wrong("At a join, left and right share no vertex, and no edge joins them.", G=G)
    for other in left, right:
        if claw := claw_left(G, other):
            raise Wrong(f"One branch alone holds {describe(claw)}.", G=G, claws=[claw])
    claw = claw_left(G, frozenset())
    if claw and join_rejects(G, left, right):
        reason = f"The rule rejects, and rightly: there is {describe(claw)}."
        raise Wrong(reason, G=G, claws=[claw])
    if not claw and not join_rejects(G, left, right):
        raise Wrong("The rule accepts, and rightly: there is no claw.", G=G)
    judge_smallest(G, 5)


TASKS = (degree_counterexample, hunt, shrink, claws_counterexample, join_counterexample)
METHODS = {task.__name__: ANY_METHOD for task in TASKS}
