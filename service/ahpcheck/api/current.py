"""The request under way. Unlike Flask's `request`, it is also there for a route of `Shortcut`."""

from collections.abc import Iterable
from contextvars import ContextVar
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug import Request

# What the application keeps in a request's environ:
SERVICES = "ahpcheck.services"
REQUEST_ID = "ahpcheck.request_id"
ROUTE = "ahpcheck.route"  # The pattern that the path matched, if it matched one.
HEADERS = "ahpcheck.headers"  # A dict that is added to the answer, whatever that is.

_environ: ContextVar[WSGIEnvironment] = ContextVar("environ")
environ = _environ.get


def request() -> Request:
    """For headers and query strings that need parsing. Most requests have none."""
    return Request(environ(), populate_request=False)


def tracked(app: WSGIApplication, services: object) -> WSGIApplication:
    def serve(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        environ[SERVICES], token = services, _environ.set(environ)
        try:
            return app(environ, start_response)
        finally:
            _environ.reset(token)

    return serve
