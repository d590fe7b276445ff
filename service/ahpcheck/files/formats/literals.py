"""Matrices written as code: MATLAB's `[1 3; 1/3 1]`, R's, and the lists of NumPy and JSON.

The text is searched, and never run.
"""

import re
from collections.abc import Iterator

from ahpcheck.files.cells import is_name, number_in
from ahpcheck.files.formats import r_matrices
from ahpcheck.files.formats.sheets import MAX_CELLS, Sheet, SheetCollector, too_many_cells
from ahpcheck.model.errors import InputError

_COMMENT = re.compile(r"(?:^|(?<=[\s,;\]\[]))(?:[%#]|//).*")
_LITERAL = re.compile(r"\[(?:(?P<lists>(?:\s*+\[[^\[\]]*+\]\s*+,?)++)\s*+|(?P<flat>[^\[\]]*+))\]")
_IN_QUOTES = re.compile(r"""\bmat(?:rix)?\(["']([\d .,;/]++)["']""")
"""NumPy's `matrix("1 2; 0.5 1")`."""
_NAME = re.compile(r"""(?:"([^"\n]+)"|'([^'\n]+)'|(\w+))\s*(?:[=:]|<-)[\s\w.(]*$""")
_BEFORE = re.compile(r"(?:[/*^]|\b(?:t|transpose|reciprocal|inv|solve)\() *(?:[\w.]+\( *)?$")
_AFTER = re.compile(r" *\)* *(?:\.?'(?!\))|\.T\b|\.transpose|\.?\^|\*\*)")
_OPERATED_ON = (
    "The code transposes or changes a matrix, as with ' or .T or t() or 1./, and code is never "
    "run. Write out the matrix as it is meant."
)
_STUDY = re.compile(r"^(?:goal|experts):", re.MULTILINE)
_SPELLINGS = [
    (re.compile(r"Fraction\( *(\d+), *(\d+) *\)"), r"\1/\2"),
    (re.compile(r"\b(?:(?:np|numpy|math)\.nan|None)\b", re.IGNORECASE), "NaN"),
    (re.compile(r"""(?<! ) *+/ *+"""), "/"),
    (re.compile(r"""\.\.\. *\n|\\\n"""), " "),
    (re.compile(r'""|\'\''), "NaN"),
    (re.compile(r"""["']"""), ""),
]


def _rows(literal: re.Match[str]) -> list[list[str]]:
    body = literal["lists"] or literal["flat"]
    if body.count(",") + body.count(" ") > 2 * MAX_CELLS:
        raise too_many_cells()
    for pattern, plain in _SPELLINGS:
        body = pattern.sub(plain, body)
    lines = re.findall(r"\[([^\]]*)\]", body) if literal["lists"] else re.split(r"[;\n]", body)
    return [cells for line in lines if (cells := _cells(line))]


def _cells(line: str) -> list[str]:
    """Split at commas, or else at spaces. MATLAB allows both in one row."""
    parts = line.strip().removesuffix(",").split(",")
    if parts[1:] and None in map(number_in, " ".join(parts).split()):
        return parts
    return [word for part in parts for word in part.split() or [""] * (len(parts) > 1)]


def _literals(text: str) -> Iterator[tuple[str, list[list[str]]]]:
    """Brackets in a CSV file, as in `[1 = equal; 9 = extreme]`, hold mostly words."""
    for literal in _LITERAL.finditer(text):
        before = text[max(0, literal.start() - 100) : literal.start()]
        is_one_row = literal["flat"] is not None and not re.search("[;\n]", literal[0])
        if before.endswith('"') or is_one_row:
            continue
        rows = _rows(literal)
        cells = [cell for row in rows[1:] for cell in row]
        if len(cells) >= len(rows) > 1 and 2 * sum(map(is_name, cells)) < len(cells):
            if _BEFORE.search(before) or _AFTER.match(text, literal.end()):
                raise InputError("no_matrix", _OPERATED_ON)
            name = _NAME.search(before)
            yield "".join(name.groups("")) if name else "", rows


def read_literals(text: str) -> list[Sheet]:
    """A sheet for each matrix, named as its variable or key."""
    text = _IN_QUOTES.sub(r"[\1]", text) if "mat" in text else text
    text = r_matrices.rewritten(_COMMENT.sub("", text)) if "matrix(" in text else text
    if "]" not in text:
        return []
    if _STUDY.search(text):
        detail = "This is a study in YAML, and more than its matrices. Use group or decide on it."
        raise InputError("no_matrix", detail)
    collector = SheetCollector()
    literals = enumerate(_literals(_COMMENT.sub("", text)), start=1)
    return [collector.collect(name or f"matrix {k}", rows) for k, (name, rows) in literals]
