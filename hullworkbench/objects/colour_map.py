"""Values shown as colours on points, lines or triangles."""

from typing import Any

import numpy as np

from ..jobs.job import Map
from ..kernel.part.build import vectors
from ..nurbs.colouring import Colouring
from .feature import HIDDEN, Document, Feature, Object, Property


class ColourMapFeature(Feature):
    NAME = "ColourMap"
    TYPE = "App::FeaturePython"
    PROPERTIES = (
        Property("Title", "String", "What the values are"),
        Property("Low", "Float", "The value that is blue"),
        Property("High", "Float", "The value that is red"),
        Property("Names", "StringList", "For a map of classes, their names from blue to red"),
        Property("Points", "VectorList", "Where the values are", flags=HIDDEN),
        Property("Values", "FloatList", "One for each point", flags=HIDDEN),
        Property("Corners", "Integer", "1 for points, 2 for lines and 3 for triangles", 1, HIDDEN),
        Property("Indices", "IntegerList", "The points of each line or triangle", flags=HIDDEN),
        Property("Tags", "StringList", "Names that are shown on it", flags=HIDDEN),
        Property("TagPlaces", "VectorList", "Each one's middle and its two axes", flags=HIDDEN),
    )

    def build(self, item: Object) -> Colouring:
        return colouring_of(item)


def colouring_of(item: Object) -> Colouring:
    return Colouring(item.Title, np.array(item.Values), item.Low, item.High, tuple(item.Names))


def shown_maps(document: Document) -> set[Object]:
    return {
        item
        for item in document.Objects
        if isinstance(getattr(item, "Proxy", None), ColourMapFeature) and item.Visibility
    }


def map_properties(shown: Map) -> dict[str, Any]:
    colouring, cells = shown.colouring, shown.cells
    return {
        "Title": colouring.title,
        "Names": list(colouring.names),
        "Low": colouring.low,
        "High": colouring.high,
        "Corners": 1 if cells is None else cells.shape[1],
        "Indices": [] if cells is None else cells.ravel().tolist(),
        "Tags": list(shown.tags),
        "TagPlaces": vectors(np.reshape(list(shown.tags.values()), (-1, 3))),
        "Points": vectors(shown.points),
        "Values": colouring.values.tolist(),
    }
