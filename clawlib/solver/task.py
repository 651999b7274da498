"""A piece, and what is known about it so far."""

from collections.abc import Callable

from clawlib.deadline import Deadline
from clawlib.graphs import Node
from clawlib.solution import Bounds
from clawlib.solver.progress import Part
from clawlib.solver.reductions import Piece
from clawlib.treewidth.ordering import Elimination
from clawlib.treewidth.tuned import MAX_STATES, lightest_set
from clawlib.weights import total


class Task:
    """Two records of the best set and bound for a piece.

    `settled` holds only what methods return, so it is the same on every run, and the next method
    may depend on it. `best` also holds what is glimpsed while they run, which depends on timing.
    """

    def __init__(self, piece: Piece) -> None:
        self.piece = piece
        self.settled = self.best = Bounds(list(piece.adj), 0)
        self.method = "approximation"  # What found the set of `best`.
        self.order: Elimination | None = None
        self.watcher: Callable[[], None] | None = None  # Is called when `best` improves.

    def __len__(self) -> int:
        return len(self.piece.adj)

    def gap(self, bounds: Bounds) -> int:
        return total(self.piece.w, bounds.deleted) - bounds.lower

    def is_open(self) -> bool:
        return self.gap(self.settled) > 0

    def is_wide_open(self) -> bool:
        """Return whether a gap is left that is more than the engine's rounding."""
        return self.gap(self.best) * 10**9 > self.best.lower

    def part(self) -> Part:
        return Bounds(self.piece.expand(self.best.deleted), self.best.lower), self.method

    def offer(self, new: Bounds, method: str) -> None:
        """Keep the lighter set and the higher bound. In a tie, the newer set wins."""
        self.settled = self._better(new, self.settled)
        if total(self.piece.w, new.deleted) == total(self.piece.w, self.best.deleted):
            self.best, self.method = Bounds(new.deleted, self.best.lower), method
        self.glimpse(new, method)

    def glimpse(self, new: Bounds, method: str = "approximation") -> None:
        """The same for `best` alone, where the older set wins a tie."""
        old, self.best = self.best, self._better(self.best, new)
        if self.best.deleted is not old.deleted:
            self.method = method
        if self.watcher and self.gap(self.best) < self.gap(old):
            self.watcher()

    def _better(self, first: Bounds, second: Bounds) -> Bounds:
        deleted = min(first.deleted, second.deleted, key=lambda S: total(self.piece.w, S))
        return Bounds(deleted, max(first.lower, second.lower))

    def run_dp(self, deadline: Deadline, max_states: int = MAX_STATES) -> None:
        adj, w, _ = self.piece
        assert self.order is not None
        deleted = lightest_set(adj, w, self.order, deadline, max_states)
        self.offer(Bounds(deleted, total(w, deleted)), "treewidth")


def merged(tasks: list[Task], deadline: Deadline) -> Task:
    """Return one task for several pieces side by side."""
    adj: dict[Node, dict[Node, None]] = {}
    w: dict[Node, int] = {}
    twins: dict[Node, list[Node]] = {}
    deleted: list[Node] = []
    for task in tasks:
        name = {v: i for i, v in enumerate(task.piece.adj, start=len(adj))}
        for v, near in deadline.each(task.piece.adj.items()):
            adj[name[v]] = {name[u]: None for u in near}
            w[name[v]], twins[name[v]] = task.piece.w[v], task.piece.twins[v]
        deleted += [name[v] for v in task.settled.deleted]
    whole = Task(Piece(adj, w, twins))
    whole.offer(Bounds(deleted, sum(task.settled.lower for task in tasks)), "approximation")
    return whole
