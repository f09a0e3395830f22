"""Gauge curves, soles and moulds."""

from dataclasses import replace
from typing import Any

import numpy as np

from ..errors import InputError
from ..kernel.part import make_solid, read_curves
from ..kernel.shapes import curves_shape
from ..kernel.shoes import gauge_shape, sole_shape
from ..nurbs.curve import Curve
from ..nurbs.curve_fitting import curves_along
from ..nurbs.drawing import Drawing
from ..nurbs.joining import chains, joined
from ..shoe.drawings import PROFILE_DEFLECTION, Shoe, read_shoe
from ..shoe.gauge import METHODS, TOLERANCE, Gauge, fit_gauge
from ..shoe.sole import Sole, make_sole
from ..translation import tr
from .feature import (
    MAX_DEVIATION,
    RESULT,
    RMS_DEVIATION,
    WARNINGS,
    Document,
    Feature,
    Object,
    Property,
    add_shape,
    linked_curves,
    one_step,
    placed_shape,
)


class GaugeFeature(Feature):
    NAME = "Gauge"
    PROPERTIES = (
        Property("Top", "LinkSubListGlobal", "The outline from above, in x and y"),
        Property("Inner", "LinkSubListGlobal", "The side profile, or the inner one"),
        Property("Outer", "LinkSubListGlobal", "The outer profile, if there are two"),
        Property("InnerSide", "Enumeration", "Where the inner profile applies", ["+y", "-y"]),
        Property("OtherFoot", "Bool", "Mirror the result in y"),
        Property(
            "Length", "Length", "Places an upright outline, or scales one. Zero keeps it as drawn"
        ),
        Property(
            "Smoothing", "Length", "How far a traced polyline may be moved. Zero keeps it as drawn"
        ),
        Property("Tolerance", "Length", "How close the curve keeps to the base surface", TOLERANCE),
        Property("Method", "Enumeration", "How the heights are found", list(METHODS)),
        Property("Seed", "Integer", "For annealing"),
        Property("ShowBase", "Bool", "Show the base surface too"),
        MAX_DEVIATION,
        RMS_DEVIATION,
        Property("Poles", "Integer", "How many the curve has", flags=RESULT),
        WARNINGS,
    )

    def build(self, item: Object) -> Gauge:
        gauge = gauge_on(shoe_of(item), item)
        item.Shape = gauge_shape(gauge, item.ShowBase)
        item.MaxDeviation, item.RmsDeviation = gauge.deviation.max, gauge.deviation.rms
        item.Poles, item.Warnings = gauge.poles, list(gauge.warnings)
        return gauge


class SoleFeature(Feature):
    NAME = "Sole"
    PROPERTIES = (
        Property("Upper", "LinkGlobal", "A gauge curve, or any closed curve"),
        Property("Lower", "LinkGlobal", "Another below it. If set, it replaces Thickness"),
        Property(
            "Thickness",
            "FloatList",
            "In millimetres: one, or several from heel to toe",
            [20.0, 10.0],
        ),
        Property("Draft", "Angle", "Positive makes the sole narrower below"),
        MAX_DEVIATION,
    )

    def build(self, item: Object) -> Sole:
        sole = sole_on(_closed_curve(item.Upper), item)
        item.Shape, item.MaxDeviation = sole_shape(sole), sole.error
        return sole


class MouldFeature(Feature):
    NAME = "Mould"
    PROPERTIES = (
        Property("Sole", "LinkGlobal", "The sole to be moulded"),
        Property("Shrinkage", "Float", "Of the moulded material, in per cent"),
        Property("Wall", "Length", "Round and under the cavity", 15.0),
        WARNINGS,
    )

    def build(self, item: Object) -> Sole:
        if not is_sole(item.Sole):
            raise InputError(f"{item.Label} needs a sole. Link one.")
        sole = sole_on(_closed_curve(item.Sole.Upper), item.Sole)
        skin, notes = sole.mould(item.Shrinkage, item.Wall.Value)
        item.Shape, item.Warnings = make_solid(skin), list(notes)
        return sole


def is_gauge(item: Object) -> bool:
    return isinstance(getattr(item, "Proxy", None), GaugeFeature)


def is_sole(item: Object) -> bool:
    return isinstance(getattr(item, "Proxy", None), SoleFeature)


def shoe_of(item: Object) -> Shoe:
    drawings = [
        Drawing(links[0][0].Label, linked_curves(links))
        for links in (item.Top, item.Inner, item.Outer)
        if links
    ]
    if not item.Top or not item.Inner or not all(drawing.curves for drawing in drawings):
        raise InputError("A gauge curve needs the edges of a top outline and of a side profile.")
    side = 1 if item.InnerSide == "+y" else -1
    shoe = read_shoe(
        *drawings,
        inner_side=side,
        length=item.Length.Value or None,
        smoothing=item.Smoothing.Value or None,
    )
    return shoe.other_foot() if item.OtherFoot else shoe


def gauge_on(shoe: Shoe, settings: Object) -> Gauge:
    return fit_gauge(
        shoe, tolerance=settings.Tolerance.Value, method=settings.Method, seed=abs(settings.Seed)
    )


def sole_on(upper: Curve, settings: Object) -> Sole:
    lower = settings.Lower and _closed_curve(settings.Lower)
    return make_sole(
        upper,
        lower=lower,
        thickness=() if lower else tuple(settings.Thickness),
        draft=settings.Draft.Value,
    )


def add_gauge(document: Document, shoe: Shoe, **properties: Any) -> Object:
    """A gauge curve on drawings from files, which the document keeps as curves."""
    with one_step(document, tr("Gauge curve")):
        outline = replace(shoe.outline, poles=np.insert(shoe.outline.poles, 2, 0, axis=1))
        links = {"Top": [(add_shape(document, curves_shape([outline]), tr("Outline")), "")]}
        names = ("Inner", "Outer")[: 1 if shoe.profiles[0] is shoe.profiles[1] else 2]
        for name, profile, side in zip(names, shoe.profiles, ("+y", "-y"), strict=False):
            curves = curves_along(
                np.insert(profile, 1, 0, axis=1), 2 * PROFILE_DEFLECTION, corner=0.05
            )
            label = f"{tr('Profile')} {side}" if len(names) > 1 else tr("Profile")
            links[name] = [(add_shape(document, curves_shape(curves), label), "")]
        return GaugeFeature.add_to(document, None, **links, **properties)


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
