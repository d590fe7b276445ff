"""JSON responses, and the one handler that makes every error."""

import logging
from typing import Any

import orjson
from flask import Response
from werkzeug.exceptions import HTTPException, MethodNotAllowed, RequestedRangeNotSatisfiable

from ahpcheck.api import current
from ahpcheck.api.admission import CallerLeft
from ahpcheck.model.errors import Error, InputError, ServiceError
from ahpcheck.model.problems import to_problem
from ahpcheck.store.database import OutcomeUnknown, StoreUnavailable

PROBLEM = "application/problem+json"

logger = logging.getLogger(__name__)


def json_response(document: Any, status: int = 200) -> Response:
    return Response(orjson.dumps(document), status, content_type="application/json")


def _as_error(error: Exception) -> Error:
    if isinstance(error, Error):
        return error
    if isinstance(error, OutcomeUnknown):
        detail = (
            "The database was lost during the commit, which may have happened. "
            "Send the request again, with the same Idempotency-Key if it creates a job."
        )
        return ServiceError("outcome_unknown", detail, retry_after=5)
    if isinstance(error, StoreUnavailable):
        detail = "The database cannot be used. Try again shortly; evaluations still work."
        return ServiceError("store_unavailable", detail, retry_after=5)
    if isinstance(error, HTTPException) and error.code == 404:
        return InputError("not_found", "There is no such route. /docs lists them.")
    if isinstance(error, MethodNotAllowed):
        return InputError("method_not_allowed", "The Allow header lists the methods of this route.")
    if isinstance(error, RequestedRangeNotSatisfiable):
        return InputError("range_not_satisfiable", "Content-Range gives the length of the file.")
    if isinstance(error, HTTPException) and (error.code or 500) < 500:
        return InputError("bad_request", error.description or error.name)
    fields = {"request_id": current.environ()[current.REQUEST_ID]}
    logger.error("A request failed.", exc_info=error, extra={"fields": fields})
    return ServiceError("internal_error", "The service failed. Its log has this X-Request-ID.")


def problem_response(error: Exception) -> Response:
    if isinstance(error, CallerLeft):
        return Response(status="499 Client Closed Request")  # As nginx logs it.
    problem = to_problem(_as_error(error))
    response = Response(orjson.dumps(problem), problem["status"], content_type=PROBLEM)
    if problem["status"] == 401:
        response.headers["WWW-Authenticate"] = "Bearer"
    if "retry_after" in problem:
        response.headers["Retry-After"] = str(problem["retry_after"])
    if isinstance(error, MethodNotAllowed):
        response.allow.update(sorted(error.valid_methods or ()))
    if isinstance(error, RequestedRangeNotSatisfiable) and error.length is not None:
        response.headers["Content-Range"] = f"bytes */{error.length}"
    return response
