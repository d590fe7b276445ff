"""The routes of the table of random indices."""

from dataclasses import dataclass, fields
from typing import Annotated, TypedDict

from flask import Response, request
from flask_smorest import Blueprint

from ahpcheck.analysis.notices import index_notices
from ahpcheck.api.bodies import query
from ahpcheck.api.documentation import CSV_CONTENT, json_content, route
from ahpcheck.api.downloads import table_format
from ahpcheck.api.paging import Page, Paging
from ahpcheck.api.responses import json_response
from ahpcheck.api.services import services
from ahpcheck.files.options import ReportOptions
from ahpcheck.model import problems
from ahpcheck.model.declarations import Form, option, whole
from ahpcheck.model.errors import InputError, Notice
from ahpcheck.model.judgments import MAX_ITEMS
from ahpcheck.store import indices
from ahpcheck.store.guard import SLOW
from ahpcheck.store.job_reports import timestamp
from ahpcheck.thresholds.export import IndexFilter, StoredIndex, to_csv, to_row
from ahpcheck.thresholds.keys import Key
from ahpcheck.thresholds.lookup import IndexOptions, RandomIndex
from ahpcheck.thresholds.patterns import KeyOptions

blueprint = Blueprint("Random indices", __name__, description="RI(n, m) and where it came from.")


@dataclass(frozen=True, slots=True)
class IndexPaging(Paging):
    page_size: int = option(1000, whole(1, 10_000), "Random indices on a page.")
    n: int | None = option(None, whole(1, MAX_ITEMS), "Only for this many items.")


class IndexPage(Page):
    items: list[StoredIndex]


@dataclass(frozen=True, slots=True, kw_only=True)
class IndexLookup(RandomIndex):
    n: int
    missing: int
    ri: float
    warnings: list[Notice]


class IndexRevision(StoredIndex):
    job: str | None
    created_at: str


class IndexHistory(TypedDict):
    items: Annotated[list[IndexRevision], "The oldest first. The last is in use."]


_LIST_QUERY, _KEY_QUERY = Form(IndexPaging, IndexFilter, ReportOptions), Form(KeyOptions)
_LOOKUP_QUERY = Form(IndexOptions)


def _key(options: KeyOptions, n: int, missing: int) -> Key:
    try:
        return options.key(n, missing)
    except InputError as error:
        raise InputError("not_found", error.detail) from None


@route(
    blueprint,
    "GET",
    "/v1/random-indices",
    query=_LIST_QUERY,
    answer=json_content(IndexPage) | CSV_CONTENT,
    other_responses={304: {"description": "The ETag in If-None-Match is current."}},
    errors=problems.STORE,
)
def list_random_indices() -> Response:
    """List the stored random indices

    The Link header points to the next page, for CSV too.
    """
    given = query(_LIST_QUERY)
    paging, wanted = IndexPaging.among(given), IndexFilter.among(given)
    entries, total = services().database.call(
        lambda session: indices.page(session, paging.n, wanted, *paging.window), SLOW
    )
    page = IndexPage(items=[to_row(entry) for entry in entries], **paging.describe(total))
    if table_format(given.get("format"), ["csv"]):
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
    query=_LOOKUP_QUERY,
    answer=json_content(IndexLookup),
    errors={"not_found": problems.CODES["not_found"]},
)
def get_random_index(n: int, missing: int) -> Response:
    """Get a random index

    An absent one is answered by the formula, and queued.
    """
    options, table = IndexOptions.among(query(_LOOKUP_QUERY)), services().table()
    index = options.look_up(table, key := _key(options, n, missing))
    found = {field.name: getattr(index, field.name) for field in fields(index)}
    warnings = index_notices(key, index, cr=0) + table.notices()
    return json_response(IndexLookup(**found, ri=index.value, warnings=warnings).to_dict())


@route(
    blueprint,
    "GET",
    "/v1/random-indices/<int:n>/<int:missing>/history",
    query=_KEY_QUERY,
    answer=json_content(IndexHistory),
    errors=problems.STORE,
)
def get_history(n: int, missing: int) -> Response:
    """List every value that a random index has had"""
    key = _key(KeyOptions.among(query(_KEY_QUERY)), n, missing)
    revisions = services().database.call(lambda session: indices.history(session, key), SLOW)
    items = [
        IndexRevision(**to_row(row.entry), job=row.job_id, created_at=timestamp(row.created_at))
        for row in revisions
    ]
    return json_response(IndexHistory(items=items))
