"""All the plates of a hull: their names, and the table of them."""

from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from ..nurbs.arrays import Floats
from ..units import KG, M2, MM, M, mass_unit, position
from .flattening import SPOT_SHARE
from .joints import Joint, find_joints
from .materials import PlateOptions
from .piece import Piece
from .plate import MOST_STRAIN, PROCESSES, Plate


@dataclass(frozen=True, eq=False)
class Plating:
    plates: list[Plate]
    options: PlateOptions
    warnings: tuple[str, ...]
    #: Then some of the plates are its deck and its flat ends.
    is_closed_hull: bool

    @cached_property
    def joints(self) -> list[Joint]:
        return find_joints(self.plates)

    @cached_property
    def bounds(self) -> Floats:
        points = np.concatenate([plate.mesh.points[plate.rim] for plate in self.plates])
        return np.array([points.min(axis=0), points.max(axis=0)])

    @cached_property
    def by_part(self) -> dict[str, list[Plate]]:
        """The shell, the deck, and flat ends such as a transom."""
        groups: dict[str, list[Plate]] = {"shell": [], "deck": [], "flat ends": []}
        for plate in self.plates:
            points = plate.mesh.points
            is_end = abs(plate.facing[0]) > 0.5 and abs(plate.facing[1]) < 0.01
            is_end &= plate.kind == "flat" or np.ptp(points[:, 1]) > 2 * np.ptp(points[:, 0])
            part = (
                "deck" if is_deck(plate.piece, self.bounds) else "flat ends" if is_end else "shell"
            )
            groups[part].append(plate)
        return groups

    def rows(self) -> list[list[float | str]]:
        rows: list[list[float | str]] = [_headings()]
        for plate in self.plates:
            areas = M2.rounded(np.array([plate.areas.sum(), *plate.areas]), 6)
            strains = np.round([100 * plate.development.stretch, 100 * plate.development.shrink], 4)
            angle = "" if plate.roll_angle is None else plate.roll_angle
            rows.append(
                [
                    plate.name,
                    plate.kind,
                    plate.process,
                    areas[0],
                    KG.rounded(plate.weight, 2),
                    *areas[1:],
                    angle,
                    *MM.rounded(plate.size, 1),
                    float(MM(self.options.thickness).figures("g")),
                    *strains,
                    "" if plate.least_radius is None else MM.rounded(plate.least_radius, 0),
                    *M.rounded(plate.middle, 3) + 0.0,
                ]
            )
        rows.append([])
        for heading, totals in (("Part", self.parts()), ("Total", self.totals())):
            for name, (count, area, weight) in totals.items():
                rows.append(
                    [heading, f"{count} plates", name, M2.rounded(area, 6), KG.rounded(weight, 2)]
                )
        return [*rows, [], [self.options.thresholds()]]

    def totals(self) -> dict[str, tuple[int, float, float]]:
        """The count, area and weight for each process, and for all."""
        ranked = sorted(self.plates, key=lambda plate: list(PROCESSES).index(plate.kind))
        groups: dict[str, list[Plate]] = {}
        for plate in ranked:
            groups.setdefault(plate.process, []).append(plate)
        return _summed({**groups, "all": self.plates})

    def parts(self) -> dict[str, tuple[int, float, float]]:
        """The same for a closed hull's shell, deck and flat ends, such as a transom."""
        return _summed(self.by_part) if self.is_closed_hull else {}

    @property
    def max_strain(self) -> float:
        return max(plate.strain for plate in self.plates)

    def summary(self) -> list[str]:
        unit = mass_unit(self.totals()["all"][2] / 1000)
        lines = [
            f"{process.capitalize().replace('None', 'No forming')}: {_plates(count)}, "
            f"{M2(area):.2f}, {unit(weight / 1000):.3f}."
            for process, (count, area, weight) in self.totals().items()
        ]
        lines += [
            f"Of these, the {part}: {_plates(count)}, {M2(area):.2f}, {unit(weight / 1000):.3f}."
            for part, (count, area, weight) in self.parts().items()
        ]
        strain = (
            f"The largest strain from flat to formed is {self.max_strain:.3%}, "
            f"outside the worst {SPOT_SHARE:.1%} of each plate's area."
        )
        side = (
            f"Plates are {self.options.material}, {MM(self.options.thickness):g} thick, lie "
            f"{'inside' if self.options.is_plywood else 'outside'} the surface, and are developed "
            "at mid-thickness. P is the side at +y, which is port if the bow points to +x."
        )
        return [*lines, strain, side, self.options.thresholds()]


