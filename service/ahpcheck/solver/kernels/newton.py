"""The smallest Perron eigenvalue of a reciprocal matrix whose entries lie in intervals.

Each log a_ij is confined to [low_ij, high_ij]: a point for a judgment, a range for a gap. For
log-weights z, let e_ij be the step from z_i - z_j to the nearest point of its interval, and
S(z) the symmetric matrix cosh(e_ij). Then

    min over the entries of lambda_max(A)  =  min over z of lambda_max(S(z)),

the right side is convex and unconstrained, and the optimal entries are z_i - z_j, clipped.
Newton's method with Armijo's backtracking line search minimises it.
docs/method.md derives this.
"""

import math

import numpy as np

from ahpcheck.model.arrays import Floats
from ahpcheck.solver.kernels.choices import anywhere, where, without
from ahpcheck.solver.kernels.jit import matrix_kernel, step
from ahpcheck.solver.kernels.linalg import (
    CONVERGED,
    cholesky,
    copy,
    copy_where,
    dot,
    factor_shifted,
    multiply,
    normalise,
    perron,
    solve,
    substitute_back,
    subtract_rows,
)

EPSILON = 2.0**-52
MAX_STEPS = 200
MAX_HALVINGS = 60

ARMIJO_C1 = 1e-4
"""The share of the promised fall that a step must achieve (Nocedal and Wright, Section 3.1)."""

RIDGE = 1e-14
"""The share of its diagonal that is added to the Hessian, to keep it positive definite."""

BALANCED, NEARLY_BALANCED = 1e-14, 1e-11
"""Relative gradients at which to stop: at once, and when a step no longer halves it."""

ROUGH, ROUGH_STEPS = 1e-2, 4
"""Far from the optimum a rough Perron vector will do: up to this spread, for so many steps."""

LARGEST_ERROR = 300.0
"""Errors are cut to this, so that their cosh does not overflow."""

SHRINK_GAIN = 0.5
"""How far halving the starting point must lower its worst error."""


@step
def _errors(low: Floats, high: Floats, z: Floats, cosh: Floats, sinh: Floats) -> float:
    """Fill in cosh(e_ij) and sinh(e_ij), and return the largest cosh."""
    largest = 1.0
    for i in range(len(z)):
        cosh[i, i], sinh[i, i] = 1.0, 0.0
        for j in range(i):
            difference = z[i] - z[j]
            error = min(max(difference, low[i, j]), high[i, j]) - difference
            error = min(max(error, -LARGEST_ERROR), LARGEST_ERROR)
            half = 0.5 * math.exp(error) if anywhere(error != 0.0) else 0.5
            cosh[i, j] = cosh[j, i] = half + 0.25 / half
            sinh[i, j] = half - 0.25 / half
            sinh[j, i] = -sinh[i, j]
            largest = max(largest, cosh[i, j])
    return largest


@step
def _gradient(sinh: Floats, r: Floats, gradient: Floats) -> None:
    """d lambda / d z_i = -2 r_i sum_j sinh(e_ij) r_j, for the unit Perron vector r of S."""
    for i in range(len(r)):
        gradient[i] = -2.0 * r[i] * dot(sinh[i], r)


@step
def _add_direct_curvature(
    low: Floats, high: Floats, cosh: Floats, sinh: Floats, r: Floats, hessian: Floats
) -> None:
    """r' S'' r: the Laplacian of the pairs that are known or held at a bound."""
    for i in range(len(r)):
        for j in range(i + 1, len(r)):
            is_held = (sinh[i, j] != 0.0) | (low[i, j] == high[i, j])
            stiffness = where(is_held, 2.0 * r[i] * r[j] * cosh[i, j], 0.0)
            hessian[i, j] -= stiffness
            hessian[i, i] += stiffness
            hessian[j, j] += stiffness


@step
def _add_eigenvector_curvature(
    sinh: Floats, r: Floats, gradient: Floats, shifted: Floats, g: Floats, hessian: Floats
) -> None:
    """2 G' (lambda I - S)^+ G, where G_ik = d (S r)_i / d z_k, made orthogonal to r."""
    n = len(r)
    for i in range(n):
        for k in range(n):
            g[i, k] = sinh[i, k] * r[k] - r[i] * gradient[k]
        g[i, i] += 0.5 * gradient[i] / r[i]
        subtract_rows(g[i], 1.0, shifted[:i, i], g, 0)
        scale = 1.0 / shifted[i, i]
        for k in range(n):
            g[i, k] *= scale
    for i in range(n):
        subtract_rows(hessian[i], -2.0, g[:, i], g, i)


