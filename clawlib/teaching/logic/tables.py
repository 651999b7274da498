"""Real runs of the tuned dynamic program, held to the formulas of `pruning`."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from itertools import product
from random import Random

from clawlib.graphs import Graph
from clawlib.teaching.chapters.flags import Flag, Row, Step, Table, record
from clawlib.teaching.logic import Structure, constant, pruning, sets
from clawlib.teaching.logic.pruning import Flags, unknown
from clawlib.treewidth.ordering import Elimination

X, F = sets("X F")
f, g, v = unknown("f"), unknown("g"), constant("v")
INTRODUCE, FORGET, JOIN = pruning.introduce(f, v), pruning.forget(f, v), pruning.join(f, g)
TIDIED, FEWER = pruning.tidied(f, X, F), pruning.fewer(f, g)


def meanings(table: Table, row: Row, name: str = "f", side: str = "") -> dict[str, object]:
    """Name a row's sets X, F, K and H, and its stored flags. A second row is g, F2, K2 and H2."""
    named: dict[str, object] = {
        "X": table.bag,
        f"F{side}": table.forgotten,
        f"K{side}": table.bag - row.deleted,
        f"H{side}": table.forgotten - row.deleted,
    }
    for kind in Flags._fields:
        places = [flag[1:] for flag in row.flags if flag[0] == kind]
        named[f"{name}_{kind}"] = {place if kind == "pair" else place[0] for place in places}
    return named


def evaluated(at: Structure, flags: Flags) -> frozenset[Flag]:
    """Return the flags that a formula raises in one structure."""
    return frozenset(
        (kind, *place) if kind == "pair" else (kind, place)
        for kind, raised in flags._asdict().items()
        for place in at.value(raised)
    )


class Audit:
    """Runs the program, and raises `AssertionError` wherever it differs from a formula.

    `cases` keeps the structures that were met, by kind, and `counts` what happened in them.
    """

    def __init__(self, runs: Iterable[tuple[Graph, Elimination]], rng: Random) -> None:
        self.cases: dict[str, list[Structure]] = defaultdict(list)
        self.counts: Counter[str] = Counter()
        self.rng = rng
        for G, order in runs:
            for step in record(G, order):
                self.rule(G, step)
                if step.kind != "introduce":
                    self.tidying(G, step)
                    self.dropping(G, step)

    def case(self, kind: str, G: Graph, table: Table, row: Row, **more: object) -> Structure:
        """Keep and return the structure of a row, with a random T among the vertices to come."""
        seen = table.bag | table.forgotten
        T = {u for u in G if u not in seen and self.rng.random() < 0.7}
        self.cases[kind].append(at := Structure(G, T=T, **meanings(table, row) | more))
        return at

    def rule(self, G: Graph, step: Step) -> None:
        """The rule makes just the rows that its formula makes."""
        left, right = step.before[0], step.before[-1]
        if left.bag != right.bag:  # That join also introduces. The proofs check its rows' flags.
            return
        wanted = [row.flags for row in left.rows if step.kind == "introduce"]  # v is deleted.
        if step.kind == "join":
            cases = [
                self.case("join", G, left, row, **meanings(right, other, "g", "2"))
                for row, other in product(left.rows, right.rows)
                if row.deleted & left.bag == other.deleted & left.bag
            ]
        else:
            cases = [self.case(step.kind, G, left, row, v=step.vertex) for row in left.rows]
        rejected, result = {"introduce": INTRODUCE, "join": JOIN}.get(step.kind, (False, FORGET))
        accepted = [at for at in cases if not at.holds(rejected)]
        wanted += [evaluated(at, result) for at in accepted]
        assert Counter(wanted) == Counter(row.flags for row in step.raw), step
        self.counts[f"rejected at {step.kind}"] += len(cases) - len(accepted)

    def tidying(self, G: Graph, step: Step) -> None:
        """`Rules.tidy` is the formula `tidied`."""
        for raw, tidy in zip(step.raw, step.tidy, strict=True):
            assert evaluated(self.case("tidy", G, step.after, raw), TIDIED) == tidy.flags, raw
            self.counts["cleared"] += bool(raw.flags - tidy.flags)
            self.counts["filled"] += bool(tidy.flags - raw.flags)

    def dropping(self, G: Graph, step: Step) -> None:
        """Each row that is dropped is dominated by one that stays, and no other row is."""
        table = step.after
        for row in step.tidy:
            no_heavier = [other for other in table.rows if other.weight <= row.weight]
            rivals = [other for other in no_heavier if other != row and other.flags <= row.flags]
            assert bool(rivals) == (row not in table.rows), row
            if rivals:
                at = self.case("drop", G, table, rivals[-1], **meanings(table, row, "g", "2"))
                assert at.holds(FEWER)
