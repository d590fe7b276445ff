"""The completion of an incomplete matrix that has the smallest lambda_max."""

import math
from typing import NamedTuple

import numpy as np

from ahpcheck.core.budget import Budget
from ahpcheck.core.discrete import fill_from_scale
from ahpcheck.core.kernels.jit import Floats
from ahpcheck.core.kernels.matrices import fill
from ahpcheck.core.scale import BOUND

OPTIMAL_GAP = 1e-8
"""A completion counts as optimal when its proven gap is below this fraction of lambda_max."""


class Completion(NamedTuple):
    matrix: Floats
    weights: Floats
    lambda_max: float
    lambda_gap: float

    @property
    def ci(self) -> float:
        return consistency_index(self.lambda_max, len(self.weights))

    @property
    def is_optimal(self) -> bool:
        return self.lambda_gap <= OPTIMAL_GAP * self.lambda_max


def bound_of(method: str) -> float:
    return math.inf if method == "unbounded" else BOUND


def _above_rounding(lambda_max: float, n: int) -> float:
    """No reciprocal matrix has lambda_max below n, and a consistent one has exactly n."""
    return lambda_max if lambda_max > n * (1 + 1e-13) else float(n)


def consistency_index(lambda_max: float, n: int) -> float:
    return (_above_rounding(lambda_max, n) - n) / (n - 1) if n > 2 else 0.0


def complete(values: Floats, method: str, budget: Budget) -> Completion:
    """Minimise lambda_max over the gaps (zeros) of a matrix whose judgments connect all items.

    The gaps range over 1/9..9, all positive numbers, or Saaty's scale: Methods 2, 1 and 3 of
    Agoston and Csato (2022). `lambda_gap` is a proven bound on the distance from the optimum.
    """
    n = len(values)
    matrix, weights = values.copy(), np.empty(n)
    searched = method == "discrete" and not values.all()
    floor = fill_from_scale(matrix, budget) if searched else math.inf
    upper, lower, operations = fill(matrix, bound_of(method), weights)
    budget.charge_solve(n, operations)
    lambda_max = _above_rounding(upper, n)
    return Completion(matrix, weights, lambda_max, max(0.0, lambda_max - min(lower, floor)))
