"""Where to put the vertices. The second coordinate grows downwards."""

import cmath
import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from itertools import accumulate, combinations
from random import Random
from typing import TypeAlias

import networkx as nx

from clawlib.graphs import Graph, Node, adjacency, components

Layout: TypeAlias = dict[Node, tuple[float, float]]
Places: TypeAlias = Mapping[Node, Sequence[float]]  # A layout, as anyone may give it.
MAX_INCHES = 40  # A large graph gets a large sheet, to zoom in on.
MAX_VERTICES = 1000  # The general layout takes quadratic memory and time.
TURNS, PAIRS = 30, 30_000  # It moves at most so many near pairs, and far pairs, in each turn.
CROWD, ROOM = 80, 0.6  # Up to so many vertices are kept so far apart, where an edge is 1 long.


def fit(pos: Places, left: float, top: float, right: float, bottom: float) -> Layout:
    """Stretch a layout to fill a rectangle."""

    def stretch(axis: int, low: float, high: float) -> list[float]:
        values = [float(point[axis]) for point in pos.values()]
        least, most = min(values, default=0), max(values, default=0)
        if most - least < 1e-9:
            return [(low + high) / 2] * len(values)
        return [low + (high - low) * (value - least) / (most - least) for value in values]

    points = zip(stretch(0, left, right), stretch(1, top, bottom), strict=True)
    return dict(zip(pos, points, strict=True))


def check_size(G: Graph, advice: str = "") -> None:
    """Raise a ``ValueError`` if `G` is too large for `draw` to find a layout."""
    if len(G) > MAX_VERTICES and not nx.is_forest(G):
        raise ValueError(
            f"the graph has {len(G):,} vertices, and the limit for finding a layout is "
            f"{MAX_VERTICES:,}, unless it is a forest{advice}"
        )


def arrange(G: Graph, pos: Places | None, spacing: float) -> tuple[Layout, float, float]:
    """Return a layout, and the width and height in inches that it needs."""
    root = math.sqrt(len(G))
    width = max(min(11, (0.7 + spacing) * root), min(MAX_INCHES, 0.8 * root))
    if pos is not None:
        if missing := [v for v in G if v not in pos]:
            raise ValueError(f"pos gives no position for the vertex {missing[0]!r}")
        return {v: (pos[v][0], -pos[v][1]) for v in G}, width, 0.75 * width
    if len(G) and nx.is_forest(G):
        layout = by_level(G)
        across, down = (max(point[axis] for point in layout.values()) for axis in (0, 1))
        if across * spacing <= 11 and down <= 14:
            return layout, across * spacing, min(down * 0.65, 9)
        if len(G) > 300:
            return in_rings(G), width, width
    check_size(G, advice=": draw a subgraph, or give the positions")
    return by_distance(G), width, 0.75 * width


def sketch(text: str) -> Layout:
    """Read a layout from a drawing in which each letter or digit is a vertex.

    >>> sketch("a b\\n c")
    {'a': (0, 0), 'b': (2, 0), 'c': (1, 1)}
    """
    lines = enumerate(text.splitlines())
    return {c: (x, y) for y, line in lines for x, c in enumerate(line) if c.isalnum()}


def ring(vertices: Iterable[Node]) -> Layout:
    """Put vertices round a circle, clockwise from the top."""
    listed = list(vertices)
    turns = [2 * math.pi * i / len(listed) for i in range(len(listed))]
    return {v: (math.sin(a), -math.cos(a)) for v, a in zip(listed, turns, strict=True)}


def by_level(forest: Graph, root: Node | None = None) -> Layout:
    """Hang each tree from `root` or its first vertex, with every parent above its children."""
    pos: Layout = {}
    leaves = 0
    for start in forest if root is None else [root]:
        if start not in pos:
            depth = nx.single_source_shortest_path_length(forest, start)
            for v in nx.dfs_postorder_nodes(forest, start):
                below = [pos[u][0] for u in forest[v] if depth[u] > depth[v]]
                pos[v] = ((min(below) + max(below)) / 2 if below else leaves, depth[v])
                leaves += not below
    return pos


