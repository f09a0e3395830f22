"""The two halves of a mould as solids."""

from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...errors import InputError, ToleranceError
from ...kernel import kernel
from ...kernel.files import Shape
from ...nurbs.arrays import Floats, norm, subdivide
from ...nurbs.mesh import Mesh, area_vectors
from ...nurbs.meshing import mesh_patches
from ...nurbs.patch import extent
from ...nurbs.skin import moved, together
from ...nurbs.surface import Surface
from ...nurbs.volume import volume_of
from ...progress import report
from ...shoe.heights import across, heights
from ...shoe.moulds.block import growth, half_block
from ...shoe.moulds.draft import Draft, beyond, faceted, facing_the_parting
from ...shoe.moulds.fittings import DOWEL_DEPTH, VENT_WIDTH, Channel, channel, dowel_places
from ...shoe.moulds.parting import INSETS, Shadow, parting_of
from ...shoe.sole import Sole
from ...units import MM, MM3, place, require_positive

#: As shares of the part's volume: the cavity's error, and how much may be in an unexpected half.
VOLUME_TOLERANCE, MISPLACED = 1e-3, 0.05
#: As a share of the part's size.
DEFLECTION = 1e-4
#: As a share of a face: how closely its trims are followed for a volume.
TRIMS = 5e-6
#: In millimetres, between halves that lie side by side.
APART = 20.0


@dataclass(frozen=True, eq=False)
class Cavity:
    """A part, grown by its shrinkage, and where its mould parts."""

    part: Sole | Shape
    shrinkage: float
    wall: float
    inset: float = INSETS[0]

    @cached_property
    def _growing(self) -> Floats:
        require_positive("The mould's wall", self.wall)
        return np.diag([*[growth(self.shrinkage)] * 3, 1])

    @cached_property
    def solid(self) -> Shape:
        if isinstance(self.part, Sole):
            return kernel().make_solid(moved(together(*self.part.parted), self._growing))
        if len(solids := kernel().solids_of(self.part)) != 1:
            raise InputError(f"A mould takes one solid, and the shape has {len(solids)}.")
        return kernel().moved(solids[0], self._growing)

    @cached_property
    def mesh(self) -> Mesh:
        patches = kernel().read_patches(self.solid)
        return mesh_patches(patches, DEFLECTION * extent(patches), extent(patches) / 40)

    @cached_property
    def shadow(self) -> Shadow:
        return Shadow(self.mesh.corners)

    @cached_property
    def parting(self) -> tuple[Surface, Floats]:
        """The surface, and points of the line along which it meets the part."""
        if not isinstance(self.part, Sole):
            return parting_of(self.shadow, self.wall, self.inset)
        line = replace(
            self.part.parting_line, poles=self.part.parting_line.poles * self._growing[0, 0]
        )
        points = line.polyline(0.001)
        # Close points also on straight stretches, whose middles the gate and the vents seek.
        counts = norm(np.diff(points, axis=0)).astype(int) + 1
        return across(line, self.wall), subdivide(points, counts)

    @cached_property
    def draft(self) -> Draft:
        surface, line = self.parting
        mesh = faceted(self.mesh)
        if isinstance(self.part, Sole):
            return Draft.of(mesh, self.shadow, beyond(mesh, line))
        return Draft.of(mesh, self.shadow, facing_the_parting(mesh, surface, line))

    @property
    def backs(self) -> tuple[float, float]:
        """The heights of the mould's foot and of its top."""
        z = np.append(self.parting[0].poles[..., 2], self.mesh.points[:, 2])
        return float(z.min() - self.wall), float(z.max() + self.wall)

    def plain_halves(self) -> list[Shape]:
        """The lower and the upper. A sole's own faces line them, which needs no cutting."""
        surface = self.parting[0]
        if isinstance(self.part, Sole):
            opening = self.part.pieces(self.part.parting_line)
            opening = [replace(curve, poles=curve.poles * self._growing[0, 0]) for curve in opening]
            return [
                kernel().make_solid(
                    together(half_block(surface, back, opening), moved(faces, self._growing))
                )
                for back, faces in zip(self.backs, self.part.parted[::-1], strict=True)
            ]
        blocks = [kernel().make_solid(half_block(surface, back)) for back in self.backs]
        pieces = [sorted(kernel().without(own, [self.solid]), key=_size) for own in blocks]
        # Where the surface comes out of the part, what it cuts off belongs to the other half.
        halves = [
            half
            for own, other in (pieces, pieces[::-1])
            for half in (kernel().united(own[-1], other[:-1]) if own and other else [])
        ]
        # The kernel can give valid solids that have the cavity in the wrong half.
        if len(halves) != 2 or not self._is_lower(blocks[0], halves[0]):
            advice = "Turn it (--up), or give its walls some draft."
            raise ToleranceError(
                " ".join(["No two halves hold this part as it lies.", *self.draft.warnings, advice])
            )
        return halves

    def volume(self, solid: Shape) -> float:
        return volume_of(kernel().read_patches(solid, TRIMS), sum(self.backs) / 2)

    def _is_lower(self, block: Shape, half: Shape) -> bool:
        """Whether a half lacks what lies between the parting and the part's lower faces."""
        corners = self.draft.mesh.corners
        middles, areas = corners.mean(axis=1), area_vectors(corners)[:, 2]
        above = middles[:, 2] - heights(self.parting[0], middles)
        is_lower = np.where(self.draft.is_undercut[::3], above < 0, areas < 0)
        lacking = self.volume(block) - self.volume(half)
        return bool(abs(lacking - areas @ (above * is_lower)) < MISPLACED * (areas @ above))


