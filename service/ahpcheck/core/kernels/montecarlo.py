"""Draw random incomplete matrices and find the CI of each one's optimal completion."""

import math

import numpy as np

from ahpcheck.core.kernels.graphs import State, draw_by_rejection, draw_by_search, random_below
from ahpcheck.core.kernels.jit import Floats, Floats32, Ints, kernel, step
from ahpcheck.core.kernels.lanes import WIDTH, store
from ahpcheck.core.kernels.sidebyside import LAMBDA, RESIDUAL, has_converged, solve_lanes

FIXED, BY_REJECTION, BY_SEARCH = 0, 1, 2
"""Where the graphs come from."""


@step
def _draw_judgments(
    state: State, edges: Ints, scale: Floats32, triangles: Floats32, lane: int
) -> State:
    for position in range(len(edges)):
        state, choice = random_below(state, len(scale))
        pair, index, column = np.uint64(edges[position]), np.uint64(choice), np.uint64(lane)
        triangles[0, pair, column] = scale[index, 1]
        triangles[1, pair, column] = triangles[2, pair, column] = scale[index, 0]
    return state


@kernel
def simulate(
    state: State,
    sampler: int,
    pairs: Ints,
    known: int,
    ends: Ints,
    ways: Floats,
    scale: Floats32,
    bound: float,
    triangles: Floats32,
    vectors: Floats32,
    samples: Floats,
    kept: Floats32,
    keep_all: bool,
) -> tuple[State, int, int]:
    """Fill `samples` with rows of CI and log-least-squares residual, WIDTH at a time.

    A matrix that did not converge gets the CI NaN, and its entries go to the next row of
    `kept` (0 for a gap) for the exact solver. `keep_all` copies every matrix there. Stops when
    either array is full, and returns the state and the rows used of each.
    """
    n = vectors.shape[1]
    scratch, result = np.empty(n, np.int64), np.empty((3, WIDTH), np.float32)
    done = held = 0
    while done < len(samples) and held + WIDTH <= len(kept):
        for pair in range(len(ends)):
            store(triangles[0], pair, 0.0)
            store(triangles[1], pair, 1.0 / bound)
            store(triangles[2], pair, bound)
        for lane in range(WIDTH):
            if sampler == BY_REJECTION:
                state = draw_by_rejection(state, pairs, known, ends, scratch)
            elif sampler == BY_SEARCH:
                state = draw_by_search(state, pairs, ways, scratch)
            state = _draw_judgments(state, pairs[:known], scale, triangles, lane)
        solve_lanes(n, triangles, vectors, result)
        for lane in range(min(WIDTH, len(samples) - done)):
            converged = has_converged(n, result, lane)
            samples[done, 0] = (np.float64(result[LAMBDA, lane]) - n) / (n - 1)
            samples[done, 1] = result[RESIDUAL, lane]
            if not converged:
                samples[done, 0] = math.nan
            if keep_all or not converged:
                for pair in range(len(ends)):
                    low, high = triangles[1, pair, lane], triangles[2, pair, lane]
                    kept[held, pair] = low if low == high else 0.0
                held += 1
            done += 1
    return state, done, held


@kernel
def moments(samples: Floats, control_mean: float) -> tuple[float, float, float, float, float]:
    """The sums of y, y^2, c, c^2 and y c, in a fixed order: y is CI, c the centred residual."""
    y = yy = c = cc = yc = 0.0
    for row in range(len(samples)):
        value, control = samples[row, 0], samples[row, 1] - control_mean
        y += value
        yy += value * value
        c += control
        cc += control * control
        yc += value * control
    return y, yy, c, cc, yc
