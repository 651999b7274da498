"""Slow answers taken straight from the definitions.

The book and the tests judge the solvers by these, so they share no code with them.
"""

from collections.abc import Iterable, Iterator
from itertools import chain, combinations, permutations
from typing import Any

from clawlib.graphs import Graph, Node


def subsets(items: Iterable[Node]) -> Iterator[frozenset[Node]]:
    """Yield every subset of `items`, smallest first."""
    pool = list(items)
    return map(frozenset, chain.from_iterable(combinations(pool, r) for r in range(len(pool) + 1)))


def is_claw(G: Graph, center: Node, leaves: Iterable[Node]) -> bool:
    """Return whether `center` and `leaves` are four vertices that induce a claw in this way."""
    a, b, c = leaves
    edges = all(G.has_edge(center, leaf) for leaf in (a, b, c))
    gaps = not (G.has_edge(a, b) or G.has_edge(a, c) or G.has_edge(b, c))
    return len({center, a, b, c}) == 4 and edges and gaps


def claw_sets(G: Graph) -> list[frozenset[Node]]:
    """Return the vertex set of every induced claw."""
    N = {v: set(G[v]) for v in G}
    return [
        frozenset({v, a, b, c})
        for v in G
        for a, b, c in combinations([u for u in G[v] if u != v], 3)
        if b not in N[a] and c not in N[a] and c not in N[b]
    ]


def are_disjoint_claws(G: Graph, claws: Iterable[tuple[Node, Iterable[Node]]]) -> bool:
    """Return whether each (center, leaves) is a claw of `G`, and no two share a vertex."""
    listed = [(center, *leaves) for center, leaves in claws]
    real = all(len(claw) == 4 and is_claw(G, claw[0], claw[1:]) for claw in listed)
    return real and len(set(chain(*listed))) == 4 * len(listed)


def leaves_no_claw(G: Graph, deleted: Iterable[Node]) -> bool:
    """Return whether `deleted` is a set of vertices of `G` that meets every claw."""
    gone = set(deleted)
    rest = G.copy()
    rest.remove_nodes_from(gone)
    return gone <= set(G) and not claw_sets(rest)


def deletion_sets(G: Graph) -> Iterator[frozenset[Node]]:
    """Yield every claw-deletion set, smallest first."""
    claws = claw_sets(G)
    return (S for S in subsets(G) if not any(map(S.isdisjoint, claws)))


def weight_of(G: Graph, vertices: Iterable[Node]) -> Any:
    """Return the total weight of `vertices`. A vertex with no weight weighs 1."""
    return sum(G.nodes[v].get("weight", 1) for v in vertices)


def cdn(G: Graph) -> int:
    """Return the size of a smallest claw-deletion set."""
    return len(next(deletion_sets(G)))


def weighted_cdn(G: Graph) -> Any:
    """Return the weight of a lightest claw-deletion set."""
    return min(weight_of(G, S) for S in deletion_sets(G))


def vertex_covers(G: Graph) -> Iterator[frozenset[Node]]:
    """Yield every vertex cover, smallest first."""
    return (X for X in subsets(G) if all(u in X or v in X for u, v in G.edges))


def largest_independent_set(G: Graph) -> frozenset[Node]:
    """Return a largest independent set."""
    return frozenset(G) - next(vertex_covers(G))


def state_of(G: Graph, bag: frozenset[Node], deleted: frozenset[Node]) -> tuple[Any, ...]:
    """Return (S, A, B, C, Z) when all the vertices of `G` outside `bag` are forgotten."""
    kept = bag - deleted
    hidden = {y: set(G[y]) - bag - deleted for y in kept}
    A = {y for y in kept if not hidden[y]}
    C = {y for y in kept if any(p not in G[q] for p, q in combinations(hidden[y], 2))}
    Z = {(x, y) for x, y in permutations(kept, 2) if x in G[y] and hidden[y] - hidden[x]}
    return bag & deleted, frozenset(A), kept - A - C, frozenset(C), frozenset(Z)
