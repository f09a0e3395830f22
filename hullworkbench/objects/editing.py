"""Projections onto faces, and faces edited by a curve."""

import numpy as np

from ..kernel.editing import edit_face, project_onto
from ..kernel.part import make_compound, read_curves
from ..nurbs.deviation import Deviation
from .feature import (
    MAX_DEVIATION,
    WARNINGS,
    Feature,
    Object,
    Property,
    linked_curves,
    linked_shapes,
    placed_shape,
)

TOLERANCE = Property("Tolerance", "Length", "Zero means size / 50,000")


class ProjectionFeature(Feature):
    NAME = "Projection"
    PROPERTIES = (
        Property("Sources", "LinkSubListGlobal", "Points and curves"),
        Property("Faces", "LinkSubListGlobal", "What they are projected onto"),
        Property("Direction", "Vector", "Along this, either way. Zero means to the nearest point"),
        TOLERANCE,
        WARNINGS,
    )

    def build(self, item: Object) -> list[str]:
        shapes = linked_shapes(item.Sources)
        curves = [curve for shape in shapes for curve in read_curves(shape)]
        points = np.reshape(
            [vertex.Point for shape in shapes if not shape.Edges for vertex in shape.Vertexes],
            (-1, 3),
        )
        direction = np.array(item.Direction) if item.Direction.Length else None
        item.Shape, summary, notes = project_onto(
            make_compound(linked_shapes(item.Faces)),
            curves,
            points,
            direction,
            item.Tolerance.Value or None,
        )
        item.Warnings = list(notes)
        return summary


class EditedFaceFeature(Feature):
    NAME = "EditedFace"
    PROPERTIES = (
        Property("Source", "LinkGlobal", "The face, shell or solid"),
        Property("OldCurve", "LinkSubListGlobal", "A curve on one of its faces"),
        Property("NewCurve", "LinkSubListGlobal", "The shape that the curve is to take"),
        Property(
            "Region",
            "LinkSubListGlobal",
            "A closed curve round what may change. If set, it replaces Reach",
        ),
        Property("Reach", "Length", "How far from the old curve the face may change"),
        TOLERANCE,
        MAX_DEVIATION,
    )

    def build(self, item: Object) -> Deviation:
        old, new, region = map(linked_curves, (item.OldCurve, item.NewCurve, item.Region))
        item.Shape, deviation = edit_face(
            placed_shape(item.Source),
            old,
            new,
            region or item.Reach.Value,
            item.Tolerance.Value or None,
        )
        item.MaxDeviation = deviation.max
        return deviation
