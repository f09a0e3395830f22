"""All the plates of a hull: their names, and the table of them."""

from dataclasses import dataclass
from itertools import groupby

import numpy as np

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
)


@dataclass(frozen=True, eq=False)
class Plating:
    plates: list[Plate]
    options: PlateOptions
    warnings: tuple[str, ...]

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
                ]
            )
        rows.append([])
        for process, (count, area, weight) in self.totals().items():
            rows.append(
                ["Total", f"{count} plates", process, round(area / 1e6, 6), round(weight, 2)]
            )
        return [*rows, [], [self.options.thresholds()]]

    def totals(self) -> dict[str, tuple[int, float, float]]:
        """The count, area and weight for each process, and for all."""
        groups = {
            process: [plate for plate in self.plates if plate.kind == kind]
            for kind, process in PROCESSES.items()
        }
        return {
            process: (
                len(plates),
                float(sum(p.areas.sum() for p in plates)),
                sum(p.weight for p in plates),
            )
            for process, plates in {**groups, "all": self.plates}.items()
            if plates
        }

    @property
    def max_strain(self) -> float:
        return max(plate.strain for plate in self.plates)

    def summary(self) -> list[str]:
        lines = [
            f"{process.capitalize().replace('None', 'No forming')}: {count} plates, "
            f"{area / 1e6:.2f} m2, {weight / 1000:.3f} t."
            for process, (count, area, weight) in self.totals().items()
        ]
        strain = f"The largest strain from flat to formed is {self.max_strain:.3%}."
        side = (
            f"Plates are {self.options.thickness:g} mm thick, lie outside the surface, "
            "and are developed at mid-thickness."
        )
        return [*lines, strain, side, self.options.thresholds()]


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
