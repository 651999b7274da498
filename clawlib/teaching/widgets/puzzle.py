"""The problem as a game that needs no kernel: click vertices until no claw is left."""

import json
import math
from collections.abc import Mapping, Sequence
from html import escape
from itertools import combinations

from clawlib import iter_claws, solve
from clawlib.graphs import Graph, Node
from clawlib.teaching.figures import style
from clawlib.teaching.figures.svg import tag
from clawlib.teaching.widgets.embed import card, still

SPACING = 72  # Pixels between the two closest vertices.
REACH = 28  # The radius within which a click counts.
OUTLINES = {
    "circle": "M-17 0a17 17 0 1 0 34 0a17 17 0 1 0-34 0z",
    "square": "M-15-15h30v30h-30z",
    "diamond": "M0-22L22 0L0 22L-22 0z",
    "hexagon": "M0-19L16.5-9.5V9.5L0 19L-16.5 9.5V-9.5z",
}
VERTICES = {
    role: {
        "path": {"d": OUTLINES[look.shape], "fill": look.fill, "stroke": look.outline},
        "text": {"fill": look.text},
    }
    for role, look in style.LOOKS.items()
}
EDGES = {
    "kept": {"stroke": style.EDGE, "stroke-width": "1.8", "stroke-dasharray": "none"},
    "deleted": {"stroke": style.FAINT, "stroke-width": "1.5", "stroke-dasharray": "5 4"},
    "claw": {"stroke": style.CLAW, "stroke-width": "5", "stroke-dasharray": "none"},
}


class Puzzle:
    """A small graph `G`, drawn at the positions `pos`, to make claw-free. Make it a cell's value.

    The aim is to delete the fewest vertices: weights play no part.
    """

    def __init__(self, G: Graph, pos: Mapping[Node, Sequence[float]]) -> None:
        number = {v: i for i, v in enumerate(G)}
        self.claws = [[number[v] for v in (c.center, *c.leaves)] for c in iter_claws(G)]
        if not self.claws:
            raise ValueError("the graph has no claw, so there is nothing to solve")
        self.optimum = solve(G, weight=None).weight
        self.labels = [str(v) for v in G]
        self.edges = [(number[u], number[v]) for u, v in G.edges() if u != v]
        self.points = _pixels(G, pos)

    def __repr__(self) -> str:
        return f"A puzzle on {len(self.labels)} vertices. Run this cell to play it."

    def _picture(self) -> str:
        width, height = (max(axis) + REACH + 2 for axis in zip(*self.points, strict=True))
        body, kept = "", VERTICES["kept"]
        for u, v in self.edges:
            (x1, y1), (x2, y2) = self.points[u], self.points[v]
            body += tag("line", x1=x1, y1=y1, x2=x2, y2=y2, **EDGES["kept"])
        target = tag("circle", r=REACH, fill="none", pointer_events="all")
        shape = tag("path", stroke_width=1.8, **kept["path"])
        for (x, y), label in zip(self.points, self.labels, strict=True):
            text = tag("text", escape(label), y=5, **kept["text"])
            body += tag("g", target + shape + text, transform=f"translate({x} {y})")
        return (
            f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
            f'viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="15" '
            f'text-anchor="middle">{body}</svg>'
        )

    def _repr_html_(self) -> str:
        game = {
            "claws": self.claws,
            "edges": self.edges,
            "optimum": self.optimum,
            "looks": {"vertices": VERTICES, "edges": EDGES},
        }
        figure = still(
            self._picture(),
            f"A graph with {len(self.labels)} vertices and {len(self.edges)} edges",
            f"It can be done with {self.optimum}, and with no fewer.",
        )
        title = "Puzzle: delete as few vertices as you can, so that no claw is left"
        body = f'<div data-game="{escape(json.dumps(game))}">{figure}</div>'
        return card("puzzle", title, body, script=True)


def _pixels(G: Graph, pos: Mapping[Node, Sequence[float]]) -> list[tuple[int, int]]:
    """Scale the positions so that a finger can tell any two vertices apart. Up stays up."""
    for v in G:
        if v not in pos:
            raise ValueError(f"vertex {v!r} has no position")
    u, v = min(combinations(G, 2), key=lambda pair: math.dist(pos[pair[0]], pos[pair[1]]))
    if not (closest := math.dist(pos[u], pos[v])):
        raise ValueError(f"vertices {u!r} and {v!r} have the same position")
    scale, margin = SPACING / closest, REACH + 2
    left, top = min(pos[v][0] for v in G), max(pos[v][1] for v in G)
    return [
        (margin + round(scale * (pos[v][0] - left)), margin + round(scale * (top - pos[v][1])))
        for v in G
    ]
