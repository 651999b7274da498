"""A *drawing*: a graph with places, as the playground holds it and as its address stores it.

docs/live.md defines the stored form.
"""

import json
import re
from base64 import urlsafe_b64encode
from fractions import Fraction
from typing import Any, TypeAlias

import networkx as nx

from clawlib.graphs import Graph, adjacency
from clawlib.teaching.figures.layouts import Places, by_distance, by_level, fit

Drawing: TypeAlias = dict[str, Any]
VERSION = 1
MAX_VERTICES, MAX_NAME = 60, 60
WEIGHT = r"\d{1,20}(\.\d{1,20}|/0*[1-9]\d{0,19})?"


def to_drawing(G: Graph, pos: Places | None = None) -> Drawing:
    """Return `G` as a drawing. In `pos`, y grows downwards."""
    if len(G) > MAX_VERTICES:
        raise ValueError(f"That graph has {len(G):,} vertices, and the limit is {MAX_VERTICES}.")
    adj = adjacency(G)
    number = {v: i for i, v in enumerate(adj)}
    edges = [[number[u], number[v]] for u in adj for v in adj[u] if number[u] < number[v]]
    if pos is None:
        pos = by_level(G) if len(G) and nx.is_forest(G) else by_distance(G)
    places = fit(pos, 0, 0, 1000, 1000)
    vertices = [
        [str(v), *map(round, places[v]), str(Fraction(str(weight)))]
        for v, weight in G.nodes(data="weight", default=1)
    ]
    drawing = {"vertices": vertices, "edges": edges}
    to_graph(drawing)
    return drawing


def to_graph(drawing: Drawing) -> Graph:
    """Return a drawing's graph, with names as vertices, and the attributes weight and place."""
    G: Graph = nx.Graph()
    for name, x, y, weight in drawing["vertices"]:
        if name in G:
            raise ValueError(f"Two vertices are called “{name}”.")
        if not 0 < len(name) <= MAX_NAME:
            raise ValueError(f"A name has 1 to {MAX_NAME} characters, unlike “{name[:MAX_NAME]}”.")
        if not re.fullmatch(WEIGHT, weight):
            raise ValueError(
                f"The weight of “{name}” is {weight}, not a number like 3, 0.5 or 1/3."
            )
        exact = Fraction(weight)
        G.add_node(name, weight=int(exact) if exact.denominator == 1 else exact, place=(x, y))
    names = list(G)
    G.add_edges_from((names[i], names[j]) for i, j in drawing["edges"])
    return G


def fragment(G: Graph, pos: Places | None = None, *, puzzle: bool = False) -> str:
    """Return what follows ``book/playground.html`` in the address that opens `G`.

    >>> fragment(nx.empty_graph(1))
    '#v=1&g=eyJ2ZXJ0aWNlcyI6W1siMCIsNTAwLDUwMCwiMSJdXSwiZWRnZXMiOltdfQ'
    """
    drawing = to_drawing(G, pos) | ({"puzzle": True} if puzzle else {})
    text = json.dumps(drawing, separators=(",", ":"), ensure_ascii=False)
    return f"#v={VERSION}&g={urlsafe_b64encode(text.encode()).decode().rstrip('=')}"
