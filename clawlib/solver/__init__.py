"""`solve`: one door to every method."""

from __future__ import annotations

import gc
import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from numbers import Real

from clawlib.blocks import block
from clawlib.deadline import Deadline, OutOfTime
from clawlib.exhaustive import brute_force
from clawlib.forests import forest
from clawlib.graphs import Adjacency, Graph, adjacency
from clawlib.solution import METHODS as METHODS
from clawlib.solution import Bounds, Solution
from clawlib.solver.approximation import possible_centers
from clawlib.solver.ilp import load_engine
from clawlib.solver.portfolio import QUICK_SHARE, solve_linear, solve_pieces
from clawlib.solver.progress import Part, Progress
from clawlib.treewidth.decomposition import validate_decomposition
from clawlib.treewidth.ordering import heights
from clawlib.weights import total, whole_weights


def solve(
    G: Graph,
    *,
    weight: str | None = "weight",
    method: str = "auto",
    time_limit: float | None = None,
    decomposition: Graph | None = None,
    callback: Callable[[Solution], object] | None = None,
) -> Solution:
    """Return a lightest set of vertices whose removal leaves `G` claw-free.

    The problem is NP-hard, so give a `time_limit` for a large graph that is far from a tree.

    Parameters
    ----------
    G : networkx.Graph or networkx.MultiGraph
        Loops and parallel edges are ignored. `G` is not changed.
    weight : str or None, default "weight"
        The node attribute that holds a vertex's weight, which is 1 where the attribute is
        missing. With None, every vertex weighs 1. Weights are finite and not negative. Integers
        of any size and fractions stay exact. A name that no vertex has gives a warning.
    method : str, default "auto"
        - ``"auto"``: shrink the graph, and give each piece to the cheapest method that applies.
        - ``"forest"``: forests with equal weights, in linear time.
        - ``"block"``: graphs whose blocks are cliques, with any weights, in linear time.
        - ``"treewidth"``: dynamic programming, in linear time at bounded width. It refuses a
          width over 20, or a table of more than 50,000 states.
        - ``"brute_force"``: every set of vertices, for at most 20 vertices.
        - ``"branching"``: a search tree with about 4^k nodes, where k vertices are deleted.
        - ``"dolls"``: Russian doll search, for dense graphs of about 60 vertices. Of a larger
          graph it solves parts for a bound, and windows for a set.
        - ``"approximation"``: a minimal set that weighs at most 4 times its lower bound.
        - ``"ilp"``: an integer program, solved by OR-Tools.
    time_limit : float, optional
        Seconds for the whole call. When they run out, the result is still a claw-deletion set
        with a true lower bound, but it may not be optimal, and it may differ from run to run.
        Without a proof the call uses all its time, unless the method is ``"approximation"``,
        OR-Tools is missing, or the gap is under a billionth.
    decomposition : networkx.Graph, optional
        A tree decomposition of `G` for the treewidth method: a tree whose nodes are frozensets
        of vertices, as networkx's treewidth functions return it.
    callback : callable, optional
        Called with a `Solution` for the whole graph each time that the set gets lighter or the
        bound higher: first at once, with a crude set, and last with the result's weight and
        bound. It runs in the caller's thread, and its time counts towards `time_limit`. An
        exception in it stops the search and is passed on, as is the ``KeyboardInterrupt`` of
        Ctrl-C, so keep the latest `Solution` if you may want it then.

    Returns
    -------
    Solution
        The deleted set, its weight, a lower bound, and whether it is proved optimal.

    Raises
    ------
    networkx.NetworkXNotImplemented
        If `G` is directed.
    ValueError
        If an argument is bad, or `G` is not a graph that `method` can solve. The message names
        the culprit.
    ImportError
        If `method` is ``"ilp"`` and OR-Tools is not installed, or cannot be loaded.

    Examples
    --------
    >>> import networkx as nx
    >>> G = nx.star_graph(4)
    >>> solve(G).deleted
    frozenset({0})
    >>> nx.set_node_attributes(G, {0: 10, 1: 2, 2: 3, 3: 4, 4: 5}, "weight")
    >>> solve(G)
    Solution(deleted=frozenset({1, 2}), weight=5, lower_bound=5, optimal=True, method='block')
    >>> seen = []
    >>> solve(G, callback=seen.append).weight
    5
    >>> [(each.lower_bound, each.weight) for each in seen]
    [(0, 10), (5, 5)]
    """
    deadline = Deadline(_seconds(time_limit))
    if method not in METHODS:
        raise ValueError(f"unknown method {method!r}: choose one of {', '.join(METHODS)}")
    if decomposition is not None and method not in ("auto", "treewidth"):
        raise ValueError(f"method {method!r} does not use a decomposition")
    if callback is not None and not callable(callback):
        raise ValueError(f"callback must be a function of one Solution, not {callback!r}")
    if callback is not None and gc.isenabled():
        callback = _collector(on=True)(callback)
    with _collector(on=False):  # The solvers make millions of objects, and no cycles.
        adj = adjacency(G)
        w, scale = whole_weights(G, weight)
        if method == "ilp":
            load_engine()
        progress = Progress(w, scale, method, callback)
        progress.offer(_solve_parts(adj, decomposition, deadline, progress), last=True)
        best = progress.best
        del adj, w, progress  # Before the collector wakes, and would walk through them.
    return best


def _solve_parts(
    adj: Adjacency, decomposition: Graph | None, deadline: Deadline, progress: Progress
) -> list[Part]:
    """Return the bounds of the parts of the graph that are not put in `progress.solved`."""
    w, method = progress.w, progress.method
    if progress.callback and method != "approximation":  # That promises a minimal set.
        progress.offer([(Bounds(possible_centers(adj), 0), "approximation")])
    height, early = None, deadline.share(QUICK_SHARE)
    try:
        if direct := {"forest": forest, "block": block, "brute_force": brute_force}.get(method):
            deleted = direct(early.watch(adj), early.watch(w))
            return [(Bounds(deleted, total(w, deleted)), method)]
        if decomposition is not None:
            validate_decomposition(early.watch(adj), decomposition)
            height = heights(decomposition)
        elif method == "auto":
            progress.solved, adj = solve_linear(adj, w, early)
    except OutOfTime:
        method = "auto"
    return solve_pieces(adj, w, method, height, deadline, progress)


def _seconds(time_limit: float | None) -> float:
    if time_limit is None:
        return math.inf
    if isinstance(time_limit, Real) and not isinstance(time_limit, bool) and time_limit >= 0:
        return float(time_limit) if time_limit < 1e100 else math.inf
    raise ValueError(f"time_limit must be a number of seconds, 0 or more, not {time_limit!r}")


@contextmanager
def _collector(*, on: bool) -> Iterator[None]:
    """Switch Python's cycle collector on or off for a while."""
    was_on = gc.isenabled()
    (gc.enable if on else gc.disable)()
    try:
        yield
    finally:
        (gc.enable if was_on else gc.disable)()
