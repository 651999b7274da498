"""A lower bound by cutting planes.

Solve the linear relaxation of some star inequalities, add stars that its solution violates, drop
those with slack, and repeat. PDLP solves it only roughly, in floats. But any multipliers give a
true bound, and `certified_bound` works that out in integers.
"""

# These parts of OR-Tools have no type hints.
# mypy: disable-error-code="import-untyped"

import warnings
from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple

import numpy as np

from clawlib.deadline import NEVER, Deadline
from clawlib.solver.background import Errand, failure_of, in_background
from clawlib.solver.stars import certified_bound, violated_stars
from clawlib.solver.tightening.table import Array, Problem, StarTable, by_vertex

ITERATIONS = 256  # Of PDLP, in one round.
LEAST_VIOLATION, SLACK = 0.01, 0.05  # Past these, a star is added, or dropped.
STALL, GAIN = 3, 2e-4  # It stops when so many rounds together gain less than this fraction.
PRECISION = 2**30  # Multipliers are rounded down to multiples of 1 / PRECISION.


class Relaxation(NamedTuple):
    """The stars of one round, a fractional solution, and the best certified bound so far."""

    cuts: StarTable
    x: Array
    lower: int


@cache
def has_pdlp() -> bool:
    """Return whether this OR-Tools has the private binding that `_pdlp` calls, or warn once."""
    claw = StarTable.of([(0, [1, 2, 3])])
    if error := failure_of(lambda: _pdlp(np.ones(4), claw, np.zeros(4), np.zeros(1), NEVER, bool)):
        why = f"{type(error).__name__}: {error}"
        warnings.warn(f"OR-Tools' PDLP cannot be used ({why}). Bounds may be weaker.", stacklevel=1)
    return not error


def cutting_planes(
    problem: Problem, deadline: Deadline = NEVER, meanwhile: Errand = bool
) -> Iterator[Relaxation]:
    """Yield the outcome of each round, until the bound stalls. May raise `OutOfTime`."""
    cost, rng = problem.cost, np.random.default_rng(0)
    cuts, x, y = StarTable.of([]), np.zeros(len(cost)), np.zeros(0)
    lower, values = 0, [0.0]
    while len(values) <= STALL or values[-1] - values[-1 - STALL] > GAIN * values[-1]:
        new = _separate(problem, x, rng, deadline)
        needed = (y > 0) | (cuts.shortfall(x) > -SLACK)
        cuts, y = cuts[needed] + new, np.append(y[needed], np.zeros(len(new)))
        if not len(cuts):
            return
        x, y = _pdlp(cost, cuts, x, y, deadline, meanwhile)
        load = np.bincount(cuts.vertex, cuts.factor * y[cuts.row], len(cost))
        value = y @ cuts.demand - np.maximum(0, load - cost).sum()
        if value > values[-1]:
            times = [int(each * PRECISION) * problem.unit for each in y[y > 0].tolist()]
            lower = max(lower, certified_bound(problem.w, cuts[y > 0].stars(), times, PRECISION))
        values.append(max(value, values[-1]))
        yield Relaxation(cuts, x, lower)


def _separate(
    problem: Problem, x: Array, rng: np.random.Generator, deadline: Deadline
) -> StarTable:
    """Return stars that `x` violates.

    A leaf u adds 1 - x[c] - x[u] to the shortfall of a star with centre c. So the worst part of a
    listed star is its leaves with x[c] + x[u] < 1. At a crowded centre they are chosen greedily.
    """
    listed = problem.listed
    useful = x[listed.vertex] + x[listed.vertex[listed.first]][listed.row] < 1
    useful[listed.first] = True
    parts = StarTable(listed.vertex[useful], np.bincount(listed.row[useful], None, len(listed)))
    found = parts[(parts.demand > 0) & (parts.shortfall(x) > LEAST_VIOLATION)]
    if not problem.crowded:
        return found
    values, centers = by_vertex(x), deadline.each(problem.crowded)
    grown = violated_stars(problem.adj, centers, values, problem.ranks(x, rng), LEAST_VIOLATION)
    return found + StarTable.of(list(grown))


def _pdlp(
    cost: Array, cuts: StarTable, x: Array, y: Array, deadline: Deadline, meanwhile: Errand
) -> tuple[Array, Array]:
    """Improve the values `x` and the multipliers `y`.

    The model goes to MathOpt as a message: its Python classes would take a call for each entry,
    and PDLP's own binding needs scipy and cannot be interrupted.
    """
    from ortools.math_opt import callback_pb2, model_parameters_pb2, model_pb2, parameters_pb2
    from ortools.math_opt.core.python import solver
    from ortools.util.python.solve_interrupter import SolveInterrupter

    deadline.check()
    n, m = len(cost), len(cuts)
    order = np.argsort(cuts.row * n + cuts.vertex, kind="stable")
    columns, rows = {"ids": range(n)}, {"ids": range(m)}
    model = model_pb2.ModelProto(
        variables=columns
        | {"lower_bounds": [0.0] * n, "upper_bounds": [1.0] * n, "integers": [False] * n},
        objective={"linear_coefficients": columns | {"values": cost.tolist()}},
        linear_constraints=rows
        | {"lower_bounds": cuts.demand.tolist(), "upper_bounds": [np.inf] * m},
        linear_constraint_matrix={
            "row_ids": cuts.row.tolist(),
            "column_ids": cuts.vertex[order].tolist(),
            "coefficients": cuts.factor[order].tolist(),
        },
    )
    start = model_parameters_pb2.ModelSolveParametersProto(
        solution_hints=[
            {
                "variable_values": columns | {"values": x.tolist()},
                "dual_values": rows | {"values": y.tolist()},
            }
        ]
    )
    settings = parameters_pb2.SolveParametersProto(iteration_limit=ITERATIONS)
    criteria = settings.pdlp.termination_criteria.simple_optimality_criteria
    criteria.eps_optimal_absolute = criteria.eps_optimal_relative = 1e-5
    interrupter = SolveInterrupter()
    work = partial(
        solver.solve,
        model,
        parameters_pb2.SOLVER_TYPE_PDLP,
        parameters_pb2.SolverInitializerProto(),
        settings,
        start,
        None,
        callback_pb2.CallbackRegistrationProto(),
        None,
        interrupter.pybind_interrupter,
    )
    for answer in in_background(work, interrupter.interrupt, deadline, meanwhile, 0.2).solutions:
        x = np.array(answer.primal_solution.variable_values.values)
        y = np.array(answer.dual_solution.dual_values.values)
    return np.nan_to_num(x).clip(0, 1), np.nan_to_num(y).clip(0, PRECISION)
