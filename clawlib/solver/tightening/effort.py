"""Who works on a hard piece, and when.

OR-Tools has one core: for a short try of the integer program, for the cutting planes, and for the
integer program again if that has a chance. The search has this thread meanwhile, and afterwards.
"""

import math
from collections.abc import Iterator
from contextlib import suppress

from clawlib.deadline import Deadline, OutOfTime
from clawlib.solution import Bounds
from clawlib.solver.approximation import prune
from clawlib.solver.ilp import Orders, Start, ilp
from clawlib.solver.stars import maximal_stars, star_bound
from clawlib.solver.task import Task
from clawlib.solver.tightening.cuts import Relaxation, cutting_planes, has_pdlp
from clawlib.solver.tightening.search import search
from clawlib.solver.tightening.table import Problem, by_vertex
from clawlib.treewidth.ordering import TooWideError, estimated_work
from clawlib.weights import total

FEW_EDGES, FEW_WITHOUT_HUBS, HUB = 1000, 4000, 32  # Up to these edges, the engine needs no cuts.
TRY_EFFORT, TRY_EDGES, TRY_DEGREE = 0.5, 20_000, 200  # The short try, and the pieces that get it.
STATES_PER_EFFORT = 300_000  # The work of the dynamic program, in the engine's units.
DP_MARGIN = 3  # That estimate may be out by so many seconds, or by this factor.
GAP_PER_SECOND, LIKELY_GAP = 5, 1  # Past these gaps, a proof is out of reach, or unlikely.
FAIR_TRY, FRUITLESS = 3, 4  # Coolings before the gap is judged, and without gain before a pause.
# Shares of the time left: for the engine alone on a small piece, its short try, the dynamic
# program, and the relaxation alone. Then the time before the search starts, and before it may end.
SMALL_SHARE, TRY_SHARE, DP_SHARE, RELAXATION_SHARE = 0.9, 0.3, 0.8, 0.6
HEAD_START_SHARE, MAX_HEAD_START, PATIENCE_SHARE = 0.05, 1, 0.1


class _Closed(Exception):
    """The search has reached the bound."""


def tighten(task: Task, method: str, deadline: Deadline) -> None:
    """Work on `task` until its bounds meet or time runs out."""
    effort, exact = _Effort(task, deadline), method in ("auto", "ilp")
    with suppress(_Closed):
        with suppress(OutOfTime):
            if exact and effort.small:
                effort.prove(None, deadline.share(SMALL_SHARE))
                if deadline.is_set and task.is_wide_open():
                    effort.cut()
            else:
                if exact and effort.triable:
                    effort.run_engine(TRY_EFFORT, deadline.share(TRY_SHARE))
                last = effort.cut() if task.is_open() else None
                if exact:
                    effort.prove(last, deadline)
        while deadline.is_set and task.is_wide_open() and effort.search_a_little():
            pass
    if exact and not task.gap(task.best) and task.method == "approximation":
        task.method = "ilp"  # Its relaxation gave the proof.


