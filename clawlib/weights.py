"""Vertex weights: checked once, then scaled to whole numbers.

Every finite float is a fraction, so one common denominator turns any weights into integers.
The algorithms then add and subtract without rounding, even beside a weight of 1e300.
"""

import math
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from difflib import get_close_matches
from fractions import Fraction
from itertools import islice
from numbers import Rational, Real
from typing import TypeAlias

from clawlib.graphs import Graph, Node

Number: TypeAlias = int | float | Fraction
Weights: TypeAlias = Mapping[Node, int]


@dataclass(frozen=True)
class Scale:
    """The way back from whole weights to the user's: a denominator, and a type of number."""

    denominator: int = 1
    kind: type[Number] = int

    def restore(self, whole: int, *, round_down: bool = False) -> Number:
        """Return a sum of whole weights in the user's units. Lower bounds are rounded down."""
        if self.kind is int:
            return whole
        exact = Fraction(whole, self.denominator)
        if self.kind is Fraction:
            return exact
        try:
            nearest = float(exact)
        except OverflowError:
            return exact
        return math.nextafter(nearest, 0) if round_down and nearest > exact else nearest


def total(w: Weights, vertices: Iterable[Node]) -> int:
    """Return the weight of `vertices`."""
    return sum(map(w.__getitem__, vertices))


def whole_weights(G: Graph, weight: str | None = "weight") -> tuple[Weights, Scale]:
    """Return the weights of `G` as whole numbers in the same proportions, and their scale.

    >>> import networkx as nx
    >>> G = nx.path_graph("ab")
    >>> G.nodes["a"]["weight"] = 0.25
    >>> whole_weights(G)[0]
    {'a': 1, 'b': 4}
    """
    if weight is None:
        return dict.fromkeys(G, 1), Scale()
    if not isinstance(weight, str):
        raise ValueError(
            f"weight must be the name of a node attribute or None, not a {type(weight).__name__}"
        )
    _warn_if_absent(G, weight)
    own = getattr(G, "_node", None)
    if type(own) is dict and not any(own.values()):  # The same, many times faster.
        return dict.fromkeys(own, 1), Scale()
    given = {v: data.get(weight, 1) for v, data in G.nodes(data=True)}
    kinds = set(map(type, given.values()))
    if kinds <= {int} and min(given.values(), default=0) >= 0:
        return given, Scale()
    ratios = {v: _ratio(v, value) for v, value in given.items()}
    denominator = math.lcm(*{q for _, q in ratios.values()})
    whole = {v: p * (denominator // q) for v, (p, q) in ratios.items()}
    if not all(issubclass(kind, Rational | Decimal) for kind in kinds):
        return whole, Scale(denominator, float)
    return whole, Scale(denominator, Fraction if denominator > 1 or Fraction in kinds else int)


def _warn_if_absent(G: Graph, weight: str) -> None:
    """Warn if no vertex has this attribute. The default may be absent, unless it seems misspelt."""
    sample = [data for _, data in islice(G.nodes(data=True), 1000)]
    names = {key.casefold(): key for data in sample for key in data if isinstance(key, str)}
    if not sample or any(weight in data for data in sample):
        return
    close = get_close_matches(weight.casefold(), names, 1, 0.9 if weight == "weight" else 0.6)
    if (weight == "weight" and not close) or any(weight in data for _, data in G.nodes(data=True)):
        return
    if close:
        advice = f"Did you mean weight={names[close[0]]!r}?"
    elif any(weight in data for *_, data in islice(G.edges(data=True), 1000)):
        advice = "The edges have it, but only vertices are deleted, so only their weights count."
    elif names:
        advice = f"The vertices have {', '.join(map(repr, list(names.values())[:10]))}."
    else:
        advice = "Pass weight=None if that is what you want."
    message = f"no vertex has the attribute {weight!r}, so every vertex weighs 1. {advice}"
    warnings.warn(message, stacklevel=4)


def _ratio(v: Node, value: object) -> tuple[int, int]:
    if isinstance(value, bool) or not isinstance(value, Real | Decimal):
        raise ValueError(f"the weight of vertex {v!r} is {value!r}, which is not a number")
    try:
        if isinstance(value, Rational):
            p, q = int(value.numerator), int(value.denominator)
        else:
            p, q = (value if isinstance(value, Decimal) else float(value)).as_integer_ratio()
    except (OverflowError, ValueError):
        raise ValueError(f"the weight of vertex {v!r} is {value}, which is not finite") from None
    if p < 0:
        raise ValueError(f"the weight of vertex {v!r} is {value}, which is negative")
    return p, q
