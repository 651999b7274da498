"""Full k-ary trees, peeled level by level."""

from collections.abc import Collection, Iterable

import networkx as nx

from clawlib import Claw, full_kary_cdn, solve
from clawlib.forests import charged_claws, root_forest
from clawlib.graphs import Node, adjacency
from clawlib.teaching.figures import Picture, by_level, draw_graph, fit
from clawlib.teaching.figures.style import INK, PAPER
from clawlib.teaching.widgets.controls import IntSlider
from clawlib.teaching.widgets.explorer import Explorer
from clawlib.teaching.widgets.stepper import Frame, StepThrough
from clawlib.teaching.words import count

WIDEST = 36  # A level with more vertices is drawn as a bar.


def draw_levels(
    k: int,
    h: int,
    deleted: Collection[Node] = (),
    claws: Iterable[Claw] = (),
    peeled: Collection[Node] = (),
) -> Picture:
    """Draw ``nx.balanced_tree(k, h)``, with the depth and the size of each level."""
    picture = Picture(6, 0.85 + 0.45 * h)
    shown = max(depth for depth in range(h + 1) if k**depth <= WIDEST)
    top = nx.balanced_tree(k, shown)
    pos = fit(by_level(top), 0.65, 0.55, 5.3, 0.55 + 0.45 * shown)
    size = min(15, 250 / k**shown)
    draw_graph(
        picture, top, pos, deleted=deleted, claws=claws, pending=peeled, labels={}, size=size
    )
    picture.write(0.3, 0.2, "depth", size=10)
    picture.write(5.7, 0.2, "size", size=10)
    for depth in range(h + 1):
        y, first = 0.55 + 0.45 * depth, (k**depth - 1) // (k - 1)
        picture.write(0.3, y, depth, size=10)
        picture.write(5.7, y, f"{k**depth:,}", size=10)
        if depth > shown:
            fill = INK if first in deleted else PAPER
            picture.card(2.98, y, 4.7, 0.14, facecolor=fill, edgecolor=INK)
    return picture


def step_through(k: int, h: int) -> StepThrough:
    """Group the deletions of Algorithm 1 by level."""
    tree = nx.balanced_tree(k, h)
    depth = nx.single_source_shortest_path_length(tree, 0)
    charged = charged_claws(root_forest(adjacency(tree)))
    deleted: list[Node] = []
    peeled: list[Node] = []
    frames = []

    def add(sentence: str, claws: Iterable[Claw] = ()) -> None:
        frames.append(Frame(draw_levels(k, h, deleted, claws, peeled)._repr_svg_(), sentence))

    add(f"The tree has {len(tree)} vertices.")
    for level in sorted({depth[x] for x in charged}, reverse=True):
        tops = [x for x in charged if depth[x] == level]
        claws = [charged[x] for x in tops]
        add(f"The lowest levels hold {count(len(claws), 'disjoint claw')}.", claws)
        deleted += tops
        add(f"Depth {level} has just as many vertices, and meets them all.", claws)
        peeled = [v for v in tree if depth[v] > level]
        rest = f"A full tree of height {level - 1} is left." if level else "Nothing is left."
        add(f"Below depth {level} there are only paths. {rest} So far: {len(deleted)}.")
    return StepThrough(f"Peeling the full {k}-ary tree of height {h}", frames, key_frames=[1, 3])


def explorer() -> Explorer:
    """Choose k and h."""

    def show(k: int, h: int) -> tuple[Picture, str]:
        tree = nx.balanced_tree(k, h)
        S = solve(tree, method="forest").deleted
        return draw_levels(k, h, S), (
            f"The algorithm deletes {len(S):,} of {count(len(tree), 'vertex')}, which is "
            f"{len(S) / len(tree):.1%}. The formula gives {full_kary_cdn(k, h):,}."
        )

    return Explorer(show, k=IntSlider(3, min=2, max=6), h=IntSlider(4, min=0, max=6))
