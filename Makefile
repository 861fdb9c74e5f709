# `make run` and `make test` first install whatever they lack. HOST and PORT say where `make run` listens.
PYTHON ?= python3
HOST = 127.0.0.1
PORT = 8000
PYTEST = .venv/bin/pytest -n auto --maxprocesses 4 --dist loadfile --no-loadscope-reorder
PIP = .venv/bin/python -m pip install --quiet --disable-pip-version-check --no-compile --constraint requirements.lock

# A module is compiled when it is first imported, since most of those installed never are. The result has to be kept.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test check bench python-packages run-packages test-packages

run: run-packages .venv/run.stamp
	@exec .venv/bin/labunc serve --host $(HOST) --port $(PORT)

test: test-packages .venv/dev.stamp .venv/browser.stamp
	LABUNC_TEST_STACK=embedded $(PYTEST)
	LABUNC_TEST_STACK=production $(PYTEST)

check: .venv/dev.stamp
	.venv/bin/ruff check
	.venv/bin/ruff format --check
	.venv/bin/lint-imports
	.venv/bin/mypy

bench: test-packages .venv/dev.stamp .venv/browser.stamp
	.venv/bin/python -m benchmarks

python-packages:
	@PYTHON=$(PYTHON) scripts/system-packages python

run-packages test-packages: %-packages: python-packages
	@scripts/system-packages $*

.venv/bin/pip: | python-packages
	$(PYTHON) -m venv .venv

.venv/run.stamp: pyproject.toml requirements.lock | .venv/bin/pip
	@echo "Installing labunc and its Python packages into .venv."
	@$(PIP) --editable .
	@touch $@

.venv/dev.stamp: pyproject.toml requirements.lock | .venv/bin/pip
	@echo "Installing labunc and the Python packages for its tests into .venv."
	@$(PIP) --editable '.[dev]'
	@touch $@ .venv/run.stamp

.venv/browser.stamp: requirements.lock | test-packages .venv/dev.stamp
	@command -v "$${LABUNC_TEST_CHROMIUM:-chromium-headless-shell}" >/dev/null || { \
		echo "Installing Playwright's Chromium, and with apt-get the libraries that it needs."; \
		.venv/bin/playwright install --with-deps --only-shell chromium; }
	@touch $@
