from fractions import Fraction

import numpy as np
import pytest
from pytest import approx

from ahpcheck import InputError, evaluate, evaluate_many
from ahpcheck.files import arrays
from tests.support import reference
from tests.support.reference import random_matrix

FIELDS = ["weights", "lambda_max", "lambda_gap", "ci", "ri", "cr", "acceptable", "missing"]


def assert_same_as_alone(stack, **options):
    many, alone = evaluate_many(stack, **options), [evaluate(each, **options) for each in stack]
    for name in FIELDS:
        assert getattr(many, name).tolist() == [getattr(each, name) for each in alone], name


def mixed(rng, count, n=5):
    return np.array([random_matrix(rng, n, int(rng.integers(7))) for _ in range(count)])


@pytest.mark.parametrize(
    "options",
    [
        {},
        {"method": "unbounded", "threshold": 0.7},
        {"method": "discrete"},
        {"ri_basis": "pattern", "weighting": "geometric"},
        {"scale": "five", "weighting": "column_mean"},
    ],
)
def test_figures_are_those_of_evaluate(rng, options):
    assert_same_as_alone(mixed(rng, 20 if "discrete" in options.values() else 210), **options)


def test_parts_and_threads_change_no_digit_and_keep_the_first_fault(rng, monkeypatch):
    stack = mixed(rng, 60)[rng.integers(60, size=850)]
    whole = evaluate_many(stack, threads=1)
    monkeypatch.setattr(arrays, "PART_ENTRIES", 1)
    shared = evaluate_many(stack, threads=3)
    for name in FIELDS:
        np.testing.assert_equal(getattr(shared, name), getattr(whole, name))
    stack[[420, 430, 849], 1, 1] = 2
    with pytest.raises(InputError, match=r"^Matrix 420: "):
        evaluate_many(stack, threads=3)


@pytest.mark.parametrize("threads", [0, -1, 1.5, "2"])
def test_threads_are_a_whole_number(threads):
    with pytest.raises(InputError, match="threads must be a whole number"):
        evaluate_many(np.ones((1, 3, 3)), threads=threads)


def test_certificate_holds_against_scipy(rng):
    stack = mixed(rng, 210)
    many, best = evaluate_many(stack), [reference.optimal_lambda(each) for each in stack[-15:]]
    assert many.lambda_max[-15:] == approx(best, rel=1e-7)
    assert ((many.lambda_max - many.lambda_gap)[-15:] <= np.multiply(best, 1 + 1e-13)).all()
    assert (many.lambda_gap <= 1e-8 * many.lambda_max).all()


def test_cells_are_read_as_evaluate_reads_them(rng):
    stack, below = mixed(rng, 30), np.tri(5, dtype=bool)
    noisy = stack * np.where(np.eye(5), 1, rng.uniform(0.98, 1.02, stack.shape))
    one_side = [np.where(side, np.nan, stack) for side in (below, below.T)]
    assert_same_as_alone(np.concatenate([noisy, *one_side, stack.round(3), one_side[0].round(3)]))


def test_masked_entries_are_gaps_and_the_input_is_left_alone(rng):
    stack = mixed(rng, 3)
    masked = np.ma.array(np.nan_to_num(stack, nan=5), mask=np.isnan(stack))
    before = stack.copy()
    assert evaluate_many(masked).cr.tolist() == evaluate_many(stack).cr.tolist()
    np.testing.assert_equal(stack, before)


@pytest.mark.parametrize("shape", [(0, 4, 4), (2, 1, 1), (2, 2, 2)])
def test_smallest_shapes(shape):
    found = evaluate_many(np.ones(shape, int))
    assert (found.weights.shape, found.cr.tolist()) == (shape[:2], [0] * shape[0])


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({(0, 1): 3}, "not_reciprocal"),
        ({(1, 1): 2}, "invalid_diagonal"),
        ({(0, 1): 0, (1, 0): 0}, "out_of_range"),
        ({(0, 1): np.inf, (1, 0): np.nan}, "out_of_range"),
        ({(0, 1): -1, (1, 0): -1}, "signed_scale"),
        (dict.fromkeys([(0, 1), (1, 0), (0, 2), (2, 0)], np.nan), "disconnected"),
    ],
)
def test_fault_names_its_matrix(changes, code):
    stack = np.ones((4, 3, 3))
    for place, value in changes.items():
        stack[2, *place] = value
    with pytest.raises(InputError, match=r"^Matrix 2: ") as caught:
        evaluate_many(stack)
    assert caught.value.code == code


def test_completion_that_overflows_is_refused(monkeypatch):
    monkeypatch.setattr(arrays, "PART_ENTRIES", 1)
    stack = np.where(np.eye(60, k=1), np.ones((403, 1, 1)), np.nan)
    stack[401] *= 1e6
    with pytest.raises(InputError, match=r"^Matrix 401: The unbounded completion of '1' vs '5"):
        evaluate_many(stack, method="unbounded", weighting="column_mean")


@pytest.mark.parametrize("cell", [True, "1_0", "1/3", 10**400, 1j])
def test_cell_that_is_no_float_is_named(cell):
    plain = [[1, Fraction(1, 3)], [None, np.float32(1)]]
    assert evaluate_many([plain]).weights.tolist() == [[0.25, 0.75]]
    with pytest.raises(InputError, match=r"^Matrix 1: '1' vs '2' is "):
        evaluate_many([plain, [[1, cell], [None, 1]]])


@pytest.mark.parametrize(
    "given",
    [np.ones((3, 3)), np.ones((2, 3, 4)), [[["1/3"]]], [[[1]], [[1, 2]]], np.ones((1, 2, 2), bool)],
)
def test_what_is_no_stack_is_refused(given):
    with pytest.raises(InputError, match=r"shape \(k, n, n\)"):
        evaluate_many(given)
