"""From a network of curves to faces that meet smoothly, and say how smoothly."""

from dataclasses import dataclass

import numpy as np

from ..errors import InputError, ToleranceError
from ..nurbs.curve import Curve
from ..nurbs.deviation import Deviation
from ..nurbs.skin import Skin
from ..progress import report
from ..units import place, require_positive
from .cells import find_cells, inner_openings
from .closing import close_half
from .faces import fill_cell, largest_angle
from .graph import build_graph
from .gregory import GregoryPatch
from .lines import sample_lines
from .planes import settle_planes
from .splitting import merged
from .strokes import fit_strokes

SIZES_PER_TOLERANCE = 20_000
#: In degrees, across any smooth seam.
LARGEST_ANGLE = 0.001


@dataclass(frozen=True, eq=False)
class Network:
    skin: Skin
    cells: int
    #: The exact patches, one for each of the first faces of the skin.
    patches: list[GregoryPatch]
    is_closed: bool
    tolerance: float
    deviation: Deviation
    #: In degrees: no smooth seam between the faces has a larger angle.
    max_angle: float
    warnings: tuple[str, ...]

    def summary(self) -> list[str]:
        return [
            f"{'A solid' if self.is_closed else 'A shell'} of {len(self.patches)} patches on "
            f"{self.cells} cells.",
            f"It is within {self.deviation.max:.3g} mm of the curves; "
            f"the tolerance is {self.tolerance:.3g} mm.",
            f"The angle across its smooth seams is at most {self.max_angle:.2g} degrees.",
        ]


def fit_network(
    curves: list[Curve],
    *,
    knuckles: list[Curve] | None = None,
    tolerance: float | None = None,
    mirror: bool = False,
) -> Network:
    """`knuckles` stay sharp. With `mirror`, the curves are half a hull, closed into a solid."""
    given = curves + (knuckles or [])
    if not given:
        raise InputError("There are no curves to surface.")
    points = np.concatenate(
        [curve.points(np.linspace(curve.knots[0], curve.knots[-1], 17)) for curve in given]
    )
    size = float(np.ptp(points, axis=0).max())
    require_positive("The size of the curves", size)
    tolerance = size / SIZES_PER_TOLERANCE if tolerance is None else tolerance
    require_positive("The tolerance", tolerance)
    if mirror and (
        min(points[:, 1].max(), -points[:, 1].min()) > tolerance
        or np.abs(points[:, 1]).min() > tolerance
    ):
        raise InputError("To be mirrored, the curves must lie on one side of y = 0 and reach it.")
    report("Finding the cells", 0)
    # What counts as a meeting grows with a loose tolerance, but does not shrink with a tight one.
    grain = np.clip(tolerance, size / SIZES_PER_TOLERANCE, 10 * size / SIZES_PER_TOLERANCE)
    graph = build_graph(
        sample_lines(curves, knuckles or [], min(tolerance, grain) / 20, size / 150), grain, size
    )
    cells = find_cells(graph)
    planes = settle_planes(graph, cells, tolerance, mirror)
    report("Fitting the curves", 0.2)
    sides, deviation = fit_strokes(
        graph, planes, {half for cell in cells for half in cell}, tolerance
    )
    if deviation.max > tolerance:
        raise ToleranceError(
            f"The surface misses the curve at {place(deviation.worst)} by {deviation.max:.3g} mm, "
            f"more than the tolerance of {tolerance:.3g} mm. "
            "Make the curves meet there, or allow a larger tolerance.",
            deviation.worst,
        )
    faces = []
    for done, cell in enumerate(cells):
        report("Making the patches", 0.4 + 0.6 * done / len(cells))
        faces += fill_cell(merged([sides[half] for half in cell]))
    patches, surfaces = [face.patch for face in faces], [face.surface for face in faces]
    angle, point = largest_angle(faces)
    free = [edge for face in faces for edge in face.free_edges()]
    notes = graph.notes
    if angle > LARGEST_ANGLE:
        notes += (
            f"The seam at {place(point)} is up to {angle:.2g} degrees off smooth beside a corner, "
            "because a curve bends very tightly there.",
        )
    if openings := inner_openings(graph, cells):
        notes += (
            f"The shell has {len(openings) + 1} open borders; one passes {place(openings[0])}.",
        )
    if planes.found:
        point = graph.vertices[graph.edges[min(planes.found)].start]
        notes += (
            f"{len(planes.found)} edges, such as one from {place(point)}, "
            "stay sharp because the curves across them have corners.",
        )
    skin = close_half(surfaces, free) if mirror else Skin(surfaces, [])
    return Network(
        skin, len(cells), patches, mirror or not free, tolerance, deviation, angle, notes
    )
