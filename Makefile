# `make run` and `make test` first install whatever they lack. HOST and PORT say where `make run` listens.
PYTHON ?= python3
HOST = 127.0.0.1
PORT = 8000
PYTEST = .venv/bin/pytest -n auto --maxprocesses 4 --dist loadfile
PIP = .venv/bin/python -m pip install --quiet --disable-pip-version-check --constraint requirements.lock

# The tests start hundreds of processes, and each would compile the sources again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test check bench run-packages test-packages

run: .venv/run.stamp
	@exec .venv/bin/labunc serve --host $(HOST) --port $(PORT)

test: .venv/dev.stamp test-packages
	@command -v chromium >/dev/null || command -v chromium-browser >/dev/null || command -v google-chrome >/dev/null \
		|| { echo "Installing Playwright's Chromium."; .venv/bin/playwright install --with-deps chromium; }
	LABUNC_TEST_STACK=embedded $(PYTEST)
	LABUNC_TEST_STACK=production $(PYTEST)

check: .venv/dev.stamp
	.venv/bin/ruff check
	.venv/bin/ruff format --check
	.venv/bin/lint-imports
	.venv/bin/mypy

bench: .venv/dev.stamp
	.venv/bin/python -m benchmarks

run-packages:
	@PYTHON=$(PYTHON) scripts/system-packages run

test-packages: run-packages
	@scripts/system-packages test

.venv/bin/pip: | run-packages
	$(PYTHON) -m venv .venv

.venv/run.stamp: pyproject.toml requirements.lock | .venv/bin/pip run-packages
	@echo "Installing labunc and its Python packages into .venv."
	@$(PIP) --editable .
	@touch $@

.venv/dev.stamp: pyproject.toml requirements.lock | .venv/bin/pip run-packages
	@echo "Installing labunc and the Python packages for its tests into .venv."
	@$(PIP) --editable '.[dev]'
	@touch $@ .venv/run.stamp
