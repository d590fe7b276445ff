"""Judgments as JSON or Python values: a matrix, or a list of comparisons."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from ahpcheck.files.raw_matrix import (
    LONGEST_LABEL,
    MAX_ANSWERS,
    Place,
    RawMatrix,
    check_count,
    check_label,
    check_size,
)
from ahpcheck.files.squares import Square
from ahpcheck.model.declarations import Form, OptionSet, listing, option
from ahpcheck.model.errors import InputError, quoted
from ahpcheck.model.judgments import MAX_ITEMS, numbered
from ahpcheck.model.options import Options

_KEYS = {"a", "b", "value"}

_LABEL = {"type": "string", "minLength": 1, "maxLength": LONGEST_LABEL}
_JUDGMENT = {
    "title": "Judgment",
    "type": ["number", "string", "null"],
    "description": 'A number from 1e-6 to 1e6, a fraction such as "1/3", or null for a gap.',
}
_COMPARISON = {
    "title": "ComparisonRequest",
    "type": "object",
    "properties": {"a": _LABEL, "b": _LABEL, "value": _JUDGMENT},
    "required": sorted(_KEYS),
    "additionalProperties": False,
}


@dataclass(frozen=True, slots=True)
class MatrixFields(OptionSet):
    """The fields of a JSON object that hold judgments. `read_document` checks them."""

    matrix: object = option(
        None,
        listing({"type": "array", "items": _JUDGMENT, "maxItems": MAX_ITEMS}, MAX_ITEMS),
        "`matrix[i][j]` says how many times item i is as important as item j. "
        "One triangle is enough.",
    )
    comparisons: object = option(
        None, listing(_COMPARISON, MAX_ANSWERS), "In place of `matrix`: a is `value` times b."
    )
    labels: object = option(
        None,
        listing(_LABEL, MAX_ITEMS, nullable=True),
        'The items. The default is their order of appearance, or "1", "2", ... for a matrix.',
    )


MATRIX_REQUEST = Form(MatrixFields, Options, name="MatrixRequest")


def _as_list(value: Any, pointer: str, expected: str) -> list[Any] | tuple[Any, ...]:
    if type(value) is list:
        return value
    if hasattr(value, "tolist"):
        value = value.tolist()
    if not isinstance(value, list | tuple):
        detail = f"{pointer[1:]} must be {expected}, not {quoted(value)}."
        raise InputError("invalid_request", detail, pointer)
    return value


def read_labels(labels: object) -> dict[str, int]:
    names = _as_list(labels, "/labels", "a list of names")
    check_size(len(names), "/labels")
    items: dict[str, int] = {}
    for index, name in enumerate(names):
        if items.setdefault(check_label(name, f"/labels/{index}"), index) != index:
            detail = f"Two items are called {quoted(name)}. Give each its own label."
            raise InputError("duplicate_label", detail, f"/labels/{index}")
    return items


def _read_matrix(matrix: object, labels: object) -> RawMatrix:
    rows = _as_list(matrix, "/matrix", "a list of rows")
    n = len(rows)
    check_size(n, "/matrix")
    names = numbered(n) if labels is None else tuple(read_labels(labels))
    if len(names) != n:
        detail = f"There are {len(names)} labels for {n} rows. Give one label for each row."
        raise InputError("label_mismatch", detail, "/labels")
    flat: list[object] = []
    for i, row in enumerate(rows):
        cells = row if type(row) is list else _as_list(row, f"/matrix/{i}", "a list of cells")
        if len(cells) != n:
            raise InputError(
                "not_square",
                f"The row of {quoted(names[i])} has {len(cells)} cells, but there are {n} rows. "
                "Write null for each gap.",
                f"/matrix/{i}",
            )
        flat += cells
    return Square.of(names, flat)


def _read_comparisons(comparisons: object, labels: object) -> RawMatrix:
    listed = _as_list(comparisons, "/comparisons", "a list")
    check_count(len(listed), "/comparisons")
    items = {} if labels is None else read_labels(labels)

    def item(label: object, index: int, side: str) -> int:
        if isinstance(label, str) and label in items:
            return items[label]
        pointer = f"/comparisons/{index}/{side}"
        name = check_label(label, pointer)
        if labels is not None:
            detail = f"{quoted(name)} is not among the labels. Check its spelling, or add it."
            raise InputError("unknown_label", detail, pointer)
        return items.setdefault(name, len(items))

    pairs, values = [], []
    for index, comparison in enumerate(listed):
        if isinstance(comparison, dict | Mapping) and comparison.keys() == _KEYS:
            a, b, value = comparison["a"], comparison["b"], comparison["value"]
        elif isinstance(comparison, tuple) and len(comparison) == 3:
            a, b, value = comparison
        else:
            detail = f'Comparison {index + 1} must be an object of just "a", "b" and "value".'
            raise InputError("invalid_request", detail, f"/comparisons/{index}")
        pairs.append((item(a, index, "a"), item(b, index, "b")))
        values.append(value)
    check_size(len(items), "/comparisons")
    return RawMatrix(tuple(items), pairs, values, lambda k: Place(f"/comparisons/{k}/value"), True)


def read_document(
    matrix: object = None, comparisons: object = None, labels: object = None
) -> RawMatrix:
    """Read exactly one of the two forms. Labels alone are a list with no answers yet."""
    if matrix is not None and comparisons is not None:
        raise InputError("invalid_request", "Give matrix or comparisons, not both.", "/comparisons")
    if matrix is not None:
        return _read_matrix(matrix, labels)
    if comparisons is None and labels is None:
        raise InputError("invalid_request", "Give the judgments as matrix or as comparisons.", "")
    return _read_comparisons([] if comparisons is None else comparisons, labels)


def _is_empty(value: object) -> bool:
    return type(value) is list and not value


def matrix_in(given: Mapping[str, object]) -> RawMatrix:
    """The matrix of an object that has `MatrixFields`.

    Generated clients send an empty list for each field that they do not use.
    """
    matrix, comparisons, labels = map(given.get, ("matrix", "comparisons", "labels"))
    if _is_empty(matrix) and comparisons is not None:
        matrix = None
    if _is_empty(comparisons) and matrix is not None:
        comparisons = None
    return read_document(matrix, comparisons, None if _is_empty(labels) else labels)
