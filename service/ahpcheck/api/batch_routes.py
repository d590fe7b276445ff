"""The route that takes many matrices at once."""

import io
from dataclasses import dataclass
from typing import Annotated, Any

import orjson
from flask import Response
from flask_smorest import Blueprint

from ahpcheck.analysis.batches import Document, Writer
from ahpcheck.analysis.evaluation import Evaluation
from ahpcheck.api.bodies import json_body, query
from ahpcheck.api.documentation import json_content, route
from ahpcheck.api.judgment_routes import LIST_EXAMPLE, MATRIX_EXAMPLE
from ahpcheck.api.services import services
from ahpcheck.files.batches import ITEM_REQUEST, ItemReader, id_of
from ahpcheck.model import problems
from ahpcheck.model.declarations import REQUIRED, Form, OptionSet, listing, option
from ahpcheck.model.errors import InputError
from ahpcheck.model.options import Options
from ahpcheck.model.results import IF_PRESENT, Result

MAX_BATCH = 10_000
_WITH_ARRAYS = orjson.OPT_SERIALIZE_NUMPY

blueprint = Blueprint("Batches", __name__, description="Verdicts on many matrices.")

_ITEM = {"$ref": f"#/components/schemas/{ITEM_REQUEST.name}"}


@dataclass(frozen=True, slots=True)
class _Items(OptionSet):
    items: Any = option(
        REQUIRED,
        listing(_ITEM, MAX_BATCH),
        "Each is judged alone: a bad one gets an error of its own.",
    )


@dataclass(frozen=True, slots=True)
class BatchItem(Result):
    id: Annotated[str | None, IF_PRESENT]
    evaluation: Annotated[Evaluation | None, IF_PRESENT] = None
    error: Annotated[InputError | None, IF_PRESENT] = None


@dataclass(frozen=True, slots=True)
class Batch(Result):
    items: list[BatchItem]


_REQUEST, _QUERY = Form(_Items, name="BatchRequest"), Form(Options)


def _items() -> list[object]:
    items = _REQUEST.from_json(json_body())["items"]
    if not isinstance(items, list):
        raise InputError("invalid_request", "items must be a list.", "/items")
    if len(items) > MAX_BATCH:
        detail = f"There are {len(items):,} items, and the limit is {MAX_BATCH:,}."
        raise InputError("batch_too_large", detail, "/items")
    return items


def _answer(index: int, item: Any, found: Document | InputError) -> dict[str, Any]:
    """The JSON of a `BatchItem`."""
    if isinstance(found, InputError):
        return BatchItem(id_of(item), error=found.within(f"/items/{index}")).to_dict()
    return {"id": item["id"], "evaluation": found} if item.get("id") else {"evaluation": found}


@route(
    blueprint,
    "POST",
    "/v1/evaluations/batch",
    body=json_content(_REQUEST, {"items": [MATRIX_EXAMPLE, LIST_EXAMPLE]}),
    query=_QUERY,
    answer=json_content(Batch),
    errors={"batch_too_large": problems.CODES["batch_too_large"]},
)
def evaluate_batch() -> Response:
    """Evaluate up to 10,000 matrices

    Options in the query string are the defaults of the items.
    """
    defaults = query(_QUERY)
    writer = Writer(ItemReader(services().context(Options.among(defaults)), defaults))
    items, sources, body = _items(), [], io.BytesIO()
    body.write(b'{"items":[')
    for index, found in enumerate(writer.documents(items)):
        if isinstance(found, dict):
            sources.append(found["ri_info"]["source"])
        if index:
            body.write(b",")
        body.write(orjson.dumps(_answer(index, items[index], found), option=_WITH_ARRAYS))
    body.write(b"]}")
    services().metrics.count_all(sources)
    return Response(body.getvalue(), content_type="application/json")
