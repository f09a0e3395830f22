"""A smooth shell on a network of curves."""

from typing import ClassVar

from ..jobs.job import Result
from ..jobs.surfaces import network
from .feature import MAX_DEVIATION, RESULT, WARNINGS, Object, Property, linked_curves
from .job_feature import JobFeature, options_in


class NetworkFeature(JobFeature):
    NAME = "Network"
    PROPERTIES = (
        Property("Curves", "LinkSubListGlobal", "Edges, wires and sketches, in any order"),
        Property("Knuckles", "LinkSubListGlobal", "The curves that stay sharp"),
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
        return network.run(curves, knuckles, options_in(item, network.Options))