@step
def _newton_direction(hessian: Floats, gradient: Floats, r: Floats, direction: Floats) -> None:
    """Solve H d = -g. Adding a constant to z changes nothing, so one item is held in place."""
    largest, is_loose = 0.0, True
    for i in range(len(r)):
        direction[i] = -gradient[i]
        hessian[i, i] += RIDGE * (hessian[i, i] + r[i] * r[i])
        largest = max(largest, r[i])
    for i in range(len(r)):
        hessian[i, i] += where(is_loose & (r[i] == largest), hessian[i, i] + 1.0, 0.0)
        is_loose = without(is_loose, r[i] == largest)
    cholesky(hessian)
    solve(hessian, direction)


@step
def _drift(g: Floats, shifted: Floats, r: Floats, direction: Floats, drift: Floats) -> None:
    """How r changes along the direction d: (lambda I - S)^+ G d, from the Hessian's factors."""
    for i in range(len(r)):
        drift[i] = dot(g[i], direction)
    substitute_back(shifted, drift)
    along = dot(drift, r)
    for i in range(len(r)):
        drift[i] -= along * r[i]


@step
def _predict(r: Floats, length: float, drift: Floats, predicted: Floats) -> None:
    """The Perron vector after a step, to first order, and kept positive."""
    for i in range(len(r)):
        predicted[i] = min(max(r[i] + length * drift[i], 0.5 * r[i]), 2.0 * r[i])
    normalise(predicted)


@step
def _spread_needed(imbalance: float) -> float:
    """A step about squares the imbalance, and the next r must not spoil the step after that."""
    squared = imbalance * imbalance
    return max(0.1 * squared * squared, CONVERGED)


@step
def _widest_interval(low: Floats, high: Floats) -> float:
    widest = 0.0
    for i in range(len(low)):
        for j in range(i):
            widest = max(widest, where(high[i, j] < math.inf, high[i, j] - low[i, j], 0.0))
    return widest


@step
def _lower_bound(
    upper: float, rayleigh: float, gradient: Floats, widest: float, rounding: float
) -> float:
    """A proven lower bound on the minimum, from the tangent of the convex z -> r' S(z) r.

    Here and at the optimum, cosh(e_ij) <= `upper` for every pair. The finite intervals connect
    all items, so the optimum is within `radius` of z in every coordinate.
    """
    n = len(gradient)
    radius = (n - 1) * (widest + 2.0 * math.log(2.0 * upper))
    slope = n * EPSILON * upper
    for i in range(n):
        slope += abs(gradient[i])
    return max(float(n), rayleigh * (1.0 - rounding) - slope * radius)


