import os
import shutil
from contextlib import closing

import numpy as np
import pytest
from hypothesis import settings

from ahpcheck.api.app import create_app
from ahpcheck.settings import Settings
from ahpcheck.solver.kernels.jit import stop_interpreting
from ahpcheck.store.database import Database
from ahpcheck.store.schema import migrate
from tests.support.network import Certificates
from tests.support.processes import TOKEN, Deployment, Postgres, Redis

stop_interpreting()
settings.register_profile("quick", derandomize=True, deadline=None, database=None)
settings.load_profile("quick")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """Where CI has installed everything, a skip is a failure."""
    report = yield
    if report.skipped and os.environ.get("FAIL_ON_SKIP"):
        report.outcome, report.longrepr = (
            "failed",
            f"Skipped, under FAIL_ON_SKIP: {report.longrepr}",
        )
    return report


@pytest.fixture
def rng():
    return np.random.default_rng(20221)


@pytest.fixture(scope="session")
def postgres():
    if not Postgres.binary:
        pytest.skip("PostgreSQL's server programs are not installed")
    server = Postgres()
    yield server
    server.remove()


@pytest.fixture(scope="session")
def certificates(tmp_path_factory):
    if not shutil.which("openssl"):
        pytest.skip("openssl is not installed")
    return Certificates(tmp_path_factory.mktemp("certificates"))


@pytest.fixture
def redis(tmp_path):
    if not Redis.binary:
        pytest.skip("redis-server is not installed")
    server = Redis(tmp_path)
    yield server
    server.stop()


@pytest.fixture(scope="session")
def sqlite_template(tmp_path_factory):
    path = tmp_path_factory.mktemp("template") / "ahpcheck.sqlite3"
    migrate(f"sqlite:///{path}")
    return path


@pytest.fixture(scope="session")
def postgres_template(postgres):
    migrate(postgres.new_database("migrated"))
    return "migrated"


@pytest.fixture
def sqlite_url(sqlite_template, tmp_path):
    return f"sqlite:///{shutil.copy(sqlite_template, tmp_path)}"


@pytest.fixture
def postgres_url(postgres, postgres_template):
    return postgres.new_database(template=postgres_template)


@pytest.fixture(params=["sqlite", "postgres"])
def database_url(request):
    """A database that the real migrations have built."""
    return request.getfixturevalue(f"{request.param}_url")


@pytest.fixture(params=["sqlite", "postgres"])
def empty_url(request, tmp_path):
    if request.param == "sqlite":
        return f"sqlite:///{tmp_path}/empty.sqlite3"
    return request.getfixturevalue("postgres").new_database()


@pytest.fixture
def database(database_url):
    with closing(Database(database_url)) as opened:
        yield opened


@pytest.fixture
def make_client(sqlite_url, tmp_path):
    apps = []

    def make(shortcut=True, **changes):
        defaults = {"database_url": sqlite_url, "admin_token": TOKEN, "rate_limit": None}
        apps.append(create_app(Settings(tmp_path, **defaults | changes), shortcut=shortcut))
        return apps[-1].test_client()

    yield make
    for app in apps:
        app.extensions["ahpcheck"].close()


@pytest.fixture
def client(make_client):
    return make_client()


@pytest.fixture
def embedded(tmp_path, sqlite_url):
    """Settings for real processes on the embedded broker. Nothing is started yet."""
    with closing(Deployment(tmp_path, database_url=sqlite_url, chunk_timeout=3)) as deployment:
        yield deployment


@pytest.fixture
def production(tmp_path, postgres_url, redis):
    urls = {"database_url": postgres_url, "broker_url": redis.url}
    with closing(Deployment(tmp_path, chunk_timeout=3, **urls)) as deployment:
        yield deployment


@pytest.fixture(params=["embedded", "production"])
def stack(request):
    return request.getfixturevalue(request.param)
