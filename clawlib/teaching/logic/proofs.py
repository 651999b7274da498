"""Ask z3 for a counter-model: to prove that there is none, or to draw the smallest."""

import hashlib
import os
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from itertools import combinations, product
from pathlib import Path
from typing import Any, TypeAlias

import networkx as nx

from clawlib.teaching.logic.formulas import all_of, distinct
from clawlib.teaching.logic.relations import Relation, only
from clawlib.teaching.logic.smtlib import name_of, script
from clawlib.teaching.logic.structures import Structure
from clawlib.teaching.logic.terms import BOOL, EDGE, NUMBERS, VERTEX, Sort, Symbol, Term, term
from clawlib.teaching.logic.vocabulary import V

FOLDER_VARIABLE = "CLAWLIB_PROOFS"
STEPS = 20_000_000  # In z3's own units (rlimit), which do not depend on the machine's load.

Hypotheses: TypeAlias = Term | Iterable[Term] | Mapping[str, Term]


class NotProved(AssertionError):
    """The base of the three ways in which a proof fails."""


class Refuted(NotProved):
    """The claim has a counter-model."""


class Undecided(NotProved):
    """The solver answered "unknown"."""


class Vacuous(NotProved):
    """The instances do not show that the hypotheses can hold."""


@dataclass(frozen=True, repr=False)
class Proof:
    """A claim without a counter-model, how many instances met its hypotheses, and z3's input."""

    name: str
    instances: int
    text: str

    def __repr__(self) -> str:
        return f"Proved: {self.name}"


def _named(given: Hypotheses) -> dict[str, Term]:
    if isinstance(given, Mapping):
        return {name: term(formula, BOOL) for name, formula in given.items()}
    listed = [given] if isinstance(given, Term) else given
    return {f"number {i}": term(formula, BOOL) for i, formula in enumerate(listed, start=1)}


def without(given: Mapping[str, Term], *names: str) -> dict[str, Term]:
    """Return the hypotheses less the named ones."""
    if unknown := [name for name in names if name not in given]:
        raise ValueError(f"there is no hypothesis {unknown[0]!r} among {list(given)}")
    return {name: formula for name, formula in given.items() if name not in names}


def _solver(text: str, steps: int) -> Any:
    """Return z3's core solver, which has no timers, in a context that no other proof has used."""
    if steps < 1:  # To z3, 0 means no limit.
        raise ValueError(f"steps must be positive, not {steps}")
    import z3

    solver = z3.SimpleSolver(ctx=z3.Context())
    solver.set(rlimit=steps)
    solver.from_string(text)
    return solver


def _satisfiable(solver: Any, name: str, *assumptions: Any) -> bool:
    answer = str(solver.check(*assumptions))
    if answer not in ("sat", "unsat"):
        raise Undecided(f"{name}: z3 answers {answer} ({solver.reason_unknown()})")
    return answer == "sat"


def _premise(claim: Term) -> Term:
    """Return "the claim speaks of something": for "every x with A has B", some x has A."""
    if claim.op == "forall":
        return Term("exists", BOOL, (*claim.parts[:-1], _premise(claim.parts[-1])))
    return claim.parts[0] & _premise(claim.parts[1]) if claim.op == "=>" else term(True)


def _count(name: str, claim: Term, given: dict[str, Term], instances: Iterable[Structure]) -> int:
    """Count the instances. All must meet the hypotheses and the claim, and one its premise."""
    count, premise, met = 0, _premise(claim), False
    sorts = all_of([claim, *given.values()]).own_sorts()
    for instance in instances:
        for label, hypothesis in given.items():
            if not instance.holds(hypothesis):
                raise Vacuous(f"{name}: the hypothesis {label!r} is false in {instance}")
        if all(instance.members(sort.name) for sort in sorts):  # The solver's sorts are not empty.
            met = met or instance.holds(premise)
        if not instance.holds(claim):
            raise Refuted(f"{name}: the claim is false in {instance}")
        count += 1
    if not met:
        raise Vacuous(
            f"{name}: none of {count} instances meets the hypotheses and the claim's 'if'"
        )
    return count


