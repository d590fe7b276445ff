"""What the routes answer. Results write themselves, for speed; tests hold them to these."""

from typing import Any

from marshmallow import INCLUDE, Schema, fields
from marshmallow.validate import OneOf

from ahpcheck.api.request_schemas import about
from ahpcheck.core.cells import CELL_METHODS
from ahpcheck.core.options import BASES, METHODS
from ahpcheck.store.jobs import STATES


def _field(kind: Any, *inner: Any) -> Any:
    def declare(description: str = "", *, null: bool = False, required: bool = True) -> Any:
        described = about(description) if description else {}
        return kind(*inner, required=required, allow_none=null, **described)

    return declare


Text, Whole, Number, Flag = map(
    _field, (fields.String, fields.Integer, fields.Float, fields.Boolean)
)


def one(schema: type[Schema], description: str = "", **options: bool) -> Any:
    return _field(fields.Nested, schema)(description, **options)


def many(member: Any, description: str = "", **options: bool) -> Any:
    inner = fields.Nested(member) if isinstance(member, type) else member
    return _field(fields.List, inner)(description, **options)


def among(*choices: str) -> fields.String:
    return fields.String(required=True, validate=OneOf(choices))


class Answer(Schema):
    class Meta:
        unknown = INCLUDE  # Later releases may add fields.


class Pair(Answer):
    a = Text()
    b = Text()


class Comparison(Pair):
    value = Number("a is this many times as important as b.")


class Notice(Answer):
    code = Text()
    message = Text()


class Problem(Answer):
    type = Text()
    title = Text()
    status = Whole()
    code = Text("A stable name for the cause.")
    detail = Text("What is wrong, and what to do.")
    pointer = Text("A JSON pointer into the request.", required=False)
    cell = Text("A cell of the file, such as C3.", required=False)
    pair = one(Pair, "The pair at fault, or one that would join two groups.", required=False)
    groups = many(many(Text()), "The groups of items that nothing links.", required=False)
    matrices = many(Text(), "The first 100 matrices of the file.", required=False)
    retry_after = Whole("Seconds.", required=False)
    checks = fields.Dict(fields.String(), fields.String())


class IndexInfo(Answer):
    source = among("table", "formula")
    basis = among(*BASES)
    method = among(*CELL_METHODS)
    exact = Flag("Enumerated, not simulated.")
    samples = Whole(null=True)
    standard_error = Number(null=True)
    revision = Whole(null=True)
    pending = Flag("A new value is being computed.")
    href = Text()


class FilledEntry(Comparison):
    at_bound = Flag("It sits on 1/9 or 9.")


class Evaluation(Answer):
    n = Whole()
    missing = Whole("The number of gaps, m.")
    labels = many(Text())
    method = among(*METHODS)
    completion = many(many(Number()), "The matrix, with its gaps filled to minimise lambda_max.")
    filled = many(FilledEntry)
    weights = many(Number(), "The principal right eigenvector of the completion. It sums to 1.")
    lambda_max = Number()
    lambda_gap = Number("A proven bound on how far lambda_max is above the optimum.")
    ci = Number("(lambda_max - n) / (n - 1)")
    ri = Number()
    cr = Number("CI / RI. Null while no usable RI is known.", null=True)
    threshold = Number()
    acceptable = Flag("CR is at most the threshold.", null=True)
    cr_classic = Number("CI / RI(n, 0): what tools that ignore the gaps report.")
    ri_info = one(IndexInfo, "The random index that was really used.")
    warnings = many(Notice)


class BatchItem(Answer):
    evaluation = one(Evaluation, required=False)
    error = one(Problem, required=False)


class Batch(Answer):
    items = many(BatchItem)


class Step(Pair):
    step = Whole("The number of the answer, from 1.")
    value = Number(null=True)
    known = Whole("The pairs that have an answer.")
    connected = Flag("Until the items are, the figures are null.")
    ci = Number(null=True)
    ri = Number(null=True)
    cr = Number(null=True)
    cr_classic = Number(null=True)
    acceptable = Flag(null=True)
    bound_only = Flag("An alarm that would not be one without the 1/9..9 bound.")
    ri_info = one(IndexInfo, null=True)


