"""Slips in the Lean programs that give lower bounds."""

BY_MODULE = {
    ("proofs", "Programs/Bounds.lean"): [
        ("a claw pays what its richest vertex has", ").min? with", ").max? with"),
        ("a whole bound is rounded up", "+ unit - 1) / unit", "+ unit) / unit"),
        (
            "a centre is loaded like a leaf",
            "List.replicate (star.I.length - 2) star.c ++ star.I",
            "star.c :: star.I",
        ),
    ],
}
