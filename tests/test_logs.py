import json
import logging
from datetime import UTC, datetime

from ahpcheck.logs import JsonFormatter


def test_time_is_in_utc_to_the_millisecond():
    for created, milliseconds in [(1e9, 0), (1e9, 7), (1e9 + 1, 999), (0, 40)]:
        record = logging.makeLogRecord({"created": created + milliseconds / 1000, "levelname": ""})
        record.msecs = float(milliseconds)
        expected = datetime.fromtimestamp(created, UTC).replace(microsecond=1000 * milliseconds)
        written = json.loads(JsonFormatter().format(record))["time"]
        assert written == expected.isoformat(timespec="milliseconds")
