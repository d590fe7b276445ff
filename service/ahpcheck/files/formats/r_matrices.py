"""R's `matrix(c(...), nrow = 3)`, which is filled column by column unless `byrow` is true."""

import math
import re

from ahpcheck.files.formats.sheets import MAX_SHEETS, too_many_cells
from ahpcheck.model.errors import InputError

_BRACKETS = r"\((?:[^()]++|\([^()]*+\))*+\)"
_CALL = re.compile(
    rf"\bmatrix\(\s*+(?:data\s*+=\s*+)?c\((?P<cells>[^()]*+)\)(?P<rest>(?:[^()]++|{_BRACKETS})*+)\)"
)
_PARAMETERS = "nrow", "ncol", "byrow", "dimnames"
_TRUTHS = {"TRUE": True, "T": True, "FALSE": False, "F": False}


def _arguments(text: str) -> dict[str, str]:
    """As R matches them: by a name or the start of one, and the others by their order."""
    parts = [part.partition("=") for part in re.sub(_BRACKETS, "()", text).split(",")[1:]]
    named = {
        parameter: value.strip()
        for name, equals, value in parts
        for parameter in _PARAMETERS
        if equals and parameter.startswith(name.strip())
    }
    unnamed = (value.strip() for value, equals, _ in parts if not equals)
    return named | dict(zip((p for p in _PARAMETERS if p not in named), unnamed, strict=False))


def _as_lists(call: re.Match[str]) -> str:
    cells, given = call["cells"].split(","), _arguments(call["rest"])
    n, sides = math.isqrt(len(cells)), [given[p] for p in ("nrow", "ncol") if given.get(p)]
    if n * n != len(cells) or not sides or any(s.isdigit() and s != str(n) for s in sides):
        return call[0]
    if (by_row := _TRUTHS.get(given.get("byrow") or "FALSE")) is None:
        raise InputError("no_matrix", "Code is never run, so write byrow = TRUE or FALSE.")
    rows = (cells[k * n : k * n + n] if by_row else cells[k::n] for k in range(n))
    return "[" + ", ".join("[" + ",".join(map(str.strip, row)) + "]" for row in rows) + "]"


def rewritten(text: str) -> str:
    """The text, with each such square as a list of rows."""
    text, calls = _CALL.subn(_as_lists, text, MAX_SHEETS + 1)
    if calls > MAX_SHEETS:
        raise too_many_cells()
    return text
