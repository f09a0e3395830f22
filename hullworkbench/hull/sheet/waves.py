"""Taking the waves out of a fitted hull, within the room that the tolerance leaves.

Two things are asked of each waterline and each section: that its curvature changes little, and
that it does not bend against the side to which the hull bends all round that place. Both count
by their size and not by its square, so that a flat may end abruptly without a ripple beside it.
Where the stations are convex, they settle the side, and a hollow counts by its depth as well.
"""

from dataclasses import dataclass, field, replace

import numpy as np
from scipy.linalg import solveh_banded
from scipy.ndimage import gaussian_filter

from ...nurbs.arrays import Floats, Mask, cross, norm, unit
from ...nurbs.displacement import Rows, Samples, distance_rows
from ...nurbs.surface import Surface
from ..checking.tolerance import PER_SCATTER
from ..lines.fairness import GENTLEST
from ..offsets import LENGTHS_PER_TOLERANCE
from .convex import ConvexPart, above_the_keel, hollow_depths
from .expansion import Chart
from .freedom import Freedom

#: The weights of a change of curvature, along the length and round the girth, and of a bend to
#: the wrong side. Each offset's distance counts 1.
CHANGE, WRONG_BEND = (0.5, 0.2), 30.0
#: Stations of fewer offsets say less of short waves, and are stiffer by up to the second figure.
AMPLE, SPARSEST = 28, 3
#: In tolerances: up to here, a change and a wrong bend count by their squares.
SMALL_CHANGE, SMALL_BEND = 0.03, 0.05
#: In tolerances: a deeper hollow between convex stations gains weight, by the square of its depth.
SHALLOW = 0.35
#: The most depths that count in one round, the most weight gained, and the share that steadies.
LARGEST_GAIN, MOST_URGENT, STEADYING = 5, 60, 0.2
#: The weight that lifts a floor back to the keel, where it hangs lower between convex stations.
DROOP = 3.0
#: The lengths over which both are judged, as shares of the length and of the girth.
REACH = (1 / 40, 1 / 25)
#: In samples, along a line and across it: how far round a place its side of bending is judged.
BLUR = ((3.0, 1.0), (2.0, 3.0))
#: The weight of the first fit's own shape. Where that has a radius of less than this share of
#: the girth, as on a stem, it is left alone.
FIRST_FIT, TIGHTEST = 1e-3, (1, 1 / 20)
#: The weight of a guide, in offsets.
GUIDE = 0.3
#: How many times stronger a wide tolerance may make the fairing.
STRONGEST, LENGTHWISE = 1000, 40
ROUNDS, MOST_ROUNDS = 4, 13
#: Fairing goes on for longer while a hollow is this many tolerances deep.
HOLLOW_ROUNDS, DEEP = 7, 3.0
#: As shares of the tolerance: where an offset starts to gain weight, and where it must end.
ROOM = (0.8, 0.97)


