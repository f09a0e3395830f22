"""DXF, through ezdxf."""

from collections import Counter
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import InputError
from ...nurbs.arrays import Floats
from ...nurbs.curve import Curve
from ...nurbs.drawing import Drawing
from ...optional import require_package
from ...units import MILLIMETRES
from ..numbers import LARGEST
from ..text import require_file
from .dxf_entities import NOT_GEOMETRY, curves_of, is_mesh, placed_entities, triangles_of
from .dxf_limits import require_few_parts, require_modest_file

#: What is left out with a note, and cannot be part of an outline.
NO_OUTLINES = {"XLINE", "RAY", "IMAGE", "WIPEOUT", "MULTILEADER", "ARC_DIMENSION", "SOLID"}
_SURVEY_FOOT = 1_200_000 / 3937
#: By the header's $INSUNITS: the name, and the size in millimetres.
UNITS = {
    1: ("inches", 25.4),
    2: ("feet", 304.8),
    3: ("miles", 1_609_344.0),
    4: ("millimetres", 1.0),
    5: ("centimetres", 10.0),
    6: ("metres", 1e3),
    7: ("kilometres", 1e6),
    8: ("microinches", 25.4e-6),
    9: ("mils", 25.4e-3),
    10: ("yards", 914.4),
    11: ("angstroms", 1e-7),
    12: ("nanometres", 1e-6),
    13: ("micrometres", 1e-3),
    14: ("decimetres", 100.0),
    15: ("decametres", 1e4),
    16: ("hectometres", 1e5),
    17: ("gigametres", 1e12),
    18: ("astronomical units", 1.495978707e14),
    19: ("light years", 9.4607304725808e18),
    20: ("parsecs", 3.0856775814914e19),
    21: ("US survey feet", _SURVEY_FOOT),
    22: ("US survey inches", _SURVEY_FOOT / 12),
    23: ("US survey yards", _SURVEY_FOOT * 3),
    24: ("US survey miles", _SURVEY_FOOT * 5280),
}


def read_dxf(
    path: Path, usual_unit: str, layer: str | None = None, units: str | None = None
) -> Drawing:
    """The curves. `units` wins over the header; `usual_unit` serves where neither says one."""
    return _read(path, usual_unit, layer, units, with_meshes=False)[0]


def read_dxf_model(
    path: Path, usual_unit: str, layer: str | None, units: str | None
) -> tuple[Drawing, Floats, str]:
    """The curves, the corners of the meshes' triangles, and the unit that they were read in."""
    return _read(path, usual_unit, layer, units, with_meshes=True)


def _read(
    path: Path, usual_unit: str, layer: str | None, units: str | None, with_meshes: bool
) -> tuple[Drawing, Floats, str]:
    require_file(path)
    ezdxf = require_package("ezdxf", f"Reading {path.name}")
    require_modest_file(path)
    try:
        document = ezdxf.readfile(path)
        require_few_parts(document.modelspace(), path.name)
        drawing, corners = _contents(path.name, document, layer, with_meshes)
        stated = UNITS.get(document.units) if document.loaded_dxfversion > "AC1009" else None
    except InputError:
        raise
    except Exception as error:  # ezdxf meets a damaged file with errors of many kinds.
        raise InputError(f"{path.name} is not a readable DXF file. Save it again.") from error
    notes = list(drawing.notes)
    unit, scale = (units or usual_unit), MILLIMETRES[units or usual_unit]
    if stated and not units:
        unit, scale = stated
    elif stated and stated[1] != scale:
        notes.append(f"{path.name} states {stated[0]}, but is read in {units}, as asked.")
    elif not stated and not units:
        notes.append(f"{path.name} states no unit, and is read in {usual_unit}.")
    curves = [Curve(curve.knots, curve.poles * scale, curve.weights) for curve in drawing.curves]
    drawing = replace(drawing, curves=curves, has_unit=bool(stated or units), notes=tuple(notes))
    return drawing, corners * scale, unit


def _contents(
    name: str, document: Any, layer: str | None, with_meshes: bool
) -> tuple[Drawing, Floats]:
    """What shows in model space, or what lies on one layer, and notes on the rest."""
    curves: list[tuple[Curve, str]] = []
    kinds: set[str] = set()
    meshes: list[Floats] = [np.empty((0, 3, 3))]
    layers: set[str] = set()
    skipped: Counter[str] = Counter()
    for placed in placed_entities(document):
        entity, kind = placed.entity, placed.entity.dxftype()
        layers.add(placed.layer)
        if layer and placed.layer.lower() != layer.lower():
            continue
        if kind in NOT_GEOMETRY:
            kinds.add(kind)
        elif placed.is_invisible:
            skipped["invisible entities"] += 1
        elif placed.hidden_by and not layer:
            skipped[f"entities on {placed.hidden_by}"] += 1
        elif is_mesh(entity) and with_meshes:
            meshes.append(placed.moved(triangles_of(entity)))
        elif own := curves_of(entity):
            curves += [(replace(c, poles=placed.moved(c.poles)), placed.layer) for c in own]
        else:
            kinds.add(kind)
            skipped[f"{kind} entities"] += 1
    papers = (paper for paper in document.layouts if not paper.is_modelspace)
    skipped["entities in paper space"] = sum(
        entity.dxftype() not in NOT_GEOMETRY for paper in papers for entity in paper
    )
    corners = np.concatenate(meshes)
    if not all(
        (np.abs(points) < LARGEST).all() for points in (corners, *(c.poles for c, _ in curves))
    ):
        raise InputError(f"{name} has a coordinate that is huge or not a number.")
    curves = [pair for pair in curves if np.ptp(pair[0].poles, axis=0).any()]
    left_out = [f"{count} {what} are left out." for what, count in skipped.items() if count]
    if not curves and not len(corners):
        where = f" on the layer '{layer}'. Its layers are {', '.join(sorted(layers))}" * bool(layer)
        raise InputError(" ".join([f"{name} has no curves{where}.", *left_out]))
    drawing = Drawing(
        name,
        [curve for curve, _ in curves],
        notes=tuple(f"{name}: {sentence}" for sentence in left_out),
        layers=tuple(own for _, own in curves),
        unread=tuple(sorted(kinds - NOT_GEOMETRY - NO_OUTLINES)),
        has_lettering=bool(kinds & {"TEXT", "MTEXT"}),
    )
    return drawing, corners
