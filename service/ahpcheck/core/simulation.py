"""The random index of a cell, by simulation.

Judgments are uniform on Saaty's scale, and the graph is uniform among the connected labelled
graphs with that many edges (Agoston and Csato, 2022, Section 4). Work is cut into chunks whose
random streams depend only on the seed, the cell and the chunk's index, so chunks can be
computed anywhere, in any order, and more than once.
"""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ahpcheck.core.budget import Budget
from ahpcheck.core.cells import Cell, Estimate
from ahpcheck.core.completion import bound_of, complete
from ahpcheck.core.kernels import graphs, montecarlo
from ahpcheck.core.kernels.jit import Floats, Floats32, Ints
from ahpcheck.core.kernels.lanes import WIDTH
from ahpcheck.core.patterns import edges_of
from ahpcheck.core.scale import LOG_SCALE, SCALE

DEFAULT_SEED = 2022
DEFAULT_STANDARD_ERROR = 1e-4

_SCALE = np.column_stack([SCALE, LOG_SCALE]).astype(np.float32)
_MEAN_SQUARED_LOG = math.fsum(LOG_SCALE**2) / len(SCALE)


class Tally(NamedTuple):
    """Sums over samples of y, the CI, and c, the log-least-squares residual less its mean."""

    samples: int
    y: float
    yy: float
    c: float
    cc: float
    yc: float


class Target(NamedTuple):
    """When to stop: at this many samples if given, otherwise at this standard error."""

    samples: int | None = None
    standard_error: float = DEFAULT_STANDARD_ERROR


def _aligned(*shape: int) -> Floats32:
    """Lanes that start on a cache line, so that no vector straddles two."""
    size = math.prod(shape) * WIDTH
    memory = np.zeros(size + 16, np.float32)
    start = -memory.ctypes.data % 64 // 4
    return memory[start : start + size].reshape(*shape, WIDTH)


@lru_cache(maxsize=1)
def _search_counts(n: int, known: int) -> Floats:
    return graphs.count_searches(n, known - n + 1)


