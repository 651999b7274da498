"""Full k-ary trees: the claw-deletion number in closed form.

In the full k-ary tree of height h, every vertex above depth h has k children, and the others have
none. Some books call this tree *complete* or *perfect*, and mean less by *full*.
"""

from numbers import Integral
from typing import Any


def binary_form(h: Any, t: Any) -> Any:
    """The paper's Theorem 9 as (numerator, denominator), for numbers or for sympy symbols."""
    return 2 ** (h + 1) - 2**t, 7


def kary_form(k: Any, h: Any, t: Any) -> Any:
    """The paper's Theorem 10 as (numerator, denominator), for numbers or for sympy symbols."""
    return k ** (h + 1) - k**t, k**2 - 1


def binary_form_by_order(n: Any, t: Any) -> Any:
    """The paper's Corollary 1, in the same way."""
    return n + 1 - 2**t, 7


def kary_form_by_order(k: Any, n: Any, t: Any) -> Any:
    """The paper's Corollary 2, in the same way."""
    return n * k - n + 1 - k**t, k**2 - 1


def full_kary_cdn(k: int, h: int) -> int:
    """Return the claw-deletion number of the full `k`-ary tree of height `h`, exactly.

    Parameters
    ----------
    k : int
        The number of children of an inner vertex, at least 1.
    h : int
        The depth of the leaves, at least 0. The tree is ``nx.balanced_tree(k, h)``.

    Examples
    --------
    >>> full_kary_cdn(2, 5), full_kary_cdn(3, 3), full_kary_cdn(10, 20)
    (9, 10, 10101010101010101010)
    """
    k, h = _whole("k", k, least=1), _whole("h", h, least=0)
    if k == 1:
        return 0
    if k == 2:
        numerator, denominator = binary_form(h, (h + 1) % 3)
    else:
        numerator, denominator = kary_form(k, h, (h - 1) % 2)
    return int(numerator // denominator)


def full_kary_cdn_by_order(k: int, n: int) -> int:
    """Return the claw-deletion number of the full `k`-ary tree with `n` vertices, exactly.

    These are the paper's Corollaries 1 and 2.

    Raises
    ------
    ValueError
        If no full `k`-ary tree has `n` vertices.

    Examples
    --------
    >>> full_kary_cdn_by_order(2, 63), full_kary_cdn_by_order(3, 40)
    (9, 10)
    """
    k, n = _whole("k", k, least=1), _whole("n", n, least=1)
    if k == 1:
        return 0
    levels, order = 1, 1  # levels = log_k(nk - n + 1), found without floating point
    while order < n:
        levels, order = levels + 1, k * order + 1
    if order != n:
        raise ValueError(
            f"no full {k}-ary tree has {n} vertices; the nearest have {order // k} and {order}"
        )
    if k == 2:
        numerator, denominator = binary_form_by_order(n, levels % 3)
    else:
        numerator, denominator = kary_form_by_order(k, n, levels % 2)
    return int(numerator // denominator)


def _whole(name: str, value: object, least: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        raise ValueError(f"{name} must be a whole number of at least {least}, not {value!r}")
    return int(value)
