"""The treewidth recurrence, written to be read beside the book's formulas.

These are the paper's rules with the five repairs of chapter 8. Each rule runs forwards, from a
child's state to its parent's, so that a table holds only the states that can be reached.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import combinations
from typing import NamedTuple, TypeAlias

from clawlib.graphs import Adjacency, Node
from clawlib.treewidth.nice import NiceDecomposition, NiceNode
from clawlib.weights import Weights


class State(NamedTuple):
    """What the bag must remember about the kept vertices that have been forgotten."""

    S: frozenset[Node] = frozenset()  # Deleted.
    A: frozenset[Node] = frozenset()  # Kept, with no such neighbour.
    B: frozenset[Node] = frozenset()  # Kept, with such neighbours, which form a clique.
    C: frozenset[Node] = frozenset()  # Kept, with two such neighbours that are not adjacent.
    Z: frozenset[tuple[Node, Node]] = frozenset()  # (x, y): one of them ends an induced path x-y-u.


class Entry(NamedTuple):
    """The least weight that reaches a state, and the children's states that it comes from."""

    weight: int
    sources: tuple[State, ...]


Table: TypeAlias = dict[State, Entry]


def introduce(adj: Adjacency, state: State, v: Node) -> State | None:
    """Return the state once `v` is introduced and kept, or None if that completes a claw."""
    S, A, B, C, Z = state
    kept = A | B | C
    near = {u for u in kept if u in adj[v]}
    far = kept - near
    if any(independent(adj, *leaves) for leaves in combinations(near, 3)):
        return None  # (a) v is the centre.
    for y in near:
        if any(independent(adj, a, b) for a, b in combinations(far & adj[y].keys(), 2)):
            return None  # (b) v is a leaf, and both other leaves are in the bag.
    if any(y in near and x in far for x, y in Z):
        return None  # (c) v is a leaf, and one other leaf is forgotten.
    if near & C:
        return None  # (d) v is a leaf, and both other leaves are forgotten.
    return State(S, A | {v}, B, C, Z | {(v, y) for y in near & B})


def forget(adj: Adjacency, state: State, v: Node) -> State:
    """Return the state once `v` is forgotten."""
    S, A, B, C, Z = state
    if v in S:
        return State(S - {v}, A, B, C, Z)
    kept = (A | B | C) - {v}
    near = {u for u in kept if u in adj[v]}
    promoted = {b for b in B if (v, b) in Z}
    new_pairs = {(x, y) for y in near for x in kept - near if x in adj[y]}
    return State(
        S,
        A - near - {v},
        ((B - promoted) | (A & near)) - {v},
        (C | promoted) - {v},
        frozenset(pair for pair in Z if v not in pair) | new_pairs,
    )


def join(left: State, right: State) -> State | None:
    """Return the state of two branches with the same S, or None if together they hold a claw."""
    S, A1, B1, C1, Z1 = left
    _, A2, B2, C2, Z2 = right
    if C1 & (B2 | C2) or C2 & B1:
        return None  # (e) Three forgotten leaves.
    if Z1 & Z2:
        return None  # (f) One leaf in the bag, and one forgotten on each side.
    return State(S, A1 & A2, (A1 & B2) | (A2 & B1), C1 | C2 | (B1 & B2), Z1 | Z2)


def independent(adj: Adjacency, *vertices: Node) -> bool:
    """Return whether no two of `vertices` are adjacent."""
    return not any(a in adj[b] for a, b in combinations(vertices, 2))


class Rules(NamedTuple):
    """The three rules. The book swaps in the printed ones to show where they fail."""

    introduce: Callable[[Adjacency, State, Node], State | None] = introduce
    forget: Callable[[Adjacency, State, Node], State | None] = forget
    join: Callable[[State, State], State | None] = join


REPAIRED = Rules()


def candidates(
    adj: Adjacency, w: Weights, node: NiceNode, below: list[Table], rules: Rules
) -> Iterator[tuple[State | None, Entry]]:
    """Yield every way to go from the children's tables to a state of this node."""
    v = node.vertex
    if node.kind == "leaf":
        yield State(), Entry(0, ())
    elif node.kind == "introduce":
        for state, (weight, _) in below[0].items():
            yield rules.introduce(adj, state, v), Entry(weight, (state,))
            yield state._replace(S=state.S | {v}), Entry(weight + w[v], (state,))
    elif node.kind == "forget":
        for state, (weight, _) in below[0].items():
            yield rules.forget(adj, state, v), Entry(weight, (state,))
    else:
        with_same_S = defaultdict(list)
        for right, (weight, _) in below[1].items():
            with_same_S[right.S].append((right, weight - sum(w[u] for u in right.S)))
        for left, (weight, _) in below[0].items():
            for right, extra in with_same_S[left.S]:
                yield rules.join(left, right), Entry(weight + extra, (left, right))


def fill_tables(
    adj: Adjacency, w: Weights, nodes: NiceDecomposition, rules: Rules = REPAIRED
) -> list[Table]:
    """Return the table of every node: the least weight with which each state is reached."""
    tables: list[Table] = []
    for node in nodes:
        table: Table = {}
        for state, entry in candidates(adj, w, node, [tables[t] for t in node.children], rules):
            if state is not None and (state not in table or entry.weight < table[state].weight):
                table[state] = entry
        tables.append(table)
    return tables


def best_states(nodes: NiceDecomposition, tables: list[Table]) -> list[State]:
    """Follow the entries down from the root, and return the state that each node takes."""
    states = [State()] * len(nodes)
    for t in reversed(range(len(nodes))):
        for child, source in zip(nodes[t].children, tables[t][states[t]].sources, strict=True):
            states[child] = source
    return states


def lightest_set(
    adj: Adjacency, w: Weights, nodes: NiceDecomposition, rules: Rules = REPAIRED
) -> list[Node]:
    """Return a lightest claw-deletion set, in 2^O(k²) time for each node of width k.

    >>> import networkx as nx
    >>> from clawlib.graphs import adjacency
    >>> from clawlib.treewidth.decomposition import decompose
    >>> from clawlib.treewidth.nice import make_nice
    >>> adj = adjacency(nx.star_graph(4))
    >>> lightest_set(adj, dict.fromkeys(adj, 1), make_nice(adj, decompose(adj)))
    [0]
    """
    states = best_states(nodes, fill_tables(adj, w, nodes, rules))
    deleted = {v for state in states for v in state.S}
    return [v for v in adj if v in deleted]
