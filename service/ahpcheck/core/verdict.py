"""Saaty's rule, CI / RI <= threshold, with the random index that fits the matrix."""

from collections.abc import Collection
from typing import NamedTuple

from ahpcheck.core.budget import Budget
from ahpcheck.core.cells import Cell, RandomIndex, Table, cell_method
from ahpcheck.core.comparisons import Pair
from ahpcheck.core.errors import Notice
from ahpcheck.core.options import Options
from ahpcheck.core.patterns import with_pattern


class Context(NamedTuple):
    """What a request is judged by."""

    options: Options
    table: Table
    budget: Budget

    def cell(self, n: int, edges: Collection[Pair]) -> Cell:
        """The cell for a connected graph."""
        cell = Cell(n, n * (n - 1) // 2 - len(edges), cell_method(self.options.method))
        return cell if self.options.ri_basis == "count" else with_pattern(cell, edges, self.budget)

    def accepts(self, cr: float | None) -> bool | None:
        return None if cr is None else cr <= self.options.threshold


def consistency_ratio(ci: float, ri: float) -> float | None:
    """CI / RI; None where an inconsistent matrix meets a random index of 0."""
    if ci == 0:
        return 0.0
    return ci / ri if ri > 0 else None


def index_notices(cell: Cell, index: RandomIndex, cr: float | None) -> list[Notice]:
    """How the random index that was used falls short of the cell that was wanted."""
    notices = []
    advice = " The simulated value is being computed: ask again shortly." if index.pending else ""
    if cell.pattern and index.basis == "count":
        message = "This graph of known pairs has no random index yet, so RI(n, m) was used."
        notices.append(Notice("ri_pattern_unavailable", message + advice))
    if index.source == "formula" and cell.known < 2 * cell.n:
        message = "RI comes from the formula, which is 5% to 100% too low with so few known pairs."
        notices.append(Notice("ri_approximate", message + advice))
    if cr is None:
        message = "The formula gives RI = 0 for a spanning tree, so there is no verdict."
        notices.append(Notice("ri_unavailable", message + advice))
    return notices
