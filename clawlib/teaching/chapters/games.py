"""The search that decides whether all the rules of a unique game can be met."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import TypeAlias

from clawlib.graphs import Node

# (u, v): pi asks for label[v] == pi[label[u]], where pi is a permutation of 0, ..., q - 1.
Rules: TypeAlias = Mapping[tuple[Node, Node], Sequence[int]]
Arrows: TypeAlias = Mapping[Node, list[tuple[Node, Sequence[int]]]]
Labels: TypeAlias = dict[Node, int]


def propagate(arrows: Arrows, start: Node, guess: int) -> Labels | None:
    """Return the labels that the guess forces, or None if two of them clash."""
    label, waiting = {start: guess}, [start]
    while waiting:
        u = waiting.pop()
        for v, pi in arrows[u]:
            if v not in label:
                label[v] = pi[label[u]]
                waiting.append(v)
            elif label[v] != pi[label[u]]:
                return None
    return label


def perfect_labelling(rules: Rules, q: int) -> Labels | None:
    """Return a labelling that meets every rule, or None if there is none.

    >>> perfect_labelling({("a", "b"): [1, 2, 0], ("c", "b"): [2, 0, 1]}, 3)
    {'a': 0, 'b': 1, 'c': 2}
    >>> perfect_labelling({("a", "b"): [0, 0]}, 2)
    Traceback (most recent call last):
    ValueError: the rule on a→b is not a permutation of 2 labels
    """
    arrows = defaultdict(list)
    for (u, v), pi in rules.items():
        if sorted(pi) != list(range(q)):
            raise ValueError(f"the rule on {u}→{v} is not a permutation of {q} labels")
        arrows[u].append((v, pi))
        arrows[v].append((u, [pi.index(x) for x in range(q)]))  # The inverse.
    label: Labels = {}
    for start in arrows:
        if start not in label:  # A new component.
            tries = (propagate(arrows, start, guess) for guess in range(q))
            if (forced := next(filter(None, tries), None)) is None:
                return None
            label |= forced
    return label
