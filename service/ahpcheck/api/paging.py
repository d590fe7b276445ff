"""Pages of a list."""

from typing import Any
from urllib.parse import urlencode

from flask import request


def window(query: dict[str, Any]) -> tuple[int, int]:
    """The offset and the limit that a `PageQuery` asks for."""
    return (query["page"] - 1) * query["page_size"], query["page_size"]


def page_of(items: list[Any], total: int, query: dict[str, Any]) -> dict[str, Any]:
    page, size = query["page"], query["page_size"]
    following = f"{request.path}?{urlencode(query | {'page': page + 1})}"
    return {
        "items": items,
        "total": total,
        "page": page,
        "page_size": size,
        "next": following if page * size < total else None,
    }
