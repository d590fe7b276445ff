"""Logs as one JSON object a line. They never hold judgments, labels or credentials."""

import logging
import sys
import time
import traceback
from functools import lru_cache

import orjson


@lru_cache(maxsize=1)
def _second(timestamp: int) -> str:
    return time.strftime("%Y-%m-%dT%H:%M:%S", time.gmtime(timestamp))


class JsonFormatter(logging.Formatter):
    """Adds the fields of `extra={"fields": {...}}`.

    Of an exception it keeps the type and the stack, but not the message, which can quote input.
    """

    def format(self, record: logging.LogRecord) -> str:
        entry = {
            "time": f"{_second(int(record.created))}.{int(record.msecs):03}+00:00",
            "level": record.levelname.lower(),
            "logger": record.name,
            "message": record.getMessage(),
            **getattr(record, "fields", {}),
        }
        if record.exc_info and record.exc_info[0]:
            kind, _, trace = record.exc_info
            frames = traceback.extract_tb(trace)
            entry["exception"] = kind.__name__
            entry["stack"] = [f"{frame.filename}:{frame.lineno} {frame.name}" for frame in frames]
        return orjson.dumps(entry).decode()


def configure_logging(level: str) -> None:
    handler = logging.StreamHandler(sys.stderr)
    handler.setFormatter(JsonFormatter())
    logging.basicConfig(level=logging.WARNING, handlers=[handler], force=True)
    logging.captureWarnings(True)
    # No line shows a record's caller, thread or process, and finding them slows every request.
    logging._srcfile = None
    logging.logThreads = logging.logProcesses = logging.logMultiprocessing = False
    for name in ("ahpcheck", "ahpcheck_workers"):
        logging.getLogger(name).setLevel(level.upper())
