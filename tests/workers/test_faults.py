"""Real processes, disturbed in mid-job. Every job must end as an undisturbed one does."""

import json
import signal
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from functools import cache

import psutil
import pytest
from redis import Redis

from ahpcheck.broker import Broker
from ahpcheck.store import indices, jobs
from ahpcheck.store.database import Database
from ahpcheck.thresholds.keys import Key
from ahpcheck.thresholds.shipped import shipped_entries
from ahpcheck.thresholds.simulation import Target, simulate
from tests.support.processes import Deployment, free_port, is_alive, wait_until
from tests.support.samples import CYCLE, ring

pytestmark = pytest.mark.faults

KEY, SEED = Key(21, 100), 5
SHORT, LONG = 100_000, 600_000  # Four chunks, and enough to be caught in mid-job.


@cache
def undisturbed(samples):
    return simulate(KEY, SEED, Target(samples)).ri


def start(stack):
    stack.migrate()
    stack.start("api")
    worker = stack.start("worker")
    stack.wait_for_worker()
    return worker


def submit(stack, samples):
    return stack.create_job(
        cells=[{"n": KEY.n, "missing": KEY.missing}], samples=samples, seed=SEED
    )


def in_mid_job(stack):
    location = submit(stack, LONG)
    assert stack.wait_for_job(location, lambda job: job["progress"] > 0)["state"] == "running"
    return location


def assert_undisturbed(stack, location, samples=LONG):
    job = stack.wait_for_job(location)
    assert (job["state"], job["error"]) == ("done", None)
    result = job["results"][0]
    assert (result["ri"], result["samples"]) == (undisturbed(samples), samples)


def assert_at_work(stack):
    assert_undisturbed(stack, submit(stack, SHORT), SHORT)


def source_for(stack, body):
    return stack.post("/v1/evaluations", body).json()["ri_info"]["source"]


def pool_of(worker):
    return worker.tree()[1:]


def test_two_hundred_requests_for_an_absent_cell_make_one_job_that_writes_back(stack):
    stack.migrate()
    stack.start("api")
    stack.wait_for_api()
    with ThreadPoolExecutor(200) as pool:
        sources = set(pool.map(lambda _: source_for(stack, ring(25, 60)), range(200)))
    assert sources == {"formula"}
    assert wait_until(lambda: stack.get("/v1/jobs").json().get("total")) == 1
    stack.start("worker")
    wait_until(lambda: source_for(stack, ring(25, 60)) == "table")


def test_one_process_and_several_workers_agree_and_an_awaited_cell_overtakes(stack):
    stack.settings["worker_processes"] = 1
    start(stack)
    assert_at_work(stack)
    long = stack.create_job(n_min=20, n_max=20, samples=10**7)
    wait_until(lambda: source_for(stack, ring(25, 60)) == "table")
    assert stack.get(long).json()["progress"] < 0.5
    stack.delete(long)
    second = stack.start("worker", worker_processes=2)
    wait_until(lambda: "is ready" in second.log.read_text())
    assert_at_work(stack)


def test_pool_child_and_then_the_whole_worker_killed(stack):
    worker = start(stack)
    for idle in pool_of(worker):
        idle.kill()
    location = in_mid_job(stack)
    for busy in pool_of(worker):
        busy.kill()
    assert_undisturbed(stack, location)

    location = in_mid_job(stack)
    worker.kill()
    stack.start("worker")
    assert_undisturbed(stack, location)


def test_task_delivered_twice_and_chunk_computed_twice(stack):
    worker = start(stack)
    location = in_mid_job(stack)
    Broker(
        stack.settings.get("broker_url", f"sqla+sqlite:///{stack.folder}/data/broker.sqlite3")
    ).wake(10)
    # Holding the write lock makes sure that the process is not frozen while it holds it.
    with closing(Database(stack.settings["database_url"])) as database, database.write():
        (frozen := pool_of(worker)[0]).suspend()
    stack.wait_for_job(location)
    frozen.resume()
    assert_at_work(stack)
    assert_undisturbed(stack, location)


def test_chunk_that_always_fails_ends_its_job_with_the_reason(stack):
    start(stack)
    with closing(Database(stack.settings["database_url"])) as database, database.write() as session:
        broken = jobs.create(session, [Key(9, 3, "bounded", "not hexadecimal")], Target(), 1)
    job = stack.wait_for_job(f"/v1/jobs/{broken.id}")
    assert job["state"] == "failed"
    assert "failed 5 times: ValueError" in job["error"]
    assert_at_work(stack)


