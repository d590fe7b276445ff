"""Which columns of a survey compare which items."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ahpcheck.core.graph import components, cycle_memberships
from ahpcheck.readers.answers import LONGEST_LABEL
from ahpcheck.readers.blocks import Items
from ahpcheck.readers.judgments import is_name, number_in
from ahpcheck.readers.sheets import Row, name_key

MAX_COLUMNS = 16_384

_VERSUS = re.compile(r"[ _](?:vs\.?|versus)[ _]", re.IGNORECASE)
_CONTEXT = re.compile(r"[ _](?:wrt|w\.r\.t\.?|with respect to)[ _]", re.IGNORECASE)
_ABOUT_RESPONDENT = frozenset(
    [
        "id",
        "no",
        "nr",
        "number",
        "name",
        "date",
        "time",
        "age",
        "group",
        "type",
        "code",
        "user",
        "respondent",
        "response",
        "comment",
    ]
)
_SAMPLED_CELLS = 2000


class PairColumn(NamedTuple):
    column: int
    a: str
    b: str
    context: str = ""


class SurveyMatrix(NamedTuple):
    """One matrix of a survey: its items, and (i, j, column) for each question."""

    name: str
    labels: list[str]
    columns: list[tuple[int, int, int]]


def _spelled_out(header: Row) -> list[PairColumn]:
    """`A vs B`, and `A vs B wrt C`."""
    found = []
    for column, text in enumerate(header.cells):
        pair, *context = _CONTEXT.split(" ".join(text.split()), maxsplit=1)
        if len(sides := _VERSUS.split(pair)) == 2 and all(sides):
            found.append(PairColumn(column, sides[0], sides[1], "".join(context)))
    return found


def _joined(header: Row) -> list[PairColumn]:
    """`A/B` and `A_B`. Where names hold that mark too, the split whose halves recur most."""
    splits = []
    for column, text in enumerate(header.cells):
        if len(text) <= 2 * LONGEST_LABEL and is_name(text):
            parts = text.split(mark := "/" if "/" in text else "_")
            halves = [
                (mark.join(parts[:k]), mark.join(parts[k:])) for k in range(1, len(parts[:9]))
            ]
            splits.append([PairColumn(column, a.strip(), b.strip()) for a, b in halves if a and b])
    left = Counter(name_key(split.a) for options in splits for split in options)
    right = Counter(name_key(split.b) for options in splits for split in options)

    def recurrence(split: PairColumn) -> tuple[int, int]:
        keys = name_key(split.a), name_key(split.b)
        on_both_sides = sum(key in left and key in right for key in keys)
        return on_both_sides, min(left[key] + right[key] for key in keys)

    return [max(options, key=recurrence) for options in splits if options]


def _graph(pairs: Sequence[PairColumn]) -> tuple[Items, list[tuple[int, int]]]:
    items = Items()
    return items, [(items.number(pair.a), items.number(pair.b)) for pair in pairs]


def _hold_judgments(pairs: Sequence[PairColumn], rows: Sequence[Row]) -> bool:
    texts = [row.at(pair.column) for row in rows for pair in pairs]
    values = [number_in(text) for text in texts]
    fitting = sum(value is not None and abs(value) <= 9 for value in values)
    return 2 * fitting >= sum(map(is_name, texts)) + sum(value is not None for value in values)


def _believable(pairs: list[PairColumn], rows: Sequence[Row]) -> list[PairColumn]:
    """Leave out the likes of `user_id`: they close no cycle, or do not hold judgments."""
    items, edges = _graph(pairs)
    cycles = cycle_memberships(len(items.labels), set(edges))
    on_cycles = [edge for edge in edges if cycles[edge]]
    group_of = {
        i: k for k, group in enumerate(components(len(items.labels), set(on_cycles))) for i in group
    }
    families: dict[int, list[PairColumn]] = {}
    kept = []
    for pair, edge in zip(pairs, edges, strict=True):
        if cycles[edge]:
            families.setdefault(group_of[edge[0]], []).append(pair)
        elif not {name_key(pair.a), name_key(pair.b)} & _ABOUT_RESPONDENT:
            kept += [pair] if _hold_judgments([pair], rows) else []
    kept += [
        pair for family in families.values() if _hold_judgments(family, rows) for pair in family
    ]
    return sorted(kept)


def pair_columns(header: Row, rows: Sequence[Row]) -> list[PairColumn]:
    if len(header.cells) > MAX_COLUMNS:
        return []
    spelled, joined = _spelled_out(header), _joined(header)
    if not spelled:
        return _believable(joined, rows[: 1 + _SAMPLED_CELLS // len(header.cells)])
    items, taken = _graph(spelled)[0], {pair.column for pair in spelled}
    mixed = [p for p in joined if p.column not in taken and p.a in items and p.b in items]
    return sorted(spelled + mixed)


def _matrix(name: str, pairs: Sequence[PairColumn]) -> SurveyMatrix:
    items, edges = _graph(pairs)
    columns = [(i, j, pair.column) for (i, j), pair in zip(edges, pairs, strict=True)]
    return SurveyMatrix((name or ", ".join(items.labels))[:LONGEST_LABEL], items.labels, columns)


def matrices_of(pairs: Sequence[PairColumn]) -> list[SurveyMatrix]:
    """One matrix for each `wrt`, and one for each group of items among the other columns."""
    items, edges = _graph(plain := [pair for pair in pairs if not pair.context])
    groups = (
        components(len(items.labels), {(min(edge), max(edge)) for edge in edges}) if plain else []
    )
    group_of = {item: index for index, group in enumerate(groups) for item in group}
    members: dict[str | int, list[PairColumn]] = {}
    for pair in pairs:
        members.setdefault(name_key(pair.context) or group_of[items.number(pair.a)], []).append(
            pair
        )
    return [_matrix(columns[0].context, columns) for columns in members.values()]
