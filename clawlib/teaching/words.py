"""Small pieces of the sentences and labels that go with pictures."""

import re
from collections.abc import Iterable


def listing(items: Iterable[object]) -> str:
    """Return the items as a list in words.

    >>> listing("abc"), listing("a"), listing("")
    ('a, b and c', 'a', 'nothing')
    """
    *most, last = [str(item) for item in items] or ["nothing"]
    return f"{', '.join(most)} and {last}" if most else last


def in_order(names: Iterable[object]) -> list[str]:
    """Sort names as a reader would, with 9 before 10."""
    return sorted(map(str, names), key=lambda name: re.sub(r"\d+", lambda m: m[0].zfill(60), name))


def count(number: int, noun: str) -> str:
    """Return a number with its noun.

    >>> count(1, "claw"), count(1200, "vertex")
    ('1 claw', '1,200 vertices')
    """
    plural = "vertices" if noun == "vertex" else noun + "s"
    return f"{number:,} {noun if number == 1 else plural}"


def subscript(number: int) -> str:
    """Return a number in subscript digits."""
    return str(number).translate(str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉"))
