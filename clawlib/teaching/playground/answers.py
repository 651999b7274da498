"""What the playground asks of Python. Each answer is plain data, with a sentence for the reader.

An answer may light up the drawing: ``roles`` gives vertices a look, ``lit`` lists thick edges, and
``missing`` pairs that ought to be edges. A ``ValueError`` is a sentence for the reader too.
"""

import json
import re
from base64 import b64decode
from functools import lru_cache
from io import BytesIO
from itertools import chain, combinations, pairwise
from random import Random
from typing import Any, TypeAlias

import networkx as nx

from clawlib import Solution, solve
from clawlib.graphs import Graph, adjacency
from clawlib.readers.graph_files import read_with_notes
from clawlib.readers.messages import Question
from clawlib.teaching import samples
from clawlib.teaching.chapters import blocks, forests, treewidth
from clawlib.teaching.figures.layouts import Layout
from clawlib.teaching.leftover import claws_left
from clawlib.teaching.playground.link import MAX_VERTICES, Drawing, to_drawing, to_graph
from clawlib.teaching.widgets.explorer import lights
from clawlib.teaching.widgets.stepper import StepThrough
from clawlib.teaching.widgets.typed import parse_edges
from clawlib.teaching.words import count, in_order, listing
from clawlib.treewidth.decomposition import decompose
from clawlib.treewidth.nice import make_nice

Answer: TypeAlias = dict[str, Any]
SECONDS = 5  # For solving.
METHODS = {  # Each with its title, and the most vertices that its pictures have room for.
    "forest": ("Algorithm 1", 40),
    "block": ("The block recurrence", 30),
    "treewidth": ("The treewidth tables", 16),
}
DASHED = r"[\s,;]*([^\s,;-]+ ?- ?[^\s,;-]+([\s,;]+|$))+"  # Such as "a-b, b-c".
NAME = r"""\s*('[^']*'|"[^"]*"|[^\s,()[\]{}'"]+)\s*"""
PAIR = rf"[(\[{{]{NAME},{NAME}[)\]}}]"  # Such as "(0, 1)" or "['a', 'b']".


@lru_cache(maxsize=1)
def _best(drawing: str) -> Solution:
    return solve(to_graph(json.loads(drawing)), time_limit=SECONDS)


def _is_weighted(G: Graph) -> bool:
    return any(G.nodes[v]["weight"] != 1 for v in G)


def _cost(G: Graph, deleted: list[str]) -> str:
    weight = sum(G.nodes[v]["weight"] for v in deleted)
    size = count(len(deleted), "vertex")
    return f"{size} of weight {weight}" if _is_weighted(G) else size


def look(drawing: Drawing, deleted: list[str] | None, which: int = 0) -> Answer:
    """Count the claws, and light up number `which`. In a puzzle, some vertices are `deleted`."""
    G = to_graph(drawing)
    claws = list(claws_left(G, deleted or []))
    answer = lights(claws[which : which + 1]) | {"claws": len(claws)}
    size = f"{count(len(G), 'vertex')}, {count(G.size(), 'edge')}"
    start = size if deleted is None else f"With {_cost(G, deleted)} deleted"
    if claws:
        center, leaves = claws[which]
        found = count(len(claws), "claw") + ("" if deleted is None else " left")
        parts = f"the centre {center} and the leaves {listing(in_order(leaves))}"
        sentence = f"{start}: {found}. {'It' if len(claws) == 1 else 'The lit one'} has {parts}."
    elif deleted is None:
        sentence = f"{size}: no claw." if G else "Click or tap the board to add a vertex."
    else:
        best, mine = _best(json.dumps(drawing)), sum(G.nodes[v]["weight"] for v in deleted)
        answer["solved"] = mine <= best.lower_bound
        verdict = f"In {SECONDS} seconds, the solver neither beat that nor proved it optimal."
        if answer["solved"]:
            verdict = "Solved! That is the optimum."
        elif mine > best.weight:
            verdict = "But it can be done for less."
        sentence = f"{start}, no claw is left. {verdict}"
    return answer | {"sentence": sentence}


def solved(drawing: Drawing) -> Answer:
    """Return the best set that `solve` finds."""
    G, best = to_graph(drawing), _best(json.dumps(drawing))
    deleted = in_order(best.deleted)
    verdict = f"After {SECONDS} seconds, all that is proved is a lower bound of {best.lower_bound}."
    sentence = f"Delete {listing(deleted)}: {_cost(G, deleted)}. "
    return {
        "deleted": deleted,
        "sentence": sentence + ("That is optimal." if best.optimal else verdict),
    }


