"""The functions f1, f2 and f3, filling the block tree."""

from collections import Counter
from collections.abc import Collection, Iterator

import networkx as nx

from clawlib import solve
from clawlib.blocks import block_tree, choose_cases, fill_tables
from clawlib.graphs import Graph, Node, adjacency
from clawlib.teaching.figures import Picture, draw_graph, fit, sketch
from clawlib.teaching.figures.hanging import hang, room_for, wrapped
from clawlib.teaching.figures.style import ACCENT, INK, PAPER, SHADES
from clawlib.teaching.samples import lettered
from clawlib.teaching.widgets.controls import IntSlider
from clawlib.teaching.widgets.explorer import Explorer
from clawlib.teaching.widgets.stepper import Frame, StepThrough
from clawlib.teaching.words import in_order, listing
from clawlib.weights import whole_weights

BLOCKS = "acd ae agh ci cj ek el"
GRAPH = lettered(BLOCKS, a=3, c=8, d=1, e=4, g=2, h=3, i=6, j=5, k=2, l=7)
SKETCH = sketch("        a\n\n\n c              h\n     d   e    g\n\n\ni j     k l")


def draw_blocks(G: Graph, deleted: Collection[Node] = ()) -> Picture:
    """Draw `GRAPH`, or a copy with other weights, with its blocks shaded."""
    picture = Picture(6, 3)
    pos = fit(SKETCH, 0.8, 0.5, 5.2, 2.5)
    pos |= {"i": (0.6, 2.5), "j": (1.6, 2.5), "k": (2.8, 2.5), "l": (3.8, 2.5)}
    for block, shade in zip(BLOCKS.split(), [0, 1, 2, 3, 1, 0, 3], strict=True):
        picture.shade([pos[v] for v in block], SHADES[shade], margin=0.11)
    draw_graph(picture, G, pos, deleted=deleted, notes=dict(G.nodes(data="weight")))
    return picture


class Run:
    """The library's tables for a block graph, under names that a picture can show.

    A small block of one-letter vertices is named by its letters, parent first. Others are B1, B2...
    """

    def __init__(self, G: Graph = GRAPH) -> None:
        tree, (w, self.scale) = block_tree(adjacency(G)), whole_weights(G)
        of_vertex, of_block = fill_tables(tree, w)
        names = list(map(str, tree.vertices))
        if twice := [name for name, times in Counter(names).items() if times > 1]:
            raise ValueError(f"two vertices would both be shown as {twice[0]}")
        self.roots = [names[r] for r in tree.roots]
        self.weight = {str(v): w[v] for v in G}
        self.case = dict(zip(names, choose_cases(tree, of_vertex, of_block), strict=True))
        self.values = dict(zip(names, of_vertex, strict=True))
        self.children: dict[str, list[str]] = {name: [] for name in names}
        self.parent: dict[str, str] = {}  # Of each block.
        spelt = all(len(name) == 1 for name in names) and all(len(m) < 5 for m in tree.members)
        for v, below in enumerate(tree.blocks_below):
            for b in below:
                members = [names[u] for u in tree.members[b]]
                block = "".join([names[v], *members]) if spelt else f"B{b + 1}"
                while block in self.values:
                    block += "′"
                self.values[block], self.parent[block] = of_block[b], names[v]
                self.children[names[v]].append(block)
                self.children[block] = members
        self.tree: Graph = nx.from_dict_of_lists(dict(self.children))

    def cost(self, whole: int) -> str:
        """Write a value of the tables in the units of the graph's weights."""
        value = self.scale.restore(whole)
        return f"{value:.12g}" if isinstance(value, float) else str(value)

    def draw(
        self, filled: Collection[str] = (), focus: Collection[str] = (), gone: Collection[str] = ()
    ) -> Picture:
        """Draw the block tree, with the values of the nodes in `filled`."""
        names = {name: wrapped(name) for name in self.tree}
        triples = {name: ",".join(map(self.cost, self.values[name])) for name in self.tree}
        across, down = room_for([*names.values(), *triples.values()])
        across, down = max(0.72, across + 0.08), down + 0.26
        pos, width, bottom = hang(self.tree, across + 0.08, down + 0.24, top=0.12 + down / 2)
        picture = Picture(width, bottom + 0.12 + down / 2)
        lines = []
        for name, children in self.children.items():  # Lines run between the rows of cards.
            x, y = pos[name]
            lines += [((x, y + down / 2), (pos[u][0], pos[u][1] - down / 2)) for u in children]
        picture.strokes(lines, zorder=0)
        for name, (x, y) in ((name, pos[name]) for name in self.tree):
            is_block = name in self.parent
            fill, ink = (INK, PAPER) if name in gone else (SHADES[0] if is_block else PAPER, INK)
            outline = ACCENT if name in focus else "none" if is_block else INK
            thickness = 2.6 if name in focus else 1
            picture.card(x, y, across, down, facecolor=fill, edgecolor=outline, linewidth=thickness)
            picture.write(x, y - 0.1 * (name in filled), names[name], weight="bold", color=ink)
            if name in filled:
                picture.write(x, y + down / 2 - 0.11, triples[name], size=10.5, color=ink)
        return picture

    def explain(self, name: str) -> str:
        """Say where the three values of an inner node come from."""
        f1, f2, f3 = map(self.cost, self.values[name])
        below = [self.values[child] for child in self.children[name]]
        if name in self.parent:
            p, smaller = self.parent[name], self.values[name][1] < self.values[name][2]
            return (
                f"Block {name}. Closing it means deleting {listing(self.children[name])}, at "
                f"f₁ = {f1}. If {p} is kept, each member takes its f₁ or f₃, so f₃ = {f3}. Without "
                f"{p}, f₂ = {f2}{', by keeping one member alone' if smaller else ' as well'}."
            )
        terms = " + ".join(map(self.cost, [self.weight[name], *(b[1] for b in below)]))
        savings = " or ".join(self.cost(b[0] - b[2]) for b in below)
        return (
            f"Delete {name}: f₁ = {terms} = {f1}. Keep it: closing every block costs "
            f"{self.cost(sum(b[0] for b in below))}, and opening one saves {savings}. "
            f"Two places give f₂ = {f2}, and one place gives f₃ = {f3}."
        )


