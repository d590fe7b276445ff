"""The figures of many matrices of one size, as arrays."""

from collections.abc import Callable, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import numpy as np

from ahpcheck.analysis.evaluation import LARGEST_ENTRY, overflow
from ahpcheck.analysis.verdict import Context, largest_cr
from ahpcheck.analysis.weights import weights_of
from ahpcheck.model.arrays import Bools, Floats, Ints
from ahpcheck.model.errors import InputError
from ahpcheck.model.judgments import numbered
from ahpcheck.model.results import Result
from ahpcheck.solver.completion import bound_of
from ahpcheck.solver.stacks import Completions, complete_stack


@dataclass(frozen=True, slots=True, eq=False)
class Evaluations(Result):
    """Fields of `Evaluation` for k matrices: `weights` has shape (k, n), and the others (k,)."""

    weights: Floats
    lambda_max: Floats
    lambda_gap: Floats
    ci: Floats
    ri: Floats
    cr: Floats
    acceptable: Bools
    missing: Ints


def of_matrix(index: int, error: InputError) -> InputError:
    return InputError(error.code, f"Matrix {index}: {error}", f"/{index}", **error.extra)


def _completions(values: Floats, context: Context) -> Completions:
    method, scale = context.options.method, context.options.scale
    if method != "discrete" or not len(values):
        return complete_stack(values, bound_of(method, scale))
    each = [context.complete(matrix, numbered(len(matrix)), scale) for matrix in values]
    return Completions._make(map(np.array, zip(*each, strict=True)))


def _figures(first: int, values: Floats, context: Context) -> tuple[Any, ...]:
    solved = _completions(values, context)
    if solved.matrix.max(initial=0) >= LARGEST_ENTRY:
        index, i, j = np.argwhere(solved.matrix >= LARGEST_ENTRY)[0].tolist()
        raise of_matrix(first + index, overflow(numbered(values.shape[1]), (i, j)))
    weights = weights_of(solved, context.options.weighting)
    return values > 0, weights.copy(), solved.lambda_max, solved.lambda_gap, solved.ci


def _random_indices(known: Bools, missing: Ints, context: Context) -> Floats:
    kinds = missing if context.options.ri_basis == "count" else np.arange(len(known))
    _, firsts, places = np.unique(kinds, return_index=True, return_inverse=True)
    keys = [context.key_of(known[first].astype(float), context.options.scale) for first in firsts]
    return np.array([context.look_up(key).value for key in keys])[places]


def evaluate_parts(
    parts: Mapping[int, Callable[[], Floats]], context: Context, threads: int
) -> Evaluations:
    """Each part gives connected matrices, of shape (k, n, n) with 0 for a gap.

    Its key is the index of the first of them.
    """
    if context.options.method == "discrete":
        threads = 1  # Its searches measure their work on the one budget.
    with ThreadPoolExecutor(threads) as pool:
        run = pool.map if min(threads, len(parts)) > 1 else map
        found = list(run(lambda first: _figures(first, parts[first](), context), parts))
    known, weights, lambda_max, lambda_gap, ci = map(np.concatenate, zip(*found, strict=True))
    missing = (~known).sum(axis=(1, 2)) // 2
    ri = _random_indices(known, missing, context)
    cr = np.divide(ci, ri, out=np.zeros_like(ci), where=ci > 0)
    acceptable = cr <= largest_cr(context.options.threshold)
    return Evaluations(weights, lambda_max, lambda_gap, ci, ri, cr, acceptable, missing)
