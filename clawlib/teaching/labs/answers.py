"""Reading what a student's function returned as the kind of thing that the task asks for."""

from collections.abc import Collection
from itertools import combinations
from typing import Any, NoReturn

import networkx as nx

from clawlib.claws import Claw
from clawlib.graphs import Graph, Node
from clawlib.teaching.labs.cases import Wrong
from clawlib.teaching.labs.graphs import bare
from clawlib.teaching.words import listing


def show(value: Any) -> str:
    """Return Python text for `value` that does not depend on the hash seed.

    >>> show(({"b", "a"}, frozenset(), [0]))
    "({'a', 'b'}, set(), [0])"
    """
    if isinstance(value, set | frozenset):
        texts = sorted(map(show, value), key=lambda text: (len(text), text))
        return "{" + ", ".join(texts) + "}" if texts else "set()"
    if isinstance(value, list):
        return "[" + ", ".join(map(show, value)) + "]"
    if isinstance(value, tuple):
        return "(" + ", ".join(map(show, value)) + ("," if len(value) == 1 else "") + ")"
    if isinstance(value, nx.Graph):
        return f"a {value}"
    return getattr(value, "__name__", None) or repr(value)


def describe(claw: Claw) -> str:
    """Name a claw in words."""
    return f"the claw with centre {claw.center!r} and leaves {listing(map(repr, claw.leaves))}"


def wrong_type(wanted: str, value: object) -> NoReturn:
    """Say that `value` is not the kind of thing that the task asks for."""
    hint = " Is a `return` missing?" if value is None else ""
    raise Wrong(f"The task asks for {wanted}, and this has the type {type(value).__name__}.{hint}")


def as_list(answer: object, wanted: str, length: int | None = None) -> list[Any]:
    """Return the items of a set, list or tuple."""
    if isinstance(answer, str | nx.Graph) or not isinstance(answer, Collection):
        wrong_type(wanted, answer)
    if length is not None and len(answer) != length:
        raise Wrong(f"The task asks for {wanted}, but {show(answer)} has length {len(answer)}.")
    return list(answer)


def as_vertices(G: Graph, answer: object, wanted: str = "a set of vertices") -> frozenset[Node]:
    """Return the answer as a set of vertices of `G`."""
    items = as_list(answer, wanted)
    for v in items:
        if v not in G:
            raise Wrong(f"The task asks for {wanted}, but {show(v)} is not a vertex.")
    return frozenset(items)


def as_graph(answer: object) -> Graph:
    """Return the answer, which must be a plain undirected graph."""
    if not isinstance(answer, nx.Graph) or answer.is_directed() or answer.is_multigraph():
        wrong_type("an nx.Graph", answer)
    return answer


def as_small_graph(answer: object, most: int) -> Graph:
    """Return the answer as a graph that brute force can judge, without any weights."""
    G = as_graph(answer)
    if len(G) > most or nx.number_of_selfloops(G):
        raise Wrong(f"The task asks for at most {most} vertices, and no loops.")
    return bare(G)


def as_claw(G: Graph, answer: object) -> Claw:
    """Return the answer as an induced claw of `G`."""
    wanted = "a claw in the form (center, (a, b, c))"
    center, rest = as_list(answer, wanted, length=2)
    a, b, c = as_list(rest, wanted, length=3)
    as_vertices(G, [center, a, b, c], wanted)
    if fault := claw_fault(G, center, (a, b, c)):
        raise Wrong(f"{show(answer)} is not a claw: {fault}.")
    return Claw(center, (a, b, c))


def claw_fault(G: Graph, center: Node, leaves: Collection[Node]) -> str:
    """Say why these vertices are not a claw, or return "" if they are."""
    if len({center, *leaves}) < 4:
        return "a claw has four different vertices"
    for leaf in leaves:
        if not G.has_edge(center, leaf):
            return f"the centre {center!r} is not adjacent to {leaf!r}"
    for a, b in combinations(leaves, 2):
        if G.has_edge(a, b):
            return f"the leaves {a!r} and {b!r} are adjacent"
    return ""


def as_disjoint_claws(G: Graph, answer: object) -> list[Claw]:
    """Return the answer as a list of claws of `G` that share no vertex."""
    claws = [as_claw(G, item) for item in as_list(answer, "a list of claws")]
    for one, other in combinations(claws, 2):
        if shared := {one.center, *one.leaves} & {other.center, *other.leaves}:
            reason = f"But {describe(one)} and {describe(other)} share {show(shared)}."
            raise Wrong(reason, claws=[one, other])
    return claws
