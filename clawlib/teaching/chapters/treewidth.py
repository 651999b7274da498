"""The dynamic program, walking a nice decomposition."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from itertools import accumulate, chain
from itertools import count as naturals
from textwrap import wrap

import networkx as nx

from clawlib.graphs import Graph, Node, adjacency
from clawlib.teaching.figures import Picture, draw_graph, parse_script, vertices_seen
from clawlib.teaching.figures.bags import LETTER, draw_bags, draw_nice, letters, renamed
from clawlib.teaching.figures.layouts import Places, by_distance, by_level, fit, sketch
from clawlib.teaching.samples import lettered
from clawlib.teaching.widgets.controls import Text
from clawlib.teaching.widgets.explorer import Explorer, Scene
from clawlib.teaching.widgets.stepper import Frame, StepThrough
from clawlib.teaching.widgets.typed import parse_edges
from clawlib.teaching.words import count, in_order, listing
from clawlib.treewidth import recurrence
from clawlib.treewidth.decomposition import decompose, width
from clawlib.treewidth.nice import NiceDecomposition, make_nice, validate_nice
from clawlib.treewidth.recurrence import State, Table
from clawlib.weights import Scale, whole_weights

BANNER = lettered("ac bc cd be de", a=3, b=2, c=5, d=4, e=1)
NODES = parse_script("join[+c +a -a +d | +b +e +d -e +c -b] -d -c")
SKETCH = sketch("  b\nac e\n  d")
MAX_WIDTH = 5  # Beyond this, the tables are too slow to fill while a reader waits.
MAX_ROWS = 9  # Of one table, in one frame.


def step_through() -> StepThrough:
    """Show the library's table at each node of `NODES`."""
    shown = list(frames(BANNER, NODES, SKETCH))
    return StepThrough("The tables, node by node", shown, key_frames=[4, 11, 12])


def frames(G: Graph, nodes: NiceDecomposition, pos: Places) -> Iterator[Frame]:
    """Yield a frame for each node of a nice decomposition of a small weighted graph.

    `pos` places the vertices, in any unit, with y downwards. A long name is shown as one letter,
    and a long table by its cheapest rows and the optimum's row. So frames differ in height by at
    most `MAX_ROWS` lines, all at the bottom.
    """
    validate_nice(adjacency(G), nodes)
    _check_width(max(len(node.bag) for node in nodes) - 1)
    name = _short_names(G)
    called = {s: s if s == str(v) else f"{s} ({v})" for v, s in name.items()}
    H, nodes = nx.relabel_nodes(G, name), renamed(nodes, name)
    adj, (w, scale) = adjacency(H), whole_weights(H)
    tables = recurrence.fill_tables(adj, w, nodes)
    best = recurrence.best_states(nodes, tables)
    deleted = [v for v in H if any(v in state.S for state in best)]

    legend = _legend({name[v]: (str(v), _number(w[name[v]], scale)) for v in G})
    tall = max(1.0, 0.16 * len(G), 0.19 * len(legend) - 0.3)
    places = fit({name[v]: pos[v] for v in G}, 0.45, 1.7, 3.4, 1.7 + tall)
    seen = vertices_seen(nodes)
    for t, node in enumerate(nodes):
        picture = Picture(6, 2.45 + tall + 0.26 * (MAX_ROWS + 1))
        draw_nice(picture, nodes, 0.4, now=t)
        gone = deleted if t == len(nodes) - 1 else []
        bag, unseen = sorted(node.bag, key=str), set(H) - seen[t]
        draw_graph(picture, H, places, deleted=gone, pending=unseen, focus=bag)
        for i, line in enumerate(legend):
            y = 1.7 + tall / 2 + 0.19 * (i - (len(legend) - 1) / 2)
            picture.write(3.85, y, line, size=10, ha="left", weight="normal" if i else "bold")
        _draw_table(picture, 2.2 + tall, tables[t], best[t], scale)

        below = [tables[child] for child in node.children]
        ways = list(recurrence.candidates(adj, w, node, below, recurrence.REPAIRED))
        claws, v = sum(state is None for state, _ in ways), called.get(str(node.vertex))
        sentence = {
            "leaf": "A leaf: one empty state, at no cost.",
            "introduce": f"Introduce {v}. Each row splits: keep it, or pay to delete it.",
            "forget": f"Forget {v}. Where it is kept, it leaves its mark on B, C and Z.",
            "join": "Join: pair up the rows of the two branches that have the same S.",
        }[node.kind]
        if claws:
            sentence += f" We drop {count(claws, 'combination')} with a claw."
        if len(ways) - claws > len(tables[t]):
            sentence += " Of the rows that now have the same state, only the cheapest stays."
        if t == len(nodes) - 1:
            sentence = (
                "The root has one row. Tracing it back, we delete "
                f"{listing(in_order(map(called.get, gone)))}, "
                f"at a cost of {_number(tables[t][best[t]].weight, scale)}."
            )
        yield Frame(picture._repr_svg_(), sentence)


