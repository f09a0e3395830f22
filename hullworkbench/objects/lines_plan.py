"""The lines of a hull as curves on it."""

from ..hull.lines import Lines, take_lines
from ..kernel.shapes import body_of, lines_shape
from .feature import RESULT, Feature, Object, Property, placed_shape

HEADINGS = {"Find it": None, "+x": 1, "-x": -1}


class LinesFeature(Feature):
    NAME = "Lines"
    PROPERTIES = (
        Property("Hull", "LinkGlobal", "Any hull shape"),
        Property("Stations", "FloatList", "Their x in millimetres. With none, about twenty-five"),
        Property("Waterlines", "FloatList", "Their z in millimetres. With none, about ten"),
        Property("Buttocks", "FloatList", "Their y in millimetres. With none, about five"),
        Property("Bow", "Enumeration", "Which way the bow points", list(HEADINGS)),
        Property("BothSides", "Bool", "Draw the mirror image too", True),
        Property("Accuracy", "Length", "How far a curve may be from the hull", flags=RESULT),
    )

    def build(self, item: Object) -> Lines:
        levels = (values or None for values in (item.Stations, item.Waterlines, item.Buttocks))
        lines = take_lines(body_of(placed_shape(item.Hull)), *levels, heading=HEADINGS[item.Bow])
        item.Shape = lines_shape(lines, item.BothSides)
        item.Accuracy = 2 * lines.error
        return lines
