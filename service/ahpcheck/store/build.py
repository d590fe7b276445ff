"""Which cells are shipped, and how they are computed."""

from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from pathlib import Path

from ahpcheck.core.cells import CELL_METHODS, Cell, Entry, most_missing
from ahpcheck.core.comparisons import MAX_ITEMS
from ahpcheck.core.enumeration import LARGEST_ENUMERATED, enumerate_cell
from ahpcheck.core.patterns import connected_patterns, edges_of
from ahpcheck.core.simulation import DEFAULT_SEED, Target, simulate
from ahpcheck.store.export import from_csv, to_csv
from ahpcheck.store.shipped import ORIGIN

LARGEST_FULL = 20
LARGEST_PATTERN = 7
PATTERN_STANDARD_ERROR = 3e-4


def shipped_cells(n_max: int = MAX_ITEMS) -> list[Cell]:
    """Every cell to n = 20; beyond, m = 0 and the unbounded tree; every graph to n = 7."""
    cells = []
    for n in range(1, n_max + 1):
        gaps = range(most_missing(n) + 1) if n <= LARGEST_FULL else [0]
        cells += [Cell(n, missing, method) for missing in gaps for method in CELL_METHODS]
        if n > LARGEST_FULL:
            cells.append(Cell(n, most_missing(n), "unbounded"))
        if 3 <= n <= LARGEST_PATTERN:
            for pattern in connected_patterns(n):
                missing = n * (n - 1) // 2 - len(edges_of(n, pattern))
                cells.append(Cell(n, missing, "bounded", pattern))
    return sorted(cells, key=lambda cell: (cell.basis, cell.method, cell))


def compute(cell: Cell) -> Entry:
    if cell.n <= LARGEST_ENUMERATED or cell.is_always_consistent:
        return Entry(cell, enumerate_cell(cell), None, ORIGIN, 1)
    target = Target(standard_error=PATTERN_STANDARD_ERROR) if cell.pattern else Target()
    return Entry(cell, simulate(cell, DEFAULT_SEED, target), DEFAULT_SEED, ORIGIN, 1)


def build(
    cells: Sequence[Cell],
    output: Path,
    processes: int,
    progress: Callable[[Iterable[Entry], int], Iterable[Entry]],
) -> None:
    """Write the table to `output`, resuming from the journal that an interrupted run left."""
    journal = output.with_name(output.name + ".partial")
    whole_lines = journal.read_text().rpartition("\n")[0] if journal.exists() else ""
    entries = {entry.cell: entry for entry in from_csv(whole_lines)}
    journal.write_text(to_csv(entries.values()))
    remaining = [cell for cell in cells if cell not in entries]
    pool = ProcessPoolExecutor(processes, get_context("spawn"))
    try:
        with journal.open("a", buffering=1) as file:
            for entry in progress(pool.map(compute, remaining), len(cells) - len(remaining)):
                entries[entry.cell] = entry
                file.write(to_csv([entry], header=False))
    finally:
        pool.shutdown(cancel_futures=True)
    journal.write_text(to_csv(entries[cell] for cell in cells))
    journal.replace(output)
