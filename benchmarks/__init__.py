"""Speed, memory and accuracy, as ratios within one run. See docs/benchmarks.md."""

import os

# One core for everything that is compared. This must come before numpy is imported.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
