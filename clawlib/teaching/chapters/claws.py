"""The first chapter's graph, and a claw finder for the reader's own."""

from clawlib import solve
from clawlib.teaching.figures import claws_left, sketch
from clawlib.teaching.samples import lettered
from clawlib.teaching.widgets.controls import Text
from clawlib.teaching.widgets.explorer import Explorer, Scene
from clawlib.teaching.widgets.typed import parse_edges, parse_vertices
from clawlib.teaching.words import count

GRAPH = lettered("ae be eh ei ah bf cf fi fj bc cg dg gj gk dk")
SKETCH = sketch("a b c d\n e f g\nh i j k")


def explorer() -> Explorer:
    """Change a graph, delete some vertices, and see a claw that is left."""

    def show(edges: str, deleted: str) -> tuple[Scene, str]:
        G = parse_edges(edges, max_vertices=14)
        gone = parse_vertices(deleted, G)
        left = list(claws_left(G, gone))
        fewest = solve(G, method="brute_force").weight
        return Scene(G, gone, left[:1]), (
            f"With {count(len(gone), 'vertex')} deleted, the graph has {count(len(left), 'claw')}. "
            f"Its claw-deletion number is {fewest}."
        )

    return Explorer(
        show,
        edges=Text("a-b, b-c, c-d, d-a, a-e, b-f, c-g, g-h, h-c"),
        deleted=Text("f"),
    )
