"""The header `Prefer: wait=N` (RFC 7240): how long to wait for an absent random index."""

import re

from ahpcheck.api import current

MAX_WAIT = 10

PARAMETER = {
    "name": "Prefer",
    "in": "header",
    "description": f"`wait=N` waits up to N seconds, at most {MAX_WAIT}, for the first estimate of "
    "an absent random index, before the formula stands in.",
    "schema": {"type": "string"},
}
"""For OpenAPI."""

_WAIT = re.compile(r'(?:^|,)\s*wait\s*=\s*"?([0-9]{1,9})"?\s*(?:[;,]|$)', re.IGNORECASE)


def preferred_wait() -> int:
    """In seconds. A preference that is not understood is ignored, as the RFC requires."""
    environ = current.environ()
    if "HTTP_PREFER" not in environ or not (match := _WAIT.search(environ["HTTP_PREFER"])):
        return 0
    seconds = min(int(match[1]), MAX_WAIT)
    environ[current.HEADERS]["Preference-Applied"] = f"wait={seconds}"
    return seconds
