"""The routes of the table of random indices."""

from flask import Response, request
from flask_smorest import Blueprint

from ahpcheck import problems
from ahpcheck.api import request_schemas as asks
from ahpcheck.api import response_schemas as answers
from ahpcheck.api.bodies import load_query, wants_csv
from ahpcheck.api.documentation import json_content, route
from ahpcheck.api.paging import page_of, window
from ahpcheck.api.responses import json_response
from ahpcheck.api.services import services
from ahpcheck.core.budget import Budget
from ahpcheck.core.cells import Cell, random_index
from ahpcheck.core.errors import InputError, notices_to_list
from ahpcheck.core.patterns import named_cell
from ahpcheck.core.verdict import index_notices
from ahpcheck.store import indices
from ahpcheck.store.catalog import StoredTable
from ahpcheck.store.export import to_csv, to_row
from ahpcheck.store.guard import SLOW
from ahpcheck.store.jobs import timestamp

blueprint = Blueprint("Random indices", __name__, description="RI(n, m) and where it came from.")


def _cell(n: int, missing: int) -> Cell:
    query = load_query(asks.CellQuery())
    try:
        return named_cell(n, missing, query["method"], query.get("pattern", ""), Budget())
    except InputError as error:
        raise InputError("not_found", error.detail) from None


@route(
    blueprint,
    "GET",
    "/v1/random-indices",
    query=asks.IndicesQuery,
    answer=json_content(answers.CellPage) | {"text/csv": {"schema": {"type": "string"}}},
    other_responses={304: {"description": "The ETag in If-None-Match is current."}},
    errors=problems.STORE,
)
def list_random_indices() -> Response:
    """List the stored cells

    The Link header points to the next page, for CSV too.
    """
    query = load_query(asks.IndicesQuery())
    filters = query.get("n"), query.get("method"), query["basis"]
    entries, total = services().database.call(
        lambda session: indices.page(session, *filters, *window(query)), SLOW
    )
    page = page_of([to_row(entry) for entry in entries], total, query)
    if wants_csv(query.get("format")):
        response = Response(to_csv(entries), mimetype="text/csv")
    else:
        response = json_response(page)
    if page["next"]:
        response.headers["Link"] = f'<{page["next"]}>; rel="next"'
    response.vary.add("Accept")
    response.add_etag()
    response.make_conditional(request)
    return response


@route(
    blueprint,
    "GET",
    "/v1/random-indices/<int:n>/<int:missing>",
    query=asks.CellQuery,
    answer=json_content(answers.RandomIndex),
    errors={"not_found": problems.CODES["not_found"]},
)
def get_random_index(n: int, missing: int) -> Response:
    """Get a cell

    An absent one is answered by the formula, and queued.
    """
    cell, table = _cell(n, missing), StoredTable(services().catalog)
    index = random_index(table, cell)
    warnings = notices_to_list(index_notices(cell, index, cr=0) + table.notices())
    named = {"n": n, "missing": missing, "ri": index.value}
    return json_response(named | index.to_dict() | {"warnings": warnings})


@route(
    blueprint,
    "GET",
    "/v1/random-indices/<int:n>/<int:missing>/history",
    query=asks.CellQuery,
    answer=json_content(answers.History),
    errors=problems.STORE,
)
def get_history(n: int, missing: int) -> Response:
    """List every value that a cell has had"""
    cell = _cell(n, missing)
    revisions = services().database.call(lambda session: indices.history(session, cell), SLOW)
    items = [
        to_row(row.entry) | {"job": row.job_id, "created_at": timestamp(row.created_at)}
        for row in revisions
    ]
    return json_response({"items": items})
