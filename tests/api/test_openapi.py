import re
import subprocess
import sys
from pathlib import Path

import jsonschema_rs
import psutil
import pytest
import requests
import yaml

from ahpcheck.api.app import openapi_yaml
from ahpcheck.api.model_names import ENUM_NAMES
from ahpcheck.model import problems
from tests.support.processes import ADMIN, TOKEN

ROOT = Path(__file__).parents[2]
SPEC = yaml.safe_load((ROOT / "openapi.yaml").read_text())


def listed_codes(model):
    return set(SPEC["components"]["schemas"][model]["properties"]["code"]["x-extensible-enum"])


def test_committed_document_is_current():
    assert yaml.safe_load(openapi_yaml()) == SPEC, "run: make openapi"


def test_every_error_that_the_source_raises_is_documented():
    source = "".join(path.read_text() for path in (ROOT / "service").rglob("*.py"))
    raised = set(re.findall(r'(?:Error|Unreadable|[._]error|_conflict)\(\s*"([a-z_]+)"', source))
    assert len(raised) > 30
    assert raised <= problems.CODES.keys() == listed_codes("Problem")


def test_warnings_are_listed_as_the_manual_has_them():
    table = (ROOT / "docs/api.md").read_text().split("## Warnings")[1].split("\n## ")[0]
    first_column = "".join(re.findall(r"^\|(.*?)\|", table, re.MULTILINE))
    assert listed_codes("Notice") == set(re.findall(r"`(\w+)`", first_column))


def parts(node):
    """Every object within."""
    members = node.values() if isinstance(node, dict) else node if isinstance(node, list) else ()
    for member in members:
        yield from [member] if isinstance(member, dict) else ()
        yield from parts(member)


def test_every_enum_and_object_has_a_name_and_every_name_a_use():
    named = SPEC["components"]["schemas"]
    within = [*parts(SPEC["paths"]), *(part for each in named.values() for part in parts(each))]
    assert [x for x in within if x.keys() & {"enum", "properties"}] == [], "see model_names.py"
    used = {part["$ref"].rpartition("/")[2] for part in within if "$ref" in part}
    assert {*named, *ENUM_NAMES.values()} - used == set()


def closed(schema):
    """The document lets answers grow. Today's answers must have its fields and no others."""
    return schema | {"additionalProperties": False}


EXAMPLES = [
    (path, kind, content["example"])
    for path, item in SPEC["paths"].items()
    for kind, content in item.get("post", {}).get("requestBody", {}).get("content", {}).items()
    if "example" in content
]


@pytest.mark.parametrize(("path", "kind", "example"), EXAMPLES, ids=lambda value: str(value)[:22])
def test_examples_work_and_answers_have_the_documented_fields(client, path, kind, example):
    body = {"json": example} if kind == "application/json" else {"data": example}
    response = client.post(path, headers=ADMIN, content_type=kind, **body)
    assert response.status_code in (200, 202)
    documented = SPEC["paths"][path]["post"]["responses"][str(response.status_code)]
    schemas = {name: closed(schema) for name, schema in SPEC["components"]["schemas"].items()}
    schema = documented["content"]["application/json"]["schema"] | {
        "components": {"schemas": schemas}
    }
    jsonschema_rs.validate(schema, response.json)


@pytest.mark.contract
def test_schemathesis_finds_nothing(embedded, tmp_path):
    embedded.start("api")
    embedded.wait_for_api()
    command = [
        Path(sys.executable).with_name("schemathesis"),
        "--config-file",
        ROOT / "schemathesis.toml",
    ]
    command += [
        "run",
        ROOT / "openapi.yaml",
        "--url",
        embedded.url,
        "--seed",
        "1",
        "--max-examples",
        "15",
    ]
    command += ["--header", f"Authorization: Bearer {TOKEN}"]
    run = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, timeout=400)
    assert run.returncode == 0, run.stdout[-6000:]


def test_chunked_body_is_read_whole_or_refused_and_a_long_url_is_a_problem(embedded):
    embedded.start("api")
    embedded.wait_for_api()

    def chunked(padding):
        parts = [b'{"labels": ["a"]}', *[b" " * 100_000] * padding]
        headers = {"Content-Type": "application/json"}
        return requests.post(
            embedded.url + "/v1/evaluations", iter(parts), headers=headers, timeout=60
        )

    assert embedded.get("/v1/jobs?" + "x" * 5000).json()["code"] == "bad_request"
    assert [chunked(99).status_code, chunked(100).status_code] == [200, 413]


@pytest.mark.skipif(not hasattr(psutil, "RLIMIT_DATA"), reason="No memory cap on this system")
def test_hostile_bodies_are_refused_under_a_memory_cap(embedded):
    api = embedded.start("api", api_processes=1)
    embedded.wait_for_api()
    embedded.post("/v1/evaluations", {"labels": ["a"]})
    (process,) = api.tree()[1:]
    process.rlimit(psutil.RLIMIT_DATA, (process.memory_info().data + 300 * 10**6,) * 2)
    for body, code in [
        (b"[" * 500_000, "invalid_json"),
        (b"[" + b"{}," * 3_000_000 + b"1]", "body_too_large"),
        (b'{"matrix": [[' + b"1.5," * 2_400_000 + b"1]]}", "not_square"),
        (b'{"matrix": [[' + b"1," * 4_000_000 + b"NaN]]}", "invalid_json"),
    ]:
        headers = {"Content-Type": "application/json"}
        response = requests.post(
            embedded.url + "/v1/evaluations", body, headers=headers, timeout=60
        )
        assert response.json()["code"] == code
    assert api.tree()[1:] == [process]
