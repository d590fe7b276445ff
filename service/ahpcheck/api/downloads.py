"""Results as a file to download, where the caller asks for one."""

from collections.abc import Iterable, Sequence

from flask import Response

from ahpcheck.api import current
from ahpcheck.files.reports.tables import MEDIA_TYPES, Table, TableFormat, written

TABLE_CONTENT = {
    MEDIA_TYPES["csv"]: {"schema": {"type": "string"}},
    MEDIA_TYPES["xlsx"]: {"schema": {"type": "string", "format": "binary"}},
}


def table_format(
    choice: str | None, offered: Iterable[TableFormat] = MEDIA_TYPES
) -> TableFormat | None:
    """By the option `format`, or else by the Accept header. None stands for JSON."""
    if choice:
        return next((form for form in offered if form == choice), None)
    if current.environ().get("HTTP_ACCEPT", "*/*") in ("*/*", "application/json"):
        return None
    forms = {"application/json": None} | {MEDIA_TYPES[form]: form for form in offered}
    return forms[current.request().accept_mimetypes.best_match(forms, "application/json")]


def download(tables: Sequence[Table], form: TableFormat, name: str) -> Response:
    attachment = {"Content-Disposition": f"attachment; filename={name}.{form}"}
    return Response(written(tables, form), mimetype=MEDIA_TYPES[form], headers=attachment)
