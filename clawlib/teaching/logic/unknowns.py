"""The names to which a structure gives a meaning."""

from clawlib.teaching.logic.relations import Relation
from clawlib.teaching.logic.terms import BOOL, VERTEX, Sort, Symbol, Term


def relation(name: str, first: Sort, *others: Sort) -> Relation:
    """Return an unknown relation, with one place for each sort."""
    return Relation((first, *others), Symbol(name, (first, *others), BOOL))


def sets(names: str, sort: Sort = VERTEX) -> list[Relation]:
    """Return one unknown set for each word of `names`."""
    return [relation(name, sort) for name in names.split()]


def function(name: str, *arguments: Sort, to: Sort) -> Symbol:
    """Return an unknown function. It has a value at every argument."""
    return Symbol(name, arguments, to)


def constant(name: str, sort: Sort = VERTEX) -> Term:
    """Return an unknown vertex, number, truth value or other object."""
    return Symbol(name, (), sort)()


def constants(names: str, sort: Sort = VERTEX) -> list[Term]:
    """Return one constant for each word of `names`. They need not be distinct."""
    return [constant(name, sort) for name in names.split()]