def step_through() -> StepThrough:
    """Show the run on `GRAPH`."""
    return StepThrough("Filling the block tree with f₁, f₂, f₃", list(frames(GRAPH)), [2, 4, -1])


def frames(G: Graph) -> Iterator[Frame]:
    """Show the library's tables for a weighted block graph from the bottom up, then its choices.

    Each component hangs from its first vertex. Any other graph raises a ``ValueError`` that names
    two vertices of one block that are not adjacent.
    """
    run = Run(G)
    filled: list[str] = []

    def frame(new: list[str], sentence: str, gone: Collection[str] = ()) -> Frame:
        filled.extend(new)
        return Frame(run.draw(filled, new, gone)._repr_svg_(), sentence)

    yield frame(
        [name for name, children in run.children.items() if not children],
        "A vertex with nothing below it costs its weight to delete, and nothing to keep.",
    )
    if lowest := [b for b in run.parent if set(run.children[b]) <= set(filled)]:
        yield frame(
            lowest,
            "Closing a lowest block costs the weight of its members. Leaving it open is free.",
        )
    for root in run.roots:
        for layer in reversed(list(nx.bfs_layers(run.tree, root))):
            yield from (frame([name], run.explain(name)) for name in layer if name not in filled)
    gone = in_order(v for v, case in run.case.items() if case == 1)
    pairs = [run.values[root][:2] for root in run.roots]
    terms = " + ".join(f"min({run.cost(f1)}, {run.cost(f2)})" for f1, f2 in pairs)
    yield frame(
        [],
        f"The answer is {terms or 0} = {run.cost(sum(map(min, pairs)))}. Walking down, "
        f"and taking at each node the choice that gave its value, we delete {listing(gone)}.",
        gone,
    )


def explorer() -> Explorer:
    """Change three weights, and watch the optimum move."""

    def show(**weights: int) -> tuple[Picture, str]:
        G = GRAPH.copy()
        nx.set_node_attributes(G, weights, "weight")
        best = solve(G, method="block")
        names = listing(v for v in G if v in best.deleted)
        return draw_blocks(G, best.deleted), f"Delete {names}, at a cost of {best.weight}."

    sliders = {
        v: IntSlider(GRAPH.nodes[v]["weight"], min=0, max=12, description=f"weight of {v}")
        for v in "acd"
    }
    return Explorer(show, **sliders)
