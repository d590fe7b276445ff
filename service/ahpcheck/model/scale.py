"""The ratios that a respondent can choose from."""

import math
import threading
from collections.abc import Sequence
from functools import lru_cache
from itertools import pairwise
from weakref import WeakValueDictionary

import numpy as np

from ahpcheck.model.arrays import Floats, Ints
from ahpcheck.model.declarations import Rule, number, require

MAX_GRADES = 25
MAX_TOP = 1000

_LEAST_STEP = 1 + 1e-6
"""Grades that are closer than this are one number to the simulation."""


class Scale:
    """Rising grades from 1, with their reciprocals. There is one object for each scale.

    Attributes:
        grades: The values from 1 up: for Saaty's scale 1, 2, ..., 9.
        values: All values, rising: 1/9, ..., 1/2, 1, 2, ..., 9.
        logs: Their logarithms, exactly symmetric about 0.
        top: The largest value.
        span: For messages: "1/9..9".
        has_all: Whether all of some ratios are values of the scale.
        spread: The mean of the values, less 1. RI(n, 0) rises to it as n grows.
    """

    def __init__(self, name: str, grades: Sequence[float]) -> None:
        self.name = name
        self.grades = tuple(map(float, grades))
        self.top = self.grades[-1]
        self.span = f"1/{self.top:.4g}..{self.top:.4g}"
        self.values = (*(1 / grade for grade in self.grades[:0:-1]), *self.grades)
        self.spread = math.fsum(self.values) / len(self.values) - 1
        upper = [math.log(grade) for grade in self.grades]
        self.logs: Floats = np.array([-log for log in upper[:0:-1]] + upper)
        self._positions = {value: index for index, value in enumerate(self.values)}
        self.has_all = frozenset(self.values).issuperset
        self._midpoints = (self.logs[1:] + self.logs[:-1]) / 2

    def __repr__(self) -> str:
        return f"Scale({self.name!r})"

    def __str__(self) -> str:
        return self.name

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return scale_of, (self.name,)

    def __lt__(self, other: "Scale") -> bool:
        return self.name < other.name

    def __contains__(self, value: object) -> bool:
        return value in self._positions

    def inverse(self, value: float) -> float:
        """1 / value, and exactly a value of the scale if `value` is one."""
        return self.values[-1 - self._positions[value]] if value in self else 1 / value

    def nearest(self, logs: Floats) -> Ints:
        """The index of the value that is nearest, as a ratio, to each exp(log)."""
        return np.asarray(self._midpoints.searchsorted(logs))

    def position(self, value: float) -> float:
        """Where a ratio lies along the scale, in steps: on Saaty's, 0 for 1/9 and 8.5 for 1.5."""
        if value in self._positions:
            return self._positions[value]
        grades, strength = self.grades, max(value, 1 / value)
        beyond = max(0.0, strength - self.top) / (self.top - grades[-2])
        steps = float(np.interp(strength, grades, range(len(grades)))) + beyond
        return len(grades) - 1 + math.copysign(steps, value - 1)

    def as_text(self, value: float) -> str:
        """A ratio as people write it: 3, 1/3 or 2.718."""
        return f"1/{self.inverse(value):.4g}" if value < 1 and value in self else f"{value:.4g}"


_GRADES = range(1, 10)
SAATY = Scale("saaty", _GRADES)
SCALES = {
    scale.name: scale
    for scale in (
        SAATY,
        Scale("odd", _GRADES[::2]),
        Scale("five", _GRADES[:5]),
        Scale("balanced", [(9 + x) / (11 - x) for x in _GRADES]),
        Scale("logarithmic", [math.log2(x + 1) for x in _GRADES]),
        Scale("root", [math.sqrt(x) for x in _GRADES]),
        Scale("inverse-linear", [9 / (10 - x) for x in _GRADES]),
        Scale("power", [x * x for x in _GRADES]),
        Scale("geometric", [2 ** (x - 1) for x in _GRADES]),
    )
}


_naming = threading.Lock()
_in_use = WeakValueDictionary({scale.grades: scale for scale in SCALES.values()})


@lru_cache(maxsize=256)
def _own_scale(grades: tuple[float, ...]) -> Scale:
    require(2 <= len(grades) <= MAX_GRADES and grades[0] == 1 and grades[-1] <= MAX_TOP)
    require(all(lower * _LEAST_STEP < higher for lower, higher in pairwise(grades)))
    name = ",".join(repr(grade).removesuffix(".0") for grade in grades)
    with _naming:
        return _in_use.setdefault(grades, Scale(name, grades))


def scale_of(given: object) -> Scale:
    """A scale by its name or its grades. A caller's own is named by its grades. Raises ValueError.

    >>> scale_of([1, 3, 5, 7, 9]), scale_of("[1, 1.5, 4]")
    (Scale('odd'), Scale('1,1.5,4'))
    """
    if isinstance(given, Scale):
        return given
    if isinstance(given, str):
        parts = given.removeprefix("[").removesuffix("]").split(",", MAX_GRADES)
        return SCALES.get(given) or _own_scale(tuple(map(float, parts)))
    if not isinstance(given, Sequence | np.ndarray) or len(given) > MAX_GRADES:
        raise ValueError
    return _own_scale(tuple(map(number(1, MAX_TOP).convert, given)))


SCALE_RULE = Rule(
    f"one of {', '.join(SCALES)}, or 2 to {MAX_GRADES} rising numbers from 1 to at most {MAX_TOP}",
    {"type": ["string", "array"], "items": {"type": "number"}, "examples": ["odd", "1,2,4,8"]},
    scale_of,
)
