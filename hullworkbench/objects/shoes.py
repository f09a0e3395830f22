"""Gauge curves, soles and moulds."""

from dataclasses import astuple, replace
from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from ..errors import InputError
from ..jobs.job import Result
from ..jobs.options import given
from ..jobs.shapes import curves_shape
from ..jobs.shoes import gauge, grade, mould, sole
from ..kernel.part import read_curves
from ..kernel.part.files import require_current
from ..nurbs.curve import Curve
from ..nurbs.curve_fitting import curves_along
from ..nurbs.drawing import Drawing
from ..nurbs.joining import chains, joined
from ..readers.size_table import read_sizes
from ..shoe.drawings import PROFILE_DEFLECTION, Shoe, read_shoe
from ..shoe.grading import Size, measures
from ..translation import tr
from .feature import (
    DEVIATIONS,
    HIDDEN,
    MAX_DEVIATION,
    RESULT,
    RMS_DEVIATION,
    WARNINGS,
    Document,
    Object,
    Property,
    add_shape,
    linked_curves,
    one_step,
    placed_shape,
)
from .job_feature import JobFeature, options_in
from .results import ResultFeature


class GaugeFeature(JobFeature):
    NAME = "Gauge"
    PROPERTIES = (
        Property("Top", "LinkSubListGlobal", "The outline from above, in x and y"),
        Property("Inner", "LinkSubListGlobal", "The side profile, or the inner one"),
        Property("Outer", "LinkSubListGlobal", "The outer profile, if there are two"),
        MAX_DEVIATION,
        RMS_DEVIATION,
        Property("Poles", "Integer", "How many the curve has", flags=RESULT),
        WARNINGS,
    )
    OPTIONS = (gauge.Placing, gauge.Options)
    FIGURES: ClassVar = {**DEVIATIONS, "Poles": "poles"}

    def compute(self, item: Object) -> Result:
        return gauge.run(shoe_of(item), options_in(item, gauge.Options))

    def idle(self, item: Object) -> dict[str, object]:
        return {"InnerSide": not item.Outer}


class SoleFeature(JobFeature):
    NAME = "Sole"
    PROPERTIES = (
        Property("Upper", "LinkGlobal", "A gauge curve, or any closed curve"),
        Property("Lower", "LinkGlobal", "Another below it. If set, it replaces Thickness"),
        MAX_DEVIATION,
    )
    OPTIONS = (sole.Options,)
    STARTS: ClassVar = {"thickness": (20.0, 10.0)}
    FIGURES: ClassVar = {"MaxDeviation": "max_deviation_mm"}

    def compute(self, item: Object) -> Result:
        options, lower = options_in(item, sole.Options), item.Lower and _closed_curve(item.Lower)
        options = replace(options, thickness=()) if lower else options
        return sole.run(_closed_curve(item.Upper), lower, options)

    def idle(self, item: Object) -> dict[str, object]:
        return {"Thickness": item.Lower}


class MouldFeature(JobFeature):
    NAME = "Mould"
    PROPERTIES = (Property("Sole", "LinkGlobal", "The sole to be moulded"), WARNINGS)
    OPTIONS = (mould.Options,)

    def compute(self, item: Object) -> Result:
        if not is_sole(item.Sole):
            raise InputError(f"{item.Label} needs a sole. Link one.")
        return mould.run(item.Sole.Proxy.compute(item.Sole).detail, options_in(item, mould.Options))


