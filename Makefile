PYTHON ?= python3
VENV ?= .venv
BIN := $(VENV)/bin

.PHONY: run test lint openapi lock

# For example: make run ARGS="--demo --port 8080"
run: $(VENV)/.runtime
	$(BIN)/hullwise serve $(ARGS)

test: $(VENV)/.dev
	$(BIN)/pytest $(ARGS)

lint: $(VENV)/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

openapi: $(VENV)/.runtime
	$(BIN)/python -m hullwise.api.specification openapi/openapi.json

# Needs uv on the PATH.
lock:
	uv pip compile -q --universal --python-version 3.11 --no-header pyproject.toml \
		-o requirements.lock
	uv pip compile -q --universal --python-version 3.11 --no-header pyproject.toml \
		--extra dev -c requirements.lock --no-annotate -o requirements-dev.lock

$(VENV)/.runtime: pyproject.toml requirements.lock
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and \
		"Hullwise needs Python 3.11 or later: make PYTHON=python3.11 ...")'
	$(PYTHON) -m venv $(VENV)
	$(BIN)/pip install -q -r requirements.lock -e .
	touch $@

$(VENV)/.dev: $(VENV)/.runtime requirements-dev.lock
	$(BIN)/pip install -q -r requirements-dev.lock
	touch $@
