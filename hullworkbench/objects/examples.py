"""The examples, built in a document."""

from ..examples import SHIP, SHIP_PROFILE, SOLE
from ..jobs.hulls.reading import read_offsets
from ..jobs.shoes.shapes import load_shoe
from .feature import Document, Object
from .hull import add_hull
from .shoes import MouldFeature, SoleFeature, add_gauge


def add_ship(document: Document) -> Object:
    return add_hull(document, read_offsets(SHIP, profile=SHIP_PROFILE))


def add_sole(document: Document) -> Object:
    gauge = add_gauge(document, load_shoe(*SOLE))
    return SoleFeature.add_to(document, None, Upper=gauge, Thickness=[22.0, 14.0, 10.0], Draft=4)


def add_sole_mould(document: Document) -> Object:
    sole = add_sole(document)
    sole.Visibility = False
    return MouldFeature.add_to(document, None, Sole=sole, Shrinkage=1.5)
