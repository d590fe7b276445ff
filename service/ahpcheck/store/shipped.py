"""The table that comes with the package. `ahpcheck table build` regenerates it."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path

from ahpcheck.core.cells import Cell, Entry
from ahpcheck.core.errors import Notice
from ahpcheck.store.export import from_csv

PATH = Path(__file__).with_name("random_indices.csv")
ORIGIN = "shipped"


@cache
def shipped_entries() -> Mapping[Cell, Entry]:
    return {entry.cell: entry for entry in from_csv(PATH.read_text("ascii"))}


class ShippedTable:
    """The `Table` of callers that have no database: nothing is ever added to it."""

    def get(self, cell: Cell) -> Entry | None:
        return shipped_entries().get(cell)

    def is_pending(self, cell: Cell) -> bool:
        return False

    def request(self, cell: Cell) -> bool:
        return False

    def notices(self) -> list[Notice]:
        return []
