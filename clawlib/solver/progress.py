"""The best set and bound so far, for the whole graph and in the user's units."""

from collections.abc import Callable, Iterable
from itertools import chain
from typing import TypeAlias

from clawlib.solution import METHODS, Bounds, Solution
from clawlib.weights import Scale, Weights, total

Part: TypeAlias = tuple[Bounds, str]  # What is known of some claws, and the method that found it.


class Progress:
    """Keeps the lightest set and the highest bound, and tells `callback` when either improves."""

    best: Solution

    def __init__(
        self, w: Weights, scale: Scale, method: str, callback: Callable[[Solution], object] | None
    ) -> None:
        self.w, self.scale, self.method, self.callback = w, scale, method, callback
        self.solved: list[Part] = []  # The components that the linear algorithms have settled.
        self.upper: int | None = None
        self.lower = 0

    def offer(self, rest: Iterable[Part], *, last: bool = False) -> None:
        """Take in disjoint parts which, with those in `solved`, hold every claw.

        The `last` offer wins a tie, so that the result does not depend on the earlier ones.
        """
        parts = [*self.solved, *rest]
        upper = sum(total(self.w, bounds.deleted) for bounds, _ in parts)
        lower = max(self.lower, sum(bounds.lower for bounds, _ in parts))
        if self.upper is None or upper < self.upper or (last and upper == self.upper):
            deleted = frozenset(chain.from_iterable(bounds.deleted for bounds, _ in parts))
            used = {name for _, name in parts}
            method = "+".join(name for name in METHODS if name in used) or self.method
        elif lower > self.lower:
            deleted, upper, method = self.best.deleted, self.upper, self.best.method
        else:
            return
        better = (lower, upper) != (self.lower, self.upper)
        self.lower, self.upper = lower, upper
        self.best = Solution(
            deleted,
            weight=self.scale.restore(upper),
            lower_bound=self.scale.restore(lower, round_down=lower < upper),
            optimal=lower == upper,
            method=method,
        )
        if better and self.callback is not None:
            self.callback(self.best)
