"""Russian doll search: a heaviest claw-free set to *keep*, for a graph of about 60 vertices.

Put the vertices in a row. The *doll* of a vertex is that vertex with all those after it. The dolls
are solved from the smallest up. A set that beats the last doll's must hold the new vertex, and the
optima of the smaller dolls say how much a branch can still gain.

A set of vertices is a bit mask. So is a set of pairs, in which (u, v) has bit n * u + v.
"""

from bisect import bisect_left
from collections.abc import Iterator
from operator import neg

from clawlib.deadline import NEVER, Deadline
from clawlib.graphs import Adjacency, Node
from clawlib.weights import Weights

MAX_VERTICES = 128  # The table of claws then takes 35 MB.
BIT = [1 << v for v in range(MAX_VERTICES)]


def claw_table(adj: Adjacency, row: list[Node]) -> list[list[int]]:
    """Return, for each two vertices a and b, the pairs of other vertices that complete a claw."""
    n = len(row)
    everyone, diagonal = (1 << n) - 1, sum(1 << n * u + u for u in range(n))
    near = [sum(1 << i for i, u in enumerate(row) if u in adj[v]) for v in row]
    edges = sum(near[u] << n * u for u in range(n))
    first_column = sum(1 << n * u for u in range(n))
    # The pairs whose first vertex, and those whose second vertex, is a neighbour of a.
    first = [(edges >> a & first_column) * everyone for a in range(n)]
    second = [first_column * near[a] for a in range(n)]

    def completions(a: int, b: int) -> int:
        if near[a] >> b & 1:  # One of a and b is the centre, and it alone sees the pair.
            pairs = (first[a] ^ first[b]) & (second[a] ^ second[b]) & ~(first[a] ^ second[a])
            return pairs & ~edges & ~diagonal
        # Both are leaves. They see one end of an edge, and not the other.
        return edges & (first[a] ^ second[a]) & ~(first[a] ^ first[b]) & ~(second[a] ^ second[b])

    return [[completions(a, b) for b in range(n)] for a in range(n)]


def unpaid(free: int, rivals: int, weight: list[int], budget: int) -> int:
    """Return vertices of `free` without which no more than `budget` of its weight can be kept.

    Of mutual rivals at most one is kept, so one payment from the budget counts for them all.
    """
    n, owing = len(weight), weight.copy()
    while free and (payment := owing[free.bit_length() - 1]) <= budget:
        budget -= payment
        mutual = free
        while mutual:
            v = mutual.bit_length() - 1
            mutual &= rivals >> n * v
            if owing[v] <= payment:
                free ^= BIT[v]
            else:
                owing[v] -= payment
    return free


def dolls(
    adj: Adjacency, w: Weights, row: list[Node], deadline: Deadline = NEVER
) -> Iterator[tuple[list[Node], int]]:
    """Yield a heaviest claw-free subset of each doll in turn, and the steps that it took.

    >>> import networkx as nx
    >>> from clawlib.graphs import adjacency
    >>> adj = adjacency(nx.Graph(["ca", "cb", "cd"]))
    >>> ["".join(kept) for kept, _ in dolls(adj, dict(a=4, b=3, c=2, d=1), [*"abcd"])]
    ['d', 'cd', 'bcd', 'abc']
    """
    n, weight, table = len(row), [w[v] for v in row], claw_table(adj, row)
    optimum = [0] * (n + 1)  # Of each vertex's doll, and last of the empty one.
    best: list[int] = []
    record = steps = 0

    def ceiling(vertices: int) -> int:
        """Return the optimum of the smallest doll that holds these vertices."""
        return optimum[(vertices & -vertices).bit_length() - 1]

    def extend(kept: list[int], have: int, free: int, rivals: int) -> None:
        """Try to beat the record with `kept`, which weighs `have`, and some of `free`.

        Each free vertex can join `kept` alone. Two `rivals` would make a claw with two of `kept`.
        """
        nonlocal best, record, steps
        deadline.check()
        steps += 1
        if have > record:
            best, record = kept, have
        if not (needed := unpaid(free, rivals, weight, record - have)):
            return
        # A better set also needs a vertex from before the first doll that is too light.
        too_light = bisect_left(optimum, have - record, new + 1, key=neg)
        needed = min(free & (1 << too_light) - 1, needed, key=int.bit_count)
        while needed and have + ceiling(free) > record and record < at_most:
            v = (needed & -needed).bit_length() - 1
            needed, free = needed ^ BIT[v], free ^ BIT[v]
            still_free = free & ~(rivals >> n * v)
            if have + weight[v] + ceiling(still_free) > record:
                more_rivals, with_v = rivals, table[v]
                for u in kept:
                    more_rivals |= with_v[u]
                extend([*kept, v], have + weight[v], still_free, more_rivals)

    for new in reversed(range(n)):
        steps, at_most = 0, record + weight[new]
        extend([new], weight[new], (1 << n) - (2 << new), 0)
        optimum[new] = record
        yield [row[v] for v in best], steps


def lined_up(adj: Adjacency, w: Weights, vertices: list[Node]) -> list[Node]:
    """Return a row whose small dolls are light and tightly knit, so that their optima are low."""
    degree = {v: sum(u in adj[v] for u in vertices) for v in vertices}
    row = []
    while degree:
        row.append(loosest := min(degree, key=lambda v: (1 + degree[v]) / max(1, w[v])))
        del degree[loosest]
        for u in degree.keys() & adj[loosest].keys():
            degree[u] -= 1
    return row
