"""Gauge curves, soles and moulds."""

from dataclasses import astuple, replace
from pathlib import Path
from typing import Any, ClassVar

import numpy as np

from ..errors import InputError
from ..jobs.job import Result, is_mesh
from ..jobs.shapes import curves_shape
from ..jobs.shoes import gauge, grade, mould, sole
from ..jobs.shoes.sizes import Model
from ..kernel.part import read_curves
from ..kernel.part.files import require_current
from ..nurbs.curve import Curve
from ..nurbs.curve_fitting import curves_along
from ..nurbs.drawing import Drawing
from ..nurbs.joining import chains, joined
from ..readers.size_table import read_sizes
from ..shoe.grading import Size, measures
from ..shoe.shoe import Shoe
from ..shoe.views.profiles import PROFILE_DEFLECTION
from ..translation import tr
from .feature import (
    DEVIATIONS,
    HIDDEN,
    MAX_DEVIATION,
    RESULT,
    RMS_DEVIATION,
    WARNINGS,
    Document,
    Link,
    Object,
    Property,
    add_shape,
    linked_curves,
    one_step,
    placed_model,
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
        Property("Underside", "LinkSubListGlobal", "The lower edge of the side view, if any"),
        Property("Last", "LinkGlobal", "A mesh or a shape. If set, it replaces the drawings"),
        MAX_DEVIATION,
        RMS_DEVIATION,
        Property("Poles", "Integer", "How many the curve has", flags=RESULT),
        WARNINGS,
    )
    OPTIONS = (gauge.Placing, gauge.Options)
    FIGURES: ClassVar = {**DEVIATIONS, "Poles": "poles"}

    def compute(self, item: Object) -> Result:
        return gauge.run(shoe_of(item), options_in(item, gauge.Options))

    def onDocumentRestored(self, item: Object) -> None:
        is_older = "AsDrawn" not in item.PropertiesList
        super().onDocumentRestored(item)
        if is_older:
            # Only an outline that was given a length used to be turned.
            item.AsDrawn = not item.Length
            item.purgeTouched()

    def idle(self, item: Object) -> dict[str, object]:
        of_drawings = ("Smoothing", "TopCurve", "SideCurve", "Stretch", "AsDrawn")
        return {
            "InnerSide": not item.Outer,
            "Up": not item.Last,
            **dict.fromkeys(of_drawings, item.Last),
            **dict.fromkeys(("HeelHeight", "ToeSpring"), item.Last or item.Inner),
        }


class SoleFeature(JobFeature):
    NAME = "Sole"
    PROPERTIES = (
        Property("Upper", "LinkGlobal", "A gauge curve, or any closed curve"),
        Property("Lower", "LinkGlobal", "Another below it. If set, it replaces Thickness"),
        Property("Tread", "LinkSubListGlobal", "The curves of a tread or a logo, in x and y"),
        MAX_DEVIATION,
        WARNINGS,
    )
    OPTIONS = (sole.Options,)
    STARTS: ClassVar = {"thickness": (20.0, 10.0)}
    FIGURES: ClassVar = {"MaxDeviation": "max_deviation_mm"}

    def compute(self, item: Object) -> Result:
        options, lower = options_in(item, sole.Options), item.Lower and _closed_curve(item.Lower)
        options = replace(options, thickness=()) if lower else options
        upper, placement = item.Upper, placed_shape(item.Upper).Placement
        if not is_gauge(upper) or (lower and not upper.Last):
            return sole.run(sole.Basis(_closed_curve(upper), lower, None, _tread_of(item)), options)
        # The sole is built as the shoe stands, and then goes where its gauge curve is.
        fitted = upper.Proxy.compute(upper).detail
        frame = np.reshape(placement.toMatrix().A, (4, 4))
        frame = frame if fitted.shoe.frame is None else frame @ fitted.shoe.frame
        shoe = replace(fitted.shoe, frame=None if np.allclose(frame, np.eye(4)) else frame)
        lower = lower and replace(lower, poles=(lower.poles - frame[:3, 3]) @ frame[:3, :3])
        return sole.run(sole.Basis(fitted.curve, lower, shoe, _tread_of(item)), options)

    def idle(self, item: Object) -> dict[str, object]:
        of_tread = ("TreadDepth", "TreadAtX", "TreadAtY", "TreadLength", "GrooveWidth", "Lettering")
        return {"Thickness": item.Lower, **dict.fromkeys(of_tread, not item.Tread)}


class MouldFeature(JobFeature):
    NAME = "Mould"
    PROPERTIES = (Property("Sole", "LinkGlobal", "The sole, or any solid, to be moulded"), WARNINGS)
    OPTIONS = (mould.Options,)

    def compute(self, item: Object) -> Result:
        return mould.run(_part_of(item), options_in(item, mould.Options))


class DraftMapFeature(ResultFeature):
    NAME = "DraftMap"
    PROPERTIES = (Property("Source", "LinkGlobal", "A mould"),)

    def compute(self, item: Object) -> Result:
        if not is_mould(item.Source):
            raise InputError(f"{item.Label} needs a mould. Link one.")
        require_current(item.Source)
        return mould.map_draft(_part_of(item.Source), options_in(item.Source, mould.Options))


