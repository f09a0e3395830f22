"""Choosing the free inner poles so that curvature changes least over the whole network.

The energy is the integral of the squared gradient of mean curvature, within the patches and across
their seams. Unlike a thin plate's, it is nil on a sphere and a cylinder, so it does not flatten
them. Only wide patches move: in a narrow one, the curves leave the poles nothing to decide.
"""

from dataclasses import replace

import numpy as np
from scipy import sparse
from scipy.sparse.linalg import spsolve

from ..nurbs.arrays import Floats, Ints, Mask, cross, dot, norm, unit
from .gregory import ENDS, Patches

#: A patch is wide if its normal turns further than this, or than the second along both u and v.
WIDE, WIDE_BOTH_WAYS = np.cos(np.radians([75, 28]))
#: Where a corner is sharper or blunter than this sine allows, its plane is no sure guide.
SQUARE_ENOUGH = 0.4
#: In a more slender patch, the two long sides say more than fairness does.
SLENDEREST = 2.5
AT = np.linspace(0.07, 0.93, 7)
#: What an amount of one costs, in times the patch's energy. It holds the local estimate.
#: It is slack at first, so that a far fairer shape can be found.
RESTRAINTS = (0.02, 0.02, 0.2, 0.2)
UNKNOWNS = 17
_STEP = 2e-3


def faired(patches: Patches) -> Patches:
    is_wide = _are_wide(patches)
    if not is_wide.any():
        return patches
    # A wide patch keeps its strokes' planes at free edges too, or it would sag there.
    held = replace(patches, is_loose=patches.is_loose & ~(is_wide[:, None] & patches.have_planes))
    seams = _seams(patches, is_wide)
    involved = np.union1d(np.flatnonzero(is_wide), seams[:, [0, 2]])
    seams[:, [0, 2]] = np.searchsorted(involved, seams[:, [0, 2]])
    moves = _Energy(held[involved], is_wide[involved], seams).least()
    swells, bulges = patches.swells.copy(), patches.bulges.copy()
    swells[is_wide], bulges[is_wide] = moves
    moved = replace(held, swells=swells, bulges=bulges)
    is_kept = is_wide.copy()
    is_kept[is_wide] = moved[is_wide].sharpest_turns() > 0.5
    return replace(
        patches,
        is_loose=np.where(is_kept[:, None], held.is_loose, patches.is_loose),
        swells=swells * is_kept[:, None, None, None],
        bulges=bulges * is_kept[:, None],
    )


def _are_wide(patches: Patches) -> Mask:
    normals = patches.table.frames(patches.rows[:, :2], ENDS).normals.reshape(-1, 4, 3)
    du, dv = unit(patches.corners.du), unit(patches.corners.dv)
    sines = norm(cross(du, np.where(dv.any(axis=-1, keepdims=True), dv, du[:, :, ::-1])))
    cosines = normals @ normals.swapaxes(1, 2)
    along_u, along_v = (
        cosines[:, *pairs].min(axis=1) for pairs in (([0, 2], [1, 3]), ([0, 1], [2, 3]))
    )
    is_curled = (cosines.min(axis=(1, 2)) < WIDE) | (np.maximum(along_u, along_v) < WIDE_BOTH_WAYS)
    lengths = np.abs(patches.spans).reshape(-1, 2, 2).max(axis=2)
    is_stout = lengths.max(axis=1) < SLENDEREST * lengths.min(axis=1)
    return is_curled & is_stout & (sines.min(axis=(1, 2)) > SQUARE_ENOUGH)


def _seams(patches: Patches, is_wide: Mask) -> Ints:
    """Two patches with their sides, and whether those run against each other, for each seam."""
    table, found, seams = patches.table, {}, []
    rows = patches.rows[~patches.is_loose]
    for (patch, side), stroke, start, stop in zip(
        np.argwhere(~patches.is_loose).tolist(),
        *(values[rows].tolist() for values in (table.strokes, table.starts, table.stops)),
        strict=True,
    ):
        key = stroke, round(min(start, stop), 6), round(max(start, stop), 6)
        if key not in found:
            found[key] = patch, side, start < stop
        elif is_wide[patch] or is_wide[found[key][0]]:
            seams.append([patch, side, *found[key][:2], found[key][2] != (start < stop)])
    return np.array(seams, int).reshape(-1, 5)


