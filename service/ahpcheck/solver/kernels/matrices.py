"""Between matrices of judgments, where 0 marks a gap, and the intervals that `newton` takes."""

import inspect
import math
from collections.abc import Callable

import numpy as np

from ahpcheck.model.arrays import Floats, Ints
from ahpcheck.solver.kernels.choices import WIDTH, as_lanes
from ahpcheck.solver.kernels.jit import brief_kernel, kernel, matrix_kernel, step
from ahpcheck.solver.kernels.linalg import copy
from ahpcheck.solver.kernels.newton import least_squares, minimise, starting_point

WEIGHTS, LEAST_SQUARES, POINT = 0, 1, 2
"""The rows that `fill` writes: the Perron vector, and two sets of log-weights."""

WHOLE_WITHIN = 1e-12
"""A filled entry this near a whole number, relatively, is that number."""

LARGEST_LOG = 709.0

LARGEST_BRIEF = 20
"""Up to so many items, a matrix is solved in well under a millisecond."""


@step
def _intervals(values: Floats, bound: float, low: Floats, high: Floats) -> None:
    reach = math.log(bound)
    for i in range(len(values)):
        low[i, i] = high[i, i] = 0.0
        for j in range(i):
            if values[i, j] == 0.0:
                low[i, j] = low[j, i] = -reach
                high[i, j] = high[j, i] = reach
            else:
                # From the larger entry, so that the direction of asking changes no bit.
                a, b = (i, j) if values[i, j] >= values[j, i] else (j, i)
                low[a, b] = high[a, b] = math.log(values[a, b])
                low[b, a] = high[b, a] = -low[a, b]


@matrix_kernel
def intervals(values: Floats, bound: float) -> tuple[Floats, Floats]:
    """The range of each log-entry: a point for a judgment, 1/bound..bound for a gap."""
    low, high = np.empty(values.shape), np.empty(values.shape)
    _intervals(values, bound, low, high)
    return low, high


@step
def _entry(difference: float, bound: float) -> float:
    """exp(difference) up to the bound; that or a whole number, if it is one but for rounding."""
    value = math.exp(difference) if difference < LARGEST_LOG else math.inf
    if value > bound * (1.0 - WHOLE_WITHIN) or value == math.inf:
        return bound
    whole = np.rint(value)
    return float(whole if abs(value - whole) < WHOLE_WITHIN * value else value)


@matrix_kernel
def _finish(values: Floats, bound: float, z: Floats, weights: Floats) -> bool:
    """Fill the gaps from z, turn r into the weights, and say whether a gap got the bound."""
    n, top, total, is_at_bound = len(z), -math.inf, 0.0, False
    for i in range(n):
        top = max(top, z[i])
        for j in range(i):
            if values[i, j] == 0.0:
                a, b = (i, j) if z[i] >= z[j] else (j, i)
                values[a, b] = _entry(z[a] - z[b], bound)
                values[b, a] = 1.0 / values[a, b]
                is_at_bound |= values[a, b] == bound < math.inf
    for i in range(n):
        weights[i] *= math.exp(z[i] - top)
        total += weights[i]
    for i in range(n):
        weights[i] /= total
    return is_at_bound


@brief_kernel
def fill(
    values: Floats, bound: float, vectors: Floats, is_warm: bool
) -> tuple[float, float, int, float, bool]:
    """Fill the gaps of `values` optimally, and the rows of `vectors`, which has shape (3, n).

    If `is_warm`, the row POINT already holds a z to start from. Returns what `minimise` returns,
    the log-least-squares residual sum, and whether a gap was filled with the bound.
    """
    weights, z = vectors[WEIGHTS], vectors[POINT]
    low, high = intervals(values, bound)
    residual = least_squares(low, high, vectors[LEAST_SQUARES])
    if not is_warm:
        starting_point(low, high, vectors[LEAST_SQUARES], z)
    upper, lower, operations = minimise(low, high, z, weights, math.nan)
    return upper, lower, operations, residual, _finish(values, bound, z, weights)


def filler(n: int) -> Callable[..., tuple[float, float, int, float, bool]]:
    """`fill`; for a large matrix as plain Python, whose kernels let other threads run.

    That is why all that `fill` calls is a `matrix_kernel`, and not a `step`.
    """
    return fill if n <= LARGEST_BRIEF else inspect.unwrap(fill)


@kernel
def fill_stack(stack: Floats, bound: float, vectors: Floats, figures: Floats) -> None:
    """`fill` for each of a multiple of WIDTH matrices, side by side, and with the same digits.

    The shapes are (k, n, n), (k, 3, n) and (k, 5): `figures` gets what `fill` returns.
    """
    n = stack.shape[1]
    ranges, rows, found = np.empty((2, n, n, WIDTH)), np.empty((3, n, WIDTH)), np.empty((4, WIDTH))
    low, high, results = as_lanes(ranges)[0], as_lanes(ranges)[1], as_lanes(found)
    r, least, z = as_lanes(rows)[WEIGHTS], as_lanes(rows)[LEAST_SQUARES], as_lanes(rows)[POINT]
    for start in range(0, len(stack), WIDTH):
        for lane in range(WIDTH):
            _intervals(stack[start + lane], bound, ranges[0, :, :, lane], ranges[1, :, :, lane])
        results[3] = least_squares(low, high, least)
        starting_point(low, high, least, z)
        results[0], results[1], results[2] = minimise(low, high, z, r, math.nan)
        for lane in range(WIDTH):
            own = vectors[start + lane]
            for row in range(3):
                copy(own[row], rows[row, :, lane])
            copy(figures[start + lane, :4], found[:, lane])
            figures[start + lane, 4] = _finish(stack[start + lane], bound, own[POINT], own[WEIGHTS])


@step
def _orbit_size(digits: Ints, symmetries: Ints, top: int) -> int:
    """How many assignments the symmetries make of this one; 0 unless it is the first of them."""
    fixing = 0
    for symmetry in range(len(symmetries)):
        difference = 0
        for edge in range(len(digits)):
            digit = digits[symmetries[symmetry, edge, 0]]
            difference = (top - digit if symmetries[symmetry, edge, 1] else digit) - digits[edge]
            if difference != 0:
                break
        if difference < 0:
            return 0
        fixing += difference == 0
    return len(symmetries) // fixing


@kernel
def enumerate_judgments(
    n: int, edges: Ints, symmetries: Ints, scale: Floats, bound: float
) -> Floats:
    """Rows of CI and how many have it, over every way to put scale values on the edges.

    `symmetries` is a group of (source edge, inverted) maps that leave lambda unchanged.
    """
    digits, values, vectors = np.zeros(len(edges), np.int64), np.ones((n, n)), np.empty((3, n))
    found, orbits = np.empty((1024, 2)), 0
    for code in range(len(scale) ** len(edges)):
        rest = code
        for edge in range(len(edges)):
            rest, digits[edge] = divmod(rest, len(scale))
        size = _orbit_size(digits, symmetries, len(scale) - 1)
        if size == 0:
            continue
        for i in range(n):
            for j in range(n):
                values[i, j] = i == j
        for edge in range(len(edges)):
            i, j = edges[edge, 0], edges[edge, 1]
            values[i, j], values[j, i] = scale[digits[edge]], scale[len(scale) - 1 - digits[edge]]
        if orbits == len(found):
            found = np.concatenate((found, found))
        found[orbits, 0] = (fill(values, bound, vectors, False)[0] - n) / (n - 1)
        found[orbits, 1] = size
        orbits += 1
    return found[:orbits]
