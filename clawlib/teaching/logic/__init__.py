"""Lemmas as formulas: z3 proves one for every graph, and plain Python evaluates it on one graph.

Only `prove` and `counter_model` need z3.

Name the unknowns, and state the hypotheses and the claim:

>>> import networkx as nx
>>> C, I = sets("C I")
>>> split = {"partition": I == ~C, "clique": clique(C), "independent": independent(I)}
>>> centre_in_C = every(lambda c, x, y, z: implies(claw(c, x, y, z), C(c)))

Evaluate on a `Structure`, which is a graph and a meaning for each name:

>>> star = Structure(nx.star_graph(3), C={0}, I={1, 2, 3})
>>> star.holds(centre_in_C), sorted(star.value(where(lambda v: at_most(1, N(v)))))
(True, [1, 2, 3])

Prove for all graphs. Then drop a hypothesis, and get a smallest counter-model:

>>> prove("a claw's centre is in C", centre_in_C, given=split, instances=[star])
Proved: a claw's centre is in C
>>> model = counter_model(centre_in_C, given=without(split, "independent"))
>>> sorted(model.graph.edges), model["C"]
([(0, 3), (1, 3), (2, 3)], frozenset())

Arithmetic works in the same way:

>>> a, b = constants("a b", INT)
>>> prove("min + max", minimum(a, b) + maximum(a, b) == a + b, instances=[Structure(a=1, b=2)])
Proved: min + max

Writing
-------
Unknowns
    ``sets("S K")``, ``relation("Z", VERTEX, VERTEX)``, ``constant("v")``, ``constants("n k", INT)``
    and ``function("parent", VERTEX, to=VERTEX)``. The sorts are ``VERTEX``, ``INT``, ``REAL``,
    ``BOOL``, and your own, such as ``BLOCK = Sort("Block")``.
Formulas
    ``S(v)``, ``u == v``, ``& | ~``, `implies`, `iff`, `all_of`, `any_of` and `distinct`. Next to
    ``&`` or ``|``, a comparison needs brackets.
Quantifiers
    `every` and `some`. A variable is a vertex, unless its default names a sort or a set:
    ``some(lambda u, v=K, b=BLOCK, i=INT: ...)``.
Sets and relations
    ``where(lambda x, y: ...)`` defines one. ``& | - ~`` combine them, and ``<=`` and ``==``
    compare them. Also ``only(u, v)``, ``empty(S)``, ``at_least(3, S)`` and ``at_most(2, S)``.
The graph
    ``V``, ``E(u, v)``, ``N(v)``, ``claw(c, x, y, z)``, ``claw_free(K)``, and `clique` and
    `independent`, of one set or of several vertices. E is always symmetric and has no loops.
Numbers
    ``+ - * /``, ``//`` and ``%`` by a positive number, comparisons, `minimum`, `maximum`,
    `if_else` and Python's ``sum``. Reals are evaluated exactly, as fractions.

Evaluating
----------
``Structure(G, S={1}, Z={(1, 2)}, parent={1: 1, 2: 1}, v=2, Block=[...])`` has ``holds(formula)``,
``value(term or set)`` and ``but(v=1)``. A function needs a value everywhere, so give the root a
parent, such as itself. A quantifier over numbers tries only those that the structure lists, as in
``Int=range(9)``. Build a formula once, outside your loop: it is compiled at its first use.

Proving
-------
`prove` returns a `Proof`, whose ``instances`` is their number, or raises:

- `Vacuous`, unless the hypotheses hold in *each* instance. If the claim has the form "for every x,
  if A then B", some instance must also have an x with A.
- `Refuted`, if there is a counter-model.
- `Undecided`, if z3 gives up or uses up its `steps`. There is no limit in seconds.

If the environment variable ``CLAWLIB_PROOFS`` names a folder, each proof writes there the SMT-LIB
text that z3 read. ``make verify`` hands those files to a second solver, cvc5.
"""

from clawlib.teaching.logic.formulas import (
    all_of,
    any_of,
    distinct,
    if_else,
    iff,
    implies,
    maximum,
    minimum,
)
from clawlib.teaching.logic.proofs import (
    NotProved,
    Proof,
    Refuted,
    Undecided,
    Vacuous,
    counter_model,
    prove,
    without,
)
from clawlib.teaching.logic.quantifiers import every, some, where
from clawlib.teaching.logic.relations import Relation, at_least, at_most, empty, only
from clawlib.teaching.logic.structures import Structure
from clawlib.teaching.logic.terms import BOOL, INT, REAL, VERTEX, Sort, Term
from clawlib.teaching.logic.unknowns import constant, constants, function, relation, sets
from clawlib.teaching.logic.vocabulary import E, N, V, claw, claw_free, clique, independent

__all__ = [
    "BOOL", "E", "INT", "N", "NotProved", "Proof", "REAL", "Refuted", "Relation", "Sort",
    "Structure", "Term", "Undecided", "V", "VERTEX", "Vacuous", "all_of", "any_of", "at_least",
    "at_most", "claw", "claw_free", "clique", "constant", "constants", "counter_model", "distinct",
    "empty", "every", "function", "if_else", "iff", "implies", "independent", "maximum", "minimum",
    "only", "prove", "relation", "sets", "some", "where", "without",
]  # fmt: skip
