PYTHON ?= python3
ENV := .envs/default
BIN := $(ENV)/bin
READY := $(ENV)/.ready
OCP := .envs/ocp
# conda-forge's FreeCAD 1.0 cannot load pivy, which CAM's own window needs too.
VERSION_TESTS := tests/test_documents.py tests/test_cutting.py -k 'not window and not opencamlib'

.PHONY: demo test test-versions lint bench screenshots env gui

demo: $(READY)
	$(BIN)/hullworkbench demo -o demo

test: $(READY) $(OCP)/.ready
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile

test-versions: .envs/freecad-1.0.0/.ready .envs/freecad-2026.09.16/.ready
	for ready in $^; do $$(dirname $$ready)/bin/python -m pytest $(VERSION_TESTS) || exit; done

lint: $(READY)
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: $(READY)
	$(BIN)/python -m benchmarks

screenshots: $(READY)
	$(BIN)/python tests/take_screenshots.py docs/images

gui: $(READY)
	$(BIN)/freecad

env: $(READY)

$(READY): environment.yml
	$(PYTHON) tools/build_env.py $(ENV)
	touch $@

.envs/freecad-%/.ready: environment.yml
	$(PYTHON) tools/build_env.py $(@D) $*
	touch $@

# A plain Python with no FreeCAD, for the tests of the `ocp` extra.
$(OCP)/.ready: | $(READY)
	$(BIN)/python -m venv --clear $(OCP)
	$(OCP)/bin/python -m pip install --quiet --editable ".[ocp]"
	touch $@