def prove(
    name: str,
    claim: Term,
    *,
    given: Hypotheses = (),
    instances: Iterable[Structure],
    steps: int = STEPS,
) -> Proof:
    """Prove that `claim` holds wherever the hypotheses do, or raise a `NotProved`."""
    claim, hypotheses = term(claim, BOOL), _named(given)
    count = _count(name, claim, hypotheses, instances)
    assumed = all_of(hypotheses.values())
    # An instance tries finitely many numbers, and so could overlook a contradiction.
    sampled = any(part.op == "variable" and part.sort in NUMBERS for part in assumed.walk())
    if sampled and str(_solver(script([assumed]), STEPS // 100).check()) == "unsat":
        raise Vacuous(f"{name}: the hypotheses contradict each other")
    text = script([*hypotheses.values(), ~claim])
    if _satisfiable(_solver(text, steps), name):
        raise Refuted(f"{name}: z3 found a counter-model; counter_model gives the smallest")
    if folder := os.environ.get(FOLDER_VARIABLE):
        words = re.sub(r"[^a-z0-9]+", "-", name.lower()).strip("-")[:80]
        path = Path(folder, f"{words}-{hashlib.sha256(text.encode()).hexdigest()[:8]}.smt2")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text, encoding="utf-8")
    return Proof(name, count, text)


def counter_model(
    claim: Term, *, given: Hypotheses = (), largest: int = 8, steps: int = STEPS
) -> Structure:
    """Return a smallest structure in which the hypotheses hold and `claim` fails.

    It has the fewest vertices, then the fewest members of each other sort, up to `largest` of
    each. They are numbered from 0. Of all such structures it is the first in a fixed order, so
    it does not depend on z3's choices, unless a number in it cannot be a whole one up to ±20.
    """
    formulas = [*_named(given).values(), ~term(claim, BOOL)]
    whole = all_of(formulas)
    for part in whole.walk():
        places = part.detail.arguments if part.op == "apply" else ()
        if (part.op == "variable" and part.sort in NUMBERS) or set(places) & set(NUMBERS):
            raise ValueError("no finite model can show a quantifier over, or function of, numbers")
    sorts = whole.own_sorts()
    for counts in product(range(1, largest + 1), repeat=len(sorts)):
        sizes, bounds = dict(zip(sorts, counts, strict=True)), []
        for sort, size in sizes.items():
            members = [_member(sort, i)() for i in range(size)]
            bounds += [distinct(*members), Relation((sort,), V.test) <= only(*members)]
        solver = _solver(script([*formulas, *bounds]), steps)
        if _satisfiable(solver, "the search for a counter-model"):
            model = _first_model(solver, whole.symbols(), sizes)
            if not model.holds(whole):
                raise RuntimeError(f"z3 and the evaluator disagree about {model}")
            return model
    raise ValueError(f"the claim has no counter-model with up to {largest} members in each sort")


def _member(sort: Sort, i: int) -> Symbol:
    return Symbol(f"{sort.name} {i}", (), sort)


def _first_model(solver: Any, symbols: list[Symbol], sizes: dict[Sort, int]) -> Structure:
    """Settle the unknowns one by one, edges first, each to the first value that is possible."""
    import z3

    def declared(symbol: Symbol) -> Any:
        own = {"Bool": z3.BoolSort, "Int": z3.IntSort, "Real": z3.RealSort}
        signature = [
            own[s.name](solver.ctx) if s.name in own else z3.DeclareSort(name_of(s), solver.ctx)
            for s in (*symbol.arguments, symbol.sort)
        ]
        return z3.Function(name_of(symbol), *signature)

    values: dict[Sort, dict[Any, Any]] = {BOOL: {False: False, True: True}}
    values |= {s: {i: declared(_member(s, i))() for i in range(n)} for s, n in sizes.items()}
    values |= {s: {i: i for i in sorted(range(20, -21, -1), key=abs)} for s in NUMBERS}
    model = solver.model()

    def settle(symbol: Symbol, row: tuple[Any, ...]) -> Any:
        nonlocal model
        arguments = [values[s][x] for s, x in zip(symbol.arguments, row, strict=True)]
        unknown = declared(symbol)(*arguments)
        for value, candidate in values[symbol.sort].items():
            if not z3.is_true(model.eval(unknown == candidate, model_completion=True)):
                if not _satisfiable(solver, "the search for a counter-model", unknown == candidate):
                    continue
                model = solver.model()
            solver.add(unknown == candidate)
            return value
        number = model.eval(unknown, model_completion=True)
        if z3.is_algebraic_value(number):
            raise ValueError(f"the counter-model makes {symbol.name} irrational")
        solver.add(unknown == number)
        return number.as_long() if z3.is_int_value(number) else Fraction(number.as_fraction())

    graph = nx.empty_graph(sizes.get(VERTEX, 0))
    if EDGE in symbols:
        graph.add_edges_from([pair for pair in combinations(graph, 2) if settle(EDGE, pair)])
    meanings: dict[str, Any] = {s.name: list(range(n)) for s, n in sizes.items() if s != VERTEX}
    for symbol in (symbol for symbol in symbols if symbol != EDGE):
        rows = product(*(values[sort] for sort in symbol.arguments))
        table = {row[0] if len(row) == 1 else row: settle(symbol, row) for row in rows}
        if not symbol.arguments:
            meanings[symbol.name] = table[()]
        elif symbol.sort == BOOL:
            meanings[symbol.name] = frozenset(x for x in table if table[x])
        else:
            meanings[symbol.name] = table
    return Structure(graph, **meanings)
