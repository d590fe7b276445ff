"""From a request, as JSON or as a file, to judgments and the options to judge them by."""

from typing import Any

from flask import request
from marshmallow import Schema

from ahpcheck.api.bodies import file_body, has_json, json_body, load, load_query, parse_json
from ahpcheck.api.request_schemas import FileQuery, MatrixRequest, OptionsQuery
from ahpcheck.api.services import services
from ahpcheck.core.errors import InputError
from ahpcheck.core.options import Options
from ahpcheck.core.verdict import Context
from ahpcheck.readers.answers import Answers
from ahpcheck.readers.documents import read_document
from ahpcheck.readers.files import File, FileOptions
from ahpcheck.readers.judgments import Notation

_FILE_ONLY = FileQuery().fields.keys() - OptionsQuery().fields.keys()


def options_in(given: dict[str, Any]) -> Options:
    return Options(
        **{key: given[key] for key in ("method", "threshold", "ri_basis") if key in given}
    )


def open_file(data: bytes, given: dict[str, Any]) -> File:
    notation = Notation(given.get("decimal"), given.get("negative"))
    return File(data, FileOptions(given.get("matrix"), notation, given.get("encoding")))


def answers_in(given: dict[str, Any]) -> Answers:
    return read_document(given.get("matrix"), given.get("comparisons"), given.get("labels"))


def submission(body: Schema, query: Schema) -> tuple[Answers, Context, dict[str, Any]]:
    """The judgments, from JSON or from a file, what to judge them by, and all the options."""
    if has_json():
        given = load_query(query) if request.query_string else {}
        if misplaced := given.keys() & _FILE_ONLY:
            raise InputError("invalid_request", f"The option {min(misplaced)} is only for files.")
        given |= load(body, json_body())
        judgments = answers_in(given)
    else:
        data, options = file_body()
        given = load_query(query, options)
        judgments = open_file(data, given).answers()
    return judgments, services().context(options_in(given)), given


def read_json(data: bytes, overrides: dict[str, Any]) -> tuple[Answers, Options]:
    """The body of an evaluation that did not come over HTTP."""
    given = load(MatrixRequest(), parse_json(data)) | overrides
    return answers_in(given), options_in(given)
