"""An array of many matrices, read as each would be read alone."""

from typing import Any

import numpy as np

from ahpcheck.analysis.verdict import require_connected
from ahpcheck.files.cells import LARGEST, SMALLEST
from ahpcheck.files.documents import read_document
from ahpcheck.files.raw_matrix import check_size
from ahpcheck.files.roundings import TOLERANCE, roundings_of
from ahpcheck.model.arrays import Floats
from ahpcheck.model.errors import InputError
from ahpcheck.model.graph import are_connected
from ahpcheck.model.scale import Scale


def _numbers(given: Any) -> Floats:
    expected = "Give an array of numbers of shape (k, n, n), with NaN for a gap"
    try:
        array = np.ma.asarray(given) if np.ma.isMaskedArray(given) else np.asarray(given)
        if array.dtype.kind not in "fiuO":
            raise TypeError
        array = np.ma.filled(array.astype(float, copy=False), np.nan)
    except (TypeError, ValueError):
        raise InputError("invalid_request", f"{expected}.") from None
    if array.ndim != 3 or array.shape[1] != array.shape[2]:
        raise InputError("not_square", f"{expected}, not one of shape {array.shape}.")
    check_size(array.shape[1])
    return array


def _read_alone(matrix: Floats, index: int, scale: Scale) -> Floats:
    try:
        if (matrix == 0).any():  # Elsewhere it is a gap with a warning, and arrays carry none.
            raise InputError("out_of_range", "0 is no ratio. Write NaN for a gap.")
        require_connected(judgments := read_document(matrix).judgments(scale))
    except InputError as error:
        detail = f"Matrix {index}: {error.detail}"
        raise InputError(error.code, detail, f"/{index}", **error.extra) from None
    return judgments.matrix()


def read_stack(given: Any, scale: Scale) -> Floats:
    """Reciprocal matrices, of shape (k, n, n), with 0 for a gap. Each connects its items.

    A matrix with a fault, or with a decimal that may be a rounding, goes to the usual reader.
    """
    array = _numbers(given)
    count, n, _ = array.shape
    (i, j), diagonal = np.triu_indices(n, 1), np.diagonal(array, axis1=1, axis2=2)
    upper, lower = array[:, i, j], array[:, j, i]
    with np.errstate(all="ignore"):
        larger, smaller = np.fmax(upper, lower), np.fmin(upper, lower)
        is_odd = (smaller < SMALLEST) | (larger > LARGEST) | (np.abs(upper * lower - 1) > TOLERANCE)
        ratio = np.where(
            upper == lower, 1, np.where((upper < lower) | np.isnan(upper), 1 / lower, upper)
        )
        stack = np.ones((count, n, n))
        stack[:, i, j] = np.fmax(ratio, 0)
        stack[:, j, i] = np.fmax(np.where(np.isnan(upper), lower, 1 / ratio), 0)
    roundings, given = (
        np.sort([*roundings_of(scale), np.inf]),
        np.where(np.isnan(upper), lower, ratio),
    )
    is_odd |= roundings.take(roundings.searchsorted(given), mode="clip") == given
    is_plain = ~is_odd.any(axis=1) & ((diagonal == 1) | np.isnan(diagonal)).all(axis=1)
    for index in np.flatnonzero(~(is_plain & are_connected(stack > 0))).tolist():
        stack[index] = _read_alone(array[index], index, scale)
    return stack
