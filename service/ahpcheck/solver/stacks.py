"""The completions of many matrices of one size, with the very digits that `complete` gives."""

from typing import NamedTuple

import numpy as np

from ahpcheck.model.arrays import Bools, Floats, Ints
from ahpcheck.model.budget import Budget
from ahpcheck.solver.completion import ROUNDING, Completion
from ahpcheck.solver.kernels.choices import WIDTH
from ahpcheck.solver.kernels.jit import is_compiled, stop_interpreting
from ahpcheck.solver.kernels.matrices import (
    LARGEST_BRIEF,
    LEAST_SQUARES,
    POINT,
    WEIGHTS,
    fill_stack,
    filler,
)
from ahpcheck.solver.relaxation import Relaxation

LARGEST_SIDE_BY_SIDE = 40
"""A larger matrix fills the vector registers with its own rows."""

WORTH_COMPILING = 200
"""The matrices in a stack that repay compiling the kernel for stacks."""


class Completions(NamedTuple):
    """The fields of `Completion`, each with a first axis for the matrices."""

    matrix: Floats
    weights: Floats
    least_squares: Floats
    point: Floats
    lambda_max: Floats
    lambda_gap: Floats
    residual: Floats
    is_at_bound: Bools
    operations: Ints

    def at(self, row: int) -> Completion:
        return Completion._make([each.item(row) if each.ndim == 1 else each[row] for each in self])

    @property
    def ci(self) -> Floats:
        n = self.matrix.shape[1]
        return (self.lambda_max - n) / (n - 1) if n > 2 else np.zeros(len(self.matrix))


def is_quicker_stacked(count: int, n: int) -> bool:
    least = WIDTH // 2 if is_compiled(fill_stack) else WORTH_COMPILING
    return count >= least and n <= LARGEST_SIDE_BY_SIDE


def complete_stack(values: Floats, bound: float) -> Completions:
    """`values` has shape (k, n, n), with 0 for a gap. Each matrix must connect its items."""
    count, n, _ = values.shape
    padded = count + -count % WIDTH
    stack, vectors, figures = (
        np.ones((padded, n, n)),
        np.empty((padded, 3, n)),
        np.empty((padded, 5)),
    )
    stack[:count] = values
    if is_quicker_stacked(count, n):
        fill_stack(stack, bound, vectors, figures)
    else:
        for k in range(count):
            figures[k] = filler(n)(stack[k], bound, vectors[k], False)
    upper, lower, operations, residual, is_at_bound = figures[:count].T
    lambda_max = np.where(upper > n * (1 + ROUNDING), upper, n)
    return Completions(
        stack[:count],
        vectors[:count, WEIGHTS],
        vectors[:count, LEAST_SQUARES],
        vectors[:count, POINT],
        lambda_max,
        np.maximum(0.0, lambda_max - lower),
        residual,
        is_at_bound.astype(bool),
        operations.astype(int),
    )


def compile_kernels() -> None:
    """For a server, before it forks: no request then waits for the compiler."""
    stop_interpreting()
    complete_stack(np.ones((WORTH_COMPILING, 3, 3)), 9.0)
    for n in (3, LARGEST_BRIEF + 1):
        complete_stack(np.ones((1, n, n)), 9.0)
    Relaxation.of(np.ones((3, 3)), 9.0, Budget()).solve()
