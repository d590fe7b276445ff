PYTHON ?= python3
BIN := .venv/bin

.PHONY: run test lint faults contract clients lowest lock openapi

run: .venv/runtime.installed
	@exec $(BIN)/ahpcheck serve $(ARGS)

test: .venv/dev.installed
	$(BIN)/pytest -n 2 -m "not contract and not faults" $(ARGS)

lint: .venv/dev.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

faults: .venv/dev.installed
	$(BIN)/pytest -n 2 -m faults tests/workers $(ARGS)

contract: .venv/dev.installed
	$(BIN)/pytest -m contract tests/api/test_openapi.py

clients: .venv/dev.installed
	.ci/clients/run

# Runs a part of the tests with each dependency at its lower bound.
LOWEST := .venv/lowest
lowest:
	$(PYTHON) -m venv --clear $(LOWEST)
	sed -n '/^dependencies/,/^]/s/^ *"\([a-z-]*\)[^>]*>=\([0-9.]*\).*/\1==\2/p' pyproject.toml > $(LOWEST)/bounds.txt
	$(LOWEST)/bin/pip install --quiet --constraint $(LOWEST)/bounds.txt --editable . \
	  hypothesis networkx pandas psutil pytest pytest-xdist requests xlwt
	NUMBA_CACHE_DIR=$(CURDIR)/$(LOWEST)/cache $(LOWEST)/bin/pytest $(ARGS) \
	  tests/release tests/files tests/test_*.py tests/api/test_access.py tests/api/test_admission.py \
	  tests/api/test_proxies.py tests/store/test_distance.py tests/store/test_locks.py

openapi: .venv/runtime.installed
	$(BIN)/ahpcheck openapi > openapi.yaml

# Needs uv.
LOCK := uv pip compile pyproject.toml --quiet --generate-hashes --universal --python-version 3.11 --no-header
lock:
	$(LOCK) --extra dev -o requirements/dev.txt
	$(LOCK) --constraint requirements/dev.txt --no-annotate -o requirements/runtime.txt

.venv/%.installed: requirements/%.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "ahpcheck needs Python 3.11 or later: make PYTHON=python3.11")'
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --require-hashes -r $<
	$(BIN)/pip install --quiet --no-deps --editable .
	@touch $@
