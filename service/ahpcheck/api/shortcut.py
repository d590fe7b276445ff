"""A way past Flask's contexts, URL map and hooks, which cost as much as a small verdict does."""

import inspect
from collections.abc import Iterable
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Blueprint, Flask, Response

from ahpcheck.api.access import Access
from ahpcheck.api.prefix import prefix_links
from ahpcheck.api.responses import problem_response


class Shortcut:
    """WSGI middleware that calls the POST views of one blueprint itself, with the same answers.

    Those views take the request from `current`, and their routes have no variable part.
    """

    def __init__(self, app: Flask, blueprint: Blueprint, access: Access) -> None:
        self._flask, self._access = app.wsgi_app, access
        self._views = {
            ("POST", rule.rule): inspect.unwrap(app.view_functions[rule.endpoint])
            for rule in app.url_map.iter_rules()
            if rule.endpoint.startswith(f"{blueprint.name}.")
        }

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ["PATH_INFO"]
        if not (view := self._views.get((environ["REQUEST_METHOD"], path))):
            return self._flask(environ, start_response)
        try:
            self._access.check(environ, path)
            response: Response = prefix_links(view())
        except Exception as error:
            response = problem_response(error)
        start_response(response.status, response.headers.to_wsgi_list())
        return response.response  # type: ignore[return-value]
