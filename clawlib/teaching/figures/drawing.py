"""Graphs in the book's visual language."""

import math
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Any

import networkx as nx

from clawlib.claws import Claw
from clawlib.graphs import Graph, Node, adjacency, vertex_set
from clawlib.solution import Solution
from clawlib.teaching.figures.layouts import Layout, arrange, fit
from clawlib.teaching.figures.picture import Picture, Point
from clawlib.teaching.figures.style import ACCENT, CLAW, EDGE, FAINT, LOOKS, PAPER, Role

MARKERS = {"circle": ("o", 1), "square": ("s", 0.9), "diamond": ("D", 0.9), "hexagon": ("h", 1.14)}
MAX_LABELS = 80
MAX_NAME = 24


def draw(
    G: Graph,
    solution: Solution | Iterable[Node] | None = None,
    *,
    claws: Iterable[Claw] = (),
    pos: Mapping[Node, Sequence[float]] | None = None,
    title: str | None = None,
) -> Picture:
    """Draw a graph as the book does. A notebook shows the result; ``savefig`` writes it to a file.

    Small forests hang by level. Up to 80 vertices, names are written, and so are weights other
    than 1. In a larger graph, only the deleted vertices and those of `claws` are named.

    Parameters
    ----------
    G : networkx.Graph
    solution : Solution or iterable of nodes, optional
        The vertices to draw as deleted.
    claws : iterable of Claw, optional
        Claws to light up, such as ``[find_claw(G)]``.
    pos : dict, optional
        A position (x, y) for each vertex, as networkx's layouts give it.
    title : str, optional

    Raises
    ------
    ValueError
        If `solution` or `claws` holds a vertex that is not in `G`, if `pos` lacks one that is, or
        if `G` has more than 1,000 vertices, is not a forest, and `pos` is not given.

    Examples
    --------
    >>> from clawlib import solve
    >>> G = nx.karate_club_graph()
    >>> draw(G, solve(G))
    <Picture>
    """
    adj, claws = adjacency(G), list(claws)
    chosen = solution.deleted if isinstance(solution, Solution) else solution
    deleted = vertex_set(adj, () if chosen is None else chosen)
    lit = vertex_set(adj, (v for claw in claws for v in (claw.center, *claw.leaves)))
    H: Graph = nx.from_dict_of_lists({v: list(adj[v]) for v in adj})

    labels, notes = _inscriptions(G, deleted | lit)
    longest = max(map(len, notes.values()), default=0)
    layout, width, height = arrange(H, pos, spacing=max(0.5, 0.3 + 0.06 * longest))
    side, top = max(0.5 + 0.075 * longest, (4.6 - width) / 2), 0.85 if title else 0.5
    picture = Picture(width + 2 * side, top + height + 0.85)
    if title:
        picture.write(picture.width / 2, 0.22, title, weight="bold")
    draw_graph(
        picture,
        H,
        fit(layout, side, top, side + width, top + height),
        deleted=deleted,
        claws=claws,
        labels=labels,
        notes=notes,
        size=20 if labels else 12 if len(H) <= MAX_LABELS else 7,
    )
    marked = (["deleted"] if deleted else []) + (["centre", "leaf"] if claws else [])
    if marked:
        draw_key(picture, "kept", *marked)
    return picture


def _inscriptions(G: Graph, marked: Collection[Node]) -> tuple[dict[Node, str], dict[Node, str]]:
    """Return what is written inside the vertices, and what beside them."""
    names = {v: _shortened(str(v)) for v in G}
    if len(G) > MAX_LABELS:
        return {}, {v: name for v, name in names.items() if v in marked}
    weights = dict(G.nodes(data="weight", default=1))
    if all(weight == 1 for weight in weights.values()):
        weights = {}
    if all(len(name) <= 2 for name in names.values()):
        return names, {v: str(weight) for v, weight in weights.items()}
    return {}, names | {v: f"{names[v]} ({weight})" for v, weight in weights.items()}


def _shortened(name: str) -> str:
    return name if len(name) <= MAX_NAME else name[: MAX_NAME - 1] + "…"


