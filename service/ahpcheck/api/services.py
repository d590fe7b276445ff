"""What the routes of one application share."""

import logging
import threading
from concurrent.futures import Future, ThreadPoolExecutor

from ahpcheck.analysis.verdict import Context
from ahpcheck.api import current
from ahpcheck.api.metrics import Metrics
from ahpcheck.api.preferences import preferred_wait
from ahpcheck.broker import Broker
from ahpcheck.model.budget import Budget
from ahpcheck.model.options import Options
from ahpcheck.settings import Settings
from ahpcheck.store.catalog import Catalog, StoredTable
from ahpcheck.store.database import Database
from ahpcheck.store.guard import QUICK, GuardedDatabase
from ahpcheck.store.jobs import Caps

logger = logging.getLogger(__name__)


class Messenger:
    """Talks to the broker on a thread of its own, so that no request waits for it."""

    def __init__(self, broker: Broker) -> None:
        self._broker = broker
        self._thread = ThreadPoolExecutor(1, "broker")
        self._wake_is_due = threading.Lock()
        self._check: Future[None] | None = None

    def _send(self) -> None:
        self._wake_is_due.release()
        try:
            self._broker.wake()
        except Exception as error:
            logger.warning("No worker was woken; their sweep will find the job: %s", error)

    def wake(self) -> None:
        if self._wake_is_due.acquire(blocking=False):
            self._thread.submit(self._send)

    def is_up(self) -> bool:
        check = self._check
        if check is None or check.done():
            check = self._check = self._thread.submit(self._broker.check)
        try:
            check.result(QUICK)
        except Exception as error:
            logger.warning("The broker cannot be used: %s", str(error) or "it does not answer")
            return False
        return True


class Services:
    """Nothing here connects or starts a thread before its first use, which is after the fork."""

    def __init__(self, settings: Settings) -> None:
        self.settings = settings
        self.database = GuardedDatabase(Database(settings.database_url))
        self.messenger = Messenger(Broker(settings.broker_url, settings.broker_password))
        caps = Caps(settings.max_queued_cells, settings.max_pattern_cells, settings.max_scale_cells)
        self.catalog = Catalog(self.database, caps, self.messenger.wake)
        self.metrics = Metrics()

    def close(self) -> None:
        self.database.close()

    def table(self) -> StoredTable:
        """For the request under way."""
        return StoredTable(self.catalog, preferred_wait())

    def context(self, options: Options) -> Context:
        return Context(options, self.table(), Budget())


def services() -> Services:
    shared: Services = current.environ()[current.SERVICES]
    return shared