class _Energy:
    def __init__(self, patches: Patches, is_wide: Mask, seams: Ints) -> None:
        self.wide, self.is_wide = patches[is_wide], is_wide
        self.points, self.jets = _jets(patches)
        lengths = np.abs(self.wide.spans).reshape(-1, 2, 2)
        #: How far each ribbon reaches across its patch, which the shorter side beside it limits.
        self.reaches = np.where(lengths > 0, lengths, np.inf).min(axis=2)[:, [1, 1, 0, 0]]
        self.widths = self.reaches.min(axis=1)
        middles = self.jets[is_wide, len(AT) // 2, len(AT) // 2]
        self.normals = unit(cross(middles[:, 0], middles[:, 1]))
        self.gradient = self._gradient(seams)
        # The patches are linear in the unknowns, so one trial of each gives its whole effect.
        count = len(self.wide)
        each = np.repeat(np.arange(count), UNKNOWNS)
        swells, bulges = self._moves(np.tile(np.eye(UNKNOWNS), (count, 1)), each)
        jets = _jets(replace(self.wide[each], swells=swells, bulges=bulges))[1]
        self.effects = jets.reshape(count, UNKNOWNS, *jets.shape[1:]) - self.jets[is_wide, None]
        #: Which differences each wide patch has a part in.
        self.moving = self.gradient[:, np.flatnonzero(np.repeat(is_wide, len(AT) ** 2))]
        self.shares = (abs(self.moving) @ _blocks(np.ones((count, len(AT) ** 2, 1))) > 0).T

    def least(self) -> tuple[Floats, Floats]:
        """By Gauss and Newton. A step that does not lower the energy is shortened."""
        count = len(self.wide)
        amounts = np.zeros(count * UNKNOWNS)
        changes, jets = self._at(amounts)
        for restraint in RESTRAINTS:
            # Where the curves themselves make the curvature change, the energy is a poor guide.
            costs = np.repeat(
                restraint * (self.shares @ changes**2) + 1e-6 / self.widths**2, UNKNOWNS
            )
            trials = _mean_curvature(jets[:, None] + 1e-6 * self.effects)
            rates = (trials - _mean_curvature(jets)[:, None]).reshape(count, UNKNOWNS, -1) / 1e-6
            jacobian = self.moving @ _blocks(rates.swapaxes(1, 2))
            step = spsolve(
                (jacobian.T @ jacobian + sparse.diags(costs)).tocsc(),
                -(jacobian.T @ changes + costs * amounts),
            )
            energy = changes @ changes + costs @ amounts**2
            for trial in (amounts + share * step for share in (1, 0.4, 0.1)):
                found = self._at(trial)
                if found[0] @ found[0] + costs @ trial**2 < energy:
                    amounts, (changes, jets) = trial, found
                    break
        return self._moves(amounts.reshape(count, UNKNOWNS), np.arange(count))

    def _at(self, amounts: Floats) -> tuple[Floats, Floats]:
        jets, count = self.jets.copy(), len(self.wide)
        moved = amounts.reshape(count, 1, UNKNOWNS) @ self.effects.reshape(count, UNKNOWNS, -1)
        jets[self.is_wide] += moved.reshape(-1, *jets.shape[1:])
        return self.gradient @ _mean_curvature(jets).ravel(), jets[self.is_wide]

    def _moves(self, amounts: Floats, owners: Ints) -> tuple[Floats, Floats]:
        """An amount of one changes a ribbon by a quarter, or the middle by 2 % of the width."""
        swells = amounts[:, :-1].reshape(-1, 4, 2, 2) * self.reaches[owners, :, None, None]
        return swells, amounts[:, -1:] * self.normals[owners] * self.widths[owners, None] / 50

    def _gradient(self, seams: Ints) -> sparse.csr_array:
        """From values at the samples to their differences, weighed as the integral asks."""
        samples = np.arange(self.points.size // 3).reshape(self.points.shape[:3])
        borders = np.stack([samples[..., 0], samples[..., -1], samples[:, 0], samples[:, -1]], 1)
        beyond = borders[seams[:, 2], seams[:, 3]]
        beyond = np.where(seams[:, 4:], beyond[:, ::-1], beyond)
        inner = samples[self.is_wide]
        pairs = [
            (inner[:, :-1], inner[:, 1:]),
            (inner[..., :-1], inner[..., 1:]),
            (borders[seams[:, 0], seams[:, 1]], beyond),
        ]
        one, other = (np.concatenate([pair[end].ravel() for pair in pairs]) for end in (0, 1))
        areas = norm(cross(self.jets[..., 0, :], self.jets[..., 1, :])).ravel() / len(AT) ** 2
        points = self.points.reshape(-1, 3)
        weights = np.sqrt(np.minimum(areas[one], areas[other])) / norm(points[one] - points[other])
        rows = np.tile(np.arange(len(one)), 2)
        return sparse.csr_array(
            (np.append(weights, -weights), (rows, np.append(one, other))), (len(one), samples.size)
        )


def _blocks(blocks: Floats) -> sparse.csr_array:
    places = np.arange(len(blocks) + 1)
    return sparse.csr_array(sparse.bsr_array((blocks, places[:-1], places)))


def _jets(patches: Patches) -> tuple[Floats, Floats]:
    """The points at the samples, and their derivatives by u, v, uu, uv and vv."""
    at = (AT[:, None] + _STEP * np.arange(-1, 2)).ravel()
    near = patches.grid(at, at).reshape(len(patches), len(AT), 3, len(AT), 3, 3)
    value, first, second = np.array([[0, 1, 0], [-0.5, 0, 0.5], [1, -2, 1]]) / [
        [1],
        [_STEP],
        [_STEP**2],
    ]
    pairs = (first, value), (value, first), (second, value), (first, first), (value, second)
    stencils = np.array([np.outer(*pair).ravel() for pair in pairs])
    return near[:, :, 1, :, 1], stencils @ near.swapaxes(2, 3).reshape(-1, len(AT), len(AT), 9, 3)


def _mean_curvature(jets: Floats) -> Floats:
    du, dv, uu, uv, vv = np.moveaxis(jets, -2, 0)
    normals = cross(du, dv)
    bending = (
        dot(dv, dv) * dot(uu, normals)
        - 2 * dot(du, dv) * dot(uv, normals)
        + dot(du, du) * dot(vv, normals)
    )
    return bending / (2 * norm(normals) ** 3)