def _check_width(k: int) -> None:
    if k > MAX_WIDTH:
        raise ValueError(f"The width found is {k}. Tables are shown up to width {MAX_WIDTH}.")


def _short_names(G: Graph) -> dict[Node, str]:
    """Give each vertex a character of its own: its name, a letter of it, or a free letter."""
    name: dict[Node, str] = {}
    for v in sorted(G, key=lambda v: len(str(v)) != 1):
        own = str(v) if len(str(v)) == 1 else filter(str.isalpha, str(v).lower())
        spare = (c for c in map(chr, naturals(ord("a"))) if c.isalpha())
        name[v] = next(c for c in chain(own, spare) if c.isalnum() and c not in name.values())
    return name


def _number(whole: int, scale: Scale) -> str:
    number = scale.restore(whole)
    return str(number) if len(str(number)) <= 7 else f"{Decimal(whole) / scale.denominator:.4g}"


def _legend(vertices: Mapping[str, tuple[str, str]]) -> list[str]:
    """Return short lines that give the full name and the weight behind each character."""
    if all(short == full for short, (full, _) in vertices.items()):
        return ["weights", *wrap("  ".join(f"{v}:{w}" for v, (_, w) in vertices.items()), 20)]
    lines = ["names and weights"]
    for short, (full, weight) in vertices.items():
        room, full = max(4, 15 - len(weight)), " ".join(full.split())
        full = full if len(full) <= room else full[: room - 1] + "…"
        lines.append(f"{short}: {weight}" if short == full else f"{short} = {full}: {weight}")
    return lines


def _draw_table(picture: Picture, y: float, table: Table, best: State, scale: Scale) -> None:
    """Write a table, cheapest row first, and shade the row of `best`. Say what is left out."""
    states = sorted(table, key=lambda state: table[state].weight)
    if len(states) > MAX_ROWS + 1:
        states = [*states[: MAX_ROWS - 1], max(best, states[MAX_ROWS - 1], key=states.index)]
        more = f"and {count(len(table) - MAX_ROWS, 'more row')}, of {len(table):,} in all"
        picture.write(3, y + 0.26 * (MAX_ROWS + 1), more, size=10)
    columns = [[letters(state[i]) for state in states] for i in range(4)]
    widths = [max(0.55, 0.15 + LETTER * max(map(len, column))) for column in columns]
    room = 4.9 - sum(widths)
    columns.append([_pairs(state, fitting=int(room / (2.4 * LETTER))) for state in states])
    columns.append([_number(table[state].weight, scale) for state in states])
    widths += [room, 0.8]
    middles = [0.15 + end - wide / 2 for end, wide in zip(accumulate(widths), widths, strict=True)]
    rows = [[*"SABCZ", "cost"], *zip(*columns, strict=True)]
    needs = [1.4 * LETTER * max(map(len, column)) for column in columns]  # At size 14.
    roomy = all(need < wide for need, wide in zip(needs, widths, strict=True))
    picture.table(middles, y, rows, marked=[1 + states.index(best)], size=14 if roomy else 10.5)


def _pairs(state: State, fitting: int) -> str:
    pairs = sorted(f"{x}{y}" for x, y in state.Z)
    if len(pairs) > fitting:
        pairs[fitting - 3 :] = [f"and {len(pairs) - fitting + 3} more"]
    return " ".join(pairs) or "·"


def explorer() -> Explorer:
    """Change a graph, and see its decomposition and the size of its tables."""

    def show(edges: str) -> tuple[Scene, str]:
        G = parse_edges(edges, max_vertices=12)
        adj, w = adjacency(G), whole_weights(G)[0]
        tree = decompose(adj)
        _check_width(width(tree))
        nodes = make_nice(adj, tree)
        deleted = recurrence.lightest_set(adj, w, nodes)
        picture = Picture(6, 3.4)
        draw_graph(picture, G, fit(by_distance(G), 0.35, 0.6, 2.6, 2.8), deleted=deleted)
        draw_bags(picture, tree, fit(by_level(tree), 3.5, 0.3, 5.5, 3.1))
        bags = by_level(tree)  # Below the board there is more room across, so it lies on its side.
        rows, columns = map(max, zip(*bags.values(), strict=True))
        slot = 0.3 + 0.1 * max(len(letters(bag)) for bag in tree)
        below = Picture(max(6, slot * (columns + 1)), 0.6 + 0.4 * rows)
        level = {bag: (depth, x) for bag, (x, depth) in bags.items()}
        draw_bags(below, tree, fit(level, slot / 2, 0.3, below.width - slot / 2, 0.3 + 0.4 * rows))
        largest = max(map(len, recurrence.fill_tables(adj, w, nodes)))
        return Scene(G, deleted, picture=picture, below=below), (
            f"Width {width(tree)}. The nice decomposition has {len(nodes)} nodes, and the largest "
            f"table {count(largest, 'row')}. The claw-deletion number is {len(deleted)}."
        )

    ladder = "a-b, b-c, c-d, e-f, f-g, g-h, a-e, b-f, c-g, d-h"
    return Explorer(show, edges=Text(ladder))
