"""The tables of the tuned dynamic program, with their bits read back as the book's flags."""

from collections.abc import Iterable
from itertools import permutations
from typing import NamedTuple, TypeAlias

from clawlib.graphs import Graph, Node, adjacency
from clawlib.treewidth import recurrence, tuned
from clawlib.treewidth.decomposition import decompose
from clawlib.treewidth.nice import make_nice
from clawlib.treewidth.ordering import Elimination, follow, least_fill
from clawlib.weights import whole_weights

# ("kept", y), ("one", y), ("two", y) or ("pair", x, y).
Flag: TypeAlias = tuple[Node, ...]


class Row(NamedTuple):
    """A partial solution, with the weight and the flags that the program stores for it."""

    deleted: frozenset[Node]
    weight: int
    flags: frozenset[Flag]


class Table(NamedTuple):
    """The rows at one node."""

    bag: frozenset[Node]
    forgotten: frozenset[Node]
    rows: list[Row]


class Step(NamedTuple):
    """One use of a rule. It makes the rows `raw`, which are tidied, and then pruned to `after`.

    An introduce step does not tidy or prune.
    """

    kind: str
    vertex: Node | None
    before: list[Table]
    raw: list[Row]
    tidy: list[Row]
    after: Table


def record(G: Graph, order: Elimination) -> list[Step]:
    """Run the tuned program on `G`, and return its steps.

    >>> import networkx as nx
    >>> from clawlib.treewidth.ordering import least_fill
    >>> G = nx.star_graph(4)
    >>> record(G, least_fill(adjacency(G)))[-1].after.rows
    [Row(deleted=frozenset({0}), weight=1, flags=frozenset())]
    """
    rules = _Recording(G, order)
    tuned.sweep(rules, order)
    return rules.steps


def in_order(G: Graph, vertices: Iterable[Node]) -> Elimination:
    """Return the elimination of `vertices`, one after another."""
    return follow(adjacency(G), vertices)


def table_sizes(G: Graph) -> tuple[list[int], list[int]]:
    """Return the numbers of rows at the forget nodes, with full tables and with pruned ones."""
    adj = adjacency(G)
    order = least_fill(adj)
    nodes = make_nice(adj, decompose(adj, list(order)))
    tables = recurrence.fill_tables(adj, whole_weights(G)[0], nodes)
    full = [len(tables[t]) for t, node in enumerate(nodes) if node.kind == "forget"]
    return full, [len(step.after.rows) for step in record(G, order) if step.kind == "forget"]


class _Recording(tuned.Rules):
    """The library's rules, which note what goes in and what comes out."""

    def __init__(self, G: Graph, order: Elimination) -> None:
        super().__init__(adjacency(G), whole_weights(G)[0], order)
        self.steps: list[Step] = []
        # For each of the program's bags, which it changes in place: the bag, and its last table.
        self.latest: dict[int, tuple[object, Table]] = {}

    def introduce(self, table: tuned.Table, vertices: Iterable[Node]) -> tuned.Table:
        for v in [v for v in vertices if v not in table.bag]:
            before = self.view(table)
            table = super().introduce(table, [v])
            self.raw = self.tidied = self.read(table)
            self.note("introduce", v, [before], table)
        return table

    def forget(self, table: tuned.Table, v: Node) -> tuned.Table:
        return self.note("forget", v, [self.view(table)], super().forget(table, v))

    def join(self, left: tuned.Table, right: tuned.Table) -> tuned.Table:
        return self.note(
            "join", None, [self.view(left), self.view(right)], super().join(left, right)
        )

    def tidy(self, entries: list[tuned.Entry], bag: dict[Node, int]) -> list[tuned.Entry]:
        tidied = super().tidy(entries, bag)
        self.raw, self.tidied = (self.read(tuned.Table(each, bag)) for each in (entries, tidied))
        return tidied

    def view(self, table: tuned.Table) -> Table:
        if table.bag:
            return self.latest[id(table.bag)][1]
        return Table(frozenset(), frozenset(), self.read(table))

    def note(self, kind: str, v: Node | None, before: list[Table], new: tuned.Table) -> tuned.Table:
        seen = frozenset(u for table in before for u in table.bag | table.forgotten)
        after = Table(frozenset(new.bag), seen.difference(new.bag), self.read(new))
        self.latest[id(new.bag)] = new.bag, after
        self.steps.append(Step(kind, v, before, self.raw, self.tidied, after))
        return new

    def read(self, table: tuned.Table) -> list[Row]:
        bit, bag = self.bit, table.bag
        names: dict[int, Flag] = {
            bit[y] << self.shift[x]: ("pair", x, y) for x, y in permutations(bag, 2)
        }
        for i, name in enumerate(["kept", "one", "two"]):
            names |= {bit[y] << i * self.k: (name, y) for y in bag}
        return [
            Row(
                frozenset(tuned.deleted_in(trail) + [v for v in bag if not s & bit[v]]),
                cost,
                frozenset(flag for mask, flag in names.items() if s & mask),
            )
            for cost, s, _, trail in table.entries
        ]
