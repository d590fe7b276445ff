"""Random indices as rows for other programs: CSV and JSON."""

import csv
import io
from collections.abc import Iterable
from typing import Any

from ahpcheck.core.cells import Cell, Entry, Estimate

COLUMNS = (
    *("n", "missing", "method", "pattern"),
    *("ri", "standard_deviation", "standard_error", "samples"),
    *("exact", "seed", "origin", "revision"),
)


def to_row(entry: Entry) -> dict[str, Any]:
    return {
        **entry.cell._asdict(),
        "pattern": entry.cell.pattern or None,
        **entry.estimate._asdict(),
        "exact": entry.estimate.samples is None,
        "seed": entry.seed,
        "origin": entry.origin,
        "revision": entry.revision,
    }


def to_csv(entries: Iterable[Entry], *, header: bool = True) -> str:
    text = io.StringIO()
    writer = csv.DictWriter(text, COLUMNS, lineterminator="\n")
    if header:
        writer.writeheader()
    writer.writerows(row | {"exact": str(row["exact"]).lower()} for row in map(to_row, entries))
    return text.getvalue()


def from_csv(text: str) -> list[Entry]:
    return [
        Entry(
            Cell(int(row["n"]), int(row["missing"]), row["method"], row["pattern"]),
            Estimate(
                float(row["ri"]),
                float(row["standard_deviation"]),
                float(row["standard_error"]),
                int(row["samples"]) if row["samples"] else None,
            ),
            int(row["seed"]) if row["seed"] else None,
            row["origin"],
            int(row["revision"]),
        )
        for row in csv.DictReader(io.StringIO(text))
    ]
