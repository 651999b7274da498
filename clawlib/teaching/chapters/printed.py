"""The treewidth recurrence as the paper prints it, with each of the five repairs as a switch.

This is for the book alone. With a repair switched off it gives wrong answers, and `solve` cannot
reach it. The numbers in brackets are those of the paper's formulas.
"""

from collections.abc import Collection
from functools import partial
from itertools import combinations

from clawlib.graphs import Adjacency, Node
from clawlib.treewidth.recurrence import Rules, State, independent

REPAIRS = ("R1", "R2", "R3", "R4", "R5")


def introduce(on: Collection[str], adj: Adjacency, child: State, v: Node) -> State | None:
    """Formula (2.2)."""
    S, A, B, C, child_Z = child
    near = {u for u in A | B | C if u in adj[v]}
    Z = child_Z | {(v, y) for y in near & (B | C)}
    if any(independent(adj, *leaves) for leaves in combinations(near, 3)):
        return None
    tested = child_Z if "R1" in on else Z
    if not all(x in adj[v] or y not in adj[v] for x, y in tested):
        return None
    if near & C:
        return None
    if "R3" in on:
        for y in near:
            others = (A | B | C) & adj[y].keys()
            if any(independent(adj, v, a, b) for a, b in combinations(others, 2)):
                return None
    return State(S, A | {v}, B, C, Z)


def forget(on: Collection[str], adj: Adjacency, child: State, v: Node) -> State | None:
    """Formulas (3.1) and (3.2)."""
    S, A, B, C, Z = child
    if v in S:  # Z is handed on as it is, so it must consist of pairs from the smaller bag.
        return None if any(v in pair for pair in Z) else State(S - {v}, A, B, C, Z)
    X = (A | B | C if "R2" in on else S | A | B | C) - {v}
    new = {(x, y) for x in X for y in X if y in adj[x] and y in adj[v] and x not in adj[v]}
    moved = {b for b in B if (v, b) in Z}
    return State(
        S,
        A.difference(adj[v], {v}),
        ((B - moved) | A.intersection(adj[v])) - {v},
        (C | moved) - {v},
        frozenset(pair for pair in Z if v not in pair) | new,
    )


def join(on: Collection[str], left: State, right: State) -> State | None:
    """Formula (4)."""
    S, A1, B1, C1, Z1 = left
    _, A2, B2, C2, Z2 = right
    if "R4" in on and (C1 & (B2 | C2) or C2 & B1):
        return None
    if "R5" in on and Z1 & Z2:
        return None
    return State(S, A1 & A2, (A1 & B2) | (A2 & B1), C1 | C2 | (B1 & B2), Z1 | Z2)


def printed_rules(on: Collection[str] = ()) -> Rules:
    """Return the printed rules, with the repairs in `on`, for `recurrence.fill_tables`."""
    if unknown := sorted(set(on) - set(REPAIRS)):
        raise ValueError(f"there is no repair {unknown[0]!r}: choose from {', '.join(REPAIRS)}")
    return Rules(partial(introduce, on), partial(forget, on), partial(join, on))
