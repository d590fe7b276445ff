"""Squares whose rows and columns carry the same names, anywhere on a sheet."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from ahpcheck.core.comparisons import MAX_ITEMS
from ahpcheck.core.errors import Notice, quoted
from ahpcheck.core.scale import ON_SCALE, ROUNDED
from ahpcheck.readers.answers import Answers, check_size
from ahpcheck.readers.blocks import Block, to_answers
from ahpcheck.readers.judgments import Notation, is_name, number_in
from ahpcheck.readers.sheets import Row, Sheet, name_key

_TOTAL = re.compile(r"\b(totals?|sums?|summe|somme|suma)\b")
_RESULT = re.compile(
    r"\b(weights?|priority|priorities|eigen\w*|rank|average|mean|geomean|lambda|ci|cr|ri)\b"
)


def runs(row: Row) -> Iterator[range]:
    """The stretches of filled cells."""
    start = 0
    for filled, cells in groupby(row.cells, key=bool):
        stop = start + len(list(cells))
        if filled:
            yield range(start, stop)
        start = stop


def title_above(sheet: Sheet, index: int, column: int) -> str:
    """The words that stand alone above a block, if there are any."""
    for run in runs(sheet.rows[index - 1]) if index else ():
        sheet.budget.charge(1 + len(run) / 10)
        text = sheet.rows[index - 1].cells[run.start]
        if len(run) == 1 and abs(run.start - column) <= 1 and is_name(text):
            return text
    return ""


def look_like_judgments(texts: Sequence[str]) -> bool:
    numbers = [value for text in texts if (value := number_in(text))]
    return bool(numbers) and all(value in ON_SCALE or value in ROUNDED for value in numbers)


@dataclass
class _Square:
    """A header, the column of row names, and the rows below that may belong to the square."""

    sheet: Sheet
    header: Row
    names: dict[int, str]
    name_column: int
    below: list[Row]
    shift: int = 0

    def __post_init__(self) -> None:
        keys = {name_key(name) for name in self.names.values()}
        self.matched = [row for row in self.below if self._key(row) in keys]

    def _key(self, row: Row) -> str:
        return name_key(row.at(self.name_column))

    def _error(self, code: str, column: int, reason: str) -> Exception:
        return self.sheet.error(code, self.header, column - self.shift, reason)

    def _rows_by_column(self) -> dict[int, Row]:
        """The row of each column that is an item."""
        rows: dict[str, Row] = {}
        for row in self.matched:
            if rows.setdefault(self._key(row), row) is not row:
                reason = f"two rows are called {quoted(row.at(self.name_column))}."
                raise self.sheet.error("duplicate_label", row, self.name_column, reason)
        items, seen = {}, set()
        for column, name in self.names.items():
            if name_key(name) in seen:
                raise self._error(
                    "duplicate_label", column, f"two columns are called {quoted(name)}."
                )
            if name_key(name) in rows:
                seen.add(name_key(name))
                items[column] = rows[name_key(name)]
        # "Total" may head both a row and a column, and "weight" may be a real criterion.
        has_diagonal = any(number_in(row.at(column)) == 1 for column, row in items.items())
        for column in reversed(list(items)):
            key, own = name_key(self.names[column]), number_in(items[column].at(column))
            if own == 1 or not (_TOTAL.fullmatch(key) or (has_diagonal and _is_summary(key))):
                break
            del items[column]
        return items

    def _other_columns(self, items: dict[int, Row]) -> Iterator[Notice]:
        for column, name in self.names.items():
            if column in items or (column > max(items) and _is_summary(name_key(name))):
                continue
            texts = [row.at(column) for row in self.below if row.at(self.name_column)]
            if column < max(items) or look_like_judgments(texts) or "1" in texts[-1:]:
                reason = f"no row is called {quoted(name)}. Add the row, or remove this column."
                raise self._error("label_mismatch", column, reason)
            yield Notice("ignored_cells", f"The column {quoted(name)} has no row, and was ignored.")

    def _other_rows(self, items: dict[int, Row]) -> Iterator[Notice]:
        used = {row.number for row in items.values()}
        for row in self.below:
            name, texts = row.at(self.name_column), [row.at(column) for column in items]
            if row.number in used or _is_summary(name_key(name)):
                continue
            if look_like_judgments(texts):
                reason = f"no column is called {quoted(name)}. Add the column, or remove this row."
                raise self.sheet.error("label_mismatch", row, self.name_column, reason)
            if any(number_in(text) for text in texts):
                yield Notice("ignored_cells", f"Row {row.number} has no column, and was ignored.")

    def _overhang(self, items: dict[int, Row]) -> Iterator[Notice]:
        """A number past the header in only some rows means that those rows are shifted."""
        column = max(self.names) + 1
        longer = [row for row in items.values() if number_in(row.at(column)) is not None]
        if len(longer) == len(items):
            cell = self.sheet.cell_name(longer[0], column)
            yield Notice("ignored_cells", f"The column from {cell} has no name, and was ignored.")
        elif longer:
            reason = "this row is longer than the header. Is a decimal comma not in quotes?"
            raise self.sheet.error("not_square", longer[0], column, reason)

    def read(self, notation: Notation) -> Answers:
        items = self._rows_by_column()
        check_size(len(items))
        notices = [*self._other_columns(items), *self._other_rows(items), *self._overhang(items)]
        cells = [
            (i, j, row, column)
            for i, row in enumerate(items.values())
            for j, column in enumerate(items)
        ]
        labels = [self.names[column] for column in items]
        return to_answers(self.sheet, labels, cells, notation, notices[:10])


def _is_summary(key: str) -> bool:
    return bool(_TOTAL.search(key) or _RESULT.search(key))


def _rows_below(sheet: Sheet, index: int, columns: Sequence[int]) -> list[Row]:
    """Up to one row more than there are columns, and not into the next header."""
    below = sheet.rows[index + 1 : index + 2 + min(len(columns), 2 * MAX_ITEMS)]
    for count, row in enumerate(below):
        if count and all(is_name(row.at(column)) for column in columns[:2]):
            return below[:count]
    return below


def _square_at(sheet: Sheet, index: int, run: range) -> _Square | None:
    header, first = sheet.rows[index], run.start
    # The corner is empty, or holds a word, or stands after a column of row numbers.
    for name_column in (first - 1, first, first + 1):
        columns = range(max(first, name_column + 1), run.stop)
        if (
            name_column < 0
            or not columns
            or (name_column >= first and not is_name(header.at(first)))
        ):
            continue
        names = {column: header.cells[column] for column in columns}
        below = _rows_below(sheet, index, columns)
        square = _Square(sheet, header, names, name_column, below)
        if name_column == first and header.cells[first] not in names.values():
            # R writes no corner cell, so the header stands one column too far left.
            shifted = {column + 1: header.cells[column] for column in run}
            other = _Square(
                sheet, header, shifted, first, _rows_below(sheet, index, list(shifted)), 1
            )
            if len(other.matched) == len(run) and any(row.at(run.stop) for row in other.matched):
                square = other
        matches = len({name_key(row.at(name_column)) for row in square.matched})
        if not any(map(is_name, names.values())):
            # Numbers are names only if they all come again, and else are judgments.
            whole = all(name.isdecimal() for name in names.values())
            if whole and name_column <= first and matches == len(names) > 1:
                return square
        elif matches > 1 or (
            matches == len(names) == len(sheet.rows) - index - 1 and first > name_column
        ):
            return square
    return None


def labelled_squares(sheet: Sheet) -> list[Block]:
    blocks = []
    taken: dict[int, list[range]] = {}
    for index, row in enumerate(sheet.rows):
        inside = taken.pop(row.number, [])
        for run in runs(row):
            sheet.budget.charge(30 + 10 * len(run) + len(inside))
            if any(run.start < span.stop and span.start < run.stop for span in inside):
                continue
            if square := _square_at(sheet, index, run):
                for member in square.matched:
                    span = range(square.name_column, run.stop + square.shift)
                    taken.setdefault(member.number, []).append(span)
                corner = "" if square.shift else row.at(square.name_column)
                name = title_above(sheet, index, square.name_column) or corner
                blocks.append(Block(name or sheet.cell_name(row, square.name_column), square.read))
    return blocks
