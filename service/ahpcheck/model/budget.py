"""Limits on work. They count operations, not seconds, so that a result never depends on load.

A unit is about a microsecond on a current core.
"""

from collections.abc import Callable
from contextvars import ContextVar
from typing import TypeVar

from ahpcheck.model.arrays import Floats
from ahpcheck.model.errors import InputError

Amount = TypeVar("Amount", float, Floats)

REQUEST_BUDGET = 20_000_000

CHECK_IN_EVERY = 20_000

_CALL = 15
"""The units that it takes to call the solver from Python."""

overseer: ContextVar[Callable[[], None]] = ContextVar("overseer", default=lambda: None)
"""What a server runs at each `check_in`. It may hold the work back, or end it by raising."""


def check_in() -> None:
    """Say that this request is a long one. Call it again and again while working or waiting.

    A budget does so by itself as it is spent. Outside a server nothing happens.
    """
    overseer.get()()


def solve_units(n: int, operations: Amount) -> Amount:
    """The work of a call of the solver that reported this many O(n^3) operations, or of each."""
    return _CALL + operations * (0.2 + n * n / 160)


class Budget:
    """The work that a request may still do."""

    refusal = (
        "work_budget_exceeded",
        "This request needs more work than one request may do. Ask for less at a time.",
    )

    def __init__(self, limit: float = REQUEST_BUDGET) -> None:
        self.limit = limit
        self.spent = 0.0
        self._checks_in_at: float = CHECK_IN_EVERY

    def charge(self, units: float) -> None:
        self.spent += units
        if self.spent > self.limit:
            raise InputError(*self.refusal)
        if self.spent > self._checks_in_at:
            self._checks_in_at = self.spent + CHECK_IN_EVERY
            check_in()

    def charge_solve(self, n: int, operations: int) -> None:
        self.charge(solve_units(n, operations))

    def require(self, units: float) -> None:
        """Refuse at once work that is plainly past the budget. Nothing is charged."""
        if self.spent + units > self.limit:
            raise InputError(*self.refusal)


class Allowance:
    """A share of a budget for a search that can stop early with the best that it has found."""

    def __init__(self, budget: Budget, units: float) -> None:
        self._budget = budget
        self._end = budget.spent + units

    @property
    def used_up(self) -> bool:
        return self._budget.spent >= self._end