def test_serve_killed_leaves_nothing_and_the_next_one_finishes_the_job(embedded):
    serve = embedded.start("serve")
    embedded.wait_for_worker()
    location = embedded.create_job(cells=[{"n": 21, "missing": 100}], samples=10**8)
    embedded.wait_for_job(location, lambda job: job["progress"] > 0)
    waiting, family = submit(embedded, LONG), serve.tree()
    serve.popen.kill()
    wait_until(lambda: not any(map(is_alive, family)))

    serve = embedded.start("serve")
    embedded.wait_for_api()
    assert embedded.delete(location).json()["state"] == "cancelled"
    assert embedded.wait_for_job(waiting, lambda job: job["progress"] > 0)["state"] == "running"
    serve.kill()
    embedded.start("serve")
    embedded.wait_for_api()
    assert_undisturbed(embedded, waiting)


def test_serve_replaces_a_lost_worker_and_ctrl_c_leaves_no_process(embedded):
    serve = embedded.start("serve", admin_token="")
    embedded.wait_for_worker()
    token = embedded.folder / "data" / "admin-token"
    assert token.stat().st_mode & 0o777 == 0o600
    family = serve.tree()
    next(p for p in psutil.Process(serve.popen.pid).children() if "worker" in p.cmdline()).kill()
    wait_until(lambda: serve.log.read_text().count("The worker is ready") == 2)
    wait_until(lambda: source_for(embedded, ring(25, 60)) == "table")
    family += serve.tree()
    serve.popen.send_signal(signal.SIGINT)
    assert serve.popen.wait(60) == 0
    wait_until(lambda: not any(map(is_alive, family)), 5)
    log = serve.log.read_text()
    assert str(token) in log
    assert token.read_text().strip() not in log
    assert "/v1/evaluations" in {
        json.loads(x).get("route") for x in log.splitlines() if x[:1] == "{"
    }


def checks(stack):
    return stack.get("/readyz").json()["checks"]


def test_redis_stopped_frozen_and_flushed(production, redis):
    start(production)
    outages = [
        (redis.stop, redis.start),
        (
            lambda: redis.process.signal_all(signal.SIGSTOP),
            lambda: redis.process.signal_all(signal.SIGCONT),
        ),
    ]
    for known, (begin, end) in enumerate(outages, start=60):
        location = in_mid_job(production)
        begin()
        assert production.post("/v1/evaluations", ring(25, known)).json()["ri_info"]["pending"]
        not_ready = production.get("/readyz")
        assert (not_ready.status_code, not_ready.json()["checks"]["broker"]) == (503, "down")
        end()
        assert_undisturbed(production, location)
        wait_until(lambda: checks(production)["broker"] == "ok")

    location = submit(production, LONG)
    with Redis.from_url(redis.url) as connection:
        connection.flushall()
    assert_undisturbed(production, location)


def test_redis_made_a_replica_as_in_a_failover(production, redis):
    worker = start(production)
    with Redis.from_url(redis.url) as connection:
        connection.replicaof("127.0.0.1", free_port())
        wait_until(lambda: "Connection to broker lost" in worker.log.read_text())
        assert checks(production)["broker"] == "down"
        location = production.create_job(cells=[{"n": 21, "missing": 100}], samples=100)
        connection.replicaof("NO", "ONE")
    assert production.wait_for_job(location)["state"] == "done"
    assert checks(production)["broker"] == "ok"


@pytest.mark.parametrize("outage", ["restart", "freeze"])
def test_postgresql_restarted_or_frozen(production, postgres, outage):
    start(production)
    location = in_mid_job(production)
    if outage == "restart":
        postgres.stop()
    else:
        postgres.process.signal_all(signal.SIGSTOP)
    try:
        wait_until(lambda: checks(production)["database"] == "down")
        for body, source in [(CYCLE, "table"), (ring(25, 60), "formula")] * 3:
            answer = production.post("/v1/evaluations", body).json()
            assert (answer["ri_info"]["source"], answer["ri_info"]["pending"]) == (source, False)
            assert "store_unavailable" in [warning["code"] for warning in answer["warnings"]]
        assert production.get(location).json()["code"] == "store_unavailable"
    finally:
        if outage == "restart":
            postgres.start()
        else:
            postgres.process.signal_all(signal.SIGCONT)
    assert_undisturbed(production, location)
    wait_until(lambda: not production.post("/v1/evaluations", CYCLE).json()["warnings"])


def test_four_migrations_at_once(tmp_path, empty_url):
    with closing(Deployment(tmp_path, database_url=empty_url)) as stack:
        running = [stack.start("migrate") for _ in range(4)]
        assert [process.popen.wait(120) for process in running] == [0] * 4
    loaded = sorted(int(process.log.read_text().split(". ")[1].split()[0]) for process in running)
    assert loaded == [0, 0, 0, len(shipped_entries())]
    with closing(Database(empty_url)) as database, database.read() as session:
        assert len(indices.history(session, Key(7, 4))) == 1