@matrix_kernel
def minimise(
    low: Floats, high: Floats, z: Floats, r: Floats, limit: float
) -> tuple[float, float, int]:
    """Move z to the optimum, and r to the Perron vector of S(z); the weights are r * exp(z).

    `low` and `high` have shape (n, n), and z and r shape (n,).
    Returns an upper and a lower bound on the minimum, and the number of O(n^3) operations.
    Stops early once it is settled on which side of `limit` the minimum lies; NaN means never.
    """
    n = len(z)
    squares, vectors = np.empty((5, n, n), z.dtype), np.empty((7, n), z.dtype)
    cosh, sinh, shifted, g, hessian = squares[0], squares[1], squares[2], squares[3], squares[4]
    product, gradient, direction = vectors[0], vectors[1], vectors[2]
    trial_z, trial_r, scratch, drift = vectors[3], vectors[4], vectors[5], vectors[6]

    widest = _widest_interval(low, high)
    _errors(low, high, z, cosh, sinh)
    for i in range(n):
        r[i] = 1.0 / math.sqrt(n)
    multiply(cosh, r, product)
    is_moving = r[0] > 0.0  # True, in every lane.
    roughest = ROUGH if math.isnan(limit) else CONVERGED  # A search uses what it stops early with.
    enough = where(is_moving, roughest, roughest)
    upper, spread, work = perron(cosh, r, product, shifted, scratch, is_moving, enough)
    lower, trusted = float(n), math.inf

    for number in range(MAX_STEPS):
        _gradient(sinh, r, gradient)
        imbalance, reach = 0.0, 0.0
        for i in range(n):
            imbalance = max(imbalance, abs(gradient[i]) / (upper * r[i] * r[i]))
            reach = max(reach, abs(z[i]))
        rounding = 4.0 * EPSILON * (n + reach)
        proven = _lower_bound(upper, dot(r, product), gradient, widest, rounding)
        lower = where(is_moving, max(lower, proven), lower)
        is_sharp = (enough == CONVERGED) | (spread < CONVERGED)
        previous, trusted = trusted, where(is_sharp, imbalance, math.inf)
        at_rounding = (trusted < NEARLY_BALANCED) & (trusted > 0.5 * previous)
        is_settled = (upper <= limit) | (lower > limit)
        is_moving = without(is_moving, (trusted < BALANCED) | at_rounding | is_settled)
        if not anywhere(is_moving):
            break

        for i in range(n):
            for j in range(n):
                hessian[i, j] = 0.0
        factor_shifted(cosh, upper, shifted)
        _add_direct_curvature(low, high, cosh, sinh, r, hessian)
        _add_eigenvector_curvature(sinh, r, gradient, shifted, g, hessian)
        _newton_direction(hessian, gradient, r, direction)
        _drift(g, shifted, r, direction, drift)
        work += where(is_moving, 6, 0)
        enough = min(_spread_needed(imbalance), roughest if number < ROUGH_STEPS else CONVERGED)

        length, slope, is_seeking = 1.0, dot(gradient, direction), is_moving
        copy(trial_r, r)
        for _ in range(MAX_HALVINGS):
            target = upper * (1.0 + rounding) + ARMIJO_C1 * length * slope
            for i in range(n):
                trial_z[i] = z[i] + length * direction[i]
            _predict(r, length, drift, scratch)
            largest = _errors(low, high, trial_z, cosh, sinh)
            copy_where(is_seeking, trial_r, scratch)
            multiply(cosh, trial_r, product)
            # Both are lower bounds on the new eigenvalue, and reject a bad step cheaply.
            may_do = is_seeking & (max(largest, dot(trial_r, product)) <= target)
            value, left, cost = perron(cosh, trial_r, product, shifted, scratch, may_do, enough)
            work += where(is_seeking, 1, 0) + cost
            does = may_do & (dot(trial_r, product) <= target)
            upper, spread = where(does, value, upper), where(does, left, spread)
            is_seeking = without(is_seeking, does)
            if not anywhere(is_seeking):
                break
            length = where(is_seeking, 0.5 * length, length)
        is_moving = without(is_moving, is_seeking)
        copy_where(is_moving, z, trial_z)
        copy_where(is_moving, r, trial_r)
    return upper, min(lower, upper), work + 1


@step
def _worst_error(low: Floats, high: Floats, z: Floats) -> float:
    worst = 0.0
    for i in range(len(z)):
        for j in range(i):
            worst = max(worst, max(low[i, j] - z[i] + z[j], z[i] - z[j] - high[i, j]))
    return worst


@matrix_kernel
def least_squares(low: Floats, high: Floats, z: Floats) -> float:
    """Put the log-least-squares weights of the judgments in z, and return the residual sum."""
    n = len(low)
    laplacian = np.zeros((n, n), z.dtype)
    for i in range(n):
        z[i] = 0.0
        for j in range(n):
            if i != j:
                is_known = low[i, j] == high[i, j]
                laplacian[i, j] = where(is_known, -1.0, 0.0)
                laplacian[i, i] -= laplacian[i, j]
                z[i] += where(is_known, low[i, j], 0.0)
    laplacian[0, 0] += 1.0
    cholesky(laplacian)
    solve(laplacian, z)
    residual = 0.0
    for i in range(n):
        for j in range(i):
            error = low[i, j] - z[i] + z[j]
            residual += where(low[i, j] == high[i, j], error * error, 0.0)
    return residual


@matrix_kernel
def starting_point(low: Floats, high: Floats, least: Floats, z: Floats) -> None:
    """Put in z the log-least-squares weights, shrunk while that lowers the worst error.

    Along a chain of strong judgments they run far past what bounded gaps allow.
    """
    halved = np.empty(len(z), z.dtype)
    copy(z, least)
    while True:
        for i in range(len(z)):
            halved[i] = 0.5 * z[i]
        gains = _worst_error(low, high, halved) < _worst_error(low, high, z) - SHRINK_GAIN
        if not anywhere(gains):
            return
        copy_where(gains, z, halved)
