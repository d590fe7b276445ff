"""The application under gunicorn."""

import logging
from typing import Any

from flask import Flask
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger

from ahpcheck.api.app import create_app
from ahpcheck.settings import Settings

THREADS = 4


class _JsonLogger(Logger):  # type: ignore[misc]
    """Passes gunicorn's own messages to the root handler."""

    def setup(self, config: Any) -> None:
        self.error_log.propagate = True
        self.error_log.setLevel(logging.WARNING)


class Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, settings: Settings, address: str) -> None:
        self._settings = settings
        self._address = address
        super().__init__()

    def load_config(self) -> None:
        options = {
            "bind": [self._address],
            "workers": self._settings.api_processes,
            "worker_class": "gthread",
            "threads": THREADS,
            "preload_app": True,
            "timeout": 120,
            "graceful_timeout": 25,
            "logger_class": _JsonLogger,
            "control_socket_disable": True,
        }
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        return create_app(self._settings)
