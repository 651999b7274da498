"""The tasks of the lab on claws and brute force."""

from functools import partial
from itertools import combinations
from random import Random

import networkx as nx

from clawlib import claws
from clawlib.graphs import Graph
from clawlib.teaching.labs.answers import as_claw, claw_fault, describe
from clawlib.teaching.labs.cases import UNAIDED, Case, Cases, Wrong
from clawlib.teaching.labs.graphs import graphs_up_to
from clawlib.teaching.labs.judging import judge_deletion_set, judge_truth
from clawlib.teaching.samples import with_random_weights


def is_claw(seed: int) -> Cases:
    """Every centre and three leaves. After the graphs on four vertices come leaves that repeat."""
    questions = [
        (G, center, leaves)
        for G in graphs_up_to(seed, 5)
        for center in G
        for leaves in combinations((v for v in G if v != center), 3)
    ]
    questions += [(nx.star_graph(3), 0, leaves) for leaves in [(1, 1, 2), (1, 2, 1), (1, 2, 2)]]
    why = "the centre is adjacent to each leaf, and no two leaves are adjacent"
    for G, center, leaves in sorted(questions, key=lambda question: len(question[0])):
        judge = partial(judge_truth, claw_fault(G, center, leaves), why)
        about = f"The question is about the centre {center} and the leaves {leaves}."
        yield Case(G, {"G": G, "center": center, "leaves": leaves}, judge, about)


def find_claw(seed: int) -> Cases:
    """Any claw will do."""
    for G in graphs_up_to(seed, 7, 9):
        yield Case(G, {"G": G}, partial(judge_search, G))


def judge_search(G: Graph, answer: object) -> None:
    if answer is not None:
        as_claw(G, answer)
    elif claw := claws.find_claw(G):
        raise Wrong(f"But there is {describe(claw)}.", claws=[claw])


def smallest_deletion_set(seed: int) -> Cases:
    """The larger graphs are there to catch greedy answers."""
    for G in graphs_up_to(seed, 7, 8, 9):
        yield Case(G, {"G": G}, partial(judge_deletion_set, G))


def lightest_deletion_set(seed: int) -> Cases:
    """A graph with a claw is tried with several weightings."""
    rng = Random(seed)
    for shape in graphs_up_to(seed, 5, 6, 7, 8):
        for _ in range(1 if claws.is_claw_free(shape) else 8 if len(shape) <= 5 else 2):
            G = with_random_weights(shape, rng, low=1)
            yield Case(G, {"G": G}, partial(judge_deletion_set, G))


TASKS = (is_claw, find_claw, smallest_deletion_set, lightest_deletion_set)
METHODS = {"is_claw": UNAIDED, "find_claw": UNAIDED}
