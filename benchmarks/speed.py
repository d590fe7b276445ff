"""Four ratios against what is nearest to a limit: LAPACK, orjson, bare Flask, and AHPy's start."""

import gc
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from statistics import mean

import numpy as np
import orjson
import requests

import ahpcheck
from benchmarks.load import JSON, SETTINGS, bodies, wrk
from benchmarks.measuring import deployment, duration, in_turn, print_table
from tests.support.processes import (
    Deployment,
    Process,
    clean_environment,
    free_port,
    is_listening,
    wait_until,
)
from tests.support.reference import random_matrix

SIZES = (7, 4), (4, 2), (15, 60)
Size = tuple[int, int]

OURS = "import ahpcheck; print(ahpcheck.evaluate({pairs}).acceptable)"
THEIRS = "import ahpy; print(ahpy.Compare('', {pairs}).consistency_ratio)"


def arrays(size: Size, threads: int | None = None) -> str:
    rng, count = np.random.default_rng(1), 10_000
    stack = np.array([random_matrix(rng, *size) for _ in range(count)])
    complete = np.array([random_matrix(rng, size[0], 0) for _ in range(count)])
    ours, eig = in_turn(
        lambda: ahpcheck.evaluate_many(stack, threads=threads), lambda: np.linalg.eig(complete)
    )
    return f"{eig / ours:.1f} ({duration(ours / count)}, {duration(eig / count)})"


def batch(service: Deployment, size: Size) -> str:
    count = 10_000 if size[0] < 15 else 5000  # More would be over the limit for a body.
    body = orjson.dumps({"items": bodies(count, size)})

    def post() -> bytes:
        url = service.url + "/v1/evaluations/batch"
        return requests.post(url, body, headers=JSON, stream=True, timeout=60).raw.read()

    answer = orjson.loads(post())
    assert all("evaluation" in item for item in answer["items"])
    gc.disable()  # Collecting among this process's many objects would slow the yardstick.
    ours, floor = in_turn(post, lambda: (orjson.loads(body), orjson.dumps(answer)))
    gc.enable()
    return f"{ours / floor:.1f} ({duration(ours / count)}, {duration(floor / count)})"


@contextmanager
def echo_beside(service: Deployment) -> Iterator[str]:
    port = free_port()
    process = Process([sys.executable, "-m", "benchmarks.echo", str(port)], service.folder / "echo")
    try:
        wait_until(lambda: is_listening(port), 60)
        yield f"http://127.0.0.1:{port}"
    finally:
        process.kill()


def single(service: Deployment, echo: str, size: Size) -> str:
    """Many short turns, since the speed of a shared machine drifts."""
    rounds = [[wrk(service, 1, size, url) for url in (service.url, echo)] for _ in range(20)]
    assert not any(failed for each in rounds for _, failed in each)
    ours, bare = (mean(each[k][0] for each in rounds) for k in (0, 1))
    return f"{ours / bare:.0%} ({ours:,.0f}, {bare:,.0f})"


def start(*arguments: str) -> None:
    with tempfile.TemporaryDirectory() as empty:
        environment = clean_environment(NUMBA_CACHE_DIR=empty)
        done = subprocess.run([sys.executable, *arguments], env=environment, capture_output=True)
    assert done.stdout, done.stderr


def first_verdict(size: Size, by_command: bool = False) -> str:
    matrix = random_matrix(np.random.default_rng(1), *size)
    known = np.argwhere(np.triu(~np.isnan(matrix), 1))
    pairs = {(f"item {i}", f"item {j}"): float(matrix[i, j]) for i, j in known}
    with tempfile.NamedTemporaryFile("w", suffix=".csv") as file:
        file.write("a,b,value\n" + "".join(f"{a},{b},{v}\n" for (a, b), v in pairs.items()))
        file.flush()
        command = "-m", "ahpcheck", "evaluate", "--json", file.name
        ours, theirs = in_turn(
            lambda: start(*(command if by_command else ("-c", OURS.format(pairs=pairs)))),
            lambda: start("-c", THEIRS.format(pairs=pairs)),
            rounds=3,
        )
    return f"{ours / theirs:.1f} ({duration(ours)}, {duration(theirs)})"


def rows() -> Iterator[list[str]]:
    yield ["`evaluate_many`, times as fast as `eig`", *map(arrays, SIZES)]
    yield ["The same in one thread", *(arrays(size, 1) for size in SIZES)]
    with deployment(**SETTINGS) as service, echo_beside(service) as echo:
        yield ["A batch, times as long as orjson", *(batch(service, size) for size in SIZES)]
        yield ["Evaluations a second, against an echo", *(single(service, echo, s) for s in SIZES)]
    yield ["First verdict, times as long as AHPy's", *map(first_verdict, SIZES)]
    yield ["The same from `ahpcheck evaluate`", *(first_verdict(size, True) for size in SIZES)]


if __name__ == "__main__":
    print_table(["Ratio (ours, theirs)", *map(str, SIZES)], rows())
    (seconds,) = in_turn(lambda: start("-m", "ahpcheck", "-h"))
    print(f"`ahpcheck -h` takes {duration(seconds)}.")
