"""Slips in the Lean programs of the first three chapters."""

BY_MODULE = {
    ("proofs", "Programs/Split.lean"): [
        ("the spare part is missing", "(edges.length + 1) *", "edges.length *"),
        ("a part is joined to one end", "y = u || y = v", "y = min u v"),
        ("the map back overlooks the spare part", "∃ i ≤ G.edges", "∃ i < G.edges"),
        ("a covered edge is taken", "u ∈ K ∨ v ∈ K", "u ∈ K ∧ v ∈ K"),
    ],
    ("proofs", "Programs/Claws.lean"): [
        (
            "a call may use neighbours of the chosen set",
            "v ∉ S && !T.any (G.adj v)",
            "v ∉ S && v ∉ T",
        ),
    ],
}
