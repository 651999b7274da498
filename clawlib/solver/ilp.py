"""The integer program: a 0/1 variable for each vertex and star inequalities, solved by CP-SAT.

A centre with too many stars starts with a few. Whenever the engine's answer leaves a claw, stars
that it breaks are added and the engine runs again.
"""

from __future__ import annotations

import math
import sys
import warnings
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from itertools import compress
from random import Random
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from clawlib.deadline import NEVER, Deadline, OutOfTime
from clawlib.graphs import Adjacency
from clawlib.solution import Bounds, Report
from clawlib.solver.approximation import approximation, prune
from clawlib.solver.background import Errand, failure_of, in_background
from clawlib.solver.stars import Star, broken_stars, first_stars
from clawlib.weights import Weights, total

if TYPE_CHECKING:
    from ortools.sat.python.cp_model import CpModel, CpSolver

Start: TypeAlias = tuple[Bounds, list[Star]]
Glimpse: TypeAlias = Callable[[list[int], int], None]  # Is told the engine's values and bound.

MAX_TOTAL = 2**50  # The engine is exact while sums of weights fit a float, with room to spare.
GRACE = 0.25  # Seconds past the deadline, to check the engine's last answer.
MAX_RUNNERS_UP = 2  # Answers that are excluded, to close a gap that rounding has left.
CORES_EFFORT = 0.5  # The short try by unsatisfiable cores.


class Orders(NamedTuple):
    """How the engine is to run. `effort` counts its steps, in units of roughly a second."""

    effort: float = math.inf
    strategy: str | None = None  # One of those of `_run`. By default the weights choose it.
    report: Report | None = None
    meanwhile: Errand = bool


def load_engine() -> None:
    """Import OR-Tools. Raise `ModuleNotFoundError` if it is absent, and else `ImportError`."""
    if not (find_spec("numpy") and find_spec("ortools")):
        raise ModuleNotFoundError(
            "method 'ilp' needs the ortools package: install it, or use 'auto'"
        )
    if error := failure_of(partial(import_module, "ortools.sat.python.cp_model")):
        message = f"OR-Tools is installed, but cannot be loaded ({type(error).__name__}: {error})."
        if "highspy" in sys.modules:
            message += " It clashes with highspy before 1.16.1: upgrade that, and restart Python."
        raise ImportError(message) from error


def has_engine() -> bool:
    """Return whether OR-Tools loads. Warn if it is there and does not."""
    try:
        load_engine()
    except ModuleNotFoundError:  # As in a browser.
        return False
    except ImportError as error:
        warnings.warn(f"{error} Without it, the set and the bound may be worse.", stacklevel=1)
        return False
    return True


def ilp(
    adj: Adjacency,
    w: Weights,
    deadline: Deadline = NEVER,
    start: Start | None = None,
    orders: Orders | None = None,
) -> Bounds:
    """Return a lightest claw-deletion set, or the best bounds when time or effort runs out.

    Weights with too many digits are rounded down, and then the bounds may not meet.
    `start` gives a set, a bound and stars to begin with.
    """
    first = start[0] if start else approximation(adj, w, deadline)
    program = _Program(adj, w, first, deadline, orders or Orders())
    with suppress(OutOfTime):
        program.solve(start[1] if start else list(first_stars(adj, deadline)), hinted=bool(start))
    return program.known


