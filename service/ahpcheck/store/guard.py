"""Calls to a database that may hang, for callers that must not."""

import logging
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from sqlalchemy.orm import Session

from ahpcheck.store import indices
from ahpcheck.store.database import Database, StoreUnavailable

T = TypeVar("T")

QUICK, SLOW = 1.0, 8.0
"""Deadlines in seconds: for work on behalf of an evaluation, and for work that was asked for."""

_PROBE_INTERVAL = 0.5

logger = logging.getLogger(__name__)


class GuardedDatabase:
    """Runs transactions on other threads, under a deadline and behind a circuit breaker.

    After one failure every call fails at once, until a probe in the background succeeds.
    Threads start on first use, so the object may be made before a fork.
    """

    def __init__(self, database: Database) -> None:
        self._database = database
        self._threads = ThreadPoolExecutor(8, "database")
        self._probing = threading.Lock()
        self._is_down = False

    def close(self) -> None:
        self._is_down = False
        self._threads.shutdown()
        self._database.close()

    def _probe(self) -> None:
        """Runs until the database answers. The caller has taken `_probing`."""
        while self._is_down:
            try:
                self._run(indices.generation, write=False)
            except Exception:
                time.sleep(_PROBE_INTERVAL)
            else:
                self._is_down = False
                logger.warning("The database answers again.")
        self._probing.release()

    def _run(self, work: Callable[[Session], T], write: bool) -> T:
        with self._database.write() if write else self._database.read() as session:
            return work(session)

    def call(self, work: Callable[[Session], T], deadline: float, *, write: bool = False) -> T:
        reason = "it did not answer in time"
        if not self._is_down:
            future = self._threads.submit(self._run, work, write)
            try:
                return future.result(deadline)
            except TimeoutError:
                future.cancel()
            except StoreUnavailable as error:
                reason = str(error)
            self._is_down = True
            logger.error("The database is unavailable: %s", reason)
        if self._probing.acquire(blocking=False):
            threading.Thread(target=self._probe, name="database-probe", daemon=True).start()
        raise StoreUnavailable(reason)
