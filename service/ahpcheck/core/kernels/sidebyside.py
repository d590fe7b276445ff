"""The problem of `newton` for WIDTH random matrices at once, in float32.

It works on u = exp(z), so that no exponential is needed, and alternates a Newton step in z for
fixed r with power steps for r. That converges only linearly, but a simulation needs five
digits and not fifteen. Arrays over pairs list the lower triangle row by row.
"""

from ahpcheck.core.kernels.jit import Floats32, step
from ahpcheck.core.kernels.lanes import (
    WIDTH,
    Lanes,
    differs,
    larger,
    load,
    smaller,
    sqrt,
    store,
)

TOLERANCE = 2e-6
"""A lane has converged when the next steps would move its CI by less than this."""

DAMPING = 0.85
"""A step for fixed r overshoots, because r then moves against it."""

MAX_STEPS = 60

LAMBDA, ERROR, RESIDUAL = 0, 1, 2
"""The rows of a result."""


@step
def _row(i: int) -> int:
    return i * (i - 1) // 2


@step
def _solve_laplacian(n: int, weights: Floats32, x: Floats32, pivots: Floats32) -> Lanes:
    """Overwrite x with the y that has L y = x and y_0 = 0, and return x'y. Destroys `weights`.

    Items are eliminated from the last down. Each pivot is the sum of the weights that remain,
    so nothing cancels, and float32 is enough.
    """
    energy = 0.0 * load(x, 0)
    for i in range(n - 1, 0, -1):
        row = _row(i)
        degree = load(weights, row)
        for j in range(1, i):
            degree += load(weights, row + j)
        pivot, flow = 1.0 / degree, load(x, i)
        store(pivots, i, pivot)
        energy += flow * flow * pivot
        for j in range(i):
            share, target = load(weights, row + j) * pivot, _row(j)
            store(x, j, load(x, j) + share * flow)
            for k in range(j):
                joined = load(weights, target + k) + share * load(weights, row + k)
                store(weights, target + k, joined)
    store(x, 0, 0.0)
    for i in range(1, n):
        total = load(x, i)
        for j in range(1, i):
            total += load(weights, _row(i) + j) * load(x, j)
        store(x, i, total * load(pivots, i))
    return energy


@step
def _exponential(x: Lanes) -> Lanes:
    """exp(x) to second order, and positive, for x within (-2, 2)."""
    return (2.0 + x) / (2.0 - x)


@step
def _least_squares(
    n: int, logs: Floats32, low: Floats32, high: Floats32, weights: Floats32, vectors: Floats32
) -> Lanes:
    """Put the log-least-squares z in vectors[0], and return the sum of squared residuals."""
    z = vectors[0]
    squares = 0.0 * load(logs, 0)
    for i in range(n):
        outflow = 0.0 * squares
        for j in range(i):
            pair = _row(i) + j
            value = load(logs, pair)
            store(weights, pair, 1.0 - differs(load(low, pair), load(high, pair)))
            squares += value * value
            outflow += value
            store(z, j, load(z, j) - value)
        store(z, i, outflow)
    return squares - _solve_laplacian(n, weights, z, vectors[1])


@step
def _measure(
    n: int, low: Floats32, high: Floats32, cosh: Floats32, sinh: Floats32, vectors: Floats32
) -> None:
    """2 cosh(e_ij) and 2 sinh(e_ij) at the current u."""
    u, inverse = vectors[2], vectors[1]
    for i in range(n):
        u_i = load(u, i)
        inverse_i = 1.0 / u_i
        store(inverse, i, inverse_i)
        for j in range(i):
            pair = _row(i) + j
            ratio = u_i * load(inverse, j)
            entry = smaller(larger(ratio, load(low, pair)), load(high, pair))
            error, reciprocal = entry / ratio, ratio / entry
            store(cosh, pair, error + reciprocal)
            store(sinh, pair, error - reciprocal)


