"""Judgments as people hold them in Python: frames, dicts of pairs, triples and paths.

Each becomes the JSON that it stands for, which is then read as any other.
"""

import os
from collections.abc import Iterable, Mapping, Sequence
from itertools import islice
from numbers import Integral
from pathlib import Path
from typing import Any

from ahpcheck.files.cells import is_name, number_in
from ahpcheck.files.documents import MatrixFields, matrix_in, read_document
from ahpcheck.files.raw_matrix import MAX_ANSWERS, RawMatrix
from ahpcheck.model.declarations import Form
from ahpcheck.model.errors import InputError, quoted, some

_FIELDS = "a", "b", "value"


class _Labels:
    """Makes text of integer labels, and keeps 1 and "1" from becoming one item in silence."""

    def __init__(self) -> None:
        self._is_number: dict[str, bool] = {}

    def text(self, label: Any) -> Any:
        is_number = _is_integer(label)
        if is_number or isinstance(label, str):
            if self._is_number.setdefault(text := str(label), is_number) != is_number:
                detail = f"{text} is a label both as a number and as text. Use one of them."
                raise InputError("duplicate_label", detail)
            return text
        return label

    def all_of(self, labels: Any) -> Any:
        return [self.text(each) for each in labels] if _is_collection(labels) else labels

    def in_comparison(self, given: Any) -> Any:
        if isinstance(given, Mapping):
            return {k: self.text(v) if k in ("a", "b") else v for k, v in given.items()}
        if _is_collection(given) and len(triple := tuple(islice(given, 4))) == 3:
            return self.text(triple[0]), self.text(triple[1]), triple[2]
        return given


def _is_integer(value: object) -> bool:
    return isinstance(value, Integral) and not isinstance(value, bool)


