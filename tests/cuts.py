"""Cutting small parts, for the tests of paths, jobs and pieces."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import Part
from FreeCAD import Vector
from machine import nearest, run, surface_points
from measuring import distances

from hullworkbench import CutSettings, Tool, add_jobs, export_jobs
from hullworkbench.objects.feature import add_shape, new_document

RADIUS, TOLERANCE, DOME = 3.0, 0.01, 15.0
SMALL = CutSettings(setup="as-is", tool=Tool(2 * RADIUS, RADIUS), stepover=1.5)


def dome(radius=DOME):
    return Part.makeSphere(radius, Vector(), Vector(0, 0, 1), 0, 90, 360)


def cut(source, folder, **changes):
    """For each job: its programs as rs274 runs them, its stock, and its model as it lies."""
    with new_document("Cut") as document:
        item = source(document) if callable(source) else add_shape(document, source, "Part")
        jobs = add_jobs(item, replace(SMALL, **changes))
        handover = export_jobs(jobs, folder)
        return {
            job.Label: SimpleNamespace(
                runs={
                    path.stem[2:]: run(path) for path in sorted((folder / job.Label).glob("*.nc"))
                },
                stock=job.Stock.Shape.BoundBox,
                shape=job.Model.Group[0].Shape.copy(),
                source=item.Shape.copy(),
                folder=folder / job.Label,
                report=checked,
            )
            for job, checked in zip(jobs, handover.jobs, strict=True)
        }


def gouge(shape, moves):
    """Points of the surface find the closest places of the ball, and FreeCAD measures those."""
    centres = moves.tips(0.5, RADIUS)
    points = surface_points(shape, 0.25)[0]
    closest = centres[np.argsort(nearest(centres, points, RADIUS + 0.1))[:60]]
    return RADIUS - distances(Part.Compound(shape.Faces), closest).min()


def scallop(stepover, cosine):
    return RADIUS - np.sqrt(RADIUS**2 - (stepover / cosine / 2) ** 2)


def operation(job, name):
    return next(item for item in job.Operations.Group if item.Name.startswith(name))
