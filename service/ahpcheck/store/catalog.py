"""The stored table as requests see it: cached, and backed by the shipped one in an outage."""

import math
import threading
import time
from collections.abc import Callable
from typing import NamedTuple

from ahpcheck.model.budget import check_in
from ahpcheck.model.errors import Notice
from ahpcheck.store import indices, jobs
from ahpcheck.store.database import StoreUnavailable
from ahpcheck.store.guard import QUICK, GuardedDatabase
from ahpcheck.thresholds.keys import Key
from ahpcheck.thresholds.shipped import shipped_entries
from ahpcheck.thresholds.table import Entry

MAX_AGE = 0.05
"""The seconds for which the cache is trusted without asking whether anything has changed."""

MAX_CACHED = 20_000
MAX_KEYS_REQUESTED = 16

_DEGRADED = Notice(
    "store_unavailable",
    "The database does not answer. RI is the last value seen, the shipped one, or the formula's.",
)


class _Known(NamedTuple):
    entry: Entry | None
    pending: bool


def _family_of(key: Key) -> tuple[object, ...]:
    """All of the key but its number of gaps."""
    return key.n, key.method, key.pattern, key.scale


class Catalog:
    """One for each process. `wake` is called after a job was committed, and must not block."""

    def __init__(
        self, database: GuardedDatabase, caps: jobs.Caps, wake: Callable[[], None]
    ) -> None:
        self._database = database
        self._caps = caps
        self._wake = wake
        self._generation = -1
        self._checked_at = -math.inf
        self._asking = threading.Lock()
        self._cache: dict[tuple[object, ...], indices.Family] = {}

    def refresh(self) -> None:
        """While one request asks the database, the others go on with the cache."""
        now = time.monotonic()
        if now - self._checked_at < MAX_AGE or not self._asking.acquire(blocking=False):
            return
        try:
            generation = self._database.call(indices.generation, QUICK)
            if generation != self._generation or len(self._cache) > MAX_CACHED:
                # A new dict, so that a lookup under way cannot put an old value into it.
                self._cache, self._generation = {}, generation
            self._checked_at = now
        finally:
            self._asking.release()

    def look_up(self, key: Key) -> _Known:
        cache, name = self._cache, _family_of(key)
        if name not in cache:
            cache[name] = self._database.call(lambda session: indices.family(session, key), QUICK)
        return _Known(cache[name].entries.get(key.missing), key.missing in cache[name].pending)

    def last_seen(self, key: Key) -> Entry | None:
        family = self._cache.get(_family_of(key))
        return family.entries.get(key.missing) if family else None

    def demand(self, key: Key) -> bool:
        """Only the first of many requests for an index gets as far as a write."""
        call, caps = self._database.call, self._caps
        status = call(lambda session: jobs.demand_status(session, key, caps), QUICK)
        if status is None:
            status = call(lambda session: jobs.demand(session, key, caps), QUICK, "write")
            self._wake()
        return status


class StoredTable:
    """The `Table` of one request. An index keeps one value throughout it.

    For `wait` seconds from now, a request for an absent index waits for its first estimate.
    """

    def __init__(self, catalog: Catalog, wait: float = 0) -> None:
        self._deadline = time.monotonic() + wait if wait else -math.inf
        self._catalog = catalog
        self._seen: dict[Key, _Known] = {}
        self._requested: dict[Key, bool] = {}
        self._is_degraded = False

    def _known(self, key: Key) -> _Known:
        if (known := self._seen.get(key)) is None:
            try:
                if not self._seen:
                    self._catalog.refresh()
                known = self._catalog.look_up(key)
            except StoreUnavailable:
                self._is_degraded = True
                known = _Known(self._catalog.last_seen(key), False)
            if known.entry is None:
                known = known._replace(entry=shipped_entries(key.n).get(key))
            self._seen[key] = known
        return known

    def _await(self, key: Key) -> None:
        while self._requested[key] and time.monotonic() < self._deadline:
            check_in()
            time.sleep(MAX_AGE)
            self._catalog.refresh()
            known = self._catalog.look_up(key)
            if known.entry or not known.pending:
                self._seen[key], self._requested[key] = known, False

    def get(self, key: Key) -> Entry | None:
        return self._known(key).entry

    def is_pending(self, key: Key) -> bool:
        return self._known(key).pending

    def request(self, key: Key) -> bool:
        if key not in self._requested and len(self._requested) < MAX_KEYS_REQUESTED:
            try:
                self._requested[key] = self._catalog.demand(key)
                self._await(key)
            except StoreUnavailable:
                self._is_degraded = True
        return self._requested.get(key) or self.is_pending(key)

    def notices(self) -> list[Notice]:
        return [_DEGRADED] if self._is_degraded else []
