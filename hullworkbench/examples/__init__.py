"""Small inputs of the project's own design."""

from pathlib import Path

EXAMPLES = Path(__file__).parent
SHIP, SHIP_PROFILE = EXAMPLES / "cargo_ship.csv", EXAMPLES / "cargo_ship_profile.csv"
LAST, TREAD = EXAMPLES / "last.stl", EXAMPLES / "tread.svg"
SOLE = EXAMPLES / "sole_top.svg", EXAMPLES / "sole_inner.csv", EXAMPLES / "sole_outer.csv"
