"""A matrix whose entries are confined to intervals: what the searches branch on."""

import math
from typing import NamedTuple, Self

import numpy as np

from ahpcheck.model.arrays import Floats
from ahpcheck.model.budget import Budget
from ahpcheck.model.judgments import Pair
from ahpcheck.solver.kernels.matrices import intervals
from ahpcheck.solver.kernels.newton import least_squares, minimise, starting_point


class Optimum(NamedTuple):
    """Bounds on the smallest lambda_max, and the z and r of `kernels.newton` that give them."""

    upper: float
    lower: float
    z: Floats
    r: Floats


class Relaxation:
    """Intervals for the logarithms of the entries."""

    def __init__(self, low: Floats, high: Floats, budget: Budget) -> None:
        self.low = low
        self.high = high
        self.budget = budget

    @classmethod
    def of(cls, values: Floats, bound: float, budget: Budget) -> Self:
        return cls(*intervals(values, bound), budget)

    def copy(self) -> Self:
        return type(self)(self.low.copy(), self.high.copy(), self.budget)

    def confine(self, pair: Pair, low: float, high: float) -> None:
        i, j = pair
        self.low[i, j], self.high[i, j] = low, high
        self.low[j, i], self.high[j, i] = -high, -low

    def confined(self, pair: Pair, low: float, high: float) -> Self:
        narrower = self.copy()
        narrower.confine(pair, low, high)
        return narrower

    def solve(self, start: Optimum | None = None, limit: float = math.nan) -> Optimum:
        """Minimise lambda_max; with a limit, only until it is known whether that is reached."""
        if start is None:
            least_squares(self.low, self.high, z := np.empty(len(self.low)))
            starting_point(self.low, self.high, z, z)
        else:
            z = start.z.copy()
        r = np.empty_like(z)
        upper, lower, operations = minimise(self.low, self.high, z, r, limit)
        self.budget.charge_solve(len(z), operations)
        return Optimum(upper, lower, z, r)

    def entries(self, optimum: Optimum) -> Floats:
        """The logarithms of the optimal entries."""
        return np.minimum(np.maximum(optimum.z[:, None] - optimum.z, self.low), self.high)

    def strain(self, optimum: Optimum) -> Floats:
        """What each entry adds to lambda_max: r_i r_j (cosh(e_ij) - 1)."""
        errors = self.entries(optimum) - (optimum.z[:, None] - optimum.z)
        return np.asarray(np.outer(optimum.r, optimum.r) * (np.cosh(errors) - 1))
