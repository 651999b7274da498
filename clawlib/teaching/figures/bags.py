"""Tree decompositions, drawn."""

from collections.abc import Iterable, Mapping
from typing import Any

import networkx as nx

from clawlib.graphs import Graph, Node
from clawlib.teaching.figures.layouts import Layout, by_level, fit
from clawlib.teaching.figures.picture import Picture
from clawlib.teaching.figures.scripts import as_tree, step_name
from clawlib.teaching.figures.style import ACCENT, FAINT, PAPER
from clawlib.treewidth.nice import NiceDecomposition

LETTER = 0.105  # The room for one character of size 10, in inches.


def letters(vertices: Iterable[Node]) -> str:
    """Return a set of vertices in a few characters."""
    names = sorted(map(str, vertices))
    return ("" if all(len(name) == 1 for name in names) else ",").join(names) or "·"


def renamed(nodes: NiceDecomposition, name: Mapping[Node, Node]) -> NiceDecomposition:
    """Return the same decomposition, with each vertex called by its new name."""
    return [
        node._replace(vertex=name.get(node.vertex), bag=frozenset(name[v] for v in node.bag))
        for node in nodes
    ]


def draw_bags(picture: Picture, tree: Graph, pos: Layout, holding: Node | None = None) -> None:
    """Draw a tree decomposition, and mark the bags that hold one vertex."""
    picture.strokes([(pos[x], pos[y]) for x, y in tree.edges], zorder=0)
    for bag in tree:
        outline = ACCENT if holding in bag else "none"
        picture.card(*pos[bag], 0.2 + 0.1 * len(letters(bag)), 0.3, edgecolor=outline, linewidth=2)
        picture.write(*pos[bag], letters(bag))


def draw_nice(picture: Picture, nodes: NiceDecomposition, top: float, now: int | None) -> None:
    """Draw a nice decomposition in two rows: each node's step, above its bag.

    Of a larger one, draw the part around the node `now`, with dashes where the tree goes on.
    """
    wide = max(0.46, 0.12 + LETTER * max(len(letters(node.bag)) for node in nodes))
    tree = as_tree(nodes)[0]
    layout = _window(tree, len(nodes) - 1 if now is None else now, int(5.65 / (wide + 0.1)))
    shown = [t for t in range(len(nodes)) if t in layout]
    cut: list[tuple[int, Any]] = [(t, s) for t in shown for s in tree[t] if s not in layout]
    side = wide / 2 + (0.25 if cut else 0.12)
    pos = fit(layout, side, top, 6 - side, top + 0.56)
    picture.strokes([(pos[s], pos[t]) for s, t in tree.edges if s in pos and t in pos], zorder=0)
    for t, s in cut:
        x, y = pos[t]
        end = (x + (wide / 2 + 0.2) * (1 if s > t else -1), y)
        if s < t and any(other in pos or other < s for other in nodes[t].children):
            end = (x - wide / 2, y + (0.38 if y > top else -0.38))  # A join's other branch.
        picture.strokes([(pos[t], end)], zorder=0, linestyle=(0, (2, 1.5)))
    for t in shown:
        x, y = pos[t]
        picture.card(x, y, wide, 0.46, **_look(t, now))
        picture.write(x, y - 0.1, step_name(nodes[t]), size=10, weight="bold")
        picture.write(x, y + 0.12, letters(nodes[t].bag), size=10)


def _look(t: int, now: int | None) -> dict[str, Any]:
    """Return the style of a node that is done, at work, or still to come."""
    if t == now:
        return {"edgecolor": ACCENT, "linewidth": 2}
    return {} if now is None or t < now else {"facecolor": PAPER, "edgecolor": FAINT}


def _window(tree: Graph, now: int, columns: int) -> Layout:
    """Grow a piece of the tree from the node `now`, for as long as it fits in two rows."""
    piece: Graph = nx.empty_graph([now])
    layout: Layout = {now: (0, 0)}
    for near, t in nx.bfs_edges(tree, now):
        if near in piece:
            edges = [*piece.edges, (near, t)]
            wider: Graph = nx.Graph(sorted((min(edge), max(edge)) for edge in edges))
            places = by_level(wider, max(wider))
            if all(row <= 1 and depth < columns for row, depth in places.values()):
                piece, layout = wider, {s: (-depth, row) for s, (row, depth) in places.items()}
    return layout
