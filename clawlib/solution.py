"""The answer that `solve` returns."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeAlias

from clawlib.graphs import Node
from clawlib.weights import Number

METHODS = (
    "auto",
    "forest",
    "block",
    "treewidth",
    "brute_force",
    "branching",
    "dolls",
    "approximation",
    "ilp",
)


class Bounds(NamedTuple):
    """A claw-deletion set, and a whole weight below which there is none."""

    deleted: list[Node]
    lower: int


# Is told what a running method has, and its name.
Report: TypeAlias = Callable[[Bounds, str], None]


@dataclass(frozen=True)
class Solution:
    """A claw-deletion set, and what is known about how good it is.

    Attributes
    ----------
    deleted : frozenset
        Vertices of the graph. No induced claw is left without them.
    weight : int, Fraction or float
        Their total weight: exact for integers and fractions, rounded once for floats.
    lower_bound : int, Fraction or float
        No claw-deletion set weighs less than this.
    optimal : bool
        True only if it is proved that no claw-deletion set is lighter.
    method : str
        The method that found the set. Where ``auto`` used several, they are joined by ``+``.
        It is ``"approximation"`` where local ratio or annealing found it, and the method that was
        asked for where there was no claw to work on.
    """

    deleted: frozenset[Node]
    weight: Number
    lower_bound: Number
    optimal: bool
    method: str