def draw_graph(
    picture: Picture,
    G: Graph,
    pos: Layout,
    *,
    deleted: Collection[Node] = (),
    claws: Iterable[Claw] = (),
    pending: Collection[Node] = (),
    focus: Iterable[Node] = (),
    labels: Mapping[Node, object] | None = None,
    notes: Mapping[Node, object] | None = None,
    size: float = 20,
) -> None:
    """Draw `G` at the positions `pos`, in inches, with vertices of `size` points.

    `labels` go inside the vertices (their names by default) and `notes` beside them. Vertices in
    `pending` are faint, and those in `focus` get a ring.
    """
    role: dict[Node, Role] = {v: "pending" if v in pending else "kept" for v in G}
    lit = []
    for center, leaves in claws:
        role |= dict.fromkeys(leaves, "leaf")
        role[center] = "centre"
        lit += [(pos[center], pos[leaf]) for leaf in leaves]
    role |= {v: "deleted" for v in G if v in deleted}

    edges: dict[str, list[tuple[Point, Point]]] = {"deleted": [], "pending": [], "kept": []}
    for u, v in G.edges:
        kind = next((kind for kind in edges if kind in (role[u], role[v])), "kept")
        edges[kind].append((pos[u], pos[v]))
    thickness = min(1.4, max(0.7, size / 9))
    picture.strokes(edges["deleted"], color=FAINT, linewidth=thickness, linestyle=(0, (3, 2)))
    picture.strokes(edges["pending"], color=FAINT, linewidth=thickness)
    picture.strokes(edges["kept"], color=EDGE, linewidth=thickness)
    picture.strokes(lit, color=CLAW, linewidth=2.6 * thickness)

    picture.symbols([pos[v] for v in focus], "o", 1.55 * size, mfc="none", mec=ACCENT, mew=2.2)
    for each in LOOKS:
        draw_vertices(picture, [pos[v] for v in G if role[v] == each], each, size)
    for v, label in ({v: v for v in G} if labels is None else labels).items():
        picture.write(*pos[v], label, size=0.56 * size, color=LOOKS[role[v]].text)
    for v, note in (notes or {}).items():
        _write_beside(picture, note, pos[v], [pos[u] for u in G[v]], size)


def _write_beside(
    picture: Picture, note: object, at: Point, near: list[Point], size: float
) -> None:
    """Write a note beside a vertex, away from its edges to the points `near`."""
    dx, dy = _free_direction(at, near)
    gap = size / 144 + (0.06 if abs(dx) > 0.4 else 0.13)
    x, y = at[0] + gap * dx, at[1] + (gap + 0.07 * abs(dx)) * dy
    anchor = "left" if dx > 0.4 else "right" if dx < -0.4 else "center"
    backing = {"facecolor": PAPER, "edgecolor": "none", "alpha": 0.7, "pad": 0.5}
    picture.write(x, y, note, size=10, color=ACCENT, ha=anchor, bbox=backing)


def draw_vertices(picture: Picture, points: Sequence[Point], role: Role, size: float = 20) -> None:
    """Draw the symbol of a role at each point."""
    look = LOOKS[role]
    marker, scale = MARKERS[look.shape]
    thickness = max(0.5, size / 16)
    picture.symbols(points, marker, scale * size, mfc=look.fill, mec=look.outline, mew=thickness)


def draw_key(picture: Picture, *roles: Any) -> None:
    """Name the symbols of these roles along the bottom."""
    for i, role in enumerate(roles):
        x, y = picture.width / 2 + 1.1 * (i - len(roles) / 2) + 0.2, picture.height - 0.2
        draw_vertices(picture, [(x, y)], role, size=11)
        picture.write(x + 0.15, y, "to come" if role == "pending" else role, size=10, ha="left")


def _free_direction(at: Point, neighbours: Sequence[Point]) -> Point:
    """Return the direction from `at` that halves the widest angle between its edges."""
    angles = sorted(math.atan2(y - at[1], x - at[0]) for x, y in neighbours) or [math.pi / 2]
    gaps = zip(angles, [*angles[1:], angles[0] + 2 * math.pi], strict=True)
    middle = sum(max(gaps, key=lambda gap: round(gap[1] - gap[0], 2))) / 2
    return math.cos(middle), math.sin(middle)
