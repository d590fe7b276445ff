"""Serving under a path such as /ahp, whether the proxy in front strips that path or not."""

from collections.abc import Iterable
from urllib.parse import quote
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

import orjson
from flask import Response

from ahpcheck.api import current

_HREF = b'"href":"/v1/random-indices/'


def mounted_at(prefix: str, app: WSGIApplication) -> WSGIApplication:
    def mounted(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ["PATH_INFO"]
        if path == prefix:  # The page's links are relative to its folder.
            start_response("308 Permanent Redirect", [("Location", f"{prefix}/")])
            return []
        environ["SCRIPT_NAME"] = prefix
        if path.startswith(f"{prefix}/"):
            environ["PATH_INFO"] = path.removeprefix(prefix)
        return app(environ, start_response)

    return mounted if prefix else app


def prefix_links(response: Response) -> Response:
    """Results know nothing of where they are served, so their links get the prefix here.

    A caller's text cannot be mistaken for such a link, since JSON escapes the quotes in it.
    """
    if not current.environ().get("SCRIPT_NAME"):
        return response
    prefix = quote(current.request().root_path)
    if response.location and response.location.startswith("/v1/"):
        response.location = prefix + response.location
    if response.is_json and not response.direct_passthrough:
        prefixed = b'"href":' + orjson.dumps(f"{prefix}/v1/random-indices/")[:-1]
        response.set_data(response.get_data().replace(_HREF, prefixed))
    return response
