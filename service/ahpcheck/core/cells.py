"""Random indices: how a cell is named, what is known about it, and what stands in for it."""

from dataclasses import dataclass, replace
from typing import Any, Literal, NamedTuple, Protocol

from ahpcheck.core.errors import Notice
from ahpcheck.core.options import Basis

CELL_METHODS = ("bounded", "unbounded")


def cell_method(method: str) -> str:
    """`discrete` is judged by the bounded RI, which makes its CR slightly strict."""
    return "bounded" if method == "discrete" else method


def most_missing(n: int) -> int:
    """The gaps of a spanning tree. With more, the items cannot be connected."""
    return (n - 1) * (n - 2) // 2


class Cell(NamedTuple):
    """RI(n, m) under a method; with a pattern (see `patterns`), the RI of that one graph."""

    n: int
    missing: int
    method: str = "bounded"
    pattern: str = ""

    @property
    def known(self) -> int:
        return self.n * (self.n - 1) // 2 - self.missing

    @property
    def basis(self) -> Basis:
        return "pattern" if self.pattern else "count"

    @property
    def is_always_consistent(self) -> bool:
        return self.n <= 2 or (self.method == "unbounded" and self.known == self.n - 1)


class Estimate(NamedTuple):
    """The mean CI of random matrices, with its evidence. `samples` is None if it is exact."""

    ri: float
    standard_deviation: float
    standard_error: float
    samples: int | None


class Entry(NamedTuple):
    """A revision of a cell."""

    cell: Cell
    estimate: Estimate
    seed: int | None
    origin: str
    revision: int


class Table(Protocol):
    """Where one request finds random indices."""

    def get(self, cell: Cell) -> Entry | None: ...

    def is_pending(self, cell: Cell) -> bool:
        """Whether a new value is being computed."""

    def request(self, cell: Cell) -> bool:
        """Ask for an absent cell to be computed, and say whether it will be."""

    def notices(self) -> list[Notice]:
        """What the caller should know about the table itself."""


@dataclass(frozen=True, slots=True)
class RandomIndex:
    """The random index that was really used, and where it came from."""

    n: int
    missing: int
    value: float
    source: Literal["table", "formula"]
    basis: Basis
    method: str
    exact: bool = False
    samples: int | None = None
    standard_error: float | None = None
    revision: int | None = None
    pending: bool = False
    pattern: str | None = None

    def to_dict(self) -> dict[str, Any]:
        href = f"/v1/random-indices/{self.n}/{self.missing}?method={self.method}"
        return {
            "source": self.source,
            "basis": self.basis,
            "method": self.method,
            "exact": self.exact,
            "samples": self.samples,
            "standard_error": self.standard_error,
            "revision": self.revision,
            "pending": self.pending,
            "href": f"{href}&pattern={self.pattern}" if self.pattern else href,
        }


def complete_index(table: Table, n: int) -> float:
    """RI(n, 0), which every table holds for every n."""
    entry = table.get(Cell(n, 0))
    if entry is None:
        raise LookupError(f"The table has no RI({n}, 0).")
    return entry.estimate.ri


def from_entry(entry: Entry, pending: bool) -> RandomIndex:
    cell, estimate = entry.cell, entry.estimate
    return RandomIndex(
        n=cell.n,
        missing=cell.missing,
        value=estimate.ri,
        source="table",
        basis=cell.basis,
        method=cell.method,
        exact=estimate.samples is None,
        samples=estimate.samples,
        standard_error=estimate.standard_error,
        revision=entry.revision,
        pending=pending,
        pattern=cell.pattern or None,
    )


def random_index(table: Table, cell: Cell, *, request: bool = True) -> RandomIndex:
    """The cell, else its count cell, else the formula of Agoston and Csato (2022).

    The formula is RI(n, m) = (1 - 2m / ((n - 1)(n - 2))) RI(n, 0).
    """
    if entry := table.get(cell):
        return from_entry(entry, table.is_pending(cell))
    pending = table.request(cell) if request else table.is_pending(cell)
    if cell.pattern:
        stand_in = random_index(table, cell._replace(pattern=""), request=request)
        return replace(stand_in, pending=pending or stand_in.pending)
    n, missing = cell.n, cell.missing
    value = (1 - missing / most_missing(n)) * complete_index(table, n)
    return RandomIndex(n, missing, value, "formula", "count", cell.method, pending=pending)
