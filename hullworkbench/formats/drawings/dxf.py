"""DXF, through ezdxf."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import islice
from pathlib import Path
from typing import Any

import numpy as np

from ...errors import InputError
from ...nurbs.curve import Curve
from ...nurbs.drawing import Drawing
from ...units import MILLIMETRES
from ..numbers import LARGEST
from ..optional import require_package
from ..text import require_file
from .drawing import Layer

#: By the header's $INSUNITS.
UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
COLOURS = {"red": 1, "green": 3, "blue": 5, "grey": 8, "black": 7, "magenta": 6}
MOST_ENTITIES = 200_000
#: A spline through more would take minutes to find.
MOST_FIT_POINTS = 2_000
_NOT_GEOMETRY = {"TEXT", "MTEXT", "DIMENSION", "HATCH", "POINT", "LEADER", "ATTDEF", "VIEWPORT"}


def read_dxf(path: Path, usual_unit: str, layer: str | None = None) -> Drawing:
    require_file(path)
    ezdxf = require_package("ezdxf", f"Reading {path.name}")
    found: list[Curve] = []
    skipped: Counter[str] = Counter()
    # Counted in the text first, since loading a huge file takes minutes.
    starts = re.finditer(rb"\n *0\r?\n[A-Z]", path.read_bytes())
    _require_few(sum(1 for _ in islice(starts, MOST_ENTITIES + 1)), path.name)
    try:
        document = ezdxf.readfile(path)
        _require_few(_count(document.modelspace(), {}, path.name), path.name)
        entities = list(_flattened(document.modelspace(), None))
        layers = sorted({name for _, name in entities})
        for entity, name in entities:
            is_shown = name not in document.layers or document.layers.get(name).is_on()
            if is_shown if layer is None else name.lower() == layer.lower():
                curves = _curves(entity)
                skipped[entity.dxftype()] += not curves and entity.dxftype() not in _NOT_GEOMETRY
                found += curves
    except InputError:
        raise
    except Exception as error:  # ezdxf meets a damaged file with errors of many kinds.
        raise InputError(f"{path.name} is not a readable DXF file. Save it again.") from error
    if not all(np.abs(curve.poles).max() < LARGEST for curve in found):
        raise InputError(f"{path.name} has a coordinate that is huge or not a number.")
    found = [curve for curve in found if np.ptp(curve.poles, axis=0).any()]
    if not found:
        where = f" on the layer '{layer}'. Its layers are {', '.join(layers)}" if layer else ""
        raise InputError(f"{path.name} has no curves{where}.")
    unit = UNITS.get(document.units) if document.loaded_dxfversion > "AC1009" else None
    notes = [f"{path.name}: {n} {kind} entities are left out." for kind, n in skipped.items() if n]
    if unit is None:
        notes.append(f"{path.name} states no unit, and is read in {usual_unit}.")
    scale = MILLIMETRES[unit or usual_unit]
    curves = [Curve(curve.knots, curve.poles * scale, curve.weights) for curve in found]
    return Drawing(path.name, curves, has_unit=unit is not None, notes=tuple(notes))


def write_dxf(path: Path, layers: dict[str, Layer]) -> None:
    ezdxf = require_package("ezdxf", "Writing DXF")
    document = ezdxf.new("R2010", units=4)
    space = document.modelspace()
    for name, layer in layers.items():
        document.layers.add(name, color=COLOURS[layer.colour])
        for line in layer.lines:
            closed = len(line) > 3 and bool(np.allclose(line[0], line[-1], rtol=0, atol=1e-9))
            points = (line[:-1] if closed else line).tolist()
            space.add_lwpolyline(points, format="xy", close=closed, dxfattribs={"layer": name})
        for label in layer.labels:
            text = space.add_text(
                _literal(label.text), height=label.height, dxfattribs={"layer": name}
            )
            text.set_placement(
                label.at.tolist(), align=ezdxf.enums.TextEntityAlignment.MIDDLE_CENTER
            )
    document.saveas(path)


def _literal(text: str) -> str:
    """In DXF text, `%%`, `^` and `\\U+` start control codes."""
    text = " ".join(text.split()).replace("^", "^ ").replace("\\", "\\U+005C")
    return text.replace("%", "%%%") if "%%" in text else text


def _require_few(entities: int, name: str) -> None:
    if entities > MOST_ENTITIES:
        raise InputError(f"{name} has more than {MOST_ENTITIES:,} entities, which is the limit.")


def _count(entities: Iterable[Any], blocks: dict[str, int | None], name: str) -> int:
    """How many parts `_flattened` would give, without making them. `blocks` has those known."""
    total = 0
    for entity in entities:
        kind = entity.dxftype()
        if kind == "INSERT":
            block = entity.dxf.name.lower()
            if block not in blocks:
                blocks[block] = None
                blocks[block] = _count(entity.block() or (), blocks, name)
            if (parts := blocks[block]) is None:
                raise InputError(f"{name}: the block '{entity.dxf.name}' holds itself. Remove it.")
            total += max(entity.mcount, 1) * (1 + parts)
        elif kind == "SPLINE" and not entity.control_point_count():
            if entity.fit_point_count() > MOST_FIT_POINTS:
                raise InputError(
                    f"{name} has a spline of more than {MOST_FIT_POINTS:,} fit points, which is "
                    "the limit."
                )
            total += entity.fit_point_count()
        else:
            total += len(entity) if kind in ("LWPOLYLINE", "POLYLINE") else 1
    return total


def _flattened(entities: Iterable[Any], layer: str | None) -> Iterator[tuple[Any, str]]:
    """Blocks and polylines as their parts, each with the layer that it shows on."""
    for entity in entities:
        own = entity.dxf.get("layer", "0")
        shown = layer if layer and own == "0" else own
        if entity.dxftype() == "INSERT":
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from _flattened(copy.virtual_entities(), shown)
        elif entity.dxftype() in ("LWPOLYLINE", "POLYLINE"):
            yield from ((part, shown) for part in entity.virtual_entities())
        else:
            yield entity, shown


def _curves(entity: Any) -> list[Curve]:
    from ezdxf.entities import Ellipse
    from ezdxf.math import rational_bspline_from_ellipse

    kind = entity.dxftype()
    if kind == "LINE":
        return [Curve.line(np.array(entity.dxf.start.xyz), np.array(entity.dxf.end.xyz))]
    if kind in ("ARC", "CIRCLE", "ELLIPSE"):
        ellipse = entity if kind == "ELLIPSE" else Ellipse.from_arc(entity)
        spline = rational_bspline_from_ellipse(ellipse.construction_tool())
    elif kind == "SPLINE":
        spline = entity.construction_tool()
    else:
        return []
    poles = np.array([point.xyz for point in spline.control_points])
    weights = np.array(spline.weights()) if spline.is_rational else None
    if weights is not None and not (weights > 0).all():
        raise ValueError("A spline whose weights are not positive can run off to infinity.")
    return [Curve(np.array(spline.knots()), poles, weights).clamped()]
