import networkx as nx
import numpy as np
from pytest import approx

from ahpcheck.analysis.laplacians import adjacency_of, bridges, laplacian_of, pseudo_inverse
from tests.support.reference import random_graph


def test_pseudo_inverse_is_the_covariance_of_least_squares(rng):
    for n, known in [(2, 1), (5, 4), (7, 12)]:
        edges = random_graph(rng, n, known)
        fit = np.linalg.pinv([np.eye(n)[i] - np.eye(n)[j] for i, j in edges], rcond=1e-9)
        assert pseudo_inverse(laplacian_of(adjacency_of(n, edges))) == approx(fit @ fit.T)


def test_bridges_are_those_of_networkx(rng):
    for n in (3, 4, 7, 20):
        counts = rng.integers(n - 1, min(2 * n, n * (n - 1) // 2) + 1, 40).tolist()
        graphs = [random_graph(rng, n, known) for known in counts]
        graphs.append([(i, (i + 1) % n) for i in range(n)])
        graphs.append([*nx.complete_graph(n - 1).edges, (0, n - 1)])
        known = np.array([adjacency_of(n, edges) + np.eye(n) > 0 for edges in graphs])
        expected = [adjacency_of(n, list(nx.bridges(nx.Graph(edges)))) for edges in graphs]
        np.testing.assert_equal(bridges(known), expected)
