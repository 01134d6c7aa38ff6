PYTHON ?= python3
BIN := .venv/bin
# Each worker takes neighbouring tests, so those in the browser share their server.
PYTEST := $(BIN)/pytest --numprocesses 2 --dist worksteal

.PHONY: run test test-all lint

run: .venv/installed
	$(BIN)/gvrp dashboard

test: .venv/installed-dev
	$(PYTEST) -m "not thorough"

test-all: .venv/installed-dev
	$(PYTEST)

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/installed: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[roads]"
	-$(BIN)/python -m gvrp.roads
	touch $@

.venv/installed-dev: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --editable ".[dev]"
	-$(BIN)/python -m gvrp.roads
	touch $@ .venv/installed
