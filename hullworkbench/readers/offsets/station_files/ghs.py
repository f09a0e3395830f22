"""The hull in a GHS geometry file, which may also hold appendages, tanks and windage."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from scipy.integrate import trapezoid

from ....errors import InputError
from ....nurbs.arrays import Floats
from ....nurbs.polyline import signed_area
from ..table import Table
from .ghs_records import Component, Part, read_parts
from .station import Station, stations_to_table
from .stream import require_few_numbers

MOST_COMPONENTS = 200
#: GHS keeps sections this many feet apart, so nearer ones are at the same place.
CLOSEST = 0.01


def read_ghs(name: str, lines: list[str]) -> Table | None:
    head = [text[:200] for line in lines[:500] if (text := line.strip())]
    first = head.index("*") if "*" in head else len(head)
    if len(head) <= first + 4 or not head[first + 2].isdecimal():
        return None
    require_few_numbers(name, lines)
    parts = read_parts(name, lines)
    part = _hull_part(name, parts)
    stations, notes = _hull_of(name, part)
    if others := [other.title for other in parts if set(other.components) - set(part.components)]:
        notes.append(f"Only the part {part.title} is fitted, and not {_listed(others)}.")
    # The format is always in feet, but some versions of FREE!ship write a metric hull in metres.
    is_unsure = "P:M" in head[:first] and any("FREE!ship" in line for line in head[:first])
    table = stations_to_table(
        name, stations, f"a GHS geometry file, part {part.title}", None if is_unsure else "ft"
    )
    # GHS measures x aft.
    return replace(table, points=table.points * [-1, 1, 1] + 0.0, notes=tuple(notes))


@dataclass(frozen=True, eq=False)
class _Body:
    """A component in its place."""

    component: Component

    @cached_property
    def stations(self) -> list[Station]:
        """One side only, if the component is mirrored about the centreplane."""
        side, shift = self.component.side, np.array(self.component.shift)
        stations = self.component.shape.stations
        if side == 0 and shift[1] and all((s.points[:, 0] >= 0).all() for s in stations):
            stations = [_with_mirror_image(station) for station in stations]
        return [station.moved(side or 1, shift) for station in stations]

    @cached_property
    def box(self) -> Floats:
        points = np.vstack([np.insert(s.points, 0, s.x, axis=1) for s in self.stations])
        return np.array([points.min(axis=0), points.max(axis=0)])

    @cached_property
    def volume(self) -> float:
        stations = self.component.shape.stations
        if self.component.side == 0 and all((s.points[:, 0] >= 0).all() for s in stations):
            stations = [_with_mirror_image(station) for station in stations]
        areas = [abs(signed_area(station.points)) for station in stations]
        return abs(float(trapezoid(areas, [station.x for station in stations])))

    @property
    def is_centred(self) -> bool:
        if self.component.side == 0 and not self.component.shift[1]:
            return True
        low, high = self.box[:, 1]
        return bool(min(abs(low), abs(high), abs(low + high)) <= 0.02 * (high - low))

    def mirrors(self, other: "_Body") -> bool:
        image = np.sort(other.box * [1, -1, 1], axis=0)
        return (
            other is not self
            and bool(np.abs(self.box - image).max() <= CLOSEST)
            and bool(np.isclose(self.volume, other.volume, rtol=1e-3))
        )


def _hull_part(name: str, parts: list[Part]) -> Part:
    displacers = [part for part in parts if part.displaces]
    if not displacers:
        raise InputError(
            f"{name} has no part that displaces water, only tanks or windage: "
            f"{_listed([part.title for part in parts])}."
        )
    for pattern in ("HULL", "HULL.*"):
        if named := [part for part in displacers if re.fullmatch(pattern, part.title.upper())]:
            displacers = named
            break
    if sum(len(part.components) for part in displacers) > MOST_COMPONENTS:
        raise InputError(
            f"{name}: the hull has more than {MOST_COMPONENTS} components, which is the limit."
        )
    if len(displacers) == 1:
        return displacers[0]
    # The two hulls of a catamaran may be a part each.
    main = max(displacers, key=lambda part: sum(_Body(c).volume for c in part.components))
    bodies = [_Body(component) for component in main.components]
    twins = [
        component
        for part in displacers
        for component in part.components
        if part is not main and any(_Body(component).mirrors(body) for body in bodies)
    ]
    return replace(main, components=main.components + twins)


def _hull_of(name: str, part: Part) -> tuple[list[Station], list[str]]:
    """The largest component, with any that continue it fore and aft."""
    bodies = [_Body(component) for component in part.components]
    solid = [body for body in bodies if body.component.effectiveness > 0]
    if not solid:
        raise InputError(f"{name}: the part {part.title} has no component that displaces water.")
    main, *rest = sorted(solid, key=lambda body: -body.volume)
    used = [main]
    for _ in rest:
        used += [body for body in rest if _continues(body, used)][:1]
    twins = [body for body in rest if any(body.mirrors(other) for other in used)]
    stations, notes = _in_line(used), []
    low, high = main.box[:, 1]
    if not main.is_centred and not any(twin.mirrors(main) for twin in twins):
        middle = main.component.shift[1] if main.component.side == 0 else (low + high) / 2
        stations = [station.moved(1, np.array([0, -middle, 0])) for station in stations]
        notes.append(
            f"The hull lies {abs(middle):g} ft off the centreplane with no twin, "
            "and is moved onto it."
        )
    elif not main.is_centred:
        side = np.sign(low + high)
        stations = [station.moved(side, np.zeros(3)).as_loop() for station in stations]
    whole = sum(body.volume for body in {*used, *twins}) or 1.0
    for body in bodies:
        title, effectiveness = body.component.title, body.component.effectiveness
        if body not in used and body not in twins:
            fate = "not cut out" if effectiveness < 0 else "left out"
            notes.append(
                f"The component {title}, {100 * body.volume / whole:.2g} % of the hull's volume, "
                f"is {fate}."
            )
        elif effectiveness != 1:
            notes.append(f"The component {title} counts {effectiveness:g} in GHS, but fully here.")
    return stations, notes


def _continues(body: _Body, used: list[_Body]) -> bool:
    """Whether it starts where the others end, with a section much like theirs."""
    stations = sorted((s for other in used for s in other.stations), key=lambda s: s.x)
    own = sorted(body.stations, key=lambda station: station.x)
    return body not in used and any(
        abs(end.x - start.x) <= 2 * CLOSEST
        and np.abs(_corners(end) - _corners(start))[:, 0].max() <= 0.1 * np.ptp(_corners(end))
        and abs(_corners(end) - _corners(start))[0, 1] <= 0.1 * np.ptp(_corners(end))
        for end, start in ((stations[-1], own[0]), (stations[0], own[-1]))
    )


def _corners(station: Station) -> Floats:
    return np.array([station.points.min(axis=0), station.points.max(axis=0)])


def _in_line(bodies: list[_Body]) -> list[Station]:
    """Where two meet, the section that both have is given once, and a step as two."""
    first, *others = sorted(bodies, key=lambda body: body.box[0, 0])
    stations = list(first.stations)
    for body in others:
        start, *following = sorted(body.stations, key=lambda station: station.x)
        end = max(stations, key=lambda station: station.x)
        if np.abs(_corners(start) - _corners(end)).max() > CLOSEST:
            stations.append(replace(start, x=end.x + 5 * CLOSEST))
        stations += following
    return stations


def _with_mirror_image(station: Station) -> Station:
    back = np.flatnonzero(station.points[:, 0] > 0)[::-1]
    return station.followed_by(station.taken(back).moved(-1, np.zeros(3)))


def _listed(titles: list[str]) -> str:
    return ", ".join(titles[:8]) + (f" and {len(titles) - 8} more" if len(titles) > 8 else "")
