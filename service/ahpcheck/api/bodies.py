"""Reading a request's body and options, within limits and with nothing ignored."""

import codecs
import gzip
import io
import threading
import time
import zlib
from collections.abc import Mapping
from contextlib import suppress
from typing import IO, Any

from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import RequestEntityTooLarge
from werkzeug.formparser import FormDataParser
from werkzeug.wsgi import get_content_length, get_input_stream

from ahpcheck.api import current
from ahpcheck.files.formats.json import is_json, parse_json
from ahpcheck.files.formats.workbooks import is_workbook
from ahpcheck.model.budget import check_in
from ahpcheck.model.declarations import Form
from ahpcheck.model.errors import InputError, quoted

MAX_BODY = 10_000_000
_LONG_BODY = 50_000
"""Reading a body of more bytes than this makes a request a long one."""

_LARGE_JSON, _TURN, _parsing = 1_000_000, 0.1, threading.Lock()

XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
FILE_TYPES = ("text/csv", "text/tab-separated-values", XLSX, "application/octet-stream")
MULTIPART = "multipart/form-data"
# These are taken too, and not listed in OpenAPI. A file's bytes say what it is.
_OTHER_FILE_TYPES = (
    *("", "text/plain", "application/x-www-form-urlencoded", "application/vnd.ms-excel"),
    *("application/vnd.oasis.opendocument.spreadsheet", "application/yaml", "text/yaml"),
    *("application/x-yaml", "text/x-yaml", "application/x-tex", "text/x-tex"),
)

# Clients name these by themselves, whatever the bytes are.
_UNTRUSTED_CHARSETS = ("", "utf-8", "utf8", "us-ascii", "iso-8859-1", "binary", "unknown-8bit")


def _too_large() -> InputError:
    detail = f"The body is over {MAX_BODY // 10**6} MB. Send it in parts."
    return InputError("body_too_large", detail)


def _up_to(wanted: int, stream: IO[bytes]) -> bytes:
    parts = []
    try:
        while wanted and (part := stream.read(min(wanted, 1 << 20))):
            parts.append(part)
            wanted -= len(part)
    except OSError:
        raise InputError("bad_request", "The body broke off, or is badly chunked.") from None
    return b"".join(parts)


def _received() -> bytes:
    """Reads one byte past the limit, since a chunked body does not declare its length."""
    length = get_content_length(environ := current.environ())
    if length is not None and length > MAX_BODY:
        raise _too_large()
    wanted, stream = (MAX_BODY + 1 if length is None else length), environ["wsgi.input"]
    if "wsgi.input_terminated" not in environ:
        stream = get_input_stream(environ)
    body = _up_to(min(wanted, _LONG_BODY), stream)
    if len(body) == _LONG_BODY:
        check_in()  # Before the rest, so that only so many large bodies are in memory.
        body += _up_to(wanted - _LONG_BODY, stream)
    if length and len(body) < length:
        raise InputError("bad_request", "The body is shorter than its Content-Length.")
    if len(body) > MAX_BODY:
        raise _too_large()
    return body


def _unpacked(body: bytes, coding: str) -> bytes:
    if coding == "identity":
        return body
    if coding not in ("gzip", "x-gzip"):
        detail = f"The Content-Encoding {quoted(coding)} is not supported. Use gzip, or none."
        raise InputError("unsupported_media_type", detail)
    try:
        with gzip.GzipFile(fileobj=io.BytesIO(body)) as packed:
            if len(unpacked := packed.read(_LONG_BODY)) == _LONG_BODY:
                check_in()
                unpacked += packed.read(MAX_BODY + 1 - _LONG_BODY)
    except (OSError, EOFError, zlib.error):
        raise InputError("bad_request", "The body is not valid gzip.") from None
    if len(unpacked) > MAX_BODY:
        raise _too_large()
    return unpacked


def _read() -> bytes:
    body, coding = _received(), current.environ().get("HTTP_CONTENT_ENCODING")
    return _unpacked(body, coding.strip().lower()) if coding else body


