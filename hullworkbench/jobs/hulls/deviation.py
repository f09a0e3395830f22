"""Colouring each offset by its distance from a fitted hull."""

from ...nurbs.deviation import Deviation
from ...reports import hull_reports
from ...units import MM
from ..job import Map, Result


def run(deviation: Deviation, both_sides: Deviation) -> Result:
    return Result(
        [f"The greatest deviation is {MM(deviation.max).up:.3g}."],
        {"max_deviation_mm": deviation.max},
        maps=lambda: [Map(both_sides.points, hull_reports.deviation_colouring(both_sides))],
        write=lambda path, title: hull_reports.save_deviation_map(deviation, path, title),
    )
