"""The local ratio method payment by payment, the benchmark's charts, and a solver to draw for."""

import json
from collections.abc import Iterable
from pathlib import Path
from textwrap import fill
from typing import Any

from clawlib import Claw, solve
from clawlib.graphs import Node, adjacency
from clawlib.solver.approximation import payments, prune
from clawlib.teaching.figures import draw_graph, draw_key, fit, sketch
from clawlib.teaching.figures.picture import ROW, Picture
from clawlib.teaching.figures.style import ACCENT, CLAW, EDGE, FAINT, INK
from clawlib.teaching.samples import lettered
from clawlib.teaching.widgets.controls import Dropdown, Text
from clawlib.teaching.widgets.explorer import Explorer, Scene
from clawlib.teaching.widgets.stepper import Frame, StepThrough
from clawlib.teaching.widgets.typed import parse_edges
from clawlib.teaching.words import count, listing
from clawlib.weights import total, whole_weights

PAYING = lettered("ua ub uv vc vd ve", a=3, b=6, c=2, d=3, e=7, u=4, v=5)
RESULTS = Path(__file__).with_name("benchmarks.json")  # Written by `make bench`.
PEERS = {"HiGHS": "^", "CP-SAT": "s", "RC2": "D"}
LEGEND: dict[str, Any] = {"frameon": False, "fontsize": 10}


def step_through() -> StepThrough:
    """Replay the payments that the library makes on `PAYING`, and then its pruning."""
    adj, w = adjacency(PAYING), whole_weights(PAYING)[0]
    left, paid = dict(w), 0
    pos = fit(sketch("a     c\n  u v  d\nb     e"), 1.2, 0.45, 4.8, 1.85)

    def frame(sentence: str, deleted: Iterable[Node] = (), claws: Iterable[Claw] = ()) -> Frame:
        picture = Picture(6, 2.6)
        notes = {v: f"{left[v]} of {w[v]}" for v in adj}
        draw_graph(picture, PAYING, pos, deleted=list(deleted), claws=claws, notes=notes)
        draw_key(picture, "kept", "deleted", "centre", "leaf")
        return Frame(picture._repr_svg_(), sentence)

    frames = [frame("Beside each vertex is what it has left of its weight. Nothing is paid yet.")]
    broke: list[Node] = []
    for (center, a, b, c), payment in payments(adj, left):
        paid += payment
        fresh = [v for v in (center, a, b, c) if not left[v]]
        broke += fresh
        sentence = (
            f"In the claw with centre {center} and leaves {listing([a, b, c])}, each vertex pays "
            f"{payment}. That leaves {listing(fresh)} with nothing. The bound is now {paid}."
        )
        frames.append(frame(sentence, broke, [Claw(center, (a, b, c))]))
    frames.append(frame(f"No claw is left. The deleted vertices weigh {total(w, broke)}.", broke))
    needed = prune(adj, w, broke)
    sentence = (
        f"Putting back {listing(v for v in broke if v not in needed)} makes no claw. "
        f"The set now weighs {total(w, needed)}, against a lower bound of {paid}."
    )
    return StepThrough("Paying for claws", [*frames, frame(sentence, needed)], [1, 3, -1])


def measured(*sections: str) -> list[dict[str, Any]]:
    """Return the stored rows of these sections, each with its section's name and settings."""
    stored = json.loads(RESULTS.read_text(encoding="utf-8"))
    return [
        stored[name] | {"section": name} | row for name in sections for row in stored[name]["rows"]
    ]


def seconds(row: dict[str, Any], solver: str) -> float:
    """Return the time of a solver's better model. A stopped run is null, and counts as the cap."""
    runs = [row[name] for name in (solver, f"{solver}, stars") if name in row]
    return float(min(row["cap"] if run is None else run for run in runs))


def best_peer(row: dict[str, Any]) -> float:
    """Return the time of the fastest general solver."""
    return min(seconds(row, peer) for peer in PEERS)


def _conditions(rows: list[dict[str, Any]]) -> str:
    """Name the hardware, and repeat any warning that was stored with the rows."""
    lines = dict.fromkeys(row[key] for key in ("hardware", "note") for row in rows if row[key])
    return "\n".join(fill(line, 64) for line in lines)


def _chart(height: float, *sections: str) -> tuple[Picture, list[dict[str, Any]]]:
    picture, rows = Picture(6, height), measured(*sections)
    picture.supxlabel(_conditions(rows), size=10, color=EDGE)
    return picture, rows


def _stopped(rows: list[dict[str, Any]]) -> str:
    return f"stopped at {' or '.join(f'{cap:g}' for cap in sorted({row['cap'] for row in rows}))}"


