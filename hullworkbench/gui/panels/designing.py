"""New hulls, from main dimensions or from a parent."""

from typing import Any, ClassVar

from ...objects.designing import DesignFeature, VariationFeature
from ..framing import FROM_THE_BOW
from ..job_panel import JobPanel
from ..panel import Values
from ..text import tr
from .hull_outputs import is_hull_model


class Design(JobPanel):
    FEATURE, VIEW = DesignFeature, FROM_THE_BOW
    SUGGESTED: ClassVar = {
        "kind": "cargo",
        "length": 100e3,
        "beam": 16e3,
        "depth": 9e3,
        "draft": 6e3,
        "block": 0.72,
    }

    def links(self, values: Values) -> dict[str, Any]:
        return {}


class Vary(JobPanel):
    FEATURE, HIDES = VariationFeature, "Source"

    def links(self, values: Values) -> dict[str, Any]:
        return {"Source": self.selected(is_hull_model, tr("Select a hull shape."))[0]}
