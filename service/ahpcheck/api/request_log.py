"""For every request: an id, a log line, a latency sample, and the standard headers."""

import logging
import random
import re
import time
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from ahpcheck.api.current import HEADERS, REQUEST_ID, ROUTE
from ahpcheck.api.metrics import Metrics

_SAFE_ID = re.compile(r"[\w.-]{1,64}", re.ASCII)
_METHODS = frozenset(["GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS"])

logger = logging.getLogger(__name__)


def _record(environ: WSGIEnvironment, status: int, seconds: float, metrics: Metrics) -> None:
    """Records the route's pattern and not the URL, which is the caller's text."""
    method = environ["REQUEST_METHOD"] if environ["REQUEST_METHOD"] in _METHODS else "other"
    route = environ.get(ROUTE, "unknown")
    metrics.latency(method, route, status).observe(seconds)
    fields = {
        "request_id": environ[REQUEST_ID],
        "method": method,
        "route": route,
        "status": status,
        "milliseconds": round(1000 * seconds, 3),
    }
    logger.info("request", extra={"fields": fields})


def logged(app: WSGIApplication, metrics: Metrics) -> WSGIApplication:
    """As middleware, this costs a request less than Flask's hooks would."""

    def serve(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        started, name = time.perf_counter(), environ.get("HTTP_X_REQUEST_ID")
        if not (name and _SAFE_ID.fullmatch(name)):
            name = random.randbytes(12).hex()  # It is no secret, and this needs no system call.
        environ[REQUEST_ID] = name
        added = environ[HEADERS] = {"X-Request-ID": name, "X-Content-Type-Options": "nosniff"}

        def start(status: str, headers: list[tuple[str, str]], exc_info: Any = None) -> Any:
            _record(environ, int(status[:3]), time.perf_counter() - started, metrics)
            return start_response(status, [*headers, *added.items()], exc_info)

        return app(environ, start)

    return serve
