"""Keeps long requests from crowding out short ones, and ends work that nobody waits for.

A request starts with no permission, which costs a short one nothing. Once it has shown that it is
long, by its work, its body or by waiting, it calls `budget.check_in`, and needs one of a few slots.
"""

import gc
import math
import socket
import sys
import threading
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug.wsgi import ClosingIterator

from ahpcheck.api import current
from ahpcheck.model.budget import overseer
from ahpcheck.model.errors import ServiceError

LONGEST_LINE = 16
"""Requests that may wait for a slot. Each holds a thread."""

_STANDSTILL, _LONGEST_WAIT = 0.5, 5.0
"""A request leaves the line when that has not moved for so many seconds, or after so many."""

_SHORT_TURNS, _USUAL_TURNS = 0.001, sys.getswitchinterval()
"""Beside a long request, a short one waits for a turn after each of its system calls. Among short
requests alone, short turns would only interrupt them."""

_HOLDER, _SOCKET = "ahpcheck.slot_holder", "gunicorn.socket"


class CallerLeft(Exception):
    """The caller has closed the connection, so there is nobody to answer."""


def _busy(reason: str) -> ServiceError:
    return ServiceError("overloaded", f"{reason} Send this request again shortly.", retry_after=2)


@dataclass(eq=False)
class _Place:
    caller: str


class Slots:
    """First come, first served, but the last slot is kept for a caller who holds none."""

    def __init__(self, count: int) -> None:
        self._count = count
        self._holders: list[str] = []
        self._line: list[_Place] = []
        self._moved = threading.Condition()

    @property
    def are_free(self) -> bool:
        return not self._holders

    def _has_room_for(self, place: _Place) -> bool:
        return self._count - len(self._holders) > (place.caller in self._holders)

    def take(self, caller: str) -> bool:
        place, deadline = _Place(caller), time.monotonic() + _LONGEST_WAIT
        with self._moved:
            self._line.append(place)
            try:
                while next(filter(self._has_room_for, self._line), None) is not place:
                    may_wait = place in self._line[:LONGEST_LINE] and time.monotonic() < deadline
                    if not (may_wait and self._moved.wait(_STANDSTILL)):
                        return False
            finally:
                self._line.remove(place)
            self._holders.append(caller)
            self._moved.notify_all()
        return True

    def give_back(self, caller: str) -> None:
        with self._moved:
            self._holders.remove(caller)
            self._moved.notify_all()


def _has_left(connection: socket.socket | None) -> bool:
    if connection is None:
        return False
    try:
        return connection.recv(1, socket.MSG_PEEK | socket.MSG_DONTWAIT) == b""
    except OSError as error:
        return not isinstance(error, BlockingIOError)


class Admission:
    """WSGI middleware that oversees the work of each request of one process."""

    def __init__(
        self, app: WSGIApplication, slots: int, caller_of: Callable[[WSGIEnvironment], str]
    ) -> None:
        self._app = app
        self._slots = Slots(slots)
        self._caller_of = caller_of
        self._closes_at = math.inf

    def close_in(self, seconds: float) -> None:
        """Long requests that are still running then get an answer that says to try again."""
        self._closes_at = min(self._closes_at, time.monotonic() + seconds)

    def _check_in(self) -> None:
        environ = current.environ()
        if _has_left(environ.get(_SOCKET)):
            raise CallerLeft
        if time.monotonic() > self._closes_at:
            raise _busy("This server is stopping.")
        if _HOLDER not in environ:
            if not self._slots.take(caller := self._caller_of(environ)):
                raise _busy("The server is busy with other long requests.")
            environ[_HOLDER] = caller
        if _SOCKET in environ:
            sys.setswitchinterval(_SHORT_TURNS)

    def _finish(self, caller: str) -> None:
        self._slots.give_back(caller)
        if self._slots.are_free:
            sys.setswitchinterval(_USUAL_TURNS)
            gc.collect()  # An error's traceback can keep a whole body alive, in a cycle.

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        token = overseer.set(self._check_in)
        try:
            answer = self._app(environ, start_response)
            if _HOLDER in environ and _SOCKET in environ:  # A caller may be slow to read it.
                return ClosingIterator(answer, partial(self._finish, environ.pop(_HOLDER)))
            return answer
        finally:
            overseer.reset(token)
            if _HOLDER in environ:
                self._slots.give_back(environ[_HOLDER])
