"""The map back from an approximate solution, and unique games to play."""

from collections.abc import Iterator, Mapping
from itertools import product

import networkx as nx

from clawlib import Claw, solve, vertex_cover_to_split
from clawlib.graphs import Node
from clawlib.teaching.chapters.split import draw_reduction
from clawlib.teaching.figures import Picture, draw_graph, fit, sketch
from clawlib.teaching.figures.style import CLAW, EDGE, INK, PAPER
from clawlib.teaching.samples import lettered
from clawlib.teaching.widgets.controls import IntSlider
from clawlib.teaching.widgets.explorer import Explorer
from clawlib.teaching.widgets.stepper import Frame, StepThrough
from clawlib.teaching.words import listing, subscript

PENTAGON = lettered("ab bc cd de ea")
SLOPPY: list[Node] = [("I", "a"), ("I", "b"), ("I", "c"), ("I", "d"), ("C", 2, 1)]
Game = Mapping[tuple[str, str], int]  # (u, v): s asks for label(v) = label(u) + s, modulo q.
GAME: Game = {("a", "b"): 1, ("b", "c"): 1, ("a", "c"): 2, ("b", "d"): 2, ("c", "d"): 0}


def step_through() -> StepThrough:
    """Turn `SLOPPY`, a claw-deletion set that is not smallest, into a cover of `PENTAGON`."""
    return StepThrough("From an approximate solution to a cover", list(_frames()), [0, 3, 6])


def _frames() -> Iterator[Frame]:
    instance = vertex_cover_to_split(PENTAGON)
    best, cover = solve(instance.graph).weight, instance.to_vertex_cover(SLOPPY)
    kept = [next(x for x in part if x not in SLOPPY) for part in instance.parts]
    yield Frame(
        draw_reduction(instance, deleted=SLOPPY)._repr_svg_(),
        f"We are handed a claw-deletion set S of {len(SLOPPY)} vertices; the optimum is {best}. "
        f"It is too small to hold a whole part, which has {len(instance.parts[0])}.",
    )
    found: list[Node] = []
    for i, (u, v) in enumerate(instance.edges):
        ends = [x for x in (u, v) if x in cover]
        found += ends
        claw = Claw(kept[i], (instance.copies[u], instance.copies[v], kept[-1]))
        yield Frame(
            draw_reduction(instance, cover=found, deleted=SLOPPY, claw=claw, edge=i)._repr_svg_(),
            f"A kept vertex of C{subscript(i + 1)} and one of the spare part would make a claw "
            f"with {u}′ and {v}′. S breaks it at {listing(f'{x}′' for x in ends)}, "
            f"so the edge {u}–{v} is covered.",
        )
    yield Frame(
        draw_reduction(instance, cover=cover, deleted=SLOPPY)._repr_svg_(),
        f"Forget what S deleted in the clique. The cover has {len(cover)} vertices, so the ratio "
        f"has gone from {len(SLOPPY)}/{best} to {len(cover)}/{best}.",
    )


def met(game: Game, q: int, label: Mapping[str, int]) -> list[tuple[str, str]]:
    """Return the edges whose rules a labelling meets."""
    return [(u, v) for (u, v), shift in game.items() if label[v] == (label[u] + shift) % q]


def best_labelling(game: Game, q: int) -> dict[str, int]:
    """Return a labelling that meets the most rules, by trying them all."""
    vertices = sorted({v for edge in game for v in edge})
    every = (dict(zip(vertices, x, strict=True)) for x in product(range(q), repeat=len(vertices)))
    return max(every, key=lambda label: len(met(game, q, label)))


def draw_game(game: Game, q: int, *, solved: bool = True) -> Picture:
    """Draw a game on the vertices a to d; if `solved`, with a best labelling and what it breaks."""
    picture, label = Picture(6, 2.4), best_labelling(game, q)
    pos = fit(sketch(" b\na  d\n c"), 1.3, 0.45, 4.7, 1.95) | {"b": (3, 0.45), "c": (3, 1.95)}
    for (u, v), shift in game.items():
        good = not solved or (u, v) in met(game, q, label)
        (x, y), (dx, dy) = pos[u], (pos[v][0] - pos[u][0], pos[v][1] - pos[u][1])
        picture.arrow((x, y), (x + 0.91 * dx, y + 0.91 * dy), EDGE if good else CLAW)
        rule, look = f"+{shift}" + ("" if good else " broken"), {"fc": PAPER, "ec": "none"}
        picture.write(x + dx / 2, y + dy / 2, rule, color=INK if good else CLAW, bbox=look)
    draw_graph(picture, nx.empty_graph(pos), pos)
    for v, (dx, dy) in {"a": (-0.6, 0), "b": (0, -0.28), "c": (0, 0.3), "d": (0.6, 0)}.items():
        x, y = pos[v]
        picture.write(x + dx, y + dy, f"label {label[v] if solved else '?'}", size=10)
    return picture


def explorer() -> Explorer:
    """Change the number of labels and two of the rules."""

    def show(q: int, ac: int, cd: int) -> tuple[Picture, str]:
        game = {**GAME, ("a", "c"): ac, ("c", "d"): cd}
        score = len(met(game, q, best_labelling(game, q)))
        return draw_game(game, q), f"Modulo {q}, at best {score} of the {len(game)} rules are met."

    return Explorer(
        show,
        q=IntSlider(3, min=2, max=7, description="labels"),
        ac=IntSlider(2, min=0, max=6, description="rule on a→c"),
        cd=IntSlider(0, min=0, max=6, description="rule on c→d"),
    )
