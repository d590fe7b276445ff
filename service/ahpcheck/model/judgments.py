"""Judgments about labelled items, whatever form they arrived in."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import lru_cache
from itertools import filterfalse
from typing import Annotated, NamedTuple, Self

import numpy as np

from ahpcheck.model.arrays import Floats
from ahpcheck.model.errors import Notice, quoted
from ahpcheck.model.graph import Pair as Pair
from ahpcheck.model.graph import all_pairs, cycle_memberships
from ahpcheck.model.scale import SAATY, Scale

MAX_ITEMS = 100

Roundings = Mapping[float, float]
"""Ratios that may be rounded values of the scale, such as 0.33, and those values."""


class NamedPair(NamedTuple):
    a: str
    b: str


class Comparison(NamedTuple):
    """A judgment with the labels of its items."""

    a: str
    b: str
    value: Annotated[float, "a is this many times as important as b."]


@dataclass(slots=True)
class Judgments:
    """At most one ratio a pair, in the order and direction given: (i, j) -> a_ij.

    `roundings` is what the reader found. 0.33 means 1/3 if that puts every judgment on the
    scale, and itself otherwise, so changing one judgment can change what the others mean.
    """

    labels: tuple[str, ...]
    ratios: Mapping[Pair, float]
    scale: Scale = SAATY
    roundings: Roundings = field(default_factory=dict)
    notices: tuple[Notice, ...] = ()

    @property
    def n(self) -> int:
        return len(self.labels)

    @property
    def missing(self) -> int:
        n = len(self.labels)
        return n * (n - 1) // 2 - len(self.ratios)

    def gaps(self) -> list[Pair]:
        """The pairs (i, j) with i < j that have no judgment, in order."""
        ratios = self.ratios
        unseen = filterfalse(ratios.__contains__, all_pairs(len(self.labels)))
        return [(i, j) for i, j in unseen if (j, i) not in ratios]

    def matrix(self) -> Floats:
        """The reciprocal matrix, of shape (n, n), with 0 for a gap."""
        n = self.n
        flat = [0.0] * (n * n)
        flat[:: n + 1] = [1.0] * n
        for (i, j), value in self.ratios.items():
            flat[i * n + j], flat[j * n + i] = value, 1.0 / value
        return np.array(flat).reshape(n, n)

    def bridges(self) -> list[Pair]:
        """The judgments that lie on no cycle, so that no others cross-check them."""
        if self.missing < self.n - 2:  # Too few gaps to leave a single link between two groups.
            return []
        cycles = cycle_memberships(self.n, self.ratios)
        return [pair for pair in self.ratios if not cycles[pair]]

    def unchecked(self) -> list[NamedPair]:
        return [NamedPair(self.labels[i], self.labels[j]) for i, j in self.bridges()]

    def unrounded(self) -> Self:
        """With the values of the scale in place of their roundings, if all are then on it."""
        if not self.roundings:
            return self
        exact = {pair: self.roundings.get(value, value) for pair, value in self.ratios.items()}
        is_on_scale = self.scale.has_all(exact.values())
        return replace(self, ratios=exact, roundings={}) if is_on_scale else self

    def revised(self, changes: Mapping[Pair, float]) -> Self:
        """With some ratios replaced, and meaning what they would if they were sent again."""
        return replace(self, ratios={**self.ratios, **changes}).unrounded()


class AnswerLog(NamedTuple):
    """Answers in the order given. A value of None skips a pair, or withdraws its answer."""

    labels: tuple[str, ...]
    answers: Sequence[tuple[Pair, float | None]]
    scale: Scale
    roundings: Roundings
    notices: tuple[Notice, ...]

    def _latest(self) -> dict[Pair, float | None]:
        return dict({frozenset(pair): (pair, value) for pair, value in self.answers}.values())

    def skipped(self) -> list[Pair]:
        """The pairs whose last answer is None."""
        return [pair for pair, value in self._latest().items() if value is None]

    def standing(self) -> Judgments:
        """The last answer for each pair."""
        ratios = {pair: value for pair, value in self._latest().items() if value is not None}
        return Judgments(self.labels, ratios, self.scale, self.roundings, self.notices).unrounded()


@lru_cache(maxsize=16)
def numbered(n: int) -> tuple[str, ...]:
    """The labels of items that have none."""
    return tuple(map(str, range(1, n + 1)))


def label_order(labels: Sequence[str]) -> list[int]:
    """The items sorted by label, which is how ties are broken. "9" comes before "10"."""
    keys = [(0, len(label), label) if label.isdecimal() else (1, 0, label) for label in labels]
    return sorted(range(len(labels)), key=keys.__getitem__)


def name_pair(labels: Sequence[str], pair: Pair) -> str:
    return f"{quoted(labels[pair[0]])} vs {quoted(labels[pair[1]])}"
