"""The convex, saddle and developable areas of any faces, and the lines between them."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, norm
from ..nurbs.mesh import area_vectors
from ..nurbs.patch import Patch, extent
from ..nurbs.polyline import arc_lengths, simplify
from ..nurbs.slicing import join_ends
from ..parallel import in_parallel
from ..progress import report
from ..units import M2, MM, M
from .polynomials import Pieces, bezier_pieces, gaussian_quotient
from .subdivision import FEW, Cells, Measure, measure_positive
from .trims import Trims

FLAT_RADIUS = 500_000.0
#: How closely the trims must be read, as a share of a face's parameters.
TRIM_PRECISION = 3e-8
#: The cells that the whole shape may spend on a bound finer than is promised.
EFFORT = 40_000
#: A rough measure allows this many times the doubt, which is ample for classing a plate.
ROUGH = 20
COEFFICIENTS_PER_BATCH = 1_200_000


@dataclass(frozen=True, eq=False)
class Regions:
    """Areas in square millimetres, with a row for each face."""

    patches: list[Patch]
    flat_radius: float
    #: The further values of K whose lines were asked for.
    levels: tuple[float, ...]
    convex: Floats
    saddle: Floats
    developable: Floats
    #: None of a face's three areas is further than this from the truth.
    bounds: Floats
    #: The zero lines of K - k, by k in 1/mm2.
    measures: dict[float, Measure]

    @cached_property
    def boundaries(self) -> list[Floats]:
        limit = self.flat_radius**-2
        return [line for level in {limit, -limit} for line in self.lines_at(level)]

    def lines(self, with_boundaries: bool = True) -> list[Floats]:
        further = [line for level in self.levels for line in self.lines_at(level)]
        return self.boundaries + further if with_boundaries else further

    @property
    def areas(self) -> Floats:
        """For each face: the convex, saddle and developable area, and the bound of their error."""
        return np.column_stack([self.convex, self.saddle, self.developable, self.bounds])

    def rows(self) -> list[list[float | str]]:
        """The areas of each face, and last of all."""
        areas = M2.of(self.areas)
        return [
            ["Face", *map(M2.heading, ("Convex", "Saddle", "Developable", "Error bound"))],
            *([number, *row] for number, row in enumerate(areas.tolist(), 1)),
            ["All", *areas.sum(axis=0).tolist()],
        ]

    def lines_at(self, level: float) -> list[Floats]:
        steps, owners = self.measures[level].steps, self.measures[level].step_owners
        size, pieces = extent(self.patches), []
        for owner in np.unique(owners):
            patch, own = self.patches[owner], steps[owners == owner]
            own = own[patch.contains(own.mean(axis=1))]
            points = patch.surface.points(
                own[:, :1] + np.linspace(0, 1, 9)[:, None] * np.diff(own, axis=1)
            )
            is_long = norm(points[:, -1] - points[:, 0]) > size / 500
            pieces += [*points[is_long], *points[~is_long][:, ::8]]
        for gap in (1e-6, 1e-4, 2e-3):
            pieces = join_ends(pieces, gap * size)
        return [
            line[simplify(line, size * 1e-5)]
            for line in pieces
            if arc_lengths(line)[-1] > size * 1e-6
        ]

    def summary(self) -> list[str]:
        areas = {
            "Convex": self.convex.sum(),
            "Saddle": self.saddle.sum(),
            "Developable": self.developable.sum(),
        }
        total = sum(areas.values())
        return [
            *(f"{name}: {M2(area):.7g} ({area / total:.2%})" for name, area in areas.items()),
            f"Each is within {M2(self.bounds.sum()).up:.2g}. Developable means |K| <= 1/R2, with "
            f"R = {M(self.flat_radius):g}.",
        ]


def find_regions(
    patches: list[Patch],
    flat_radius: float = FLAT_RADIUS,
    levels: tuple[float, ...] = (),
    rough: bool = False,
) -> Regions:
    """`levels` are further values of K, in 1/mm2, whose lines are wanted."""
    if not flat_radius > 0:
        raise InputError(
            f"The flat radius is {MM(flat_radius).figures('g')}, but must be greater than zero."
        )
    limit, size = flat_radius**-2, extent(patches)
    wanted = [(limit, 1), (-limit, -1), *((level, 1) for level in levels)]
    rough_areas = np.array([_rough_area(patch) for patch in patches])
    shares = (rough_areas + rough_areas.mean()) / 2
    trims = {index: Trims(patch.loops) for index, patch in enumerate(patches) if patch.loops}
    reach = np.array([np.abs(patch.surface.poles).max() for patch in patches])
    totals, bounds = np.zeros(len(patches)), np.zeros(len(patches))
    found: list[list[Measure]] = [[] for _ in wanted]
    batches = _batches(patches, (1e-4 if rough else 1e-7) * shares)
    whole = sum(float(batch.density.mean(axis=(1, 2)).sum()) for batch in batches)
    for done, batch in enumerate(batches):
        report("Finding the regions", done / len(batches))
        numerator, denominator, noise = gaussian_quotient(batch.poles, reach[batch.owners], size)
        part = (batch.density.mean(axis=(1, 2)).sum() / whole + 1 / len(batches)) / 2
        # Trimmed faces can be far smaller than their surfaces, and the bound is theirs.
        budget = part * rough_areas.sum() * (ROUGH if rough else 1), part * EFFORT * (not rough)
        is_cut = np.isin(batch.owners, list(trims))
        exact = np.zeros((len(noise), 2))
        everywhere = Cells(
            batch.owners,
            batch.boxes,
            np.ones((len(noise), FEW, FEW)),
            batch.density,
            0 * noise,
            exact,
            is_cut.copy(),
        )
        total = measure_positive(
            everywhere,
            trims,
            len(patches),
            budget[0] / (ROUGH if rough else 4),
            0 if rough else np.inf,
        )
        totals += total.areas
        bounds += total.doubts + np.bincount(batch.owners, batch.doubt, len(patches))
        problems = []
        for level, sign in wanted:
            values = sign * (numerator - level * denominator)
            rounding = noise + 1e-14 * np.abs(values).max(axis=(1, 2))
            problems.append(
                Cells(
                    batch.owners, batch.boxes, values, batch.density, rounding, exact, is_cut.copy()
                )
            )
        solve = partial(
            measure_positive,
            trims=trims,
            patches=len(patches),
            share=budget[0],
            effort=float(budget[1]),
            rough=rough,
        )
        for measures, measure in zip(found, in_parallel(solve, problems), strict=True):
            measures.append(measure)
    merged = [_merged(measures) for measures in found]
    convex, saddle = (measure.areas for measure in merged[:2])
    bounds += merged[0].doubts + merged[1].doubts + 1e-12 * totals
    bounds += [
        8 * TRIM_PRECISION * area * bool(patch.loops)
        for patch, area in zip(patches, totals, strict=True)
    ]
    by_level = {
        level: measure for (level, _), measure in zip(wanted[::-1], merged[::-1], strict=True)
    }
    return Regions(
        patches,
        flat_radius,
        levels,
        convex,
        saddle,
        np.maximum(totals - convex - saddle, 0),
        bounds,
        by_level,
    )


def _rough_area(patch: Patch) -> float:
    """Only for sharing out the doubt that is allowed."""
    u, v = np.linspace(patch.surface.domain[0], patch.surface.domain[1], 24).T
    uv = np.stack(np.meshgrid(u, v, indexing="ij"), axis=-1)
    points = patch.surface.points(uv)
    corners = np.stack([points[:-1, :-1], points[1:, :-1], points[:-1, 1:]], axis=2).reshape(
        -1, 3, 3
    )
    middles = (uv[1:, 1:] + uv[:-1, :-1]).reshape(-1, 2) / 2
    return float(2 * norm(area_vectors(corners)) @ patch.contains(middles))


def _batches(patches: list[Patch], allowed_doubts: Floats) -> list[Pieces]:
    """Pieces of one degree, few enough that their polynomials fit in memory."""
    kinds = defaultdict(list)
    for index, (patch, allowed) in enumerate(zip(patches, allowed_doubts, strict=True)):
        report("Reading the faces", index / len(patches))
        pieces = bezier_pieces(patch, index, allowed)
        kinds[pieces.poles.shape[1:]].append(pieces)
    batches = []
    for (coordinates, rows, columns), parts in kinds.items():
        pieces = Pieces.joined(parts)
        step = max(COEFFICIENTS_PER_BATCH // (rows * columns * (4 * coordinates - 6) ** 2), 1)
        batches += [pieces[start : start + step] for start in range(0, len(pieces.owners), step)]
    return batches


def _merged(measures: list[Measure]) -> Measure:
    areas, doubts, steps, owners = zip(
        *(vars(measure).values() for measure in measures), strict=True
    )
    return Measure(
        np.sum(areas, axis=0), np.sum(doubts, axis=0), np.concatenate(steps), np.concatenate(owners)
    )
