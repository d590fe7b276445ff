"""One comparison a row: two names and a value."""

import re
from functools import partial
from typing import NamedTuple

from ahpcheck.core.errors import InputError, Notice, quoted
from ahpcheck.readers.answers import MAX_ANSWERS, Answers
from ahpcheck.readers.blocks import Block, Items, Located, to_answers
from ahpcheck.readers.judgments import Notation, is_name, number_in
from ahpcheck.readers.sheets import Row, Sheet, name_key

_ITEM = r"(?:item|criterion|criteria|option|alternative|element)"
_HEADINGS = [
    re.compile(rf"{_ITEM}?[ _]?(?:a|i|left|first|row|from)|{_ITEM}[ _]?1"),
    re.compile(rf"{_ITEM}?[ _]?(?:b|j|right|second|column|col|to)|{_ITEM}[ _]?2"),
    re.compile(r"value|judge?ment|ratio|score|rating|intensity|comparison"),
]
_GROUP = re.compile(r"matrix|wrt|parent|criterion|group|(respondent|user|expert)([ _]?id)?")
_SIDES = frozenset(["a", "b", "left", "right", "equal", "=", "<", ">"])
HEADER_SEARCH_DEPTH = 50


class _Layout(NamedTuple):
    a: int
    b: int
    value: int
    header: Row | None
    rows: list[Row]


def _headed(sheet: Sheet) -> _Layout | None:
    for index, row in enumerate(sheet.rows[:HEADER_SEARCH_DEPTH]):
        keys = [name_key(text) for text in row.cells[:100]]
        found = [[c for c, key in enumerate(keys) if name.fullmatch(key)] for name in _HEADINGS]
        if not all(found):
            continue
        rows = [other for other in sheet.rows[index + 1 :] if other.cells != row.cells]
        for columns in found:
            if len(columns) > 1:
                reason = f"this column could be the same as {quoted(row.at(columns[0]))}. Keep one."
                raise sheet.error("ambiguous_layout", row, columns[1], reason)
        (a,), (b,), (value,) = found
        # Items that happen to be called A, B and Value head a square, whose corner is to the left.
        if not (
            rows and min(a, b, value) > 0 and name_key(rows[0].at(min(a, b, value) - 1)) in keys[1:]
        ):
            return _Layout(a, b, value, row, rows)
    return None


def _by_shape(sheet: Sheet) -> _Layout | None:
    """Rows of name, name, number, under any header or none."""
    for index, row in enumerate(sheet.rows[:HEADER_SEARCH_DEPTH]):
        a = len(row.cells) - 3
        if row.filled() == [a, a + 1, a + 2] and all(map(is_name, row.cells[a : a + 2])):
            if number_in(row.cells[-1]) is None:
                continue
            names = {name_key(r.at(c)) for r in sheet.rows[index:] for c in (a, a + 1)} - {""}
            # A first comparison with a gap or a typing error must not pass for a header.
            while index and {name_key(sheet.rows[index - 1].at(c)) for c in (a, a + 1)} & names:
                if len(sheet.rows[index - 1].filled()) == 1:
                    break
                index -= 1
            return _Layout(a, a + 1, a + 2, None, sheet.rows[index:])
    return None


def _refuse_direction_column(sheet: Sheet, layout: _Layout, header: Row) -> None:
    """A column that says which item wins would change what the values mean."""
    for column in set(header.filled()[:100]) - {layout.a, layout.b, layout.value}:
        said = [row for row in layout.rows if row.at(column)]
        if (
            said
            and not _GROUP.fullmatch(name_key(header.at(column)))
            and all(
                name_key(row.at(column))
                in {*_SIDES, name_key(row.at(layout.a)), name_key(row.at(layout.b))}
                for row in said
            )
        ):
            reason = "this column seems to say which item wins. Put that item first, and remove it."
            raise sheet.error("ambiguous_layout", header, column, reason)


def _read(sheet: Sheet, layout: _Layout, rows: list[Row], notation: Notation) -> Answers:
    if len(rows) > MAX_ANSWERS:
        detail = f"There are {len(rows)} comparisons, and the limit is {MAX_ANSWERS}."
        raise InputError("too_many_comparisons", detail)
    width = len(layout.header.cells) if layout.header else layout.value + 1
    items, notices = Items(), []
    cells: list[Located] = []
    for row in rows:
        a, b = row.at(layout.a), row.at(layout.b)
        if len(row.cells) > width:
            reason = "this row has too many cells. Is a decimal comma not in quotes?"
            raise sheet.error("ambiguous_layout", row, len(row.cells) - 1, reason)
        if a and b:
            cells.append((items.number(a), items.number(b), row, layout.value))
        elif len(row.filled()) == 1 and not row.at(layout.value) and (a or b) not in items:
            notices.append(
                Notice("ignored_cells", f"Row {row.number} is no comparison, and was ignored.")
            )
        else:
            reason = "a comparison needs the names of both items."
            raise sheet.error("invalid_label", row, layout.b if a else layout.a, reason)
    return to_answers(sheet, items.labels, cells, notation, notices[:10], in_order=True)


def _blocks(sheet: Sheet, layout: _Layout | None) -> list[Block]:
    if layout is None:
        return []
    grouping = []
    if header := layout.header:
        _refuse_direction_column(sheet, layout, header)
        grouping = [c for c in header.filled()[:100] if _GROUP.fullmatch(name_key(header.at(c)))]
    groups: dict[str, tuple[str, list[Row]]] = {}
    for row in layout.rows:
        name = " / ".join(row.at(column) for column in grouping)
        groups.setdefault(name_key(name), (name, []))[1].append(row)
    return [
        Block(name or "comparisons", partial(_read, sheet, layout, rows))
        for name, rows in groups.values()
    ]


def headed_pair_lists(sheet: Sheet) -> list[Block]:
    """Under headings such as a, b and value. A column such as `matrix` divides the rows."""
    return _blocks(sheet, _headed(sheet))


def bare_pair_lists(sheet: Sheet) -> list[Block]:
    return _blocks(sheet, _by_shape(sheet))
