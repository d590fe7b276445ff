import subprocess
import sys

from tests.support.processes import clean_environment

DAMAGE = {
    "emptied_index": ("nbi", lambda data: b""),
    "cut_index": ("nbi", lambda data: data[:100]),
    "emptied_code": ("nbc", lambda data: b""),
    "hole_in_code": ("nbc", lambda data: data[:500] + bytes(500) + data[1000:]),
}
KERNEL = """
@kernel
def {0}(x):
    return x + 1
print({0}(1), len({0}.compiled().stats.cache_hits))
"""


def test_damaged_cache_is_compiled_again_and_then_serves_any_install(tmp_path):
    kernels = "".join(map(KERNEL.format, [*DAMAGE, "whole"]))
    script = tmp_path / "script.py"
    script.write_text("from ahpcheck.solver.kernels.jit import kernel\n" + kernels)

    def results_and_hits():
        environment = clean_environment(NUMBA_CACHE_DIR=str(tmp_path))
        output = subprocess.check_output([sys.executable, script], env=environment, text=True)
        return output.splitlines()

    assert results_and_hits() == ["2 0"] * 5
    for name, (ending, damage) in DAMAGE.items():
        (path,) = tmp_path.rglob(f"*{name}*.{ending}")
        path.write_bytes(damage(path.read_bytes()))
    assert results_and_hits() == ["2 0"] * 4 + ["2 1"]
    (elsewhere := tmp_path / "another install").mkdir()
    script = script.rename(elsewhere / script.name)
    assert results_and_hits() == ["2 1"] * 5
