"""Write formulas in SMT-LIB, the language that z3 and cvc5 both read."""

import re
from collections.abc import Sequence
from fractions import Fraction

from clawlib.teaching.logic.formulas import all_of, implies
from clawlib.teaching.logic.quantifiers import every
from clawlib.teaching.logic.terms import BOOL, BUILT_IN, EDGE, INT, QUANTIFIERS, Sort, Symbol, Term
from clawlib.teaching.logic.vocabulary import E

SIMPLE_GRAPH = [every(lambda v: ~E(v, v)), every(lambda u, v: implies(E(u, v), E(v, u)))]


def _plain(name: str) -> str:
    return re.sub(r"[^A-Za-z0-9_]", lambda match: f"%{ord(match[0]):x}%", name)


def name_of(thing: Sort | Symbol) -> str:
    """Return a name that is none of the solvers' own."""
    return thing.name if thing in BUILT_IN else "$" + _plain(thing.name)


def _literal(t: Term) -> str:
    if t.sort == BOOL:
        return str(t.detail).lower()
    size = abs(Fraction(t.detail))
    text = str(size) if t.sort == INT else f"(/ {size.numerator}.0 {size.denominator}.0)"
    return f"(- {text})" if t.detail < 0 else text


def expression(t: Term, bound: tuple[Term, ...] = ()) -> str:
    """Return `t` as text. A variable is numbered by its depth, so no quantifier captures it."""
    if t.op == "literal":
        return _literal(t)
    if t.op == "variable":
        depths = [depth for depth, v in enumerate(bound) if v is t]
        if not depths:
            raise ValueError(f"the variable {t.detail} is used outside its quantifier")
        return f"{_plain(t.detail)}!{depths[-1]}"
    if t.op in QUANTIFIERS:
        bound += t.parts[:-1]
        variables = " ".join(f"({expression(v, bound)} {name_of(v.sort)})" for v in t.parts[:-1])
        return f"({t.op} ({variables}) {expression(t.parts[-1], bound)})"
    head = name_of(t.detail) if t.op == "apply" else t.op
    return f"({head} {' '.join(expression(part, bound) for part in t.parts)})" if t.parts else head


def script(formulas: Sequence[Term]) -> str:
    """Return the question "can all of `formulas` hold at once, where E is a simple graph?"."""
    whole = all_of(formulas)
    symbols = whole.symbols()
    lines = ["(set-logic ALL)", *(f"(declare-sort {name_of(s)} 0)" for s in whole.own_sorts())]
    for symbol in symbols:
        arguments = " ".join(map(name_of, symbol.arguments))
        lines.append(f"(declare-fun {name_of(symbol)} ({arguments}) {name_of(symbol.sort)})")
    for formula in [*(SIMPLE_GRAPH if EDGE in symbols else []), *formulas]:
        lines.append(f"(assert {expression(formula)})")
    return "\n".join([*lines, "(check-sat)", ""])
