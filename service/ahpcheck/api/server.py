"""The application under gunicorn."""

import gc
import logging
import os
import selectors
import socket
import struct
import time
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import Any

import orjson
from flask import Flask
from gunicorn.app.base import BaseApplication
from gunicorn.glogging import Logger
from gunicorn.http.errors import ParseException
from gunicorn.workers.gthread import ThreadWorker

from ahpcheck.api.admission import LONGEST_LINE
from ahpcheck.api.app import create_app
from ahpcheck.api.responses import PROBLEM
from ahpcheck.model.errors import InputError
from ahpcheck.model.problems import to_problem
from ahpcheck.settings import Settings
from ahpcheck.solver.stacks import compile_kernels

SPARE_THREADS = 16
"""For short requests, beyond the threads that long ones can hold or wait on."""

SILENCE = 10
"""The seconds that a caller may stall in the middle of sending or receiving."""

LAST_WORDS = 3
"""The seconds at the end of a stop that are left for telling callers to try again."""


class _JsonLogger(Logger):  # type: ignore[misc]
    """Passes gunicorn's own messages to the root handler."""

    def setup(self, config: Any) -> None:
        self.error_log.propagate = True
        self.error_log.setLevel(logging.WARNING)


class ProblemWorker(ThreadWorker):  # type: ignore[misc]
    """gunicorn's threaded worker, made to withstand callers that stall."""

    def run(self) -> None:
        for listener in self.sockets:  # Connections inherit these, at no cost to a request.
            for option in (socket.SO_RCVTIMEO, socket.SO_SNDTIMEO):
                listener.setsockopt(socket.SOL_SOCKET, option, struct.pack("ll", SILENCE, 0))
        super().run()

    def enqueue_req(self, connection: Any) -> None:
        """A new connection gets a thread only once it has sent something."""
        if connection.initialized or connection.data_ready:
            super().enqueue_req(connection)
            return
        connection.timeout = time.monotonic() + SILENCE
        self.pending_conns.append(connection)
        on_data = partial(self.on_pending_socket_readable, connection)
        self.poller.register(connection.sock, selectors.EVENT_READ, on_data)

    def handle(self, connection: Any) -> Any:
        """Closing waits for the caller to close too, which must not hold up the main loop."""
        if not (keeps_alive := super().handle(connection)):
            with suppress(OSError):
                connection.close(graceful=True)
            connection.close = lambda graceful=False: None
        return keeps_alive

    def _keepalive_after(self, connection: Any, keeps_alive: bool) -> bool:
        """Reads what is left of a body. Many clients see no answer until they have sent it all."""
        body, deadline = connection.parser.mesg.body, time.monotonic() + SILENCE
        with suppress(OSError, ParseException):
            while not body.failed and time.monotonic() < deadline:
                if not body.read(1 << 20):
                    return keeps_alive
        return False

    def handle_exit(self, number: int, frame: Any) -> None:
        self.wsgi.extensions["admission"].close_in(self.cfg.graceful_timeout - LAST_WORDS)
        super().handle_exit(number, frame)

    def handle_error(
        self, request: Any, client: socket.socket, peer: Any, error: Exception
    ) -> None:
        """Answers what is not valid HTTP with a problem document, and does not log its text."""
        if not isinstance(error, ParseException):
            super().handle_error(request, client, peer, error)
            return
        detail = (
            f"This is not valid HTTP, or its URL or headers are too long ({type(error).__name__})."
        )
        body = orjson.dumps(to_problem(InputError("bad_request", detail)))
        head = f"Content-Type: {PROBLEM}\r\nContent-Length: {len(body)}\r\nConnection: close"
        with suppress(OSError):
            client.send(f"HTTP/1.1 400 Bad Request\r\n{head}\r\n\r\n".encode() + body)


class Server(BaseApplication):  # type: ignore[misc]
    def __init__(self, settings: Settings, address: str) -> None:
        # gunicorn would read this itself, and fail a health check that lacks the prefix.
        script_name = os.environ.pop("SCRIPT_NAME", "").removesuffix("/")
        self._settings = replace(settings, path_prefix=settings.path_prefix or script_name)
        self._address = address
        super().__init__()

    def load_config(self) -> None:
        options = {
            "bind": [self._address],
            "workers": self._settings.api_processes,
            "worker_class": f"{__name__}.ProblemWorker",
            "threads": self._settings.long_requests + LONGEST_LINE + SPARE_THREADS,
            "preload_app": True,
            "timeout": 120,
            "graceful_timeout": self._settings.stop_timeout,
            "keepalive": self._settings.keep_alive,
            "logger_class": _JsonLogger,
            "control_socket_disable": True,
        }
        for name, value in options.items():
            self.cfg.set(name, value)

    def load(self) -> Flask:
        compile_kernels()
        app = create_app(self._settings, shortcut=True)
        # The collector stops all threads. It now skips what was imported, and does not go over
        # a large body again and again while that is being read.
        gc.freeze()
        gc.set_threshold(50_000)
        return app