class Timeline(Answer):
    labels = many(Text())
    steps = many(Step)
    first_alarm = one(Step, "The first step that is not acceptable.", null=True)
    warnings = many(Notice)


class Suspect(Comparison):
    suggested = Number("The value on Saaty's scale that gives the least CI.")
    cr_after = Number("CR with the suggested value.", null=True)
    ci_if_freed = Number("The least CI over all values of this judgment.")
    rank = Whole("From 1. Tied judgments share one.")
    tied = Flag("The data cannot tell it from another judgment.")


class Repair(Answer):
    changes = many(Comparison, "The new values. Empty if the matrix is acceptable.")
    cr_after = Number()
    minimal = Flag("It is proven that fewer changes are not enough.")


class Diagnosis(Answer):
    evaluation = one(Evaluation)
    suspects = many(Suspect, "The most suspect first.")
    repair = one(Repair, "Null while there is no verdict.", null=True)
    warnings = many(Notice)


class Question(Pair):
    reason = among("connects", "cross_checks", "refines")


class NextQuestions(Answer):
    questions = many(Question, "Best first. Each assumes that those before it are answered.")
    warnings = many(Notice)


class Respondent(BatchItem):
    id = Text("From the id column, or else the number of the respondent.")
    matrix = Text()


class SurveySummary(Answer):
    respondents = Whole()
    matrices = many(Text(), "The matrices that each respondent was asked.")
    ignored_columns = many(Text(), "Columns that are neither a pair nor the id.")
    evaluations = Whole("Respondents times matrices. The next four add up to it.")
    acceptable = Whole()
    not_acceptable = Whole()
    undecided = Whole()
    errors = Whole()
    wrongly_passed_by_classic = Whole("Not acceptable, though cr_classic is within the threshold.")


class Survey(Answer):
    respondents = many(Respondent, "One for each matrix of each respondent.")
    summary = one(SurveySummary)


class RandomIndex(IndexInfo):
    n = Whole()
    missing = Whole()
    ri = Number()
    warnings = many(Notice)


class CellValue(Answer):
    n = Whole()
    missing = Whole()
    method = among(*CELL_METHODS)
    pattern = Text(null=True)
    ri = Number()
    standard_error = Number()
    samples = Whole("Null if the value is exact.", null=True)


class StoredCell(CellValue):
    standard_deviation = Number("Of CI over random matrices.")
    exact = Flag()
    seed = Whole(null=True)
    origin = among("shipped", "demand", "admin")
    revision = Whole()


class Page(Answer):
    total = Whole("Over all pages.")
    page = Whole()
    page_size = Whole()
    next = Text("The URL of the next page.", null=True)


class CellPage(Page):
    items = many(StoredCell)


class Revision(StoredCell):
    job = Text(null=True)
    created_at = Text()


class History(Answer):
    items = many(Revision, "The oldest first. The last is in use.")


class JobSummary(Answer):
    id = Text()
    origin = among("admin", "demand")
    state = among(*STATES)
    progress = Number("From 0 to 1.")
    seconds_left = Number("An estimate.", null=True)
    cells = Whole()
    cells_done = Whole()
    seed = Whole()
    samples = Whole(null=True)
    standard_error = Number(null=True)
    force = Flag()
    error = Text("Why it failed.", null=True)
    created_at = Text()
    started_at = Text(null=True)
    finished_at = Text(null=True)


class JobResult(CellValue):
    revision = Whole(
        "The revision that it became. Null if a more precise value was kept.", null=True
    )


class Job(JobSummary):
    results = many(JobResult, "The cells that are finished.")


class JobPage(Page):
    items = many(JobSummary)


class Health(Answer):
    status = among("ok")


class Readiness(Health):
    checks = fields.Dict(fields.String(), fields.String(), required=True)
