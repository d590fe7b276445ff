"""Celery workers: take a chunk, simulate it, write it back."""
