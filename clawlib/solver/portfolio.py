"""Which method each component and each piece gets, and how they share the time.

The choices depend on counts of steps, never on the clock. So until a time limit cuts something
short, the same graph gives the same set.
"""

import math
from collections import deque
from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import cache
from typing import TypeAlias

from clawlib.blocks import solve_block_tree, try_block_tree
from clawlib.deadline import Deadline, OutOfTime
from clawlib.forests import NotAForestError, forest
from clawlib.graphs import Adjacency, Node, components
from clawlib.solution import Bounds
from clawlib.solver import dense
from clawlib.solver.approximation import approximation
from clawlib.solver.branching import branching
from clawlib.solver.ilp import has_engine
from clawlib.solver.progress import Part, Progress
from clawlib.solver.reductions import pieces, possible_leaves
from clawlib.solver.stars import star_bound
from clawlib.solver.task import Task, merged
from clawlib.treewidth.ordering import TooWideError, estimated_work, follow, least_fill
from clawlib.weights import Weights, total

Heights: TypeAlias = Mapping[Node, int] | None  # The order of the user's decomposition, if any.

QUICK_SHARE = 0.8  # Of the time left, for a method that gives nothing unless it finishes.
LEAVES_SHARE, SOON_SHARE = 0.25, 0.1  # For finding the claws, and what that should take.
QUICK_WIDTH, QUICK_STATES = 16, 20_000  # Limits of the dynamic program before the engine's turn,
QUICK_WORK, QUICK_WORK_PER_VERTEX = 40_000, 300  # and of its estimated work.
TRIAL_STEPS, TRIAL_SHARE = 400_000, 0.5  # For the dolls to show that they beat the engine.
BRANCHING_WORK, DOLL_STEPS = 10**7, 3 * 10**6  # With no engine and no limit, `auto` stops here.
SECONDS_PER_VERTEX, LARGE = 1.5e-4, 1000  # With less time, a large piece gets no dynamic program.


def solve_linear(adj: Adjacency, w: Weights, deadline: Deadline) -> tuple[list[Part], Adjacency]:
    """Solve the components that are forests or block graphs. Also return the rest of the graph."""
    solved: list[Part] = []
    done: set[Node] = set()
    rest: dict[Node, Mapping[Node, object]] = {}
    try:
        if answer := _linear(adj, w, deadline):
            return [answer], {}
        for part in components(deadline.watch(adj)):
            if len(part) == len(adj):
                return [], adj
            if len(part) < 4:
                continue
            inside = {v: adj[v] for v in deadline.each(part)}
            if answer := _linear(inside, {v: w[v] for v in deadline.each(part)}, deadline):
                solved.append(answer)
                done.update(part)
            else:
                rest |= inside
    except OutOfTime:
        return solved, {v: near for v, near in adj.items() if v not in done} if done else adj
    return solved, rest


def _linear(adj: Adjacency, w: Weights, deadline: Deadline) -> Part | None:
    """Solve a forest with equal weights, or a block graph."""
    deadline.check()
    if sum(map(len, adj.values())) <= 2 * len(adj) and len(set(w.values())) <= 1:
        with suppress(NotAForestError):
            deleted = forest(deadline.watch(adj), w)
            return Bounds(deleted, total(w, deleted)), "forest"
    if tree := try_block_tree(deadline.watch(adj)):
        deleted = solve_block_tree(tree, deadline.watch(w))
        return Bounds(deleted, total(w, deleted)), "block"
    return None


def solve_pieces(
    adj: Adjacency, w: Weights, method: str, height: Heights, deadline: Deadline, progress: Progress
) -> list[Part]:
    """Reduce the graph, and solve its pieces by `method`. `height` is the user's decomposition."""
    early, soon = deadline.share(LEAVES_SHARE), deadline.share(SOON_SHARE)
    try:
        deadline.check()
        leaves = possible_leaves(adj, early)
        if method == "treewidth" and not early.left():
            method = "auto"  # A piece may now be too wide only for want of time.
        if not soon.left():  # The pieces may come too late, so first make sure of an answer.
            progress.offer([(approximation(adj, w, deadline), "approximation")])
        tasks = sorted(map(Task, pieces(adj, w, deadline, leaves)), key=len)
        del leaves
    except OutOfTime:
        return [(approximation(adj, w, deadline), "approximation")]
    _first_bounds(tasks, method, height, deadline)
    hard = [task for task in tasks if task.is_open()]
    if not hard or method == "approximation":
        return [task.part() for task in tasks]
    easy = [task.part() for task in tasks if not task.is_open()]

    def show() -> None:
        progress.offer(easy + [task.part() for task in hard])

    if progress.callback:
        show()
    if len(hard) > 1 and deadline.left() < 3 * SECONDS_PER_VERTEX * sum(map(len, hard)):
        with suppress(OutOfTime):  # There is no time for proofs, and long arrays are quicker.
            hard = [merged(hard, deadline)]
    _share_time(hard, method, deadline, show if progress.callback else None)
    return easy + [task.part() for task in hard]


