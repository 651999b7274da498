"""The reduction from Vertex Cover, built edge by edge."""

from collections.abc import Collection
from typing import Any

import networkx as nx

from clawlib import Claw, SplitInstance, vertex_cover_to_split
from clawlib.graphs import Graph, Node
from clawlib.teaching.figures import Picture, claws_left
from clawlib.teaching.figures.drawing import draw_graph, draw_key, draw_vertices
from clawlib.teaching.figures.layouts import Layout, fit, ring
from clawlib.teaching.figures.style import ACCENT, CLAW, FAINT, LOOKS, PAPER, Role
from clawlib.teaching.logic import Structure
from clawlib.teaching.samples import lettered
from clawlib.teaching.widgets.controls import Text
from clawlib.teaching.widgets.explorer import Explorer, Scene
from clawlib.teaching.widgets.stepper import Frame, StepThrough
from clawlib.teaching.widgets.typed import parse_edges, parse_vertices
from clawlib.teaching.words import count, listing, subscript

PAW = lettered("abc cd")


def draw_reduction(
    instance: SplitInstance,
    *,
    cover: Collection[Node] = (),
    deleted: Collection[Node] = (),
    claw: Claw | None = None,
    edge: int | None = None,
    parts: int | None = None,
    with_graph: bool = True,
) -> Picture:
    """Draw G with `cover` above its split graph with `deleted`, up to the first `parts` parts.

    The edge of G with index `edge` is marked. The edges inside the clique are left out.
    """
    top = 2.02 if with_graph else 0.3  # The height of the row of copies.
    picture = Picture(6, top + 1.93)
    if with_graph:
        G: Graph = nx.empty_graph(instance.copies)
        G.add_edges_from(instance.edges)
        above = fit(ring(G), 2.3, 0.28, 3.7, 1.3)
        draw_graph(picture, G, above, deleted=cover)
        if edge is not None:
            picture.strokes([[above[v] for v in instance.edges[edge]]], color=ACCENT, linewidth=4)
        picture.strokes([[(0.15, 1.62), (5.85, 1.62)]], color=FAINT, linewidth=0.6)
        picture.write(0.17, 0.8, "G", size=13, weight="bold")
    for y, name in [(top, "I"), (top + 1.23, "C")]:
        picture.write(0.17, y, name, size=13, weight="bold")

    copies = list(instance.copies.values())
    pos = fit({v: (i, 0) for i, v in enumerate(copies)}, 1.3, top, 5, top)
    pos |= _clique_row(picture, instance, parts, top + 1.2)
    H: Graph = nx.empty_graph(pos)
    H.add_edges_from((u, x) for u, x in instance.graph.edges(copies) if x in pos)
    draw_graph(picture, H, pos, deleted=deleted, labels={}, size=min(6, 300 / len(pos)))
    lit: tuple[Node, ...] = ()
    if claw:
        (x, y), lit = pos[claw.center], claw.leaves
        for leaf in lit:  # The one clique edge that matters runs below the row.
            bend = [] if leaf in copies else [(x, y + 0.21), (pos[leaf][0], y + 0.21)]
            picture.strokes([[(x, y), *bend, pos[leaf]]], color=CLAW, linewidth=3.2, zorder=3)
        draw_vertices(picture, [(x, y)], "centre", 11)
        draw_vertices(picture, [pos[leaf] for leaf in lit], "leaf", 11)
    for v, copy in instance.copies.items():
        role: Role = "deleted" if copy in deleted else "leaf" if copy in lit else "kept"
        draw_vertices(picture, [pos[copy]], role)
        picture.write(*pos[copy], f"{v}′", color=LOOKS[role].text)
    return picture


def _clique_row(picture: Picture, instance: SplitInstance, shown: int | None, y: float) -> Layout:
    """Draw the band that stands for the clique, and return the places of its vertices."""
    pos: Layout = {}
    width = 5.5 / len(instance.parts)
    picture.card(3.15, y + 0.2, 5.6, 0.85)
    for i, part in enumerate(instance.parts[:shown]):
        x = 0.4 + width * (i + 0.5)
        picture.card(x, y, width - 0.06, 0.24, facecolor=PAPER)
        row = {v: (j, 0) for j, v in enumerate(part)}
        pos |= fit(row, x - width / 2 + 0.1, y, x + width / 2 - 0.1, y)
        owner = "–".join(map(str, instance.edges[i])) if i < len(instance.edges) else "spare"
        picture.write(x, y + 0.44, f"C{subscript(i + 1)} {owner}", size=min(10, 13 * width))
    return pos


