"""Registers the routes, and makes the OpenAPI document of them."""

import json
import re
from functools import cached_property
from typing import Any

from flask import Flask, Response, request
from flask_smorest import Api

from ahpcheck import __version__, library
from ahpcheck.api import (
    batch_routes,
    index_routes,
    job_routes,
    judgment_routes,
    status_routes,
    study_routes,
    survey_routes,
)
from ahpcheck.api.documentation import RESPONSE_HEADERS, SECURITY_SCHEMES, error_examples
from ahpcheck.api.job_requests import KEY_REQUEST
from ahpcheck.api.model_names import Models, Schema
from ahpcheck.api.responses import json_response, problem_response
from ahpcheck.api.schemas import schema_of
from ahpcheck.files.batches import ITEM_REQUEST
from ahpcheck.model import problems

_INFO = {
    "description": "Completes an incomplete pairwise comparison matrix optimally, and judges its "
    "consistency by the random index for its size and its number of gaps (Agoston and Csato, "
    "arXiv 2102.10558). Answers may gain fields, and errors and warnings may gain codes.",
    "license": {"name": "MIT", "identifier": "MIT"},
}
_ROUTES = (
    *(judgment_routes, batch_routes, survey_routes, study_routes),
    *(index_routes, job_routes, status_routes),
)
_PARTS = (KEY_REQUEST, ITEM_REQUEST, *study_routes.PARTS)
"""The forms that bodies refer to by name."""


def _examples() -> dict[str, Any]:
    """Real answers, to six decimals, so that they are the same on every machine."""
    matrix: dict[str, Any] = judgment_routes.MATRIX_EXAMPLE
    listed: dict[str, Any] = judgment_routes.LIST_EXAMPLE
    answers = {
        "Evaluation": library.evaluate(**matrix).to_dict(),
        "Diagnosis": library.diagnose(**listed).to_dict(),
        "Timeline": library.timeline(**listed).to_dict(),
        "NextQuestions": library.next_questions(labels=matrix["labels"], count=4).to_dict(),
    }
    return dict(json.loads(json.dumps(answers), parse_float=lambda text: round(float(text), 6)))


def _list_codes(schemas: dict[str, Schema]) -> None:
    """Not as an enum, with which a client would fail on the first new code."""
    for name, codes in [("Problem", problems.CODES), ("Notice", problems.WARNINGS)]:
        listed = {"examples": list(codes), "x-extensible-enum": list(codes)}
        schemas[name]["properties"]["code"] |= listed
    meanings = [f"- `{code}` ({status}): {text}" for code, (status, text) in problems.CODES.items()]
    schemas["Problem"]["properties"]["code"]["description"] += "\n\n" + "\n".join(meanings)


class Specification(Api):  # type: ignore[misc]
    """Without flask-smorest's own errors and pages: every error is a problem document."""

    DEFAULT_ERROR_RESPONSE_NAME = None

    def __init__(self, app: Flask) -> None:
        app.config.update(
            API_TITLE="ahpcheck",
            API_VERSION=__version__,
            OPENAPI_VERSION="3.1.0",
            OPENAPI_URL_PREFIX="/",
        )
        super().__init__(app, spec_kwargs={"info": _INFO})
        for part in _PARTS:
            self.spec.components.schema(part.name, schema=schema_of(part))
        for routes in _ROUTES:
            self.register_blueprint(routes.blueprint)

    def _register_error_handlers(self) -> None:
        self._app.register_error_handler(Exception, problem_response)

    def _register_responses(self) -> None:
        pass

    def _register_pagination_header(self) -> None:
        pass

    @cached_property
    def _finished(self) -> dict[str, Any]:
        document: dict[str, Any] = json.loads(json.dumps(self.spec.to_dict()))
        models = Models(document["components"]["schemas"])
        for item in document["paths"].values():
            for operation in (each for name, each in item.items() if name != "parameters"):
                bodies = operation.get("requestBody", {}).get("content", {}).values()
                for holder in (*operation.get("parameters", ()), *bodies):
                    holder["schema"] = models.shaped(holder["schema"])
        _list_codes(models.named)
        for name, example in _examples().items():
            models.named[name]["examples"] = [example]
        used = re.findall(r"#/components/examples/(\w+)", json.dumps(document["paths"]))
        document["components"] = {
            "schemas": dict(sorted(models.named.items())),
            "headers": RESPONSE_HEADERS,
            "examples": error_examples(used),
            "securitySchemes": SECURITY_SCHEMES,
        }
        return document

    def document(self, prefix: str = "") -> dict[str, Any]:
        servers = [{"url": prefix or "/", "description": "Where this document is served."}]
        first = {name: self._finished[name] for name in ("openapi", "info")}
        return first | {"servers": servers} | self._finished

    def _openapi_json(self) -> Response:
        return json_response(self.document(request.script_root))
