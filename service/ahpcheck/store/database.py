"""Connections and transactions, alike on SQLite and PostgreSQL."""

import ssl
import struct
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any

from sqlalchemy import URL, Engine, create_engine, event, exc, func, insert, make_url, select, text
from sqlalchemy.orm import DeclarativeBase, Session

TIMEOUT = 10
WRITE_LOCK = 0x616870636865636B


class StoreUnavailable(Exception):
    """The database is down, frozen, locked for too long, or not migrated."""


def _sqlite(url: URL) -> Engine:
    engine = create_engine(url, connect_args={"timeout": TIMEOUT}, hide_parameters=True)

    @event.listens_for(engine, "connect")
    def configure(connection: Any, _: object) -> None:
        connection.isolation_level = None
        connection.execute("PRAGMA foreign_keys = ON")
        # With WAL a power cut can then lose the last commits, but cannot damage the file.
        connection.execute("PRAGMA synchronous = NORMAL")

    return engine


def _tls(mode: str | None, authorities: str | None) -> ssl.SSLContext | bool | None:
    """libpq's sslmode for pg8000, where None means: encrypt if the server can."""
    if mode in (None, "disable", "require"):
        return None if mode is None else mode == "require"
    context = ssl.create_default_context(cafile=authorities)
    context.check_hostname = mode == "verify-full"
    return context


def _postgresql(url: URL, timeout: float | None) -> Engine:
    options = {name: values[-1] for name, values in url.normalized_query.items()}
    arguments: dict[str, Any] = {
        "timeout": timeout,
        "application_name": "ahpcheck",
        "ssl_context": _tls(options.get("sslmode"), options.get("sslrootcert")),
    }
    if (host := options.get("host", "")).startswith("/"):
        arguments["unix_sock"] = f"{host}/.s.PGSQL.{url.port or 5432}"
    elif host:
        url = url.set(host=host)
    url = url.set(drivername="postgresql+pg8000", query={})
    return create_engine(url, connect_args=arguments, pool_pre_ping=True, hide_parameters=True)


class Database:
    """Connects lazily, so it may be made before a fork, as long as it is used only after.

    Writers take turns on both databases, which rules out lost updates and deadlocks. Their
    transactions last milliseconds: nothing is computed inside one.
    """

    def __init__(self, url: str, timeout: float | None = TIMEOUT) -> None:
        parsed = make_url(url)
        self.is_sqlite = parsed.drivername == "sqlite"
        self.engine = _sqlite(parsed) if self.is_sqlite else _postgresql(parsed, timeout)

    def _lock(self, session: Session) -> None:
        if self.is_sqlite:
            session.execute(text("BEGIN IMMEDIATE"))
        else:
            # A frozen client must not hold the lock for ever.
            limit = func.set_config("idle_in_transaction_session_timeout", f"{TIMEOUT}s", True)
            session.execute(select(limit, func.pg_advisory_xact_lock(text(str(WRITE_LOCK)))))

    @contextmanager
    def _transaction(self, exclusive: bool) -> Iterator[Session]:
        try:
            with Session(self.engine, expire_on_commit=False) as session, session.begin():
                if exclusive:
                    self._lock(session)
                yield session
        except (exc.IntegrityError, exc.DataError):
            raise
        # pg8000 lets some errors of a broken socket through as they are.
        except (exc.DBAPIError, exc.TimeoutError, OSError, struct.error) as error:
            self.engine.dispose()
            raise StoreUnavailable(str(getattr(error, "orig", error))) from error

    def read(self) -> AbstractContextManager[Session]:
        return self._transaction(exclusive=False)

    def write(self) -> AbstractContextManager[Session]:
        return self._transaction(exclusive=True)

    def close(self) -> None:
        self.engine.dispose()


def insert_many(session: Session, model: type[DeclarativeBase], rows: list[dict[str, Any]]) -> None:
    session.execute(insert(model).execution_options(render_nulls=True), rows)
