import csv
import io
import sys
from importlib.metadata import version
from xml.etree import ElementTree

import numpy as np
import pytest

import ahpcheck
from tests.support.samples import CYCLE

HOSTILE = "<img src=x>&\x9b[2J"
ANSWERS = [(HOSTILE, "b", 9), ("b", "c", 9), ("c", HOSTILE, 9), ("c", "d", 20)]


def as_file():
    csv.writer(text := io.StringIO()).writerows([("a", "b", "value"), *ANSWERS])
    return text.getvalue().encode()


RESULTS = {
    "evaluate": lambda: ahpcheck.evaluate(ANSWERS),
    "diagnose": lambda: ahpcheck.diagnose(ANSWERS),
    "timeline": lambda: ahpcheck.timeline(ANSWERS),
    "next_questions": lambda: ahpcheck.next_questions(ANSWERS),
    "read": lambda: ahpcheck.read(as_file()),
    "survey": lambda: ahpcheck.survey(as_file()),
    "group": lambda: ahpcheck.group([{"comparisons": ANSWERS}] * 2),
    "decide": lambda: ahpcheck.decide(
        {"name": "goal", "comparisons": ANSWERS}, alternatives=[HOSTILE, *"bcd"]
    ),
}


@pytest.mark.parametrize("name", RESULTS)
def test_labels_stay_text_in_print_in_a_notebook_and_in_a_frame(name):
    result = RESULTS[name]()
    assert "<img src=x>&\\x9b[2J" in str(result) or name == "survey"  # Its report has no items.
    assert "\x9b" not in str(result)
    page = ElementTree.fromstring(result._repr_html_())
    assert {node.tag for node in page.iter()} <= {
        "div",
        "p",
        "table",
        "thead",
        "tbody",
        "tr",
        "th",
        "td",
    }
    assert HOSTILE in "".join(page.itertext())
    assert HOSTILE in result.to_frame().to_csv()


def test_evaluation_leads_with_its_verdict_and_gives_its_weights():
    result = ahpcheck.evaluate(**CYCLE)
    assert str(result).startswith("Not acceptable: CR 0.132 is above 0.1.")
    assert "<p>Not acceptable: CR 0.132" in result._repr_html_()
    assert result.to_frame()["weight"].to_dict() == dict(
        zip(result.labels, result.weights, strict=True)
    )


def test_long_table_is_cut_in_print_and_whole_in_the_frame():
    many = ahpcheck.evaluate_many(np.ones((130, 2, 2)))
    assert str(many).startswith("130 of 130 matrices are acceptable.")
    assert "And 10 more rows" in many._repr_html_()
    assert many.to_frame()["weight: 2"].tolist() == [0.5] * 130


def test_rows_of_many_carry_their_place_in_the_array():
    matrices = np.ones((3, 3, 3))
    matrices[1] = [[1, 9, 1 / 9], [1 / 9, 1, 9], [9, 1 / 9, 1]]
    many = ahpcheck.evaluate_many(matrices)
    header, *rows = (line.split() for line in str(many).splitlines()[2:])
    verdict = header.index("acceptable")
    assert [row[0] for row in rows if row[verdict] == "False"] == ["1"]
    assert many.to_frame()["acceptable"].to_dict() == {0: True, 1: False, 2: True}


def test_index_and_parts_of_results_print_too():
    assert str(ahpcheck.random_index(4, 2)).startswith("RI(4, 2) is 0.30607, from the table.")
    advice = ahpcheck.diagnose(**CYCLE).advice
    assert (str(advice), advice.to_frame().loc[0, "action"]) == (repr(advice), advice.action)


def test_only_frames_need_pandas(monkeypatch):
    monkeypatch.setitem(sys.modules, "pandas", None)
    result = ahpcheck.evaluate(**CYCLE)
    assert "cost" in result._repr_html_()
    with pytest.raises(ImportError, match="pip install pandas"):
        result.to_frame()


def test_version_is_that_of_the_package():
    assert ahpcheck.__version__ == version("ahpcheck")
