"""The page at /, and Swagger UI at /docs. Neither loads anything from another host."""

from pathlib import Path

from flask import Blueprint, Flask, Response, send_from_directory
from flask_swagger_ui import get_swaggerui_blueprint

_WEB = Path(__file__).parent.parent / "web"
_POLICY = "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

_page = Blueprint("page", __name__, static_folder=_WEB, static_url_path="/web")


@_page.get("/")
def index() -> Response:
    response = send_from_directory(_WEB, "index.html")
    response.headers["Content-Security-Policy"] = _POLICY
    return response


def register_pages(app: Flask) -> None:
    app.register_blueprint(_page)
    swagger = get_swaggerui_blueprint(
        "/docs", "/openapi.json", {"app_name": "ahpcheck API", "validatorUrl": None}
    )
    app.register_blueprint(swagger)
