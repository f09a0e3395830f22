"""The convex, saddle and developable areas of any faces."""

import math
from dataclasses import dataclass, replace
from pathlib import Path

from ...curvature.maps import MAPS, curvature_map
from ...curvature.regions import FLAT_RADIUS
from ...kernel import kernel
from ...kernel.files import Shape
from ...nurbs.colouring import Colouring
from ...nurbs.mesh import Mesh
from ...nurbs.orientation import outwards
from ...reports.figures import PICTURES, save_views, views_for
from ...reports.output import replacing
from ...reports.tables import save_csv
from ...units import PER_M2, parse_curvatures, parse_radius
from .. import kinds
from ..job import CURVE_OUTPUTS, FacesFile, Job, Map, Result
from ..options import option
from ..shapes import curvature_regions, region_lines_shape

_RADIUS = replace(
    kinds.METRES,
    parse=parse_radius,
    store=lambda radius: (radius if radius < math.inf else 0,),
    load=lambda radius: radius or math.inf,
)
_CURVATURES = replace(
    kinds.listed(parse_curvatures, "K,...", PER_M2),
    store=lambda levels: ([level * 1e6 for level in levels],),
    load=lambda levels: tuple(level / 1e6 for level in levels),
)
_NAMES = ("Regions", "Gaussian", "Mean", "Largest principal", "Smallest principal")
MAP_NAMES = dict(zip(MAPS, _NAMES, strict=True))


@dataclass(frozen=True, kw_only=True)
class Flatness:
    flat_radius: float = option(
        _RADIUS, "Flat radius",
        "Developable where |K| <= 1/R². For the exact sign, give inf in a shell or zero in the "
        "window", FLAT_RADIUS,
    )  # fmt: skip


@dataclass(frozen=True, kw_only=True)
class Options(Flatness):
    levels: tuple[float, ...] = option(
        _CURVATURES, "Lines at K", "Further K at which to draw lines, in 1/m²", ()
    )
    map: str = option(kinds.choice(MAP_NAMES), "Colours", "What the colours show", MAPS[0])


def run(shape: Shape, options: Options) -> Result:
    regions = curvature_regions(shape, flat_radius=options.flat_radius, levels=options.levels)

    def coloured() -> tuple[Mesh, Colouring]:
        patches = outwards(regions.patches, kernel().is_closed(shape))
        return curvature_map(patches, options.map, options.flat_radius)

    def maps() -> list[Map]:
        mesh, colouring = coloured()
        return [Map(mesh.points, colouring, mesh.triangles)]

    def write(path: Path, title: str) -> None:
        if path.suffix.lower() == ".csv":
            save_csv(path, regions.rows())
            return
        (mesh, colouring), lines = coloured(), regions.lines(options.map == MAPS[0])
        with replacing(path) as draft:
            save_views(draft, title, mesh, views_for(mesh), colouring, lines)

    names = ("convex_m2", "saddle_m2", "developable_m2", "error_bound_m2")
    areas = regions.areas / 1e6
    faces = [dict(zip(names, row, strict=True)) for row in [*areas.tolist(), areas.sum(0).tolist()]]
    return Result(
        regions.summary(),
        {**faces.pop(), "faces": faces},
        spreadsheet=regions.rows(),
        detail=regions,
        shape=lambda: region_lines_shape(regions),
        maps=maps,
        write=write,
    )


JOB = Job(
    "curvature", "measure the convex, saddle and developable areas", FacesFile, Options, run,
    (*PICTURES, ".csv", *CURVE_OUTPUTS),
    "A picture, each face's areas, the lines, or a document with the coloured model",
    needs_output=False,
)  # fmt: skip
