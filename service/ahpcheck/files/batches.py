"""The items of a batch: each alone, or the usual squares among them all at once."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress
from typing import Any

from ahpcheck.analysis.batches import Squares
from ahpcheck.analysis.streams import Case
from ahpcheck.analysis.verdict import Context
from ahpcheck.files.documents import MatrixFields, matrix_in, read_labels
from ahpcheck.files.raw_matrix import LONGEST_LABEL
from ahpcheck.files.squares import read_usual
from ahpcheck.model.declarations import Form, OptionSet, option, text
from ahpcheck.model.errors import InputError
from ahpcheck.model.judgments import numbered
from ahpcheck.model.options import Options
from ahpcheck.solver.stacks import is_quicker_stacked

_SIZES = range(3, 21)
"""Of squares that are read at once. Many larger ones would take much memory, for little gain."""


@dataclass(frozen=True, slots=True)
class _Id(OptionSet):
    id: str | None = option(None, text(LONGEST_LABEL), "Any text. It comes back with the result.")


ITEM_REQUEST = Form(_Id, MatrixFields, Options, name="BatchItemRequest")
_OPTIONS, _USUAL_FIELDS = Form(Options).options.keys(), frozenset(["id", "matrix", "labels"])
_checked_id = ITEM_REQUEST.options["id"].checked


def id_of(item: object) -> str | None:
    """Even an item with an error keeps its id, unless that is what is wrong."""
    if isinstance(item, dict) and "id" in item:
        with suppress(InputError):
            return str(_checked_id(item["id"]))
    return None


class ItemReader:
    """`context` has the options of the items that give none."""

    def __init__(self, context: Context, defaults: dict[str, Any]) -> None:
        self.context, self._defaults = context, defaults
        self._contexts: dict[Options, Context] = {}
        self._labels = lru_cache(16)(lambda *labels: tuple(read_labels(labels)))

    def one(self, item: object) -> Case:
        given, context = ITEM_REQUEST.from_json(item), self.context
        if not _OPTIONS.isdisjoint(given):
            options = Options.among(self._defaults | given)
            context = self._contexts.setdefault(options, context._replace(options=options))
        return matrix_in(given).judgments(context.options.scale), context

    def _labels_of_square(self, item: Any) -> tuple[str, ...]:
        """Empty unless the item is a matrix with no options, and any id and labels are right."""
        if type(item) is not dict or not _USUAL_FIELDS.issuperset(item):
            return ()
        if type(rows := item.get("matrix")) is not list or len(rows) not in _SIZES:
            return ()
        try:
            if "id" in item:
                _checked_id(item["id"])
            if (labels := item.get("labels")) is None:
                return numbered(len(rows))
            fits = type(labels) is list and len(labels) == len(rows)
            return self._labels(*labels) if fits else ()
        except (InputError, TypeError):
            return ()

    def squares(self, items: Sequence[Any]) -> Iterator[Squares]:
        labels, alike = list(map(self._labels_of_square, items)), defaultdict(list)
        for place, names in enumerate(labels):
            alike[len(names)].append(place)
        for n, places in alike.items():
            if n and is_quicker_stacked(len(places), n):
                matrices = [items[place]["matrix"] for place in places]
                is_usual, values = read_usual(matrices, self.context.options.scale)
                if places := list(compress(places, is_usual)):
                    yield Squares(places, [labels[place] for place in places], values)
