"""A table of offsets understood: its typos, stations, outline and chart, for any method."""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cached_property

import numpy as np

from ..errors import InputError, ToleranceError
from ..nurbs.arrays import Floats
from ..nurbs.projection import nearest
from ..nurbs.surface import greville
from ..units import MM, position
from .checking.tolerance import fitting_tolerance
from .checking.typos import find_typos
from .fitted import Fitted
from .lofting.fit import fit_panels, fit_stations
from .lofting.named import edge_points, named_lines
from .lofting.stations import left_out, needs_lofting, whole_stations
from .offsets import Offsets
from .sectioning.stations import Sections
from .sheet.nets import fit_by_chart
from .stations.pieces import cut_into_pieces
from .stations.siding import without_padding
from .stations.sorting import Stations, sort_into_stations

#: With more offsets changed than this, a hull is fitted afresh.
MOST_MOVED = 4


class Layout:
    def __init__(
        self, offsets: Offsets, tolerance: float | None, keep_typos: bool, developable: bool = False
    ) -> None:
        if not len(offsets.points) or not np.isfinite(offsets.points).all():
            raise InputError("there are no offsets, or one is not a number.")
        self._offsets, typos, self.suspects = _without_typos(offsets, keep_typos)
        self.tolerance, self.reason = (
            (tolerance, "") if tolerance else fitting_tolerance(self._offsets)
        )
        # A loose tolerance must not make the table read differently.
        self._grain = min(self.tolerance, offsets.default_tolerance)
        self._developable = developable
        self.warnings = (*offsets.notes, *typos)

    @cached_property
    def stations(self) -> Stations:
        return sort_into_stations(self._offsets.points, self._grain)

    def unreached_stem_heads(self) -> tuple[str, ...]:
        """Zeros pass for padding, but where the sheer has one, the hull should come that far."""
        points, names = self._offsets.points, self._offsets.line_names
        heads = (
            points[[bool(re.search("sheer|deck", name)) for name in names]] if names else points[:0]
        )
        if not len(heads := heads[heads[:, 1] == 0]):
            return ()
        gaps = nearest(self.fair.surface, heads)[1]
        return tuple(
            f"The sheer ends at {position(head)}, but the hull stops {MM(gap):.0f} short of that. "
            "Give the stem there in a profile (--profile)."
            for head, gap in zip(heads, gaps, strict=True)
            if gap > 10 * self.tolerance
        )

    def follow(self, earlier: "Layout") -> None:
        """Take the fair hull from that of a table which differs in a few offsets, if that works."""
        before, now, refit = earlier._offsets, self._offsets, earlier.fair.refit
        if refit is None or before.points.shape != now.points.shape or self._developable:
            return
        is_alike = all(
            np.array_equal(getattr(before, name), getattr(now, name))
            for name in ("profile", "knuckles", "ends", "line_names")
        )
        moved = (before.points != now.points).any(axis=1)
        if is_alike and earlier.tolerance == self.tolerance and moved.sum() <= MOST_MOVED:
            found = refit(before.points[moved], now.points[moved]) if moved.any() else earlier.fair
            if found is not None:
                self.fair = replace(
                    earlier.fair,
                    surface=found.surface,
                    skin=found.skin,
                    deviation=found.deviation,
                    flaws=found.flaws,
                    refit=found.refit,
                )

    @cached_property
    def fair(self) -> Fitted:
        """The first way that succeeds; if none does, the complaint is that of the likeliest."""
        failures = []
        for way in self._ways():
            try:
                return way()
            except (InputError, ToleranceError) as error:
                failures.append(error)
                # Leaving the profile out would be no way to meet a tolerance.
                is_miss = isinstance(error, ToleranceError) and error.place is not None
                if is_miss and len(left_out(self.stations, self._offsets)):
                    break
        raise failures[0]

    def _ways(self) -> Iterator[Callable[[], Fitted]]:
        offsets, stations, tolerance, grain = (
            self._offsets,
            self.stations,
            self.tolerance,
            self._grain,
        )
        marked = edge_points(offsets)

        def by_chart() -> Fitted:
            return fit_by_chart(offsets, stations, marked, tolerance, grain)

        def by_loft() -> Fitted:
            whole, warnings = whole_stations(stations, offsets, grain)
            fitted = fit_stations(whole, stations.are_loops, marked, tolerance, grain)
            return replace(fitted, warnings=warnings + fitted.warnings)

        named = None if stations.are_loops else named_lines(offsets, stations, grain)
        if named:
            yield lambda: fit_panels(named, tolerance, self._developable)
        if self._developable:
            if named:
                return
            raise InputError(
                "developable panels need a table of named lines only, such as keel, chine and "
                "sheer, and no profile. Fit this one without them."
            )
        if needs_lofting(stations, offsets, grain):
            yield by_loft
        else:
            yield from (by_chart, by_loft)

    @cached_property
    def own_grid(self) -> Floats | None:
        """The offsets themselves, if each station has as many and none is padded with zeros."""
        has_profile = (
            len(self._offsets.profile) + len(self._offsets.ends) + len(self.stations.centreline)
        )
        if has_profile or len({len(section) for section in self.stations.sections}) > 1:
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
        if self.fair.is_intricate:
            raise InputError(
                "only the fair method can follow a hull with a tunnel, a skeg or a step in its "
                "deck, or one of two hulls. Choose that method."
            )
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


def _without_typos(offsets: Offsets, keep: bool) -> tuple[Offsets, list[str], Offsets]:
    """The offsets to fit, a warning for each typo, and the typos that are not fitted as written."""
    offsets = without_padding(offsets)
    points, dropped, warnings = offsets.points.copy(), [], list[str]()
    # Nobody typed the sections of a model.
    for typo in (typos := [] if isinstance(offsets, Sections) else find_typos(offsets)):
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
        advice = " If it is right, give --keep-typos." * (not keep and not warnings)
        warnings.append(f"{typo.describe(offsets)} {outcome}{advice}")
    fitted = replace(offsets, points=points).only(np.delete(np.arange(len(points)), dropped))
    suspects = np.array([typo.index for typo in typos if not keep], int)
    return fitted, warnings, offsets.only(suspects)


def station_lines(offsets: Offsets) -> list[Floats]:
    """Each piece of each station from the keel up, without padding or typos."""
    grain = offsets.default_tolerance
    stations = sort_into_stations(_without_typos(offsets, keep=False)[0].points, grain)
    if stations.are_loops:
        return stations.sections
    columns = cut_into_pieces(stations, offsets.profile, grain)
    return [piece.points for column in columns for piece in column if len(piece.points) > 2]
