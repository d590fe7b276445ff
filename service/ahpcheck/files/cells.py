"""One cell: a number, a fraction, a gap, or a fraction that a spreadsheet made a date."""

import math
import re
import unicodedata
from collections.abc import Mapping
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Literal, NamedTuple

SMALLEST, LARGEST = 1e-6, 1e6
LONGEST_TEXT = 64

FULL_WIDTH = {code + 0xFEE0: code for code in range(0x21, 0x7F)}
"""For `str.translate`: the forms that East Asian keyboards type, to ASCII."""

DecimalMark = Literal["point", "comma"]
Side = Literal["left", "right"]
Coding = Literal["ratio", "grade", "position", "step"]

EMPTY_FORMULA = '=""'
"""Stands for a formula whose saved result is empty, and which may never have been calculated."""

_GAPS = frozenset(
    ["", "*", "?", "-", "\N{EN DASH}", "\N{EM DASH}", "na", "n/a", "nan", "null", "#n/a", "#div/0!"]
)
_SLASHES = str.maketrans("\N{FRACTION SLASH}\N{DIVISION SLASH}\\", "///")
"""People type 1\\3 to keep a spreadsheet from making a date of 1/3."""
_DECIMAL = r"(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d{1,3})?"
_NUMBER = re.compile(rf"=?\s*([+-]?)(?:({_DECIMAL})|(?:(\d+) +)?({_DECIMAL}) */ *({_DECIMAL}))")
_FORMULA = re.compile(r"(?:of:)?=.*(?:[a-z]\$?\d|\().*|#[a-z]+[!?]|err:\d+", re.IGNORECASE)
_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_MONTH_NAMES = (
    "jan janv january januar ene gen sty|feb february februar févr fév fev lut"
    "|mar march mär märz mrz mars mrt|apr april avr abr kwi|may mai mei mag maj"
    "|jun june juni juin giu cze|jul july juli juil lug lip|aug august août ago sie"
    "|sep sept september set wrz|oct october okt ott out|nov november|dec december dez déc dic"
)
_MONTHS = {
    name: month
    for month, names in enumerate(_MONTH_NAMES.split("|"), start=1)
    for name in names.split()
}
_MIDNIGHT = r"(?:[ t]00?:00(?::00)?)?"
_DATES = [
    re.compile(pattern + _MIDNIGHT)
    for pattern in (
        r"\d{4}[-/.](\d\d?)[-/.](\d\d?)",
        r"(\d\d?)[-/.](\d\d?)[-/.](?:\d\d){1,2}",
        r"(\d\d?)[-/. ]{1,2}([^\W\d]+)\.?(?:[-/ ](?:\d\d){1,2})?",
        r"([^\W\d]+)[-/. ]{1,2}(\d\d?)(?:,? \d{4})?",
    )
]


class Unreadable(Exception):
    """A cell that is no judgment. The reason continues the sentence "The cell holds X, ..."."""

    def __init__(self, code: str, reason: str) -> None:
        self.code = code
        self.reason = reason


class Notation(NamedTuple):
    """How a file writes its judgments. The fields are those of `FileOptions`."""

    decimal: DecimalMark | None = None
    negative: Side | None = None
    codes: Coding | Mapping[str, float] | None = None


class CellValue(NamedTuple):
    """A value, or None for a gap, and the code of the warning that it calls for."""

    value: float | None
    warning: str | None = None


PLAIN = Notation()
_NOT_A_NUMBER = "invalid_judgment", "which is not a number, a fraction such as 1/3, or a gap."
_NO_RESULT = (
    "invalid_judgment",
    "a formula with no saved value, or one that failed. Open the file in a spreadsheet, check "
    "this cell, and save it.",
)
_OUT_OF_RANGE = "out_of_range", "but judgments must be between 1e-6 and 1e6."


def _decimal(text: str, mark: DecimalMark | None) -> float:
    if _GROUPED.fullmatch(text):
        if "," in text and mark == "point":
            return float(text.replace(",", ""))
        if ("," in text) != (mark == "comma"):
            raise Unreadable(
                "ambiguous_number",
                f"which could mean {float(text.replace(',', '.')):g} or {text[:-4]}{text[-3:]}. "
                "Say which mark is the decimal one, with decimal=point or decimal=comma.",
            )
    value = float(text.replace(",", "."))
    if value in (0, math.inf) and Decimal(text.replace(",", ".")) != 0:
        raise Unreadable(*_OUT_OF_RANGE)
    return value


