"""All the plates of a hull: their names, and the table of them."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np

from .flattening import SPOT_SHARE
from .plate import PROCESSES, Plate, PlateOptions

HEADINGS = (
    "Plate",
    "Class",
    "Process",
    "Area (m2)",
    "Weight (kg)",
    "Convex (m2)",
    "Saddle (m2)",
    "Developable (m2)",
    "Roll axis to length (deg)",
    "Length (mm)",
    "Width (mm)",
    "Thickness (mm)",
    "Most stretch (%)",
    "Most shrink (%)",
    "Least radius (mm)",
    "Middle x (m)",
    "Middle y (m)",
    "Middle z (m)",
)


@dataclass(frozen=True, eq=False)
class Plating:
    plates: list[Plate]
    options: PlateOptions
    warnings: tuple[str, ...]
    #: Then some of the plates are its deck and its flat ends.
    is_closed_hull: bool

    def rows(self) -> list[list[float | str]]:
        rows: list[list[float | str]] = [list(HEADINGS)]
        for plate in self.plates:
            areas = np.round([plate.areas.sum(), *plate.areas], 0) / 1e6
            strains = np.round([100 * plate.development.stretch, 100 * plate.development.shrink], 4)
            angle = "" if plate.roll_angle is None else plate.roll_angle
            rows.append(
                [
                    plate.name,
                    plate.kind,
                    PROCESSES[plate.kind],
                    areas[0],
                    round(plate.weight, 2),
                    *areas[1:],
                    angle,
                    *plate.size.round(1),
                    self.options.thickness,
                    *strains,
                    "" if plate.least_radius is None else round(plate.least_radius),
                    *(plate.middle / 1000).round(3) + 0.0,
                ]
            )
        rows.append([])
        for heading, totals in (("Part", self.parts()), ("Total", self.totals())):
            for name, (count, area, weight) in totals.items():
                rows.append(
                    [heading, f"{count} plates", name, round(area / 1e6, 6), round(weight, 2)]
                )
        return [*rows, [], [self.options.thresholds()]]

    def totals(self) -> dict[str, tuple[int, float, float]]:
        """The count, area and weight for each process, and for all."""
        groups = {
            process: [plate for plate in self.plates if plate.kind == kind]
            for kind, process in PROCESSES.items()
        }
        return _summed({**groups, "all": self.plates})

    def parts(self) -> dict[str, tuple[int, float, float]]:
        """The same for a closed hull's shell, deck and flat ends, such as a transom."""
        if not self.is_closed_hull:
            return {}
        heights = np.concatenate([plate.mesh.points[:, 2] for plate in self.plates])
        groups: dict[str, list[Plate]] = {"shell": [], "deck": [], "flat ends": []}
        for plate in self.plates:
            along, across, up = plate.facing
            # The top of a bulb faces up too, but lies low.
            is_deck = up > 0.9 and plate.middle[2] > heights.min() + 0.6 * np.ptp(heights)
            is_end = plate.kind == "flat" and abs(along) > 0.5 and abs(across) < 0.01
            groups["deck" if is_deck else "flat ends" if is_end else "shell"].append(plate)
        return _summed(groups)

    @property
    def max_strain(self) -> float:
        return max(plate.strain for plate in self.plates)

    def summary(self) -> list[str]:
        lines = [
            f"{process.capitalize().replace('None', 'No forming')}: {count} plates, "
            f"{area / 1e6:.2f} m2, {weight / 1000:.3f} t."
            for process, (count, area, weight) in self.totals().items()
        ]
        lines += [
            f"Of these, the {part}: {count} plates, {area / 1e6:.2f} m2, {weight / 1000:.3f} t."
            for part, (count, area, weight) in self.parts().items()
        ]
        strain = (
            f"The largest strain from flat to formed is {self.max_strain:.3%}, "
            f"outside the worst {SPOT_SHARE:.1%} of each plate's area."
        )
        side = (
            f"Plates are {self.options.thickness:g} mm thick, lie outside the surface, "
            "and are developed at mid-thickness. P is the side at +y, which is port if the bow "
            "points to +x."
        )
        return [*lines, strain, side, self.options.thresholds()]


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
        return "P" if plate.middle[1] >= 0 else "S", int(
            np.searchsorted(np.sort(butts), plate.middle[0])
        ) + 1

    def girth(plate: Plate) -> tuple[float, float]:
        x, y, z = plate.middle
        return round(float(np.arctan2(abs(y), 0.9 * top - z)), 4), x

    named = []
    for (side, number), own in groupby(sorted(plates, key=bay), bay):
        for index, plate in enumerate(sorted(own, key=girth), 1):
            plate.name = f"{prefix}{side}{number:02}-{index:02}"
            named.append(plate)
    return named
