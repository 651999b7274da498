"""What a task is made of: its cases, and the method that it asks for.

A *task* takes a seed, and yields cases, smallest first. Students see those of the seed 0, and every
other seed must bring new ones, which are no harder.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple, TypeAlias

from clawlib.graphs import Graph


class Wrong(Exception):
    """Why an answer is not accepted. The keywords go to `draw`, and `G` replaces the case's."""

    def __init__(self, reason: str, **picture: Any) -> None:
        super().__init__(reason)
        self.picture = picture


class Case(NamedTuple):
    """One call of the student's function, with the graph and the words that explain it."""

    graph: Graph | None
    arguments: dict[str, Any]
    judge: Callable[[Any], object]
    about: str = ""
    large: bool = False  # Too large to write out.


Cases: TypeAlias = Iterator[Case]

SOLVERS = ("clawlib.", "ortools.", "scipy.optimize.", "highspy.", "pysat.", "z3.", "cvc5.")
FINDERS = ("clawlib.claws.",)  # find_claw, iter_claws, is_claw_free and is_claw_deletion_set.


class Method(NamedTuple):
    """What tells a task's method from a shortcut that gives right answers.

    `banned` and `allowed` are beginnings of the full names of functions. `cases` are for the
    method alone: too large for brute force, or judged by the very answer that the method gives.
    """

    asks: str = ""
    cases: Callable[[int], Cases] | None = None
    banned: tuple[str, ...] = SOLVERS
    allowed: tuple[str, ...] = FINDERS


UNAIDED = Method(allowed=())
ANY_METHOD = Method(banned=())


def large_case(what: str, arguments: dict[str, Any], judge: Callable[[Any], object]) -> Case:
    """Return a case that is beyond brute force."""
    return Case(None, arguments, judge, f"It fails on {what}.", large=True)
