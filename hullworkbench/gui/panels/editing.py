"""Projecting onto faces, and editing a face by a curve."""

from typing import Any

from ...errors import InputError
from ...objects.editing import EditedFaceFeature, ProjectionFeature
from ...objects.feature import as_links
from .. import fields
from ..fields import Field
from ..panel import Outcome, Panel, Values, has_faces
from ..text import tr

DIRECTIONS = ((0, 0, 0), (1, 0, 0), (0, 1, 0), (0, 0, 1))


class Project(Panel):
    def make_fields(self) -> dict[str, Field]:
        return {
            "direction": fields.choice(
                tr("Direction"), DIRECTIONS, [tr("To the nearest point"), "x", "y", "z"]
            ),
            "tolerance": fields.length(tr("Tolerance"), tip=tr("Zero means size / 50,000")),
        }

    def run(self, values: Values) -> Outcome:
        what = tr("Select the points or curves, and the faces to project onto.")
        self.selected(has_faces, what)
        sources: list[tuple[Any, tuple[str]]] = []
        faces: list[tuple[Any, tuple[str]]] = []
        for chosen in self.selection:
            for name in chosen.SubElementNames or [""]:
                is_face = name.startswith("Face") or (not name and has_faces(chosen.Object))
                (faces if is_face else sources).append((chosen.Object, (name,)))
        if not sources or not faces:
            raise InputError(what)
        item = ProjectionFeature.add_to(
            self.document,
            None,
            Sources=sources,
            Faces=faces,
            Direction=values["direction"],
            Tolerance=values["tolerance"],
        )
        return Outcome(item.Proxy.result, item.Warnings)


class EditByCurve(Panel):
    def make_fields(self) -> dict[str, Field]:
        return {
            "old_curve": fields.picked(tr("Curve on the face")),
            "new_curve": fields.picked(tr("Its new shape")),
            "region": fields.picked(tr("Region's border")),
            "reach": fields.length(
                tr("Or a reach"), tip=tr("How far from the old curve the face may change")
            ),
            "tolerance": fields.length(tr("Tolerance"), tip=tr("Zero means size / 50,000")),
        }

    def run(self, values: Values) -> Outcome:
        source = self.selected(has_faces, tr("Select the face or the solid to edit."))[0]
        old, new, region = (as_links(values[name]) for name in ("old_curve", "new_curve", "region"))
        item = EditedFaceFeature.add_to(
            self.document,
            None,
            Source=source,
            OldCurve=old,
            NewCurve=new,
            Region=region,
            Reach=values["reach"],
            Tolerance=values["tolerance"],
        )
        self.hide(source)
        return Outcome(
            [
                tr("The face is within {worst:.2g} mm of the new curve.").format(
                    worst=item.MaxDeviation.Value
                )
            ]
        )
