"""The completion of an incomplete matrix that has the smallest lambda_max."""

import math
from typing import NamedTuple

import numpy as np

from ahpcheck.model.arrays import Floats, Ints
from ahpcheck.model.budget import Budget
from ahpcheck.model.scale import Scale
from ahpcheck.solver.discrete import fill_from_scale
from ahpcheck.solver.kernels.matrices import LEAST_SQUARES, POINT, WEIGHTS, filler

OPTIMAL_GAP = 1e-8
"""A completion counts as optimal when its proven gap is below this fraction of lambda_max."""

ROUNDING = 1e-13
"""A lambda_max that is this near n, relatively, is n."""


class Completion(NamedTuple):
    """A matrix with its gaps filled, and what the solver found on the way.

    Attributes:
        weights: The principal eigenvector, summing to 1.
        least_squares: The log-weights that fit the judgments best, by least squares.
        point: The z of `kernels.newton`, from which a similar matrix is solved sooner.
        lambda_gap: A proven bound on how far `lambda_max` is above the optimum.
        residual: The sum of squares that `least_squares` leaves.
        is_at_bound: A gap was filled with an end of the scale.
        operations: The O(n^3) operations that it took.
    """

    matrix: Floats
    weights: Floats
    least_squares: Floats
    point: Floats
    lambda_max: float
    lambda_gap: float
    residual: float
    is_at_bound: bool
    operations: int

    def reordered(self, order: Ints) -> "Completion":
        vectors = (vector[order] for vector in (self.weights, self.least_squares, self.point))
        weights, logs, point = vectors
        matrix = self.matrix[np.ix_(order, order)]
        return self._replace(matrix=matrix, weights=weights, least_squares=logs, point=point)

    @property
    def ci(self) -> float:
        return consistency_index(self.lambda_max, len(self.weights))

    @property
    def is_optimal(self) -> bool:
        return self.lambda_gap <= OPTIMAL_GAP * self.lambda_max


def bound_of(method: str, scale: Scale) -> float:
    """The largest value that a gap may take."""
    return math.inf if method == "unbounded" else scale.top


def _above_rounding(lambda_max: float, n: int) -> float:
    """No reciprocal matrix has lambda_max below n, and a consistent one has exactly n."""
    return lambda_max if lambda_max > n * (1 + ROUNDING) else float(n)


def consistency_index(lambda_max: float, n: int) -> float:
    return (lambda_max - n) / (n - 1) if n > 2 and lambda_max > n * (1 + ROUNDING) else 0.0


def _fill(values: Floats, bound: float, budget: Budget, start: Completion | None) -> Completion:
    n = len(values)
    matrix, vectors = values.copy(), np.empty((3, n))
    if start:
        vectors[POINT] = start.point
    upper, lower, operations, residual, is_at_bound = filler(n)(matrix, bound, vectors, bool(start))
    budget.charge_solve(n, operations)
    lambda_max = _above_rounding(upper, n)
    weights, logs, point = vectors[WEIGHTS], vectors[LEAST_SQUARES], vectors[POINT]
    gap = max(0.0, lambda_max - lower)
    return Completion(
        matrix, weights, logs, point, lambda_max, gap, residual, is_at_bound, operations
    )


def complete(
    values: Floats, method: str, scale: Scale, budget: Budget, start: Completion | None = None
) -> Completion:
    """Minimise lambda_max over the gaps (zeros) of a matrix whose judgments connect all items.

    The gaps range over the span of the scale, all positive numbers, or the values of the scale:
    Methods 2, 1 and 3 of Agoston and Csato (2022). `values` has shape (n, n). `start` is the
    completion of a similar matrix.
    """
    continuous = _fill(values, bound_of(method, scale), budget, start)
    if method != "discrete" or values.all():
        return continuous
    matrix = values.copy()
    floor = fill_from_scale(matrix, scale, budget)
    found = _fill(matrix, scale.top, budget, None)
    return found._replace(
        least_squares=continuous.least_squares,
        lambda_gap=max(found.lambda_gap, found.lambda_max - floor),
        residual=continuous.residual,
        is_at_bound=bool((matrix[values == 0] == scale.top).any()),
    )
