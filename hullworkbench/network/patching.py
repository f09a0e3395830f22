"""Covering any network with Gregory patches, cell by cell."""

import numpy as np

from ..nurbs.skin import Skin
from ..progress import report
from ..units import place
from .cells import find_cells, free_borders
from .closing import capped, close_half, rings_of
from .covering import Covering, Settings, require_within
from .faces import fill_cells, largest_angle, largest_joint_angle
from .graph import Graph
from .planes import settle_planes
from .splitting import merged
from .strokes import fit_strokes


def patch_cells(graph: Graph, settings: Settings) -> Covering:
    for fault in graph.faults:
        raise fault
    cells, tolerance, host = find_cells(graph), settings.tolerance, settings.host
    planes = settle_planes(graph, cells, tolerance, settings.mirror, settings.cap, host)
    report("Fitting the curves", 0.2)
    used = {half for cell in cells for half in cell}
    sides, deviation = fit_strokes(graph, planes, used, tolerance, host)
    require_within(deviation, tolerance)
    faces = fill_cells(
        [merged([sides[half] for half in cell]) for cell in cells], settings.triangles
    )
    surfaces = [face.surface for face in faces]
    free = [edge for face in faces for edge in face.free_edges()]
    notes = []
    if len(borders := free_borders(graph, cells)) > 1 and not settings.cap:
        point = graph.vertices[graph.edges[borders[0][0]].start]
        notes.append(f"The shell has {len(borders)} open borders; one passes {place(point)}.")
    if planes.found:
        point = graph.vertices[graph.edges[min(planes.found)].start]
        notes.append(
            f"{len(planes.found)} edges, such as one from {place(point)}, "
            "stay sharp because the curves across them have corners."
        )
    if settings.mirror:
        skin = close_half(surfaces, free)
    else:
        skin = capped(surfaces, rings_of(free)) if settings.cap else Skin(surfaces, [])
    joint = largest_joint_angle(faces, host) if host else None
    return Covering(
        skin,
        faces=len(faces),
        cells=len(cells),
        is_closed=settings.mirror or settings.cap or not free,
        deviation=deviation,
        seam=max(largest_angle(faces), joint or (0.0, np.zeros(3)), key=lambda pair: pair[0]),
        joint=joint,
        account="",
        patches=[face.patch for face in faces],
        notes=tuple(notes),
    )
