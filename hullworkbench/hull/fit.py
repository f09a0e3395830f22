"""From offsets to a closed hull that states how close it came."""

from dataclasses import dataclass

import numpy as np
from scipy.spatial import QhullError

from ..errors import InputError, ToleranceError
from ..nurbs.arrays import Floats
from ..nurbs.projection import project
from ..nurbs.surface import Surface
from ..units import position, require_positive
from .chart import Chart, lay_out
from .fair import fair_surface
from .knuckles import find_knuckles
from .net import Net, weave
from .offsets import Offsets
from .outline import trace_outline
from .pieces import Trust, cut_into_pieces
from .skin import Skin, close_hull
from .stations import sort_into_stations
from .typos import find_typos

METHODS = ("fair",)


@dataclass(frozen=True, eq=False)
class Deviation:
    """The distance in millimetres from each offset that was fitted to the surface."""

    points: Floats
    distances: Floats

    @property
    def max(self) -> float:
        return float(self.distances.max())

    @property
    def rms(self) -> float:
        return float(np.sqrt(np.mean(self.distances**2)))


@dataclass(frozen=True, eq=False)
class Hull:
    #: The side at y >= 0.
    surface: Surface
    skin: Skin
    tolerance: float
    deviation: Deviation
    warnings: tuple[str, ...]

    @property
    def poles(self) -> int:
        return self.surface.poles[..., 0].size


def fit_hull(
    offsets: Offsets,
    *,
    tolerance: float | None = None,
    method: str = "fair",
    keep_typos: bool = False,
) -> Hull:
    """Fit a closed hull to within `tolerance` millimetres of every offset, or raise an error."""
    if method not in METHODS:
        raise InputError(f"There is no method '{method}'. Choose {' or '.join(METHODS)}.")
    if tolerance is not None:
        require_positive("The tolerance", tolerance)
    try:
        return _fit(offsets, tolerance, keep_typos)
    except (InputError, ToleranceError) as error:
        raise type(error)(f"{offsets.source}: {error}") from None
    except (np.linalg.LinAlgError, QhullError) as error:
        raise InputError(
            f"{offsets.source}: the offsets do not outline a hull that a surface can follow. "
            "Check that each station runs from the keel to the deck, with x along the length."
        ) from error


def _fit(offsets: Offsets, tolerance: float | None, keep_typos: bool) -> Hull:
    if not len(offsets.points) or not np.isfinite(offsets.points).all():
        raise InputError("there are no offsets, or one is not a number.")
    tolerance = tolerance or offsets.default_tolerance
    points, warnings = _without_typos(offsets, keep_typos)
    # A loose tolerance must not make the table read differently.
    net, chart, notes = _prepare(points, offsets.profile, min(tolerance, offsets.default_tolerance))
    surface, uv = fair_surface(net, chart, tolerance)
    measured = net.trust == Trust.OFFSET
    _, distances = project(surface, net.points[measured], uv[measured])
    deviation = Deviation(net.points[measured], distances)
    if deviation.max > tolerance:
        raise ToleranceError(
            f"the surface misses the offset at {position(deviation.points[distances.argmax()])} "
            f"by {deviation.max:.3g} mm, more than the tolerance of {tolerance:.3g} mm. "
            "Check that offset and its neighbours, or allow a larger tolerance."
        )
    skin = close_hull(surface, chart)
    return Hull(surface, skin, tolerance, deviation, (*offsets.notes, *warnings, *notes))


def _without_typos(offsets: Offsets, keep: bool) -> tuple[Floats, list[str]]:
    typos = find_typos(offsets)
    outcome = "It is kept, as asked." if keep else "It is left out of the fit."
    warnings = [f"{typo.describe(offsets)} {outcome}" for typo in typos]
    points = offsets.points.copy()
    if keep:
        return points, warnings
    # Where the hull has run out, a gap would hide that, so a zero takes the typo's place.
    points[[typo.index for typo in typos], 1] = 0
    dropped = [typo.index for typo in typos if typo.likely > offsets.default_tolerance]
    return np.delete(points, dropped, axis=0), warnings


def _prepare(points: Floats, profile: Floats, grain: float) -> tuple[Net, Chart, tuple[str, ...]]:
    stations = sort_into_stations(points, grain)
    columns = cut_into_pieces(stations, profile, grain)
    outline = trace_outline(stations, columns, profile, grain)
    net = weave(outline, columns, find_knuckles(columns, stations.waterlines is not None))
    return net, lay_out(net), outline.notes
