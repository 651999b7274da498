"""Variables, written as the parameters of a Python function."""

import inspect
from collections.abc import Callable

from clawlib.teaching.logic.formulas import all_of, implies
from clawlib.teaching.logic.relations import Relation
from clawlib.teaching.logic.terms import BOOL, VERTEX, Sort, Term, Value, term


def _open(body: Callable[..., Value]) -> tuple[list[Term], list[Term]]:
    """Return a variable for each parameter of `body`, and the memberships that its defaults ask."""
    variables, memberships = [], []
    for name, parameter in inspect.signature(body).parameters.items():
        among = VERTEX if parameter.default is parameter.empty else parameter.default
        if parameter.kind is not parameter.POSITIONAL_OR_KEYWORD:
            raise TypeError(f"the variable {name} must be a plain parameter")
        if isinstance(among, Relation) and len(among.sorts) == 1:
            variables.append(Term("variable", among.sorts[0], detail=name))
            memberships.append(among(variables[-1]))
        elif isinstance(among, Sort):
            variables.append(Term("variable", among, detail=name))
        else:
            raise TypeError(f"the variable {name} must range over a sort or a set, not {among!r}")
    if not variables:
        raise TypeError("expected a function of at least one variable")
    return variables, memberships


def every(body: Callable[..., Value]) -> Term:
    """For all. ``every(lambda u, v=S: ...)`` is "for every vertex u and every v in S"."""
    x, memberships = _open(body)
    inside = implies(all_of(memberships), body(*x)) if memberships else term(body(*x), BOOL)
    return Term("forall", BOOL, (*x, inside))


def some(body: Callable[..., Value]) -> Term:
    """There is. The variables are written as for `every`."""
    x, memberships = _open(body)
    return Term("exists", BOOL, (*x, all_of([*memberships, body(*x)])))


def where(body: Callable[..., Value]) -> Relation:
    """Return the set of all x (or pairs x, y, ...) that satisfy `body`."""
    variables, _ = _open(body)
    ranges = [parameter.default for parameter in inspect.signature(body).parameters.values()]

    def test(*x: Term) -> Term:
        inside = [S(v) for S, v in zip(ranges, x, strict=True) if isinstance(S, Relation)]
        return all_of([*inside, body(*x)])

    return Relation(tuple(v.sort for v in variables), test)