def _date(text: str) -> CellValue:
    for pattern in _DATES:
        if match := pattern.fullmatch(text):
            parts = [
                int(part) if part.isdecimal() else _MONTHS.get(part) for part in match.groups()
            ]
            if None in parts:
                break
            if 1 in parts and (k := max(part or 0 for part in parts)) in range(2, 10):
                return CellValue(1 / k, "date_as_fraction")
            raise Unreadable(
                "date_in_cell",
                "a date. A spreadsheet may have made it of a fraction: enter it as a decimal.",
            )
    raise Unreadable(*(_NO_RESULT if _FORMULA.fullmatch(text) else _NOT_A_NUMBER))


@lru_cache(maxsize=4096)
def _parse(text: str, mark: DecimalMark | None) -> CellValue:
    text = text.translate(FULL_WIDTH).casefold().removeprefix("'")
    if text in _GAPS:
        return CellValue(None)
    if text == EMPTY_FORMULA:
        return CellValue(None, "formula_as_missing")
    if len(text) == 1:  # Normalising more than a lone fraction sign would run digits together.
        text = unicodedata.normalize("NFKC", text)
    text = text.replace("\N{MINUS SIGN}", "-").translate(_SLASHES)
    if not (match := _NUMBER.fullmatch(text)):
        return _date(text)
    sign, plain, whole, above, below = match.groups()
    if plain:
        value = _decimal(plain, mark)
    elif denominator := _decimal(below, mark):
        value = int(whole or 0) + (numerator := _decimal(above, mark)) / denominator
        if numerator and not value:
            raise Unreadable(*_OUT_OF_RANGE)
    else:
        raise Unreadable("invalid_judgment", "which divides by zero.")
    return CellValue(-value if sign == "-" else value)


def parse(raw: object, mark: DecimalMark | None = None) -> CellValue:
    """The number in a cell, of any sign or size."""
    if isinstance(raw, str) and len(text := raw.strip()) <= LONGEST_TEXT:
        return _parse(text, mark)
    if raw is None or type(raw).__name__ == "NAType":  # The second is pandas' own gap.
        return CellValue(None)
    if isinstance(raw, bool) or not isinstance(raw, (float, int, Real, Decimal)):
        raise Unreadable(*_NOT_A_NUMBER)
    try:
        value = float(raw)
    except OverflowError:
        raise Unreadable(*_OUT_OF_RANGE) from None
    return CellValue(None if math.isnan(value) else value)


@lru_cache(maxsize=1 << 14)
def _glance(text: str) -> tuple[float | None, bool]:
    try:
        return parse(text, "point").value, False
    except Unreadable as error:
        return None, error.code == "invalid_judgment" and not _FORMULA.fullmatch(text)


def number_in(text: str) -> float | None:
    """The value of a cell, or None if it has none. For telling layouts apart."""
    return _glance(text)[0] if len(text) <= LONGEST_TEXT else None


def is_name(text: str) -> bool:
    """Whether a cell holds words: no number, no date, no formula and no mark for a gap."""
    return _glance(text)[1] if len(text) <= LONGEST_TEXT else not text.startswith("=")


def _read(raw: object, mark: DecimalMark | None, negative: Side | None) -> CellValue:
    found = parse(raw, mark)
    value = found.value
    if value is None:
        return found
    if value == 0:
        return CellValue(None, "zero_as_missing")
    if not SMALLEST <= abs(value) <= LARGEST:
        raise Unreadable(*_OUT_OF_RANGE)
    if negative:
        if abs(value) < 1:
            raise Unreadable("invalid_judgment", "but a signed scale has nothing between -1 and 1.")
        left_wins = (value < 0) == (negative == "left")
        return CellValue(abs(value) if left_wins else 1 / abs(value))
    if value < 0:
        raise Unreadable(
            "signed_scale",
            "but a judgment is a positive ratio: write 1/3 if the second item is 3 times as "
            "important. For a file on a signed scale, say which item a negative number favours, "
            "with negative=left or negative=right.",
        )
    return found


_read_text = lru_cache(maxsize=4096)(_read)


def read_judgment(raw: object, notation: Notation) -> CellValue:
    """A positive ratio, or a gap. Raises `Unreadable`."""
    is_short_text = type(raw) is str and len(raw) <= LONGEST_TEXT
    return (_read_text if is_short_text else _read)(raw, notation.decimal, notation.negative)


def name_key(text: str) -> str:
    """What two spellings of one name share, whatever their case, spacing and final stop."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(FULL_WIDTH)
    return " ".join(text.casefold().rstrip(".:").split()) or text
