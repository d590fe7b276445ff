"""Which workers are alive. It is kept in SQL, because the embedded broker cannot broadcast."""

import time

from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from ahpcheck.store.models import Heartbeat

INTERVAL = 5
ALIVE_WITHIN = 6 * INTERVAL
_FORGOTTEN_AFTER = 86_400


def beat(session: Session, worker: str) -> None:
    session.merge(Heartbeat(worker=worker, seen_at=time.time()))
    session.execute(delete(Heartbeat).where(Heartbeat.seen_at < time.time() - _FORGOTTEN_AFTER))


def ages(session: Session) -> list[float]:
    """The seconds since each worker was last heard of."""
    return [max(0.0, time.time() - seen) for seen in session.scalars(select(Heartbeat.seen_at))]