class _Effort:
    def __init__(self, task: Task, deadline: Deadline) -> None:
        self.task, self.deadline = task, deadline
        degrees = list(map(len, task.piece.adj.values()))
        edges = sum(degrees) // 2
        self.small = edges <= (FEW_WITHOUT_HUBS if max(degrees) <= HUB else FEW_EDGES)
        self.triable = self.small or (edges <= TRY_EDGES and max(degrees) <= TRY_DEGREE)
        self.first = task.settled.deleted  # Scales the weights, however late they are prepared.
        head_start = min(MAX_HEAD_START, HEAD_START_SHARE * deadline.left())
        self.head_start = Deadline(head_start if self.triable else 0)
        self.patience = deadline.share(PATIENCE_SHARE)  # A proof by then gives the usual set.
        self.problem: Problem | None = None
        self.steps, self.coolings, self.fruitless = self._search(), 0, 0

    def _prepared(self) -> Problem:
        adj, w, _ = self.task.piece
        self.problem = self.problem or Problem(adj, w, self.first, self.deadline)
        return self.problem

    def _search(self) -> Iterator[bool]:
        task = self.task
        with suppress(OutOfTime):
            for found in search(self._prepared(), task.best.deleted, self.deadline):
                if found is not None:
                    before = task.gap(task.best)
                    task.glimpse(Bounds(found, 0))
                    self.coolings += 1
                    self.fruitless = self.fruitless + 1 if task.gap(task.best) == before else 0
                yield True

    def search_a_little(self) -> bool:
        return next(self.steps, False)

    def meanwhile(self) -> bool:
        """Search while OR-Tools runs, unless nobody could ever see the outcome."""
        if not self.task.gap(self.task.best):
            if not self.patience.left():
                raise _Closed
            return False
        wanted = self.deadline.is_set or self.task.watcher is not None
        ready = wanted and not self.head_start.left() and self.fruitless < FRUITLESS
        return ready and self.search_a_little()

    def cut(self) -> Relaxation | None:
        """Raise the bound by cutting planes, and return their last round."""
        task, problem, last = self.task, self._prepared(), None
        if not has_pdlp():
            lower = star_bound(problem.adj, problem.w, deadline=self.deadline.share(TRY_SHARE))
            task.offer(Bounds(task.settled.deleted, lower), "approximation")
            return None
        for last in cutting_planes(problem, self.deadline, self.meanwhile):
            problem.relaxed = last.x
            task.offer(Bounds(task.settled.deleted, last.lower), "approximation")
            if not task.is_open():
                break
        return last

    def _gap_per_second(self) -> float:
        """Return the gap, in average vertices, for each second that is left."""
        gap, deleted = self.task.gap(self.task.best), self.task.best.deleted
        vertices = gap * len(deleted) / max(1, total(self.task.piece.w, deleted))
        return vertices / max(1e-9, self.deadline.left())

    def _has_chance(self) -> bool:
        """Judge the engine's chance by the gap, once the search has had a fair try at it."""
        while self._gap_per_second() > GAP_PER_SECOND:
            if self.coolings >= FAIR_TRY or not self.search_a_little():
                return False
        return True

    def _start(self, last: Relaxation) -> Start:
        """Round the values of the relaxation, and return a set and stars for the engine."""
        problem, (cuts, x, _) = self._prepared(), last
        adj, values = problem.adj, by_vertex(x.round(2))
        rounded = prune(adj, problem.w, list(adj), self.deadline, values)
        self.task.offer(Bounds(rounded, 0), "approximation")
        stars = problem.listed.stars()
        if self.task.is_open():
            for c in self.deadline.each(problem.crowded):
                stars += [(c, I) for I in maximal_stars(adj, list(adj[c])) or []]
        listed = {c for c, _ in stars}
        return self.task.settled, stars + [star for star in cuts.stars() if star[0] not in listed]

    def run_engine(
        self, effort: float, end: Deadline, start: Start | None = None, how: str | None = None
    ) -> None:
        task, (adj, w, _) = self.task, self.task.piece
        report = task.glimpse if task.watcher or end.is_set else None
        if task.is_open():
            task.offer(ilp(adj, w, end, start, Orders(effort, how, report, self.meanwhile)), "ilp")

    def prove(self, last: Relaxation | None, deadline: Deadline) -> None:
        """Run the engine if it has a chance, and the dynamic program if the piece has an order."""
        task = self.task
        hopeful = task.is_open() and (self.small or self._has_chance())
        start = self._start(last) if last and hopeful else None
        if task.order is not None:  # The engine gets about the time that the program needs.
            seconds = estimated_work(task.order) / STATES_PER_EFFORT
            if hopeful:
                self.run_engine(DP_MARGIN + seconds, deadline, start)
            with suppress(TooWideError, OutOfTime):
                if task.is_open() and seconds < DP_MARGIN * deadline.left():
                    task.run_dp(deadline.share(DP_SHARE))
        # A proof is unlikely, and of the engine's strategies this one raises the bound fastest.
        if start and task.order is None and self._gap_per_second() > LIKELY_GAP:
            self.run_engine(math.inf, deadline.share(RELAXATION_SHARE), start, "relaxation")
        if hopeful:
            self.run_engine(math.inf, deadline, start)
