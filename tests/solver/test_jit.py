import json
import math
import subprocess
import sys

import numpy as np
import pytest

import ahpcheck
from ahpcheck.model.budget import Budget
from ahpcheck.model.scale import SAATY
from ahpcheck.solver.completion import complete
from ahpcheck.solver.kernels import jit, matrices, newton
from tests.support.processes import clean_environment
from tests.support.reference import hard_matrices, random_matrix
from tests.support.samples import CYCLE

FIRST_VERDICT = """
import json, sys, ahpcheck
print(json.dumps(ahpcheck.diagnose(**json.loads(sys.argv[1])).to_dict()))
print(sorted({"numba", "scipy", "pandas", "yaml"} & sys.modules.keys()))
"""


def answer(matrix, method):
    try:
        return repr(ahpcheck.evaluate(matrix, method=method))
    except ahpcheck.InputError as error:
        return error.code


@pytest.mark.parametrize("method", ["bounded", "unbounded"])
def test_uncompiled_kernels_give_the_same_digits_and_types(rng, method, monkeypatch):
    cases = [matrix for _, matrix in hard_matrices(rng, 4)]
    cases += [random_matrix(rng, n, m) for n, m in [(1, 0), (2, 0), (3, 1), (7, 4), (7, 15)]]
    compiled = [answer(matrix, method) for matrix in cases]
    monkeypatch.setattr(jit.interpreter, "is_cheaper_for", lambda n: True)
    monkeypatch.setattr(jit._Kernel, "compiled", None)
    for kernel in [*vars(matrices).values(), *vars(newton).values()]:
        if isinstance(kernel, jit._Kernel):
            monkeypatch.setattr(kernel, "_dispatcher", None)
    assert [answer(matrix, method) for matrix in cases] == compiled


def test_large_matrix_gets_the_same_digits_from_kernels_that_free_the_gil(rng, monkeypatch):
    matrix = random_matrix(rng, matrices.LARGEST_BRIEF + 1, 0)
    matrix[0, 2:] = matrix[2:, 0] = np.nan
    values = np.nan_to_num(matrix)
    apart = complete(values, "bounded", SAATY, Budget())
    monkeypatch.setattr(matrices, "LARGEST_BRIEF", 100)
    assert repr(complete(values, "bounded", SAATY, Budget())) == repr(apart)
    np.testing.assert_equal(complete(values, "bounded", SAATY, Budget()), apart)
    assert newton.minimise.compiled().targetoptions["nogil"]


def test_first_small_diagnosis_loads_no_compiler(tmp_path):
    command = [sys.executable, "-c", FIRST_VERDICT, json.dumps(CYCLE)]
    environment = clean_environment(NUMBA_CACHE_DIR=str(tmp_path))
    found, loaded = subprocess.check_output(command, env=environment, text=True).splitlines()
    assert (json.loads(found), loaded) == (ahpcheck.diagnose(**CYCLE).to_dict(), "[]")


@pytest.mark.parametrize(("is_cached", "patience"), [(True, 0.5), (False, 4)])
def test_compiling_starts_when_the_work_repays_it(is_cached, patience, monkeypatch):
    monkeypatch.setattr(jit, "_has_machine_code", lambda: is_cached)
    assert not jit._Interpreter().is_cheaper_for(60)
    interpreter = jit._Interpreter()
    interpreter.seconds = 0.9 * patience
    assert interpreter.is_cheaper_for(7)
    interpreter.seconds = patience
    assert not interpreter.is_cheaper_for(7)
    assert interpreter.run(np.sqrt, (4,)) == 2
    assert interpreter.seconds == math.inf
