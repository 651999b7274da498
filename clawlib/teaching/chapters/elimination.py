"""A tree decomposition, found by eliminating one vertex after another."""

from itertools import combinations

import networkx as nx

from clawlib.graphs import adjacency
from clawlib.teaching.figures import ACCENT, Picture, draw_graph
from clawlib.teaching.figures.bags import draw_bags, letters
from clawlib.teaching.figures.layouts import Layout, fit, sketch
from clawlib.teaching.samples import lettered
from clawlib.teaching.widgets.stepper import Frame, StepThrough
from clawlib.teaching.words import listing
from clawlib.treewidth.decomposition import decompose, eliminate

EXAMPLE = lettered("abc bd de ce cf fg eg gh eh")
PLACES = fit(sketch("a b d\n\n c e\n\nf g h"), 0.4, 0.35, 2.6, 2.05)
ORDER = "adbfhceg"


def step_through() -> StepThrough:
    """Show each vertex of `EXAMPLE` leave, and its bag appear."""
    tree, G = decompose(adjacency(EXAMPLE), ORDER), EXAMPLE.copy()
    near = {v: set(G[v]) for v in G}
    spots = fit(sketch("a d\n b\n c\nf eg\n  h"), 3.6, 0.3, 5.6, 2.1)  # Of each vertex's bag.
    pos: Layout = {}
    frames = []
    for i, v in enumerate(ORDER):
        others = sorted(eliminate(near, v), key=str)
        new = [edge for edge in combinations(others, 2) if not G.has_edge(*edge)]
        pos[bag := frozenset({v, *others})] = spots[v]
        picture = Picture(6, 2.4)
        picture.strokes([(PLACES[x], PLACES[y]) for x, y in new], color=ACCENT, linewidth=2.6)
        draw_graph(picture, G, PLACES, pending=ORDER[:i], focus=v)
        so_far = nx.restricted_view(tree, set(tree) - set(pos), [])  # `subgraph` is unordered.
        draw_bags(picture, so_far, pos, holding=v)
        G.add_edges_from(new)
        sentence = f"Eliminate {v}. Its bag is {letters(bag)}."
        if new:
            sentence += f" Its neighbours {listing(new[0])} are not adjacent, so we join them."
        if not others:
            sentence += " Each bag is linked to that of its next vertex to go."
        frames.append(Frame(picture._repr_svg_(), sentence))
    return StepThrough("Elimination", frames, key_frames=[1, -1])
