"""Verdicts on a stream of matrices: those of a batch, a survey or a panel.

A little of the stream is read ahead, so that matrices of one size can be solved side by side.
Each gets the verdict, the error and the charge to the budget that it would get alone.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import chain
from typing import NamedTuple, TypeVar

import numpy as np

from ahpcheck.analysis.evaluation import Evaluation, describe
from ahpcheck.analysis.verdict import Context, Verdict, judge, require_connected, verdict_on
from ahpcheck.model.arrays import Floats
from ahpcheck.model.errors import InputError
from ahpcheck.model.judgments import Judgments
from ahpcheck.solver.completion import bound_of
from ahpcheck.solver.stacks import complete_stack, is_quicker_stacked

MOST_ITEMS, MOST_ENTRIES = 512, 100_000
"""What is read ahead: matrices, and their entries. Solving them takes some milliseconds."""

T = TypeVar("T")
Case = tuple[Judgments, Context]


class Stack:
    """Matrices of one size and bound, solved. `values` has shape (k, n, n), with 0 for a gap.

    The rows in `held` have a gap at the bound, and `unbounded` has them solved without it.
    """

    def __init__(self, values: Floats, bound: float) -> None:
        self.values, self.bound = values, bound
        self.solved = complete_stack(values, bound)
        self.held = np.flatnonzero(self.solved.is_at_bound)
        self.unbounded = complete_stack(values[self.held], math.inf)

    def verdict(self, row: int, judgments: Judgments, context: Context) -> Verdict:
        completion, unbounded = self.solved.at(row), None
        key = context.key(judgments.n, judgments.ratios, judgments.scale)
        context.budget.charge_solve(key.n, completion.operations)
        if completion.is_at_bound:
            unbounded = self.unbounded.at(int(self.held.searchsorted(row)))
            context.budget.charge_solve(key.n, unbounded.operations)
        return verdict_on(completion, unbounded, key, context)


class Judged(NamedTuple):
    judgments: Judgments
    verdict: Verdict
    evaluation: Evaluation


@dataclass(slots=True)
class Pending:
    """A matrix that was read, and its row if it was solved in a stack."""

    judgments: Judgments
    context: Context
    stack: Stack | None = None
    row: int = 0

    def finish(self) -> Judged | InputError:
        judgments, context, stack = self.judgments, self.context, self.stack
        try:
            context.budget.require(0)
            verdict = (
                stack.verdict(self.row, judgments, context) if stack else judge(judgments, context)
            )
            return Judged(judgments, verdict, describe(judgments, verdict, context))
        except InputError as error:
            return error.with_traceback(None)


def _stacked(matrices: Sequence[Judgments]) -> Floats:
    ratios = [each.ratios for each in matrices]
    owner = np.repeat(np.arange(len(ratios)), list(map(len, ratios)))
    ends = np.fromiter(chain.from_iterable(chain.from_iterable(ratios)), int, 2 * len(owner))
    given = np.fromiter(chain.from_iterable(each.values() for each in ratios), float)
    values = np.tile(np.eye(matrices[0].n), (len(ratios), 1, 1))
    values[owner, ends[::2], ends[1::2]] = given
    values[owner, ends[1::2], ends[::2]] = 1 / given
    return values


def _solve(matrices: Iterable[Pending]) -> None:
    alike: dict[tuple[int, float], list[Pending]] = defaultdict(list)
    for each in matrices:
        if (method := each.context.options.method) != "discrete":
            alike[len(each.judgments.labels), bound_of(method, each.judgments.scale)].append(each)
    for (n, bound), members in alike.items():
        if is_quicker_stacked(len(members), n):
            stack = Stack(_stacked([each.judgments for each in members]), bound)
            for row, each in enumerate(members):
                each.stack, each.row = stack, row


def read_ahead(
    items: Iterable[T], read: Callable[[T], Case]
) -> Iterator[list[tuple[T, Pending | InputError]]]:
    """The items in order, some at a time. `read` may raise `InputError`, as that item's."""
    remaining = iter(items)
    while True:
        ahead: list[tuple[T, Pending | InputError]] = []
        size = 0
        for item in remaining:
            try:
                judgments, context = read(item)
                require_connected(judgments)
                context.budget.require(0)
                ahead.append((item, Pending(judgments, context)))
                size += len(judgments.labels) ** 2
            except InputError as error:
                ahead.append((item, error.with_traceback(None)))
            if size >= MOST_ENTRIES or len(ahead) == MOST_ITEMS:
                break
        if not ahead:
            return
        _solve(each for _, each in ahead if isinstance(each, Pending))
        yield ahead


def evaluate_all(
    items: Iterable[T], read: Callable[[T], Case]
) -> Iterator[tuple[T, Judged | InputError]]:
    for item, each in chain.from_iterable(read_ahead(items, read)):
        yield item, each.finish() if isinstance(each, Pending) else each
