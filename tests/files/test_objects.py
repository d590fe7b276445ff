import io
import json
from itertools import pairwise, permutations

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import ahpcheck
from ahpcheck import InputError, evaluate
from tests.support.samples import SQUARE, SQUARE_WEIGHTS

TRIPLES = [
    ("price", "range", 3),
    ("price", "seats", "1/3"),
    ("range", "style", 0.5),
    ("range", "seats", 1 / 7),
    ("seats", "style", 6),
]
FRAME = pd.read_csv(io.StringIO(SQUARE), index_col=0)
ONE_LINK_EACH = [[None, 2, None], [None, None, 3], [None, None, None]]
FORMS = {
    "frame": FRAME,
    "frame with its rows in another order": FRAME.iloc[[2, 0, 3, 1]],
    "frame with names in its first column": pd.read_csv(io.StringIO(SQUARE)).iloc[::-1],
    "frame with names on top only": FRAME.reset_index(drop=True),
    "frame with names on the left only": FRAME.T.reset_index(drop=True).T,
    "frame with pandas' own gaps": FRAME.astype("string"),
    "frame of comparisons": pd.DataFrame(TRIPLES, columns=["left", "right", "ratio"]),
    "frame of a, b and value": pd.DataFrame(TRIPLES, columns=["a", "b", "value"]).iloc[:, ::-1],
    "series of pairs": pd.Series({(a, b): value for a, b, value in TRIPLES}),
    "dict of pairs": {(a, b): value for a, b, value in TRIPLES},
    "tuples": TRIPLES,
    "lists": [list(triple) for triple in TRIPLES],
    "dicts": [{"a": a, "b": b, "value": value} for a, b, value in TRIPLES],
    "set": set(TRIPLES),
    "items of a dict": {(a, b): value for a, b, value in TRIPLES}.items(),
    "triples with pandas' own gap": [*TRIPLES, ("price", "style", pd.NA)],
}


def weights(result):
    return dict(zip(result.labels, result.weights, strict=True))


@pytest.mark.parametrize("argument", ["matrix", "comparisons"])
@pytest.mark.parametrize("name", FORMS)
def test_every_form_gives_the_same_weights(name, argument):
    assert weights(evaluate(**{argument: FORMS[name]})) == approx(SQUARE_WEIGHTS, abs=5e-5)


def test_every_function_takes_an_iterator_a_frame_and_a_path(tmp_path):
    (csv := tmp_path / "cars.csv").write_text(SQUARE)
    (document := tmp_path / "cars.json").write_text(json.dumps({"comparisons": FORMS["dicts"]}))
    for make in (lambda: iter(TRIPLES), lambda: FRAME, lambda: csv, lambda: str(document)):
        cr = evaluate(make()).cr
        assert cr == approx(evaluate(FRAME).cr)
        assert ahpcheck.diagnose(make()).evaluation.cr == cr
        assert ahpcheck.timeline(make()).steps[-1].cr == approx(cr)
        assert set(ahpcheck.next_questions(make()).questions[0][:2]) == {"price", "style"}


def test_integer_labels_come_back_as_text():
    expected = {"0": 4 / 7, "1": 2 / 7, "5": 1 / 7}
    square = [[1, 2, 4], [0.5, 1, 2], [0.25, 0.5, 1]]
    for arguments in [
        {"matrix": {(0, 1): 2, (1, np.int64(5)): 2}},
        {"matrix": [(0, 1, 2), (1, 5, 2)]},
        {"comparisons": [(0, 1, 2), (1, 5, 2), (0, 5, 4)]},
        {"matrix": square, "labels": np.array([0, 1, 5])},
        {"matrix": pd.DataFrame(square, [0, 1, 5], ["0", "1", "5"]).iloc[::-1]},
    ]:
        assert weights(evaluate(**arguments)) == approx(expected)


def test_three_rows_of_three_are_comparisons_only_if_they_start_with_names():
    assert evaluate([("a", "b", 2), ("b", "c", 2), ("a", "c", 4)]).labels == ["a", "b", "c"]
    square = [("1", "2", "*"), ("1/2", "1", "2"), ("?", "n/a", "1")]
    assert evaluate(square).labels == ["1", "2", "3"]
    assert evaluate([["1", "1", 0.5], ["1", "1", 0.5], ["2", "2", 1]]).missing == 0
    named = pd.DataFrame(np.ones((3, 3)), *[["a", "b", "value"]] * 2)
    assert evaluate(named).labels == ["a", "b", "value"]


