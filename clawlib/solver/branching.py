"""The bounded search tree: find a claw, and try deleting each of its four vertices in turn.

With equal weights, a search for k vertices has at most 4^k leaves. The budget starts low and
grows, so the tree is never deeper than it must be.
"""

import math
from contextlib import suppress

from clawlib.deadline import NEVER, Deadline, OutOfTime
from clawlib.graphs import Adjacency, Node
from clawlib.solution import Bounds, Report
from clawlib.solver.approximation import approximation, payments
from clawlib.weights import Weights, total


def branching(
    adj: Adjacency,
    w: Weights,
    deadline: Deadline = NEVER,
    max_nodes: float = math.inf,
    report: Report | None = None,
) -> Bounds:
    """Return a lightest claw-deletion set, or the best bounds when time or nodes run out."""
    best, lower = approximation(adj, w, deadline)
    upper, nodes = total(w, best), 0
    with suppress(OutOfTime):
        while lower < upper:
            budget = lower + max(1, lower // len(best)) - 1  # Grow by about one vertex's weight.
            stack: list[tuple[list[Node], list[Node]]] = [([v for v in adj if not w[v]], [])]
            while stack and lower < upper:
                if (nodes := nodes + 1) > max_nodes:
                    return Bounds(best, lower)
                deleted, kept = stack.pop()
                free, bound = _examine(adj, w, deleted, kept, deadline)
                if bound > min(budget, upper - 1):
                    continue
                if free is None:
                    best, upper = deleted, bound
                    if report:
                        report(Bounds(best, lower), "branching")
                    continue
                # A branch keeps what the branches before it deleted, so no set is met twice.
                stack += [([*deleted, v], kept + free[:i]) for i, v in enumerate(free)][::-1]
            lower = min(budget + 1, upper)
            if report:
                report(Bounds(best, lower), "branching")
    return Bounds(best, lower)


def _examine(
    adj: Adjacency, w: Weights, deleted: list[Node], kept: list[Node], deadline: Deadline
) -> tuple[list[Node] | None, int]:
    """Return the undecided vertices of a claw (None if no claw is left), and a lower bound."""
    left = dict(w) | dict.fromkeys(deleted, 0) | dict.fromkeys(kept, sum(w.values()) + 1)
    fewest, bound = None, total(w, deleted)
    for claw, payment in payments(adj, left, deadline):
        bound += payment
        free = [v for v in claw if v not in kept]
        if fewest is None or len(free) < len(fewest):
            fewest = free
    return fewest, bound
