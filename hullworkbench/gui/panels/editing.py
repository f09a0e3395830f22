"""Projecting onto faces, and editing a face by a curve."""

from typing import Any

from ...errors import InputError
from ...objects.editing import EditedFaceFeature, ProjectionFeature
from ...objects.feature import as_links
from .. import fields
from ..choosing import has_faces
from ..fields import Field
from ..job_panel import JobPanel
from ..panel import Values
from ..text import tr

_CURVES = {"old_curve": "OldCurve", "new_curve": "NewCurve", "region": "Region"}


class Project(JobPanel):
    FEATURE = ProjectionFeature

    def links(self, values: Values) -> dict[str, Any]:
        what = tr("Select the points or curves, and the faces to project onto.")
        self.selected(has_faces, what)
        links: dict[str, list[Any]] = {"Sources": [], "Faces": []}
        for chosen in self.selection:
            for name in chosen.SubElementNames or [""]:
                is_face = name.startswith("Face") or (not name and has_faces(chosen.Object))
                links["Faces" if is_face else "Sources"].append((chosen.Object, (name,)))
        if not all(links.values()):
            raise InputError(what)
        return links


class EditByCurve(JobPanel):
    FEATURE = EditedFaceFeature
    HIDES = "Source"

    def make_fields(self) -> dict[str, Field]:
        labels = tr("Curve on the face"), tr("Its new shape"), tr("Region's border")
        curves = dict(zip(_CURVES, map(fields.picked, labels), strict=True))
        for name, own in _CURVES.items():
            curves[name].write(getattr(self.item, own, []))
        return {**curves, **super().make_fields()}

    def flags(self) -> dict[str, str]:
        return {**super().flags(), "--region": "region"}

    def links(self, values: Values) -> dict[str, Any]:
        source = self.selected(has_faces, tr("Select the face or the solid to edit."))[0]
        return {"Source": source, **self.changes(values)}

    def changes(self, values: Values) -> dict[str, Any]:
        return {own: as_links(values[name]) for name, own in _CURVES.items()}
