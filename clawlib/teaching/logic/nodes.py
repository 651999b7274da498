"""A node of a decomposition as a structure: real ones to evaluate on, and models to draw."""

from collections.abc import Iterable, Sequence
from typing import Any

from clawlib.graphs import Graph
from clawlib.teaching import oracle
from clawlib.teaching.figures import Picture, claws_left, draw_graph, vertices_seen
from clawlib.teaching.figures.style import EDGE, SHADES
from clawlib.teaching.logic import Structure
from clawlib.teaching.logic.treewidth import State
from clawlib.treewidth import recurrence
from clawlib.treewidth.nice import NiceDecomposition


def situations(decomposed: Iterable[tuple[Graph, NiceDecomposition]]) -> dict[str, list[Structure]]:
    """Return, for each kind of node, every different way in which its rule is called upon.

    That is a node, with a partial solution at each child, which keeps the node's own vertex v.
    Besides the formulas' names, a structure has S, and the oracle's states of the ``children``.
    """
    found: dict[str, dict[object, Structure]] = {"introduce": {}, "forget": {}, "join": {}}
    for G, nodes in decomposed:
        claws, seen = oracle.claw_sets(G), vertices_seen(nodes)
        for t, (kind, v, bag, children) in enumerate(nodes):
            if kind == "leaf":
                continue
            for D in oracle.subsets(sorted(seen[t] - {v}, key=str)):
                key = (G, v, D, bag, *(seen[c] for c in children))
                if key in found[kind] or any(seen[c] - D >= K for K in claws for c in children):
                    continue
                hidden = [seen[c] - nodes[c].bag - D for c in children]
                names: dict[str, Any] = {"K": bag - D - {v}, "S": bag & D, "v": v}
                names |= zip(["H1", "H2"] if kind == "join" else ["H"], hidden, strict=True)
                names["children"] = [
                    recurrence.State(*oracle.state_of(G, nodes[c].bag, D | (set(G) - seen[c])))
                    for c in children
                ]
                found[kind][key] = Structure(G, **names)
    return {kind: list(structures.values()) for kind, structures in found.items()}


def evaluated(at: Structure, rejected: bool, after: State) -> recurrence.State | None:
    """Return what a rule's formulas give in one situation, in the library's form."""
    return None if rejected else recurrence.State(at["S"], *map(at.value, after[1:]))


def draw_situation(picture: Picture, x: float, at: Structure, sides: Sequence[str]) -> None:
    """Draw a counter-model of up to four vertices, 1.1 inches wide: the bag, over the hidden ones.

    `sides` names the sets of hidden vertices, which are H, or else H1 and H2.
    """
    G, hidden = at.graph, [sorted(at[side]) for side in sides]
    hub = max(G, key=G.degree)
    levels = {0.65: [u for u in G if u != hub and not any(u in side for side in hidden)]}
    levels[1.85] = [u for side in hidden for u in side]
    levels[1.15] = [] if hub in levels[1.85] else [hub]
    pos = {
        u: (x + 0.37 * (i - (len(row) - 1) / 2), y)
        for y, row in levels.items()
        for i, u in enumerate(row)
    }
    picture.card(x, 0.9, 1.1, 0.95)
    for side, color in zip(hidden, SHADES[1:], strict=False):
        if side and len(sides) > 1:
            middle, wide = sum(pos[u][0] for u in side) / len(side), 0.37 * len(side) - 0.05
            picture.card(middle, 1.85, wide, 0.5, facecolor=color, edgecolor=EDGE)
    deleted = at.meanings.get("S", ())
    names = {at["v"]: "v"} if len(sides) == 1 else {}
    claws = claws_left(G, deleted)
    draw_graph(picture, G, pos, deleted=deleted, claws=claws, labels=names, size=18)
