# FreeCAD and what only conda-forge has. `make env` adds the rest from pyproject.toml.
channels:
  - conda-forge
dependencies:
  - freecad=1.1.3
  - scipy
  - matplotlib-base
  - opencamlib  # only for the tests and benchmarks that compare with it
  - pip
