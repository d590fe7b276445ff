"""The ways to turn a matrix into weights that sum to 1."""

import numpy as np

from ahpcheck.model.arrays import Floats
from ahpcheck.model.options import Weighting
from ahpcheck.solver.completion import Completion
from ahpcheck.solver.stacks import Completions


def weights_of(completion: Completion | Completions, weighting: Weighting) -> Floats:
    """Of shape (n,), or (k, n) for a stack."""
    if weighting == "eigenvector":
        return completion.weights
    if weighting == "geometric":
        weights = np.exp(completion.least_squares - completion.least_squares.max(-1, keepdims=True))
        return np.asarray(weights / weights.sum(-1, keepdims=True))
    with np.errstate(invalid="ignore"):  # An unbounded entry can be infinite.
        return np.asarray((completion.matrix / completion.matrix.sum(-2, keepdims=True)).mean(-1))
