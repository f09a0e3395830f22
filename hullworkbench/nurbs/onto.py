"""Projecting points and curves onto patches: along a direction, or to the nearest point."""

from dataclasses import replace

import numpy as np
from scipy.spatial import cKDTree

from ..errors import InputError
from .arrays import Floats, Ints, expand, norm, runs, subdivide, unit
from .curve import Curve
from .curve_fitting import curves_along
from .mesh import Mesh
from .meshing import lay_grid
from .patch import Patch, extent
from .polyline import distance_to_segments, nearest_on_segments
from .projection import project

STEPS = 60


class Projector:
    def __init__(self, patches: list[Patch], direction: Floats | None = None) -> None:
        self._patches = [piece for patch in patches for piece in patch.smooth_pieces()]
        self._size = extent(patches)
        meshes = [
            lay_grid(patch, self._size * 2e-4, self._size / STEPS).mesh() for patch in self._patches
        ]
        self._mesh = Mesh.joined(meshes)
        self._owners = np.repeat(np.arange(len(meshes)), [len(mesh.points) for mesh in meshes])
        self._view = None
        if direction is not None:
            if not norm(direction) > 0:
                raise InputError(
                    "The direction of the projection is zero. Give one such as 0,0,-1."
                )
            self._view = np.linalg.svd(unit(direction)[None])[2][1:].T

    def __call__(self, points: Floats) -> Floats:
        """NaN for a point whose line misses. Along a direction, the nearest hit either way."""
        flatten = np.eye(3) if self._view is None else self._view @ self._view.T
        tree, targets = cKDTree(self._mesh.points @ flatten), points @ flatten
        if self._view is None:
            near = list(tree.query(targets, min(8, tree.n))[1])
        else:
            # Every sheet that the line passes has a node this close to it.
            near = [
                np.array(found, int)
                for found in tree.query_ball_point(targets, 0.8 * self._size / STEPS)
            ]
            near = [
                self._one_per_sheet(found, point, flatten)
                for found, point in zip(near, points, strict=True)
            ]
        asked, _ = expand(np.array([len(found) for found in near]))
        seeds, feet = np.concatenate(near).astype(int), np.full((len(asked), 3), np.nan)
        for owner in np.unique(self._owners[seeds]):
            patch, own = self._patches[owner], np.flatnonzero(self._owners[seeds] == owner)
            surface = replace(patch.surface, poles=patch.surface.poles @ flatten)
            uv, miss = project(
                surface,
                targets[asked[own]],
                self._mesh.uv[seeds[own]],
                steps=30,
                precision=self._size * 1e-12,
            )
            is_hit = patch.contains(uv) & ((self._view is None) | (miss < self._size * 1e-8))
            feet[own[is_hit]] = patch.surface.points(uv[is_hit])
        if self._view is None and any(patch.loops for patch in self._patches):
            asked, feet = (
                np.append(asked, np.arange(len(points))),
                np.vstack([feet, self._on_trims(points)]),
            )
        order = np.argsort(-np.nan_to_num(norm(feet - points[asked]), nan=np.inf), kind="stable")
        result = np.full(points.shape, np.nan)
        result[asked[order]] = feet[order]
        return result

    def curves(self, curve: Curve, tolerance: float) -> list[Curve]:
        """The curve's image, in as many pieces as land on the patches."""
        at = np.union1d(
            curve.parameters(tolerance), np.linspace(curve.knots[0], curve.knots[-1], 65)
        )
        feet = self(curve.points(at))
        for _ in range(20):
            halves = subdivide(at, np.full(len(at) - 1, 2))[1::2]
            middles, is_on = self(curve.points(halves)), np.isfinite(feet[:, 0])
            steps = norm(np.diff(feet, axis=0))
            lopsided = np.maximum(norm(middles - feet[1:]), norm(middles - feet[:-1])) > 0.9 * steps
            is_open = distance_to_segments(middles, feet[:-1], feet[1:]) > tolerance / 2
            is_open |= (lopsided & (steps > 4 * tolerance)) | (is_on[1:] != is_on[:-1])
            is_open &= norm(np.diff(curve.points(at), axis=0)) > tolerance / 10
            if not is_open.any():
                break
            places = np.flatnonzero(is_open) + 1
            at, feet = (
                np.insert(at, places, halves[is_open]),
                np.insert(feet, places, middles[is_open], axis=0),
            )
        # A step that is still long where the curve has hardly moved is a jump to another sheet.
        is_joined = norm(np.diff(feet, axis=0)) <= 200 * norm(np.diff(curve.points(at), axis=0))
        lines = [feet[start : stop + 1] for start, stop in runs(is_joined)]
        return [
            piece
            for line in lines
            if np.ptp(line, axis=0).max() > tolerance
            for piece in curves_along(line, tolerance / 2)
        ]

    def _one_per_sheet(self, seeds: Ints, point: Floats, flatten: Floats) -> Ints:
        away = self._mesh.points[seeds] - point
        order = np.argsort(norm(away @ flatten))
        depths = np.round(away[order] @ (np.eye(3) - flatten) * STEPS / self._size / 2)
        sheets: Floats = np.column_stack([depths, self._owners[seeds[order]]])
        return seeds[order[np.unique(sheets, axis=0, return_index=True)[1]]]

    def _on_trims(self, points: Floats) -> Floats:
        lines = [
            line
            for patch in self._patches
            if patch.loops
            for line in patch.borders(self._size * 1e-6)
        ]
        starts, stops = (
            np.concatenate([line[part] for line in lines]) for part in (np.s_[:-1], np.s_[1:])
        )
        feet = (nearest_on_segments(point, starts, stops) for point in points)
        return np.array(
            [found[norm(found - point).argmin()] for found, point in zip(feet, points, strict=True)]
        )
