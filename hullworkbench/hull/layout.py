"""A table of offsets understood: its typos, stations, outline and chart, for any method."""

from collections.abc import Callable
from functools import cached_property

import numpy as np

from ..errors import InputError, ToleranceError
from ..nurbs.arrays import Floats
from ..nurbs.surface import greville
from ..units import position
from .bottom import along_flat_bottom
from .fair import FairFit, fit_fair
from .knuckles import find_knuckles
from .net import Net, weave
from .offsets import Offsets
from .outline import trace_outline
from .pieces import Trust, cut_into_pieces
from .stations import sort_into_stations
from .typos import find_typos


class Layout:
    def __init__(self, offsets: Offsets, tolerance: float | None, keep_typos: bool) -> None:
        if not len(offsets.points) or not np.isfinite(offsets.points).all():
            raise InputError("there are no offsets, or one is not a number.")
        self.tolerance = tolerance or offsets.default_tolerance
        # A loose tolerance must not make the table read differently.
        grain = min(self.tolerance, offsets.default_tolerance)
        points, typos = _without_typos(offsets, keep_typos)
        self.stations = sort_into_stations(points, grain)
        columns = cut_into_pieces(self.stations, offsets.profile, grain)
        outline = trace_outline(self.stations, columns, offsets.profile, grain)
        levels = self.stations.waterlines
        knuckles = find_knuckles(columns, levels is not None, offsets.knuckles)
        self._net = weave(outline, columns, knuckles, set(), levels)
        #: The nets to try, in order. A flat's edge that is too ragged to follow is better left
        #: inside the surface, and so are corners that only come of widely spaced offsets.
        self._nets: list[Callable[[], Net]] = [lambda: self._net]
        if levels is not None:
            edge, flat = along_flat_bottom(outline, float(points[:, 2].min()), grain)
            if flat:
                self._nets.insert(0, lambda: weave(edge, columns, knuckles, flat, levels))
        self._rounded = lambda: weave(outline, columns, [], set(), levels)
        if self._net.knuckles and not len(offsets.knuckles):
            self._nets.append(self._rounded)
        self.warnings = (*offsets.notes, *typos, *outline.notes)
        self.offsets = self._net.points[self._net.trust == Trust.OFFSET]
        self.has_knuckles = bool(knuckles)
        self._has_profile = len(offsets.profile) + len(self.stations.centreline) > 0

    @cached_property
    def fair(self) -> FairFit:
        for make_net in self._nets:
            net = make_net()
            try:
                fit = fit_fair(net, self.tolerance)
            except ToleranceError as error:
                failure = error
                continue
            if make_net is self._rounded:
                where = position(self._net.points[self._net.knuckles[0][0]])
                self.warnings += (
                    f"What looks like a knuckle at {where} could not be kept sharp, "
                    "so all knuckles are rounded.",
                )
            return fit
        raise failure

    @cached_property
    def own_grid(self) -> Floats | None:
        """The offsets themselves, if each station has as many and none is padded with zeros."""
        if self._has_profile or len({len(section) for section in self.stations.sections}) > 1:
            return None
        grid = np.array(self.stations.sections)
        wide = grid[..., 1] > 0
        ends_are_plain = all(not row.any() or row[1:].all() for row in wide[[0, -1]])
        if not wide[1:-1, 1:].all() or not ends_are_plain:
            return None
        if wide[:, 0].all():
            return np.concatenate([grid[:, :1] * [1, 0, 1], grid], axis=1)
        return None if wide[:, 0].any() else grid

    def resampled_grid(self, counts: tuple[int, int]) -> Floats:
        """Points of the fair surface, closer where it has more poles."""
        surface = self.fair.surface
        lines = []
        for knots, degree, count in zip(surface.knots, surface.degrees, counts, strict=True):
            at = greville(
                np.concatenate([knots[:degree], np.unique(knots), knots[-degree:]]), degree
            )[1:-1]
            at[[0, -1]] = knots[[0, -1]]
            lines.append(np.interp(np.linspace(0, len(at) - 1, count), np.arange(len(at)), at))
        grid = surface.grid_frames(*lines)[0]
        if grid[:, 0, 1].max() < self.tolerance / 1000:
            return grid
        # The fair surface starts at the edge of a flat bottom, which gets two rows of its own.
        lines[1] = np.interp(
            np.linspace(0, counts[1] - 1, counts[1] - 2), np.arange(counts[1]), lines[1]
        )
        grid = surface.grid_frames(*lines)[0]
        return np.concatenate([grid[:, :1] * [1, 0, 1], grid[:, :1] * [1, 0.6, 1], grid], axis=1)


def _without_typos(offsets: Offsets, keep: bool) -> tuple[Floats, list[str]]:
    points, dropped, warnings = offsets.points.copy(), [], []
    for typo in find_typos(offsets):
        outcome = "It is left out of the fit."
        if keep:
            outcome = "It is kept, as asked."
        elif typo.is_on_named_line:
            side = -1 if typo.axis == 1 and points[typo.index, 1] < 0 else 1
            points[typo.index, typo.axis] = side * typo.likely
            outcome = "The likely value is fitted instead."
        elif typo.likely > offsets.default_tolerance:
            dropped.append(typo.index)
        else:
            # Where the hull has run out, a gap would hide that, so a zero takes the typo's place.
            points[typo.index, 1] = 0
        warnings.append(f"{typo.describe(offsets)} {outcome}")
    return np.delete(points, dropped, axis=0), warnings


def station_lines(offsets: Offsets) -> list[Floats]:
    """Each piece of each station from the keel up, without padding or typos."""
    grain = offsets.default_tolerance
    stations = sort_into_stations(_without_typos(offsets, keep=False)[0], grain)
    columns = cut_into_pieces(stations, offsets.profile, grain)
    return [piece.points for column in columns for piece in column if len(piece.points) > 2]
