"""Shapes whose figures are known, and levers worked out in another way."""

import numpy as np
import Part
from FreeCAD import Vector
from scipy.optimize import brentq, fsolve


def box(length=20e3, beam=4e3, depth=2e3, corner=None):
    return Part.makeBox(length, beam, depth, Vector(*(corner or (0, -beam / 2, 0))))


def triangles(shape, deflection=1.0):
    points, faces = shape.tessellate(deflection)
    return np.array(points)[np.array(faces)]


def plate(*corners):
    return Part.Face(Part.makePolygon([Vector(*point) for point in (*corners, corners[0])]))


def plated_box(random, missing=(), half=False):
    """The box as loose plates that face any way, with no deck. They are numbered from 0 to 4."""
    near = 0 if half else -2e3
    faces = [plate((x, near, 0), (x, 2e3, 0), (x, 2e3, 2e3), (x, near, 2e3)) for x in (0, 20e3)]
    for index, x in enumerate(np.arange(5) * 4e3):
        strips = {"bottom": ((near, 0), (2e3, 0)), "port": ((2e3, 0), (2e3, 2e3))}
        strips |= {} if half else {"starboard": ((-2e3, 0), (-2e3, 2e3))}
        for name, (one, other) in strips.items():
            if (name, index) not in missing:
                faces.append(plate((x, *one), (x + 4e3, *one), (x + 4e3, *other), (x, *other)))
    return Part.Compound([face.reversed() if random.random() < 0.5 else face for face in faces])


def under(outline, heel, level):
    """The area of a polygon (y, z) below a heeled waterline, and its moment across the water."""
    sin, cos = np.sin(heel), np.cos(heel)
    across, up = outline @ [cos, -sin], outline @ [sin, cos] - level
    (a0, a1), (u0, u1) = ((values, np.roll(values, -1)) for values in (across, up))
    cut = a0 + (a1 - a0) * u0 / np.where(u0 == u1, 1, u0 - u1)
    a0, a1, u0, u1 = np.where(u0 > 0, cut, a0), np.where(u1 > 0, cut, a1), *np.minimum([u0, u1], 0)
    area = (a1 - a0) @ (u0 + u1) / 2
    moment = (a1 - a0) @ (a0 * (2 * u0 + u1) + a1 * (u0 + 2 * u1)) / 6
    rise = (a1 - a0) @ (u0 * u0 + u0 * u1 + u1 * u1) / 6 + level * area
    return np.sign(area) * np.array([area, moment, rise])


def prism_lever(outline, area, height, degrees):
    heel, size = np.radians(degrees), 2 * np.abs(outline).max()
    level = brentq(lambda level: under(outline, heel, level)[0] - area, -size, size)
    return -height * np.sin(heel) - under(outline, heel, level)[1] / area


class Strips:
    """A ship as sections that FreeCAD's kernel cuts, at Gauss's points between given places."""

    def __init__(self, solid, places, count):
        nodes, weights = np.polynomial.legendre.leggauss(count)
        halves = np.diff(places)[:, None] / 2
        self.xs = (np.array(places[:-1])[:, None] + halves * (1 + nodes)).ravel()
        self.weights = (halves * weights).ravel()
        self.outlines = [
            [np.array(wire.discretize(Deflection=0.1))[:, 1:] for wire in cut]
            for cut in (solid.slice(Vector(1, 0, 0), x) for x in self.xs)
        ]

    def lever(self, volume, centre, degrees):
        heel = np.radians(degrees)
        across, up = (
            np.array([[np.cos(heel), -np.sin(heel)], [np.sin(heel), np.cos(heel)]]) @ centre[1:]
        )

        def sums(level, slope):
            cuts = [
                sum(under(own, heel, level + slope * (x - centre[0])) for own in outlines)
                for x, outlines in zip(self.xs, self.outlines, strict=True)
            ]
            return self.weights @ cuts, (self.weights * self.xs) @ np.array(cuts)[:, 0]

        def misses(unknowns):
            (found, _, rise), along = sums(unknowns[0], unknowns[1] / 1e5)
            plumb = along / found - centre[0] + unknowns[1] / 1e5 * (rise / found - up)
            return 1e4 * (found / volume - 1), plumb

        level = brentq(lambda level: sums(level, 0)[0][0] - volume, -1e5, 1e5, xtol=1)
        level, slope = fsolve(misses, [level, 100.0])
        return across - sums(level, slope / 1e5)[0][1] / volume


def measured(solid, draft):
    """Sizes, block coefficient and x of buoyancy, as FreeCAD's kernel finds them."""
    whole = solid.optimalBoundingBox(False)
    corner = whole.XMin - 100, whole.YMin - 100, -100
    (wet,) = solid.common(box(whole.XLength + 200, whole.YLength + 200, draft + 100, corner)).Solids
    plane = max(wet.Faces, key=lambda face: face.BoundBox.ZMin).OuterWire.optimalBoundingBox(False)
    block = wet.Volume / (plane.XLength * plane.YLength * draft)
    return [whole.XLength, whole.YLength, whole.ZLength], block, wet.CenterOfMass.x
