"""SVG, with fontTools' reader of path data, which comes with matplotlib."""

import re
from pathlib import Path
from xml.etree import ElementTree
from xml.parsers import expat

import numpy as np
from fontTools.svgLib.path import parse_path
from fontTools.svgLib.path.shapes import PathBuilder

from ...errors import InputError
from ...nurbs.arrays import Floats
from ...nurbs.curve import Curve
from ...nurbs.drawing import Drawing
from ...units import MILLIMETRES
from ..numbers import LARGEST
from ..text import require_file

_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_UNITS = {**MILLIMETRES, "pt": 25.4 / 72, "pc": 25.4 / 6}
_NOT_DRAWN = {"defs", "clipPath", "mask", "symbol", "marker", "pattern", "metadata"}
MOST_CURVES = 20_000
MOST_ELEMENTS = 500_000
#: In characters: of all paths together, and of what entities expand to.
LONGEST_TEXT = 5_000_000


def read_svg(path: Path, layer: str | None = None) -> Drawing:
    """y is turned to point up. A `layer` is a group's id or its label in Inkscape."""
    require_file(path)
    data = path.read_bytes()
    pen = _Pen(path.name)
    try:
        _require_modest(data, path.name)
        root = ElementTree.fromstring(data)
        scale = _millimetres_per_unit(root)
        # The pen refuses whatever overflows.
        with np.errstate(all="ignore"):
            _draw(root, np.diag([scale or 1, -(scale or 1), 1]), layer, pen)
    except (
        expat.ExpatError,
        ElementTree.ParseError,
        ValueError,
        IndexError,
        TypeError,
        LookupError,
        RecursionError,
        ArithmeticError,
    ) as error:
        raise InputError(
            f"{path.name} is not a readable SVG file ({error}). Save it again."
        ) from error
    if not pen.curves:
        raise InputError(
            f"{path.name} has no curves" + (f" on the layer '{layer}'." if layer else ".")
        )
    notes = (f"{path.name}: its clones are left out. Unlink them to use them.",) * (b"<use" in data)
    return Drawing(
        path.name, pen.curves, has_unit=scale is not None, is_in_pixels=scale is None, notes=notes
    )


def _require_modest(data: bytes, name: str) -> None:
    """Entities are how a small file grows to gigabytes. Illustrator uses a few short ones."""
    if data.count(b"<") - data.count(b"</") > MOST_ELEMENTS:
        raise InputError(f"{name} has more than {MOST_ELEMENTS:,} elements, which is the limit.")
    uses = data.count(b"&")

    def check(entity: str, is_parameter: bool, value: str | None, *source: object) -> None:
        if value and (re.search("[&<]", value) or uses * len(value) > LONGEST_TEXT):
            raise InputError(f"{name} has entities that expand hugely. Save it as plain SVG.")

    parser = expat.ParserCreate()
    parser.EntityDeclHandler = check
    parser.Parse(data, True)


def _millimetres_per_unit(root: ElementTree.Element) -> float | None:
    box = [float(value) for value in re.findall(_NUMBER, root.get("viewBox", ""))]
    scales = []
    for index, name in enumerate(("width", "height")):
        match = re.fullmatch(rf"\s*({_NUMBER})\s*({'|'.join(_UNITS)})\s*", root.get(name, ""))
        if match:
            # With no view box, a user unit is a CSS pixel.
            scales.append(float(match[1]) * _UNITS[match[2]] / box[2 + index] if box else 25.4 / 96)
    return min(scales, default=None)


def _draw(element: ElementTree.Element, matrix: Floats, layer: str | None, pen: "_Pen") -> None:
    """`layer` is None once inside the layer that is wanted."""
    names = [
        value.lower() for key, value in element.items() if key == "id" or key.endswith("}label")
    ]
    is_wanted = layer is not None and layer.lower() in names
    is_hidden = (
        re.search(r"display\s*:\s*none", element.get("style", ""))
        or element.get("display") == "none"
    )
    if element.tag.rpartition("}")[2] in _NOT_DRAWN or (is_hidden and not is_wanted):
        return
    layer, matrix = (
        None if is_wanted else layer,
        matrix @ _transform(element.attrib.pop("transform", "")),
    )
    if layer is None:
        pen.trace(element, matrix)
    for child in element:
        _draw(child, matrix, layer, pen)


