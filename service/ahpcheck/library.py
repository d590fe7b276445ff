"""The Python functions. They need no server: a random index that is not shipped is simulated."""

import math
import os
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from numpy.typing import ArrayLike, NDArray

from ahpcheck.analysis import diagnosis, evaluation, questions
from ahpcheck.analysis import timeline as timelines
from ahpcheck.analysis.arrays import Evaluations, evaluate_parts
from ahpcheck.analysis.questionnaire import suggest
from ahpcheck.analysis.verdict import Context
from ahpcheck.cores import usable_cores
from ahpcheck.files.arrays import parts_of
from ahpcheck.files.objects import read_objects
from ahpcheck.model.budget import Budget
from ahpcheck.model.declarations import Option, whole
from ahpcheck.model.options import Basis, ClassicTable, Method, Options, Weighting
from ahpcheck.thresholds.formula import Formula
from ahpcheck.thresholds.local import LocalTable
from ahpcheck.thresholds.lookup import IndexOptions, RandomIndex

Judgment = float | str | None
Label = str | int
Labels = Iterable[Label]
Matrix = Sequence[Sequence[Judgment]] | NDArray[Any] | os.PathLike[str]
"""Or a pandas DataFrame."""
ComparisonList = (
    Iterable[Mapping[str, Judgment] | tuple[Label, Label, Judgment]]
    | Mapping[Any, Judgment]
    | os.PathLike[str]
)
ScaleChoice = str | Sequence[float]


class _Default(int):
    """A default that can be told from the same number given by the caller."""


_DEFAULT_COUNT = _Default(questions.DEFAULT_COUNT)
_THREADS = Option("threads", None, whole(1, 1024), "")


def local_context(options: Options) -> Context:
    """No other caller is waiting here, so only the searches keep their own limits."""
    return Context(options, LocalTable(), Budget(math.inf))


def evaluate(
    matrix: Matrix | ComparisonList | None = None,
    *,
    comparisons: ComparisonList | None = None,
    labels: Labels | None = None,
    method: Method = "bounded",
    threshold: float = 0.1,
    ri_basis: Basis = "count",
    weighting: Weighting = "eigenvector",
    classic_ri: ClassicTable = "simulated",
    scale: ScaleChoice = "saaty",
) -> evaluation.Evaluation:
    """Minimise lambda_max over the gaps of a matrix, and judge CI / RI(n, m) <= threshold.

    The completion is optimal to within `lambda_gap`, which is proven. RI is the mean CI of
    random matrices with as many gaps (Agoston and Csato, Omega 108, 2022; arXiv 2102.10558).

    Args:
        matrix: ``matrix[i][j]`` says how many times item i is as important as item j: a number,
            a fraction such as ``"1/3"``, or None or NaN for a gap. One triangle is enough.
            It may also be a DataFrame, the path of a file, or anything that `comparisons` takes.
        comparisons: In place of `matrix`: ``(a, b, value)`` triples, dicts with those keys, or a
            dict of pairs such as ``{("a", "b"): 3}``.
        labels: The names of the items. Integers come back as text.
        method: Gaps range over the span of the scale (``"bounded"``), all positive numbers
            (``"unbounded"``), or the values of the scale (``"discrete"``).
        threshold: The largest acceptable CR.
        ri_basis: ``"count"`` for RI(n, m); ``"pattern"`` for the RI of this very graph.
        weighting: ``"eigenvector"``, ``"geometric"`` (log least squares) or ``"column_mean"``.
        classic_ri: The table behind `cr_classic`, such as ``"saaty-1980"``.
        scale: What respondents chose from: a name such as ``"five"``, or rising numbers from 1.

    Raises:
        InputError: A cell cannot be read, or the judgments do not connect all items.

    Example:
        >>> evaluate([[1, 2, None], [None, 1, 3], [None, None, 1]]).filled
        [FilledEntry(a='1', b='3', value=6.0, at_bound=False)]
    """
    context = local_context(Options.among(locals()))
    judgments = read_objects(matrix, comparisons, labels).judgments(context.options.scale)
    return evaluation.evaluate(judgments, context)


def evaluate_many(
    array: ArrayLike,
    *,
    method: Method = "bounded",
    threshold: float = 0.1,
    ri_basis: Basis = "count",
    weighting: Weighting = "eigenvector",
    scale: ScaleChoice = "saaty",
    threads: int | None = None,
) -> Evaluations:
    """The figures of `evaluate`, digit for digit, for an array of shape (k, n, n).

    NaN marks a gap, and one triangle is enough. The options are those of `evaluate`. A large
    array is shared among `threads`, by default one for each core. They change no digit.

    Raises:
        InputError: For a matrix that `evaluate` would refuse. It names the matrix.

    Example:
        >>> gap = float("nan")
        >>> upper = [[[1, 2, last], [gap, 1, 2], [gap, gap, 1]] for last in (4, 1, gap)]
        >>> evaluate_many(upper).acceptable
        array([ True, False,  True])
    """
    context = local_context(Options.among(locals()))
    threads = usable_cores() if threads is None else _THREADS.checked(threads)
    return evaluate_parts(parts_of(array, context.options.scale), context, threads)


