"""Alembic migrations. `ahpcheck.store.schema.migrate` runs them."""
