"""The Python functions. They read the shipped table, and need no database or server."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

from numpy.typing import NDArray

from ahpcheck.core import diagnosis, evaluation, questions
from ahpcheck.core import timeline as timelines
from ahpcheck.core.budget import Budget
from ahpcheck.core.options import Basis, Method, Options
from ahpcheck.core.verdict import Context
from ahpcheck.readers.documents import read_document
from ahpcheck.store.shipped import ShippedTable

Judgment = float | str | None
Matrix = Sequence[Sequence[Judgment]] | NDArray[Any]
ComparisonList = Sequence[Mapping[str, Judgment] | tuple[str, str, Judgment]]


def local_context(options: Options) -> Context:
    """No other caller is waiting here, so only the searches keep their own limits."""
    return Context(options, ShippedTable(), Budget(math.inf))


def evaluate(
    matrix: Matrix | None = None,
    *,
    comparisons: ComparisonList | None = None,
    labels: Sequence[str] | None = None,
    method: Method = "bounded",
    threshold: float = 0.1,
    ri_basis: Basis = "count",
) -> evaluation.Evaluation:
    """Minimise lambda_max over the gaps of a matrix, and judge CI / RI(n, m) <= threshold.

    The completion is optimal to within `lambda_gap`, which is proven. RI is the mean CI of
    random matrices with as many gaps (Agoston and Csato, Omega 108, 2022; arXiv 2102.10558).

    Args:
        matrix: ``matrix[i][j]`` says how many times item i is as important as item j: a number,
            a fraction such as ``"1/3"``, or None or NaN for a gap. One triangle is enough.
        comparisons: In place of `matrix`: ``(a, b, value)`` tuples, or dicts with those keys.
        labels: The names of the items.
        method: Gaps range over 1/9..9 (``"bounded"``), all positive numbers (``"unbounded"``),
            or Saaty's 17 values (``"discrete"``).
        threshold: The largest acceptable CR.
        ri_basis: ``"count"`` for RI(n, m); ``"pattern"`` for the RI of this very graph.

    Raises:
        InputError: A cell cannot be read, or the judgments do not connect all items.
    """
    context = local_context(Options(method, threshold, ri_basis))
    return evaluation.evaluate(read_document(matrix, comparisons, labels).comparisons(), context)


def diagnose(
    matrix: Matrix | None = None,
    *,
    comparisons: ComparisonList | None = None,
    labels: Sequence[str] | None = None,
    method: Method = "bounded",
    threshold: float = 0.1,
    ri_basis: Basis = "count",
) -> diagnosis.Diagnosis:
    """Rank the judgments by how far CI falls when each is freed, and find the smallest repair.

    The repair is proven to have the fewest changes if `repair.minimal` is true. The arguments
    are those of `evaluate`.
    """
    context = local_context(Options(method, threshold, ri_basis))
    return diagnosis.diagnose(read_document(matrix, comparisons, labels).comparisons(), context)


def timeline(
    comparisons: ComparisonList,
    *,
    labels: Sequence[str] | None = None,
    method: Method = "bounded",
    threshold: float = 0.1,
    ri_basis: Basis = "count",
) -> timelines.Timeline:
    """Evaluate the answers so far, after each answer, and find the first alarm.

    A later answer for a pair replaces the earlier one. The arguments are those of `evaluate`.
    """
    context = local_context(Options(method, threshold, ri_basis))
    return timelines.timeline(read_document(None, comparisons, labels).log(), context)


def next_questions(
    matrix: Matrix | None = None,
    *,
    comparisons: ComparisonList | None = None,
    labels: Sequence[str] | None = None,
    count: int = questions.DEFAULT_COUNT,
    method: Method = "bounded",
    threshold: float = 0.1,
    ri_basis: Basis = "count",
) -> questions.NextQuestions:
    """Choose up to `count` pairs that connect the items, cross-check, and sharpen the weights.

    It is a greedy A-optimal design, not a proven optimum. With `labels` alone it designs a
    questionnaire. The choice depends only on which pairs are known: the options of `evaluate`
    are accepted so that one set of arguments serves all four functions.
    """
    budget = local_context(Options(method, threshold, ri_basis)).budget
    answered = read_document(matrix, comparisons, labels).log().standing()
    return questions.next_questions(answered, count, budget)
