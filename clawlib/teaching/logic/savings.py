"""Sums and savings in the block recurrence: one step of an induction on the number of children.

A step maps the name of each running value to what it becomes when one more child is added.
"""

from collections.abc import Callable, Iterable, Mapping

from clawlib.teaching.logic import REAL, Structure, Term, constants, implies, maximum, minimum
from clawlib.teaching.logic.terms import Value, term

f1, f2, f3 = constants("f1 f2 f3", REAL)  # The values of the next child.

# The least costs so far, if no block, at most one, or at most two may be open.
none, one, two, s1, s2 = constants("none one two s1 s2", REAL)
NEXT_BLOCK = {
    "none": none + f1,
    "one": minimum(one + f1, none + f3),
    "two": minimum(two + f1, one + f3),
    "s1": maximum(s1, f1 - f3),
    "s2": maximum(s2, minimum(s1, f1 - f3)),
}


def vertex_formulas(none: Term, one: Term, two: Term, s1: Term, s2: Term) -> Term:
    return (one == none - s1) & (two == none - s1 - s2) & (s1 >= s2) & (s2 >= 0)


# The same if all members go, if each takes f1 or f3, or if at most one stays.
closed, opened, alone, gain = constants("closed opened alone gain", REAL)
NEXT_MEMBER = {
    "closed": closed + f1,
    "opened": minimum(opened + f1, opened + f3),
    "alone": minimum(alone + f1, closed + f2),
    "gain": maximum(gain, f1 - f2),
}


def block_formulas(closed: Term, opened: Term, alone: Term, gain: Term) -> Term:
    return (alone == closed - gain) & (opened <= closed) & (gain >= 0)


def induction(claim: Callable[..., Term], step: Mapping[str, Term]) -> Term:
    """The claim holds when all values are 0, and one more child keeps it true."""
    now = dict(zip(step, constants(" ".join(step), REAL), strict=True))
    return claim(**dict.fromkeys(step, term(0))) & implies(claim(**now), claim(**step))


def run(
    step: Mapping[str, Term], children: Iterable[tuple[int, int, int]]
) -> tuple[dict[str, Value], list[Structure]]:
    """Evaluate the step for each child in turn. Return the last values, and each situation met."""
    values: dict[str, Value] = dict.fromkeys(step, 0)
    met = []
    for first, second, third in children:
        met.append(Structure(f1=first, f2=second, f3=third, **values))
        values = {name: met[-1].value(formula) for name, formula in step.items()}
    return values, met
