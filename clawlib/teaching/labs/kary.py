"""The tasks of the lab on full k-ary trees."""

from collections.abc import Iterable
from functools import partial
from operator import truediv
from random import Random
from typing import Any

import networkx as nx
import sympy

from clawlib.kary import full_kary_cdn, kary_form
from clawlib.solver import solve
from clawlib.teaching.labs.answers import as_list, show, wrong_type
from clawlib.teaching.labs.cases import SOLVERS, Case, Cases, Method, Wrong
from clawlib.teaching.labs.judging import judge_no_claw_left, judge_number, judge_truth
from clawlib.teaching.words import count

SYMBOLS = dict(zip("kht", sympy.symbols("k h t", integer=True), strict=True))


def order(k: int, h: int) -> int:
    return sum(k**depth for depth in range(h + 1))


def wider(seed: int) -> list[int]:
    """Return two values of k that students have not seen, or none for the seed 0."""
    return Random(seed).sample(range(8, 38), 2) if seed else []


def by_size(branchings: Iterable[int], max_height: int) -> list[tuple[int, int]]:
    """Return pairs (k, h), in the order of their trees' numbers of vertices."""
    pairs = [(k, h) for k in branchings for h in range(max_height + 1)]
    return sorted(pairs, key=lambda pair: order(*pair))


def about_tree(k: int, h: int) -> str:
    size = count(order(k, h), "vertex")
    return f"Of the trees tried, the smallest on which it fails has k = {k}, h = {h} and {size}."


def deleted_levels(seed: int) -> Cases:
    """The trees are built, so any levels that are optimal pass."""
    for k, h in by_size(wider(seed) or range(2, 7), 9):
        if order(k, h) <= 1500:
            yield Case(None, {"k": k, "h": h}, partial(judge_levels, k, h), about_tree(k, h))


def judge_levels(k: int, h: int, answer: object) -> None:
    levels = as_list(answer, "a set of depths")
    for level in levels:
        if level not in range(h + 1):
            raise Wrong(f"But {show(level)} is not a depth: the depths go from 0 to {h}.")
    T = nx.balanced_tree(k, h)
    depth = nx.single_source_shortest_path_length(T, 0)
    deleted = frozenset(v for v in T if depth[v] in levels)
    judge_no_claw_left(T, deleted)
    best = solve(T, method="forest").deleted
    if len(deleted) > len(best):
        reason = f"That deletes {count(len(deleted), 'vertex')}, but {len(best)} would do."
        raise Wrong(reason, G=T, solution=best, title="A smaller set")


def tree_case(k: int, h: int, arguments: dict[str, Any]) -> Case:
    judge = partial(judge_number, full_kary_cdn(k, h), "that is the tree's claw-deletion number")
    return Case(None, arguments, judge, about_tree(k, h))


def cdn_by_recurrence(seed: int) -> Cases:
    """The tallest trees are far too large to build."""
    pairs = by_size([*range(2, 8), *wider(seed)], 25) + [(2, 20 + k) for k in wider(seed)]
    return (tree_case(k, h, {"k": k, "h": h}) for k, h in pairs)


def formula_cases(pairs: list[tuple[int, int]], names: str) -> Cases:
    """Call the formula with exact numbers, and last with symbols, which a loop cannot take."""
    known = []
    for k, h in pairs:
        numbers = {"k": k, "h": h, "t": (h + 1) % (3 if k == 2 else 2)}
        known.append((numbers, full_kary_cdn(k, h)))
        yield tree_case(k, h, {name: sympy.Integer(numbers[name]) for name in names})
    about = "It is right for numbers. But a closed form also works for symbols, so has no loop."
    yield Case(None, {name: SYMBOLS[name] for name in names}, partial(judge_formula, known), about)


def judge_formula(known: list[tuple[dict[str, int], int]], answer: Any) -> None:
    if not isinstance(answer, sympy.Expr):
        wrong_type("a sympy expression", answer)
    if answer.has(sympy.Sum):
        raise Wrong("That still has a sum in it. Work the sum out.")
    for numbers, expected in known:
        value = answer.xreplace({SYMBOLS[name]: sympy.Integer(x) for name, x in numbers.items()})
        if value != expected:
            raise Wrong(f"At {numbers} that is {value}, but it should be {expected}.")


def kary_formula(seed: int) -> Cases:
    """The closed form for k >= 3."""
    return formula_cases(by_size(wider(seed) or range(3, 8), 20), "kht")


def binary_formula(seed: int) -> Cases:
    """The closed form for k = 2."""
    return formula_cases(by_size([2], 20 + sum(wider(seed))), "ht")


def holds_by_induction(seed: int) -> Cases:
    """True formulas in several guises, and false ones that each miss one part of the proof."""
    k, h, t = SYMBOLS.values()
    true = truediv(*kary_form(k, h, t))
    sympy.simplify(true)  # Its first call imports for seconds, which is not the student's time.
    base, step = "it fails the base case c({}) = 0", "it fails the step when t = {}"
    one_k = "it fails the step for k = 1000 alone, where 0**0 is 1"
    candidates = [
        (true, ""),
        (true + 1 - t, base.format(-1)),
        (true + t, base.format(0)),
        (true + (1 - t) * (h + 1), step.format(0)),
        (true + t * h, step.format(1)),
        (k ** (h + 1) / ((k - 1) * (k + 1)) - k**t / (k**2 - 1), ""),
        (k ** (h + 1) / (k**2 - 1), base.format(0)),
        ((k ** (h + 1) - 1 - t * (k - 1)) / (k**2 - 1), ""),
        (true + h * (h + 1) * 0 ** ((k - 1000) ** 2), one_k),
    ]
    if seed:
        a, b = wider(seed)
        candidates = [
            (true + a * (1 - t), base.format(-1)),
            (((k + a) * k ** (h + 1) - k ** (t + 1) - a * k**t) / ((k + a) * (k**2 - 1)), ""),
            (true + b * t * h, step.format(1)),
            (true + b * t * (1 - t), ""),
        ]
    for c, fault in candidates:
        judge = partial(judge_truth, fault, "both base cases and the step hold, once simplified")
        yield Case(None, {"c": c} | SYMBOLS, judge, f"The formula to be judged is c = {c}.")


def tall_trees(seed: int) -> Cases:
    """No computer could build these. Only their size is judged: small trees judge the rest."""
    for k in 2, 3:
        h = Random(seed).randrange(60, 90)
        about = f"It fails for k = {k} and h = {h}."
        yield Case(None, {"k": k, "h": h}, partial(judge_tall, k, h), about)


def judge_tall(k: int, h: int, answer: object) -> None:
    levels = as_list(answer, "a set of depths")
    theirs, best = sum(k**depth for depth in range(h + 1) if depth in levels), full_kary_cdn(k, h)
    if theirs != best:
        raise Wrong(f"That deletes {count(theirs, 'vertex')}, and the optimum is {best:,}.")


TASKS = (deleted_levels, cdn_by_recurrence, kary_formula, binary_formula, holds_by_induction)
METHODS = {
    "deleted_levels": Method(
        "a rule that does not build the tree", tall_trees, (*SOLVERS, "networkx.generators.")
    ),
}
