"""Slips in the Lean program that makes a decomposition nice."""

BY_MODULE = {
    ("proofs", "Programs/Nice.lean"): [
        ("a bag is merged into a smaller one", "if X t ⊆ P then", "if P ⊆ X t then"),
        ("a chain forgets its whole bag", "(N.bag.filter (· ∉ P)).foldr", "N.bag.foldr"),
    ],
}
