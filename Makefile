PYTHON ?= python3
ENV := .envs/default
BIN := $(ENV)/bin
READY := $(ENV)/.ready
OCP := .envs/ocp
PYTEST := -m pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder
SOURCES := $(shell find hullworkbench -type f -not -name '*.pyc')

.PHONY: demo test test-slow test-versions options lint bench screenshots env gui

demo: $(READY)
	$(BIN)/hullworkbench demo -o demo

test: $(READY)
	$(BIN)/python $(PYTEST) -m 'not slow'

test-slow: $(READY) $(OCP)/.ready
	$(BIN)/python $(PYTEST) -m slow

# conda-forge has no OpenCAMLib that installs beside FreeCAD 1.0.
test-versions: .envs/freecad-1.0.0/.ready .envs/freecad-2026.09.16/.ready $(OCP)/.ready
	.envs/freecad-1.0.0/bin/python $(PYTEST) -m 'not real_data' -k 'not opencamlib'
	.envs/freecad-2026.09.16/bin/python $(PYTEST) -m 'not real_data'

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

options: $(READY)
	$(BIN)/python tools/write_options.py

# NavalToolbox is under the AGPL, so it lies apart, where only its benchmark finds it.
.envs/peers/.ready: | $(READY)
	$(BIN)/python -m pip install --quiet --no-deps --target $(@D) navaltoolbox==0.9.3
	touch $@

bench: $(READY) .envs/peers/.ready
	$(BIN)/python -m benchmarks

screenshots: $(READY)
	$(BIN)/python tests/take_screenshots.py docs/images

gui: $(READY)
	$(BIN)/freecad

env: $(READY)

$(READY): environment.yml
	$(PYTHON) tools/build_env.py $(ENV)
	touch $@

.envs/freecad-%/.ready: tools/build_env.py
	$(PYTHON) tools/build_env.py $(@D) $*
	touch $@

# A plain Python with no FreeCAD, and a copy of the workbench in it, as a user would install it.
$(OCP)/.ready: pyproject.toml $(SOURCES) | $(READY)
	test -d $(OCP) || $(BIN)/python -m venv $(OCP)
	rm -rf build
	$(OCP)/bin/python -m pip install --quiet ".[ocp]"
	rm -rf build
	touch $@