@pytest.mark.parametrize("order", list(permutations(range(3))))
@pytest.mark.parametrize("square", [[[1, 2, 6], [1 / 2, 1, 3], [1 / 6, 1 / 3, 1]], ONE_LINK_EACH])
def test_frame_with_no_names_may_be_shuffled_too(square, order):
    frame, expected = pd.DataFrame(square), dict(zip("012", evaluate(square).weights, strict=True))
    for shuffled in (frame.iloc[list(order)], frame[list(order)]):
        assert weights(result := evaluate(shuffled)) == approx(expected)
        assert result.labels == list(map(str, shuffled.columns))


@pytest.mark.parametrize("count", [2, 3, 4])
@pytest.mark.parametrize("row", [tuple, list])
def test_triples_may_have_numbers_in_quotes_as_labels(row, count):
    years = [str(2019 + k) for k in range(count + 1)]
    assert evaluate([row((a, b, 3)) for a, b in pairwise(years)]).labels == years


def test_frame_of_three_integer_triples_is_taken_as_comparisons():
    frame = pd.DataFrame([(0, 1, 2), (1, 5, 2), (0, 5, 4)])
    assert weights(evaluate(comparisons=frame)) == approx({"0": 4 / 7, "1": 2 / 7, "5": 1 / 7})
    assert len(ahpcheck.timeline(frame).steps) == 3
    named = pd.DataFrame([[1, 2, 4], [0, 1, 2], [0, 0, 1]], *[list("xyz")] * 2)
    assert evaluate(comparisons=named).labels == list("xyz")


def test_set_of_labels_will_do_where_their_order_means_nothing():
    assert weights(evaluate(TRIPLES, labels=set(SQUARE_WEIGHTS))) == approx(
        SQUARE_WEIGHTS, abs=5e-5
    )


def test_labels_order_a_frame_and_never_rename_it():
    order = ["style", "price", "seats", "range"]
    assert evaluate(FRAME, labels=order).weights == approx(
        [SQUARE_WEIGHTS[x] for x in order], abs=5e-5
    )


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ({"matrix": FRAME.rename(index={"style": "looks"})}, "only one has 'looks', 'style'"),
        ({"matrix": FRAME, "labels": list("abcd")}, "its labels must name the same items"),
        ({"matrix": FRAME.iloc[:2]}, "4 labels for 2 rows"),
        ({"matrix": pd.DataFrame(np.ones((2, 2)), *[["a", "a"]] * 2)}, "Two items are called 'a'"),
        ({"matrix": pd.DataFrame(TRIPLES, columns=["loser", "winner", "by"])}, "winner first"),
        ({"matrix": {"a": {"b": 2}}}, "pairs as keys"),
        ({"matrix": {(1, 2): 3, ("1", 3): 2}}, "both as a number and as text"),
        ({"matrix": [[1, 2, 3], [0.5, 1, 2]]}, "has 3 cells, but there are 2 rows"),
        ({"matrix": [(0, 1, 2), (1, 5, 2), (0, 5, 4)]}, "pass them as comparisons="),
        ({"matrix": np.array([(k, k + 1, 2) for k in range(4)])}, "pass them as comparisons="),
        ({"matrix": [("1", "2", "4"), ("1/2", "1", "2")]}, "has 3 cells, but there are 2 rows"),
        ({"matrix": np.ones((2, 2)), "labels": {"a", "b"}}, "A set has no order"),
        ({"matrix": "answers.csv"}, "There is no file 'answers.csv'"),
        ({"comparisons": [(True, "b", 2)]}, "A label must be text"),
        ({"comparisons": iter(lambda: ("a", "b", 2), None)}, "the limit is 20000"),
    ],
)
def test_doubtful_object_is_refused_with_its_cause(arguments, cause):
    with pytest.raises(InputError, match=cause):
        evaluate(**arguments)
