"""A verdict or an error for each respondent of a survey, as JSON or as CSV."""

import csv
import io
from collections.abc import Iterable, Iterator
from dataclasses import asdict, dataclass
from typing import NamedTuple

import orjson

from ahpcheck.core.errors import InputError
from ahpcheck.core.evaluation import Evaluation, evaluate
from ahpcheck.core.verdict import Context
from ahpcheck.problems import to_problem
from ahpcheck.readers.judgments import Notation
from ahpcheck.readers.surveys import Survey

_FIGURES = ("cr", "cr_classic", "ci", "ri", "n", "missing")
_FORMULA_SIGNS = tuple("=+-@\N{FULLWIDTH EQUALS SIGN}\N{FULLWIDTH PLUS SIGN}")
_MAX_CSV_CELLS = 50_000_000


class Outcome(NamedTuple):
    id: str
    matrix: str
    result: Evaluation | InputError


@dataclass
class Summary:
    """The counts from `acceptable` to `errors` are of matrices, and add up to `evaluations`."""

    respondents: int
    matrices: list[str]
    ignored_columns: list[str]
    evaluations: int = 0
    acceptable: int = 0
    not_acceptable: int = 0
    undecided: int = 0
    errors: int = 0
    wrongly_passed_by_classic: int = 0

    def count(self, result: Evaluation | InputError) -> None:
        self.evaluations += 1
        if isinstance(result, InputError):
            self.errors += 1
        elif result.acceptable is None:
            self.undecided += 1
        elif result.acceptable:
            self.acceptable += 1
        else:
            self.not_acceptable += 1
            self.wrongly_passed_by_classic += result.cr_classic <= result.threshold


def _as_text(text: str) -> str:
    """Keep a spreadsheet from running a cell, even one that splits the line at ; or a tab."""
    parts = text.replace("\t", " ").replace("\r", " ").replace("\n", " ").split(";")
    return ";".join("'" + p if p.lstrip(' "').startswith(_FORMULA_SIGNS) else p for p in parts)


class SurveyResults:
    """Outcomes are made one at a time and not kept. The summary is whole once all were seen."""

    def __init__(self, survey: Survey, notation: Notation, context: Context) -> None:
        self._survey = survey
        self._notation = notation
        self._context = context
        names = [matrix.name for matrix in survey.matrices]
        self.summary = Summary(len(survey.rows), names, survey.ignored_columns())

    def __len__(self) -> int:
        return len(self._survey)

    def __iter__(self) -> Iterator[Outcome]:
        for response in self._survey.responses():
            result: Evaluation | InputError
            try:
                self._context.budget.charge(20 + len(response.matrix.columns))
                comparisons = self._survey.read(response, self._notation).comparisons()
                result = evaluate(comparisons, self._context)
            except InputError as error:
                result = error
            self.summary.count(result)
            yield Outcome(response.id, response.matrix.name, result)

    def to_json(self, outcomes: Iterable[Outcome]) -> bytes:
        body = io.BytesIO()
        body.write(b'{"respondents":[')
        for index, (respondent, matrix, result) in enumerate(outcomes):
            if isinstance(result, InputError):
                answer = {"error": to_problem(result)}
            else:
                answer = {"evaluation": result.to_dict()}
            body.write(
                b"," * bool(index) + orjson.dumps({"id": respondent, "matrix": matrix, **answer})
            )
        body.write(b'],"summary":' + orjson.dumps(asdict(self.summary)) + b"}")
        return body.getvalue()

    def to_csv(self, outcomes: Iterable[Outcome]) -> bytes:
        """UTF-8 with a byte-order mark, without which Excel garbles it."""
        matrices = self._survey.matrices
        labels = list(dict.fromkeys(label for matrix in matrices for label in matrix.labels))
        if len(labels) * len(self) > _MAX_CSV_CELLS:
            raise InputError(
                "file_too_large", "The survey has too many items for CSV. Ask for JSON."
            )
        text = io.StringIO()
        writer = csv.writer(text)
        weight_columns = [_as_text(f"weight: {label}") for label in labels]
        status_columns = ["ri_source", "warnings", "error", "detail"]
        writer.writerow(["id", "matrix", "acceptable", *_FIGURES, *status_columns, *weight_columns])
        for respondent, matrix, result in outcomes:
            row: list[object] = [_as_text(respondent), _as_text(matrix)]
            if isinstance(result, InputError):
                row += [""] * (len(_FIGURES) + 3) + [result.code, _as_text(result.detail)]
                row += [""] * len(labels)
            else:
                weights = dict(zip(result.labels, result.weights, strict=True))
                row.append("" if result.acceptable is None else str(result.acceptable).lower())
                row += [getattr(result, name) for name in _FIGURES]
                row += [result.ri_info.source, " ".join(w.code for w in result.warnings), "", ""]
                row += map(weights.get, labels)
            writer.writerow(row)
        return text.getvalue().encode("utf-8-sig")
