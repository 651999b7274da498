"""Algorithm 1, visit by visit."""

from collections.abc import Collection, Iterable, Iterator
from itertools import cycle, groupby, islice

import networkx as nx

from clawlib.claws import Claw
from clawlib.forests import NO_PARENT, charged_claws, root_forest
from clawlib.graphs import Graph, Node, adjacency
from clawlib.teaching.figures import Picture, claws_left, draw_graph, draw_key
from clawlib.teaching.figures.hanging import hang, room_for, wrapped
from clawlib.teaching.figures.layouts import Layout, by_level, fit
from clawlib.teaching.figures.style import PAPER, SHADES
from clawlib.teaching.widgets.controls import IntSlider
from clawlib.teaching.widgets.explorer import Explorer, Scene
from clawlib.teaching.widgets.stepper import Frame, StepThrough
from clawlib.teaching.words import in_order, listing

# Children are listed from right to left, so that the algorithm visits 1, 2, 3, ... in that order.
TREE: Graph = nx.from_dict_of_lists(
    {16: [15, 14, 13], 15: [12, 11], 14: [10], 13: [9, 8], 10: [7, 6, 5], 9: [4, 3], 8: [2, 1]}
)
POS = fit(by_level(TREE), 5.6, 0.35, 0.4, 2.45)


def step_through() -> StepThrough:
    """Show the run on `TREE`."""
    return StepThrough("Algorithm 1 on the example", list(frames(TREE, POS, 3.1)), [2, 4, -1])


def frames(F: Graph, pos: Layout | None = None, height: float | None = None) -> Iterator[Frame]:
    """Replay Algorithm 1 from its record: each deleted vertex, and the claw charged to it.

    Each tree hangs from its first vertex, and weights are ignored. `pos` and `height` are in
    inches; by default the picture is made to fit. The last frame shows the certificate. A graph
    with a cycle raises a ``ValueError`` that names it.
    """
    adj = adjacency(F)
    rooted = root_forest(adj)
    F = nx.from_dict_of_lists({v: list(adj[v]) for v in adj})
    charged, order = charged_claws(rooted), rooted.vertices[::-1]
    parent = {v: rooted.vertices[p] for v, p in zip(*rooted, strict=True) if p != NO_PARENT}
    found: dict[Node, Claw] = {}
    waiting = set(order)

    names = {v: wrapped(v) for v in F}
    inside = all(len(name) <= 2 and room_for([name])[0] <= 0.25 for name in names.values())
    across, down = (0, 0) if inside else room_for(names.values())
    hung, width, bottom = hang(F, max(0.48, across + 0.1), 0.7 + down, top=0.35)
    at = hung if pos is None else pos
    if pos is not None:
        width = max([6, *(x + 0.4 for x, _ in pos.values())])
        bottom = max((y for _, y in pos.values()), default=0)

    def frame(focus: list[Node], sentence: str, lands: bool = False) -> Frame:
        picture = Picture(width, height or bottom + down + 0.7)
        if lands:
            shade_territories(picture, F, at, found)
        draw_graph(
            picture,
            F,
            at,
            deleted=found,
            claws=found.values(),
            pending=waiting,
            focus=focus,
            labels=names if inside else {},
        )
        for v in () if inside else F:
            (x, y), (wide, tall) = at[v], room_for([names[v]])
            picture.card(x, y + 0.25 + tall / 2, wide, tall, facecolor=PAPER, zorder=3)
            picture.write(x, y + 0.25 + tall / 2, names[v], size=10)
        draw_key(picture, "pending", "kept", "deleted", "centre", "leaf")
        return Frame(picture._repr_svg_(), sentence)

    def visit(v: Node) -> str:
        if v in found:
            return f"Vertex {v} is in S already. Nothing happens."
        c = sum(parent.get(u) == v and u not in found for u in F[v])
        forced = [x for x, claw in charged.items() if claw.center == v]
        found.update((x, charged[x]) for x in forced)
        if forced == [v]:
            outcome = f"It is the centre of a claw with three of them, so delete {v}."
        elif forced:
            outcome = f"With its parent they make a claw. Delete the top of it, {forced[0]}."
        elif c == 2 and v in parent:
            outcome = f"Its parent {parent[v]} is in S already, so there is no new claw."
        else:
            outcome = "Its degree can no longer exceed 2, so it stays."
        return f"Vertex {v} has c = {c} {'child' if c == 1 else 'children'} outside S. {outcome}"

    yield frame([], "S is empty. We visit the vertices from the bottom up.")
    for has_children, run in groupby(order, set(parent.values()).__contains__):
        for batch in [[v] for v in run] if has_children else [list(run)]:
            waiting -= set(batch)
            who = f"Vertex {batch[0]} has" if len(batch) == 1 else f"Vertices {listing(batch)} have"
            idle = f"{who} no children. Nothing happens."
            yield frame(batch, visit(batch[0]) if has_children else idle)
    if len(found) > 1:
        proof = f"The {len(found)} lit claws share no vertex, so no smaller set meets them all."
    else:
        proof = "The lit claw needs one deletion." if found else "There was no claw."
    yield frame([], f"S holds {listing(in_order(found))}, and no claw is left. {proof}", lands=True)


