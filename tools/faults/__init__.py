"""The faults that `make mutants` plants: slips that someone could really make."""

from __future__ import annotations

from types import ModuleType
from typing import NamedTuple

from tools.faults import (
    hardness,
    lean_blocks,
    lean_bounds,
    lean_forests,
    lean_nice,
    lean_split,
    lean_treewidth,
    solver,
    trees,
    treewidth,
)


class Fault(NamedTuple):
    """Replace `right` by `wrong` in a module of the library, be it an algorithm or a formula.

    The `judge` must notice. It is a page ("checks/04-forests") or a file of tests ("test_cli").

    The judge "proofs" takes a file of ``proofs/Claws`` instead, such as ``Programs/Forests.lean``.
    That must still compile, and the build must fail elsewhere.
    """

    judge: str
    module: str
    name: str
    right: str
    wrong: str


def _listed(*topics: ModuleType) -> list[Fault]:
    return [
        Fault(*place, *change)
        for topic in topics
        for place, changes in topic.BY_MODULE.items()
        for change in changes
    ]


FAULTS = _listed(hardness, trees, treewidth, solver)
LEAN_FAULTS = _listed(lean_split, lean_forests, lean_blocks, lean_nice, lean_treewidth, lean_bounds)