class SizeRunFeature(ResultFeature):
    NAME, TABLE, GROUP = "Grading", "Size table", "Sizes"
    IS_SLOW = True
    PROPERTIES = (
        Property("Source", "LinkGlobal", "A gauge curve or a sole"),
        Property("TableNames", "StringList", "The sizes of a table, which replace the steps"),
        Property("TableMeasures", "FloatList", "Their four measures each", flags=HIDDEN),
    )
    OPTIONS = (grade.Options,)

    def compute(self, item: Object) -> Result:
        curve, options = gauge_under(item.Source), options_in(item, grade.Options)
        body = options_in(item.Source, sole.Options) if is_sole(item.Source) else None
        shoe, build = shoe_of(curve), grade.builder(options_in(curve, gauge.Fitting), body)
        if not item.TableNames:
            return grade.run(shoe, build, None, options)
        changes = (np.reshape(item.TableMeasures, (-1, 4)) - measures(shoe)).tolist()
        # A measure that the table leaves out stays the model's.
        sizes = [
            Size(name, *np.nan_to_num(row))
            for name, row in zip(item.TableNames, changes, strict=False)
        ]
        return grade.run(shoe, build, sizes, replace(options, size=None))

    def idle(self, item: Object) -> dict[str, object]:
        steps = ("System", "Size", "Sizes", "WidthStep", "HeelStep", "ToeStep")
        return dict.fromkeys(steps, item.TableNames)

    def place(self, part: Object, name: str, rank: int, result: Result) -> None:
        part.Label = tr("Size {name}").format(name=name)
        part.Placement.Base.y = 1.3 * (rank + 1) * measures(result.detail)[1]


def table_of_sizes(path: Path, source: Object) -> dict[str, Any]:
    """The properties with which a size run keeps a table."""
    model = measures(shoe_of(gauge_under(source)))
    sizes = read_sizes(path, model)
    changes = np.array([astuple(size)[1:] for size in sizes])
    own = np.where((changes == 0) & [False, True, True, True], np.nan, changes + model)
    return {"TableNames": [size.name for size in sizes], "TableMeasures": own.ravel().tolist()}


def is_gauge(item: Object) -> bool:
    return isinstance(getattr(item, "Proxy", None), GaugeFeature)


def is_sole(item: Object) -> bool:
    return isinstance(getattr(item, "Proxy", None), SoleFeature)


def gauge_under(item: Object) -> Object:
    curve = item.Upper if is_sole(item) else item
    if not is_gauge(curve) or getattr(item, "Lower", None):
        raise InputError("A size run needs a gauge curve, or a sole on one with a thickness.")
    require_current(item)
    return curve


def shoe_of(item: Object) -> Shoe:
    drawings = [
        Drawing(links[0][0].Label, linked_curves(links))
        for links in (item.Top, item.Inner, item.Outer)
        if links
    ]
    if not item.Top or not item.Inner or not all(drawing.curves for drawing in drawings):
        raise InputError("A gauge curve needs the edges of a top outline and of a side profile.")
    placing = options_in(item, gauge.Placing)
    shoe = read_shoe(
        *drawings, inner_side=placing.side_sign, **given(placing, "length", "smoothing")
    )
    return shoe.other_foot() if placing.other_foot else shoe


def add_gauge(document: Document, shoe: Shoe, options: gauge.Options | None = None) -> Object:
    with one_step(document, tr("Gauge curve")):
        return GaugeFeature.add(document, options, **drawings_of(document, shoe))


def drawings_of(document: Document, shoe: Shoe) -> dict[str, Any]:
    """Keep drawings from files as curves, and give a gauge curve's links to them."""
    outline = replace(shoe.outline, poles=np.insert(shoe.outline.poles, 2, 0, axis=1))
    links = {"Top": [(add_shape(document, curves_shape([outline]), tr("Outline")), "")]}
    names = ("Inner", "Outer")[: 1 if shoe.profiles[0] is shoe.profiles[1] else 2]
    for name, profile, side in zip(names, shoe.profiles, ("+y", "-y"), strict=False):
        curves = curves_along(np.insert(profile, 1, 0, axis=1), 2 * PROFILE_DEFLECTION, corner=0.05)
        label = f"{tr('Profile')} {side}" if len(names) > 1 else tr("Profile")
        links[name] = [(add_shape(document, curves_shape(curves), label), "")]
    return links


def _closed_curve(item: Object) -> Curve:
    shape = placed_shape(item)
    found = (
        chains(read_curves(shape.Edges[0] if is_gauge(item) else shape), 0.01)
        if shape.Edges
        else []
    )
    if len(found) != 1:
        raise InputError(f"{item.Label} is not one closed curve.")
    is_closed = np.allclose(found[0][0].poles[0], found[0][-1].poles[-1], rtol=0, atol=0.01)
    return joined(found[0], 3, is_closed)[0]
