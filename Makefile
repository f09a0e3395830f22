PYTHON ?= python3
ENV := .envs/default
BIN := $(ENV)/bin
READY := $(ENV)/.ready
OCP := .envs/ocp

.PHONY: demo test lint bench env gui

demo: $(READY)
	$(BIN)/hullworkbench demo -o demo

test: $(READY) $(OCP)/.ready
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	$(BIN)/python -m benchmarks

gui: $(READY)
	$(BIN)/freecad

env: $(READY)

$(READY): environment.yml
	$(PYTHON) tools/build_env.py $(ENV)
	touch $@

# A plain Python with no FreeCAD, for the tests of the `ocp` extra.
$(OCP)/.ready: | $(READY)
	$(BIN)/python -m venv --clear $(OCP)
	$(OCP)/bin/python -m pip install --quiet --editable ".[ocp]"
	touch $@
