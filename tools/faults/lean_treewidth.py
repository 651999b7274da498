"""Slips in the Lean programs for bounded treewidth. The first five undo the five repairs."""

BY_MODULE = {
    ("proofs", "Programs/Treewidth.lean"): [
        ("R1 undone", "G s.Z v -- R1", "G (s.Z ++ pairsFrom G v s.B) v -- R1"),
        ("R2 undone", "(keptIn s) -- R2", "(s.S ++ keptIn s) -- R2"),
        ("R3 undone", "|| leafInBag G (keptIn s) v -- R3", "-- R3"),
        ("R4 undone", "threeForgotten l r -- R4", "false -- R4"),
        ("R5 undone", "|| l.Z.any (· ∈ r.Z) then", "then"),
    ],
    ("proofs", "Programs/Pruning.lean"): [
        (
            "two(y) needs one(y), which may be cleared",
            "f.two ++ f.kept.filter",
            "f.two ++ f.one.filter",
        ),
        ("two(y) is cleared too soon", "two := one.filter", "two := two.filter"),
    ],
}
