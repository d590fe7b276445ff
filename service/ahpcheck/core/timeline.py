"""The verdict after each answer of a questionnaire (Agoston and Csato, 2022, Section 7)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, fields
from typing import Any, NamedTuple

import numpy as np

from ahpcheck.core.cells import Cell, RandomIndex, complete_index, random_index
from ahpcheck.core.comparisons import Comparisons, Pair, off_scale_notices, unrounded
from ahpcheck.core.completion import Completion, complete
from ahpcheck.core.errors import Notice, notices_to_list
from ahpcheck.core.evaluation import unproven_notices
from ahpcheck.core.graph import components
from ahpcheck.core.kernels.jit import Floats
from ahpcheck.core.scale import BOUND, ROUNDED
from ahpcheck.core.verdict import Context, consistency_ratio, index_notices

MAX_CELLS_REQUESTED = 2
"""A timeline passes through many cells. It asks for those of its last steps, and for that of
the spanning tree, where the formula gives no verdict."""


class AnswerLog(NamedTuple):
    """Answers in the order given. A value of None skips a pair, or withdraws its answer."""

    labels: tuple[str, ...]
    answers: Sequence[tuple[Pair, float | None]]
    notices: tuple[Notice, ...] = ()

    def standing(self) -> Comparisons:
        """The last answer for each pair."""
        latest = {frozenset(pair): (pair, value) for pair, value in self.answers}
        judgments = {pair: value for pair, value in latest.values() if value is not None}
        return Comparisons(self.labels, unrounded(judgments), self.notices)


@dataclass(frozen=True, slots=True)
class Step:
    """The state after an answer. The figures are None while the items are not connected.

    Attributes:
        step: The number of the answer, from 1.
        bound_only: The verdict is an alarm, and would not be one without the 1/9..9 bound.
    """

    step: int
    a: str
    b: str
    value: float | None
    known: int
    connected: bool
    ci: float | None = None
    ri: float | None = None
    cr: float | None = None
    cr_classic: float | None = None
    acceptable: bool | None = None
    bound_only: bool = False
    ri_info: RandomIndex | None = None

    def to_dict(self) -> dict[str, Any]:
        plain = {field.name: getattr(self, field.name) for field in fields(self)}
        return plain | {"ri_info": self.ri_info and self.ri_info.to_dict()}


@dataclass(frozen=True, slots=True)
class Timeline:
    """A step for each answer, and the first step that was not acceptable."""

    labels: list[str]
    steps: list[Step]
    first_alarm: Step | None
    warnings: list[Notice]

    def to_dict(self) -> dict[str, Any]:
        return {
            "labels": self.labels,
            "steps": [step.to_dict() for step in self.steps],
            "first_alarm": self.first_alarm and self.first_alarm.to_dict(),
            "warnings": notices_to_list(self.warnings),
        }


class _State:
    """The judgments that stand after some answers. They can be changed one at a time."""

    def __init__(self, n: int) -> None:
        self.judgments: dict[Pair, float] = {}
        self._written, self._unrounded = np.eye(n), np.eye(n)

    def put(self, pair: Pair, value: float | None) -> tuple[Pair, float | None]:
        """Record an answer, and return the answer that undoes it."""
        i, j = pair
        held = pair if pair in self.judgments else (j, i)
        undo = held, self.judgments.pop(held, None)
        if value is None:
            for matrix in (self._written, self._unrounded):
                matrix[i, j] = matrix[j, i] = 0
        else:
            self.judgments[pair] = value
            for matrix, entry in (
                (self._written, value),
                (self._unrounded, ROUNDED.get(value, value)),
            ):
                matrix[i, j], matrix[j, i] = entry, 1 / entry
        return undo

    def values(self) -> Floats:
        return self._written if unrounded(self.judgments) is self.judgments else self._unrounded


def _rewind(log: AnswerLog) -> Iterator[tuple[int, _State]]:
    """The state after each answer, the last first: its cell is the one most worth computing."""
    state = _State(len(log.labels))
    undoing = [state.put(pair, value) for pair, value in log.answers]
    for number in range(len(undoing), 0, -1):
        yield number, state
        state.put(*undoing[number - 1])


def _passes_without_bound(values: Floats, bounded: Completion, context: Context) -> bool:
    """Whether the bound is active, and the unbounded CI passes against the unbounded RI(n, m)."""
    gaps = values == 0
    if context.options.method == "unbounded" or not (bounded.matrix[gaps] == BOUND).any():
        return False
    completion = complete(values, "unbounded", context.budget)
    cell = Cell(len(values), int(gaps.sum()) // 2, "unbounded")
    index = random_index(context.table, cell, request=False)
    return bool(context.accepts(consistency_ratio(completion.ci, index.value)))


def timeline(log: AnswerLog, context: Context) -> Timeline:
    """Evaluate every prefix of the answers. A later answer for a pair replaces the earlier."""
    options, table, budget = context
    labels, n = log.labels, len(log.labels)
    steps: list[Step] = []
    notices: dict[str, Notice] = {}
    requested = 0
    for number, state in _rewind(log):
        (i, j), value = log.answers[number - 1]
        known = len(state.judgments)
        budget.charge(100 + known / 10 + len((labels[i] + labels[j]).encode()) / 5)
        answer = number, labels[i], labels[j], value, known
        if len(components(n, state.judgments)) > 1:
            steps.append(Step(*answer, connected=False))
            continue
        values = state.values()
        completion = complete(values, options.method, budget)
        cell = context.cell(n, state.judgments)
        is_wanted = requested < MAX_CELLS_REQUESTED or known == n - 1
        index = random_index(table, cell, request=is_wanted)
        requested += index.source == "formula" or index.basis != cell.basis
        cr = consistency_ratio(completion.ci, index.value)
        acceptable = context.accepts(cr)
        for notice in unproven_notices(completion) + index_notices(cell, index, cr):
            message = f"At step {number}, and perhaps before: {notice.message}"
            notices.setdefault(notice.code, Notice(notice.code, message))
        steps.append(
            Step(
                *answer,
                connected=True,
                ci=completion.ci,
                ri=index.value,
                cr=cr,
                cr_classic=consistency_ratio(completion.ci, complete_index(table, n)),
                acceptable=acceptable,
                bound_only=acceptable is False
                and _passes_without_bound(values, completion, context),
                ri_info=index,
            )
        )
    steps.reverse()
    given = unrounded({pair: value for pair, value in log.answers if value is not None})
    return Timeline(
        labels=list(labels),
        steps=steps,
        first_alarm=next((step for step in steps if step.acceptable is False), None),
        warnings=[
            *log.notices,
            *off_scale_notices(labels, given.items()),
            *notices.values(),
            *table.notices(),
        ],
    )
