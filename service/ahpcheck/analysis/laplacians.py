"""The Laplacian of a graph of known pairs, which says how well they determine the weights.

With independent noise s on the logarithm of each judgment, the log-weights have covariance s^2
times its pseudo-inverse.
"""

from collections.abc import Collection

import numpy as np

from ahpcheck.model.arrays import Bools, Floats
from ahpcheck.model.judgments import Pair


def adjacency_of(n: int, edges: Collection[Pair]) -> Floats:
    adjacency = np.zeros((n, n))
    for i, j in edges:
        adjacency[i, j] = adjacency[j, i] = 1
    return adjacency


def laplacian_of(adjacency: Floats) -> Floats:
    """`adjacency` has shape (n, n), and may weigh its edges."""
    return np.asarray(np.diag(adjacency.sum(axis=1)) - adjacency)


def pseudo_inverse(laplacian: Floats) -> Floats:
    """Of a connected graph."""
    return np.asarray(np.linalg.inv(laplacian + 1 / len(laplacian)) - 1 / len(laplacian))


def spread(matrix: Floats) -> Floats:
    """(e_i - e_j)' M (e_i - e_j) for every pair. Of a covariance: the variance of each gap."""
    diagonal = matrix.diagonal()
    return diagonal[:, None] + diagonal - 2 * matrix


def bridges(known: Bools) -> Bools:
    """The edges that lie on no cycle, for connected graphs of shape (k, n, n) with a true diagonal.

    Such an edge has the effective resistance 1, and one on a cycle at most 1 - 1/n.
    """
    n, found = known.shape[1], np.zeros_like(known)
    sparse = np.flatnonzero((~known).sum(axis=(1, 2)) >= 2 * (n - 2))  # Others can have none.
    edges = known[sparse]
    inverse = np.linalg.inv(edges.sum(axis=2, keepdims=True) * np.eye(n) - edges + 1 / n)
    own = inverse.diagonal(axis1=1, axis2=2)
    found[sparse] = edges & (own[:, :, None] + own[:, None, :] - 2 * inverse > 1 - 0.5 / n)
    return found
