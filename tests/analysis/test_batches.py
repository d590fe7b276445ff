"""Matrices that are solved and written together get the answers that they get alone."""

import numpy as np
import pytest

import ahpcheck
from ahpcheck.analysis import batches, streams
from ahpcheck.api import services
from ahpcheck.model.budget import Budget
from ahpcheck.model.problems import to_problem
from ahpcheck.model.scale import SAATY
from ahpcheck.solver import stacks
from ahpcheck.thresholds.keys import most_missing
from tests.support.reference import as_json, random_matrix

OPTIONS = [
    *[{}] * 6,
    {"threshold": 0.9, "classic_ri": "saaty-1980"},
    {"method": "unbounded"},
    {"method": "discrete"},
    {"scale": "five"},
    {"weighting": "geometric"},
    {"ri_basis": "pattern"},
]
ODD_CELLS = [0, 0.33, 1.5, 20, -1, None, "1/3", "x", ""]
ODD_FIELDS = [{"id": "r"}, {"id": 7}, {"id": None}, {"labels": None}, {"labels": []}, {"extra": 1}]


@pytest.fixture(autouse=True)
def small_stacks(monkeypatch):
    monkeypatch.setattr(stacks, "WORTH_COMPILING", 8)
    monkeypatch.setattr(streams, "MOST_ITEMS", 250)


@pytest.fixture
def items(rng):
    found = []
    for number in range(600):
        n = int(rng.choice([2, 4, 4, 5, 5, 7]))
        grades = [0.5, 1, 2, 3] if number % 2 else SAATY.values
        rows = as_json(random_matrix(rng, n, int(rng.integers(1 + most_missing(n))), grades))
        item = {"matrix": rows, "labels": [f"{number // 3}.{k}" for k in range(n)]}
        if number % 7 == 0:
            rows[0][rng.integers(2)], rows[1][0] = ODD_CELLS[rng.integers(len(ODD_CELLS))], None
        elif number % 7 == 1:
            item |= rng.choice(ODD_FIELDS)
        elif number % 21 == 2:
            item["matrix"] = [row[: k + 1] + [None] * (n - k - 1) for k, row in enumerate(rows)]
        found.append(item | rng.choice(OPTIONS))
    return found


def send(client, items, query=""):
    return client.post(f"/v1/evaluations/batch{query}", json={"items": items}).json["items"]


def unstacked(client, monkeypatch, *request):
    with monkeypatch.context() as patched:
        patched.setattr(stacks, "LARGEST_SIDE_BY_SIDE", 0)
        return send(client, *request)


def alone(index, item):
    try:
        return {"evaluation": ahpcheck.evaluate(**item).to_dict()}
    except ahpcheck.InputError as error:
        return {"error": to_problem(error.within(f"/items/{index}"))}


def test_batch_has_the_answers_of_single_evaluations(client, items, monkeypatch):
    items = [item for item in items if item.get("labels") and not item.keys() & {"id", "extra"}]
    copies, like = [], batches._like
    monkeypatch.setattr(batches, "_like", lambda *a: copies.append(like(*a)) or copies[-1])
    assert send(client, items) == [alone(*each) for each in enumerate(items)]
    assert len(copies) > 80
    assert all(any(each[name] for each in copies) for name in ("unchecked", "warnings", "filled"))


@pytest.mark.parametrize("query", ["", "?method=unbounded", "?scale=five", "?threshold=0.6"])
def test_items_read_together_get_the_answers_of_items_read_alone(client, items, monkeypatch, query):
    assert send(client, items, query) == unstacked(client, monkeypatch, items, query)


@pytest.mark.parametrize("first", [[9, 9, 9], [1, 1, 1]])
def test_bound_is_blamed_as_in_single_evaluations(client, rng, first):
    """Chains of strong judgments around one consistent triangle, which push gaps to the bound."""
    items = []
    for steps in [first, *rng.choice([1 / 9, 1 / 5, 1, 3, 9], (80, 3)).tolist()]:
        rows = np.full((6, 6), np.nan)
        rows[[0, 1, 0, 2, 3, 4], [1, 2, 2, 3, 4, 5]] = [2, 2, 4, *steps]
        items.append({"matrix": as_json(rows)})
    answers = send(client, items)
    assert answers == [alone(*each) for each in enumerate(items)]
    assert {each["evaluation"]["bound_only"] for each in answers} == {True, False}


@pytest.mark.parametrize(
    "odd",
    [
        {"matrix": [[1, True, 2], [1, 1, 2], [0.5, 0.5, 1]]},
        {"matrix": [[1, False, 2], [1, 1, 2], [0.5, 0.5, 1]]},
        {"matrix": [[1, 10**30, 2], [None, 1, 2], [0.5, 0.5, 1]]},
        {"matrix": [[1, [1], 2], [1, 1, 2], [0.5, 0.5, 1]]},
        {"matrix": [[1, 1, 2, 1], [1, 2], [0.5, 0.5, 1]]},
        {"matrix": ["112", "112", "111"]},
        {"matrix": [[1, 2, None], [0.5, 1, None], [None, None, 1]]},
        {"matrix": [[2, 1, 2], [1, 1, 2], [0.5, 0.5, 1]]},
        {"labels": ["a", "b", "a"]},
        {"labels": ["a", "b", ["c"]]},
        {"labels": ["a", "b"]},
        {"labels": "abc"},
    ],
)
def test_one_odd_item_among_usual_ones_gets_its_error(client, monkeypatch, odd):
    usual = {"matrix": [[1, 1, 2], [1, 1, 2], [0.5, 0.5, 1]]}
    answers = send(client, items := [usual] * 20 + [usual | odd])
    assert answers == unstacked(client, monkeypatch, items)
    assert "error" in answers[-1]


@pytest.mark.parametrize("limit", [60_000, 10**7])
def test_budget_is_charged_as_for_single_evaluations(client, items, monkeypatch, limit):
    budgets = []
    monkeypatch.setattr(services, "Budget", lambda: budgets.append(Budget(limit)) or budgets[-1])
    answers = send(client, items)
    assert answers == unstacked(client, monkeypatch, items)
    if limit > 10**6:
        assert budgets[0].spent == pytest.approx(budgets[1].spent, rel=1e-12)
    else:
        assert "work_budget_exceeded" in str(answers[-20:])