def has_json() -> bool:
    return current.environ().get("CONTENT_TYPE") == "application/json" or current.request().is_json


def _as_utf8(body: bytes, charset: str) -> bytes:
    """JSON is UTF-8 by its standard, so another charset counts only where the bytes are not."""
    with suppress(UnicodeError):
        if "\0" not in body.decode():
            return body
    try:
        # Python knows codecs that are no character sets, and some of them are very slow.
        if (codec := codecs.lookup(charset).name) not in ("punycode", "idna"):
            return body.decode(codec).encode()
    except (LookupError, ValueError):
        pass
    detail = f"The body is neither UTF-8 nor in the charset {quoted(charset)}."
    raise InputError("invalid_json", detail)


def _parsed(body: bytes) -> Any:
    """No other thread runs while JSON is parsed, so short requests get a turn between two."""
    if len(body) < _LARGE_JSON:
        return parse_json(body)
    is_in_line = _parsing.locked()
    with _parsing:
        time.sleep(_TURN * is_in_line)
        return parse_json(body)


def json_body() -> Any:
    if current.environ().get("CONTENT_TYPE") == "application/json":
        return _parsed(_read())
    if not (request := current.request()).is_json:
        raise InputError(
            "unsupported_media_type", "Send JSON, as 'Content-Type: application/json'."
        )
    charset = request.mimetype_params.get("charset")
    return _parsed(_as_utf8(_read(), charset) if charset else _read())


def _single(options: MultiDict[str, str]) -> dict[str, str]:
    for name, values in options.lists():
        if len(values) > 1:
            raise InputError("invalid_request", f"The option {quoted(name)} is given twice.")
    return options.to_dict()


def _multipart(options: MultiDict[str, str]) -> tuple[bytes, Mapping[str, str]]:
    """The file and the parameters of its type. The other fields are added to the options."""
    body = _read()
    parser = FormDataParser(lambda *_, **__: io.BytesIO(), max_form_parts=20, silent=False)
    try:
        _, form, files = parser.parse(
            io.BytesIO(body), MULTIPART, len(body), current.request().mimetype_params
        )
    except (ValueError, RequestEntityTooLarge):
        raise InputError("bad_request", "The multipart body is not valid.") from None
    if [name for name, _ in files.items(multi=True)] != ["file"]:
        raise InputError("invalid_request", "Send exactly one file, in the field 'file'.")
    options.update(form)
    return files["file"].read(), files["file"].mimetype_params


def file_body(*, takes_json: bool = False) -> tuple[bytes, dict[str, str]]:
    """The file, and the options from the query string, other form fields and its charset."""
    request = current.request()
    options, kind = MultiDict(request.args), request.mimetype
    if kind == MULTIPART:
        data, parameters = _multipart(options)
    elif kind in FILE_TYPES + _OTHER_FILE_TYPES or request.is_json:
        data, parameters = _read(), request.mimetype_params
        if not takes_json and kind not in FILE_TYPES and is_json(data):
            detail = "This looks like JSON, but its Content-Type is not application/json."
            raise InputError("unsupported_media_type", detail)
    else:
        detail = (
            f"The Content-Type {quoted(kind)} is not supported. "
            "Send a file as text/csv, as application/octet-stream or in a multipart form."
        )
        raise InputError("unsupported_media_type", detail)
    if is_workbook(data):  # A small one can unpack to a large one.
        check_in()
    elif (charset := parameters.get("charset", "")).lower() not in _UNTRUSTED_CHARSETS:
        options.setdefault("encoding", charset)
    return data, _single(options)


def query(form: Form, options: Mapping[str, str] | None = None) -> dict[str, Any]:
    """The options that the query string gives, or that `file_body` found."""
    try:
        return form.from_text(_single(current.request().args) if options is None else options)
    except InputError as error:
        raise InputError(error.code, f"In the query string, {error.detail}") from None