def draw_model(model: Structure) -> Picture:
    """Draw a counter-model of the formulas about the reduction: I above, and the parts below."""
    picture = Picture(6, 2.35 if model["S"] else 1.95)
    pos: Layout = {}
    for name, y in [("I", 0.35), ("C", 1.3)]:
        pos |= fit({v: (i, 0) for i, v in enumerate(sorted(model[name]))}, 2.2, y, 3.8, y)
        picture.write(1.2, y, name, size=13, weight="bold")
    for i in model["Part"]:
        members = [pos[x] for x in sorted(model["C"]) if model["part"][x] == i]
        ends = "–".join(str(v) for j, v in sorted(model["end"]) if j == i)
        picture.shade(members, margin=0.27)
        middle = sum(x for x, _ in members) / len(members)
        picture.write(middle, 1.73, f"part of {ends}" if ends else "spare part", size=10.5)
    labels = {v: f"{v}′" for v in model["I"]}
    draw_graph(picture, model.graph, pos, deleted=model["S"], labels=labels)
    if model["S"]:
        draw_key(picture, "kept", "deleted")
    return picture


def step_through() -> StepThrough:
    """Build the split graph of `PAW`, then carry a vertex cover across."""
    instance = vertex_cover_to_split(PAW)
    size, spare = len(instance.parts[0]), f"C{subscript(len(instance.parts))}"
    frames = []

    def add(sentence: str, **shown: Any) -> None:
        frames.append(Frame(draw_reduction(instance, **shown)._repr_svg_(), sentence))

    add("Copy each vertex of G. The copies form the independent set I.", parts=0)
    for i, (u, v) in enumerate(instance.edges):
        sentence = f"For the edge {u}–{v}, add {size} vertices to the clique."
        add(f"{sentence} Join them to {u}′ and {v}′.", parts=i + 1, edge=i)
    add(f"Add the spare part {spare}, which has no neighbour in I. G′ is finished.")
    for cover in ("", "c", "ac"):
        scene, sentence = _attempt(PAW, list(cover))
        frames.append(Frame(scene._repr_svg_(), sentence))
    return StepThrough("The reduction, and a cover carried across", frames, [1, 6, 8])


def _attempt(G: Graph, chosen: list[Node]) -> tuple[Scene, str]:
    """Delete the copies of `chosen`, and say what happens on both sides."""
    instance = vertex_cover_to_split(G)
    deleted = [instance.copies[v] for v in chosen]
    spare = set(instance.parts[-1])  # The claw that is shown has a leaf in the spare part.
    claw = next((K for K in claws_left(instance.graph, deleted) if spare & set(K.leaves)), None)
    edge, bare = None, []
    outcome = f"Every edge is covered, and {count(len(deleted), 'deletion')} left no claw."
    if claw:  # Its centre lies in the part of an edge that is not covered.
        edge = next(i for i, part in enumerate(instance.parts) if claw.center in part)
        u, v = instance.edges[edge]
        bare, outcome = [(u, v)], f"The edge {u}–{v} is not covered, and it leaves a claw."
    start = f"Choose {listing(chosen)} in G, and delete {listing(f'{v}′' for v in chosen)} in G′."
    picture = draw_reduction(instance, cover=chosen, deleted=deleted, claw=claw, edge=edge)
    below = draw_reduction(instance, deleted=deleted, claw=claw, with_graph=False)
    scene = Scene(G, chosen, lit=bare, pos=ring(G), picture=picture, below=below)
    return scene, f"{start} {outcome}"


def explorer() -> Explorer:
    """Change a small graph and try to cover it."""

    def show(edges: str, cover: str) -> tuple[Scene, str]:
        G = parse_edges(edges, max_vertices=5)
        if G.number_of_edges() > 7:
            raise ValueError("The picture has room for 7 edges.")
        return _attempt(G, parse_vertices(cover, G))

    return Explorer(show, edges=Text("a-b, b-c, c-d"), cover=Text("b"))
