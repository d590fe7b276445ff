"""Saaty's scale: 1/9, ..., 1/2, 1, 2, ..., 9."""

import math
from decimal import ROUND_DOWN, ROUND_HALF_UP, Decimal

import numpy as np

from ahpcheck.core.kernels.jit import Floats, Ints

BOUND = 9.0
SCALE = tuple([1 / k for k in range(9, 1, -1)] + [float(k) for k in range(1, 10)])
ON_SCALE = frozenset(SCALE)
LOG_SCALE = np.array([math.log(v) if v >= 1 else -math.log(1 / v) for v in SCALE])

ROUNDED = {
    float((Decimal(1) / k).quantize(Decimal(10) ** -digits, rounding)): 1 / k
    for k in range(2, 10)
    for digits in range(2, 17)
    for rounding in (ROUND_DOWN, ROUND_HALF_UP)
}
"""1/k by each way to write it, rounded or cut, with two or more decimals."""

_MIDPOINTS = (LOG_SCALE[1:] + LOG_SCALE[:-1]) / 2


def nearest(logs: Floats) -> Ints:
    """The index of the scale value that is nearest, as a ratio, to each exp(log)."""
    return np.asarray(_MIDPOINTS.searchsorted(logs))


def position(value: float) -> float:
    """Where a value lies along the scale, in steps: 0 for 1/9, 8 for 1 and 16 for 9."""
    return 7 + value if value >= 1 else 9 - 1 / value


def as_text(value: float) -> str:
    """A judgment as people write it: 3, 1/3 or 2.718."""
    return f"1/{1 / value:.0f}" if value < 1 and value in ON_SCALE else f"{value:.4g}"