def without_waves(
    surface: Surface,
    chart: Chart,
    freedom: Freedom,
    convex: ConvexPart,
    offsets: Floats,
    guides: Floats,
    tolerance: float,
    girth: float,
) -> Surface:
    """The `offsets` and the `guides` are rows of x, y, z, u and v. Only the former bind."""
    offsets, uv = offsets[:, :3], offsets[:, 3:]
    samples = Samples(surface, freedom.directions)
    areas = samples.areas * chart.holds(samples.middles)[:, None]
    areas /= areas.sum()
    # The usual tolerance of a good table is needed to be true between its stations. What a wider
    # one adds is taken for noise, and the fairing is made stronger until it has used that up.
    spare = (
        tolerance - 1.05 * float(np.ptp(samples.points[..., 0])) / LENGTHS_PER_TOLERANCE
    ) / PER_SCATTER
    families = _families(samples, girth, tolerance, max(spare, 0))
    sections = families[1]
    sections.stiffness *= float(np.clip(AMPLE * len(convex.xs) / len(offsets), 1, SPARSEST))
    sections.is_convex = convex.holds(samples.points[..., 0], samples.middles[:, 1:]) & (areas > 0)
    tightness = [np.abs(f.curvatures).max(axis=1) * girth * TIGHTEST[f.axis] for f in families]
    is_calm = 1 / (1 + np.maximum(*tightness)[:, None] ** 4)
    misses = distance_rows(surface, freedom.directions, uv, offsets)
    aside = norm(surface.points(uv) - offsets)[:, None] ** 2 - misses.start**2
    easy, room = (
        np.sqrt(np.maximum((s * tolerance) ** 2 - aside, tolerance**2 / 100)) for s in ROOM
    )
    # An offset that the first fit misses must pull the hull along from the start.
    weights = np.clip(np.abs(misses.start) / easy, 1, 10) ** 6 / len(offsets)
    band, load = freedom.ties.copy(), np.zeros(len(freedom.ties))
    samples.heights.add_squares((FIRST_FIT + 1 - is_calm) * areas, band, load)
    misses.add_squares(weights, band, load)
    if len(guides):
        guiding = distance_rows(surface, freedom.directions, guides[:, 3:], guides[:, :3])
        guiding.add_squares(np.full((len(guides), 1), GUIDE / len(offsets)), band, load)
    bending = Rows.side_by_side([rows for family in families for rows in family.rows])
    floor, may_droop = above_the_keel(surface, samples), sections.is_convex.copy()
    moves: Floats = np.zeros(len(load))
    held, strength, is_fairing = freedom.least == freedom.most, 1.0, True
    for round_ in range(MOST_ROUNDS):
        if is_fairing:
            bent, bent_load = np.zeros_like(band), np.zeros_like(load)
            if round_ > 0:
                sections.press_on_hollows(moves, areas * is_calm, bent, bent_load)
            asked = [own for family in families for own in family.weights(moves, areas * is_calm)]
            bending.add_squares(np.hstack(asked), bent, bent_load)
            droops = may_droop & (floor.after(moves) < -SHALLOW * tolerance)
            floor.add_squares(DROOP * areas * droops, band, load)
            may_droop &= ~droops
        before = moves
        while True:
            moves = _solved(band + strength * bent, load + strength * bent_load, before, held)
            used = float(np.sqrt(np.mean(np.minimum(misses.after(moves) ** 2, easy**2))))
            if round_ + 1 >= ROUNDS or used >= 0.8 * spare or strength >= STRONGEST:
                break
            strength *= min((spare / max(used, 1e-9)) ** 1.5, 10)
        held = held | (moves < freedom.least) | (moves > freedom.most)
        moves = np.clip(moves, freedom.least, freedom.most)
        distances = np.abs(misses.after(moves))
        is_fairing = round_ + 1 < (HOLLOW_ROUNDS if sections.deepest > DEEP else ROUNDS)
        if not is_fairing and (distances <= room).all():
            break
        extra = weights * (np.clip(1.15 * distances / easy, 1, 10) ** 3 - 1) * (distances > easy)
        misses.add_squares(extra, band, load)
        weights = weights + extra
    steps = moves.reshape(*surface.poles.shape[:2], 1) * freedom.directions
    return replace(surface, poles=surface.poles + steps)


def _solved(band: Floats, load: Floats, moves: Floats, held: Mask) -> Floats:
    # The faint term settles poles that no face answers to, and that rounding would leave free.
    band[:, 0] += 1e-9 / len(load) + 1e-12 * band[:, 0]
    rigid = 1e9 * band[:, 0] * held
    band[:, 0] += rigid
    found = solveh_banded(band.T, load + rigid * moves, True, lower=True, check_finite=False)
    return np.where(held, moves, found)