def in_rings(forest: Graph) -> Layout:
    """Spread a forest over a disc: each level is a ring, and each subtree has a wedge."""
    order: list[Node] = []
    depth: dict[Node, int] = {}
    for part in components(adjacency(forest)):
        far = [*nx.single_source_shortest_path_length(forest, part[-1])][-1]
        longest = nx.shortest_path(forest, part[-1], far)
        middle = longest[len(longest) // 2]
        depth |= nx.single_source_shortest_path_length(forest, middle)
        order += nx.dfs_postorder_nodes(forest, middle)
    # A ring's area, and a wedge's angle, go by the number of vertices in it.
    sizes = Counter(depth.values())
    inside = [0, *accumulate(sizes[level] for level in range(len(sizes)))]
    first: dict[Node, int] = {}
    pos: Layout = {}
    for i, v in enumerate(order):
        first[v] = min((first[u] for u in forest[v] if u in first), default=i)
        radius = math.sqrt(inside[depth[v] + 1] - 1)
        z = cmath.rect(radius, math.pi * (first[v] + i) / len(order))
        pos[v] = (z.real, z.imag)
    return pos


def by_distance(G: Graph) -> Layout:
    """Make distances on the page resemble distances in the graph.

    Again and again, move two vertices towards the distance that they should have, by less and less.
    """
    if len(G) <= 3:
        return ring(G)
    vertices, rng = list(G), Random(0)
    known = dict(nx.all_pairs_shortest_path_length(G))
    apart = 1 + max(max(row.values()) for row in known.values())
    between = min(apart, 2 + apart // 2)  # The distance from one component to another.
    numbered = combinations(enumerate(vertices), 2)
    pairs = [(i, j, known[u].get(v, between)) for (i, u), (j, v) in numbered]
    near, far = [p for p in pairs if p[2] <= 2], [p for p in pairs if p[2] > 2]

    def settle() -> list[complex]:
        z = [complex(rng.random(), rng.random()) for _ in vertices]
        for turn in range(TURNS):
            step = apart**2 * (0.02 / apart**2) ** (turn / (TURNS - 1))
            chosen = [p for some in (near, far) for p in rng.sample(some, min(len(some), PAIRS))]
            rng.shuffle(chosen)
            for i, j, d in chosen:
                gap = z[i] - z[j] or 1e-6
                move = min(1, step / d**2) * (1 - d / abs(gap)) * gap / 2
                z[i], z[j] = z[i] - move, z[j] + move
        return z

    def stress(z: list[complex]) -> float:
        return round(sum((abs(z[i] - z[j]) / d - 1) ** 2 for i, j, d in pairs), 2)

    # One start can leave a small graph twisted, so take the best of several.
    best = min((settle() for _ in range(min(5, 1 + 1000 // len(pairs)))), key=stress)
    if len(G) <= CROWD:
        _make_room(best)
    middle = sum(best) / len(best)
    return _lying_down({v: z - middle for v, z in zip(vertices, best, strict=True)})


def _make_room(z: list[complex]) -> None:
    """Push points apart until each has `ROOM`. Vertices with the same neighbours need this."""
    for _ in range(TURNS):
        for i, j in combinations(range(len(z)), 2):
            if abs(gap := z[i] - z[j] or 1e-6) < ROOM:
                move = (ROOM / abs(gap) - 1) * gap / 2
                z[i], z[j] = z[i] + move, z[j] - move


def _lying_down(pos: Mapping[Node, complex]) -> Layout:
    """Turn points that are centred on 0, so that their longest axis is level."""
    turn = cmath.rect(1, -cmath.phase(sum(z * z for z in pos.values())) / 2)
    return {v: ((z * turn).real, (z * turn).imag) for v, z in pos.items()}
