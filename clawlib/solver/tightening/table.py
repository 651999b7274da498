"""Star inequalities as a sparse matrix."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import chain, pairwise
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from clawlib.deadline import Deadline
from clawlib.graphs import Adjacency, Node
from clawlib.solver.stars import Star, maximal_stars
from clawlib.weights import Weights, total

Array: TypeAlias = NDArray[Any]

MAX_DEGREE = 12  # A centre with more neighbours is *crowded*: its stars are found on demand.


def marked(x: Array) -> list[Node]:
    """Return the vertices at which `x` is not zero."""
    return [*np.flatnonzero(x).tolist()]


def by_vertex(x: Array) -> dict[Node, float]:
    return dict(enumerate(x.tolist()))


class StarTable:
    """The stars end to end in `vertex`, each centre before its leaves.

    Entry i says that `vertex[i]` counts `factor[i]` times in the inequality `row[i]`.
    """

    def __init__(self, vertex: Array, size: Array) -> None:
        self.vertex, self.size = vertex, size
        self.first = np.cumsum(size) - size
        self.row = np.repeat(np.arange(len(size)), size)
        self.demand = size - 3  # |I| - 2
        self.factor = np.ones(len(vertex), int)
        self.factor[self.first] = self.demand

    @classmethod
    def of(cls, stars: list[Star]) -> StarTable:
        vertex = np.fromiter(chain.from_iterable([(c, *I) for c, I in stars]), int)
        return cls(vertex, np.array([len(I) + 1 for _, I in stars], int))

    def __len__(self) -> int:
        return len(self.size)

    def __add__(self, other: StarTable) -> StarTable:
        return StarTable(np.append(self.vertex, other.vertex), np.append(self.size, other.size))

    def __getitem__(self, chosen: Array) -> StarTable:
        """Return the stars at which the mask `chosen` is true."""
        return StarTable(self.vertex[chosen[self.row]], self.size[chosen])

    def stars(self) -> list[Star]:
        flat, ends = self.vertex.tolist(), [*self.first.tolist(), len(self.vertex)]
        return [(flat[i], flat[i + 1 : j]) for i, j in pairwise(ends)]

    def shortfall(self, x: Array) -> Array:
        """Return by how much `x` breaks each inequality. That is negative where there is slack."""
        met = np.bincount(self.row, self.factor * x[self.vertex], len(self))
        return np.asarray(self.demand - met)


class Problem:
    """A piece, with the stars that can be listed, and with its weights as floats near 1."""

    def __init__(self, adj: Adjacency, w: Weights, deleted: list[Node], deadline: Deadline) -> None:
        self.adj, self.w = adj, w
        upper = total(w, deleted)
        self.unit = max(1, upper // max(1, len(deleted)))
        self.cost = np.array([min(w[v], 2 * upper) / self.unit for v in deadline.each(adj)])
        self.degree = np.array([len(near) for near in adj.values()])
        self.relaxed = np.zeros(len(adj))  # The latest fractional solution.
        self.crowded = marked(self.degree > MAX_DEGREE)
        stars: list[Star] = []
        for center, near in deadline.each(adj.items()):
            if 3 <= len(near) <= MAX_DEGREE:
                listed = maximal_stars(adj, list(near))
                assert listed is not None, "12 neighbours have at most 3^4 maximal independent sets"
                stars += [(center, I) for I in listed]
        self.listed = StarTable.of(stars)

    def marks(self, vertices: Iterable[Node]) -> Array:
        """Return the 0/1 vector of a set."""
        x = np.zeros(len(self.adj), np.float32)
        x[np.fromiter(vertices, int)] = 1
        return x

    def ranks(self, x: Array, rng: np.random.Generator) -> dict[Node, float]:
        """Return the order in which to try leaves: by rising x, then by degree, with some noise."""
        degree = np.log1p(self.degree) + rng.random(len(x))
        return by_vertex(x + 0.05 * degree)
