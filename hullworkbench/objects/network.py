"""A smooth shell on a network of curves, a foil, and the skin of a shell."""

from typing import Any, ClassVar

import numpy as np
import Part

from ..jobs.job import Result
from ..jobs.shapes import tips_of
from ..jobs.surfaces import foil, network, skin
from ..kernel.part.build import vectors
from ..nurbs.arrays import Floats
from .feature import (
    MAX_DEVIATION,
    RESULT,
    WARNINGS,
    Object,
    Property,
    linked_curves,
    linked_shapes,
    placed_shape,
)
from .job_feature import JobFeature, options_in


class NetworkFeature(JobFeature):
    NAME = "Network"
    PROPERTIES = (
        Property("Curves", "LinkSubListGlobal", "Edges, wires and sketches, in any order"),
        Property("Knuckles", "LinkSubListGlobal", "The curves that stay sharp"),
        Property("TangentTo", "LinkSubListGlobal", "The faces that its border is tangent to"),
        MAX_DEVIATION,
        Property(
            "MaxAngle", "Float", "The largest angle across a smooth seam, in degrees", flags=RESULT
        ),
        Property("Patches", "Integer", "How many there are", flags=RESULT),
        WARNINGS,
    )
    OPTIONS = (network.Options,)
    FIGURES: ClassVar = {
        "MaxDeviation": "max_deviation_mm",
        "MaxAngle": "max_angle_deg",
        "Patches": "patches",
    }

    def compute(self, item: Object) -> Result:
        curves, knuckles = linked_curves(item.Curves), linked_curves(item.Knuckles)
        curves += [tip for shape in linked_shapes(item.Curves) for tip in tips_of(shape)]
        faces = Part.Compound(linked_shapes(item.TangentTo)) if item.TangentTo else None
        return network.run(curves, knuckles, faces, options_in(item, network.Options))


class FoilFeature(JobFeature):
    NAME = "Foil"
    PROPERTIES = (
        Property("Section", "VectorList", "The points of a section file, on a chord of one"),
        MAX_DEVIATION,
        WARNINGS,
    )
    OPTIONS = (foil.Options,)
    FIGURES: ClassVar = {"MaxDeviation": "max_deviation_mm"}

    def compute(self, item: Object) -> Result:
        options = options_in(item, foil.Options)
        # A number typed later takes the place of the file's section.
        section = np.array(item.Section)[:, :2] if item.Section and not options.naca else None
        return foil.run(section, options)


def kept(section: Floats | None) -> dict[str, Any]:
    """The property that holds a section, so that the document needs no file."""
    return {} if section is None else {"Section": vectors(np.pad(section, ((0, 0), (0, 1))))}


class SkinFeature(JobFeature):
    NAME = "Skin"
    PROPERTIES = (
        Property("Source", "LinkGlobal", "The shell or solid that it covers"),
        MAX_DEVIATION,
        WARNINGS,
    )
    OPTIONS = (skin.Options,)
    FIGURES: ClassVar = {"MaxDeviation": "max_deviation_mm"}

    def compute(self, item: Object) -> Result:
        return skin.run(placed_shape(item.Source), options_in(item, skin.Options))
