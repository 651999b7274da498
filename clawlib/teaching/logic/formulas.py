"""Connectives, and the choice between terms."""

from collections.abc import Iterable
from functools import reduce
from itertools import combinations

from clawlib.teaching.logic.terms import BOOL, Term, Value, alike, connect, term


def all_of(formulas: Iterable[Value]) -> Term:
    """Each of the formulas holds."""
    return connect("and", formulas)


def any_of(formulas: Iterable[Value]) -> Term:
    """At least one of the formulas holds."""
    return connect("or", formulas)


def implies(premise: Value, conclusion: Value) -> Term:
    """If `premise`, then `conclusion`."""
    return Term("=>", BOOL, (term(premise, BOOL), term(conclusion, BOOL)))


def iff(left: Value, right: Value) -> Term:
    """Both hold, or neither does."""
    return term(left, BOOL) == right


def distinct(*values: Value) -> Term:
    """No two of the values are equal."""
    return all_of(term(a) != b for a, b in combinations(values, 2))


def if_else(condition: Value, then: Value, otherwise: Value) -> Term:
    """Return the term that is `then` if `condition` holds, and `otherwise` if not."""
    parts = alike(then, otherwise)
    return Term("ite", parts[0].sort, (term(condition, BOOL), *parts))


def minimum(first: Value, *others: Value) -> Term:
    """Return the least of some numbers."""
    return reduce(lambda a, b: if_else(a <= b, a, b), others, term(first))


def maximum(first: Value, *others: Value) -> Term:
    """Return the greatest of some numbers."""
    return reduce(lambda a, b: if_else(a >= b, a, b), others, term(first))
