"""`python -m hullworkbench`."""

from .cli.main import main

# A document can name any module of an add-on, and FreeCAD then imports it.
if __name__ == "__main__":
    raise SystemExit(main())
