"""Workbooks, encodings, code and the models of other tools."""

import datetime
import io
import json
import subprocess
import sys
import zipfile
from contextlib import suppress
from random import Random

import pytest

from ahpcheck import InputError, read
from ahpcheck.files.file import File
from ahpcheck.files.formats import sheets
from ahpcheck.files.options import FileOptions
from tests.support.samples import SQUARE, rows_of, workbook
from tests.support.spreadsheets import (
    GRADES,
    as_csv,
    assert_holds,
    codes,
    full,
    ods,
    reading,
    square,
    upper,
    xls,
)

SAMPLE = [3, None, 1 / 3, 1 / 2, 1 / 7, 1 / 6]

SUPERDECISIONS = """\
exec touch never-run
net-1 readAllCompares source string {
2
Aim
1
Best tent
Traits
3
mass
room
price
2 0,0 1,1
0 1
0 0
0,0,1
3 2,0 0,1 1,2
3.000003 0
0.25
1,0,1
2 1,0 2,1
0
}
"""
R_AHP = """\
Version: 2.0
Alternatives: &all
  dome:
  tunnel:
Goal:
  name: Tent
  decision-makers:
    - Ida: 3/4
    - Max: 0.25
  preferences:
    Ida:
      pairwise:
        - [mass, room, 1/3]
    Max:
      pairwise:
        - [room, mass, 5]
  children:
    mass:
      preferences:
        Ida:
          pairwiseFunction: function(a, b) system("touch never-run")
        Max:
          pairwise:
            - [dome, tunnel, 2]
      children: *all
"""
PYAHP = json.dumps(
    {
        "name": "Tent",
        "criteria": ["mass", "room"],
        "subCriteria": {"room": ["floor", "height"]},
        "alternatives": ["dome", "tunnel"],
        "preferenceMatrices": {
            "criteria": [[1, [1, 4]], [4, 1]],
            "subCriteria:room": [[1, 2], [0.5, 1]],
            "alternatives:mass": [[1, 7], [7, 1]],
        },
    }
)
LATEX = r"""
\begin{table}[h] % 9 & 9
\begin{tabular}{|l|c|c|c|} \hline
\multicolumn{4}{c}{} \\
 & \textbf{R\&D} & caf\'e & $C_3$ \\ \hline
R\&D & 1 & \nicefrac{1}{4} & -- \\[2pt]
caf\'e & 4 & 1 & $\tfrac12$ \\
$C_3$ & -- & 2 & 1 \\ \bottomrule
\end{tabular}
\caption{Where to \emph{spend}}
\end{table}
$B = \begin{pmatrix} 1 & 6 \\ 1/6 & 1 \end{pmatrix}$
"""


def refusal(data):
    with pytest.raises(InputError) as caught:
        reading(data)
    return caught.value


def spelled(matrix, between, start="", end=""):
    return [start + between.join(f"{value:.6f}" for value in row) + end for row in matrix]


WRITERS = {
    "xlsx": lambda matrix: workbook(S=matrix.tolist()),
    "xls": lambda matrix: xls(S=matrix.tolist()),
    "ods": lambda matrix: ods(S=matrix.tolist()),
    "spaces": lambda matrix: "\n".join(spelled(matrix, "   ", " ")),
    "MATLAB": lambda matrix: (
        "ri = [0 0 0.58];\nA = [" + "; ... % next\n".join(spelled(matrix, " ")) + "];"
    ),
    "NumPy": lambda matrix: (
        "A = np.array([" + ",  # next\n".join(spelled(matrix, ", ", "[", "]")) + "])"
    ),
    "printed array": str,
    "np.matrix": lambda matrix: f"A = np.matrix('{'; '.join(spelled(matrix, ' '))}')",
    "JSON": lambda matrix: json.dumps(matrix.tolist()),
    "request": lambda matrix: json.dumps({"matrix": matrix.tolist()}),
    "LaTeX": lambda matrix: (
        r"\begin{bmatrix}" + "".join(spelled(matrix, "&", end=r"\\")) + r"\end{bmatrix}"
    ),
}


