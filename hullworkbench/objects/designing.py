"""A hull that is designed from its dimensions, its form curves, and a hull varied from another."""

from dataclasses import replace
from typing import Any, ClassVar

import numpy as np

from ..designing.form import Form, Moves
from ..errors import InputError
from ..jobs.designing import design, vary
from ..jobs.job import Result
from ..jobs.shapes import curves_shape
from ..kernel.part.build import vectors
from ..nurbs.arrays import Floats
from ..nurbs.skin import MIRROR
from ..translation import tr
from .feature import HIDDEN, RESULT, WARNINGS, Feature, Object, Property, dress, placed_model
from .job_feature import JobFeature, options_in
from .results import adopt, outputs_of

_MEASURED = (
    Property("MeasuredBlock", "Float", "The block coefficient of the solid", flags=RESULT),
    Property("MeasuredLcb", "Distance", "The x of the solid's centre of buoyancy", flags=RESULT),
    WARNINGS,
)
_KEPT = RESULT | HIDDEN


class FormCurveFeature(Feature):
    """A line of a design. The design lays it, and adds whatever the user has moved its poles by."""

    NAME = "FormCurve"
    PROPERTIES = (
        Property("Poles", "VectorList", "Move these to change the hull"),
        Property("Edited", "Bool", "Clear this to take back your changes to the curve"),
        Property("CurveName", "String", "Its name in the result", flags=_KEPT),
        Property("HullKind", "String", "Of what it was worked out from", flags=_KEPT),
        Property("LaidPoles", "VectorList", "Of what it was worked out from", flags=_KEPT),
        Property("Moves", "VectorList", "Of what it was worked out from", flags=_KEPT),
    )
    #: While its design is setting its properties.
    is_being_laid = False

    def build(self, item: Object) -> None:
        """Its design gives it its shape."""

    def onChanged(self, item: Object, name: str) -> None:
        # The curve links to its design, so FreeCAD would not recompute that for it.
        is_users = not (self.is_being_laid or item.Document.Restoring or item.Document.Transacting)
        if name in ("Poles", "Edited") and is_users and getattr(item, "ResultOf", None):
            item.ResultOf.touch()


class _NewHull(JobFeature):
    def show(self, item: Object, result: Result) -> Any:
        detail = super().show(item, result)
        item.MeasuredBlock = float(result.figures.get("block_coefficient", 0))
        item.MeasuredLcb = 1000 * float(result.figures.get("lcb_m", 0))
        return detail


class VariationFeature(_NewHull):
    NAME = "Variation"
    PROPERTIES = (Property("Source", "LinkGlobal", "The shape that this follows"), *_MEASURED)
    OPTIONS: ClassVar = (vary.Options,)

    def compute(self, item: Object) -> Result:
        return vary.run(placed_model(item.Source), options_in(item, vary.Options))


class DesignFeature(_NewHull):
    NAME = "Design"
    PROPERTIES = _MEASURED
    OPTIONS: ClassVar = (design.Options,)

    def compute(self, item: Object) -> Result:
        options = options_in(item, design.Options)
        kind, moves = design.kind_of(options), _moves_of(item)
        dropped = [curve.Label for curve in outputs_of(item) if curve.CurveName in moves]
        is_same = all(curve.HullKind == kind for curve in outputs_of(item))
        result = design.run(moves if is_same else {}, options)
        if dropped and not is_same:
            said = f"With the new kind, the changes to {', '.join(dropped)} are taken back."
            result.warnings = [*result.warnings, said]
        return result

    def show(self, item: Object, result: Result) -> Any:
        form: Form = super().show(item, result)
        moves, kind = _moves_of(item), result.figures["kind"]
        curves = {curve.CurveName: curve for curve in outputs_of(item)}
        # One that the user has deleted stays away.
        for name in () if curves or item.Document.Recomputing else form.curves:
            curves[name] = FormCurveFeature.unbuilt(item.Document, _label(name), CurveName=name)
            adopt(item, [curves[name]])
            dress(curves[name])
        for name, curve in curves.items():
            moved = moves.get(name) if curve.HullKind == kind else None
            _lay(curve, form, kind, None if moved is None else moved / _size(item))
        return form


def _lay(curve: Object, form: Form, kind: str, shares: Floats | None) -> None:
    line, curve.Proxy.is_being_laid = form.curves[curve.CurveName], True
    try:
        images = [replace(line, poles=line.poles * MIRROR)] * bool(line.poles[:, 1].any())
        curve.Shape = curves_shape([line, *images])
        curve.Poles = curve.LaidPoles = vectors(line.poles)
        curve.Moves = [] if shares is None else vectors(shares)
        curve.Edited, curve.HullKind = shares is not None, kind
        curve.Placement = curve.ResultOf.Placement
        curve.setEditorMode("Poles", int(curve.CurveName not in form.editable))
    finally:
        curve.Proxy.is_being_laid = False
    curve.purgeTouched()


def _moves_of(item: Object) -> Moves:
    """They are kept as shares of the main dimensions, so that they grow with the hull."""
    moves = {}
    for curve in outputs_of(item):
        if len(curve.Poles) != len(curve.LaidPoles):
            raise InputError(f"{curve.Label} must keep its {len(curve.LaidPoles)} poles.")
        moved = np.array(curve.Poles) - np.array(curve.LaidPoles)
        if curve.Edited and curve.Moves:
            moved += np.array(curve.Moves) * _size(item)
        if np.abs(moved).max(initial=0) > 1e-6:
            moves[curve.CurveName] = moved
    return moves


def _size(item: Object) -> Floats:
    return np.array([item.Length.Value, item.Beam.Value, item.Depth.Value])


def _label(name: str) -> str:
    names = {
        "Keel": tr("Keel"),
        "Bottom": tr("Bottom"),
        "Bilge or chine": tr("Bilge or chine"),
        "Side": tr("Side"),
        "Deck edge": tr("Deck edge"),
        "Transom": tr("Transom"),
        "Stem": tr("Stem"),
    }
    return names.get(name) or name.replace("Section", tr("Section"))
