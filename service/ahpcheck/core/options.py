"""The choices that every kind of request shares."""

from dataclasses import dataclass
from numbers import Real
from typing import Literal, get_args

from ahpcheck.core.errors import InputError, quoted

Method = Literal["bounded", "unbounded", "discrete"]
Basis = Literal["count", "pattern"]

METHODS = get_args(Method)
BASES = get_args(Basis)
MAX_THRESHOLD = 1000


@dataclass(frozen=True, slots=True)
class Options:
    method: Method = "bounded"
    threshold: float = 0.1
    ri_basis: Basis = "count"

    def __post_init__(self) -> None:
        if self.method not in METHODS:
            raise invalid_option("method", self.method, "one of " + ", ".join(METHODS))
        if self.ri_basis not in BASES:
            raise invalid_option("ri_basis", self.ri_basis, "one of " + ", ".join(BASES))
        is_number = isinstance(self.threshold, (float, Real)) and type(self.threshold) is not bool
        if not (is_number and 0 <= self.threshold <= MAX_THRESHOLD):
            raise invalid_option("threshold", self.threshold, f"from 0 to {MAX_THRESHOLD}")
        object.__setattr__(self, "threshold", float(self.threshold))


def invalid_option(name: str, value: object, expected: str) -> InputError:
    return InputError(
        "invalid_request", f"{name} must be {expected}, not {quoted(value)}.", f"/{name}"
    )