def _obstacle(G: Graph, method: str) -> Answer | None:
    """Say why a method does not apply: a cycle, or an edge that a block lacks."""
    if method == "forest" and (cycles := nx.cycle_basis(G)):
        cycle = min(cycles, key=len)
        return {
            "lit": list(pairwise([*cycle, cycle[0]])),
            "sentence": f"Algorithm 1 needs a forest, but {listing(cycle)} form a cycle.",
        }
    if method != "block":
        return None
    for block in nx.biconnected_components(G):
        members = [v for v in G if v in block]
        for u, v in combinations(members, 2):
            if not G.has_edge(u, v):
                paths = list(nx.node_disjoint_paths(G, u, v))[:2]
                return {
                    "lit": [edge for path in paths for edge in pairwise(path)],
                    "missing": [(u, v)],
                    "sentence": f"This is not a block graph. A cycle passes through {u} and {v}, "
                    "so they lie in one block, but the edge between them is missing.",
                }
    return None


def steps(drawing: Drawing, method: str) -> Answer:
    """Return a step-through of the method on this graph, or the reason why there is none."""
    G, (title, limit) = to_graph(drawing), METHODS[method]
    if obstacle := _obstacle(G, method):
        return obstacle
    if not 0 < len(G) <= limit:
        raise ValueError(f"{title} can be shown on 1 to {limit} vertices. This graph has {len(G)}.")
    remark = ""
    if method == "forest":
        frames = forests.frames(G)
        if _is_weighted(G):
            remark = "Algorithm 1 ignores the weights. The block recurrence respects them."
    elif method == "block":
        frames = blocks.frames(G)
    else:
        adj = adjacency(G)
        frames = treewidth.frames(G, make_nice(adj, decompose(adj)), dict(G.nodes(data="place")))
    html = StepThrough(f"{title} on your graph", list(frames), [-1])._repr_html_()
    return {"html": html, "remark": remark}


def spanning(drawing: Drawing) -> Answer:
    """Return the drawing with as few edges dropped as leave a forest."""
    ends = list(nx.minimum_spanning_edges(nx.Graph(drawing["edges"]), data=False))
    remark = f"{count(len(drawing['edges']) - len(ends), 'edge')} went, so that no cycle is left."
    return {"drawing": drawing | {"edges": ends}, "remark": remark}


def fresh(kind: str, seed: int) -> Answer:
    """Return a new "tree", "block graph" or "puzzle". Each needs two deletions or more."""
    rng = Random(seed)
    while True:
        pos: Layout | None = None
        if kind == "tree":
            G: Graph = nx.random_labeled_tree(rng.randint(12, 16), seed=rng)
        elif kind == "block graph":
            G = samples.with_random_weights(samples.random_block_graph(12, rng, 3), rng, low=1)
        else:  # Part of a grid, with some diagonals: no two edges cross.
            pos = {4 * y + x: (x, y) for y in range(4) for x in range(4)}
            G = nx.empty_graph(pos)
            edges = [(v, v + 1) for v in range(16) if v % 4 < 3] + [(v, v + 4) for v in range(12)]
            edges += [rng.choice([(v, v + 5), (v + 1, v + 4)]) for v in range(11) if v % 4 < 3]
            G.add_edges_from(rng.sample(edges, 24))
        if nx.is_connected(G) and solve(G, weight=None).weight >= (3 if pos else 2):
            return {"drawing": to_drawing(G, pos) | {"puzzle": kind == "puzzle"}}


def _pasted(text: str) -> Answer | None:
    """Read edges as people write them, if the text is all ``a-b`` or all ``(a, b)``."""
    if re.fullmatch(DASHED, text):
        lines = [re.findall(r"[^\s,;]+", line) for line in re.sub(" ?- ?", "-", text).split("\n")]
        G = parse_edges(",".join(chain(*lines)), MAX_VERTICES)
        doubt = "Each hyphen was read as an edge. If it is part of a name, choose a format."
        is_table = all(len(line) in (0, 2) for line in lines)  # As in "New-York Los-Angeles".
        return {"drawing": to_drawing(G), "remark": doubt if is_table else ""}
    pairs = [(u.strip("'\""), v.strip("'\"")) for u, v in re.findall(PAIR, text)]
    if pairs and re.fullmatch(r"[\s,;()[\]{}]*", re.sub(PAIR, "", text)):
        return {"drawing": to_drawing(nx.Graph(pairs))}
    return None


def read(name: str, base64: str, options: dict[str, Any]) -> Answer:
    """Return the graph in a file or in pasted text, what was assumed, and the other readings."""
    data = b64decode(base64)
    if name == "pasted" and not options and (answer := _pasted(data.decode(errors="replace"))):
        return answer
    file = BytesIO(data)
    file.name = name
    try:
        G, notes = read_with_notes(file, None, **options)
    except ImportError:
        raise ValueError(f"{name} cannot be read in a browser. Save it as CSV first.") from None
    except Question as question:
        return {"mistake": question.note.message, "advice": question.note.advice}
    remark = " ".join(f"{note.message}." for note in notes)
    advice = [each for note in notes for each in note.advice]
    return {"drawing": to_drawing(G), "remark": remark, "advice": advice}
