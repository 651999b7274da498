"""A lighter set by annealing whole arrays, under penalties that learn.

A state may leave claws. Its energy is the deleted weight, plus for each star a penalty times its
shortfall. The penalty of a star rises while it is broken, and fades slowly. Vertices that share no
star do not affect each other's moves, so a whole batch of them is updated in a few array
operations. At the end of a cooling the state is mended into a claw-deletion set.
"""

from collections import defaultdict
from collections.abc import Iterator
from itertools import count
from random import Random
from typing import NamedTuple

import numpy as np

from clawlib.deadline import Deadline
from clawlib.graphs import Adjacency, Node, components
from clawlib.solver.approximation import prune
from clawlib.solver.stars import broken_stars, violated_stars
from clawlib.solver.tightening.table import Array, Problem, StarTable, by_vertex, marked
from clawlib.weights import Weights, total

# Temperatures and penalties are in units of a star's lightest vertex.
HOT, COLD = 0.15, 0.055
FLOOR, FRESH, RISE, FADE = 0.1, 0.2, 0.05, 0.003  # A penalty's least, first, and changes in a step.
FORGOTTEN = 0.02  # A star that was found on demand is dropped once it has learned less than this.
SWEEPS_PER_STEP, STEPS_PER_LOOK = 5, 16
FIRST_STEPS, GROWTH = 16, 3  # The first cooling, and how much longer each next one is.
MAX_COLORS, SPARE_NOISE = 12, 2**16  # A sweep takes a random slice of one array of noise.
# Mending: its tries at hubs, what it adds to each penalty in turn, and a penalty that forbids.
MENDING_TRIES, SURCHARGES, FORBIDDING = 3, (0.2, 0.5, 1, 2), 1e20
# Shares of the time left: to plan with, to expect of the first mending, and for one long cooling.
USABLE_SHARE, MENDING_SHARE, COOLING_SHARE = 0.98, 0.25, 0.85
SURE = 0.6  # The last coolings leave a deleted vertex alone if its fractional value is above this.


class Batch(NamedTuple):
    """Vertices that move together. Each has a column, which lists its stars and its factors."""

    vertices: Array
    rows: Array
    factors: Array


class Annealer:
    """A state, and the stars that judge it: the listed ones first, and then those found since."""

    def __init__(self, problem: Problem, deleted: list[Node], deadline: Deadline) -> None:
        self.problem, self.deadline, self.rng = problem, deadline, np.random.default_rng(0)
        self.x, self.cost = problem.marks(deleted), problem.cost.astype(np.float32)
        self.noise = self.rng.standard_exponential(2 * len(self.x) + SPARE_NOISE, np.float32)
        self._use(problem.listed, np.zeros(len(problem.listed)))

    def _use(self, table: StarTable, learned: Array) -> None:
        self.table, self.learned = table, np.append(learned, 0).astype(np.float32)
        self.batches = list(_batches(table, len(self.x), self.deadline))
        self.short = np.append(table.shortfall(self.x), 0).astype(np.float32)  # One spare row.
        lightest = np.minimum.reduceat(self.cost[table.vertex], table.first)
        self.price = np.append(lightest, 0).astype(np.float32)
        self.scale = float(self.price.sum()) / max(1, len(table))

    def look(self) -> None:
        """Add stars that the state breaks at crowded centres, and drop those long unbroken."""
        problem, x = self.problem, self.x
        if not problem.crowded:
            return
        centers = self.deadline.each(problem.crowded)
        values, ranks = by_vertex(x), problem.ranks(x, self.rng)
        new = StarTable.of([*violated_stars(problem.adj, centers, values, ranks, 0, maximal=True)])
        if len(new):
            keep = self.learned[:-1] > FORGOTTEN
            keep[: len(problem.listed)] = True
            learned = np.append(self.learned[:-1][keep], [FRESH] * len(new))
            self._use(self.table[keep] + new, learned)

    def sweep(self, penalty: Array, heat: float, times: int) -> None:
        """Offer each vertex a change, `times` over, by the Metropolis rule."""
        x, short = self.x, self.short
        penalties = [penalty.take(batch.rows) for batch in self.batches]
        for _ in self.deadline.each(range(times)):
            luck = self.noise[self.rng.integers(len(self.noise) - len(x)) :][: len(x)]
            bar = self.cost + (2 * x - 1) * luck * heat
            for (vertices, rows, factors), weights in zip(self.batches, penalties, strict=True):
                old = x.take(vertices)
                harm = short.take(rows)  # What keeping the vertex adds to each star's shortfall.
                harm += factors * old
                np.maximum(np.minimum(harm, factors, out=harm), 0, out=harm)
                change = (np.einsum("ij,ij->j", harm, weights) > bar.take(vertices)) - old
                if len(moved := (change != 0).nonzero()[0]):
                    x[vertices.take(moved)] += (change := change.take(moved))
                    amounts = factors.take(moved, 1) * change
                    np.subtract.at(short, rows.take(moved, 1).ravel(), amounts.ravel())

    def step(self, progress: float) -> None:
        """Make a few sweeps, at the temperature of this point (0 to 1) of a cooling."""
        hot = HOT * min(max(1, self.scale), 2 * self.scale)  # More, where weights differ.
        heat = hot ** (1 - progress) * (COLD * self.scale) ** progress
        self.sweep(self.price * (FLOOR + self.learned), heat, SWEEPS_PER_STEP)
        self.learned *= 1 - FADE * (1 - progress)
        self.learned += np.float32(RISE) * (self.short > 0)

    def mended(self) -> list[Node]:
        """Raise the penalties until no star is broken, and return a claw-deletion set."""
        adj, w = self.problem.adj, self.problem.w
        for _ in range(MENDING_TRIES if self.problem.crowded else 1):
            self.look()
            for extra in SURCHARGES:
                self.sweep(self.price * (FLOOR + self.learned + extra), 0, 1)
            self.sweep(np.full_like(self.price, FORBIDDING), 0, 2)
        x = self.x.copy()  # Floats chose this state. What follows is exact.
        x[self.table.vertex[self.table.first[self.table.shortfall(x) > 0]]] = 1
        deleted = marked(x)
        if self.problem.crowded:
            missed = broken_stars(adj, deleted, Random(0), self.deadline)
            deleted = prune(adj, w, deleted + list({c: None for c, _ in missed}), self.deadline)
        return deleted


