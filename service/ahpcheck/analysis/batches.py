"""The JSON of many evaluations, which takes longer to put together than to compute.

The answers for two usual matrices of one size differ only in labels, in figures, and in what they
say of the scale's bound. So the first is made in the usual way, and is the model of the others.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import lru_cache, partial
from itertools import chain
from typing import Any, NamedTuple, Protocol

import numpy as np

from ahpcheck.analysis import streams
from ahpcheck.analysis.evaluation import LARGEST_ENTRY, Evaluation, size_of_answer
from ahpcheck.analysis.laplacians import bridges
from ahpcheck.analysis.notices import bound_notices
from ahpcheck.analysis.streams import Case, Pending, Stack
from ahpcheck.analysis.verdict import Context, largest_cr
from ahpcheck.model.arrays import Bools, Floats
from ahpcheck.model.budget import solve_units
from ahpcheck.model.errors import InputError, Notice
from ahpcheck.model.judgments import Pair
from ahpcheck.model.options import Options
from ahpcheck.solver.completion import OPTIMAL_GAP, bound_of
from ahpcheck.thresholds.classic import classic_index
from ahpcheck.thresholds.keys import Key

Document = dict[str, Any]
"""`Evaluation.to_dict`, but `completion` and `weights` may be NumPy arrays."""

Labels = tuple[str, ...]


class Squares(NamedTuple):
    """Items that were read at once, with their places among those given.

    `values` has shape (k, n, n), with 0 for a gap. Each matrix connects its items, is on the
    scale, calls for no warning, and has its judgments in the order of the upper triangle.
    """

    places: list[int]
    labels: list[Labels]
    values: Floats


class Reader(Protocol):
    context: Context  # Of the items that have no options of their own.

    def one(self, item: Any) -> Case: ...

    def squares(self, items: Sequence[Any]) -> Iterator[Squares]: ...


class _Row(NamedTuple):
    """The figures of one matrix."""

    matrix: Floats
    weights: Floats
    filled: list[tuple[int, int, float, bool]]
    unbounded: tuple[float, list[float]] | None  # CI and weights, if the bound holds a gap.
    lambda_max: float
    lambda_gap: float
    ci: float
    residual: float
    units: float


class _Model(NamedTuple):
    document: Document
    notices: list[Notice]
    context: Context
    key: Key
    classic_ri: float
    largest_cr: float
    size_of_answer: Callable[[Labels], float]


def _can_model(options: Options) -> bool:
    is_usual = (options.weighting, options.ri_basis) == ("eigenvector", "count")
    return is_usual and options.method != "discrete"


def _pairs(chosen: Bools, *arrays: Floats | Bools) -> Iterator[list[Any]]:
    """For each matrix of a stack, (i, j, entries of the arrays) where chosen above the diagonal."""
    n = chosen.shape[1]
    places = np.flatnonzero(chosen & ~np.tri(n, dtype=bool))
    owners, i, j = np.unravel_index(places, chosen.shape)
    columns = i, j, *(array.take(places) for array in arrays)
    found = list(zip(*(column.tolist() for column in columns), strict=True))
    starts = owners.searchsorted(np.arange(len(chosen) + 1)).tolist()
    return map(found.__getitem__, map(slice, starts, starts[1:]))


def _rows(stack: Stack) -> list[_Row | None]:
    """The figures of each matrix of a stack; None where no model would fit them."""
    solved, unbounded, n = stack.solved, stack.unbounded, stack.values.shape[1]
    is_usual = solved.lambda_gap <= OPTIMAL_GAP * solved.lambda_max
    is_usual &= solved.matrix.max(axis=(1, 2)) < LARGEST_ENTRY / 2
    units = solve_units(n, solved.operations.astype(float))
    units[stack.held] += solve_units(n, unbounded.operations.astype(float))
    freed = zip(unbounded.ci.tolist(), unbounded.weights.tolist(), strict=True)
    ends = (solved.matrix == stack.bound) | (solved.matrix == 1 / stack.bound)
    numbers = solved.lambda_max, solved.lambda_gap, solved.ci, solved.residual, units
    columns = zip(
        solved.matrix,
        solved.weights,
        _pairs(stack.values == 0, solved.matrix, ends),
        map(dict(zip(stack.held.tolist(), freed, strict=True)).get, range(len(units))),
        *(each.tolist() for each in numbers),
        strict=True,
    )
    rows: list[_Row | None] = list(map(partial(tuple.__new__, _Row), columns))  # `_make` is slower.
    for number in np.flatnonzero(~is_usual):
        rows[number] = None
    return rows


def _add_bound(document: Document, model: _Model, ci: float, weights: list[float]) -> None:
    """Say what the scale's bound did. `ci` and `weights` are those without it."""
    held = [(each["a"], each["b"]) for each in document["filled"] if each["at_bound"]]
    both = document["weights"].tolist(), weights
    notices = bound_notices(document["labels"], model.key.scale, held, both, ci)
    if not document["acceptable"]:
        document["bound_only"] = model.context.accepts_unbounded(ci, model.key)
    # That was a look-up, so the table may have more to say than it had for the model.
    everything = dict.fromkeys([*notices, *model.notices, *model.context.table.notices()])
    document["warnings"] = [{"code": code, "message": message} for code, message in everything]