@pytest.mark.parametrize("name", WRITERS)
def test_matrix_reads_back_from_every_format(name):
    random = Random(name)
    for n in (2, 3, 4, 7):
        triangle = random.choices(GRADES, k=n * (n - 1) // 2)
        assert_holds(reading(WRITERS[name](full(triangle))), None, triangle)


@pytest.mark.parametrize(
    "data",
    [SUPERDECISIONS, R_AHP, PYAHP, LATEX, *(write(full([2, 5, 3])) for write in WRITERS.values())],
    ids=["sdmod", "ahp", "pyAHP", "tables", *WRITERS],
)
def test_damaged_file_is_read_or_refused_and_never_crashes(data):
    data, random = data.encode() if isinstance(data, str) else data, Random(3)
    for _ in range(40):
        start = random.randrange(len(data))
        piece = random.choice([b"", b"\n", b"[", b"-", b"\xff", data[start // 2 :][:9]])
        with suppress(InputError):
            found = reading(data[:start] + piece + data[start + random.choice([len(piece), 3]) :])
            assert all(1e-6 <= c.value <= 1e6 for m in found.matrices for c in m.comparisons or ())


def test_superdecisions_rows_are_permuted_and_zero_is_a_gap():
    found = reading(SUPERDECISIONS)
    assert_holds(found, "price mass room", [3, None, 1 / 4])
    assert (found.matrices[0].title, found.ignored[0].place) == ("Best tent", "line 19")
    assert "Line 17" in refusal(SUPERDECISIONS.replace("3.000003 0", "3")).detail


def test_r_ahp_gives_each_decision_maker_and_skips_functions():
    found = reading(R_AHP)
    assert_holds(found, None, [1 / 3], [5], [2])
    entries = File(R_AHP.encode(), FileOptions()).entries
    assert [(entry.title, entry.respondent, entry.weight) for entry in entries] == [
        ("Tent", "Ida", 0.75),
        ("Tent", "Max", 0.25),
        ("mass", "Max", 0.25),
    ]
    assert [place for place, _ in found.ignored] == ["line 21"]


def test_pyahp_matrix_with_a_fault_is_an_error_of_its_own():
    goal, room, mass = reading(PYAHP).matrices
    assert (goal.title, goal.labels, upper(goal)) == ("Tent", ["mass", "room"], [1 / 4])
    assert (room.title, room.labels, upper(room)) == ("room", ["floor", "height"], [2])
    assert mass.error.pointer == "/preferenceMatrices/alternatives:mass/1/0"


def test_latex_loses_its_markup_and_keeps_its_caption():
    found = reading(LATEX)
    assert_holds(found, None, [1 / 4, None, 1 / 2], [6])
    assert found.matrices[0].labels == ["R&D", "café", "C3"]
    assert found.matrices[0].title == "Where to spend"


def test_literals_are_named_as_their_variables():
    found = reading("cost = [[1, 3], [None, 1]]\nrisk = [[1, Fraction(1, 2)], [np.nan, 1]]")
    assert_holds(found, "1 2", [3], [1 / 2])
    assert [matrix.title for matrix in found.matrices] == ["cost", "risk"]


def test_xls_date_is_a_fraction_and_its_empty_formula_is_no_silent_gap():
    third = datetime.date(2026, 1, 3), "d-mmm"
    found = reading(
        xls(S=[["", "x", "y", "z"], ["x", 1, third, "=2*2"], ["y", 3, 1, 2], ["z", "", "", 1]])
    )
    assert_holds(found, "x y z", [1 / 3, None, 2])
    assert codes(found.matrices[0]) == ["date_as_fraction", "formula_as_missing"]


def test_ods_expands_repeats_but_not_the_empty_rest_of_the_sheet():
    ones = '<t:table-cell o:value="1" t:number-columns-repeated="2"/>'
    rest = '<t:table-cell t:number-columns-repeated="16000"/>'
    blank = f'<t:table-row t:number-rows-repeated="1000000">{rest}</t:table-row>'
    assert_holds(
        reading(ods(S=[[ones, 4, rest], [ones, 2], [0.25, 0.5, 1], blank])), None, [1, 4, 2]
    )


@pytest.mark.parametrize(
    "data",
    [
        workbook(S=[["", "x", "y"], ["x", 1, "=H1*2"], ["y", None, 1]]),
        ods(S=[["", "x", "y"], ["x", 1, '<t:table-cell t:formula="of:=[.H1]*2"/>'], ["y", "", 1]]),
    ],
    ids=["xlsx", "ods"],
)
def test_formula_with_no_saved_value_is_no_gap(data):
    assert "no saved value" in reading(data).matrices[0].error.detail


def rewritten(data, part, change):
    with (
        zipfile.ZipFile(io.BytesIO(data)) as old,
        zipfile.ZipFile(out := io.BytesIO(), "w", 8) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return out.getvalue()


def test_saved_values_of_formulas_are_used():
    data = workbook(S=rows_of(SQUARE.replace("1/2", "=H1/2")))

    def calculate(xml):
        return xml.replace(b"<v />", b"<v>0.5</v>").replace(b"<v></v>", b"<v>0.5</v>")

    assert_holds(reading(rewritten(data, "xl/worksheets/sheet1.xml", calculate)), None, SAMPLE)


@pytest.mark.parametrize(("part", "size"), [("xl/worksheets/sheet1.xml", 21), ("xl/styles.xml", 3)])
def test_workbook_that_unpacks_too_far_is_refused(part, size):
    data = rewritten(workbook(S=rows_of(SQUARE)), part, lambda xml: xml + b" " * size * 10**6)
    with pytest.raises(InputError, match="unpacks") as caught:
        reading(data)
    assert caught.value.code == "file_too_large"


def nested_aliases():
    levels = [
        f"  l{k}: &l{k} {{a: {{children: *l{k - 1}}}, b: {{children: *l{k - 1}}}}}"
        for k in range(1, 40)
    ]
    return "\n".join(
        ["All:", "  l0: &l0 {a: }", *levels, "Goal:", "  preferences:", "  children: *l39"]
    )


TOO_LARGE = {
    "ods rows": lambda: ods(
        S=[
            '<t:table-row t:number-rows-repeated="999999999">'
            '<t:table-cell o:value="1"/></t:table-row>'
        ]
    ),
    "ods columns": lambda: ods(
        S=[['<t:table-cell o:value="1" t:number-columns-repeated="999999999"/>']]
    ),
    "xls far corner": lambda: xls(S=[[]] * 65_000 + [[1]]),
    "literals": lambda: "[1 2;3 4]\n" * 5001,
    "R": lambda: "matrix(c(1, 2), 1)\n" * 5001,
    "LaTeX": lambda: r"\begin{array}" + "1&" * 200_001,
    "sdmod": lambda: SUPERDECISIONS + "\n" * 200_000,
    "ahp": lambda: R_AHP + "#" * 300_000,
    "ahp aliases": nested_aliases,
    "pyAHP": lambda: json.dumps({"preferenceMatrices": dict.fromkeys(map(str, range(5001)))}),
}


@pytest.mark.parametrize("name", TOO_LARGE)
def test_limits_hold_for_every_format(name, monkeypatch):
    monkeypatch.setattr(sheets, "MAX_ROWS", 20_000)
    assert refusal(TOO_LARGE[name]()).code == "file_too_large"


@pytest.mark.parametrize(
    ("encoding", "labels"),
    [
        ("gbk", "价格 质量 服务"),
        ("cp950", "價格 品質 服務"),
        ("cp949", "가격 품질 서비스"),
        ("cp932", "価格 燃費 デザイン"),
        ("cp1251", "цена качество срок"),
        ("cp1254", "güvenlik ulaşım İşçilik"),
        ("cp1250", "jakość usługa wygląd"),
        ("cp1252", "preço localização área"),
        ("cp1252", "coût€ Größe tamaño"),
    ],
)
def test_code_page_is_detected(encoding, labels):
    found = reading(as_csv(square(labels, [2, 4, 3])).encode(encoding))
    assert_holds(found, labels, [2, 4, 3])
    assert codes(found) == codes(found.matrices[0]) == ["encoding_guessed"]


def test_encoding_can_be_stated():
    data = SQUARE.replace("price", "מחיר").encode("cp1255")
    assert reading(data, encoding="windows-1255").matrices[0].labels[0] == "מחיר"
    with pytest.raises(InputError, match="not a character encoding"):
        reading(data, encoding="rot13")


def test_one_stray_byte_leaves_the_rest_of_utf8_alone():
    found = reading(as_csv(square("цена 品質 café", [2, 4, 3])).encode() + b"\nsee \xa7 2")
    assert_holds(found, "цена 品質 café", [2, 4, 3])
    assert "line 6" in found.warnings[0].message


def test_verdict_on_a_plain_csv_loads_no_library_for_other_formats():
    heavy = {"charset_normalizer", "defusedxml", "openpyxl", "tqdm", "xlrd", "xlsxwriter"}
    command = [sys.executable, "-X", "importtime", "-m", "ahpcheck", "evaluate", "-"]
    done = subprocess.run(command, input=SQUARE, capture_output=True, text=True, check=True)
    assert {"click"} == (heavy | {"click"}) & set(done.stderr.split())


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("B = [1 2; 1/2 1]';", "transposes"),
        ("A = np.array([[1, 2], [1/2, 1]]).T", "transposes"),
        ("A = 1 / np.array([[1, 2], [1/2, 1]])", "transposes"),
        ("A = 1./[1 2; 1/2 1];", "transposes"),
        ("A = transpose([1 2; 1/2 1]);", "transposes"),
        ("goal:\n  name: g\n  matrix: [[1, 2], [null, 1]]", "Use group or decide"),
    ],
)
def test_literal_that_is_not_the_whole_truth_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text.encode())
