"""Slips in the Lean program for block graphs."""

BY_MODULE = {
    ("proofs", "Programs/Blocks.lean"): [
        ("f3 has two places", "f3 := allow 1 saving", "f3 := allow 2 saving"),
        (
            "nobody is kept alone in a block",
            "f2 := (allow 1 gain (·.f2) members).min mayOpen",
            "f2 := mayOpen",
        ),
        ("the smallest savings are taken", "profit b ≤ profit a", "profit a ≤ profit b"),
        ("a block lacks the common neighbours", "(u :: rest.filter (G.adj u)) ::", "[u] ::"),
    ],
}
