"""Star inequalities: many claws in one constraint.

A *star* is a centre c with an independent set I of at least three of its neighbours. If x marks a
claw-deletion set, then either c is deleted or at most two of I are kept:

    sum(x[u] for u in I) + (|I| - 2) x[c] >= |I| - 2
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from itertools import chain, combinations, islice
from random import Random
from typing import TypeAlias

import networkx as nx

from clawlib.deadline import NEVER, Deadline, OutOfTime
from clawlib.graphs import Adjacency, Graph, Node, induced
from clawlib.neighbourhoods import claw_leaves, other_leaves
from clawlib.weights import Weights

Star: TypeAlias = tuple[Node, list[Node]]

MAX_LISTED = 100  # Stars at one centre. One with more gets some now, and the others on demand.


def _grow(adj: Adjacency, candidates: Iterable[Node]) -> list[Node]:
    """Return the independent set that takes each candidate in turn if it can."""
    I: dict[Node, None] = {}
    for u in candidates:
        if I.keys().isdisjoint(adj[u].keys()):
            I[u] = None
    return list(I)


def _cover(
    adj: Adjacency, center: Node, leaves: list[Node], rng: Random, deadline: Deadline
) -> Iterator[Star]:
    """Yield maximal stars, each grown from a claw, until all of `leaves` are in one."""
    leaves, covered = rng.sample(leaves, len(leaves)), set[Node]()
    for a in leaves:
        if a not in covered and (pair := other_leaves(adj, a, leaves)):
            deadline.check()
            fresh = (u for u in leaves if u not in covered)
            I = _grow(adj, chain([a, *pair], fresh, leaves, adj[center]))
            covered.update(I)
            yield center, I


def maximal_stars(adj: Adjacency, leaves: list[Node]) -> list[list[Node]] | None:
    """Return the maximal independent sets of 3 or more `leaves`, or None if they are too many."""
    if len(_grow(adj, leaves)) == len(leaves):
        return [leaves]
    if len(leaves) > MAX_LISTED:
        return None
    if len(leaves) == 3:
        return []
    apart: Graph = nx.Graph((a, b) for a, b in combinations(leaves, 2) if a not in adj[b])
    listed = list(islice(nx.find_cliques(apart), MAX_LISTED + 1))
    return [I for I in listed if len(I) >= 3] if len(listed) <= MAX_LISTED else None


def first_stars(adj: Adjacency, deadline: Deadline = NEVER) -> Iterator[Star]:
    """Yield every maximal star of each centre that has few, and some of each other centre.

    >>> from clawlib.graphs import adjacency
    >>> list(first_stars(adjacency(nx.star_graph(5))))
    [(0, [1, 2, 3, 4, 5])]
    """
    rng = Random(0)
    for center, leaves in claw_leaves(adj, deadline):
        if (listed := maximal_stars(adj, leaves)) is not None:
            yield from ((center, I) for I in listed)
        else:
            yield from _cover(adj, center, leaves, rng, deadline)


def violated_stars(
    adj: Adjacency,
    centers: Iterable[Node],
    x: Mapping[Node, float],
    rank: Mapping[Node, float],
    margin: float,
    *,
    maximal: bool = False,
) -> Iterator[Star]:
    """Grow a star at each centre, by rising `rank`. Yield it if `x` falls short by over `margin`.

    Only a leaf u with x[u] + x[c] < 1 adds to the shortfall. With `maximal`, others follow them.
    """
    for c in centers:
        if (room := 1 - x[c]) > margin:
            near = sorted(adj[c], key=rank.__getitem__)
            I = _grow(adj, [u for u in near if x[u] < room])
            if (len(I) - 2) * room - sum([x[u] for u in I]) > margin:
                yield c, _grow(adj, I + near) if maximal else I


def broken_stars(
    adj: Adjacency, deleted: list[Node], rng: Random, deadline: Deadline = NEVER
) -> Iterator[Star]:
    """Yield stars whose inequality `deleted` breaks: some for each centre of a claw it misses."""
    gone = set(deleted)
    rest = induced(deadline.watch(adj), (v for v in adj if v not in gone))
    for center, leaves in claw_leaves(rest, deadline):
        yield from _cover(adj, center, leaves, rng, deadline)


def certified_bound(w: Weights, stars: list[Star], y: list[int], unit: int) -> int:
    """Return the lower bound that follows from taking each star's inequality y / unit times."""
    load: dict[Node, int] = defaultdict(int)
    bound = 0
    for (center, I), times in zip(stars, y, strict=True):
        bound += (len(I) - 2) * times
        load[center] += (len(I) - 2) * times
        for u in I:
            load[u] += times
    bound -= sum(max(0, charged - unit * w[v]) for v, charged in load.items())
    return max(0, -(-bound // unit))


def star_bound(adj: Adjacency, w: Weights, sweeps: int = 100, deadline: Deadline = NEVER) -> int:
    """Return a lower bound near that of the linear relaxation of the star inequalities.

    Each step moves one inequality's multiplier y until x just meets it (coordinate ascent on an
    augmented Lagrangian). Floats only guide the search: the bound is then computed exactly.
    """
    stars: list[Star] = []
    y: list[float] = []
    scale = max(1, sorted(w.values())[len(w) // 2])
    with suppress(OutOfTime):
        stars = list(first_stars(adj, deadline))
        y = [0.0] * len(stars)
        step = {v: scale / min(max(w[v], scale >> 20, 1), scale << 20) for v in adj}
        damping = [(len(I) - 2) ** 2 * step[c] + sum([step[u] for u in I]) for c, I in stars]
        anchor = dict.fromkeys(adj, 0.25)
        x = dict.fromkeys(adj, 0.25 - 1)  # anchor + load / weight - 1, read as clipped to [0, 1].
        for sweep in range(sweeps):
            for i, (c, I) in enumerate(deadline.each(stars)):
                k = len(I) - 2
                lacking = k * (1 - min(x[c], 1)) if x[c] > 0 else k
                for u in I:
                    if (value := x[u]) > 0:
                        lacking -= value if value < 1 else 1
                if change := max(-y[i], lacking / damping[i]):
                    y[i] += change
                    x[c] += change * k * step[c]
                    for u in I:
                        x[u] += change * step[u]
            if sweep % 2:
                for v, value in x.items():
                    moved = min(max(value, 0.0), 1.0)
                    x[v], anchor[v] = value + moved - anchor[v], moved
    return certified_bound(w, stars, [int(times * 2**30) * scale for times in y], 2**30)
