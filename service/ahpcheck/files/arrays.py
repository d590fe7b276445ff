"""An array of many matrices, read as each would be read alone."""

from collections.abc import Callable
from decimal import Decimal
from functools import partial
from itertools import accumulate
from numbers import Real
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ahpcheck.analysis.arrays import of_matrix
from ahpcheck.analysis.verdict import require_connected
from ahpcheck.files.cells import LARGEST, SMALLEST
from ahpcheck.files.documents import read_document
from ahpcheck.files.raw_matrix import check_size
from ahpcheck.files.roundings import TOLERANCE, roundings_of
from ahpcheck.model.arrays import Bools, Floats
from ahpcheck.model.errors import InputError, quoted
from ahpcheck.model.graph import are_connected
from ahpcheck.model.judgments import name_pair, numbered
from ahpcheck.model.scale import Scale
from ahpcheck.solver.stacks import WORTH_COMPILING

PART_ENTRIES = 40_000
"""So many are read and solved at a time, which keeps them in the processor's cache."""


def _is_float(cell: object) -> bool:
    is_number = isinstance(cell, Real | Decimal) and not isinstance(cell, bool)
    return cell is None or (is_number and not (isinstance(cell, int) and cell.bit_length() > 1000))


def _check_objects(array: NDArray[Any]) -> None:
    """NumPy would make 1 of True, and 10 of "1_0"."""
    for place, cell in enumerate(array.flat):
        if type(cell) is not float and not _is_float(cell):
            index, i, j = map(int, np.unravel_index(place, array.shape))
            pair = name_pair(numbered(array.shape[1]), (i, j))
            detail = f"{pair} is {quoted(cell)}, but an array holds floats, and NaN for a gap."
            raise of_matrix(index, InputError("invalid_judgment", detail))


def _numbers(given: Any) -> Floats:
    expected = "Give an array of numbers of shape (k, n, n), with NaN for a gap"
    try:
        array = np.ma.asarray(given) if np.ma.isMaskedArray(given) else np.asarray(given)
        if array.dtype.kind not in "fiuO":
            raise TypeError
    except (TypeError, ValueError):
        raise InputError("invalid_request", f"{expected}.") from None
    if array.ndim != 3 or array.shape[1] != array.shape[2]:
        raise InputError("not_square", f"{expected}, not one of shape {array.shape}.")
    check_size(array.shape[1])
    if array.dtype.kind == "O":
        _check_objects(np.ma.filled(array, np.nan))
    return np.ma.filled(array.astype(float, copy=False), np.nan)


def _read_alone(matrix: Floats, index: int, scale: Scale) -> Floats:
    try:
        if (matrix == 0).any():  # Elsewhere it is a gap with a warning, and arrays carry none.
            raise InputError("out_of_range", "0 is no ratio. Write NaN for a gap.")
        require_connected(judgments := read_document(matrix).judgments(scale))
    except InputError as error:
        raise of_matrix(index, error) from None
    return judgments.matrix()


def _are_roundings(ratios: Floats, scale: Scale) -> Bools:
    """`np.isin`, made quick for the usual case that there is none."""
    ordered, roundings = np.sort(ratios, axis=None), np.fromiter(roundings_of(scale), float)
    occurs = ordered.searchsorted(roundings) < ordered.searchsorted(roundings, "right")
    return np.isin(ratios, roundings[occurs])


def _read(array: Floats, first: int, scale: Scale) -> Floats:
    """A matrix with a fault, or with a decimal that may be a rounding, goes to the usual reader."""
    count, n, _ = array.shape
    (i, j), diagonal = np.triu_indices(n, 1), np.diagonal(array, axis1=1, axis2=2)
    upper, lower = array[:, i, j], array[:, j, i]
    with np.errstate(all="ignore"):
        larger, smaller = np.fmax(upper, lower), np.fmin(upper, lower)
        is_odd = (smaller < SMALLEST) | (larger > LARGEST) | (np.abs(upper * lower - 1) > TOLERANCE)
        is_below = np.isnan(upper)
        ratio = np.where(upper == lower, 1, np.where((upper < lower) | is_below, 1 / lower, upper))
        stack = np.ones((count, n, n))
        stack[:, i, j] = np.fmax(ratio, 0)
        stack[:, j, i] = np.fmax(np.where(is_below, lower, 1 / ratio), 0)
    is_odd |= _are_roundings(np.fmax(np.where(is_below, lower, ratio), 0), scale)
    is_plain = ~is_odd.any(axis=1) & ((diagonal == 1) | np.isnan(diagonal)).all(axis=1)
    for index in np.flatnonzero(~(is_plain & are_connected(stack > 0))).tolist():
        stack[index] = _read_alone(array[index], first + index, scale)
    return stack


def parts_of(given: Any, scale: Scale) -> dict[int, Callable[[], Floats]]:
    """Each reads some of the matrices, as reciprocal ones of shape (k, n, n) with 0 for a gap."""
    array = _numbers(given)
    size = max(WORTH_COMPILING, PART_ENTRIES // array.shape[1] ** 2)
    parts = np.array_split(array, max(1, len(array) // size))
    firsts = accumulate(map(len, parts[:-1]), initial=0)
    return {k: partial(_read, part, k, scale) for k, part in zip(firsts, parts, strict=True)}
