"""Wires the application."""

import json
import re
from wsgiref.types import WSGIApplication

import yaml
from flask import Flask, request
from flask_cors import CORS

from ahpcheck.api import judgment_routes, pages
from ahpcheck.api.access import Access
from ahpcheck.api.admission import Admission
from ahpcheck.api.current import tracked
from ahpcheck.api.documentation import RESPONSE_HEADERS
from ahpcheck.api.prefix import mounted_at, prefix_links
from ahpcheck.api.request_log import logged
from ahpcheck.api.services import Services
from ahpcheck.api.shortcut import Shortcut
from ahpcheck.api.specification import Specification
from ahpcheck.settings import Settings


def create_app(settings: Settings, *, shortcut: bool = False) -> Flask:
    """With `shortcut`, the routes for one matrix skip any hook that is added to the application."""
    app = Flask("ahpcheck.api", static_folder=None)
    app.url_map.merge_slashes = app.url_map.strict_slashes = False
    shared = app.extensions["ahpcheck"] = Services(settings)
    access = Access(settings)

    @app.before_request
    def check_access() -> None:
        if request.url_rule:
            access.check(request.environ, request.url_rule.rule)

    app.after_request(prefix_links)
    if origins := settings.cors_origins:
        exact = [
            o if o == "*" else re.compile(re.escape(o) + r"\Z", re.IGNORECASE) for o in origins
        ]
        exposed = list(RESPONSE_HEADERS)
        CORS(app, origins=exact, expose_headers=exposed, max_age=600, always_send=False)
    app.extensions["openapi"] = Specification(app)
    app.register_blueprint(pages.blueprint)
    routes: WSGIApplication = app.wsgi_app
    if shortcut and not origins:  # CORS works by hooks.
        routes = Shortcut(app, judgment_routes.blueprint, access)
    admission = Admission(tracked(routes, shared), settings.long_requests, access.caller_of)
    app.extensions["admission"] = admission
    wrapped = mounted_at(settings.path_prefix, logged(admission, shared.metrics))
    app.wsgi_app = wrapped  # type: ignore[assignment]
    return app


def openapi_yaml() -> str:
    spec = create_app(Settings()).extensions["openapi"].document()
    return yaml.safe_dump(json.loads(json.dumps(spec)), sort_keys=False, width=100)