def diagnose(
    matrix: Matrix | ComparisonList | None = None,
    *,
    comparisons: ComparisonList | None = None,
    labels: Labels | None = None,
    method: Method = "bounded",
    threshold: float = 0.1,
    ri_basis: Basis = "count",
    weighting: Weighting = "eigenvector",
    classic_ri: ClassicTable = "simulated",
    scale: ScaleChoice = "saaty",
) -> diagnosis.Diagnosis:
    """Rank the judgments by how far CI falls when each is freed, and find the smallest repair.

    The repair is proven to have the fewest changes if `repair.minimal` is true. The arguments
    are those of `evaluate`.

    Example:
        >>> diagnose(comparisons=[("a", "b", 2), ("b", "c", 2), ("a", "c", 1)]).repair.changes
        [Comparison(a='a', b='b', value=1.0)]
    """
    context = local_context(Options.among(locals()))
    judgments = read_objects(matrix, comparisons, labels).judgments(context.options.scale)
    return diagnosis.diagnose(judgments, context)


def timeline(
    comparisons: ComparisonList,
    *,
    labels: Labels | None = None,
    method: Method = "bounded",
    threshold: float = 0.1,
    ri_basis: Basis = "count",
    weighting: Weighting = "eigenvector",
    classic_ri: ClassicTable = "simulated",
    scale: ScaleChoice = "saaty",
) -> timelines.Timeline:
    """Evaluate the answers so far, after each answer, and find the first alarm.

    A later answer for a pair replaces the earlier one. The arguments are those of `evaluate`.
    This is the monitoring of Agoston and Csato (2022), Section 7.

    Example:
        >>> timeline([("a", "b", 2), ("b", "c", 2), ("c", "a", 2)]).first_alarm.step
        3
    """
    context = local_context(Options.among(locals()))
    log = read_objects(None, comparisons, labels).log(context.options.scale)
    return timelines.timeline(log, context)


def next_questions(
    matrix: Matrix | ComparisonList | None = None,
    *,
    comparisons: ComparisonList | None = None,
    labels: Labels | None = None,
    count: int = _DEFAULT_COUNT,
    max_random_pass_rate: float | None = None,
    nulls: questions.Nulls = "ask",
    method: Method = "bounded",
    threshold: float = 0.1,
    ri_basis: Basis = "count",
    weighting: Weighting = "eigenvector",
    classic_ri: ClassicTable = "simulated",
    scale: ScaleChoice = "saaty",
) -> questions.NextQuestions:
    """Choose up to `count` pairs that connect the items, cross-check, and sharpen the weights.

    It is a greedy A-optimal design, not a proven optimum. With `labels` alone it designs a
    questionnaire. The choice depends only on which pairs are known. With `max_random_pass_rate`
    in place of `count`, it asks until at most that share of random answers would pass.
    With `nulls="skip"`, a pair whose comparison is None is not suggested.

    Example:
        >>> next_questions(comparisons=[("a", "b", 2), ("b", "c", 2)]).questions
        [Question(a='a', b='c', reason='cross_checks')]
    """
    context = local_context(Options.among(locals()))
    answered = read_objects(matrix, comparisons, labels).log(context.options.scale)
    given = None if count is _DEFAULT_COUNT else count
    return suggest(answered, questions.QuestionOptions(given, max_random_pass_rate, nulls), context)


def random_index(
    n: int,
    missing: int = 0,
    *,
    method: Method = "bounded",
    scale: ScaleChoice = "saaty",
    threshold: float = 0.1,
    formula: Formula | None = None,
) -> RandomIndex:
    """The mean CI of random matrices of n items with this many gaps, and how often they pass.

    Args:
        threshold: The threshold of `random_pass_rate`.
        formula: In place of the simulated value, that of the ``"paper"`` (Agoston and Csato,
            2022), or from 21 items on that of the ``"fitted"`` formula.

    Example:
        >>> round(random_index(4, 2).value, 3), round(random_index(4, 2, formula="paper").value, 3)
        (0.306, 0.295)
    """
    options = IndexOptions.among(locals())
    return options.look_up(LocalTable(), options.key(n, missing))