def _transform(text: str) -> Floats:
    matrix = np.eye(3)
    for name, listed in re.findall(r"(\w+)\s*\(([^)]*)\)", text):
        values, step = [float(value) for value in re.findall(_NUMBER, listed)], np.eye(3)
        angle = np.radians(values[0])
        if name == "matrix":
            step[:2] = np.reshape(values, (3, 2)).T
        elif name == "translate":
            step[: len(values), 2] = values
        elif name == "scale":
            step[[0, 1], [0, 1]] = values[0], values[-1]
        elif name == "rotate":
            step[:2, :2] = [[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]]
            step[:2, 2] = (np.eye(2) - step[:2, :2]) @ (values[1:] or [0, 0])
        else:
            step[{"skewX": (0, 1), "skewY": (1, 0)}[name]] = np.tan(angle)
        matrix = matrix @ step
    return matrix


class _Pen:
    """fontTools calls these as it reads a path."""

    def __init__(self, name: str) -> None:
        self.curves: list[Curve] = []
        self._name, self._characters = name, 0
        self._matrix: Floats = np.eye(3)
        self._start = self._here = (0.0, 0.0)

    def trace(self, element: ElementTree.Element, matrix: Floats) -> None:
        self._matrix, builder = matrix, PathBuilder()
        self._characters += len(element.get("d", "")) + len(element.get("points", ""))
        if self._characters > LONGEST_TEXT:
            raise InputError(
                f"{self._name} has paths of more than {LONGEST_TEXT:,} characters, which is the "
                "limit."
            )
        builder.add_path_from_element(element)
        for data in builder.paths:
            parse_path(data, self)

    def moveTo(self, point: tuple[float, float]) -> None:
        self._start = self._here = point

    def curveTo(self, *points: tuple[float, float], weights: Floats | None = None) -> None:
        poles = (
            np.array([[*point, 1] for point in (self._here, *points)]) @ self._matrix.T * [1, 1, 0]
        )
        if not np.abs(poles).max() < LARGEST:
            raise InputError(f"{self._name} has a coordinate that is huge or not a number.")
        if np.ptp(poles, axis=0).any():
            self.curves.append(Curve(np.repeat([0.0, 1.0], len(poles)), poles, weights))
        if len(self.curves) > MOST_CURVES:
            raise InputError(
                f"{self._name} has more than {MOST_CURVES:,} curves, which is the limit."
            )
        self._here = points[-1]

    lineTo = qCurveTo = curveTo

    def closePath(self) -> None:
        self.curveTo(self._start)

    def endPath(self) -> None:
        """An open path needs nothing more."""

    def arcTo(
        self,
        rx: float,
        ry: float,
        degrees: float,
        is_large: bool,
        sweeps: bool,
        end: tuple[float, float],
    ) -> None:
        """Exactly, as rational pieces; the centre follows SVG 1.1, appendix F.6.5."""
        start, stop, turn = complex(*self._here), complex(*end), np.exp(1j * np.radians(degrees))
        if not rx or not ry or start == stop:
            self.curveTo(end)
            return
        half = (start - stop) / 2 / turn
        half = complex(half.real / abs(rx), half.imag / abs(ry))
        grow = max(abs(half), 1)
        half /= grow
        centre = (
            -1j * half * np.sqrt(max(1 / abs(half) ** 2 - 1, 0)) * (1 if is_large != sweeps else -1)
        )
        way = 1 if sweeps else -1
        sweep = way * ((way * np.angle((-half - centre) / (half - centre))) % (2 * np.pi))
        count = int(np.ceil(abs(sweep) / (np.pi / 2) - 1e-9))
        weight = np.cos(sweep / count / 2)
        rim = centre + (half - centre) * np.exp(
            1j * sweep * np.arange(1, 2 * count + 1) / (2 * count)
        ) / np.tile([weight, 1], count)
        points = (start + stop) / 2 + turn * grow * (abs(rx) * rim.real + 1j * abs(ry) * rim.imag)
        for middle, last in points.reshape(-1, 2):
            self.curveTo(
                (middle.real, middle.imag), (last.real, last.imag), weights=np.array([1, weight, 1])
            )
