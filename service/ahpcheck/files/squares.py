"""A whole square of JSON or Python cells, row by row, with quick ways to read the usual ones."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache, reduce
from itertools import compress, product
from operator import iadd, itemgetter
from typing import Any, Self

import numpy as np
import orjson

from ahpcheck.files.raw_matrix import SCALARS, USUAL, Place, RawMatrix
from ahpcheck.model.arrays import Floats
from ahpcheck.model.errors import InputError
from ahpcheck.model.graph import all_pairs, are_connected
from ahpcheck.model.judgments import Judgments, Pair
from ahpcheck.model.scale import SAATY, Scale

_DIAGONAL = frozenset(raw for raw, value in USUAL.items() if value in (1, None))

Picker = Callable[[Sequence[Any]], Sequence[Any]]


@lru_cache(maxsize=16)
def _places(n: int) -> tuple[Pair, ...]:
    return tuple(product(range(n), range(n)))


@lru_cache(maxsize=16)
def _triangles(n: int) -> tuple[Sequence[Pair], Picker, Picker]:
    """The pairs above the diagonal, and what picks their cells and the opposite ones."""
    pairs = all_pairs(n)
    upper, lower = zip(*((i * n + j, j * n + i) for i, j in pairs), strict=True)
    return pairs, itemgetter(*upper), itemgetter(*lower)


class _Ratios(dict[tuple[Any, Any], float]):
    """What `RawMatrix` makes of a usual cell and its opposite: a ratio, or 0 for a gap.

    Any other two cells, and any that call for an error or a warning, raise KeyError.
    """

    def __init__(self, scale: Scale) -> None:
        self._scale = scale

    def __missing__(self, cells: tuple[Any, Any]) -> float:
        if cells[0] in USUAL and cells[1] in USUAL:
            with suppress(InputError):
                alone = RawMatrix(("a", "b"), [(0, 1), (1, 0)], cells, lambda _: Place())
                read = alone.judgments(self._scale)
                ratio = read.ratios.get((0, 1), 0.0)
                if (
                    not read.notices
                    and (1, 0) not in read.ratios
                    and ratio in (0, USUAL[cells[0]] or 0)
                ):
                    return self.setdefault(cells, ratio)
        raise KeyError


_ratios_on = lru_cache(maxsize=32)(_Ratios)


class Square(RawMatrix):
    __slots__ = ()

    @classmethod
    def of(cls, labels: tuple[str, ...], cells: Sequence[Any]) -> Self:
        n = len(labels)
        return cls(labels, _places(n), cells, lambda k: Place(f"/matrix/{k // n}/{k % n}"))

    def judgments(self, scale: Scale = SAATY) -> Judgments:
        cells, n = self.cells, len(self.labels)
        is_plain = n > 2 and self.pairs is _places(n) and SCALARS.issuperset(map(type, cells))
        if is_plain and _DIAGONAL.issuperset(cells[:: n + 1]):
            pairs, upper, lower = _triangles(n)
            try:
                ratios = [*map(_ratios_on(scale).__getitem__, zip(upper(cells), lower(cells)))]  # noqa: B905
            except KeyError:
                pass
            else:
                known = dict(compress(zip(pairs, ratios), ratios))  # noqa: B905
                return Judgments(self.labels, known, scale, notices=self.notices)
        return super().judgments(scale)


_CODES = {raw: code for code, raw in enumerate(dict.fromkeys([*range(1, 10), *USUAL]), 1)}
"""Any other cell has the code 0. Integers are found sooner as themselves than as floats."""

_IS_DIAGONAL = np.array([False, *(raw in _DIAGONAL for raw in _CODES)])


@lru_cache(maxsize=32)
def _ratios_by_codes(scale: Scale) -> Floats:
    """`_Ratios` as a table. NaN stands for any cells that call for more than a ratio."""
    table = np.full((len(_CODES) + 1,) * 2, np.nan)
    for cells in product(_CODES, _CODES):
        with suppress(KeyError):
            if not (ratio := _ratios_on(scale)[cells]) or ratio in scale:
                table[_CODES[cells[0]], _CODES[cells[1]]] = ratio
    return table


def _codes(rows: list[Any], n: int) -> bytearray | None:
    """Of every cell, unless a row is no list of n cells, or a cell is no number, text or null."""
    if set(map(type, rows)) != {list} or set(map(len, rows)) != {n}:
        return None
    cells: list[Any] = reduce(iadd, rows, [])
    try:
        has_true = b"true" in orjson.dumps(cells)  # It equals 1, and this finds it soonest.
        return None if has_true else bytearray(itemgetter(*cells)(defaultdict(int, _CODES)))
    except TypeError:
        return None


def read_usual(matrices: Sequence[list[Any]], scale: Scale) -> tuple[list[bool], Floats]:
    """Which of some lists of n rows are usual, connected squares, and those in an array.

    If one is not even a square of numbers and text, none is taken.
    """
    n = len(matrices[0])
    if not (listed := _codes(reduce(iadd, matrices, []), n)):
        return [], np.empty((0, n, n))
    codes, (i, j) = np.frombuffer(listed, np.uint8).reshape(-1, n, n), np.triu_indices(n, 1)
    ratios = _ratios_by_codes(scale)[codes[:, i, j], codes[:, j, i]]
    values = np.ones(codes.shape)
    values[:, i, j], values[:, j, i] = ratios, 1 / np.where(ratios, ratios, np.inf)
    is_usual = _IS_DIAGONAL[codes.diagonal(axis1=1, axis2=2)].all(axis=1)
    is_usual &= ~np.isnan(ratios).any(axis=1) & are_connected(values > 0)
    return is_usual.tolist(), values[is_usual]
