"""Cells that belong to pairs of items, and the rules that make comparisons of them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ahpcheck.core.comparisons import MAX_ITEMS, Comparisons, Pair, name_pair, unrounded
from ahpcheck.core.errors import InputError, Notice, quoted, some
from ahpcheck.core.scale import ON_SCALE, ROUNDED, as_text
from ahpcheck.core.timeline import AnswerLog
from ahpcheck.readers.judgments import (
    LARGEST,
    PLAIN,
    SMALLEST,
    Notation,
    Unreadable,
    read_judgment,
)

LONGEST_LABEL = 200
MAX_ANSWERS = 20_000
RECIPROCAL_TOLERANCE = 0.05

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
    """Unread cells (i, j, raw), and how to find the k-th of them again for a message.

    `in_order` says that they are a list in the order asked, not the cells of a square.
    """

    labels: tuple[str, ...]
    entries: Sequence[tuple[int, int, object]]
    place: Callable[[int], Place]
    in_order: bool = False
    notation: Notation = PLAIN
    notices: tuple[Notice, ...] = ()

    def _name(self, index: int) -> str:
        i, j, _ = self.entries[index]
        cell = self.place(index).cell
        return name_pair(self.labels, (i, j)) + (f" (cell {cell})" if cell else "")

    def _error(self, code: str, index: int, reason: str) -> InputError:
        i, j, raw = self.entries[index]
        pointer, cell = self.place(index)
        where = {"pair": {"a": self.labels[i], "b": self.labels[j]}} | (
            {"cell": cell} if cell else {}
        )
        detail = f"{self._name(index)} is {quoted(raw)}, {reason}"
        return InputError(code, detail, pointer, **where)

    def _values(self, flagged: dict[str, list[int]]) -> list[float | None]:
        """The value of each entry; None for gaps and the diagonal."""
        values: list[float | None] = []
        notation = self.notation
        plain = notation.negative is None
        for i, j, raw in self.entries:
            value: float | None
            if plain and (type(raw) is int or type(raw) is float) and SMALLEST <= raw <= LARGEST:
                value = float(raw)
            elif raw is None:
                value = None
            else:
                try:
                    value, warning = read_judgment(raw, notation)
                except Unreadable as error:
                    raise self._error(error.code, len(values), error.reason) from None
                if warning:
                    flagged.setdefault(warning, []).append(len(values))
            if i == j and value is not None:
                if value != 1:
                    reason = (
                        "but an item is 1 times itself. Check that no row or column is shifted."
                    )
                    raise self._error("invalid_diagonal", len(values), reason)
                value = None
            values.append(value)
        return values

    def _notices(self, flagged: dict[str, list[int]], values: list[float | None]) -> list[Notice]:
        notices = list(self.notices)
        for code, indices in flagged.items():
            names = [self._name(index) for index in indices[:3]] + [""] * len(indices[3:])
            for position, index in enumerate(indices[:3]):
                if value := values[index]:
                    names[position] += f" as {as_text(ROUNDED.get(value, value))}"
            notices.append(Notice(code, f"{_WARNINGS[code]}: {some(names)}."))
        return notices

    @staticmethod
    def _flag_rounded(flagged: dict[str, list[int]], values: list[float | None]) -> None:
        if rounded := [
            index
            for index, value in enumerate(values)
            if value in ROUNDED and abs(ROUNDED[value] - value) > 1e-14
        ]:
            flagged["rounded_fraction"] = rounded

    def _conflict(
        self, code: str, index: int, pair: Pair, values: list[float | None]
    ) -> InputError:
        first = next(k for k, entry in enumerate(self.entries) if entry[:2] == pair and values[k])
        rule = "One must be 1 over the other" if code == "not_reciprocal" else "They must be equal"
        other = f"{self._name(first)} is {quoted(self.entries[first][2])}"
        return self._error(code, index, f"but {other}. {rule}: correct one, or leave it out.")

    def comparisons(self) -> Comparisons:
        """One judgment a pair. A pair that is given twice must agree with itself."""
        flagged: dict[str, list[int]] = {}
        values = self._values(flagged)
        given: dict[Pair, float] = {}
        judgments: dict[Pair, float] = {}
        for index, value in enumerate(values):
            if value is None:
                continue
            i, j, _ = self.entries[index]
            if given.setdefault((i, j), value) != value:
                raise self._conflict("conflicting_comparisons", index, (i, j), values)
            mirror = judgments.get((j, i))
            if mirror is None:
                judgments.setdefault((i, j), value)
            elif abs(value * given[j, i] - 1) > RECIPROCAL_TOLERANCE + 1e-12:
                raise self._conflict("not_reciprocal", index, (j, i), values)
            elif value > given[j, i]:
                judgments[j, i] = 1 / value
            elif value == given[j, i]:
                judgments[j, i] = 1.0
        if ON_SCALE.issuperset(given.values()):
            return Comparisons(self.labels, judgments, tuple(self._notices(flagged, values)))
        read = unrounded(judgments)
        if ON_SCALE.issuperset(read.values()):
            self._flag_rounded(flagged, values)
        return Comparisons(self.labels, read, tuple(self._notices(flagged, values)))

    def log(self) -> AnswerLog:
        """The answers in order. A square has no order, and is read row by row."""
        if not self.in_order:
            square = self.comparisons()
            return AnswerLog(self.labels, list(square.judgments.items()), square.notices)
        flagged: dict[str, list[int]] = {}
        values = self._values(flagged)
        if all(value is None or value in ON_SCALE or value in ROUNDED for value in values):
            self._flag_rounded(flagged, values)
        pairs = [(i, j) for i, j, _ in self.entries]
        answers = [(p, value) for p, value in zip(pairs, values, strict=True) if p[0] != p[1]]
        return AnswerLog(self.labels, answers, tuple(self._notices(flagged, values)))
