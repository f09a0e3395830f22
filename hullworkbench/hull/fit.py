"""From offsets to a closed hull that states how close it came."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np
from scipy.spatial import QhullError

from ..errors import InputError, ToleranceError
from ..nurbs.arrays import Floats
from ..nurbs.deviation import Deviation
from ..nurbs.patch import Patch
from ..nurbs.projection import nearest
from ..nurbs.skin import Skin
from ..nurbs.surface import Surface
from ..units import MM, M, position, require_positive
from .laying_down import Layout
from .lines.fairness import Fairness, fairness_of
from .methods.grids import GridOptions, direct, kept_in_bounds, through_grid
from .offsets import Offsets
from .sheet.restraints import CLEARANCE
from .sheet.skin import close_plain_hull

METHODS = ("fair", "interpolate", "least-squares", "direct")
#: The points of a grid that has to be resampled, along the length and round the girth.
USUAL_GRID = (41, 25)
MOST_LISTED = 3


@dataclass(frozen=True, eq=False)
class Hull:
    method: str
    #: The side at y >= 0.
    surface: Surface
    skin: Skin
    tolerance: float
    deviation: Deviation
    warnings: tuple[str, ...]
    #: The weights of `direct`, at the ends and at the bilge.
    weights: tuple[float, float] | None = None
    #: What is worth knowing of the fit, and no cause for concern.
    remarks: tuple[str, ...] = ()
    #: What a refit starts from.
    layout: Layout | None = field(default=None, repr=False)
    #: The offsets that look like typos, and are not fitted as they were written.
    suspects: Offsets | None = field(default=None, repr=False)

    @property
    def poles(self) -> int:
        return self.surface.poles[..., 0].size

    @cached_property
    def size(self) -> Floats:
        """The length, the beam and the depth of the solid, over all."""
        points = [face.points(face.nodes(8)).reshape(-1, 3) for face in self._faces]
        low, high = (extreme(np.concatenate(points), axis=0) for extreme in (np.min, np.max))
        return high - low * [1, 0, 1] + [0, high[1], 0]

    @cached_property
    def fairness(self) -> Fairness:
        return fairness_of([Patch(face) for face in self._faces])

    @property
    def _faces(self) -> list[Surface]:
        return [face for face in self.skin.surfaces if face.poles[..., 1].max() > 0]

    def summary(self) -> list[str]:
        lines = [
            f"Hull of {M(*self.size):.3f}, "
            f"by the {self.method} method, with {self.poles} poles a side.",
            f"It is within {MM(self.deviation.max).up:.3g} of all "
            f"{len(self.deviation.points)} offsets (RMS {MM(self.deviation.rms):.3g})"
            + (
                f"; the tolerance is {MM(self.tolerance).up:.3g}." if self.method == "fair" else "."
            ),
            *self.remarks,
            str(self.fairness),
        ]
        worst = self.deviation.largest(MOST_LISTED)
        moved = [
            f"{MM(distance):.2g} at {position(point)}"
            for point, distance in zip(worst.points, worst.distances, strict=True)
            if distance > self.tolerance / 10
        ]
        if moved:
            lines.append(f"The offsets moved most: {'; '.join(moved)}.")
        if self.weights:
            lines.append(
                "Its weights are {:g} at the ends and {:g} at the bilge.".format(*self.weights)
            )
        return lines


def fit_hull(
    offsets: Offsets,
    *,
    tolerance: float | None = None,
    method: str = "fair",
    keep_typos: bool = False,
    degree: int = 3,
    poles: tuple[int, int] | None = None,
    weights: tuple[float, float] | None = None,
    developable: bool = False,
    previous: Hull | None = None,
) -> Hull:
    """Fit a closed hull. `fair` keeps within `tolerance` millimetres of every offset, or raises.

    It can make the panels between a boat's named lines `developable`. Given the `previous` hull
    of a table that differs in a few offsets, it bends that to follow them, which is far quicker.

    The other methods take a `degree` and `poles` along the length and round the girth, and
    `direct` takes `weights` for the ends and the bilge.
    """
    options = checked_options(tolerance, method, degree, poles, weights)
    if developable and method != "fair":
        raise InputError("Only the fair method makes developable panels. Choose that method.")
    with naming(offsets):
        # The other methods are not held to the tolerance, nor is the grid that they start from.
        layout = Layout(offsets, tolerance if method == "fair" else None, keep_typos, developable)
        if previous is not None and previous.layout is not None and method == "fair":
            layout.follow(previous.layout)
        hull = fit_layout(layout, method, options)
    return replace(hull, tolerance=tolerance or hull.tolerance, suspects=layout.suspects)


def checked_options(
    tolerance: float | None,
    method: str,
    degree: int,
    poles: tuple[int, int] | None,
    weights: tuple[float, float] | None,
) -> GridOptions:
    if method not in METHODS:
        raise InputError(f"There is no method '{method}'. Choose {', '.join(METHODS)}.")
    if tolerance is not None:
        require_positive("The tolerance", tolerance)
    return GridOptions(degree, poles, weights)


@contextmanager
def naming(offsets: Offsets) -> Iterator[None]:
    """Put the table's name before an error."""
    try:
        yield
    except (InputError, ToleranceError) as error:
        raise type(error)(f"{offsets.source}: {error}", error.place) from None
    except (np.linalg.LinAlgError, QhullError) as error:
        raise InputError(
            f"{offsets.source}: the offsets do not outline a hull that a surface can follow. "
            "Check that each station runs from the keel to the deck, with x along the length."
        ) from error


