"""A verdict as the caller gets it: with labels, filled entries and warnings."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Annotated, NamedTuple

from ahpcheck.analysis.notices import (
    bound_notices,
    index_notices,
    off_scale_notices,
    unproven_notices,
)
from ahpcheck.analysis.verdict import Context, Verdict, consistency_ratio, judge, largest_cr
from ahpcheck.analysis.weights import weights_of
from ahpcheck.model.errors import InputError, Notice
from ahpcheck.model.judgments import Judgments, NamedPair, Pair, name_pair
from ahpcheck.model.options import Method, Weighting
from ahpcheck.model.results import Result
from ahpcheck.thresholds.classic import classic_index, classic_notices
from ahpcheck.thresholds.lookup import RandomIndex

LARGEST_ENTRY = 1e300
_NO_REDUNDANCY = Notice(
    "no_redundancy", "No judgment is cross-checked by others, so a mistake would not show."
)


class FilledEntry(NamedTuple):
    """The value that the completion gives to a gap."""

    a: str
    b: str
    value: Annotated[float, "a is this many times as important as b."]
    at_bound: Annotated[bool, "It sits at an end of the scale."]


@dataclass(frozen=True, slots=True)
class Evaluation(Result):
    """The optimal completion of a matrix, and the verdict on it."""

    n: int
    missing: Annotated[int, "The number of gaps, m."]
    labels: list[str]
    method: Method
    completion: Annotated[list[list[float]], "The matrix, filled to minimise lambda_max."]
    filled: list[FilledEntry]
    weights: Annotated[list[float], "By the option `weighting`. They sum to 1."]
    lambda_max: float
    lambda_gap: Annotated[float, "A proven bound on how far lambda_max is above the optimum."]
    ci: Annotated[float, "(lambda_max - n) / (n - 1)"]
    ri: float
    cr: Annotated[float | None, "CI / RI. Null while no usable RI is known."]
    threshold: float
    acceptable: Annotated[bool | None, "CR is at most the threshold."]
    cr_classic: Annotated[float, "CI / RI(n, 0): what tools that ignore the gaps report."]
    ri_info: Annotated[RandomIndex, "The random index that was really used."]
    warnings: list[Notice]
    bound_only: Annotated[
        bool,
        "It fails, but `unbounded` would pass it: the cause is the scale's limit or its steps, "
        "and not a contradiction.",
    ] = False
    unchecked: Annotated[
        list[NamedPair], "The judgments on no cycle. Nothing cross-checks them, even in a pass."
    ] = field(default_factory=list)
    gci: Annotated[
        float | None,
        "The geometric consistency index: the log-least-squares residual sum over "
        "(known pairs - n + 1). Null for a tree.",
    ] = None

    @property
    def is_missed_by_classic(self) -> bool:
        """The answers contradict each other, and the classic rule would pass them."""
        passes_classic = self.cr_classic <= largest_cr(self.threshold)
        return self.acceptable is False and not self.bound_only and passes_classic


def overflow(labels: Sequence[str], pair: Pair) -> InputError:
    return InputError(
        "completion_overflow",
        f"The unbounded completion of {name_pair(labels, pair)} is beyond what a "
        "floating-point number holds. Use the bounded method.",
    )


def _filled_entries(
    judgments: Judgments, matrix: list[list[float]], method: Method
) -> list[FilledEntry]:
    labels, top = judgments.labels, judgments.scale.top
    bounds = () if method == "unbounded" else (1 / top, top)
    filled = []
    for i, j in judgments.gaps():
        if not 1 / LARGEST_ENTRY < (value := matrix[i][j]) < LARGEST_ENTRY:
            raise overflow(labels, (i, j))
        filled.append(FilledEntry(labels[i], labels[j], value, value in bounds))
    return filled


def _bound_notices(
    judgments: Judgments, verdict: Verdict, filled: list[FilledEntry], weighting: Weighting
) -> list[Notice]:
    if not (verdict.unbounded and verdict.completion.is_at_bound):
        return []
    held = [(each.a, each.b) for each in filled if each.at_bound]
    weights = (weights_of(c, weighting).tolist() for c in (verdict.completion, verdict.unbounded))
    return bound_notices(judgments.labels, judgments.scale, held, weights, verdict.unbounded.ci)


def size_of_answer(labels: Sequence[str], n: int, missing: int) -> float:
    """The work of reading and writing a matrix: a unit for every 10 bytes of the answer."""
    per_gap = 6 + math.ceil(len("".join(labels).encode()) / n / 5)
    return 60 + 2 * n * n + per_gap * (missing + n)


def describe(judgments: Judgments, verdict: Verdict, context: Context) -> Evaluation:
    """Put a verdict on these judgments into words."""
    options, table, budget = context
    completion, key, index, cr, acceptable, _, bound_only = verdict
    labels, n, ci = judgments.labels, key.n, completion.ci
    budget.charge(size_of_answer(labels, n, key.missing))
    matrix, cycles = completion.matrix.tolist(), len(judgments.ratios) - n + 1
    filled = _filled_entries(judgments, matrix, options.method)
    classic = classic_index(table, n, options.classic_ri)
    return Evaluation(
        n=n,
        missing=key.missing,
        labels=list(labels),
        method=options.method,
        completion=matrix,
        filled=filled,
        weights=weights_of(completion, options.weighting).tolist(),
        lambda_max=completion.lambda_max,
        lambda_gap=completion.lambda_gap,
        ci=ci,
        ri=index.value,
        cr=cr,
        threshold=options.threshold,
        acceptable=acceptable,
        cr_classic=consistency_ratio(ci, classic) or 0.0,
        ri_info=index,
        warnings=[
            *judgments.notices,
            *off_scale_notices(labels, judgments.ratios, judgments.scale),
            *unproven_notices(completion),
            *([_NO_REDUNDANCY] if n > 1 and not cycles else []),
            *_bound_notices(judgments, verdict, filled, options.weighting),
            *index_notices(key, index, cr),
            *classic_notices(n, options.classic_ri),
            *table.notices(),
        ],
        bound_only=bound_only,
        unchecked=judgments.unchecked(),
        gci=(completion.residual / cycles if ci else 0.0) if cycles else None,
    )


def evaluate(judgments: Judgments, context: Context) -> Evaluation:
    return describe(judgments, judge(judgments, context), context)
