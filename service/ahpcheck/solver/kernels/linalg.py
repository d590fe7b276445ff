"""Dense symmetric linear algebra for n <= 100, where calling LAPACK costs more than the work."""

import math

import numpy as np

from ahpcheck.model.arrays import Floats
from ahpcheck.solver.kernels.choices import anywhere, where, without
from ahpcheck.solver.kernels.jit import step

SHIFT = 1.0 + 1e-12
"""Keeps `bound * I - S` positive definite when the bound has reached the eigenvalue."""

SMALLEST_PIVOT = 1e-15
"""As a share of the diagonal. Rounding can push a nearly singular matrix's pivot below zero."""

CONVERGED, NEARLY_CONVERGED = 2e-15, 1e-12
"""Spreads of (S r)_i / r_i at which to stop: at once, and when a step no longer halves it."""

FAST_RATE = 0.003
"""Power steps go on while each cuts the spread to n times this, since factorising costs more."""

MAX_FACTORISATIONS = 100


@step
def subtract_rows(target: Floats, scale: float, factors: Floats, rows: Floats, start: int) -> None:
    """Take scale * factors[k] * rows[k] from the target, for each k in turn, from `start` on.

    Four rows at a time spare three in four of the target's loads and stores.
    """
    columns, whole = range(np.uint64(start), np.uint64(len(target))), len(factors) // 4 * 4
    for k in range(0, whole, 4):
        a, b = scale * factors[k], scale * factors[k + 1]
        c, d = scale * factors[k + 2], scale * factors[k + 3]
        for j in columns:
            rest = target[j] - a * rows[k, j] - b * rows[k + 1, j]
            target[j] = rest - c * rows[k + 2, j] - d * rows[k + 3, j]
    for k in range(whole, len(factors)):
        a = scale * factors[k]
        for j in columns:
            target[j] -= a * rows[k, j]


@step
def copy(target: Floats, source: Floats) -> None:
    for k in range(len(target)):
        target[k] = source[k]


@step
def copy_where(condition: bool, target: Floats, source: Floats) -> None:
    for k in range(len(target)):
        target[k] = where(condition, source[k], target[k])


@step
def cholesky(a: Floats) -> None:
    """Overwrite the upper triangle of a positive definite A with U, where A = U'U."""
    n = len(a)
    for i in range(n):
        diagonal = a[i, i]
        subtract_rows(a[i], 1.0, a[:i, i], a, i)
        pivot = math.sqrt(max(a[i, i], SMALLEST_PIVOT * diagonal))
        a[i, i] = pivot
        for j in range(i + 1, n):
            a[i, j] /= pivot


@step
def substitute_back(u: Floats, x: Floats) -> None:
    """Overwrite x with the solution y of U y = x."""
    for i in range(len(x) - 1, -1, -1):
        total = x[i]
        for j in range(i + 1, len(x)):
            total -= u[i, j] * x[j]
        x[i] = total / u[i, i]


@step
def solve(u: Floats, x: Floats) -> None:
    """Overwrite x with the solution y of U'U y = x."""
    for i in range(len(x)):
        x[i] /= u[i, i]
        subtract_rows(x, 1.0, x[i : i + 1], u[i:], i + 1)
    substitute_back(u, x)


@step
def multiply(s: Floats, x: Floats, product: Floats) -> None:
    """product = S x, for a symmetric S."""
    for i in range(len(x)):
        product[i] = 0.0
    subtract_rows(product, -1.0, x, s, 0)


@step
def dot(x: Floats, y: Floats) -> float:
    total = 0.0
    for i in range(len(x)):
        total += x[i] * y[i]
    return total


@step
def normalise(x: Floats) -> None:
    scale = 1.0 / math.sqrt(dot(x, x))
    for i in range(len(x)):
        x[i] *= scale


@step
def factor_shifted(s: Floats, bound: float, u: Floats) -> None:
    """U'U = bound * I - S, for a bound on the largest eigenvalue of S."""
    for i in range(len(s)):
        for j in range(i, len(s)):
            u[i, j] = -s[i, j]
        u[i, i] += bound * SHIFT
    cholesky(u)


@step
def perron(
    s: Floats,
    r: Floats,
    product: Floats,
    u: Floats,
    scratch: Floats,
    is_moving: bool,
    enough: float,
) -> tuple[float, float, int]:
    """Move the positive unit vector r to the Perron vector of the positive symmetric S.

    Power steps are taken while they converge fast, then Noda's inverse iteration, which keeps
    even the smallest components accurate. They end once the relative spread of (S r)_i / r_i is
    below `enough`. Returns the largest of these, which is the Collatz-Wielandt upper bound on the
    eigenvalue, the spread, and the number of factorisations. `product` is S r throughout.
    """
    spread, factorisations, rate = math.inf, 0, FAST_RATE * len(r)
    while True:
        least, most = math.inf, 0.0
        for i in range(len(r)):
            least = min(least, product[i] / r[i])
            most = max(most, product[i] / r[i])
        previous, spread = spread, 1.0 - least / most
        at_rounding = (factorisations > 0) & (spread < NEARLY_CONVERGED) & (spread > 0.5 * previous)
        has_ended = (spread < enough) | at_rounding | (factorisations == MAX_FACTORISATIONS)
        is_moving = without(is_moving, has_ended)
        if not anywhere(is_moving):
            return most, spread, factorisations
        is_slow = without(is_moving, (factorisations == 0) & (spread < rate * previous))
        if anywhere(is_slow):
            factor_shifted(s, most, u)
            copy(scratch, r)
            solve(u, scratch)
            copy_where(is_slow, product, scratch)
            factorisations += where(is_slow, 1, 0)
        normalise(product)
        copy_where(is_moving, r, product)
        multiply(s, r, product)
