"""The exact random index of a small cell: the mean over every graph and every judgment."""

import math
from functools import cache
from itertools import permutations

import numpy as np

from ahpcheck.core.cells import Cell, Estimate
from ahpcheck.core.comparisons import Pair
from ahpcheck.core.completion import bound_of
from ahpcheck.core.kernels.matrices import enumerate_judgments
from ahpcheck.core.patterns import connected_patterns, edges_of
from ahpcheck.core.scale import SCALE

LARGEST_ENUMERATED = 4


def _automorphisms(n: int, edges: list[Pair]) -> list[list[tuple[int, bool]]]:
    """For each relabelling that keeps the graph: where each edge goes, and if it turns round."""
    places = {edge: (index, False) for index, edge in enumerate(edges)}
    places |= {(j, i): (index, True) for index, (i, j) in enumerate(edges)}
    return [
        [places[order[i], order[j]] for i, j in edges]
        for order in permutations(range(n))
        if all((order[i], order[j]) in places for i, j in edges)
    ]


@cache
def _moments(n: int, pattern: str, bound: float) -> tuple[int, float, float]:
    """The labellings of a graph, and the means of CI and CI^2 on it."""
    edges = edges_of(n, pattern)
    relabellings = _automorphisms(n, edges)
    transposed = [[(edge, not turned) for edge, turned in each] for each in relabellings]
    symmetries = np.array(relabellings + transposed, np.int64)
    means = enumerate_judgments(n, np.array(edges), symmetries, np.array(SCALE), bound)
    return math.factorial(n) // len(relabellings), *means


def enumerate_cell(cell: Cell) -> Estimate:
    if cell.is_always_consistent:
        return Estimate(0.0, 0.0, 0.0, None)
    bound = bound_of(cell.method if cell.missing else "bounded")
    graphs = [
        _moments(cell.n, pattern, bound)
        for pattern in ([cell.pattern] if cell.pattern else connected_patterns(cell.n))
        if len(edges_of(cell.n, pattern)) == cell.known
    ]
    labellings = sum(count for count, _, _ in graphs)
    mean = sum(count * first for count, first, _ in graphs) / labellings
    square = sum(count * second for count, _, second in graphs) / labellings
    return Estimate(mean, math.sqrt(square - mean * mean), 0.0, None)
