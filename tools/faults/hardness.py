"""Faults for the chapters on claws, split graphs and the UGC."""

BY_MODULE = {
    ("checks/01-claws", "claws.py"): [
        ("the last two leaves may be adjacent", "if c not in adj[b]:", "if c != b:"),
        (
            "each claw is found more than once",
            "in near[i + 1 :] if",
            "in near[:i] + near[i + 1 :] if",
        ),
    ],
    ("checks/01-claws", "exhaustive.py"): [
        ("brute force ignores the weights", "weight = sum(w[v] for v in deleted)", "weight = size"),
    ],
    ("checks/01-claws", "teaching/logic/vocabulary.py"): [
        ("a claw's leaves may be adjacent", "& independent(x, y, z)", "& distinct(x, y, z)"),
        ("a claw's leaves may be one vertex", "distinct(*listed) & all_of(", "all_of("),
        ("claw_free(K) lets a leaf lie outside K", "c=K, x=K, y=K, z=K", "c=K, x=K, y=K, z=V"),
    ],
    ("checks/01-claws", "teaching/logic/relations.py"): [
        ("at_most is one short", "~at_least(count + 1, S)", "~at_least(count, S)"),
    ],
    ("checks/02-split", "teaching/logic/split.py"): [
        ("a split graph's C need not be a clique", '"clique": clique(C),', ""),
        ("the joins contradict the edges", "iff(E(x, v), e_(", "iff(~E(x, v), e_("),
        ("the formula allows further joins", "iff(E(x, v), e_(", "implies(E(x, v), e_("),
        ("the formula's cover takes both ends", "X(u) | X(v)", "X(u) & X(v)"),
        ("the formula gives G loops", "(u != v) & some(", "some("),
    ],
    ("checks/02-split", "split.py"): [
        ("the map forward wants both ends", "chosen and v not in", "chosen or v not in"),
        ("the part C_{m+1} is left out", "for i in range(1, m + 2)", "for i in range(1, m + 1)"),
        ("parts of n vertices, not 2n", "range(1, 2 * n + 1)", "range(1, n + 1)"),
        (
            "only one end is joined to a part",
            "for v in edge for x in",
            "for v in edge[:1] for x in",
        ),
        (
            "the parts are not joined to each other",
            "graph.add_edges_from(combinations(clique, 2))",
            "graph.add_edges_from(e for part in parts for e in combinations(part, 2))",
        ),
    ],
    ("checks/03-ugc", "split.py"): [
        ("the map back forgets deleted parts", "if None in kept:", "if False:"),
        ("the map back looks at the spare part only", "if None in kept:", "if kept[-1] is None:"),
    ],
    ("checks/03-ugc", "teaching/chapters/games.py"): [
        (
            "the search only follows arrows",
            "arrows[v].append((u, [pi.index(x) for x in range(q)]))",
            "arrows[v] += []",
        ),
        ("the search does not invert", "pi.index(x) for x", "pi[x] for x"),
        ("the search makes one guess", "for guess in range(q)", "for guess in range(1)"),
        ("the search labels one component", "if start not in label:", "if not label:"),
        ("the search misses clashes", "elif label[v] != pi[label[u]]:", "elif False:"),
    ],
}
