"""From comparisons to a verdict."""

import math
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple

from ahpcheck.core.cells import RandomIndex, complete_index, random_index
from ahpcheck.core.comparisons import Comparisons, name_pair, off_scale_notices
from ahpcheck.core.completion import Completion, complete
from ahpcheck.core.errors import InputError, Notice, notices_to_list, quoted, some
from ahpcheck.core.graph import components
from ahpcheck.core.options import Method
from ahpcheck.core.scale import BOUND
from ahpcheck.core.verdict import Context, consistency_ratio, index_notices

_LARGEST_ENTRY = 1e300


class FilledEntry(NamedTuple):
    """The value that the completion gives to a gap: `a` is `value` times `b`."""

    a: str
    b: str
    value: float
    at_bound: bool


@dataclass(frozen=True, slots=True)
class Evaluation:
    """The optimal completion of a matrix, and the verdict on it.

    Attributes:
        weights: The principal right eigenvector of `completion`, summing to 1.
        lambda_gap: A proven bound on how far `lambda_max` is above the optimum.
        cr: `ci / ri`. None, as is `acceptable`, while no usable random index is known.
        cr_classic: `ci / RI(n, 0)`, as reported by tools that ignore the gaps.
    """

    n: int
    missing: int
    labels: list[str]
    method: Method
    completion: list[list[float]]
    filled: list[FilledEntry]
    weights: list[float]
    lambda_max: float
    lambda_gap: float
    ci: float
    ri: float
    cr: float | None
    threshold: float
    acceptable: bool | None
    cr_classic: float
    ri_info: RandomIndex
    warnings: list[Notice]

    def to_dict(self) -> dict[str, Any]:
        """The answer of `POST /v1/evaluations`."""
        return {
            "n": self.n,
            "missing": self.missing,
            "labels": self.labels,
            "method": self.method,
            "completion": self.completion,
            "filled": [
                {"a": a, "b": b, "value": value, "at_bound": at_bound}
                for a, b, value, at_bound in self.filled
            ],
            "weights": self.weights,
            "lambda_max": self.lambda_max,
            "lambda_gap": self.lambda_gap,
            "ci": self.ci,
            "ri": self.ri,
            "cr": self.cr,
            "threshold": self.threshold,
            "acceptable": self.acceptable,
            "cr_classic": self.cr_classic,
            "ri_info": self.ri_info.to_dict(),
            "warnings": notices_to_list(self.warnings),
        }


def _require_connected(comparisons: Comparisons) -> None:
    parts = components(comparisons.n, comparisons.judgments)
    if len(parts) == 1:
        return
    groups = [[comparisons.labels[item] for item in part] for part in parts]
    listed = some(["{" + some([quoted(label) for label in group]) + "}" for group in groups])
    a, b = groups[0][0], groups[1][0]
    raise InputError(
        "disconnected",
        f"No comparison links these {len(groups)} groups of items: {listed}. "
        f"Compare items of different groups, such as {quoted(a)} and {quoted(b)}.",
        groups=groups,
        pair={"a": a, "b": b},
    )


def _filled_entries(
    comparisons: Comparisons, matrix: list[list[float]], method: Method
) -> list[FilledEntry]:
    labels, known = comparisons.labels, comparisons.judgments
    bounds = () if method == "unbounded" else (1 / BOUND, BOUND)
    filled = []
    for i, j in combinations(range(comparisons.n), 2):
        if (i, j) not in known and (j, i) not in known:
            value = matrix[i][j]
            if not 1 / _LARGEST_ENTRY < value < _LARGEST_ENTRY:
                raise InputError(
                    "completion_overflow",
                    f"The unbounded completion of {name_pair(labels, (i, j))} is beyond what a "
                    "floating-point number holds. Use the bounded method.",
                )
            filled.append(FilledEntry(labels[i], labels[j], value, value in bounds))
    return filled


def unproven_notices(completion: Completion) -> list[Notice]:
    if completion.is_optimal:
        return []
    message = (
        "The search reached its work budget. This is the best completion found; "
        f"its lambda_max is at most {completion.lambda_gap:.3g} above the optimum."
    )
    return [Notice("not_proven_optimal", message)]


def _completion_notices(
    comparisons: Comparisons, completion: Completion, filled: list[FilledEntry], context: Context
) -> list[Notice]:
    notices = unproven_notices(completion)
    if len(comparisons.judgments) == comparisons.n - 1 > 0:
        message = "No judgment is cross-checked by others, so a mistake would not show."
        notices.append(Notice("no_redundancy", message))
    if held := [entry for entry in filled if entry.at_bound]:
        pairs = some([f"{quoted(entry.a)} vs {quoted(entry.b)}" for entry in held])
        ci = complete(comparisons.values(), "unbounded", context.budget).ci
        message = f"Filled at the limit of 1/9..9: {pairs}. Without that limit, CI is {ci:.4g}."
        notices.append(Notice("bound_active", message))
    return notices


def _size_of_answer(comparisons: Comparisons) -> float:
    """The work of reading and writing a matrix: a unit for every 10 bytes of the answer."""
    label_bytes = len("".join(comparisons.labels).encode()) / comparisons.n
    per_gap = 6 + math.ceil(label_bytes / 5)
    return 60 + 2 * comparisons.n**2 + per_gap * (comparisons.missing + comparisons.n)


def evaluate(comparisons: Comparisons, context: Context) -> Evaluation:
    """Complete the matrix optimally, and judge its CI by the random index for its gaps."""
    options, table, budget = context
    n = comparisons.n
    budget.charge(_size_of_answer(comparisons))
    _require_connected(comparisons)

    completion = complete(comparisons.values(), options.method, budget)
    matrix = completion.matrix.tolist()
    filled = _filled_entries(comparisons, matrix, options.method)
    cell = context.cell(n, comparisons.judgments)
    index = random_index(table, cell)
    ci = completion.ci
    cr = consistency_ratio(ci, index.value)
    return Evaluation(
        n=n,
        missing=cell.missing,
        labels=list(comparisons.labels),
        method=options.method,
        completion=matrix,
        filled=filled,
        weights=completion.weights.tolist(),
        lambda_max=completion.lambda_max,
        lambda_gap=completion.lambda_gap,
        ci=ci,
        ri=index.value,
        cr=cr,
        threshold=options.threshold,
        acceptable=context.accepts(cr),
        cr_classic=consistency_ratio(ci, complete_index(table, n)) or 0.0,
        ri_info=index,
        warnings=[
            *comparisons.notices,
            *off_scale_notices(comparisons.labels, comparisons.judgments.items()),
            *_completion_notices(comparisons, completion, filled, context),
            *index_notices(cell, index, cr),
            *table.notices(),
        ],
    )
