"""Cells that belong to pairs of items, and the rules that make comparisons of them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ahpcheck.core.comparisons import MAX_ITEMS, Comparisons, Pair, name_pair, unrounded
from ahpcheck.core.errors import InputError, Notice, quoted, some
from ahpcheck.core.scale import ON_SCALE, ROUNDED, SCALE, as_text
from ahpcheck.core.timeline import AnswerLog
from ahpcheck.readers.judgments import PLAIN, Notation, Unreadable, read_judgment

LONGEST_LABEL = 200
MAX_ANSWERS = 20_000
RECIPROCAL_TOLERANCE = 0.05 + 1e-12

_SCALARS = frozenset([int, float, str, type(None)])
_USUAL: dict[object, float | None] = {
    raw: read_judgment(raw, PLAIN).value for raw in [None, "", *SCALE, *map(as_text, SCALE)]
}
"""Nearly every cell is one of these, and looking it up is ten times as fast as reading it."""

_WARNINGS = {
    "zero_as_missing": "0 was read as a missing judgment",
    "date_as_fraction": "Dates were read as the fractions that a spreadsheet makes them of",
    "rounded_fraction": "Rounded decimals were read as fractions of Saaty's scale",
}


class Place(NamedTuple):
    """Where a cell is: a JSON pointer, or a name such as "C3"."""

    pointer: str | None = None
    cell: str | None = None


def check_size(n: int, pointer: str | None = None) -> None:
    if n == 0:
        raise InputError(
            "no_items", "There is nothing to compare. Give at least one item.", pointer
        )
    if n > MAX_ITEMS:
        detail = f"There are {n} items, and the limit is {MAX_ITEMS}. Split them into groups."
        raise InputError("too_many_items", detail, pointer)


def check_count(count: int, pointer: str | None = None) -> None:
    if count > MAX_ANSWERS:
        detail = f"There are {count} comparisons, and the limit is {MAX_ANSWERS}."
        raise InputError("too_many_comparisons", detail, pointer)


def check_label(label: object, pointer: str | None = None) -> str:
    if isinstance(label, str) and len(label) <= LONGEST_LABEL and label.strip():
        try:
            label.encode()
        except UnicodeEncodeError:
            pass
        else:
            return str(label)
    detail = f"A label must be text of 1 to {LONGEST_LABEL} characters, not {quoted(label)}."
    raise InputError("invalid_label", detail, pointer)


@dataclass(slots=True)
class Answers:
    """Unread cells, the pair of each, and how to find the k-th cell again for a message.

    `in_order` says that they are a list in the order asked, not the cells of a square.
    """

    labels: tuple[str, ...]
    pairs: Sequence[Pair]
    cells: Sequence[Any]
    place: Callable[[int], Place]
    in_order: bool = False
    notation: Notation = PLAIN
    notices: tuple[Notice, ...] = ()

    def comparisons(self) -> Comparisons:
        """One judgment a pair. A pair that is given twice must agree with itself."""
        reader = _Reader(self)
        judgments = unrounded(reader.judgments())
        return Comparisons(self.labels, judgments, reader.notices(judgments.values()))

    def log(self) -> AnswerLog:
        """The answers in order. A square has no order, and is read row by row."""
        if not self.in_order:
            square = self.comparisons()
            return AnswerLog(self.labels, list(square.judgments.items()), square.notices)
        reader = _Reader(self)
        answers = [(p, v) for p, v in zip(self.pairs, reader.values, strict=True) if p[0] != p[1]]
        notices = reader.notices(ROUNDED.get(value, value) for _, value in answers if value)
        return AnswerLog(self.labels, answers, notices)


class _Reader:
    """The value of each cell, and the cells that call for each warning."""

    def __init__(self, answers: Answers) -> None:
        self._answers = answers
        self._flagged: dict[str, list[int]] = {}
        usual = {} if answers.notation.negative else _USUAL
        self.values = [
            usual[raw] if type(raw) in _SCALARS and raw in usual else self._read(index)
            for index, raw in enumerate(answers.cells)
        ]
        for index, (i, j) in enumerate(answers.pairs):
            if i == j:
                if self.values[index] not in (1, None):
                    reason = "but an item is 1 times itself. Is a row or a column shifted?"
                    raise self._error("invalid_diagonal", index, reason)
                self.values[index] = None

    def _read(self, index: int) -> float | None:
        try:
            value, warning = read_judgment(self._answers.cells[index], self._answers.notation)
        except Unreadable as error:
            raise self._error(error.code, index, error.reason) from None
        if warning:
            self._flagged.setdefault(warning, []).append(index)
        if value in ROUNDED and abs(ROUNDED[value] - value) > 1e-14:
            self._flagged.setdefault("rounded_fraction", []).append(index)
        return value

    def _name(self, index: int) -> str:
        answers = self._answers
        cell = answers.place(index).cell
        return name_pair(answers.labels, answers.pairs[index]) + (f" (cell {cell})" if cell else "")

    def _error(self, code: str, index: int, reason: str) -> InputError:
        answers = self._answers
        (i, j), (pointer, cell) = answers.pairs[index], answers.place(index)
        detail = f"{self._name(index)} is {quoted(answers.cells[index])}, {reason}"
        pair = {"a": answers.labels[i], "b": answers.labels[j]}
        return InputError(code, detail, pointer, pair=pair, **({"cell": cell} if cell else {}))

    def _conflict(self, code: str, earlier: int, later: int, rule: str) -> InputError:
        other = f"{self._name(earlier)} is {quoted(self._answers.cells[earlier])}"
        return self._error(code, later, f"but {other}. {rule}: correct one, or leave it out.")

    def judgments(self) -> dict[Pair, float]:
        """In the direction first given. Of two directions, the entry of at least 1 counts."""
        values: list[Any] = self.values
        first: dict[Pair, int] = {}
        for index, pair in enumerate(self._answers.pairs):
            if values[index] and values[first.setdefault(pair, index)] != values[index]:
                rule = "They must be equal"
                raise self._conflict("conflicting_comparisons", first[pair], index, rule)
        judgments = {}
        for pair, index in first.items():
            value, opposite = values[index], first.get((pair[1], pair[0]))
            if opposite is None:
                judgments[pair] = value
            elif opposite > index:
                mirror = values[opposite]
                if abs(value * mirror - 1) > RECIPROCAL_TOLERANCE:
                    rule = "One must be 1 over the other"
                    raise self._conflict("not_reciprocal", index, opposite, rule)
                judgments[pair] = value if value > mirror else 1 / mirror if value < mirror else 1.0
        return judgments

    def notices(self, judgments: Iterable[float]) -> tuple[Notice, ...]:
        notices = list(self._answers.notices)
        if "rounded_fraction" in self._flagged and not ON_SCALE.issuperset(judgments):
            del self._flagged["rounded_fraction"]
        for code, indices in self._flagged.items():
            names = [
                self._name(index) + (f" as {as_text(ROUNDED.get(v, v))}" if v else "")
                for index, v in ((index, self.values[index]) for index in indices[:3])
            ]
            notices.append(Notice(code, f"{_WARNINGS[code]}: {some(names, total=len(indices))}."))
        return tuple(notices)
