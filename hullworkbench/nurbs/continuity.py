"""The gap and the angle at every seam of a shell, as a table and as colours."""

from dataclasses import dataclass

import numpy as np

from ..units import MM
from .arrays import Floats, Ints
from .colouring import Colouring
from .patch import Patch
from .polyline import arc_lengths
from .seams import Seam, find_seams

#: In degrees: up to here a seam is smooth, and from here it is a knuckle.
SMOOTH, SHARP = 0.001, 10.0


@dataclass(frozen=True, eq=False)
class Continuity:
    seams: list[Seam]
    free: list[Seam]

    @classmethod
    def of(cls, patches: list[Patch], widest_gap: float | None = None) -> "Continuity":
        found = find_seams(patches, widest_gap)
        seams = sorted(
            (seam for seam in found if seam.other >= 0), key=lambda seam: -seam.angles.max()
        )
        return cls(seams, [seam for seam in found if seam.other < 0])

    @property
    def max_gap(self) -> float:
        return max((float(seam.gaps.max()) for seam in self.seams), default=0.0)

    @property
    def max_angle(self) -> float:
        return max((float(seam.angles.max()) for seam in self.seams), default=0.0)

    def rows(self) -> list[list[float | str]]:
        rows: list[list[float | str]] = [
            [
                "Face",
                "Other face",
                MM.heading("Gap"),
                "Angle (deg)",
                *map(MM.heading, ("Length", "x", "y", "z")),
            ]
        ]
        for seam in self.seams:
            figures = (
                float(f"{value:.4g}")
                for value in (
                    MM.of(seam.gaps.max()),
                    seam.angles.max(),
                    MM.of(arc_lengths(seam.points)[-1]),
                )
            )
            rows.append(
                [
                    seam.patch + 1,
                    seam.other + 1,
                    *figures,
                    *MM.rounded(seam.points[len(seam.points) // 2], 2),
                ]
            )
        return rows

    def summary(self) -> list[str]:
        angles = np.array([seam.angles.max() for seam in self.seams])
        return [
            f"{len(angles)} seams and {len(self.free)} free edges. "
            f"The widest gap is {MM(self.max_gap).up:.3g}.",
            f"{(angles <= SMOOTH).sum()} seams are within {SMOOTH:g} degrees and "
            f"{(angles >= SHARP).sum()} are sharper than {SHARP:g}. "
            f"The largest angle is {self.max_angle:.3g} degrees.",
        ]

    def coloured_edges(self) -> tuple[Floats, Colouring, Ints]:
        """Points, their colours, and the two points of each step. Free edges are grey."""
        edges = self.seams + self.free
        values = [
            np.full(len(e.points), np.log10(e.angles.max(initial=1e-9)) if e.other >= 0 else np.nan)
            for e in edges
        ]
        starts = np.flatnonzero(np.concatenate([np.arange(len(e.points))[::-1] > 0 for e in edges]))
        names = ("0.001 or less", "0.01", "0.1", "1", "10 or more")
        colouring = Colouring("Angle across the seam (deg)", np.concatenate(values), -3, 1, names)
        return (
            np.concatenate([edge.points for edge in edges]),
            colouring,
            np.column_stack([starts, starts + 1]),
        )
