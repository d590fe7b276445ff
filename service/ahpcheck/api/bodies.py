"""Reading a request's body and options, within limits and with nothing ignored."""

import io
import json
from collections.abc import Mapping
from typing import Any, NoReturn

from flask import request
from marshmallow import Schema, ValidationError, missing
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import RequestEntityTooLarge
from werkzeug.formparser import FormDataParser

from ahpcheck.core.errors import InputError, quoted
from ahpcheck.readers.files import is_json

MAX_BODY = 10_000_000
MAX_CONTAINERS = 600_000
"""Lists and objects in a body. Parsed, an empty one takes 25 times its size."""

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
FILE_TYPES = ("text/csv", "text/tab-separated-values", XLSX, "application/octet-stream")
MULTIPART = "multipart/form-data"
# What browsers and curl call a CSV file when they are not told.
_VAGUE_TYPES = ("", "text/plain", "application/vnd.ms-excel", "application/x-www-form-urlencoded")


def _read() -> bytes:
    """Reads one byte past the limit, since a chunked body does not declare its length."""
    length = request.content_length
    if length is None or length <= MAX_BODY:
        wanted, stream, parts = (MAX_BODY + 1 if length is None else length), request.stream, []
        try:
            while wanted and (part := stream.read(min(wanted, 1 << 16))):
                parts.append(part)
                wanted -= len(part)
        except OSError:
            raise InputError("bad_request", "The body broke off, or is badly chunked.") from None
        if length and wanted:
            raise InputError("bad_request", "The body is shorter than its Content-Length.")
        if wanted or length is not None:
            return b"".join(parts)
    raise InputError(
        "body_too_large", f"The body is over {MAX_BODY // 10**6} MB. Send it in parts."
    )


def _refuse_constant(name: str) -> NoReturn:
    raise InputError("invalid_json", f"{name} is not JSON. Write null for a gap.")


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    document = dict(pairs)
    if len(document) < len(pairs):
        twice = next(key for key, _ in pairs if document.pop(key, _object) is _object)
        raise InputError("invalid_json", f"The key {quoted(twice)} is given twice in one object.")
    return document


_DECODER = json.JSONDecoder(object_pairs_hook=_object, parse_constant=_refuse_constant)


def has_json() -> bool:
    return request.environ.get("CONTENT_TYPE") == "application/json" or request.is_json


def json_body() -> Any:
    if not has_json():
        raise InputError(
            "unsupported_media_type", "Send JSON, as 'Content-Type: application/json'."
        )
    return parse_json(_read())


def parse_json(body: bytes) -> Any:
    if body.count(b"[") + body.count(b"{") > MAX_CONTAINERS:
        detail = f"The body has more than {MAX_CONTAINERS:,} lists and objects. Send it in parts."
        raise InputError("body_too_large", detail)
    try:
        return _DECODER.decode(body.decode().removeprefix("\N{ZERO WIDTH NO-BREAK SPACE}"))
    except InputError:
        raise
    except json.JSONDecodeError as error:
        reason = f"{error.msg} at line {error.lineno}, column {error.colno}"
    except UnicodeDecodeError:
        reason = "it is not UTF-8"
    except RecursionError:
        reason = "it is nested too deeply"
    except ValueError:
        reason = "a number has too many digits"
    raise InputError("invalid_json", f"The body is not valid JSON: {reason}.")


def _single(options: MultiDict[str, str]) -> dict[str, str]:
    for name, values in options.lists():
        if len(values) > 1:
            raise InputError("invalid_request", f"The option {quoted(name)} is given twice.")
    return options.to_dict()


def file_body() -> tuple[bytes, dict[str, str]]:
    """The file, and the options from the query string and from the other form fields."""
    options, kind = MultiDict(request.args), request.mimetype
    if kind == MULTIPART:
        body = _read()
        parser = FormDataParser(lambda *_, **__: io.BytesIO(), max_form_parts=20, silent=False)
        try:
            _, form, files = parser.parse(
                io.BytesIO(body), kind, len(body), request.mimetype_params
            )
        except (ValueError, RequestEntityTooLarge):
            raise InputError("bad_request", "The multipart body is not valid.") from None
        if [name for name, _ in files.items(multi=True)] != ["file"]:
            raise InputError("invalid_request", "Send exactly one file, in the field 'file'.")
        options.update(form)
        return files["file"].read(), _single(options)
    if kind in FILE_TYPES + _VAGUE_TYPES:
        body = _read()
        if not (kind in _VAGUE_TYPES and is_json(body)):
            return body, _single(options)
    detail = "Send JSON as 'Content-Type: application/json', and a file as text/csv or multipart."
    raise InputError("unsupported_media_type", detail)


def load(schema: Schema, document: Any) -> dict[str, Any]:
    """Validate a JSON object. The first fault becomes the error."""
    if not isinstance(document, dict):
        raise InputError("invalid_request", f"Expected an object, not {quoted(document)}.", "")
    for key in document:
        if key not in schema.fields:
            step = key[:100].encode(errors="replace").decode().replace("~", "~0").replace("/", "~1")
            detail = f"{quoted(key)} is unknown. The choices are: {', '.join(schema.fields)}."
            raise InputError("invalid_request", detail, f"/{step}")
    loaded = {}
    # Field by field: Schema.load would take as long as the solver, for every item of a batch.
    for name, field in schema.fields.items():
        if name in document or field.required or field.load_default is not missing:
            try:
                loaded[name] = field.deserialize(document.get(name, missing))
            except ValidationError as error:
                detail = f"{name}: {' '.join(error.messages)}"
                raise InputError("invalid_request", detail, f"/{name}") from None
    return loaded


def load_query(schema: Schema, options: Mapping[str, str] | None = None) -> dict[str, Any]:
    try:
        return load(schema, _single(request.args) if options is None else options)
    except InputError as error:
        raise InputError(error.code, f"In the query string, {error.detail}") from None


def wants_csv(choice: str | None) -> bool:
    """By the option `format`, or else by the Accept header."""
    if choice:
        return choice == "csv"
    return request.accept_mimetypes.best_match(["application/json", "text/csv"]) == "text/csv"
