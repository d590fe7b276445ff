"""The routes that take judgments."""

import io
from collections.abc import Iterable, Iterator

import orjson
from flask import Response
from flask_smorest import Blueprint

from ahpcheck import problems
from ahpcheck.api import request_schemas as asks
from ahpcheck.api import response_schemas as answers
from ahpcheck.api.bodies import file_body, json_body, load, load_query, wants_csv
from ahpcheck.api.documentation import file_content, json_content, route
from ahpcheck.api.responses import json_response
from ahpcheck.api.services import services
from ahpcheck.api.submissions import answers_in, open_file, options_in, submission
from ahpcheck.core.diagnosis import diagnose
from ahpcheck.core.errors import InputError
from ahpcheck.core.evaluation import Evaluation, evaluate
from ahpcheck.core.options import Options
from ahpcheck.core.questions import DEFAULT_COUNT, next_questions
from ahpcheck.core.timeline import timeline
from ahpcheck.core.verdict import Context
from ahpcheck.survey_results import Outcome, SurveyResults

blueprint = Blueprint("Judgments", __name__, description="Verdicts on matrices, and advice.")

MATRIX_EXAMPLE = {
    "matrix": [[1, 1, None, 4], [1, 1, 1, None], [None, 1, 1, 1], ["1/4", None, 1, 1]],
    "labels": ["cost", "risk", "speed", "fit"],
}
LIST_EXAMPLE = {
    "comparisons": [
        {"a": "cost", "b": "risk", "value": 3},
        {"a": "risk", "b": "speed", "value": 2},
        {"a": "cost", "b": "speed", "value": "1/2"},
    ]
}
_FILES = file_content(",cost,risk,speed\ncost,1,3,\nrisk,,1,1/2\nspeed,,,1\n")
_ERRORS = problems.JUDGMENTS | problems.FILES

_MATRIX, _QUESTIONS, _BATCH = asks.MatrixRequest(), asks.QuestionsRequest(), asks.BatchRequest()
_FILE_QUERY, _QUESTIONS_QUERY = asks.FileQuery(), asks.QuestionsQuery()


def _counted(evaluation: Evaluation) -> Evaluation:
    services().metrics.evaluations[evaluation.ri_info.source].inc()
    return evaluation


@route(
    blueprint,
    "POST",
    "/v1/evaluations",
    body=json_content(asks.MatrixRequest, MATRIX_EXAMPLE) | _FILES,
    query=asks.FileQuery,
    answer=json_content(answers.Evaluation),
    errors=_ERRORS,
)
def evaluate_matrix() -> Response:
    """Complete a matrix optimally, and judge its consistency"""
    judgments, context, _ = submission(_MATRIX, _FILE_QUERY)
    return json_response(_counted(evaluate(judgments.comparisons(), context)).to_dict())


@route(
    blueprint,
    "POST",
    "/v1/evaluations/batch",
    body=json_content(asks.BatchRequest, {"items": [MATRIX_EXAMPLE, LIST_EXAMPLE]}),
    query=asks.OptionsQuery,
    answer=json_content(answers.Batch),
    errors={"batch_too_large": problems.CODES["batch_too_large"]},
)
def evaluate_batch() -> Response:
    """Evaluate up to 10,000 matrices

    Options in the query string are the defaults of the items.
    """
    defaults, items = load_query(asks.OptionsQuery()), load(_BATCH, json_body())["items"]
    if not isinstance(items, list):
        raise InputError("invalid_request", "items must be a list.", "/items")
    if len(items) > asks.MAX_BATCH:
        detail = f"There are {len(items):,} items, and the limit is {asks.MAX_BATCH:,}."
        raise InputError("batch_too_large", detail, "/items")
    _, table, budget = services().context(Options())
    body = io.BytesIO()
    for index, item in enumerate(items):
        try:
            given = defaults | load(_MATRIX, item)
            context = Context(options_in(given), table, budget)
            evaluation = evaluate(answers_in(given).comparisons(), context)
            answer = {"evaluation": _counted(evaluation).to_dict()}
        except InputError as error:
            answer = {"error": problems.to_problem(error, f"/items/{index}")}
        body.write(b"," if index else b'{"items":[')
        body.write(orjson.dumps(answer))
    body.write(b"]}" if items else b'{"items":[]}')
    return Response(body.getvalue(), content_type="application/json")


@route(
    blueprint,
    "POST",
    "/v1/timelines",
    body=json_content(asks.MatrixRequest, LIST_EXAMPLE) | _FILES,
    query=asks.FileQuery,
    answer=json_content(answers.Timeline),
    errors=_ERRORS,
)
def trace_timeline() -> Response:
    """Give the verdict after each answer, and the first alarm

    A later answer for a pair replaces the earlier one. A square is read row by row.
    """
    judgments, context, _ = submission(_MATRIX, _FILE_QUERY)
    return json_response(timeline(judgments.log(), context).to_dict())


@route(
    blueprint,
    "POST",
    "/v1/diagnoses",
    body=json_content(asks.MatrixRequest, LIST_EXAMPLE) | _FILES,
    query=asks.FileQuery,
    answer=json_content(answers.Diagnosis),
    errors=_ERRORS,
)
def diagnose_matrix() -> Response:
    """Rank the judgments by suspicion, and find the smallest repair"""
    judgments, context, _ = submission(_MATRIX, _FILE_QUERY)
    diagnosis = diagnose(judgments.comparisons(), context)
    _counted(diagnosis.evaluation)
    return json_response(diagnosis.to_dict())


@route(
    blueprint,
    "POST",
    "/v1/next-questions",
    body=json_content(asks.QuestionsRequest, {"labels": MATRIX_EXAMPLE["labels"], "count": 4})
    | _FILES,
    query=asks.QuestionsQuery,
    answer=json_content(answers.NextQuestions),
    errors=_ERRORS,
)
def suggest_questions() -> Response:
    """Suggest the most useful pairs to ask next

    With labels and no answers, the pairs are a design for a questionnaire.
    """
    judgments, context, given = submission(_QUESTIONS, _QUESTIONS_QUERY)
    count = given.get("count", DEFAULT_COUNT)
    return json_response(
        next_questions(judgments.log().standing(), count, context.budget).to_dict()
    )


def _counting(outcomes: Iterable[Outcome]) -> Iterator[Outcome]:
    for outcome in outcomes:
        if isinstance(outcome.result, Evaluation):
            _counted(outcome.result)
        yield outcome


@route(
    blueprint,
    "POST",
    "/v1/surveys",
    body=file_content("id,cost vs risk,risk vs speed,cost vs speed\nr1,3,2,5\nr2,3,3,\nr3,2,,\n"),
    query=asks.SurveyQuery,
    answer=json_content(answers.Survey) | {"text/csv": {"schema": {"type": "string"}}},
    errors=problems.FILES | {"signed_scale": problems.CODES["signed_scale"]},
)
def evaluate_survey() -> Response:
    """Give each respondent of a survey a verdict, or an error of their own"""
    data, options = file_body()
    given = load_query(asks.SurveyQuery(), options)
    file = open_file(data, given)
    results = SurveyResults(
        file.survey(), file.options.notation, services().context(options_in(given))
    )
    if wants_csv(given.get("format")):
        attachment = {"Content-Disposition": "attachment; filename=verdicts.csv"}
        return Response(results.to_csv(_counting(results)), mimetype="text/csv", headers=attachment)
    return Response(results.to_json(_counting(results)), content_type="application/json")