def shade_territories(picture: Picture, F: Graph, pos: Layout, deleted: Collection[Node]) -> None:
    """Shade each deleted vertex with the kept vertices that reach it first on their way up."""
    vertices, parent = root_forest(adjacency(F))
    shades, shade = cycle(SHADES), dict[Node, str]()
    for v, p in zip(vertices, parent, strict=True):
        above = shade.get(vertices[p]) if p != NO_PARENT else None
        if v in deleted:
            shade[v] = next(colour for colour in shades if colour != above)
        elif above:
            shade[v] = above
            picture.shade([pos[v], pos[vertices[p]]], above, margin=0.22)


def draw_rooted(child: Iterable[tuple[Node, Node]], deleted: Collection[Node]) -> Picture:
    """Draw the forest with these pairs (child, parent), and light a claw that `deleted` misses."""
    down = nx.DiGraph(sorted(((p, u) for u, p in child), key=repr))
    F: Graph = nx.empty_graph(nx.topological_sort(down))
    F.add_edges_from(down.edges)
    pos, width, bottom = hang(F, slot=0.48, level=0.6, top=0.3)
    picture = Picture(width, bottom + 0.7)
    draw_graph(picture, F, pos, deleted=deleted, claws=islice(claws_left(F, deleted), 1))
    draw_key(picture, *(["deleted"] if deleted else []), "centre", "leaf")
    return picture


def explorer() -> Explorer:
    """Choose a random tree and its root."""

    def show(vertices: int, seed: int, root: int) -> tuple[Scene, str]:
        if root >= vertices:
            raise ValueError(f"The vertices are 0 to {vertices - 1}, so {root} cannot be the root.")
        tree = nx.random_labeled_tree(vertices, seed=seed)
        charged = charged_claws(root_forest(adjacency(tree), root))
        claws = list(charged.values())
        pos, width, bottom = hang(nx.Graph(nx.bfs_tree(tree, root)), 0.4, 0.45, top=0.35)
        picture = Picture(width, bottom + 0.75)
        draw_graph(picture, tree, pos, deleted=charged, claws=claws, focus=[root])
        draw_key(picture, "kept", "deleted", "centre", "leaf")
        return Scene(tree, charged, claws, pos=pos, picture=picture), (
            f"From root {root}, the algorithm deletes {listing(in_order(charged))}: one vertex of "
            "each orange claw, and no two of these claws meet. Another root may change the set, "
            f"but never its size, which is {len(charged)}."
        )

    return Explorer(
        show,
        vertices=IntSlider(22, min=4, max=30, description="vertices"),
        seed=IntSlider(3, min=1, max=50, description="tree"),
        root=IntSlider(0, min=0, max=29, description="root"),
    )
