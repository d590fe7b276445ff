"""The routes for one matrix answer alike, whether Flask calls them or the shortcut does."""

import gzip
import io
import json

import pytest

from ahpcheck.api.judgment_routes import MATRIX_EXAMPLE
from tests.support.processes import ADMIN

BODY, CSV = json.dumps(MATRIX_EXAMPLE).encode(), b"a,b,value\nx,y,3\ny,z,2\nx,z,1/2\n"
JSON = {"Content-Type": "application/json"}
REQUESTS = [
    ("", BODY, JSON),
    ("?threshold=0.5&method=unbounded", BODY, JSON | {"Prefer": "wait=1"}),
    ("?threshold=1&threshold=2", BODY, JSON),
    ("?format=csv", BODY, JSON),
    ("/", BODY, JSON),
    ("", BODY, JSON | {"Accept": "text/csv"}),
    ("", BODY, JSON | ADMIN),
    ("", BODY, JSON | {"X-API-Key": "wrong"}),
    ("", BODY[:-1], JSON | {"Prefer": "wait=1"}),
    ("", BODY, {"Content-Type": "application/json; charset=latin-1"}),
    ("", BODY, {"Content-Type": "image/png"}),
    ("", gzip.compress(BODY), JSON | {"Content-Encoding": "gzip"}),
    ("", BODY + b" " * 60_000, JSON),
    ("", b'{"matrix": [[1, 2], [2, 1]]}', JSON),
    ("", CSV, {"Content-Type": "text/csv"}),
]


def answers(client, route):
    named = {"X-Request-ID": "r-1"}
    found = [
        client.post(route + rest, data=body, headers=headers | named)
        for rest, body, headers in REQUESTS
    ]
    found.append(client.post(route, data={"file": (io.BytesIO(CSV), "a.csv")}, headers=named))
    found.append(client.put(route, data=BODY, headers=JSON | named))
    return [(each.status, dict(each.headers), each.data) for each in found]


@pytest.mark.parametrize("route", ["evaluations", "diagnoses", "timelines", "next-questions"])
@pytest.mark.parametrize("settings", [{}, {"path_prefix": "/ahp"}, {"api_keys": ("k" * 32,)}])
def test_answers_are_those_of_flask(make_client, route, settings):
    quick, usual = (make_client(shortcut, **settings) for shortcut in (True, False))
    found = answers(quick, f"/v1/{route}")
    assert found == answers(usual, f"/v1/{route}")
    assert "200 OK" in {status for status, _, _ in found}


@pytest.mark.parametrize(("shortcut", "status"), [(False, 418), (True, 200)])
def test_added_hook_is_skipped_only_where_the_shortcut_was_asked_for(make_client, shortcut, status):
    client = make_client(shortcut)
    client.application.before_request(lambda: ("", 418))
    assert client.post("/v1/evaluations", json=MATRIX_EXAMPLE).status_code == status
