"""Three uses of Russian doll search: a whole piece, parts for a bound, and windows for a set.

The linear relaxation never proves that more than half of the weight must go, because x = 1/2 meets
every star inequality. In a dense piece more must go, and there this search is at its best.
"""

import math
from collections.abc import Iterator
from contextlib import suppress
from random import Random

from clawlib.deadline import Deadline, OutOfTime
from clawlib.solution import Bounds
from clawlib.solver.approximation import Remainder
from clawlib.solver.dolls import MAX_VERTICES, dolls, lined_up
from clawlib.solver.task import Task
from clawlib.weights import total

SMALL, LEAST_DEGREE = 64, 6  # A piece is searched whole up to this size, from this average degree.
LEAST_DENSITY = 0.15  # Of a larger piece: the share of its pairs that are edges.
FIRST_PART, PART_GROWTH = 32, 4  # The size of the parts, and what each round adds to it.
NEWCOMERS, LOOSENED = 8, 3  # A window's deleted vertices, and the kept ones that they may replace.
WINDOW_SHARE = 0.4  # Steps in windows, for each step in parts.


def suits(task: Task) -> bool:
    """Return whether the piece is small and not sparse, or dense and loses most of its weight."""
    adj, w, _ = task.piece
    degree = sum(map(len, adj.values())) / len(adj)
    if len(adj) <= SMALL:
        return degree >= LEAST_DEGREE
    loses_most = 2 * total(w, task.settled.deleted) > sum(w.values())
    return degree >= LEAST_DENSITY * len(adj) and loses_most


def search(task: Task, deadline: Deadline) -> Iterator[tuple[int, bool]]:
    """Raise the bound and lighten the set in turn, until they meet or time runs out.

    After each doll, yield the steps so far, and whether the bound is past half of the weight.
    """
    windows, in_parts, in_windows = _windows(task, deadline), 0, 0
    with suppress(OutOfTime):
        for steps, past_half in _parts(task, deadline):
            in_parts += steps
            while len(task) > SMALL and task.is_open() and in_windows < WINDOW_SHARE * in_parts:
                in_windows += next(windows, in_parts)
            if not task.is_open():
                return
            yield in_parts, past_half


def _parts(task: Task, deadline: Deadline) -> Iterator[tuple[int, bool]]:
    """Solve disjoint parts, drawn anew and larger in each round. Their losses add up to a bound."""
    (adj, w, _), n, rng = task.piece, len(task), Random(0)
    vertices, whole = list(adj), sum(w.values())
    for size in range(SMALL if n <= SMALL else FIRST_PART, MAX_VERTICES + 1, PART_GROWTH):
        rng.shuffle(vertices)
        vertices.sort(key=w.__getitem__)  # Among lighter ones, a heavy vertex would just be kept.
        count, covered, kept_before = math.ceil(n / size), 0, 0
        for i in range(count):
            row = lined_up(adj, w, vertices[n * i // count : n * (i + 1) // count])
            for new, (kept, steps) in zip(row[::-1], dolls(adj, w, row, deadline), strict=True):
                covered += w[new]
                lower = covered - kept_before - total(w, kept)
                if lower > task.settled.lower or count == 1:
                    task.offer(Bounds(list(adj.keys() - kept), lower), "dolls")
                yield steps, 2 * lower > covered or 2 * task.settled.lower > whole
            kept_before += total(w, kept)


def _windows(task: Task, deadline: Deadline) -> Iterator[int]:
    """Solve the kept set with a few other vertices, again and again. Yield the steps of each.

    One kept vertex is always left out, so that the walk cannot stay at a local optimum.
    """
    adj, w, _ = task.piece
    rest, rng = Remainder(adj, task.settled.deleted, deadline), Random(0)
    kept = [v for v in adj if v not in rest.deleted]
    while len(kept) + NEWCOMERS <= MAX_VERTICES:
        rng.shuffle(kept)
        others = rng.sample(list(rest.deleted), len(rest.deleted))
        for v in kept[:LOOSENED]:
            rest.delete(v)
        others.sort(key=lambda v: bool(rest.claw_with(v)))  # First, those that would now fit.
        for v in kept[LOOSENED:]:
            rest.delete(v)
        window = kept[1:] + others[:NEWCOMERS]
        solved = list(dolls(adj, w, window, deadline))
        kept, _ = solved[-1]
        for v in kept:
            rest.put_back(v)
        task.offer(Bounds(list(rest.deleted), 0), "dolls")
        preparing = len(adj) + len(window) ** 2 // 4  # About as long as so many steps.
        yield preparing + sum(steps for _, steps in solved)
