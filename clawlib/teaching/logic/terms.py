"""Formulas as plain data: sorts, symbols, and the terms that Python's operators build from them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, TypeAlias


@dataclass(frozen=True)
class Sort:
    """A kind of object. To the solver, a sort of your own is any non-empty set, finite or not."""

    name: str


VERTEX, BOOL, INT, REAL = Sort("Vertex"), Sort("Bool"), Sort("Int"), Sort("Real")
NUMBERS = (INT, REAL)
BUILT_IN = (BOOL, *NUMBERS)


@dataclass(frozen=True)
class Symbol:
    """A name to which a structure gives a meaning. A constant has no arguments."""

    name: str
    arguments: tuple[Sort, ...]
    sort: Sort

    def __call__(self, *arguments: Value) -> Term:
        if len(arguments) != len(self.arguments):
            raise TypeError(f"{self.name} takes {len(self.arguments)}, not {len(arguments)} values")
        return Term("apply", self.sort, tuple(map(term, arguments, self.arguments)), self)


EDGE = Symbol("E", (VERTEX, VERTEX), BOOL)


@dataclass(frozen=True, eq=False, repr=False)
class Term:
    """An operation, named as in SMT-LIB, on smaller terms. A formula is a term of sort BOOL.

    `detail` is a literal's value, a variable's name or an applied symbol. The parts of a
    quantifier are its variables, then its body.
    """

    op: str
    sort: Sort
    parts: tuple[Term, ...] = ()
    detail: Any = None

    __hash__ = object.__hash__

    def __bool__(self) -> bool:
        raise TypeError(
            "a formula is not yet true or false: write & | ~ for and, or, not, "
            "(a < b) & (b < c) for a < b < c, and minimum for min"
        )

    def __repr__(self) -> str:
        return f"<a term of sort {self.sort.name}>"

    def walk(self) -> Iterator[Term]:
        """Yield this term and all the terms inside it, from left to right."""
        stack = [self]
        while stack:
            yield (top := stack.pop())
            stack += reversed(top.parts)

    def symbols(self) -> list[Symbol]:
        """Return the symbols of this term, in the order of their names."""
        found: dict[str, Symbol] = {}
        for symbol in (part.detail for part in self.walk() if part.op == "apply"):
            if found.setdefault(symbol.name, symbol) != symbol:
                raise ValueError(f"two different symbols are called {symbol.name}")
        return [found[name] for name in sorted(found)]

    def own_sorts(self) -> list[Sort]:
        """Return the sorts in this term that are not numbers or truth values, vertices first."""
        sorts = {part.sort for part in self.walk()} - set(BUILT_IN)
        return sorted(sorts, key=lambda sort: (sort != VERTEX, sort.name))

    @cached_property
    def free(self) -> frozenset[int]:
        """The ids of the variables that no quantifier inside this term binds."""
        if self.op == "variable":
            return frozenset({id(self)})
        inside = frozenset[int]().union(*(part.free for part in self.parts))
        return inside - set(map(id, self.parts[:-1])) if self.op in QUANTIFIERS else inside

    def __and__(self, other: Value) -> Term:
        return connect("and", (self, other))

    def __or__(self, other: Value) -> Term:
        return connect("or", (self, other))

    __rand__, __ror__ = __and__, __or__

    def __invert__(self) -> Term:
        return Term("not", BOOL, (term(self, BOOL),))

    def __eq__(self, other: Value) -> Term:  # type: ignore[override]
        return Term("=", BOOL, alike(self, other))

    def __ne__(self, other: Value) -> Term:  # type: ignore[override]
        return ~(self == other)

    def __lt__(self, other: Value) -> Term:
        return Term("<", BOOL, numbers(self, other))

    def __le__(self, other: Value) -> Term:
        return Term("<=", BOOL, numbers(self, other))

    def __gt__(self, other: Value) -> Term:
        return term(other) < self

    def __ge__(self, other: Value) -> Term:
        return term(other) <= self

    def __add__(self, other: Value) -> Term:
        return calculate("+", self, other)

    def __mul__(self, other: Value) -> Term:
        return calculate("*", self, other)

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Value) -> Term:
        return calculate("-", self, other)

    def __rsub__(self, other: Value) -> Term:
        return calculate("-", other, self)

    def __neg__(self) -> Term:
        return 0 - self

    def __truediv__(self, other: Value) -> Term:
        return calculate("/", term(self, REAL), other)

    def __rtruediv__(self, other: Value) -> Term:
        return term(other) / self

    def __floordiv__(self, other: int) -> Term:
        if type(other) is not int or other < 1:  # Otherwise Python and SMT-LIB round differently.
            raise TypeError("// and % need a positive whole number on the right")
        return calculate("div", term(self, INT), other)

    def __mod__(self, other: int) -> Term:
        return self - self // other * other


Value: TypeAlias = Term | bool | int | Fraction
QUANTIFIERS = ("forall", "exists")


def term(value: Value, sort: Sort | None = None) -> Term:
    """Return `value` as a term, and of `sort` if one is given."""
    if not isinstance(value, Term):
        if (own := {bool: BOOL, int: INT, Fraction: REAL}.get(type(value))) is None:
            raise TypeError(f"expected a term, a bool, an int or a Fraction, not {value!r}")
        value = Term("literal", own, detail=value)
    if (value.sort, sort) == (INT, REAL):
        return Term("to_real", REAL, (value,))
    if sort is not None and sort != value.sort:
        raise TypeError(
            f"expected the sort {sort.name}, not {value.sort.name} "
            "(next to & or |, a comparison needs brackets)"
        )
    return value


def alike(*values: Value) -> tuple[Term, ...]:
    """Return the values as terms of one sort."""
    sorts = [term(value).sort for value in values]
    return tuple(term(value, REAL if REAL in sorts else sorts[0]) for value in values)


def numbers(*values: Value) -> tuple[Term, ...]:
    """Return the values as integers, or else as reals."""
    parts = alike(*values)
    if parts[0].sort not in NUMBERS:
        raise TypeError(f"expected numbers, not the sort {parts[0].sort.name}")
    return parts


def calculate(op: str, left: Value, right: Value) -> Term:
    """Return a sum, difference, product or quotient."""
    parts = numbers(left, right)
    return Term(op, parts[0].sort, parts)


def connect(op: str, formulas: Iterable[Value]) -> Term:
    """Join any number of formulas by "and", or by "or"."""
    parts: list[Term] = []
    for formula in (term(value, BOOL) for value in formulas):
        parts += formula.parts if formula.op == op else [formula]
    if len(parts) < 2:
        return parts[0] if parts else term(op == "and")
    return Term(op, BOOL, tuple(parts))