@dataclass(eq=False)
class _Family:
    """The waterlines or the sections. Its rows are in millimetres of sag over the reach."""

    axis: int
    samples: Samples
    curvatures: Floats
    rows: tuple[Rows, Rows]
    #: The sag of a bend that is too gentle to matter.
    gentle: float
    tolerance: float
    stiffness: float
    is_wrong: Mask | None = None
    #: Where the offsets settle the side of bending, and how many times more a wrong bend counts.
    is_convex: Mask = field(default_factory=lambda: np.zeros((1, 1), bool))
    urgency: Floats | float = 1.0
    #: The deepest hollow last seen, in tolerances.
    deepest: float = 0.0

    def press_on_hollows(self, moves: Floats, areas: Floats, band: Floats, load: Floats) -> None:
        """A long hollow bends too little to count for much, so it gains weight by its depth."""
        samples, bends = self.samples, self.rows[0].after(moves)
        points = samples.points + samples.heights.after(moves)[..., None] * samples.normals
        grid = np.dstack([samples.as_grid(points[..., axis]) for axis in range(3)])
        is_convex = samples.as_grid(self.is_convex.astype(float)) > 0
        depths = samples.from_grid(hollow_depths(grid, is_convex))
        self.deepest = float(depths.max()) / self.tolerance
        gain = np.clip(depths / (SHALLOW * self.tolerance), 1, LARGEST_GAIN) ** 2
        self.urgency = np.minimum(self.urgency * gain, MOST_URGENT)
        # The right bends in a hollow are steadied, or the wrong ones would only change places.
        weights = STEADYING * (self.urgency - 1) * (bends > 0) * self._per_bend(bends) * areas
        replace(self.rows[0], start=self.rows[0].start - bends).add_squares(weights, band, load)

    def _per_bend(self, bends: Floats) -> Floats:
        return WRONG_BEND / (1 + np.abs(bends) / (SMALL_BEND * self.tolerance))

    def weights(self, moves: Floats, areas: Floats) -> tuple[Floats, Floats]:
        """Of the bends and of their changes, for one round of reweighted least squares."""
        bends, changes = (rows.after(moves) for rows in self.rows)
        if self.is_wrong is None:
            # Sides are not judged until the first round has evened out the worst.
            self.is_wrong = np.zeros(bends.shape, bool)
        else:
            # Squashed, so that a tight bilge does not claim the gentle hollow beside it.
            grid = self.samples.as_grid(np.arcsinh(bends / (3 * self.gentle)))
            sides = np.sign(gaussian_filter(grid, BLUR[self.axis], mode="nearest"))
            rightness = bends * np.where(self.is_convex, 1, self.samples.from_grid(sides))
            self.is_wrong = rightness < self.is_wrong * self.gentle / 10 / self.urgency
        return (
            self.is_wrong * self.urgency * self._per_bend(bends) * areas,
            2
            * self.stiffness
            * areas[:, ::3]
            / (1 + np.abs(changes) / (SMALL_CHANGE * self.tolerance)),
        )


def _families(samples: Samples, girth: float, tolerance: float, spare: float) -> list[_Family]:
    normals, (ahead, _, up) = samples.normals, np.eye(3)
    # On the bottom, where waterlines run wild, buttocks take their place.
    lengthwise = np.where(
        np.abs(normals[..., 2:]) < 0.99, cross(normals, up), ahead - normals[..., :1] * normals
    )
    length, families = float(np.ptp(samples.points[..., 0])), []
    for axis, (tangents, size) in enumerate(((lengthwise, length), (cross(normals, ahead), girth))):
        bends, reach = samples.curvatures(unit(tangents)), REACH[axis] * size
        after, before = (([2, 3], [0, 1]), ([1, 3], [0, 2]))[axis]
        steps = np.maximum(norm(samples.points[:, after] - samples.points[:, before]), reach / 20)
        rows = bends.times(reach**2), bends.differences(after, before).times(reach**3 / steps)
        gentle = reach**2 / (GENTLEST[axis] * length)
        # Noise is best taken out lengthwise, where a hull's own curvature changes slowest.
        stiffness = CHANGE[axis] * (1 + (axis == 0) * LENGTHWISE * spare / tolerance)
        families.append(_Family(axis, samples, bends.start, rows, gentle, tolerance, stiffness))
    return families
