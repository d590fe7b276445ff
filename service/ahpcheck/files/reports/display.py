"""Results in a Python session: as text, as HTML for a notebook, and as a DataFrame."""

from collections.abc import Iterable, Iterator, Sequence
from functools import singledispatch
from html import escape
from itertools import islice, takewhile
from typing import Any, NamedTuple

from ahpcheck.analysis.arrays import Evaluations
from ahpcheck.analysis.decisions.decision import Decision
from ahpcheck.analysis.diagnosis import Diagnosis
from ahpcheck.analysis.evaluation import Evaluation
from ahpcheck.analysis.groups.group import Group
from ahpcheck.analysis.questions import NextQuestions
from ahpcheck.analysis.surveys import Survey
from ahpcheck.analysis.timeline import Timeline
from ahpcheck.files.readings import Reading
from ahpcheck.files.reports.readings import reading_report
from ahpcheck.files.reports.study_tables import decision_tables, group_tables
from ahpcheck.files.reports.study_text import decision_report, group_report
from ahpcheck.files.reports.surveys import verdict_rows
from ahpcheck.files.reports.text import aligned, evaluation_report, printable, survey_report
from ahpcheck.model.errors import Notice
from ahpcheck.model.results import Result
from ahpcheck.model.scale import SAATY, scale_of
from ahpcheck.thresholds.lookup import RandomIndex

ROWS_SHOWN = 120

Rows = Iterable[Sequence[Any]]


class _View(NamedTuple):
    """`lines` are a report, or only its opening if they have no empty line. `rows` has a header,
    and `key` names the column that a frame takes as its index."""

    lines: Iterable[str]
    rows: Rows
    warnings: Sequence[Notice] = ()
    key: str | None = None


def _columns(members: Iterable[Any], *names: str) -> Iterator[Sequence[Any]]:
    yield names
    yield from ([getattr(member, name) for name in names] for member in members)


@singledispatch
def _view(result: Result) -> _View:
    fields = {k: v for k, v in result.to_dict().items() if not isinstance(v, dict | list)}
    return _View([type(result).__name__], [list(fields), list(fields.values())])


@_view.register
def _evaluation(result: Evaluation) -> _View:
    rows = [("item", "weight"), *zip(result.labels, result.weights, strict=True)]
    lines = evaluation_report(result, scale_of(result.ri_info.scale))
    return _View(lines, rows, result.warnings, "item")


@_view.register
def _diagnosis(result: Diagnosis) -> _View:
    rows = _columns(result.suspects, "rank", "a", "b", "value", "suggested", "cr_after", "tied")
    lines = evaluation_report(result, scale_of(result.evaluation.ri_info.scale))
    return _View(lines, rows, result.evaluation.warnings)


@_view.register
def _timeline(result: Timeline) -> _View:
    line = "No answer raises an alarm."
    if alarm := result.first_alarm:
        cause = ", but only because of the scale" if alarm.bound_only else ""
        line = f"The first alarm is at answer {alarm.step}, {alarm.a} vs {alarm.b}{cause}."
    names = "step", "a", "b", "value", "ci", "ri", "cr", "acceptable", "bound_only"
    return _View([printable(line)], _columns(result.steps, *names), result.warnings, "step")


@_view.register
def _questions(result: NextQuestions) -> _View:
    line = "Ask these pairs, in this order." if result.questions else "There is nothing to ask."
    return _View([line], _columns(result.questions, "a", "b", "reason"), result.warnings)


@_view.register
def _index(result: RandomIndex) -> _View:
    line = f"RI({result.n}, {result.missing}) is {result.value:.5f}, from the {result.source}."
    names = "n", "missing", "method", "scale", "value", "standard_error", "random_pass_rate"
    return _View([line], _columns([result], *names))


@_view.register
def _evaluations(result: Evaluations) -> _View:
    count, n = result.weights.shape
    names = "missing", "lambda_max", "lambda_gap", "ci", "ri", "cr", "acceptable"
    columns = [getattr(result, name) for name in names] + list(result.weights.T)
    header = ["matrix", *names, *(f"weight: {item}" for item in range(1, n + 1))]
    line = f"{result.acceptable.sum():,} of {count:,} matrices are acceptable."
    rows = zip(range(count), *(each.tolist() for each in columns), strict=True)
    return _View([line], [header, *rows], key="matrix")


@_view.register
def _survey(result: Survey) -> _View:
    found = [each.evaluation for each in result.respondents if each.evaluation]
    labels = list(dict.fromkeys(label for each in found for label in each.labels))
    lines = survey_report(result.respondents, result.summary)
    return _View(lines, verdict_rows(result.respondents, labels))


@_view.register
def _reading(result: Reading) -> _View:
    rows: list[Sequence[Any]] = [("respondent", "title", "place", "a", "b", "value", "error")]
    for each in result.matrices:
        cells: Rows = each.comparisons or [(None, None, None)]
        error = each.error and each.error.detail
        rows += [(each.respondent, each.title, each.place, *cell, error) for cell in cells]
    return _View(reading_report(result, SAATY), rows)


@_view.register
def _group(result: Group) -> _View:
    return _View(group_report(result), group_tables(result)[0].rows, result.warnings, "item")


@_view.register
def _decision(result: Decision) -> _View:
    rows = decision_tables(result)[0].rows
    return _View(decision_report(result), rows, result.warnings, "alternative")


def _cell(value: Any) -> str:
    return "" if value is None else f"{value:.4g}" if isinstance(value, float) else str(value)


def _shown(rows: Rows) -> tuple[list[list[str]], list[str]]:
    """The first rows as text, and a line about the rest."""
    remaining = iter(rows)
    shown = [list(map(_cell, row)) for row in islice(remaining, ROWS_SHOWN + 1)]
    more = sum(1 for _ in remaining)
    return shown, [f"And {more:,} more rows, which to_frame() has."] * bool(more)


def _is_in_opening(line: str) -> bool:
    return bool(line) and not line.startswith("\n")


def to_text(result: Result) -> str:
    if type(result) not in _view.registry:  # A part of a result, such as a step.
        return repr(result)
    view = _view(result)
    lines = list(view.lines)
    if all(map(_is_in_opening, lines)):
        rows, rest = _shown(view.rows)
        warnings = [f"Warning: {printable(each.message)}" for each in view.warnings]
        lines += ["", *aligned(rows), *rest, *warnings]
    return "\n".join(lines)


def to_html(result: Result) -> str:
    """The classes keep a notebook from typesetting what stands between two dollar signs."""

    def tagged(tag: str, texts: Iterable[str]) -> str:
        return "".join(f"<{tag}>{escape(text)}</{tag}>" for text in texts)

    view = _view(result)
    (header, *rows), rest = _shown(view.rows)
    body = "".join(f"<tr>{tagged('td', row)}</tr>" for row in rows)
    return (
        '<div class="tex2jax_ignore mathjax_ignore">'
        + tagged("p", takewhile(_is_in_opening, view.lines))
        + f"<table><thead><tr>{tagged('th', header)}</tr></thead><tbody>{body}</tbody></table>"
        + tagged("p", rest + [f"Warning: {each.message}" for each in view.warnings])
        + "</div>"
    )


def to_frame(result: Result) -> Any:
    try:
        import pandas
    except ImportError:
        raise ImportError("to_frame needs pandas: pip install pandas") from None
    view = _view(result)
    header, *rows = view.rows
    frame = pandas.DataFrame(rows, columns=header)
    return frame.set_index(view.key) if view.key else frame