def _first_bounds(tasks: list[Task], method: str, height: Heights, deadline: Deadline) -> None:
    """Find the cheap proofs, and then a set and a bound for every other piece."""
    if method in ("auto", "treewidth"):
        phase = deadline.share(QUICK_SHARE)
        hurried = method == "auto" and phase.left() < SECONDS_PER_VERTEX * sum(map(len, tasks))
        for task in tasks:
            if phase.left() and not (hurried and len(task) > LARGE):
                _try_dp(task, method, height, phase)
    for task in tasks:
        if task.method != "treewidth":
            task.offer(approximation(task.piece.adj, task.piece.w, deadline), "approximation")
            if method in ("ilp", "branching", "dolls") and not task.is_open():
                task.method = method  # Each of them starts from this set, and would stop here.


def _try_dp(task: Task, method: str, height: Heights, deadline: Deadline) -> None:
    """Run the dynamic program if it was asked for or looks cheap."""
    adj, _, twins = task.piece
    try:
        if height is None:
            task.order = least_fill(adj, deadline)
        else:
            task.order = follow(adj, sorted(adj, key=lambda v: height[twins[v][0]]), deadline)
        narrow = max(map(len, task.order.values())) <= QUICK_WIDTH
        if method == "treewidth":
            task.run_dp(deadline)
        elif narrow and estimated_work(task.order) <= QUICK_WORK + QUICK_WORK_PER_VERTEX * len(adj):
            task.run_dp(deadline, QUICK_STATES)
    except TooWideError:
        if method == "treewidth":
            raise
    except OutOfTime:
        pass


def _share_time(
    waiting: list[Task], method: str, deadline: Deadline, show: Callable[[], None] | None
) -> None:
    """Give each piece a turn. A proof leaves time over, and then the others get another."""
    engine = cache(has_engine)  # Loading it takes a while, and may warn.
    while waiting:
        size = sum(map(len, waiting))
        for i, task in enumerate(waiting):
            task.watcher = show
            if deadline.left():
                share = max(len(task) / size, 0.5 / (len(waiting) - i))
                _work_on(task, method, engine, deadline.share(share))
            size -= len(task)
        still_open = [task for task in waiting if task.is_wide_open()]
        waiting = still_open if deadline.is_set and len(still_open) < len(waiting) else []


def _work_on(task: Task, method: str, engine: Callable[[], bool], deadline: Deadline) -> None:
    """Run the methods that take exponential time, and tighten the bounds where they fail."""
    (adj, w, _), early = task.piece, deadline.share(QUICK_SHARE)
    if method == "branching":
        task.offer(branching(adj, w, early, report=task.glimpse), "branching")
    elif method == "dolls":
        deque(dense.search(task, deadline), maxlen=0)
    elif method == "auto" and dense.suits(task):
        _try_dolls(task, engine, deadline)
    elif method == "auto" and not engine():
        _work_without_engine(task, early)
    if not (task.is_open() and deadline.left()):
        return
    if engine():
        from clawlib.solver.tightening.effort import tighten

        tighten(task, method, deadline)
    else:
        task.glimpse(Bounds(task.best.deleted, star_bound(adj, w, deadline=deadline)))


def _try_dolls(task: Task, engine: Callable[[], bool], deadline: Deadline) -> None:
    """Run the doll search. After a trial it gives way to the engine, unless it is past half."""
    trial = deadline.share(TRIAL_SHARE)
    for steps, past_half in dense.search(task, deadline):
        if (steps > TRIAL_STEPS or not trial.left()) and not past_half and engine():
            return
        if steps > DOLL_STEPS and not deadline.is_set and not engine():
            return


def _work_without_engine(task: Task, deadline: Deadline) -> None:
    """Try the dynamic program, and then a search: for what to keep, or for what to delete."""
    adj, w, _ = task.piece
    if task.order is not None:
        with suppress(TooWideError, OutOfTime):
            return task.run_dp(deadline)
    if len(task) <= dense.SMALL:
        _try_dolls(task, lambda: False, deadline)
    else:
        max_nodes = math.inf if deadline.is_set else BRANCHING_WORK / sum(map(len, adj.values()))
        task.offer(branching(adj, w, deadline, max_nodes, task.glimpse), "branching")
