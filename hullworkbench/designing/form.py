"""What a design starts from, and what each kind of hull makes of it."""

from dataclasses import dataclass, replace

import numpy as np

from ..nurbs.arrays import Floats, norm
from ..nurbs.curve import Curve
from ..nurbs.skin import MIRROR, Skin, ruled
from ..nurbs.surface import Surface

#: Every kind has the same curves, so that a document keeps them when its kind changes.
ALONG = ("Keel", "Bottom", "Bilge or chine", "Side", "Deck edge")
ACROSS = ("Transom", *(f"Section {number}" for number in range(1, 6)), "Stem")
#: For each curve that the user has changed, how far each of its poles is moved.
Moves = dict[str, Floats]


@dataclass(frozen=True)
class Dimensions:
    """Over all, but for the draft. The stern is at x = 0, and the keel at z = 0."""

    length: float
    beam: float
    depth: float
    draft: float

    @property
    def freeboard(self) -> float:
        return self.depth - self.draft


@dataclass(frozen=True, eq=False)
class Form:
    """The side at +y. Each surface runs from stern to stem in u, and from the keel up in v."""

    surfaces: list[Surface]
    curves: dict[str, Curve]
    #: The curves that govern it. The others follow.
    editable: tuple[str, ...]

    def skin(self) -> Skin:
        edges = [border(surface, 0, 0) for surface in self.surfaces]
        return closed_across(self.surfaces, [*edges, border(self.surfaces[-1], 1, -1)])


def border(surface: Surface, axis: int, end: int) -> Curve:
    """Where this parameter is at its first or its last value."""
    row = (end, slice(None)) if axis == 0 else (slice(None), end)
    weights = None if surface.weights is None else surface.weights[row]
    return Curve(surface.knots[1 - axis], surface.poles[row], weights)


def closed_across(surfaces: list[Surface], edges: list[Curve]) -> Skin:
    """Both sides, and a face from each of these edges straight across to its image."""
    flats, curved = [], []
    for edge in edges:
        image, abeam = replace(edge, poles=edge.poles * MIRROR), edge.poles[:, ::2]
        if np.linalg.svd(abeam - abeam[0], compute_uv=False)[-1] > 1e-8:
            curved.append(ruled(edge, image))
            continue
        near, far = (Curve.line(edge.poles[end], image.poles[end]) for end in (0, -1))
        loop = [edge, far, image.reversed(), near.reversed()]
        flats.append([curve for curve in loop if norm(curve.poles - curve.poles[0]).max() > 1e-6])
    return Skin(Skin(surfaces, []).with_mirror_image().surfaces + curved, flats)


def between(fine: object, full: object, fullness: float) -> Floats:
    return (1 - fullness) * np.asarray(fine) + fullness * np.asarray(full)


def towards_the_ends(at: Floats, run: float, entrance: float) -> tuple[Floats, Floats]:
    """How far each place is along the run and along the entrance: 0 midships, 1 at that end."""
    return np.maximum(1 - at / run, 0), np.maximum(1 - (1 - at) / entrance, 0)
