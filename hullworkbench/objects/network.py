"""A smooth shell on a network of curves."""

from ..kernel.shapes import network_shape
from ..network.fit import Network, fit_network
from ..units import require_positive
from .feature import (
    MAX_DEVIATION,
    RESULT,
    WARNINGS,
    Document,
    Feature,
    Link,
    Object,
    Property,
    as_links,
    linked_curves,
    one_step,
)


class NetworkFeature(Feature):
    NAME = "Network"
    PROPERTIES = (
        Property("Curves", "LinkSubListGlobal", "Edges, wires and sketches, in any order"),
        Property("Knuckles", "LinkSubListGlobal", "The curves that stay sharp"),
        Property(
            "Tolerance",
            "Length",
            "How close the faces keep to the curves. Zero means size / 20,000",
        ),
        Property(
            "Mirror",
            "Bool",
            "Close half a hull into a solid, square to the centreplane where it is round",
        ),
        MAX_DEVIATION,
        Property(
            "MaxAngle", "Float", "The largest angle across a smooth seam, in degrees", flags=RESULT
        ),
        Property("Patches", "Integer", "How many there are", flags=RESULT),
        WARNINGS,
    )

    def build(self, item: Object) -> Network:
        curves, knuckles = linked_curves(item.Curves), linked_curves(item.Knuckles)
        network = fit_network(
            curves, knuckles=knuckles, tolerance=item.Tolerance.Value or None, mirror=item.Mirror
        )
        item.Shape = network_shape(network)
        item.MaxDeviation, item.MaxAngle = network.deviation.max, network.max_angle
        item.Patches, item.Warnings = len(network.patches), list(network.warnings)
        return network


def add_network(
    document: Document,
    curves: list[Link],
    knuckles: list[Link] | None = None,
    tolerance: float | None = None,
    mirror: bool = False,
) -> Object:
    """A shell that follows the curves of other objects."""
    if tolerance is not None:
        require_positive("The tolerance", tolerance)
    with one_step(document, "Network"):
        return NetworkFeature.add_to(
            document,
            None,
            Curves=as_links(curves),
            Knuckles=as_links(knuckles or []),
            Tolerance=tolerance,
            Mirror=mirror,
        )
