"""Projections onto faces, and faces edited by a curve."""

from dataclasses import replace
from typing import ClassVar

import numpy as np

from ..jobs.job import Result
from ..jobs.surfaces import edit, project
from ..kernel.part import make_compound, read_curves
from .feature import (
    MAX_DEVIATION,
    WARNINGS,
    Object,
    Property,
    linked_curves,
    linked_shapes,
    placed_shape,
)
from .job_feature import JobFeature, options_in


class ProjectionFeature(JobFeature):
    NAME = "Projection"
    PROPERTIES = (
        Property("Sources", "LinkSubListGlobal", "Points and curves"),
        Property("Faces", "LinkSubListGlobal", "What they are projected onto"),
        WARNINGS,
    )
    OPTIONS = (project.Options,)

    def compute(self, item: Object) -> Result:
        shapes, faces = linked_shapes(item.Sources), make_compound(linked_shapes(item.Faces))
        curves = [curve for shape in shapes for curve in read_curves(shape)]
        points = [vertex.Point for shape in shapes if not shape.Edges for vertex in shape.Vertexes]
        return project.run(
            faces, curves, np.reshape(points, (-1, 3)), options_in(item, project.Options)
        )


class EditedFaceFeature(JobFeature):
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
        MAX_DEVIATION,
    )
    OPTIONS = (edit.Options,)
    FIGURES: ClassVar = {"MaxDeviation": "max_deviation_mm"}

    def compute(self, item: Object) -> Result:
        old, new, region = map(linked_curves, (item.OldCurve, item.NewCurve, item.Region))
        options = options_in(item, edit.Options)
        options = replace(options, reach=None) if region else options
        return edit.run(placed_shape(item.Source), old, new, region, options)

    def idle(self, item: Object) -> dict[str, object]:
        return {"Reach": item.Region}
