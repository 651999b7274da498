"""Slips in the Lean programs for forests and full trees."""

BY_MODULE = {
    ("proofs", "Programs/Forests.lean"): [
        ("three kept children are let pass", "c ≥ 3", "c > 3"),
        ("one kept child is enough", "if c = 2 then", "if c ≥ 1 then"),
        ("a deleted vertex is visited", "if v ∈ S then S", "if v ∈ S ∧ c ≥ 3 then S"),
    ],
    ("proofs", "Programs/Rooting.lean"): [
        (
            "the search jumps to a vertex that is no neighbour",
            "found.any (G.adj v)",
            "found.all (G.adj v)",
        ),
    ],
    ("proofs", "Programs/Kary.lean"): [
        ("the root has a child too few", "(child - 1) / k", "child / k"),
    ],
}
