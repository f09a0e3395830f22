PYTHON ?= python3
ENV := .envs/default
BIN := $(ENV)/bin
READY := $(ENV)/.ready

.PHONY: demo test lint env gui

demo: $(READY)
	$(BIN)/hullworkbench demo -o demo

test: $(READY)
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

gui: $(READY)
	$(BIN)/freecad

env: $(READY)

$(READY): environment.yml
	$(PYTHON) tools/build_env.py $(ENV)
	touch $@
