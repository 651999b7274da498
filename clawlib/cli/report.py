"""What the ``clawlib`` command prints as its results, in text and in JSON."""

import json
import re
import shutil
from decimal import Context
from fractions import Fraction
from typing import Any

from clawlib.claws import Claw
from clawlib.graphs import Graph, Node
from clawlib.readers.messages import printable
from clawlib.solution import Solution
from clawlib.weights import Number

JSON_VERSION = 1


def claw_as_text(G: Graph, claw: Claw | None, code: str | None) -> str:
    """Return the result of ``check``. `code` is the graph in graph6 or sparse6, if it came so."""
    if claw is None:
        return f"{_size(G, code)}\nNo claw: the graph is claw-free."
    leaves = ", ".join(map(_name, claw.leaves))
    return f"{_size(G, code)}\nClaw:    centre {_name(claw.center)}; leaves {leaves}"


def claw_as_json(G: Graph, claw: Claw | None, code: str | None) -> str:
    """Return the result of ``check --json``."""
    found = None if claw is None else {"center": claw.center, "leaves": claw.leaves}
    return _json(G, code, {"claw_free": claw is None, "claw": found})


def solution_as_text(G: Graph, solution: Solution, code: str | None) -> str:
    """Return the result of ``solve``."""
    bound = f"not proved optimal; the optimum is at least {_exact(solution.lower_bound)}"
    lines = [
        _size(G, code),
        f"Method:  {solution.method}",
        f"Weight:  {_exact(solution.weight)} ({'optimal' if solution.optimal else bound})",
        f"Delete:  {_count(len(solution.deleted), 'vertex', 'vertices')}",
    ]
    width = shutil.get_terminal_size().columns
    for k, name in enumerate(map(_name, _deleted(G, solution))):
        if k == 0 or len(lines[-1]) + len(name) >= width:
            lines.append(" ")
        lines[-1] += " " + name
    return "\n".join(lines)


def solution_as_json(G: Graph, solution: Solution, code: str | None) -> str:
    """Return the result of ``solve --json``."""
    totals = {"weight": Fraction(solution.weight), "lower_bound": Fraction(solution.lower_bound)}
    fields = {
        "method": solution.method,
        "optimal": solution.optimal,
        **{k: int(x) if x.denominator == 1 or x > 2**53 else float(x) for k, x in totals.items()},
        "exact": {k: str(x) for k, x in totals.items()},
        "deleted": _deleted(G, solution),
    }
    return _json(G, code, fields)


def standing(solution: Solution) -> str:
    """Return the set's weight, the bound, and the gap between them as a share of the weight.

    >>> standing(Solution(frozenset("abcdefgh"), 8, 7, False, "ilp"))
    'set 8, bound 7, gap 12.5%'
    """
    weight, bound = Fraction(solution.weight), Fraction(solution.lower_bound)
    tenths = -((bound - weight) * 1000 // (weight or 1))  # Rounded up: only a proof shows as 0.
    return f"set {_exact(weight)}, bound {_exact(bound)}, gap {tenths / 10:.1f}%"


def _json(G: Graph, code: str | None, fields: dict[str, Any]) -> str:
    start = {"format_version": JSON_VERSION, "vertices": len(G), "edges": G.size()}
    return json.dumps(start | fields | ({} if code is None else {"code": code}))


def _deleted(G: Graph, solution: Solution) -> list[Any]:
    deleted = [v for v in G if v in solution.deleted]
    return sorted(deleted) if all(isinstance(v, int) for v in deleted) else deleted


def _size(G: Graph, code: str | None) -> str:
    size = f"Graph:   {_count(len(G), 'vertex', 'vertices')}, {_count(G.size(), 'edge', 'edges')}"
    return size if code is None or len(code) > 50 else f"{size} ({code})"


def _count(k: int, one: str, many: str) -> str:
    return f"{k:,} {one if k == 1 else many}"


def _exact(x: Number) -> str:
    """Return a weight as a decimal where that is exact, and otherwise as a fraction."""
    x = Fraction(x)
    digits = x.numerator.bit_length() + x.denominator.bit_length()  # Enough, if it ends at all.
    decimal = Context(prec=digits).divide(x.numerator, x.denominator)
    return f"{decimal:f}" if decimal == x else str(x)


def _name(v: Node) -> str:
    """Return a vertex's name, quoted unless it is a plain word."""
    return (
        printable(str(v)) if not isinstance(v, str) or re.fullmatch(r"[\w.@/+-]+", v) else repr(v)
    )
