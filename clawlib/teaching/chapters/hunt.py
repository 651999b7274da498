"""The search for counterexamples to the printed recurrence."""

from collections.abc import Collection, Iterator
from functools import lru_cache
from random import Random
from string import ascii_lowercase
from typing import NamedTuple

import networkx as nx

from clawlib.graphs import Graph, Node, adjacency
from clawlib.teaching import oracle, samples
from clawlib.teaching.chapters.printed import REPAIRS, printed_rules
from clawlib.teaching.figures.scripts import parse_script, random_script
from clawlib.treewidth.nice import validate_nice
from clawlib.treewidth.recurrence import Table, candidates, lightest_set


class Case(NamedTuple):
    """A graph, and a nice decomposition of it as a script."""

    G: Graph
    script: str

    def run(self, on: Collection[str]) -> list[Node]:
        """Return the set that the printed recurrence deletes, with the repairs in `on`."""
        adj, nodes = adjacency(self.G), parse_script(self.script)
        validate_nice(adj, nodes)
        return lightest_set(adj, dict.fromkeys(adj, 1), nodes, printed_rules(on))

    def fails(self, on: Collection[str]) -> bool:
        """Return whether that set has the wrong size."""
        return len(self.run(on)) != _optimum(tuple(self.G.edges))

    def rejection(self, deleted: Collection[Node], on: Collection[str]) -> int | None:
        """Follow one set through the rules. Return the first node that rejects it, if any does."""
        adj, rules, free = adjacency(self.G), printed_rules(on), dict.fromkeys(self.G, 0)
        tables: list[Table] = []  # Each has one row, that of this set.
        for t, node in enumerate(parse_script(self.script)):
            ways = candidates(adj, free, node, [tables[child] for child in node.children], rules)
            S = node.bag.intersection(deleted)
            tables.append({s: entry for s, entry in ways if s is not None and s.S == S})
            if not tables[t]:
                return t
        return None


@lru_cache(maxsize=1024)
def _optimum(edges: tuple[tuple[Node, Node], ...]) -> int:
    """Ask the oracle once for each graph. The key is the edges, since a graph can be changed."""
    return oracle.cdn(nx.Graph(edges))


def cases(max_vertices: int, tries: int) -> Iterator[Case]:
    """Yield each connected graph, small first, with random decompositions, short first."""
    rng = Random(8)
    for G in samples.all_graphs(max_vertices, connected=True):
        G = nx.relabel_nodes(G, dict(enumerate(ascii_lowercase)))
        scripts = {random_script(G, rng) for _ in range(tries)}
        for script in sorted(scripts, key=lambda script: (len(script), script)):
            yield Case(G, script)


def hunt(suspects: list[Case]) -> Iterator[tuple[list[str], Case, str]]:
    """Find the first failing case, switch on a repair that mends it, and start again.

    Yield the repairs that were on, the case, and the new repair, until no case fails.
    """
    on: list[str] = []
    while case := next((case for case in suspects if case.fails(on)), None):
        cures = [repair for repair in REPAIRS if not case.fails([*on, repair])]
        if not cures:
            raise ValueError(f"no single repair mends the decomposition {case.script}")
        yield on, case, cures[0]
        on = [*on, cures[0]]