class _Program:
    """The model of one piece, and the best set and bound that are `known` from it."""

    def __init__(
        self, adj: Adjacency, w: Weights, known: Bounds, deadline: Deadline, orders: Orders
    ) -> None:
        self.adj, self.w, self.known, self.deadline, self.orders = adj, w, known, deadline, orders
        self.cost, self.unit = _rounded([w[v] for v in adj], total(w, known.deleted))

    def solve(self, stars: list[Star], *, hinted: bool) -> None:
        from ortools.sat.python import cp_model

        deadline, (effort, strategy, report, meanwhile) = self.deadline, self.orders
        strategy, glimpse = strategy or self._strategy(hinted), self._glimpse if report else None
        model, rng, runners_up = cp_model.CpModel(), Random(0), 0
        x = {v: model.new_bool_var("") for v in deadline.each(self.adj)}
        model.minimize(cp_model.LinearExpr.weighted_sum(list(x.values()), self.cost))
        if hinted:
            chosen = set(self.known.deleted)
            for v in deadline.each(x):
                model.add_hint(x[v], v in chosen)
        while self.known.lower < total(self.w, self.known.deleted) and effort > 0:
            for center, I in deadline.each(stars):
                leaves, k = [x[u] for u in I], len(I) - 2
                if k == 1:
                    model.add_bool_or([x[center], *leaves])
                else:
                    model.add(cp_model.LinearExpr.sum(leaves) + k * x[center] >= k)
            orders = Orders(effort, strategy, report, meanwhile)
            answer = _run(model, orders, deadline, glimpse).response_proto
            effort -= answer.deterministic_time
            values, bound = list(answer.solution), answer.inner_objective_lower_bound
            self.known, stars = self._read(values, bound, rng, Deadline(deadline.left() + GRACE))
            if answer.status != cp_model.OPTIMAL:
                if strategy != "cores":
                    break
                strategy = "both"
            elif not stars:  # Only rounding can have left a gap. How heavy is the runner-up?
                if (runners_up := runners_up + 1) > MAX_RUNNERS_UP:
                    break
                model.add_bool_or([~x[v] for v in compress(x, values)])

    def _strategy(self, hinted: bool) -> str:
        if 2 * self.cost.count(min(self.cost)) <= len(self.cost):
            return "relaxation"
        return "both" if hinted else "cores"

    def _read(
        self, values: list[int], bound: int, rng: Random, end: Deadline
    ) -> tuple[Bounds, list[Star]]:
        """Mend and report an answer. Return what is then known, and the stars that it broke."""
        adj, w, best, stars = self.adj, self.w, self.known.deleted, []
        if values:
            found = list(compress(adj, values))
            stars = list(broken_stars(adj, found, rng, end))
            mended = [*found, *dict.fromkeys(center for center, _ in stars)]
            best = min(best, prune(adj, w, mended, self.deadline), key=partial(total, w))
        known = Bounds(best, max(self.known.lower, min(self.unit * bound, total(w, best))))
        if self.orders.report:
            self.orders.report(known, "ilp")
        return known, stars

    def _glimpse(self, values: list[int], bound: int) -> None:
        """Report what the engine has so far. It changes nothing here, as it depends on timing."""
        with suppress(OutOfTime):
            self._read(values, bound, Random(0), self.deadline)


def _rounded(weights: list[int], upper: int) -> tuple[list[int], int]:
    """Return costs that the engine can add exactly, and a unit with cost * unit <= weight."""
    capped = [min(weight, 2 * upper) for weight in weights]  # These are never worth deleting.
    unit = math.gcd(*capped) or 1
    unit *= sum(capped) // (unit * MAX_TOTAL) + 1
    return [weight // unit for weight in capped], unit


def _run(model: CpModel, orders: Orders, deadline: Deadline, glimpse: Glimpse | None) -> CpSolver:
    """Run the engine, with settings under which it gives the same answer every time.

    The linear relaxation is the best guide for unequal weights. For equal ones, reasoning from
    unsatisfiable cores is often far quicker, so it gets a short try, and then both take turns.
    """
    from ortools.sat.python import cp_model

    deadline.check()
    engine, (effort, strategy, _, meanwhile) = cp_model.CpSolver(), orders
    settings = engine.parameters
    settings.max_time_in_seconds, settings.max_deterministic_time = deadline.left(), effort
    settings.absolute_gap_limit, settings.catch_sigint_signal, settings.num_workers = 0, False, 1
    if strategy == "relaxation":
        settings.linearization_level = 2
    elif strategy == "cores":
        settings.linearization_level, settings.optimize_with_core = 0, True
        settings.max_deterministic_time = min(effort, CORES_EFFORT)
    else:
        settings.num_workers, settings.interleave_search, settings.use_lns = 2, True, False
        settings.subsolvers.extend(["core", "max_lp"])
    answers: deque[list[int]] = deque(maxlen=1)
    bounds: deque[float] = deque(maxlen=1)

    class Listener(cp_model.CpSolverSolutionCallback):
        def on_solution_callback(self) -> None:
            answers.append(list(self.response_proto.solution))

    def errand() -> bool:
        if glimpse and (answers or bounds):
            glimpse(answers.pop() if answers else [], int(bounds.pop()) if bounds else 0)
        return meanwhile()

    if glimpse:
        engine.best_bound_callback = bounds.append
    work = partial(engine.solve, model, Listener() if glimpse else None)
    status = in_background(work, engine.stop_search, deadline, errand)
    if status in (cp_model.MODEL_INVALID, cp_model.INFEASIBLE):
        raise RuntimeError(f"OR-Tools rejected the model: {engine.solution_info()}")
    return engine