def fit_layout(layout: Layout, method: str, options: GridOptions) -> Hull:
    if method == "fair":
        fair = layout.fair
        warnings = layout.warnings + fair.warnings + fair.flaws + layout.unreached_stem_heads()
        reasons = [f"That tolerance follows from {layout.reason}."] if layout.reason else []
        return Hull(
            method,
            fair.surface,
            fair.skin,
            layout.tolerance,
            fair.deviation,
            warnings,
            None,
            (*reasons, *fair.remarks),
            layout,
        )
    grid, counts, notes = _grid_for(layout, method, options)
    weights, offsets = None, layout.fair.deviation.points
    if method == "direct":
        surface, weights = direct(grid, options.degree, options.weights, offsets)
    else:
        surface = through_grid(grid, options.degree, counts)
    surface = kept_in_bounds(surface, grid, CLEARANCE * layout.tolerance)
    deviation = Deviation(offsets, nearest(surface, offsets)[1])
    notes = layout.fair.warnings + notes
    if layout.fair.has_knuckles:
        notes += (f"The {method} method rounds off chines and knuckles; fair keeps them sharp.",)
    skin = close_plain_hull(surface)
    return Hull(
        method, surface, skin, layout.tolerance, deviation, layout.warnings + notes, weights
    )


def _grid_for(
    layout: Layout, method: str, options: GridOptions
) -> tuple[Floats, tuple[int, int], tuple[str, ...]]:
    """The grid, the pole counts, and a note if the grid is not the offsets themselves."""
    own = layout.own_grid
    if own is not None and min(own.shape[:2]) <= options.degree:
        own = None
    size = USUAL_GRID if own is None else (own.shape[0], own.shape[1])
    counts = options.poles or size
    if method == "least-squares":
        u, v = (max(round(0.6 * count), options.degree + 1) for count in size)
        counts = options.poles or (u, v)
        if counts[0] > size[0] or counts[1] > size[1]:
            size = (3 * counts[0] // 2, 3 * counts[1] // 2)
    else:
        size = counts
    if own is not None and own.shape[:2] == size:
        return own, counts, ()
    note = (
        f"The {method} method needs a grid of {size[0]} by {size[1]} points, which these offsets "
        "are not. The grid is taken from the fair surface; the deviation is from the offsets."
    )
    return layout.resampled_grid(size), counts, (note,)
