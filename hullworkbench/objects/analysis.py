"""What is shown of any shape: its hydrostatics, seams, zebra stripes, curvature and plates."""

from dataclasses import replace
from typing import Any, ClassVar

from ..errors import InputError
from ..jobs.floating import hydrostatics, stability
from ..jobs.floating.loading import Weights
from ..jobs.hulls import combs
from ..jobs.job import Result
from ..jobs.surfaces import continuity, curvature, plates
from ..kernel.part.files import require_current
from ..readers.weights import weights_in
from .feature import RESULT, Feature, Object, Property, linked_curves, placed_model, placed_shape
from .job_feature import options_in
from .results import ResultFeature, adopt, outputs_of
from .spreadsheets import is_spreadsheet, read_spreadsheet

SOURCE = Property("Source", "LinkGlobal", "The shape that this follows")
WEIGHTS = Property("Weights", "LinkGlobal", "A spreadsheet of weights, in the place of a mass")


class ZebraFeature(Feature):
    NAME = "Zebra"
    PROPERTIES = (SOURCE,)

    def build(self, item: Object) -> None:
        item.Shape = placed_shape(item.Source).copy(False)


class HydrostaticsFeature(ResultFeature):
    NAME, TABLE = "Flotation", "Hydrostatics"
    PROPERTIES = (SOURCE, WEIGHTS)
    OPTIONS = (hydrostatics.Options,)

    def compute(self, item: Object) -> Result:
        options = _loaded(item, hydrostatics.Options)
        return hydrostatics.run(placed_model(item.Source), _weights_of(item), options)


class StabilityFeature(ResultFeature):
    """Its shape is the water at one heel."""

    NAME, TABLE = "Stability", "Righting levers"
    TYPE = "Part::FeaturePython"
    PROPERTIES = (
        SOURCE,
        WEIGHTS,
        Property("MetacentricHeight", "Distance", "GM, corrected for free surfaces", flags=RESULT),
        Property(
            "MeetsCriteria", "Bool", "Whether she meets every general criterion", flags=RESULT
        ),
    )
    OPTIONS = (stability.Options,)
    FIGURES: ClassVar = {"MeetsCriteria": "criteria_met"}

    def compute(self, item: Object) -> Result:
        options = _loaded(item, stability.Options)
        return stability.run(placed_model(item.Source), _weights_of(item), options)

    def show(self, item: Object, result: Result) -> Any:
        found = super().show(item, result)
        item.MetacentricHeight = found.metacentric_height
        return found


def _loaded(item: Object, declared: type) -> Any:
    """Three zeros stand for no centre of gravity, but beside a mass they are the origin."""
    options = options_in(item, declared)
    return replace(options, cg=(0.0, 0.0, 0.0)) if options.mass and not options.cg else options


def _weights_of(item: Object) -> Weights | None:
    if item.Weights is None:
        return None
    if not is_spreadsheet(item.Weights):
        raise InputError(f"{item.Weights.Label} is no spreadsheet. Link a table of weights.")
    require_current(item.Weights)
    return weights_in(read_spreadsheet(item.Weights))


class CombsFeature(ResultFeature):
    NAME = "Combs"
    PROPERTIES = (SOURCE,)
    OPTIONS = (combs.Options,)

    def compute(self, item: Object) -> Result:
        return combs.run(placed_shape(item.Source), options_in(item, combs.Options))


class ContinuityFeature(ResultFeature):
    NAME, TABLE = "Continuity", "Seams"
    PROPERTIES = (SOURCE,)
    OPTIONS = (continuity.Options,)

    def compute(self, item: Object) -> Result:
        return continuity.run(placed_shape(item.Source), options_in(item, continuity.Options))


class RegionsFeature(ResultFeature):
    """Its shape is the lines between the regions, and those at any further K."""

    NAME, TABLE = "Regions", "Areas"
    TYPE = "Part::FeaturePython"
    PROPERTIES = (
        SOURCE,
        Property("Convex", "Area", "Where K is above the band", flags=RESULT),
        Property("Saddle", "Area", "Where K is below it", flags=RESULT),
        Property("Developable", "Area", "Where K is within it", flags=RESULT),
        Property("ErrorBound", "Area", "None of the three is further off than this", flags=RESULT),
    )
    OPTIONS = (curvature.Options,)

    def compute(self, item: Object) -> Result:
        return curvature.run(placed_shape(item.Source), options_in(item, curvature.Options))

    def show(self, item: Object, result: Result) -> Any:
        regions = super().show(item, result)
        item.Convex, item.Saddle, item.Developable, item.ErrorBound = (
            1e6 * float(total) for total in regions.rows()[-1][1:]
        )
        return regions

    def onDocumentRestored(self, item: Object) -> None:
        is_first_schema = item.SchemaVersion == 1
        super().onDocumentRestored(item)
        if is_first_schema and not outputs_of(item):
            _adopt_first_outputs(item)


def _adopt_first_outputs(item: Object) -> None:
    """In schema 1 its map and its table were made right after it, with no link to it."""
    made = {other.ID - item.ID: other for other in item.Document.Objects}
    colours, table = made.get(1), made.get(2)
    if colours and table and hasattr(colours, "Indices") and is_spreadsheet(table):
        titles = {title.split(" ")[0].lower(): kind for kind, title in curvature.MAP_NAMES.items()}
        if not colours.Names:
            item.Map = titles.get(colours.Title.split(" ")[0].lower(), item.Map)
        adopt(item, [colours, table])
        item.purgeTouched()


class PlatingFeature(ResultFeature):
    NAME, TABLE, GROUP = "Plating", "Plate table", "Plates"
    IS_SLOW = True
    PROPERTIES = (
        SOURCE,
        Property(
            "Curves", "LinkSubListGlobal", "Butts and seams drawn on the hull or on its centreplane"
        ),
    )
    OPTIONS: ClassVar = (plates.Options,)

    def compute(self, item: Object) -> Result:
        shape, curves = placed_shape(item.Source), linked_curves(item.Curves)
        return plates.run(shape, curves, options_in(item, plates.Options))

    def place(self, part: Object, name: str, rank: int, result: Result) -> None:
        part.Label = name
        if part.ViewObject:
            part.ViewObject.DisplayMode = "Wireframe"
