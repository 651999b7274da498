"""The tasks of the lab on treewidth. States come from their definition, not from the rules."""

from collections.abc import Iterator
from functools import partial
from itertools import compress, product
from random import Random

import networkx as nx

from clawlib.graphs import Graph, Node, adjacency
from clawlib.teaching import oracle
from clawlib.teaching.labs.answers import as_list, describe, show
from clawlib.teaching.labs.cases import Case, Cases, Method, Wrong
from clawlib.teaching.labs.graphs import named_by
from clawlib.teaching.labs.judging import claw_left, judge_truth
from clawlib.teaching.samples import all_graphs, random_decomposition
from clawlib.treewidth.decomposition import validate_decomposition
from clawlib.treewidth.recurrence import State

Vertices = frozenset[Node]
MEANINGS = {  # The lab calls a vertex hidden if it is forgotten and not deleted.
    "S": "the deleted vertices of the bag",
    "A": "the kept ones with no hidden neighbour",
    "B": "the kept ones whose hidden neighbours form a clique that is not empty",
    "C": "the kept ones with two hidden neighbours that are not adjacent",
    "Z": "the kept pairs (x, y) with an induced path x-y-w to a hidden w",
}


def is_tree_decomposition(seed: int) -> Cases:
    """True decompositions, and each with one vertex put into a bag or taken out."""
    rng = Random(seed)
    for G in named_by(seed, all_graphs(5)):
        tree = random_decomposition(G, rng)
        changes = [{bag: bag ^ {v}} for bag in tree for v in G if bag ^ {v} not in tree]
        for change in [{}, *changes]:
            T = nx.relabel_nodes(tree, change)
            links = [f"{show(one)} - {show(other)}" for one, other in T.edges] or map(show, T)
            judge = partial(judge_truth, decomposition_fault(G, T), "all three conditions hold")
            yield Case(G, {"G": G, "T": T}, judge, f"The tree of bags is {', '.join(links)}.")


def decomposition_fault(G: Graph, T: Graph) -> str:
    try:
        validate_decomposition(adjacency(G), T)
    except ValueError as error:
        return str(error)
    return ""


def defined_state(G: Graph, bag: Vertices, deleted: Vertices) -> State:
    """Return the state of `bag` when all other vertices of `G` are forgotten."""
    return State(*oracle.state_of(G, bag, deleted))


def situations(seed: int) -> Iterator[tuple[Graph, Vertices, Vertices]]:
    """Yield a graph, a bag, and a deleted set of at most one vertex that leaves no claw."""
    rng = Random(seed)
    for G in named_by(seed, all_graphs(5)):
        choices = [S for S in oracle.subsets(G) if len(S) <= 1 and not claw_left(G, S)]
        pairs = list(product(list(oracle.subsets(G))[1:], choices))
        for bag, deleted in pairs if len(G) <= 4 else rng.sample(pairs, 10):
            yield G, bag, deleted


def about(bag: Vertices, deleted: Vertices) -> str:
    return f"The bag is {show(bag)}, and the deleted set is {show(deleted)}."


def judge_state(expected: State, deleted: Vertices, answer: object) -> None:
    theirs = as_list(answer, "a state, which is a tuple of five sets (S, A, B, C, Z)", length=5)
    for name, right, part in zip(State._fields, expected, theirs, strict=True):
        items = as_list(part, f"a set as {name}")
        if any(x not in [*right] for x in items) or any(x not in items for x in right):
            reason = f"Its {name} should be {show(right)}: {MEANINGS[name]}."
            raise Wrong(reason, solution=deleted)


def state_of(seed: int) -> Cases:
    """Every bag, with every other vertex forgotten."""
    for G, bag, deleted in situations(seed):
        judge = partial(judge_state, defined_state(G, bag, deleted), deleted)
        yield Case(G, {"G": G, "bag": bag, "deleted": deleted}, judge, about(bag, deleted))


def forget(seed: int) -> Cases:
    """The function gets only the edges inside the bag, as the dynamic program does."""
    for G, bag, deleted in situations(seed):
        state, inside = defined_state(G, bag, deleted), G.subgraph(bag).copy()
        for v in bag:
            judge = partial(judge_state, defined_state(G, bag - {v}, deleted), deleted)
            story = f"{about(bag, deleted)} Now {v} is forgotten."
            yield Case(G, {"G": inside, "state": state, "v": v}, judge, story)


def join(seed: int) -> Cases:
    """Every way to part the forgotten vertices into two sides with no edge between them."""
    seen = set()
    for G in named_by(seed, all_graphs(5)):
        for places in product("blr", repeat=len(G)):
            bag, left, right = (frozenset(compress(G, (x == p for x in places))) for p in "blr")
            if not bag or any(G.has_edge(u, v) for u in left for v in right):
                continue
            for deleted in frozenset(), frozenset(list(bag)[:1]):
                # A branch does not see the other side, just as if that were deleted.
                states = tuple(defined_state(G, bag, deleted | other) for other in (right, left))
                if states in seen or claw_left(G, deleted | left) or claw_left(G, deleted | right):
                    continue
                seen.add(states)
                story = f"The left branch has forgotten {show(left)}, and the right {show(right)}."
                arguments = dict(zip(("left", "right"), states, strict=True))
                judge = partial(judge_join, G, bag, deleted)
                yield Case(G, arguments, judge, f"{about(bag, deleted)}\n{story}")


def judge_join(G: Graph, bag: Vertices, deleted: Vertices, answer: object) -> None:
    if claw := claw_left(G, deleted):
        if answer is not None:
            reason = f"It should be None: together the branches hold {describe(claw)}."
            raise Wrong(reason, solution=deleted, claws=[claw])
    elif answer is None:
        reason = "But together the branches hold no claw, so they have a state."
        raise Wrong(reason, solution=deleted)
    else:
        judge_state(defined_state(G, bag, deleted), deleted, answer)


TASKS = (is_tree_decomposition, state_of, forget, join)
METHODS: dict[str, Method] = {}
