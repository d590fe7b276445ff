"""Random indices, jobs, chunks and heartbeats."""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.types import TypeEngine

revision = "1"
down_revision = None


def _required(kind: type[TypeEngine], *names: str) -> list[sa.Column]:  # type: ignore[type-arg]
    return [sa.Column(name, kind, nullable=False) for name in names]


def _optional(kind: type[TypeEngine], *names: str) -> list[sa.Column]:  # type: ignore[type-arg]
    return [sa.Column(name, kind) for name in names]


def upgrade() -> None:
    op.create_table(
        "random_indices",
        *_required(sa.Integer, "id", "n", "missing", "revision"),
        *_required(sa.Text, "method", "pattern", "origin"),
        *_required(sa.Boolean, "is_current"),
        *_required(sa.Double, "ri", "standard_deviation", "standard_error", "created_at"),
        *_optional(sa.BigInteger, "samples", "seed"),
        *_optional(sa.Text, "job_id"),
        sa.PrimaryKeyConstraint("id", name="pk_random_indices"),
        sa.UniqueConstraint("n", "missing", "method", "pattern", "revision", name="uq_revision"),
    )
    generation = op.create_table(
        "generation",
        sa.Column("id", sa.Integer, nullable=False, autoincrement=False),
        *_required(sa.BigInteger, "value"),
        sa.PrimaryKeyConstraint("id", name="pk_generation"),
    )
    op.bulk_insert(generation, [{"id": 1, "value": 0}])
    op.create_table(
        "jobs",
        *_required(sa.Text, "id", "origin", "state"),
        *_required(sa.BigInteger, "seed"),
        *_optional(sa.BigInteger, "samples"),
        *_required(sa.Double, "standard_error", "created_at"),
        *_required(sa.Boolean, "force"),
        *_required(sa.Integer, "cells", "cells_done"),
        *_optional(sa.Text, "error"),
        *_optional(sa.Double, "started_at", "finished_at"),
        sa.PrimaryKeyConstraint("id", name="pk_jobs"),
        sa.Index("ix_jobs_origin", "origin", "state", "created_at"),
    )
    op.create_table(
        "job_cells",
        *_required(sa.Text, "job_id", "method", "pattern"),
        *_required(sa.Integer, "position", "n", "missing"),
        *_required(sa.Boolean, "is_open"),
        *_required(sa.BigInteger, "samples_planned", "samples_done"),
        *_required(sa.Double, "progress"),
        *_optional(sa.Double, "ri", "standard_error"),
        *_optional(sa.BigInteger, "samples"),
        *_optional(sa.Integer, "revision"),
        sa.PrimaryKeyConstraint("job_id", "position", name="pk_job_cells"),
        sa.ForeignKeyConstraint(["job_id"], ["jobs.id"], "fk_job_cells_jobs", ondelete="CASCADE"),
        sa.Index("ix_job_cells_cell", "n", "missing", "is_open"),
    )
    op.create_table(
        "chunks",
        *_required(sa.Text, "job_id"),
        *_required(sa.Integer, "position", "number", "samples", "attempts"),
        *_required(sa.Double, "turn", "available_at"),
        *_required(sa.Boolean, "is_done"),
        *_optional(sa.Text, "error"),
        *_optional(sa.Double, "y", "yy", "c", "cc", "yc"),
        sa.PrimaryKeyConstraint("job_id", "position", "number", name="pk_chunks"),
        sa.ForeignKeyConstraint(
            ["job_id", "position"],
            ["job_cells.job_id", "job_cells.position"],
            "fk_chunks_job_cells",
            ondelete="CASCADE",
        ),
        sa.Index("ix_chunks_queue", "is_done", "turn", "position", "number"),
    )
    op.create_table(
        "heartbeats",
        *_required(sa.Text, "worker"),
        *_required(sa.Double, "seen_at"),
        sa.PrimaryKeyConstraint("worker", name="pk_heartbeats"),
    )