def growth_chart() -> Picture:
    """Plot the time of `solve` against the number of vertices."""
    picture, rows = _chart(3.8, "growth")
    ax = picture.chart("vertices", "seconds", xscale="log", yscale="log")
    for family, key, label, style, color in [
        ("width 3", "clawlib", "width 3, weighted", "D-", CLAW),
        ("block", "clawlib", "block graph, weighted", "s-", ACCENT),
        ("forest", "clawlib", "tree", "o-", INK),
        ("forest", "bfs", "one search of the tree", "--", EDGE),
    ]:
        mine = [row for row in rows if row["family"] == family]
        ax.plot([r["n"] for r in mine], [r[key] for r in mine], style, color=color, label=label)
    ax.legend(**LEGEND, ncols=2, loc="lower center", bbox_to_anchor=(0.5, 1))
    return picture


def race_chart() -> Picture:
    """Plot the time of `solve` against that of the best general solver, graph by graph."""
    picture, rows = _chart(4.2, "public", "width", "wide")
    across = f"best general solver, seconds ({_stopped(rows)})"
    ax = picture.chart(across, "solve, seconds", xscale="log", yscale="log")
    ends = [1e-3, max(row["cap"] for row in rows)]
    ax.plot(ends, ends, color=FAINT)
    ax.text(0.03, 0.95, "we lose", transform=ax.transAxes, color=EDGE)
    ax.text(0.85, 0.35, "we win", transform=ax.transAxes, color=EDGE)
    for section, label, marker, color in [
        ("public", "public graphs", "o", ACCENT),
        ("width", "narrow, with hubs", "D", INK),
        ("wide", "small and wide", "^", CLAW),
    ]:
        mine = [row for row in rows if row["section"] == section]
        theirs, ours = [best_peer(row) for row in mine], [seconds(row, "clawlib") for row in mine]
        ax.plot(theirs, ours, marker, color=color, mfc="none", markersize=5, label=label)
    ax.legend(**LEGEND, loc="lower right")
    return picture


def wide_chart() -> Picture:
    """Plot the time of every solver on the graphs that suit `solve` least."""
    picture, rows = _chart(4.8, "wide")
    ax = picture.chart(f"seconds ({_stopped(rows)})", "", xscale="log")
    for name, marker in (PEERS | {"clawlib": "o"}).items():
        look: dict[str, Any] = {"color": CLAW} if name == "clawlib" else {"color": EDGE, "mfc": "w"}
        ax.plot([seconds(row, name) for row in rows], range(len(rows)), marker, label=name, **look)
    ax.set_yticks(range(len(rows)), [row["graph"] for row in rows], size=10)
    ax.grid(axis="y", color=FAINT, linewidth=0.5)
    ax.invert_yaxis()
    close: dict[str, Any] = {"columnspacing": 0.8, "handletextpad": 0.1}
    ax.legend(**LEGEND, **close, ncols=4, loc="lower right", bbox_to_anchor=(1, 1))
    return picture


def network_table() -> Picture:
    """Tabulate the sets and bounds that `solve` reaches on real networks, without weights."""
    rows = [row for row in measured("networks") if not row["weighted"]]
    lines = [["network", "vertices", "limit, s", "bound", "set", "gap"]]
    for row in rows:
        numbers = [f"{row[key]:,}" for key in ("n", "limit", "lower bound", "weight")]
        gap = 1 - row["lower bound"] / row["weight"]
        lines.append([row["graph"], *numbers, f"{gap:.1%}" if gap else "none"])
    footer, bottom = _conditions(rows), 0.4 + ROW * len(rows)
    picture = Picture(6, bottom + (room := 0.2 * len(footer.splitlines()) + 0.2))
    picture.table([0.65, 1.75, 2.7, 3.6, 4.55, 5.5], 0.2, lines)
    picture.write(3, bottom + room / 2, footer, size=10, color=EDGE)
    return picture


def explorer() -> Explorer:
    """Change a graph and choose a method."""

    def show(edges: str, method: str) -> tuple[Scene, str]:
        G = parse_edges(edges, max_vertices=40)
        found = solve(G, method=method, time_limit=3)
        verdict = f"At least {found.lower_bound} must go"
        return Scene(G, found.deleted), (
            f"The method “{found.method}” deletes {count(len(found.deleted), 'vertex')}. "
            f"{verdict}, so this {'is' if found.optimal else 'may not be'} optimal."
        )

    cube = "a-b, b-c, c-d, d-a, e-f, f-g, g-h, h-e, a-e, b-f, c-g, d-h, a-i, g-j"
    methods = ["auto", "forest", "block", "treewidth", "branching", "dolls", "approximation"]
    return Explorer(show, edges=Text(cube), method=Dropdown("auto", methods))