@step
def _power_step(n: int, cosh: Floats32, r: Floats32, product: Floats32) -> tuple[Lanes, Lanes]:
    """Advance r. Returns an estimate of the eigenvalue, and how much this step added to it."""
    for i in range(n):
        r_i = load(r, i)
        total = 2.0 * r_i
        for j in range(i):
            entry = load(cosh, _row(i) + j)
            total += entry * load(r, j)
            store(product, j, load(product, j) + entry * r_i)
        store(product, i, total)
    value = norm = change = 0.0 * load(r, 0)
    for i in range(n):
        value += load(r, i) * load(product, i)
        norm += load(r, i) * load(r, i)
    value = value / norm
    # The other eigenvalues average -CI, because the trace is n. Shifting centres them on 0.
    shifted = value + (value - 2.0 * n) * (1.0 / (n - 1))
    damping, scale = 1.0 / shifted, 1.0 / sqrt(norm)
    for i in range(n):
        move = (load(product, i) - value * load(r, i)) * damping
        change += move * move
        store(r, i, (load(r, i) + move) * scale)
    gain = 0.5 * shifted * change / norm
    return 0.5 * value + gain, gain


@step
def _newton_step(
    n: int, low: Floats32, high: Floats32, cosh: Floats32, sinh: Floats32, vectors: Floats32
) -> Lanes:
    """Put the step for z in vectors[0], and return the fall in lambda that it promises."""
    move, r = vectors[0], vectors[3]
    for i in range(n):
        r_i = load(r, i)
        outflow = 0.0 * r_i
        for j in range(i):
            pair = _row(i) + j
            weight, push = r_i * load(r, j), load(sinh, pair)
            free = smaller(differs(load(low, pair), load(high, pair)), 1.0 - differs(push, 0.0))
            store(cosh, pair, weight * load(cosh, pair) * (1.0 - free))
            outflow += weight * push
            store(move, j, load(move, j) - weight * push)
        store(move, i, outflow)
    return 0.5 * _solve_laplacian(n, cosh, move, vectors[1])


@step
def _advance(n: int, u: Floats32, move: Floats32, length: Lanes) -> None:
    for i in range(1, n):
        quarter = 0.25 * length * load(move, i)
        factor = _exponential(smaller(larger(quarter, -1.5), 1.5))
        factor *= factor
        store(u, i, load(u, i) * factor * factor)


@step
def has_converged(n: int, result: Floats32, lane: int) -> bool:
    """False also for a lane that overflowed to NaN."""
    return bool(result[ERROR, lane] < TOLERANCE * (n - 1))


@step
def solve_lanes(n: int, triangles: Floats32, vectors: Floats32, result: Floats32) -> None:
    """Solve the matrices in triangles[:3]: log judgments, lower and upper bounds on entries.

    Fills `result` with lambda, its estimated error, and the log-least-squares residual.
    """
    logs, low, high = triangles[0], triangles[1], triangles[2]
    cosh, sinh = triangles[3], triangles[4]
    move, scratch, u, r = vectors[0], vectors[1], vectors[2], vectors[3]
    store(result, RESIDUAL, _least_squares(n, logs, low, high, cosh, vectors))
    for i in range(n):
        store(u, i, 1.0)
        store(r, i, 1.0)
    one = load(u, 0)
    for _ in range(4):
        _advance(n, u, move, 0.25 * one)
    for _ in range(MAX_STEPS):
        _measure(n, low, high, cosh, sinh, vectors)
        _power_step(n, cosh, r, scratch)
        value, gain = _power_step(n, cosh, r, scratch)
        fall = _newton_step(n, low, high, cosh, sinh, vectors)
        store(result, LAMBDA, value - DAMPING * fall)
        store(result, ERROR, gain + fall)
        converged = 0
        for lane in range(WIDTH):
            converged += has_converged(n, result, lane)
        if converged == WIDTH:
            break
        _advance(n, u, move, DAMPING * one)
