"""How kernels are compiled, and where their machine code is cached.

The decorators only mark plain Python functions. numba is imported, and a kernel compiled with
all that it calls, when that is first worth the seconds that it takes.
"""

import math
import os
import threading
import time
from collections.abc import Callable
from functools import cache, update_wrapper
from pathlib import Path
from types import FunctionType
from typing import Any, TypeVar, cast

import numpy as np

F = TypeVar("F", bound=Callable[..., Any])

_OPTIONS = {"error_model": "numpy"}

SECONDS_TO_LOAD, SECONDS_TO_COMPILE = 0.5, 4.0
"""About what the first compiled call costs: with a full cache, and with an empty one."""

_SECONDS_PER_CUBE = 3e-5
"""Uncompiled, a matrix of n items takes about n^3 times this."""

_compiling = threading.RLock()
_steps: set[Callable[..., Any]] = set()


@cache
def _cache_directory() -> str | None:
    """A writable folder named after the source of all kernels, or None.

    numba notices a change to a function's own file but not to the files of its callees, so an
    upgrade could otherwise run stale machine code.
    """
    import hashlib

    import platformdirs

    sources = sorted(Path(__file__).parent.glob("*.py"))
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("ahpcheck")
    directory = Path(root, digest)
    try:
        directory.mkdir(parents=True, exist_ok=True)
    except OSError:
        return None
    return str(directory) if os.access(directory, os.W_OK) else None


@cache
def _has_machine_code() -> bool:
    directory = _cache_directory()
    return directory is not None and any(Path(directory).rglob("*.nbc"))


def _cache_in(directory: str, function: Callable[..., Any]) -> Any:
    import numba

    from ahpcheck.solver.kernels.cache import ForgivingCache

    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, directory
    try:
        return ForgivingCache(function)
    finally:
        numba.config.CACHE_DIR = previous


def _linked(function: Callable[..., Any]) -> Callable[..., Any]:
    """A copy of a function that calls the compiled forms of the kernels and steps that it names."""
    names = dict(function.__globals__)
    for name in function.__code__.co_names:
        if isinstance(callee := names.get(name), _Kernel):
            names[name] = callee.compiled()
        elif isinstance(callee, FunctionType) and callee in _steps:
            names[name] = _compiled_step(callee)
    return FunctionType(function.__code__, names)


@cache
def _compiled_step(function: Callable[..., Any]) -> Any:
    import numba

    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return numba.njit(**_OPTIONS, **options)(_linked(function))


class _Kernel:
    def __init__(self, function: Callable[..., Any], *, frees_gil: bool = True) -> None:
        update_wrapper(self, function)
        self._function, self._frees_gil = function, frees_gil
        self._dispatcher: Any = None

    def compiled(self) -> Any:
        """There is no `fastmath`, which would make results depend on the processor, and no
        `parallel`, which does not survive a fork."""
        with _compiling:
            if self._dispatcher is None:
                import numba

                import ahpcheck.solver.kernels.lanes  # noqa: F401

                function = _linked(self._function)
                dispatcher = numba.njit(function, **_OPTIONS, nogil=self._frees_gil)
                if directory := _cache_directory():
                    dispatcher._cache = _cache_in(directory, function)
                self._dispatcher = dispatcher
        return self._dispatcher

    def __call__(self, *arguments: Any) -> Any:
        return (self._dispatcher or self.compiled())(*arguments)


class _Interpreter:
    """Runs kernels as plain Python, until that has cost as much as compiling them would.

    Both ways give the same digits, so the moment of the change does not show in any result.
    """

    def __init__(self) -> None:
        self.seconds = 0.0

    def is_cheaper_for(self, n: int) -> bool:
        expected = self.seconds + _SECONDS_PER_CUBE * n**3
        if expected > SECONDS_TO_COMPILE or (expected > SECONDS_TO_LOAD and _has_machine_code()):
            self.seconds = math.inf
        return self.seconds < math.inf

    def run(self, function: Callable[..., Any], arguments: tuple[Any, ...]) -> Any:
        started, before = time.process_time(), self.seconds
        with np.errstate(all="ignore"):
            result = function(*arguments)
        self.seconds = max(self.seconds, before + time.process_time() - started)
        return tuple(map(_plain, result)) if type(result) is tuple else _plain(result)


def _plain(value: Any) -> Any:
    return value.item() if isinstance(value, np.generic) else value


interpreter = _Interpreter()


class _MatrixKernel(_Kernel):
    def __call__(self, *arguments: Any) -> Any:
        if self._dispatcher is None and interpreter.is_cheaper_for(len(arguments[0])):
            return interpreter.run(self._function, arguments)
        return (self._dispatcher or self.compiled())(*arguments)


def stop_interpreting() -> None:
    """For a process that will live long: compile each kernel at its first call."""
    interpreter.seconds = math.inf


def is_compiled(function: Any) -> bool:
    return function._dispatcher is not None


def kernel(function: F) -> F:
    """Mark a function that Python calls. Its machine code is cached on disk where possible."""
    return cast(F, _Kernel(function))


def matrix_kernel(function: F) -> F:
    """Mark a kernel for one matrix, its first argument. A few small ones are run uncompiled."""
    return cast(F, _MatrixKernel(function))


def brief_kernel(function: F) -> F:
    """A `matrix_kernel` that keeps the GIL, since handing that over would take longer than it."""
    return cast(F, _MatrixKernel(function, frees_gil=False))


def step(function: F) -> F:
    """Mark a part of a kernel. It cannot allocate, which spares it reference counting."""
    _steps.add(function)
    return function