def _like(model: _Model, row: _Row, labels: Labels, unchecked: list[Pair]) -> Document | InputError:
    matrix, weights, filled, unbounded, lambda_max, lambda_gap, ci, residual, units = row
    try:
        model.context.budget.charge(units + model.size_of_answer(labels))
    except InputError as error:
        return error.with_traceback(None)
    document, n = model.document.copy(), len(labels)
    document["labels"], document["completion"], document["weights"] = labels, matrix, weights
    document["filled"] = [
        {"a": labels[i], "b": labels[j], "value": value, "at_bound": at_bound}
        for i, j, value, at_bound in filled
    ]
    document["lambda_max"], document["lambda_gap"], document["ci"] = lambda_max, lambda_gap, ci
    document["cr"] = cr = ci / document["ri"]
    document["acceptable"], document["cr_classic"] = cr <= model.largest_cr, ci / model.classic_ri
    document["gci"] = residual / ((n - 1) * (n - 2) // 2 - len(filled)) if ci else 0.0
    if unchecked:
        document["unchecked"] = [{"a": labels[i], "b": labels[j]} for i, j in unchecked]
    if unbounded:
        _add_bound(document, model, *unbounded)
    return document


def _model(evaluation: Evaluation, key: Key, context: Context) -> _Model:
    notices = [each for each in evaluation.warnings if not each.code.startswith("bound_")]
    return _Model(
        replace(evaluation, warnings=notices, bound_only=False, unchecked=[]).to_dict(),
        notices,
        context,
        key,
        classic_index(context.table, key.n, context.options.classic_ri),
        largest_cr(context.options.threshold),
        lru_cache(1)(lambda labels: size_of_answer(labels, key.n, key.missing)),
    )


class Writer:
    """Gives the documents of one batch."""

    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        # By n, m and the `id` of the options, which the model keeps alive. Hashing them is slow.
        self._models: dict[tuple[int, int, int], _Model] = {}

    def _document(self, each: Pending, row: _Row | None) -> Document | InputError:
        judgments, context = each.judgments, each.context
        kind = judgments.n, judgments.missing, id(context.options)
        is_usual = row and not judgments.notices and len(judgments.ratios) >= judgments.n
        is_usual = is_usual and judgments.scale.has_all(judgments.ratios.values())
        if row and is_usual and (model := self._models.get(kind)):
            return _like(model, row, judgments.labels, judgments.bridges())
        if isinstance(found := each.finish(), InputError):
            return found
        if is_usual and _can_model(context.options):
            self._models[kind] = _model(found.evaluation, found.verdict.key, context)
        return found.evaluation.to_dict()

    def _one_by_one(self, items: Sequence[Any]) -> Iterator[Document | InputError]:
        rows = lru_cache(None)(_rows)
        for ahead in streams.read_ahead(items, self._reader.one):
            for _, each in ahead:
                if isinstance(each, InputError):
                    yield each
                else:
                    yield self._document(each, rows(each.stack)[each.row] if each.stack else None)
            rows.cache_clear()

    def _together(self, squares: Squares, items: Sequence[Any]) -> Iterator[Document | InputError]:
        options = self._reader.context.options
        stack = Stack(squares.values, bound_of(options.method, options.scale))
        unchecked = _pairs(bridges(stack.values > 0))
        columns = zip(squares.places, squares.labels, _rows(stack), unchecked, strict=True)
        for number, (place, labels, row, pairs) in enumerate(columns):
            if row and (model := self._models.get((len(labels), len(row.filled), id(options)))):
                yield _like(model, row, labels, pairs)
            else:
                yield self._document(Pending(*self._reader.one(items[place]), stack, number), row)

    def _some(self, items: Sequence[Any]) -> Iterator[Document | InputError]:
        """Each item is taken in its turn from the source that has it, and charged only then."""
        options, _, budget = self._reader.context
        sources: dict[int, Iterator[Document | InputError]] = {}
        if _can_model(options) and budget.spent <= budget.limit:
            for squares in self._reader.squares(items):
                sources |= dict.fromkeys(squares.places, self._together(squares, items))
        rest = self._one_by_one([item for k, item in enumerate(items) if k not in sources])
        return (next(sources.get(place, rest)) for place in range(len(items)))

    def documents(self, items: Sequence[Any]) -> Iterator[Document | InputError]:
        step = streams.MOST_ITEMS
        return chain.from_iterable(
            self._some(items[start : start + step]) for start in range(0, len(items), step)
        )
