"""Which pairs to ask next.

With independent log-normal noise on the judgments, the covariance of the log-weights is the
pseudo-inverse of the graph's Laplacian. Each question is the one that lowers its trace most
(an A-optimal design), among those that join two groups or, once all items are connected,
among those that cross-check a judgment that nothing checks yet.
"""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Annotated, Literal, NamedTuple, get_args

import numpy as np
from numpy.typing import NDArray

from ahpcheck.analysis.laplacians import adjacency_of, spread
from ahpcheck.model.arrays import Floats
from ahpcheck.model.budget import Allowance, Budget
from ahpcheck.model.declarations import OptionSet, number, one_of, option, whole
from ahpcheck.model.errors import Notice
from ahpcheck.model.graph import components, cycle_memberships
from ahpcheck.model.judgments import Judgments, Pair
from ahpcheck.model.results import Result

DEFAULT_COUNT = 3
EXCHANGE_ALLOWANCE = 1_000_000

MOST_LINKS = 3
"""While connecting, an item is put in no more pairs than this, if that can be avoided. A star has
the least trace of all trees, but what can be built on it is little better than a random graph."""

_CROWDING = 1e5
"""More than any pair adds to the trace."""

Reason = Literal["connects", "cross_checks", "refines"]
Nulls = Literal["ask", "skip"]


class Question(NamedTuple):
    a: str
    b: str
    reason: Reason


@dataclass(frozen=True, slots=True)
class NextQuestions(Result):
    """Pairs to ask."""

    questions: Annotated[list[Question], "Best first. Each assumes those before it answered."]
    warnings: list[Notice]
    random_pass_rate: Annotated[
        float | None, "With `max_random_pass_rate`: the rate once these pairs are answered."
    ] = None


@dataclass(frozen=True, slots=True)
class QuestionOptions(OptionSet):
    count: int | None = option(
        None, whole(1, 4950), f"How many pairs to suggest. The default is {DEFAULT_COUNT}."
    )
    max_random_pass_rate: float | None = option(
        None,
        number(0, 1),
        "In place of `count`: ask until at most this share of random answers would pass.",
    )
    nulls: Nulls = option(
        "ask",
        one_of(get_args(Nulls)),
        "A pair whose last comparison is null may be suggested again (`ask`), or never (`skip`).",
    )


def _together(n: int, groups: list[list[int]]) -> Floats:
    """The matrix that averages within each group."""
    averaging = np.zeros((n, n))
    for group in groups:
        averaging[np.ix_(group, group)] = 1 / len(group)
    return averaging


def _design_units(n: int, known: float) -> float:
    return 150 + n * n / 8 + known / 2


class _Design:
    """A graph of asked pairs, and what one more pair would add."""

    def __init__(self, n: int, edges: Collection[Pair], budget: Budget) -> None:
        budget.charge(_design_units(n, len(edges)))
        self.n = n
        self.edges = edges
        self.adjacency = np.zeros((n, n))
        for i, j in edges:
            self.adjacency[i, j] = self.adjacency[j, i] = 1
        self.groups = components(n, edges)
        self.averaging = _together(n, self.groups)
        laplacian = np.diag(self.adjacency.sum(axis=1)) - self.adjacency
        self.covariance = np.linalg.inv(laplacian + self.averaging) - self.averaging
        self.resistance = spread(self.covariance)
        self.has_bridge = bool((self.resistance * self.adjacency > 1 - 1e-9).any())

    def cost(self) -> tuple[int, bool, float]:
        return len(self.groups), self.has_bridge, round(float(self.covariance.trace()), 9)

    def _gains(self) -> tuple[Reason, Floats, NDArray[np.bool] | bool]:
        """The first need that is unmet, the gain of each pair, and the pairs that meet it."""
        if len(self.groups) > 1:
            # Joining groups of sizes a and b adds ab / (a + b) (1 + C_ii + C_jj) to the trace.
            shares, variances = np.diag(self.averaging), np.diag(self.covariance)
            added = (1 + variances[:, None] + variances) / (shares[:, None] + shares)
            largest = np.isin(np.arange(self.n), max(self.groups, key=len))
            joins = largest[:, None] != largest
            has_room = self.adjacency.sum(axis=1) < MOST_LINKS
            preferred = has_room[:, None] & has_room
            return "connects", -added - _CROWDING * ~preferred, joins
        gains = spread(self.covariance @ self.covariance) / (1 + self.resistance)
        if not self.has_bridge:
            return "refines", gains, True
        checked = [edge for edge, mask in cycle_memberships(self.n, self.edges).items() if mask]
        return "cross_checks", gains, _together(self.n, components(self.n, checked)) == 0

    def best_pair(self, candidates: Floats) -> tuple[Pair, Reason]:
        """The best of the pairs that `candidates` marks and that are not yet asked."""
        reason, gains, needed = self._gains()
        unasked = np.triu(candidates > self.adjacency, 1)
        useful = unasked & needed
        scores = np.where(useful if useful.any() else unasked, gains, -np.inf)
        # The first of the pairs that are equal but for rounding, so that every machine agrees.
        top = scores.max()
        i, j = divmod(int(np.argmax(scores >= top - 1e-9 * abs(top))), self.n)
        return (i, j), reason if useful.any() else "refines"


def _greedy(
    n: int, asked: Collection[Pair], candidates: Floats, count: int, budget: Budget
) -> dict[Pair, Reason]:
    chosen: dict[Pair, Reason] = {}
    for _ in range(count):
        pair, reason = _Design(n, [*asked, *chosen], budget).best_pair(candidates)
        chosen[pair] = reason
    return chosen


def _exchange(design: _Design, candidates: Floats, budget: Budget) -> _Design:
    """Swap each pair for the best other one while that helps (Fedorov's exchange)."""
    n, allowance = design.n, Allowance(budget, EXCHANGE_ALLOWANCE)
    while True:
        before = design
        for pair in before.edges:
            if allowance.used_up:
                return design
            rest = [edge for edge in design.edges if edge != pair]
            other, _ = _Design(n, rest, budget).best_pair(candidates)
            if other != pair:
                design = min(design, _Design(n, [*rest, other], budget), key=_Design.cost)
        if design is before:
            return design


def next_questions(
    judgments: Judgments, options: QuestionOptions, budget: Budget, skipped: Collection[Pair] = ()
) -> NextQuestions:
    """Up to `count` gaps that are not `skipped`. With no answers yet, they are chosen together."""
    n, labels, gaps = judgments.n, judgments.labels, judgments.missing - len(skipped)
    count, candidates = min(options.count or DEFAULT_COUNT, gaps), 1 - adjacency_of(n, skipped)
    is_design = not judgments.ratios and n <= count < gaps
    one_pass = count * _design_units(n, len(judgments.ratios) + (count - 1) / 2)
    budget.require(2 * one_pass + min(one_pass, EXCHANGE_ALLOWANCE) if is_design else one_pass)
    chosen = _greedy(n, judgments.ratios, candidates, count, budget)
    if is_design:
        design = _exchange(_Design(n, list(chosen), budget), candidates, budget)
        chosen = _greedy(n, [], design.adjacency, count, budget)
    questions = [Question(labels[i], labels[j], reason) for (i, j), reason in chosen.items()]
    return NextQuestions(questions, list(judgments.notices))
