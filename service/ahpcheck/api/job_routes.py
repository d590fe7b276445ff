"""The admin routes. `access` guards everything under /v1/jobs."""

import logging
import secrets
from typing import Any

from flask import Response
from flask_smorest import Blueprint
from sqlalchemy.orm import Session

from ahpcheck import problems
from ahpcheck.api import request_schemas as asks
from ahpcheck.api import response_schemas as answers
from ahpcheck.api.bodies import json_body, load, load_query
from ahpcheck.api.documentation import ADMIN_ONLY, json_content, route
from ahpcheck.api.paging import page_of, window
from ahpcheck.api.responses import json_response
from ahpcheck.api.services import services
from ahpcheck.core.budget import Budget
from ahpcheck.core.cells import Cell, most_missing
from ahpcheck.core.errors import InputError
from ahpcheck.core.patterns import named_cell
from ahpcheck.core.simulation import Target, chunk_size
from ahpcheck.store import jobs
from ahpcheck.store.guard import SLOW
from ahpcheck.store.models import Job

MAX_CHUNKS_PER_CELL = 20_000

blueprint = Blueprint("Jobs", __name__, description="Recomputing cells. Admins only.")
logger = logging.getLogger(__name__)

_ERRORS = problems.STORE | problems.ADMIN
_CELL = asks.CellRequest()


def _listed_cells(listed: object, method: str) -> list[Cell]:
    if not isinstance(listed, list) or not 0 < len(listed) <= asks.MAX_JOB_CELLS:
        detail = f"cells must be a list of 1 to {asks.MAX_JOB_CELLS:,} cells."
        raise InputError("invalid_request", detail, "/cells")
    cells, budget = [], Budget()
    for index, item in enumerate(listed):
        try:
            given = load(_CELL, item)
            cells.append(
                named_cell(given["n"], given["missing"], method, given.get("pattern", ""), budget)
            )
        except InputError as error:
            raise InputError(
                error.code, error.detail, f"/cells/{index}{error.pointer or ''}"
            ) from None
    return list(dict.fromkeys(cells))


def _cells(given: dict[str, Any]) -> list[Cell]:
    form = given.keys() & {"cells", "n_min", "n_max"}
    if form == {"cells"}:
        return _listed_cells(given["cells"], given["method"])
    if form != {"n_min", "n_max"}:
        raise InputError("invalid_request", "Give either cells, or both n_min and n_max.", "")
    sizes = range(given["n_min"], given["n_max"] + 1)
    if not 0 < (count := sum(most_missing(n) + 1 for n in sizes)) <= asks.MAX_JOB_CELLS:
        detail = f"The range has {count:,} cells, and a job takes 1 to {asks.MAX_JOB_CELLS:,}."
        raise InputError("invalid_request", detail, "/n_max")
    return [Cell(n, m, given["method"]) for n in sizes for m in range(most_missing(n) + 1)]


def _target(given: dict[str, Any], n: int) -> Target:
    if "samples" in given and "standard_error" in given:
        raise InputError("invalid_request", "Give samples or standard_error, not both.", "/samples")
    if given.get("samples", 0) > (most := MAX_CHUNKS_PER_CELL * chunk_size(n)):
        raise InputError(
            "invalid_request", f"For n = {n}, samples is at most {most:,}.", "/samples"
        )
    return Target(**{key: given[key] for key in Target._fields if key in given})


def _find(session: Session, job_id: str) -> Job:
    if job := session.get(Job, job_id) if job_id.isalnum() else None:
        return job
    raise InputError("not_found", "There is no job with this id.")


@route(
    blueprint,
    "POST",
    "/v1/jobs",
    body=json_content(asks.JobRequest, {"cells": [{"n": 7, "missing": 4}], "standard_error": 5e-5}),
    status=202,
    answer=json_content(answers.Job),
    errors=_ERRORS,
    security=ADMIN_ONLY,
)
def create_job() -> Response:
    """Recompute cells

    The old values are served meanwhile. The Location header points to the job.
    """
    given = load(asks.JobRequest(), json_body())
    cells = _cells(given)
    target = _target(given, max(cell.n for cell in cells))
    seed = given.get("seed", secrets.randbelow(asks.MAX_SEED))

    def create(session: Session) -> dict[str, Any]:
        return jobs.describe(
            session, jobs.create(session, cells, target, seed, force=given["force"])
        )

    job = services().database.call(create, SLOW, write=True)
    services().messenger.wake()
    logger.info("A job was created.", extra={"fields": {"job": job["id"], "cells": len(cells)}})
    response = json_response(job, 202)
    response.location = f"/v1/jobs/{job['id']}"
    return response


@route(
    blueprint,
    "GET",
    "/v1/jobs",
    query=asks.JobsQuery,
    answer=json_content(answers.JobPage),
    errors=_ERRORS,
    security=ADMIN_ONLY,
)
def list_jobs() -> Response:
    """List jobs, the newest first, without their results"""
    query = load_query(asks.JobsQuery())
    items, total = services().database.call(
        lambda session: jobs.page(session, query.get("state"), *window(query)), SLOW
    )
    return json_response(page_of(items, total, query))


@route(
    blueprint,
    "GET",
    "/v1/jobs/<job_id>",
    answer=json_content(answers.Job),
    errors=_ERRORS,
    security=ADMIN_ONLY,
)
def get_job(job_id: str) -> Response:
    """Get a job's progress and results"""
    return json_response(
        services().database.call(
            lambda session: jobs.describe(session, _find(session, job_id)), SLOW
        )
    )


@route(
    blueprint,
    "DELETE",
    "/v1/jobs/<job_id>",
    answer=json_content(answers.Job),
    errors=_ERRORS,
    security=ADMIN_ONLY,
)
def cancel_job(job_id: str) -> Response:
    """Cancel a job

    The cells that it has finished stay in the table.
    """

    def cancel(session: Session) -> dict[str, Any]:
        job = _find(session, job_id)
        if job.state in jobs.OPEN_STATES:
            jobs.end(session, job, jobs.CANCELLED)
        elif job.state != jobs.CANCELLED:
            raise InputError("job_finished", f"The job has ended already, as {job.state}.")
        return jobs.describe(session, job)

    return json_response(services().database.call(cancel, SLOW, write=True))