def _is_collection(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def _has_name(cells: Iterable[object]) -> bool:
    return any(isinstance(cell, str) and is_name(cell) for cell in cells)


def _is_numeral(value: object) -> bool:
    return isinstance(value, str) and value.isdecimal()


def _all_have(length: int, rows: Sequence[Any]) -> bool:
    return bool(rows) and all(isinstance(row, tuple | list) and len(row) == length for row in rows)


def _could_be_triples(rows: Sequence[Any]) -> bool:
    return _all_have(3, rows) and all(
        _is_integer(cell) or _is_numeral(cell) for row in rows for cell in row[:2]
    )


def _are_comparisons(rows: Sequence[Any]) -> bool:
    """Three rows of numbers that could be either are a matrix."""
    if rows and all(isinstance(row, Mapping) for row in rows):
        return True
    if not _all_have(3, rows):
        return False
    if all(_is_numeral(a) and _is_numeral(b) and not _is_numeral(value) for a, b, value in rows):
        return len(rows) != 3 or not {number_in(rows[k][k]) for k in (0, 1)} <= {0, 1}
    if len(rows) == 3:
        return all(_has_name(row[:1]) and _has_name(row[1:2]) for row in rows)
    return all(
        _has_name(row[:2]) or (type(row) is not list and _is_integer(row[0])) for row in rows
    )


def _from_rows(rows: list[Any], labels: Any) -> RawMatrix:
    if _could_be_triples(rows):
        try:
            read_document(rows, None, labels).judgments()
        except InputError as error:
            detail = f"{error} If these are triples of a, b and value, pass them as comparisons=."
            raise InputError(error.code, detail, error.pointer, **error.extra) from None
    return read_document(rows, None, labels)


def _from_pairs(pairs: Sequence[Any]) -> list[Any]:
    for key, _ in pairs:
        if not (isinstance(key, tuple) and len(key) == 2):
            detail = f"A dict needs pairs as keys, as in {{('a', 'b'): 3}}, not {quoted(key)}."
            raise InputError("invalid_request", detail, "/comparisons")
    return [(a, b, value) for (a, b), value in pairs]


def _cells_of(frame: Any) -> list[list[Any]]:
    cells: list[list[Any]] = frame.astype(object).where(frame.notna(), None).to_numpy().tolist()
    return cells


def _names_on(axis: Any, names: _Labels) -> list[Any] | None:
    """None for the 0, 1, ... that pandas gives an axis with no names."""
    listed = list(axis)
    is_default = type(axis).__name__ == "RangeIndex" and listed == list(range(len(listed)))
    return None if is_default else names.all_of(listed)


def _square_frame(frame: Any, labels: Any, names: _Labels) -> RawMatrix:
    """Rows and columns are matched by name. Read from CSV, one axis may have 1 for "1"."""
    rows, columns = _names_on(frame.index, _Labels()), _names_on(frame.columns, _Labels())
    positions = list(map(str, range(len(frame.columns))))
    if set(rows or ()) == set(positions) or set(columns or ()) == set(positions):
        rows, columns = rows or positions, columns or positions  # One of them was shuffled.
    own = columns or rows
    labels = labels or own or names.all_of(frame.columns)
    if own is None or len(frame.index) != len(frame.columns):
        return _from_rows(_cells_of(frame), labels)
    rows, columns = rows or own, columns or own
    read_document(None, None, own)  # Refuses names that are repeated, or are no text.
    for axis, kind in ((rows, "rows"), (labels, "labels")):
        if strangers := [x for x in axis if x not in own] + [x for x in own if x not in axis]:
            detail = (
                f"The frame's columns and its {kind} must name the same items, but only one has "
                f"{some([quoted(name) for name in strangers])}."
            )
            raise InputError("label_mismatch", detail)
    cells = _cells_of(frame)
    matrix = [[cells[rows.index(a)][columns.index(b)] for b in labels] for a in labels]
    return read_document(matrix, None, labels)


def _from_frame(frame: Any, labels: Any, names: _Labels, *, as_comparisons: bool) -> RawMatrix:
    """A square, with its row names as the index or as a first column; or rows of a, b and value."""
    (height, width), headers = frame.shape, set(map(str, frame.columns))
    has_row_names = not headers.isdisjoint(map(str, frame.index))
    if width == height + 1 and headers.issuperset(map(str, frame.iloc[:, 0])):
        return _square_frame(frame.set_index(frame.columns[0]), labels, names)
    is_list = headers.issuperset(_FIELDS) and not has_row_names
    rows = list(map(tuple, _cells_of(frame[list(_FIELDS)] if is_list else frame)))
    is_named_square = has_row_names and _names_on(frame.columns, _Labels()) is not None
    is_meant = as_comparisons and not is_named_square and _could_be_triples(rows)
    if is_list or is_meant or _are_comparisons(rows):
        if not is_list and (
            "loser" in str(frame.columns[0]).lower() or "winner" in str(frame.columns[1]).lower()
        ):
            detail = "The first column is `value` times the second. Put the winner first."
            raise InputError("invalid_request", detail)
        return read_document(None, [names.in_comparison(row) for row in rows], labels)
    return _square_frame(frame, labels, names)


def _from_file(path: str | os.PathLike[str], labels: Any) -> RawMatrix:
    from ahpcheck.files.file import File  # The layouts take long to import.
    from ahpcheck.files.formats.json import parse_json
    from ahpcheck.files.formats.json_models import is_request
    from ahpcheck.files.options import FileOptions

    if is_request(data := Path(path).read_bytes()):
        given = Form(MatrixFields).from_json(parse_json(data))
        return matrix_in(given | {"labels": labels} if labels else given)
    return File(data, FileOptions(labels=labels)).matrix()


def _read(matrix: Any, comparisons: Any, labels: Any) -> RawMatrix:
    names = _Labels()
    labels = names.all_of(labels)
    if (matrix is None) == (comparisons is None):
        return read_document(matrix, comparisons, labels)
    is_list = matrix is None
    given = comparisons if is_list else matrix
    if isinstance(given, str) and not os.path.isfile(given):
        detail = f"There is no file {quoted(given)}. Text is taken as the path of one."
        raise InputError("invalid_request", detail, "/comparisons" if is_list else "/matrix")
    if isinstance(given, str | os.PathLike):
        return _from_file(given, labels)
    if hasattr(given, "notna") and hasattr(given, "columns"):
        return _from_frame(given, labels, names, as_comparisons=is_list)
    if isinstance(given, Mapping) or (hasattr(given, "notna") and hasattr(given, "items")):
        given, is_list = _from_pairs(list(given.items())), True
    if not _is_collection(given):
        return read_document(matrix, comparisons, labels)
    rows = given.tolist() if hasattr(given, "tolist") else list(islice(given, MAX_ANSWERS + 1))
    if not isinstance(rows, list):
        return read_document(matrix, comparisons, labels)
    if _all_have(2, rows) and all(isinstance(key, tuple) for key, _ in rows):
        rows, is_list = _from_pairs(rows), True
    if is_list or _are_comparisons(rows):
        return read_document(None, [names.in_comparison(row) for row in rows], labels)
    return _from_rows(rows, labels)


def read_objects(matrix: Any, comparisons: Any, labels: Any) -> RawMatrix:
    """Every form may come as `matrix`, the first argument. Rows of `comparisons` are triples."""
    found = _read(matrix, comparisons, labels)
    if isinstance(labels, set | frozenset) and not found.in_order:
        detail = "A set has no order, so it cannot name the rows of a matrix. Give a list."
        raise InputError("invalid_request", detail, "/labels")
    return found
