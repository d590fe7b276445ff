"""A verdict on a file, with no server."""

import sys
from typing import IO, Any

import click
import orjson
from tqdm import tqdm

from ahpcheck.cli.report import evaluation_report, printable, survey_report
from ahpcheck.core import evaluation
from ahpcheck.core.diagnosis import diagnose
from ahpcheck.core.errors import InputError
from ahpcheck.core.options import BASES, METHODS, Options
from ahpcheck.library import local_context
from ahpcheck.problems import to_problem
from ahpcheck.readers.answers import Answers
from ahpcheck.readers.files import File, FileOptions, is_json
from ahpcheck.readers.judgments import Notation
from ahpcheck.survey_results import SurveyResults

ACCEPTABLE, NOT_ACCEPTABLE, BAD_INPUT = 0, 1, 2


def _show_matrix(answers: Answers, options: Options, form: str) -> int:
    if form == "csv":
        raise click.UsageError("--csv is for surveys. Use --json for one matrix.")
    comparisons, context = answers.comparisons(), local_context(options)
    result = evaluation.evaluate(comparisons, context)
    if form == "json":
        click.echo(orjson.dumps(result.to_dict()))
    else:
        diagnosis = diagnose(comparisons, context) if result.acceptable is False else None
        click.echo("\n".join(evaluation_report(result, diagnosis)))
    return ACCEPTABLE if result.acceptable else NOT_ACCEPTABLE


def _show_survey(file: File, options: Options, form: str) -> int:
    results = SurveyResults(file.survey(), file.options.notation, local_context(options))
    outcomes = tqdm(results, unit="matrix", delay=0.5, leave=False, disable=None)
    if form == "json":
        click.echo(results.to_json(outcomes))
    elif form == "csv":
        click.echo(results.to_csv(outcomes), nl=False)
    else:
        click.echo("\n".join(survey_report(results, outcomes)))
    summary = results.summary
    if summary.errors == summary.evaluations:
        return BAD_INPUT
    return ACCEPTABLE if summary.acceptable == summary.evaluations else NOT_ACCEPTABLE


def _show(data: bytes, file_options: FileOptions, flags: dict[str, Any], form: str) -> int:
    if is_json(data):
        # The schema of the HTTP route, whose framework is worth importing only now.
        from ahpcheck.api.submissions import read_json

        if file_options != FileOptions():
            raise click.UsageError(
                "--matrix, --negative, --decimal and --encoding are not for JSON."
            )
        return _show_matrix(*read_json(data, flags), form)
    file = File(data, file_options)
    if file.is_survey:
        return _show_survey(file, Options(**flags), form)
    return _show_matrix(file.answers(), Options(**flags), form)


@click.command()
@click.argument("file", type=click.File("rb"))
@click.option("--json", "as_json", is_flag=True, help="Print the answer of the HTTP route.")
@click.option("--csv", "as_csv", is_flag=True, help="Print a survey's results as CSV.")
@click.option("--method", type=click.Choice(METHODS), help="[default: bounded]")
@click.option("--threshold", type=float, help="The largest acceptable CR.  [default: 0.1]")
@click.option("--ri-basis", type=click.Choice(BASES), help="[default: count]")
@click.option("--matrix", help="For a file with several: the name or number of one.")
@click.option(
    "--negative",
    type=click.Choice(["left", "right"]),
    help="For a signed scale: the item that a negative number favours.",
)
@click.option("--decimal", type=click.Choice(["point", "comma"]), help="For numbers like 1,500.")
@click.option("--encoding", help="For a file that is not Unicode or Windows-1252.")
def evaluate(file: IO[bytes], as_json: bool, as_csv: bool, **given: Any) -> None:
    """Judge a matrix or a survey in a CSV, TSV, xlsx or JSON FILE (- for standard input).

    Exits with 0 if all is acceptable, 1 if not, and 2 for bad input.
    """
    if as_json and as_csv:
        raise click.UsageError("Give --json or --csv, not both.")
    notation = Notation(given.pop("decimal"), given.pop("negative"))
    file_options = FileOptions(given.pop("matrix"), notation, given.pop("encoding"))
    flags = {name: value for name, value in given.items() if value is not None}
    try:
        status = _show(
            file.read(), file_options, flags, "json" if as_json else "csv" if as_csv else "text"
        )
    except InputError as error:
        if as_json:
            click.echo(orjson.dumps(to_problem(error)))
        click.echo(f"Error: {printable(error.detail)}", err=True)
        status = BAD_INPUT
    sys.exit(status)
