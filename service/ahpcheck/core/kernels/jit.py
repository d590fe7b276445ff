"""How kernels are compiled, and where their machine code is cached."""

import hashlib
import os
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
import platformdirs
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Floats32 = NDArray[np.float32]
Ints = NDArray[np.int64]

F = TypeVar("F", bound=Callable[..., Any])


@cache
def _cache_directory() -> str | None:
    """A writable folder named after the source of all kernels, or None.

    numba notices a change to a function's own file but not to the files of its callees, so an
    upgrade could otherwise run stale machine code.
    """
    sources = sorted(Path(__file__).parent.glob("*.py"))
    digest = hashlib.sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()[:16]
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("ahpcheck")
    directory = Path(root, digest)
    try:
        directory.mkdir(parents=True, exist_ok=True)
    except OSError:
        return None
    return str(directory) if os.access(directory, os.W_OK) else None


def kernel(function: F) -> F:
    """Compile a function that Python calls, and cache it on disk where that is possible.

    There is no `fastmath`, which would make results depend on the processor, and no
    `parallel`, which does not survive a fork.
    """
    directory = _cache_directory()
    previous, numba.config.CACHE_DIR = numba.config.CACHE_DIR, directory
    try:
        return cast(F, numba.njit(cache=bool(directory), error_model="numpy")(function))
    finally:
        numba.config.CACHE_DIR = previous


def step(function: F) -> F:
    """Compile a part of a kernel. It cannot allocate, which spares it reference counting."""
    compiler = numba.njit(
        error_model="numpy", _nrt=False, no_cpython_wrapper=True, no_cfunc_wrapper=True
    )
    return cast(F, compiler(function))