@dataclass(frozen=True, eq=False)
class Halves:
    lower: Shape
    upper: Shape
    #: The least and the greatest corner of the closed mould.
    box: Floats
    #: Of the cavity without its fittings, and of the grown part.
    volumes: tuple[float, float]
    lines: list[str]
    draft: Draft

    def turned_over(self) -> Shape:
        """The upper half beside the lower, with its cavity up too."""
        matrix = np.diag([1.0, -1, -1, 1])
        matrix[1:3, 3] = 2 * self.box[1, 1] + APART, self.box[:, 2].sum()
        return kernel().moved(self.upper, matrix)


def make_halves(cavity: Cavity, dowel: float, gate: float, vent: float) -> Halves:
    for inset in () if isinstance(cavity.part, Sole) else INSETS[:-1]:
        with suppress(ToleranceError):
            return _fitted_out(replace(cavity, inset=inset), dowel, gate, vent)
    return _fitted_out(replace(cavity, inset=INSETS[-1]), dowel, gate, vent)


def _fitted_out(cavity: Cavity, dowel: float, gate: float, vent: float) -> Halves:
    report("Parting the mould", 0.0)
    halves, (surface, line) = cavity.plain_halves(), cavity.parting
    box = np.column_stack([surface.domain, cavity.backs])
    report("Parting the mould", 0.4)
    part, *blocks = map(cavity.volume, (cavity.solid, *halves))
    hollow = float(np.prod(box[1] - box[0])) - sum(blocks)
    if abs(hollow / part - 1) > VOLUME_TOLERANCE:
        raise ToleranceError(
            f"The cavity holds {MM3(hollow):.0f}, and the part {MM3(part):.0f}. Check that the "
            "part is a valid solid with no hollow inside, or turn it (--up)."
        )
    report("Parting the mould", 0.7)

    def groove(way: tuple[int, int], width: float, depth: float) -> Channel:
        return channel(surface, cavity.shadow, line, np.array(way, float), width, depth)

    gates = [groove((-1, 0), gate, gate / 2)] if gate else []
    vents = [groove(way, VENT_WIDTH, vent) for way in ((1, 0), (0, 1), (0, -1)) if vent]
    depth = min(DOWEL_DEPTH * dowel, cavity.wall - 2)
    places = dowel_places(surface, dowel, cavity.wall) if dowel else np.empty((0, 3))
    for is_upper in (False, True):
        tools = [kernel().make_cylinder(at - [0, 0, depth], dowel / 2, 2 * depth) for at in places]
        tools += [kernel().make_solid(c.skin) for c in gates + vents if c.is_in_upper == is_upper]
        if len(left := kernel().without(halves[is_upper], tools)) != 1:
            raise ToleranceError(
                "The gate, the vents and the dowels cannot be cut into this mould. Give another "
                "--gate, --vent or --dowel, or 0 for none."
            )
        halves[is_upper] = left[0]
    lines = [
        f"The gate is {MM(gate):g} wide and {MM(own.depth):.2g} deep, in the "
        f"{'upper' if own.is_in_upper else 'lower'} half at {place(own.mouth)}."
        for own in gates
    ]
    if vents:
        lines.append(f"Three vents are {MM(VENT_WIDTH):g} wide and at most {MM(vent).up:g} deep.")
    if dowel:
        lines.append(f"Four dowels of {MM(dowel):g} go {MM(depth):g} into each half.")
    return Halves(halves[0], halves[1], box, (hollow, part), lines, cavity.draft)


def _size(solid: Shape) -> float:
    return extent(kernel().read_patches(solid))