def _headings() -> list[float | str]:
    return [
        *("Plate", "Class", "Process", M2.heading("Area"), KG.heading("Weight")),
        *map(M2.heading, ("Convex", "Saddle", "Developable")),
        "Roll axis to length (deg)",
        *map(MM.heading, ("Length", "Width", "Thickness")),
        *("Most stretch (%)", "Most shrink (%)", MM.heading("Least radius")),
        *(M.heading(f"Middle {axis}") for axis in "xyz"),
    ]


def _summed(groups: dict[str, list[Plate]]) -> dict[str, tuple[int, float, float]]:
    return {
        name: (len(own), float(sum(p.areas.sum() for p in own)), sum(p.weight for p in own))
        for name, own in groups.items()
        if own
    }


def name_plates(plates: list[Plate], butts: tuple[float, ...], prefix: str) -> list[Plate]:
    """`P03-02` is on the +y side, in the third bay from the least x, and second from the keel."""
    top = max(plate.mesh.points[:, 2].max() for plate in plates)

    def bay(plate: Plate) -> tuple[str, int]:
        y = plate.middle[1]
        side = "C" if abs(y) < 0.01 * np.ptp(plate.mesh.points[:, 1]) else "P" if y >= 0 else "S"
        return side, int(np.searchsorted(np.sort(butts), plate.middle[0])) + 1

    def girth(plate: Plate) -> tuple[float, float]:
        x, y, z = plate.middle
        return round(float(np.arctan2(abs(y), 0.9 * top - z)), 4), x

    named = []
    for (side, number), own in groupby(sorted(plates, key=bay), bay):
        for index, plate in enumerate(sorted(own, key=girth), 1):
            plate.name = f"{prefix}{side}{number:02}-{index:02}"
            named.append(plate)
    return named


def is_deck(piece: Piece, bounds: Floats) -> bool:
    """The top of a bulb faces up too, but lies low."""
    return bool(piece.facing[2] > 0.9 and piece.middle[2] > bounds[:, 2] @ [0.4, 0.6])


def doubts_about(plates: list[Plate], limit: Floats) -> list[str]:
    options = plates[0].options
    notes = [
        f"{plate.name} has a tight spot at {position(plate.development.peak_at)}, which needs "
        f"{'over ' * (plate.development.peak > 1)}{min(plate.development.peak, 1):.1%} of strain. "
        "Fair the hull there, or fit that spot by hand."
        for plate in plates
        if plate.strain <= MOST_STRAIN < plate.development.peak
    ]
    notes += [
        f"{plate.name} is not developable: it needs {plate.strain:.3%} of strain, most at "
        f"{position(plate.development.peak_at)}, where plywood takes {options.cold_strain:g} %. "
        "Take the twist out of the hull there, or divide the panel along its length."
        for plate in plates
        if options.is_plywood and 100 * plate.strain > options.cold_strain
    ]
    # Heating only shrinks. What is left of a stretch has to be rolled or pressed in.
    if stretched := [
        f"{plate.name} ({plate.development.stretch:.2%})"
        for plate in plates
        if plate.is_doubly_curved
        and plate.can_be_formed
        and not options.is_plywood
        and 100 * plate.development.stretch > 2 * options.cold_strain
    ]:
        notes.append(
            "These plates need stretching as well as heating, so press them or divide them: "
            f"{', '.join(stretched)}."
        )
    notes += [
        f"The strip on {plate.name} is bent along a curve, and its edge needs "
        f"{plate.flange_strain:.1%} of strain. With a smaller --narrowest it is a plate of its own."
        for plate in plates
        if plate.flange_strain > 0.01
    ]
    for words, names in (
        (
            f"need over {MOST_STRAIN:.0%} of strain, so do not cut them to their flat outlines. "
            "Divide them further",
            [plate.name for plate in plates if plate.strain > MOST_STRAIN],
        ),
        (
            "overlap or fall apart when flat, so do not cut them. Add a seam, or mend their faces",
            [plate.name for plate in plates if not plate.is_sound],
        ),
        (
            f"are under {MM(options.narrowest):g} wide, and have no neighbour that can take them",
            [plate.name for plate in plates if plate.width < 0.999 * options.narrowest],
        ),
        (
            "could not be cut down to size. Add a butt or a seam",
            [p.name for p in plates if not options.is_plywood and (p.size > limit + 1e-3).any()],
        ),
    ):
        notes += [f"These plates {words}: {', '.join(names)}."] if names else []
    return notes


def _plates(count: int) -> str:
    return f"{count} plate{'s' * (count != 1)}"
