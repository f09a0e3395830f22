"""Reading STL and OBJ, as the corners of triangles in the file's own unit."""

import re
from collections.abc import Sequence
from itertools import chain
from pathlib import Path

import numpy as np

from ..errors import InputError
from ..nurbs.arrays import Floats, expand
from ..nurbs.mesh import STL_FACET
from .numbers import LARGEST
from .text import decode, require_file

MESHES = (".stl", ".obj")
MOST_TRIANGLES = 2_000_000


def read_mesh(path: Path, object_name: str | None = None) -> Floats:
    require_file(path)
    data = path.read_bytes()
    if path.suffix.lower() == ".obj":
        corners = _obj(path.name, decode(data), object_name)
    elif _is_binary_stl(data):
        corners = _chosen(path.name, {"": _binary_stl(path.name, data)}, object_name)
    else:
        corners = _text_stl(path.name, decode(data).lower(), object_name)
    if not len(corners):
        raise InputError(f"{path.name} has no triangles. Export the hull as a mesh again.")
    if not (np.abs(corners) < LARGEST).all():
        raise InputError(f"{path.name} has a coordinate that is huge or not a number.")
    return corners


def fans(points: Floats, faces: Sequence[Sequence[int]]) -> Floats:
    """Polygons as the triangles round their first corners."""
    sizes = np.array([len(face) for face in faces], int)
    indices = np.fromiter(chain.from_iterable(faces), int)
    face, rank = expand(np.maximum(sizes - 2, 0))
    first = (np.cumsum(sizes) - sizes)[face]
    return points[indices[np.column_stack([first, first + rank + 1, first + rank + 2])]]


def _require_few(triangles: int, name: str) -> None:
    if triangles > MOST_TRIANGLES:
        raise InputError(
            f"{name} has more than {MOST_TRIANGLES:,} triangles or vertices, which is the limit. "
            "Export a coarser mesh."
        )


def _chosen(name: str, objects: dict[str, Floats], wanted: str | None) -> Floats:
    if wanted is None:
        return np.concatenate([np.empty((0, 3, 3)), *objects.values()])
    found = [corners for title, corners in objects.items() if title.lower() == wanted.lower()]
    if not found:
        titles = ", ".join([title for title in objects if title and len(objects[title])][:20])
        raise InputError(
            f"{name} has no object '{wanted}'" + f", only {titles}" * bool(titles) + "."
        )
    return np.concatenate(found)


def _is_binary_stl(data: bytes) -> bool:
    """A binary file may start with `solid` too."""
    if len(data) == 84 + STL_FACET.itemsize * int.from_bytes(data[80:84], "little"):
        return True
    return not re.search(r"(?i)facet\s+normal|endsolid", decode(data[:2000]))


def _binary_stl(name: str, data: bytes) -> Floats:
    count = int.from_bytes(data[80:84], "little")
    if not 0 <= len(data) - 84 - STL_FACET.itemsize * count < STL_FACET.itemsize:
        raise InputError(
            f"{name} is no STL file, or is cut short: its size does not fit the {count:,} "
            "triangles that it announces. Export it again."
        )
    _require_few(count, name)
    with np.errstate(invalid="ignore"):
        return np.frombuffer(data, STL_FACET, count, 84)["corners"].astype(float)


def _text_stl(name: str, text: str, wanted: str | None) -> Floats:
    _require_few(text.count("vertex") // 3, name)
    if "endsolid" not in text[text.rfind("vertex") + 1 :]:
        raise InputError(f"{name} has no 'endsolid' at its end. It may have been cut short.")
    solids: dict[str, list[str]] = {}
    for solid in text.split("endsolid")[:-1]:
        title = re.search(r"(?:^|[\r\n])[ \t\ufeff]*solid([^\r\n]*)", solid)
        rows = re.findall(r"vertex([^\r\n]*)", solid[title.end() if title else 0 :])
        solids.setdefault(title[1].strip() if title else "", []).extend(rows)
    if any(len(rows) % 3 for rows in solids.values()):
        raise InputError(f"{name} has a facet that has not three vertices. Export it again.")
    objects = {title: _points(name, rows).reshape(-1, 3, 3) for title, rows in solids.items()}
    return _chosen(name, objects, wanted)


def _points(name: str, rows: list[str]) -> Floats:
    """The first three numbers of each row; a weight or a colour may follow."""
    points = np.empty((len(rows), 3))
    for index, row in enumerate(rows):
        try:
            x, y, z = row.replace(",", ".").split()[:3]
            points[index] = float(x), float(y), float(z)
        except ValueError:
            raise InputError(
                f"{name}, vertex {index + 1}: '{row.strip()[:40]}' should be x, y and z."
            ) from None
    return points


def _obj(name: str, text: str, wanted: str | None) -> Floats:
    text = "\n" + text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    text = text.replace("\\\n", " ").replace("\t", " ")
    _require_few(max(text.count("v "), text.count("f "), text.count("\n") // 5), name)
    rows: list[str] = []
    faces: dict[str, list[list[int]]] = {}
    title, count = "", 0
    for line, content in enumerate(text.split("\n")):
        key, _, rest = content.partition("#")[0].strip().partition(" ")
        if key == "v":
            rows.append(rest)
        elif key in ("o", "g"):
            title = rest.strip() or title
        elif key == "f":
            _require_few(count := count + len(words := rest.split()) - 2, name)
            faces.setdefault(title, []).append(_face(name, line, words, len(rows)))
    if not faces and "\nsurf " in text:
        raise InputError(f"{name} holds NURBS and no mesh. Export it as IGES or STEP.")
    points = _points(name, rows)
    return _chosen(name, {title: fans(points, own) for title, own in faces.items()}, wanted)


def _face(name: str, line: int, words: list[str], known: int) -> list[int]:
    """Vertices count from one, or backwards from the latest."""
    try:
        numbers = [int(word.partition("/")[0]) for word in words]
    except ValueError:
        numbers = []
    if len(numbers) < 3 or not all(0 < abs(number) <= known for number in numbers):
        raise InputError(
            f"{name}, line {line}: a face must name three or more of the vertices before it."
        )
    return [number - 1 if number > 0 else known + number for number in numbers]
