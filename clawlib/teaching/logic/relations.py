"""Sets and relations: their operators, and what can be said of their members."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from clawlib.teaching.logic.formulas import all_of, any_of, distinct, implies
from clawlib.teaching.logic.terms import BOOL, Sort, Term, Value, term


@dataclass(frozen=True, eq=False)
class Relation:
    """A set, or a set of tuples. ``S(v)`` is the formula "v is in S"."""

    sorts: tuple[Sort, ...]
    test: Callable[..., Value]

    __hash__ = object.__hash__

    def __call__(self, *members: Value) -> Term:
        if len(members) != len(self.sorts):
            raise TypeError(f"this relation takes {len(self.sorts)}, not {len(members)} values")
        return term(self.test(*map(term, members, self.sorts)), BOOL)

    def opened(self) -> tuple[Term, ...]:
        """Return a new variable for each place, then the formula "they are a member"."""
        variables = [Term("variable", sort, detail="x") for sort in self.sorts]
        return *variables, self(*variables)

    def __and__(self, other: Relation) -> Relation:
        return Relation(self.sorts, lambda *x: self(*x) & other(*x))

    def __or__(self, other: Relation) -> Relation:
        return Relation(self.sorts, lambda *x: self(*x) | other(*x))

    def __invert__(self) -> Relation:
        return Relation(self.sorts, lambda *x: ~self(*x))

    def __sub__(self, other: Relation) -> Relation:
        return self & ~other

    def __le__(self, other: Relation) -> Term:
        *x, member = self.opened()
        return Term("forall", BOOL, (*x, implies(member, other(*x))))

    def __eq__(self, other: Relation) -> Term:  # type: ignore[override]
        return (self <= other) & (other <= self)

    def __ne__(self, other: Relation) -> Term:  # type: ignore[override]
        return ~(self == other)


def only(*members: Term) -> Relation:
    """Return the set of the given members."""
    return Relation((members[0].sort,), lambda x: any_of(x == member for member in members))


def empty(S: Relation) -> Term:
    """`S` has no member."""
    return ~Term("exists", BOOL, S.opened())


def at_least(count: int, S: Relation) -> Term:
    """The set `S` has `count` members or more."""
    x = [Term("variable", S.sorts[0], detail="x") for _ in range(count)]
    return Term("exists", BOOL, (*x, all_of(map(S, x)) & distinct(*x))) if x else term(True)


def at_most(count: int, S: Relation) -> Term:
    """The set `S` has `count` members or fewer."""
    return ~at_least(count + 1, S)
