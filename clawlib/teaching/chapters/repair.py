"""Counterexamples to the printed recurrence, drawn across their decompositions."""

from collections.abc import Collection, Iterable
from itertools import islice

import networkx as nx

from clawlib.teaching import oracle
from clawlib.teaching.chapters.hunt import Case
from clawlib.teaching.chapters.printed import REPAIRS
from clawlib.teaching.figures import Picture, by_level, claws_left, fit
from clawlib.teaching.figures.drawing import draw_graph, draw_vertices
from clawlib.teaching.figures.scripts import as_tree, parse_script, step_name
from clawlib.teaching.figures.style import ACCENT, LOOKS, Role
from clawlib.teaching.samples import lettered
from clawlib.teaching.widgets.controls import Checkbox, Dropdown
from clawlib.teaching.widgets.explorer import Explorer
from clawlib.teaching.widgets.stepper import Frame, StepThrough
from clawlib.teaching.words import listing

CLAW = lettered("ca cb cd")
# For each repair, a case that goes wrong when it alone is missing.
WITNESSES = {
    "R1": Case(lettered("ab bc"), "+a +b -a +c -b -c"),
    "R2": Case(lettered("40 41 42 43"), "+2 +4 +0 -0 +1 -2 -1 +3 -4 -3"),
    "R3": Case(CLAW, "+c +a +b +d -a -b -d -c"),
    "R4": Case(CLAW, "join[+c +a -a +b -b | +c +d -d] -c"),
    "R5": Case(CLAW, "join[+c +d +a -a | +c +d +b -b] -d -c"),
}


def draw_case(case: Case, on: Collection[str], height: float | None = None) -> tuple[Picture, str]:
    """Draw a run with the repairs in `on`, and say what went wrong, if anything did.

    Each node of the decomposition is a column that lists its bag. The node at fault is outlined.
    """
    nodes, deleted = parse_script(case.script), case.run(on)
    best = next(oracle.deletion_sets(case.G))
    claws = list(islice(claws_left(case.G, deleted), 1))
    fault = None
    sentence = f"The recurrence gives {len(deleted)}, and the truth is {len(best)}."
    if claws and (fault := case.rejection(deleted, REPAIRS)) is not None:
        sentence += f" It lets a claw pass at the node “{step_name(nodes[fault])}”."
    elif len(deleted) > len(best) and (fault := case.rejection(best, on)) is not None:
        deleted = sorted(best, key=str)
        sentence += (
            f" Deleting {listing(deleted)} is enough, but that is thrown out at the node "
            f"“{step_name(nodes[fault])}”."
        )

    role: dict[object, Role] = {v: "deleted" if v in deleted else "kept" for v in case.G}
    for center, leaves in claws:
        role |= {center: "centre", **dict.fromkeys(leaves, "leaf")}
    tree, layout = as_tree(nodes)
    tall = 0.4 + 0.27 * len(case.G)
    spread = (tall + 0.1) * max(y for _, y in layout.values())
    picture = Picture(6, height or 1.7 + tall + spread)
    hub = max(case.G, key=case.G.degree)
    above = fit(by_level(nx.Graph(nx.bfs_tree(case.G, hub)), hub), 2.1, 0.3, 3.9, 1.15)
    draw_graph(picture, case.G, above, deleted=deleted, claws=claws, size=18)
    pos = fit(layout, 0.35, 1.6 + tall / 2, 5.65, 1.6 + tall / 2 + spread)
    picture.strokes([(pos[s], pos[t]) for s, t in tree.edges], zorder=0)
    for t, node in enumerate(nodes):
        x, top = pos[t][0], pos[t][1] - tall / 2
        picture.card(*pos[t], 0.42, tall, edgecolor=ACCENT if t == fault else "none", linewidth=2.6)
        picture.write(x, top + 0.17, step_name(node), size=10, weight="bold")
        for row, v in enumerate(case.G):
            if v in node.bag:
                draw_vertices(picture, [(x, top + 0.48 + 0.27 * row)], role[v], size=15)
                picture.write(x, top + 0.48 + 0.27 * row, v, size=10, color=LOOKS[role[v]].text)
    return picture, sentence


def step_through(rounds: Iterable[tuple[list[str], Case, str]]) -> StepThrough:
    """Show each round of a hunt: the counterexample, and the same case after the repair."""
    frames = []
    for on, case, cure in rounds:
        so_far = f"Repairs so far: {', '.join(on) or 'none'}."
        for repairs, start in [(on, so_far), ([*on, cure], f"Switch on {cure}.")]:
            picture, sentence = draw_case(case, repairs, height=4.8)
            frames.append(Frame(picture._repr_svg_(), f"{start} {sentence}"))
    return StepThrough("The hunt", frames, key_frames=[len(frames) - 2])


def explorer() -> Explorer:
    """Switch repairs on and off."""

    def show(case: str, **switches: bool) -> tuple[Picture, str]:
        return draw_case(WITNESSES[case], [repair for repair in REPAIRS if switches[repair]])

    choice = Dropdown("R2", list(WITNESSES), description="case")
    return Explorer(show, case=choice, **{R: Checkbox(R != "R2") for R in REPAIRS})
