"""A set of judgments about labelled items, whatever form it arrived in."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from ahpcheck.core.errors import Notice, quoted, some
from ahpcheck.core.kernels.jit import Floats
from ahpcheck.core.scale import BOUND, ON_SCALE, ROUNDED, as_text

MAX_ITEMS = 100

Pair = tuple[int, int]


class Comparison(NamedTuple):
    """Item `a` is `value` times as important as item `b`."""

    a: str
    b: str
    value: float


@dataclass(frozen=True, slots=True)
class Comparisons:
    """At most one judgment a pair, in the order and direction given: (i, j) -> a_ij."""

    labels: tuple[str, ...]
    judgments: Mapping[Pair, float]
    notices: tuple[Notice, ...] = ()

    @property
    def n(self) -> int:
        return len(self.labels)

    @property
    def missing(self) -> int:
        return self.n * (self.n - 1) // 2 - len(self.judgments)

    def values(self) -> Floats:
        """The reciprocal matrix, with 0 for a gap."""
        n = self.n
        flat = [0.0] * (n * n)
        flat[:: n + 1] = [1.0] * n
        for (i, j), value in self.judgments.items():
            flat[i * n + j], flat[j * n + i] = value, 1.0 / value
        return np.array(flat).reshape(n, n)

    def revised(self, changes: Mapping[Pair, float]) -> Self:
        """These comparisons with some values replaced, as they would be read if sent again."""
        return type(self)(self.labels, unrounded({**self.judgments, **changes}))


def unrounded(judgments: Mapping[Pair, float]) -> Mapping[Pair, float]:
    """Read 0.33 as 1/3, and so on, if that puts every judgment on Saaty's scale."""
    odd = set(judgments.values()) - ON_SCALE
    if not odd or not odd <= ROUNDED.keys():
        return judgments
    return {pair: ROUNDED.get(value, value) for pair, value in judgments.items()}


def name_pair(labels: tuple[str, ...], pair: Pair) -> str:
    return f"{quoted(labels[pair[0]])} vs {quoted(labels[pair[1]])}"


def off_scale_notices(
    labels: tuple[str, ...], judgments: Iterable[tuple[Pair, float]]
) -> list[Notice]:
    outside = [
        f"{name_pair(labels, pair)} = {as_text(value)}"
        for pair, value in judgments
        if not 1 / BOUND - 1e-9 <= value <= BOUND + 1e-9
    ]
    if not outside:
        return []
    message = f"Outside 1/9..9, which the random index assumes: {some(outside)}."
    return [Notice("off_scale", message)]
