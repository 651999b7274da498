"""Evaluate a formula on one finite example, in plain Python."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import product
from types import CodeType
from typing import Any

import networkx as nx

from clawlib.graphs import Graph, adjacency
from clawlib.teaching.logic.relations import Relation
from clawlib.teaching.logic.terms import (
    BOOL,
    EDGE,
    INT,
    NUMBERS,
    QUANTIFIERS,
    REAL,
    VERTEX,
    Sort,
    Symbol,
    Term,
    Value,
    term,
)

_PYTHON = {
    "not": "(not {})",
    "=>": "(not {} or {})",
    "=": "({} == {})",
    "ite": "({1} if {0} else {2})",
    "div": "({} // {})",
    "/": "Fraction({}, {})",
    "to_real": "{}",
}


def _conjuncts(formula: Term, wanted: bool) -> Iterator[Term]:
    """Yield formulas that all hold exactly when `formula` has the value `wanted`."""
    if formula.op == "not":
        yield from _conjuncts(formula.parts[0], not wanted)
    elif formula.op == ("and" if wanted else "or"):
        for part in formula.parts:
            yield from _conjuncts(part, wanted)
    elif formula.op == "=>" and not wanted:
        yield from _conjuncts(formula.parts[0], True)
        yield from _conjuncts(formula.parts[1], False)
    else:
        yield formula if wanted else ~formula


def _loops(parts: Sequence[Term], wanted: bool, names: dict[Any, str]) -> str:
    """Return a generator of the variables' values that give the body the value `wanted`.

    Each condition is tested as soon as its variables have values. So a search for a claw walks
    along edges, and does not try all n⁴ quadruples.
    """
    *variables, body = parts
    own = {id(v): f"x{id(v)}" for v in variables}
    waiting, unbound = list(_conjuncts(body, wanted)), set(own)
    text = f"({', '.join(own.values())},)"
    for v in variables:
        unbound.remove(id(v))
        text += f" for {own[id(v)]} in members({v.sort.name!r})"
        text += "".join(f" if {_python(c, names)}" for c in waiting if not c.free & unbound)
        waiting = [c for c in waiting if c.free & unbound]
    return f"({text})"


def _python(t: Term, names: dict[Any, str]) -> str:
    """Return `t` as a Python expression."""
    if t.op in ("literal", "variable"):
        return f"({t.detail!r})" if t.op == "literal" else f"x{id(t)}"
    if t.op in QUANTIFIERS:  # A tuple of values is never empty, so `any` asks if there is one.
        found = "any" + _loops(t.parts, t.op == "exists", names)
        return found if t.op == "exists" else f"(not {found})"
    parts = [_python(part, names) for part in t.parts]
    if t.op == "apply":
        return names[t.detail] + (f"({', '.join(parts)})" if parts else "")
    return _PYTHON[t.op].format(*parts) if t.op in _PYTHON else f"({f' {t.op} '.join(parts)})"


@lru_cache(maxsize=512)  # A term hashes by identity, so the cache never calls its `==`.
def _compiled(thing: Term | Relation) -> tuple[CodeType, dict[Any, str]]:
    """Return the code that evaluates a term or lists a relation, and its names for the symbols."""
    parts = thing.opened() if isinstance(thing, Relation) else (thing,)
    names = {symbol: f"s{i}" for i, symbol in enumerate(parts[-1].symbols())}
    if isinstance(thing, Relation):
        return compile(_loops(parts, True, names), "<relation>", "eval"), names
    return compile(_python(thing, names), "<formula>", "eval"), names


class Structure:
    """A graph, and a meaning for each name in a formula. ``structure["S"]`` gives one back.

    A set is a Python set, a relation a set of tuples, and a function a dict; each may also be a
    Python function. A sort is a list of its members.
    """

    def __init__(self, graph: Graph | None = None, /, **meanings: Any) -> None:
        self.graph: Graph = nx.Graph() if graph is None else graph
        self.meanings = meanings
        self._members: dict[str, Collection[Any]] = {VERTEX.name: adjacency(self.graph)}
        self._members[BOOL.name] = (False, True)
        self._checked: dict[Symbol, Any] = {}

    def __getitem__(self, name: str) -> Any:
        if name not in self.meanings:
            raise ValueError(f"the structure gives no meaning to {name}: pass {name}=...")
        return self.meanings[name]

    def __repr__(self) -> str:
        named = "".join(f", {name}={meaning!r}" for name, meaning in self.meanings.items())
        return f"Structure(vertices {list(self.graph)}, edges {list(self.graph.edges)}{named})"

    def but(self, **meanings: Any) -> Structure:
        """Return a structure on the same graph, with some meanings added or changed."""
        return Structure(self.graph, **self.meanings | meanings)

    def members(self, sort: str) -> Collection[Any]:
        """Return what a variable of the sort with this name ranges over."""
        if sort not in self._members:
            self._members[sort] = dict.fromkeys(self[sort])
        return self._members[sort]

    def holds(self, formula: Value) -> bool:
        """Return whether `formula` is true here."""
        return bool(self.value(term(formula, BOOL)))

    def value(self, thing: Value | Relation) -> Any:
        """Return the value of a term, or the members of a set or relation, as a frozenset."""
        code, names = _compiled(thing if isinstance(thing, Relation) else term(thing))
        self._checked |= {s: self._interpret(s) for s in names if s not in self._checked}
        scope = {name: self._checked[symbol] for symbol, name in names.items()}
        result = eval(code, {"members": self.members, "Fraction": Fraction, **scope})
        if isinstance(thing, Relation):
            return frozenset(x if len(x) > 1 else x[0] for x in result)
        return result

    def _within(self, sort: Sort, value: Any, name: str) -> Any:
        """Return `value`. One from outside its sort could make impossible hypotheses look true."""
        kinds = {BOOL: bool, INT: int, REAL: int | Fraction}.get(sort)
        if not (isinstance(value, kinds) if kinds else value in self.members(sort.name)):
            raise ValueError(f"{name} involves {value!r}, which is not of the sort {sort.name}")
        return value

    def _interpret(self, symbol: Symbol) -> Any:
        """Return a constant's value, or else a Python function."""
        if symbol == EDGE:
            adj: Any = self._members[VERTEX.name]
            return lambda u, v: v in adj[u]
        name, sorts, given = symbol.name, symbol.arguments, self[symbol.name]
        if not sorts:
            return self._within(symbol.sort, given, name)
        if symbol.sort == BOOL and not callable(given) and not isinstance(given, Mapping):
            rows = {tuple(x) if len(sorts) > 1 else (x,) for x in given}
            for row in rows:
                if len(row) != len(sorts):
                    raise ValueError(f"{name} has {len(sorts)} places, but holds {row!r}")
                for sort, x in zip(sorts, row, strict=True):
                    self._within(sort, x, name)
            return lambda *x: x in rows

        def look_up(*x: Any) -> Any:
            key = x if len(x) > 1 else x[0]
            try:
                value = given(*x) if callable(given) else given[key]
            except LookupError:
                raise ValueError(f"{name} has no value at {key!r}: it needs one") from None
            return self._within(symbol.sort, value, name)

        if any(sort in NUMBERS for sort in sorts):
            return look_up
        table = {x: look_up(*x) for x in product(*(self.members(sort.name) for sort in sorts))}
        return lambda *x: table[x]