class Sampler:
    """The random matrices of one chunk."""

    def __init__(self, cell: Cell, seed: int, chunk: int) -> None:
        n = cell.n
        # The method is left out, so that bounded and unbounded cells see the same matrices.
        key = (n, cell.missing, chunk, int(cell.pattern or "0", 16))
        self._state = np.random.SeedSequence(seed, spawn_key=key).generate_state(1, np.uint64)[0]
        self._cell = cell
        self._ends: Ints = np.column_stack(np.tril_indices(n, -1))
        self._pairs = np.arange(len(self._ends))
        self._ways: Floats = np.zeros((0, 0, 0, 0))
        self._triangles, self._vectors = _aligned(5, len(self._ends)), _aligned(4, n)
        self._source = montecarlo.BY_REJECTION
        if cell.pattern:
            self._source = montecarlo.FIXED
            self._pairs = np.array([j * (j - 1) // 2 + i for i, j in edges_of(n, cell.pattern)])
        elif graphs.is_sparse(n, cell.known):
            self._source, self._ways = montecarlo.BY_SEARCH, _search_counts(n, cell.known)

    def _advance(self, samples: Floats, room: int, keep_all: bool) -> tuple[int, list[Floats]]:
        kept = np.empty((room + WIDTH, len(self._ends)), np.float32)
        state, done, held = montecarlo.simulate(
            self._state,
            self._source,
            self._pairs,
            self._cell.known,
            self._ends,
            self._ways,
            _SCALE,
            bound_of(self._cell.method),
            self._triangles,
            self._vectors,
            samples,
            kept,
            keep_all,
        )
        self._state = np.uint64(state)
        return done, [self._matrix(triangle) for triangle in kept[:held]]

    def _matrix(self, triangle: Floats32) -> Floats:
        known = triangle > 0
        entries = np.array(SCALE)[_SCALE[:, 0].searchsorted(triangle[known])]
        rows, columns = self._ends[known].T
        values = np.eye(self._cell.n)
        values[rows, columns], values[columns, rows] = entries, 1 / entries
        return values

    def samples(self, count: int) -> Floats:
        """Rows of CI and residual. What the fast solver leaves is finished by the exact one."""
        samples, start = np.empty((count, 2)), 0
        while start < count:
            done, unsolved = self._advance(samples[start:], WIDTH, keep_all=False)
            rows = start + np.flatnonzero(np.isnan(samples[start : start + done, 0]))
            for row, values in zip(rows, unsolved, strict=True):
                samples[row, 0] = complete(values, self._cell.method, Budget()).ci
            start += done
        return samples

    def matrices(self, count: int) -> list[Floats]:
        """The matrices that `samples` would solve, with 0 for a gap."""
        return self._advance(np.empty((count, 2)), count, keep_all=True)[1]


def simulate_chunk(cell: Cell, seed: int, chunk: int, samples: int) -> Tally:
    if cell.is_always_consistent:
        return Tally(samples, 0.0, 0.0, 0.0, 0.0, 0.0)
    # Projecting independent logs onto the cycle space leaves this mean, whatever the graph.
    control_mean = (cell.known - cell.n + 1) * _MEAN_SQUARED_LOG
    drawn = Sampler(cell, seed, chunk).samples(samples)
    return Tally(samples, *montecarlo.moments(drawn, control_mean))


def estimate(cell: Cell, tallies: Sequence[Tally]) -> Estimate:
    """The regression estimator mean(y) - beta mean(c), and its standard error."""
    if cell.is_always_consistent:
        return Estimate(0.0, 0.0, 0.0, None)
    count, y, yy, c, cc, yc = (math.fsum(column) for column in zip(*tallies, strict=True))
    spread_y, spread_c, covariation = yy - y * y / count, cc - c * c / count, yc - y * c / count
    # A tree has no residual but rounding noise.
    beta = covariation / spread_c if cell.known >= cell.n else 0.0
    return Estimate(
        ri=(y - beta * c) / count,
        standard_deviation=math.sqrt(spread_y / (count - 1)),
        standard_error=math.sqrt((spread_y - beta * covariation) / (count - 2) / count),
        samples=int(count),
    )


def chunk_size(n: int) -> int:
    """A power of two that takes a few tenths of a second. Seeded results depend on it."""
    return min(1 << 18, 1 << ((1 << 24) // (n * n)).bit_length() - 1)


def samples_wanted(cell: Cell, target: Target, so_far: Estimate | None) -> int:
    """The total to reach in the next round. A cell is finished when that is what it has.

    Rounds are decided from whole rounds alone, never from chunks as they come in, so the
    result does not depend on which worker is fastest.
    """
    size = chunk_size(cell.n)
    if so_far is None:
        return min(size, target.samples or size)
    if so_far.samples is None:
        return 0
    if target.samples:
        return target.samples
    if so_far.standard_error <= target.standard_error:
        return so_far.samples
    needed = 1.01 * so_far.samples * (so_far.standard_error / target.standard_error) ** 2
    return size * math.ceil(needed / size)


def chunks_between(n: int, start: int, stop: int) -> list[tuple[int, int]]:
    """The index and size of each chunk that takes a cell from `start` to `stop` samples."""
    size = chunk_size(n)
    return [(first // size, min(size, stop - first)) for first in range(start, stop, size)]


def simulate(cell: Cell, seed: int, target: Target) -> Estimate:
    """Compute a cell here, with the very result that a job gives for the same seed."""
    tallies: list[Tally] = []
    done, so_far = 0, None
    while (wanted := samples_wanted(cell, target, so_far)) > done:
        for chunk, samples in chunks_between(cell.n, done, wanted):
            tallies.append(simulate_chunk(cell, seed, chunk, samples))
        done, so_far = wanted, estimate(cell, tallies)
    return estimate(cell, tallies)
