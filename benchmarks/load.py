"""Throughput through gunicorn, on loopback. The load comes from wrk, which must be on PATH."""

import json
import re
import subprocess
from collections.abc import Iterator
from itertools import combinations
from statistics import median

import numpy as np
import requests

from benchmarks.measuring import (
    deployment,
    duration,
    peak_megabytes,
    print_table,
    resident_megabytes,
    seconds_each,
)
from tests.support.processes import Deployment
from tests.support.reference import as_json, random_matrix

SETTINGS = {"rate_limit": "1000000000/minute", "api_processes": 1}
JSON = {"Content-Type": "application/json"}


def written(value: float | None) -> object:
    return value and (round(value) if value >= 1 else f"1/{1 / value:.0f}")


def bodies(count: int) -> list[dict[str, object]]:
    """Random matrices at (7, 4), with both triangles, as a form would send them."""
    rng = np.random.default_rng(1)
    matrices = [as_json(random_matrix(rng, 7, 4)) for _ in range(count)]
    return [{"matrix": [[written(value) for value in row] for row in rows]} for rows in matrices]


def wrk(service: Deployment, path: str, seconds: int) -> tuple[int, int]:
    """The requests made, and how many of them failed."""
    command = ["wrk", "-t1", "-c4", f"-d{seconds}s", "--timeout", "10s", service.url + path]
    if path != "/healthz":
        script = service.folder / "post.lua"
        listed = ", ".join(f"[==[{json.dumps(body)}]==]" for body in bodies(100))
        script.write_text(
            f"local bodies, k = {{{listed}}}, 0\n"
            'local headers = {["Content-Type"] = "application/json"}\n'
            "request = function() k = k % 100 + 1\n"
            'return wrk.format("POST", nil, headers, bodies[k]) end'
        )
        command += ["-s", str(script)]
    report = subprocess.run(command, capture_output=True, text=True, check=True).stdout
    faults = " ".join(re.findall(r"(?:Socket errors|3xx responses):(.*)", report))
    return int(re.search(r"(\d+) requests in", report)[1]), sum(
        map(int, re.findall(r"\d+", faults))
    )


def throughput() -> Iterator[list[object]]:
    with deployment(**SETTINGS) as service:
        rounds = [[wrk(service, p, 4) for p in ("/healthz", "/v1/evaluations")] for _ in range(5)]
        assert not any(failed for each in rounds for _, failed in each)
        health, single = (median(each[k][0] for each in rounds) / 4 for k in (0, 1))
        yield ["`/healthz`", f"{health:,.0f} a second", ""]
        yield ["Evaluations", f"{single:,.0f} a second", f"{single / health:.0%} of `/healthz`"]

        def post(body: str) -> None:
            url = service.url + "/v1/evaluations/batch"
            assert b'"error"' not in requests.post(url, body, headers=JSON, timeout=60).content

        for count in (1000, 10_000):
            each = seconds_each(post, [json.dumps({"items": bodies(count)})], 5) / count
            speed_up = f"{1 / single / each:.1f} times as fast"
            yield [f"A batch of {count:,}", f"{duration(each)} a matrix", speed_up]


def soak() -> Iterator[list[object]]:
    with deployment(**SETTINGS | {"api_processes": 2}) as service:
        api = service.processes[-1]
        service.start("worker")
        service.wait_for_worker()
        job = service.create_job(n_min=15, n_max=20, samples=10**7)
        made = failed = 0
        memory = []
        for _ in range(60):
            count, faults = wrk(service, "/v1/evaluations", 10)
            made, failed = made + count, failed + faults
            memory.append(sum(resident_megabytes(api.tree())))
            if made >= 100_000:
                break
        assert service.get(job).json()["state"] == "running"
        yield [f"{made:,}", failed, f"{memory[0]:.0f} MB", f"{memory[-1]:.0f} MB"]


def survey(respondents: int) -> str:
    pairs = list(combinations(range(7), 2))
    lines = ["id," + ",".join(f"item {i} vs item {j}" for i, j in pairs)]
    for number, body in enumerate(bodies(respondents)):
        lines.append(f"r{number}," + ",".join(str(body["matrix"][i][j] or "") for i, j in pairs))
    return "\n".join(lines)


def surveys() -> Iterator[list[object]]:
    for respondents in (1000, 3000, 10_000):
        with deployment(**SETTINGS) as service:

            def post(text: str, url: str = service.url + "/v1/surveys") -> None:
                assert b'"errors":0' in requests.post(url, text, timeout=60).content

            post(survey(3))
            process = service.processes[-1].tree()[1:]
            before = peak_megabytes(process)
            each = seconds_each(post, [survey(respondents)], 1) / respondents
            growth = 1000 * (peak_megabytes(process) - before) / respondents
            yield [f"{respondents:,}", duration(each), f"{growth:.1f} kB"]


if __name__ == "__main__":
    print_table(["One API process", "Speed", "Ratio"], throughput())
    print_table(["Requests during a job", "Errors", "API memory after 10 s", "At the end"], soak())
    print_table(["Respondents", "Time for each", "Peak memory for each"], surveys())