class SizeRunFeature(ResultFeature):
    NAME, TABLE, GROUP = "Grading", "Size table", "Sizes"
    IS_SLOW = True
    PROPERTIES = (
        Property("Source", "LinkGlobal", "A gauge curve, a sole or its mould"),
        Property("TableNames", "StringList", "The sizes of a table, which replace the steps"),
        Property("TableMeasures", "FloatList", "Their four measures each", flags=HIDDEN),
    )
    OPTIONS = (grade.Options,)

    def compute(self, item: Object) -> Result:
        curve, options = gauge_under(item.Source), options_in(item, grade.Options)
        shoe, body = shoe_of(curve), item.Source.Sole if is_mould(item.Source) else item.Source
        model = Model(
            shoe,
            options_in(curve, gauge.Fitting),
            options_in(body, sole.Options) if is_sole(body) else None,
            _tread_of(body) if is_sole(body) else None,
            options_in(item.Source, mould.Options) if is_mould(item.Source) else mould.Options(),
        )
        if not item.TableNames:
            return grade.run(model, None, options)
        changes = (np.reshape(item.TableMeasures, (-1, 4)) - measures(shoe)).tolist()
        # A measure that the table leaves out stays the model's.
        sizes = [
            Size(name, *np.nan_to_num(row))
            for name, row in zip(item.TableNames, changes, strict=False)
        ]
        return grade.run(model, sizes, replace(options, size=None))

    def idle(self, item: Object) -> dict[str, object]:
        steps = ("System", "Size", "Sizes", "WidthStep", "HeelStep", "ToeStep")
        return dict.fromkeys(steps, item.TableNames)

    def place(self, part: Object, name: str, rank: int, result: Result) -> None:
        part.Label = tr("Size {name}").format(name=name)
        part.Placement.Base.y = (rank + 1) * _pitch(result)


def _pitch(result: Result) -> float:
    """How far apart the shapes of a size run are laid. An upper half lies beside its lower."""
    width = max(float(np.ptp(member.gauge.poles[:, 1])) for member in result.detail)
    return width * (4 if result.detail[0].halves else 1.3)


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


def is_mould(item: Object) -> bool:
    return isinstance(getattr(item, "Proxy", None), MouldFeature)


def _part_of(item: Object) -> Any:
    shape = placed_shape(item.Sole)
    return item.Sole.Proxy.compute(item.Sole).detail if is_sole(item.Sole) else shape


def _tread_of(item: Object) -> Drawing | None:
    return _drawing(item.Tread) if item.Tread else None


def _drawing(links: list[Link]) -> Drawing:
    if not (curves := linked_curves(links)):
        raise InputError(f"{links[0][0].Label} has no edges. Link a sketch or some curves.")
    return Drawing(links[0][0].Label, curves)


def gauge_under(item: Object) -> Object:
    body = item.Sole if is_mould(item) else item
    curve = body.Upper if is_sole(body) else body
    if not is_gauge(curve) or getattr(body, "Lower", None):
        raise InputError(
            "A size run needs a gauge curve, a sole on one with a thickness, or that sole's mould."
        )
    require_current(item)
    return curve


def shoe_of(item: Object) -> Shoe:
    placing = options_in(item, gauge.Placing)
    if item.Last:
        model = placed_model(item.Last)
        return placing.on_last(model, item.Last.Label, has_unit=not is_mesh(model))
    if not item.Top:
        raise InputError("A gauge curve needs the edges of a top outline, or a last.")
    shoe = placing.of_drawings([_drawing(own) for own in (item.Top, item.Inner, item.Outer) if own])
    if not item.Underside:
        return shoe
    below = placing.of_drawings([_drawing(item.Top), _drawing(item.Underside)])
    return replace(shoe, underside=below.profiles[0])


def add_gauge(document: Document, shoe: Shoe, options: gauge.Options | None = None) -> Object:
    with one_step(document, tr("Gauge curve")):
        return GaugeFeature.add(document, options, AsDrawn=True, **drawings_of(document, shoe))


def drawings_of(document: Document, shoe: Shoe) -> dict[str, Any]:
    """Keep drawings from files as curves, and give a gauge curve's links to them."""
    outline = replace(shoe.outline, poles=np.insert(shoe.outline.poles, 2, 0, axis=1))
    links = {"Top": [(add_shape(document, curves_shape([outline]), tr("Outline")), "")]}
    plus, minus = shoe.profiles
    kept = [("Inner", plus, tr("Profile") + " +y" * (plus is not minus))]
    kept += [("Outer", minus, tr("Profile") + " -y")] * (plus is not minus)
    kept += [] if shoe.underside is None else [("Underside", shoe.underside, tr("Underside"))]
    for name, profile, label in kept:
        curves = curves_along(np.insert(profile, 1, 0, axis=1), 2 * PROFILE_DEFLECTION, corner=0.05)
        links[name] = [(add_shape(document, curves_shape(curves), label), "")]
    return links


def kept_tread(document: Document, drawing: Drawing) -> list[Link]:
    """Keep a tread from a file as curves, and give a sole's link to them."""
    return [(add_shape(document, curves_shape(drawing.curves), tr("Tread")), "")]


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
