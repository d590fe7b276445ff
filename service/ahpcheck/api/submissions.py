"""From a request, as JSON or as a file, to a matrix and what to judge it by."""

from typing import Any, NamedTuple

from ahpcheck.analysis.verdict import Context
from ahpcheck.api import current
from ahpcheck.api.bodies import file_body, has_json, json_body, query
from ahpcheck.api.services import services
from ahpcheck.files.documents import matrix_in
from ahpcheck.files.file import File
from ahpcheck.files.options import FileOptions
from ahpcheck.files.raw_matrix import RawMatrix
from ahpcheck.model.declarations import Form
from ahpcheck.model.errors import InputError
from ahpcheck.model.judgments import AnswerLog, Judgments
from ahpcheck.model.options import Options

_FILE_ONLY = Form(FileOptions).options.keys()


class Submission(NamedTuple):
    matrix: RawMatrix
    context: Context
    given: dict[str, Any]

    def judgments(self) -> Judgments:
        return self.matrix.judgments(self.context.options.scale)

    def log(self) -> AnswerLog:
        return self.matrix.log(self.context.options.scale)


def submission(body: Form, query_form: Form) -> Submission:
    if has_json():
        given = query(query_form) if current.environ().get("QUERY_STRING") else {}
        if misplaced := given.keys() & _FILE_ONLY:
            raise InputError("invalid_request", f"The option {min(misplaced)} is only for files.")
        given |= body.from_json(json_body())
        matrix = matrix_in(given)
    else:
        data, options = file_body()
        given = query(query_form, options)
        matrix = File(data, FileOptions.among(given)).matrix()
    return Submission(matrix, services().context(Options.among(given)), given)
