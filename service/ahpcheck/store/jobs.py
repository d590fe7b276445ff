"""Jobs: creating, describing and ending them. `chunks` carries them out."""

import time
import uuid
from collections.abc import Sequence
from datetime import UTC, datetime
from typing import Any, NamedTuple

from sqlalchemy import delete, func, select, update
from sqlalchemy.orm import Session

from ahpcheck.core.cells import Cell
from ahpcheck.core.simulation import DEFAULT_SEED, Target, chunks_between, samples_wanted
from ahpcheck.store import indices
from ahpcheck.store.database import insert_many
from ahpcheck.store.indices import ADMIN, DEMAND
from ahpcheck.store.models import Chunk, Job, JobCell, Revision

STATES = QUEUED, RUNNING, DONE, FAILED, CANCELLED = (
    "queued",
    "running",
    "done",
    "failed",
    "cancelled",
)
OPEN_STATES = QUEUED, RUNNING

FINISHED_DEMANDS_KEPT = 1000
PAUSE_AFTER_FAILURE = 600


class Caps(NamedTuple):
    """How far callers who are not admins can grow the queue and the database."""

    queued_cells: int
    pattern_cells: int


def chunk_rows(job: Job, position: int, n: int, start: int, stop: int) -> list[dict[str, Any]]:
    """The chunks that take a cell from `start` to `stop` samples.

    The lowest turn goes first: first estimates that a user waits for, then their refinement,
    then admin jobs; within each, the oldest job.
    """
    rank = 2 if job.origin == ADMIN else 1 if start else 0
    shared = {"job_id": job.id, "position": position, "turn": rank * 1e10 + job.created_at}
    fresh = {"available_at": 0.0, "attempts": 0, "is_done": False}
    return [
        {**shared, **fresh, "number": number, "samples": samples}
        for number, samples in chunks_between(n, start, stop)
    ]


def create(
    session: Session,
    cells: Sequence[Cell],
    target: Target,
    seed: int,
    *,
    force: bool = False,
    origin: str = ADMIN,
) -> Job:
    job = Job(
        id=uuid.uuid4().hex,
        origin=origin,
        state=QUEUED,
        seed=seed,
        samples=target.samples,
        standard_error=target.standard_error,
        force=force,
        cells=len(cells),
        cells_done=0,
        created_at=time.time(),
    )
    session.add(job)
    session.flush()
    parts, chunks = [], []
    fresh = {"job_id": job.id, "is_open": True, "samples_done": 0, "progress": 0.0}
    for position, cell in enumerate(cells):
        planned = samples_wanted(cell, target, None)
        parts.append({**fresh, **cell._asdict(), "position": position, "samples_planned": planned})
        chunks += chunk_rows(job, position, cell.n, 0, planned)
    insert_many(session, JobCell, parts)
    insert_many(session, Chunk, chunks)
    indices.announce_change(session)
    return job


def _has_room(session: Session, cell: Cell, caps: Caps) -> bool:
    waiting = select(func.count()).where(Job.origin == DEMAND, Job.state.in_(OPEN_STATES))
    queued = session.execute(waiting).scalar_one()
    if not cell.pattern:
        return queued < caps.queued_cells
    # There is no end of patterns, so they get half the queue, and a limit on how many are kept.
    kept = select(func.count()).where(
        Revision.origin == DEMAND, Revision.pattern != "", Revision.is_current
    )
    return (
        queued < caps.queued_cells / 2
        and session.execute(kept).scalar_one() + queued < caps.pattern_cells
    )


def demand_status(session: Session, cell: Cell, caps: Caps) -> bool | None:
    """Whether an absent cell is on its way; None if it is not, and a job may be made for it."""
    latest = session.scalar(
        select(Job)
        .join(JobCell)
        .where(JobCell.is_cell(cell), Job.origin == DEMAND)
        .order_by(Job.created_at.desc())
        .limit(1)
    )
    if (latest and latest.state in OPEN_STATES) or indices.current(session, cell):
        return True
    if latest and latest.state == FAILED and time.time() < latest.created_at + PAUSE_AFTER_FAILURE:
        return False
    return None if _has_room(session, cell, caps) else False


def demand(session: Session, cell: Cell, caps: Caps) -> bool:
    """Queue an absent cell, once and within the caps, and say whether it is on its way."""
    if (status := demand_status(session, cell, caps)) is not None:
        return status
    create(session, [cell], Target(), DEFAULT_SEED, origin=DEMAND)
    finished = select(Job.id).where(Job.origin == DEMAND, Job.state.not_in(OPEN_STATES))
    old = finished.order_by(Job.created_at.desc()).offset(FINISHED_DEMANDS_KEPT)
    session.execute(delete(Job).where(Job.id.in_(old)))
    return True


def end(session: Session, job: Job, state: str, error: str | None = None) -> None:
    """Cells that were finished stay published. Results that arrive later find no chunk."""
    job.state, job.error, job.finished_at = state, error, time.time()
    session.execute(delete(Chunk).where(Chunk.job_id == job.id))
    session.execute(
        update(JobCell).where(JobCell.job_id == job.id, JobCell.is_open).values(is_open=False)
    )
    indices.announce_change(session)


def timestamp(seconds: float | None) -> str | None:
    return None if seconds is None else datetime.fromtimestamp(seconds, UTC).isoformat()


def summary(session: Session, job: Job) -> dict[str, Any]:
    total = select(func.sum(JobCell.progress)).where(JobCell.job_id == job.id)
    progress = min(1.0, (session.scalar(total) or 0.0) / job.cells)
    seconds_left = 0.0 if job.state == DONE else None
    if job.state == RUNNING and job.started_at and progress:
        seconds_left = max(0.0, time.time() - job.started_at) * (1 - progress) / progress
    return {
        "id": job.id,
        "origin": job.origin,
        "state": job.state,
        "progress": progress,
        "seconds_left": seconds_left,
        "cells": job.cells,
        "cells_done": job.cells_done,
        "seed": job.seed,
        "samples": job.samples,
        "standard_error": None if job.samples else job.standard_error,
        "force": job.force,
        "error": job.error,
        "created_at": timestamp(job.created_at),
        "started_at": timestamp(job.started_at),
        "finished_at": timestamp(job.finished_at),
    }


def describe(session: Session, job: Job) -> dict[str, Any]:
    finished = select(JobCell).where(JobCell.job_id == job.id, JobCell.ri.is_not(None))
    results = [
        {
            **part.cell._asdict(),
            "pattern": part.pattern or None,
            "ri": part.ri,
            "standard_error": part.standard_error,
            "samples": part.samples,
            "revision": part.revision,
        }
        for part in session.scalars(finished.order_by(JobCell.position))
    ]
    return summary(session, job) | {"results": results}


def page(
    session: Session, state: str | None, offset: int, limit: int
) -> tuple[list[dict[str, Any]], int]:
    """Some jobs, the newest first, and how many match in all."""
    query = select(Job).where(Job.state == state) if state else select(Job)
    found = session.scalars(query.order_by(Job.created_at.desc()).offset(offset).limit(limit)).all()
    total = session.execute(select(func.count()).select_from(query.subquery())).scalar_one()
    return [summary(session, job) for job in found], total
