"""numba's cache on disk, made to survive damage. This rests on numba's internals."""

import hashlib
import pickle
from contextlib import suppress
from pathlib import Path
from typing import Any

import numba
from numba.core.caching import FunctionCache, IndexDataCacheFile

_DIGEST_SIZE = hashlib.sha256().digest_size


class _CheckedFiles(IndexDataCacheFile):  # type: ignore[misc]
    """Each file ends with a digest, since machine code with a hole in it would still load."""

    def _dump(self, value: Any) -> bytes:
        data: bytes = super()._dump(value)
        return data + hashlib.sha256(data).digest()

    def _load_data(self, name: str) -> Any:
        content = Path(self._data_path(name)).read_bytes()
        data, digest = content[:-_DIGEST_SIZE], content[-_DIGEST_SIZE:]
        return pickle.loads(data) if hashlib.sha256(data).digest() == digest else None

    def _load_index(self) -> Any:
        try:
            return super()._load_index()
        except Exception:  # A damaged pickle can raise nearly anything.
            return {}


class ForgivingCache(FunctionCache):  # type: ignore[misc]
    """What cannot be read is compiled and written again. A full disk only costs time."""

    def __init__(self, function: Any) -> None:
        super().__init__(function)
        # numba names the folder after the source's path, so each install would compile anew.
        locator = self._impl.locator
        folder = str(Path(locator.get_cache_path()).with_name(numba.__version__))
        self._cache_path = locator._cache_path = folder
        stamp = locator.get_source_stamp()
        self._cache_file = _CheckedFiles(folder, self._impl.filename_base, stamp)

    def save_overload(self, signature: Any, compiled: Any) -> None:
        with suppress(OSError):
            super().save_overload(signature, compiled)
