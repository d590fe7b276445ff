"""What the routes take. The cells of a matrix are checked by `readers`, as for files."""

from typing import Any

from marshmallow import Schema, fields
from marshmallow.validate import Length, OneOf, Range, Regexp

from ahpcheck.core.cells import CELL_METHODS
from ahpcheck.core.comparisons import MAX_ITEMS
from ahpcheck.core.options import BASES, MAX_THRESHOLD, METHODS
from ahpcheck.core.questions import DEFAULT_COUNT, MAX_COUNT
from ahpcheck.readers.answers import LONGEST_LABEL, MAX_ANSWERS
from ahpcheck.store.jobs import STATES

MAX_BATCH = 10_000
MAX_JOB_CELLS = 10_000
MAX_SEED = 2**53 - 1

_LABEL = {"type": "string", "minLength": 1, "maxLength": LONGEST_LABEL}
_JUDGMENT = {
    "type": ["number", "string", "null"],
    "description": 'A number from 1e-6 to 1e6, a fraction such as "1/3", or null for a gap.',
}
_COMPARISON = {
    "type": "object",
    "properties": {"a": _LABEL, "b": _LABEL, "value": _JUDGMENT},
    "required": ["a", "b", "value"],
    "additionalProperties": False,
}


def about(description: str, **more: Any) -> dict[str, Any]:
    return {"metadata": {"description": description, **more}}


def _array(description: str, items: Any, most: int, **options: Any) -> fields.Raw:
    """A list whose members are checked later, one fault at a time."""
    return fields.Raw(**about(description, type="array", items=items, maxItems=most), **options)


def _choice(choices: tuple[str, ...], description: str, **options: Any) -> fields.String:
    return fields.String(validate=OneOf(choices), **about(description), **options)


def _whole(least: int, most: int, description: str, **options: Any) -> fields.Integer:
    return fields.Integer(validate=Range(least, most), **about(description), **options)


class _Number(fields.Float):
    """In JSON, a number and not its text."""

    def _validated(self, value: Any) -> float:
        if isinstance(value, str):
            raise self.make_error("invalid")
        return super()._validated(value)


class _Boolean(fields.Boolean):
    def _deserialize(self, value: Any, *_: Any, **__: Any) -> bool:
        if not isinstance(value, bool):
            raise self.make_error("invalid")
        return value


_THRESHOLD = {
    "validate": Range(0, MAX_THRESHOLD),
    **about("The largest acceptable CR. The default is 0.1."),
}
_COUNT = 1, MAX_COUNT, f"How many pairs to suggest. The default is {DEFAULT_COUNT}."
_PATTERN = {
    "validate": Regexp(r"^[0-9a-f]{1,1238}$", error="Must be hexadecimal, as in ri_info.href."),
    **about("A graph of known pairs, as `ri_info.href` names it."),
}


class OptionsQuery(Schema):
    method = _choice(
        METHODS,
        "What a gap may be filled with: 1/9..9 (`bounded`, the default), any positive number "
        "(`unbounded`), or a value of Saaty's scale (`discrete`).",
    )
    threshold = fields.Float(**_THRESHOLD)
    ri_basis = _choice(
        BASES, "RI(n, m) (`count`, the default), or the RI of this very graph (`pattern`)."
    )


class FileQuery(OptionsQuery):
    matrix = fields.String(
        validate=Length(1, 1000), **about("For a file with several: the name or number of one.")
    )
    negative = _choice(
        ("left", "right"), "For a file on a signed scale: the item that a negative number favours."
    )
    decimal = _choice(("point", "comma"), "For a file whose numbers leave it open, as 1,500 does.")
    encoding = fields.String(
        validate=Length(1, 40), **about("For a file that is not Unicode or Windows-1252.")
    )


class QuestionsQuery(FileQuery):
    count = _whole(*_COUNT)


class SurveyQuery(FileQuery):
    format = _choice(("json", "csv"), "The form of the answer. It overrides the Accept header.")


class MatrixRequest(OptionsQuery):
    matrix = _array(
        "`matrix[i][j]` says how many times item i is as important as item j. "
        "One triangle is enough.",
        {"type": "array", "items": _JUDGMENT, "maxItems": MAX_ITEMS},
        MAX_ITEMS,
    )
    comparisons = _array("In place of `matrix`: a is `value` times b.", _COMPARISON, MAX_ANSWERS)
    labels = _array(
        'The items. The default is their order of appearance, or "1", "2", ... for a matrix.',
        _LABEL,
        MAX_ITEMS,
        allow_none=True,
    )
    threshold = _Number(**_THRESHOLD)


class QuestionsRequest(MatrixRequest):
    count = _whole(*_COUNT, strict=True)


class BatchRequest(Schema):
    items = _array(
        "Each is judged alone: a bad one gets an error of its own.",
        {"anyOf": [{"$ref": "#/components/schemas/MatrixRequest"}, {"description": "A bad item."}]},
        MAX_BATCH,
        required=True,
    )


class PageQuery(Schema):
    page = _whole(1, 1_000_000, "Counted from 1.", load_default=1)
    page_size = _whole(1, 100, "Items on a page.", load_default=50)


class IndicesQuery(PageQuery):
    page_size = _whole(1, 10_000, "Cells on a page.", load_default=1000)
    n = _whole(1, MAX_ITEMS, "Only cells for this many items.")
    method = _choice(CELL_METHODS, "Only cells for this method.")
    basis = _choice(BASES, "Count cells, or pattern cells.", load_default="count")
    format = _choice(("json", "csv"), "The form of the answer. It overrides the Accept header.")


class CellQuery(Schema):
    method = _choice(METHODS, "`discrete` uses the `bounded` cell.", load_default="bounded")
    pattern = fields.String(**_PATTERN)


class JobsQuery(PageQuery):
    state = _choice(STATES, "Only jobs in this state.")


class CellRequest(Schema):
    n = _whole(3, MAX_ITEMS, "Items.", required=True, strict=True)
    missing = _whole(0, 4851, "Gaps: at most (n - 1)(n - 2) / 2.", required=True, strict=True)
    pattern = fields.String(**_PATTERN)


class JobRequest(Schema):
    cells = _array(
        "The cells to compute.", {"$ref": "#/components/schemas/CellRequest"}, MAX_JOB_CELLS
    )
    n_min = _whole(3, MAX_ITEMS, "In place of `cells`: every cell from this n...", strict=True)
    n_max = _whole(3, MAX_ITEMS, "...to this one.", strict=True)
    method = _choice(CELL_METHODS, "The method of the cells.", load_default="bounded")
    samples = _whole(100, 10**9, "Draw this many matrices for each cell.", strict=True)
    standard_error = _Number(
        validate=Range(1e-6, 1),
        **about("In place of `samples`: draw until it is this small. The default is 1e-4."),
    )
    seed = _whole(
        0, MAX_SEED, "The same seed gives the same value. The default is random.", strict=True
    )
    force = _Boolean(load_default=False, **about("Replace even a more precise value."))