def _batches(table: StarTable, n: int, deadline: Deadline) -> Iterator[Batch]:
    """Colour the vertices greedily, apart for those in few stars and those in many.

    The leaves of a large star would need a colour each, so past `MAX_COLORS` they share one.
    """
    order = np.argsort(table.vertex, kind="stable")
    rows = np.append(table.row[order], len(table))  # Short columns are filled with the spare row.
    factors = np.append(table.factor[order], 0).astype(np.float32)
    number = np.bincount(table.vertex, minlength=n)
    start, flat = np.cumsum(number) - number, rows.tolist()
    height = np.ceil(np.log2(np.maximum(number, 3) / 3))
    for each in np.unique(height):
        alike, used = np.flatnonzero(height == each), [0] * len(table)
        classes = defaultdict(list)
        spans = zip(alike.tolist(), start[alike].tolist(), number[alike].tolist(), strict=True)
        for v, i, k in deadline.each(spans):
            taken, mine = 0, flat[i : i + k]
            for r in mine:
                taken |= used[r]
            color = ~taken & (taken + 1)
            color = color if color >> MAX_COLORS == 0 else 1 << v % MAX_COLORS
            for r in mine:
                used[r] |= color
            classes[color].append(v)
        for vertices in map(np.array, classes.values()):
            depth = np.arange(number[vertices].max())[:, None]
            entries = np.where(depth < number[vertices], start[vertices] + depth, -1)
            yield Batch(vertices, rows[entries], factors[entries])


def combine(adj: Adjacency, w: Weights, old: list[Node], new: list[Node]) -> list[Node]:
    """Return a claw-deletion set that follows the lighter of two, region by region.

    Two vertices on which the sets differ are in one region if a claw of kept vertices could hold
    both. So a claw that the result left would be left by one of the two sets as well.
    """
    before, after = set(old), set(new)
    links: dict[Node, dict[Node, None]] = defaultdict(dict)
    for v in before ^ after:
        links[v][v] = None
        for u in adj[v]:
            if u not in before or u not in after:
                links[v][u] = links[u][v] = None
    for region in components(links):
        if total(w, before.intersection(region)) < total(w, after.intersection(region)):
            after.difference_update(region)
            after.update(before.intersection(region))
    return [v for v in adj if v in after]


def search(problem: Problem, best: list[Node], deadline: Deadline) -> Iterator[list[Node] | None]:
    """Cool again and again. Yield None after each step, and the best set after each cooling.

    The longest cooling follows the clock, and takes most of the time that is left. Those after it
    start halfway down, to give the mending more tries; or they work without the vertices that are
    sure to go, if those hold half of the ends of edges. May raise `OutOfTime`.
    """
    state = Annealer(problem, best, deadline)
    steps, pace, last = FIRST_STEPS, 0.0, False
    mending = MENDING_SHARE * deadline.left() if deadline.is_set else 0.0
    while began := deadline.left():
        allowed = USABLE_SHARE * began - 2 * mending
        start, allowed = (0.5, allowed / 2) if last else (0.0, COOLING_SHARE * allowed)
        last = last or pace * steps * (1 + GROWTH / 2) > allowed
        for step in count():
            if allowed <= 0:
                break  # There is time only to mend again.
            late = (began - deadline.left()) / allowed if deadline.is_set else 0
            if (progress := late if last else max(late, step / steps)) >= 1:
                break
            if step % min(STEPS_PER_LOOK, 1 + steps // 4) == 0:
                state.look()
            state.step(start + (1 - start) * progress)
            yield None
        cooled = deadline.left()
        best = combine(problem.adj, problem.w, best, state.mended())
        if deadline.is_set:
            pace, mending = (began - cooled) / (step + 1), cooled - deadline.left()
        steps *= GROWTH
        yield best
        sure = problem.marks(best) * (problem.relaxed > SURE)
        if last and problem.degree @ sure > problem.degree.sum() / 2:
            yield from _search_around(set(marked(sure)), problem, best, deadline)
            return


def _search_around(
    sure: set[Node], problem: Problem, best: list[Node], deadline: Deadline
) -> Iterator[list[Node] | None]:
    """Search with the vertices of `sure` deleted for good. Without its hubs, a graph is quick."""
    adj: Adjacency = {
        v: {} if v in sure else {u: None for u in near if u not in sure}
        for v, near in deadline.each(problem.adj.items())
    }
    rest = Problem(adj, problem.w, best, deadline)
    for found in search(rest, [v for v in best if v not in sure], deadline):
        yield None if found is None else [*dict.fromkeys([*sure, *found])]
