"""Pictures of meshes, through matplotlib. It is slow to import, so that waits until it is used."""

import warnings
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, Literal

import numpy as np
from scipy.spatial import cKDTree

from ..nurbs.arrays import Floats, unit
from ..nurbs.colouring import Colouring
from ..nurbs.mesh import Mesh

PICTURES = (".png", ".svg", ".pdf")
#: Titles quote the names of objects. matplotlib's own font, the first, has no Korean.
FONTS = ("DejaVu Sans", "Malgun Gothic", "Apple SD Gothic Neo", "Noto Sans CJK KR", "NanumGothic")
#: The way towards the eye, and the way that is up.
VIEWS = {
    "From -y": ((0, -1, 0), (0, 0, 1)),
    "From +y": ((0, 1, 0), (0, 0, 1)),
    "From below": ((0, 0, -1), (0, -1, 0)),
    "From above": ((0, 0, 1), (0, 1, 0)),
    "Quarter": ((0.6, -1, -0.3), (0, 0, 1)),
    "Over the table": ((0.25, -1, 0.8), (0, 0, 1)),
}


def new_figure(
    width: float, height: float, layout: Literal["constrained"] | None = "constrained"
) -> Any:
    from matplotlib.figure import Figure

    return Figure((width, height), layout=layout)


def save_figure(figure: Any, path: Path) -> None:
    from matplotlib import font_manager, rc_context
    from matplotlib.text import Text

    installed = set(font_manager.get_font_names())
    for text in figure.findobj(Text):
        if not text.get_text().isascii():
            text.set_fontfamily([name for name in FONTS if name in installed])
    # Words stay text in SVG. A name in a script that the font lacks is no cause for alarm.
    with rc_context({"svg.fonttype": "none"}), warnings.catch_warnings(action="ignore"):
        figure.savefig(path, dpi=110, format=path.suffix[1:].lower())


def views_for(mesh: Mesh) -> list[str]:
    """A half hull is shown from its outside."""
    is_port_only = mesh.points[:, 1].min() > -0.05 * mesh.points[:, 1].max()
    return ["From +y" if is_port_only else "From -y", "From below"]


def seen_from(view: str) -> Floats:
    """The matrix that takes points to right, up and towards the eye."""
    eye = unit(np.array(VIEWS[view][0], float))
    right = unit(np.cross(VIEWS[view][1], eye))
    return np.column_stack([right, np.cross(eye, right), eye])


def draw_mesh(axes: Any, mesh: Mesh, view: str, colours: Floats | None = None) -> None:
    """Shaded triangles, the farthest first; `colours` has one for each point."""
    from matplotlib.collections import TriMesh
    from matplotlib.tri import Triangulation

    turn = seen_from(view)
    points = mesh.points @ turn
    light = np.abs(mesh.normals @ turn @ unit(np.array([-0.3, 0.5, 1])))[:, None]
    shades = (
        np.array([0.62, 0.72, 0.84]) * (0.35 + 0.65 * light)
        if colours is None
        else colours * (0.75 + 0.25 * light)
    )
    order = np.argsort(points[mesh.triangles, 2].sum(axis=1))
    triangles = Triangulation(points[:, 0], points[:, 1], mesh.triangles[order])
    axes.add_collection(TriMesh(triangles, facecolors=shades, rasterized=True), autolim=False)
    axes.update_datalim(points[:, :2])
    axes.autoscale_view()
    axes.set_aspect("equal")
    axes.set_axis_off()


def _draw_lines(axes: Any, mesh: Mesh, view: str, lines: Sequence[Floats]) -> None:
    """Those parts of lines on the mesh that nothing nearer the eye hides."""
    from matplotlib.collections import LineCollection

    turn = seen_from(view)
    points, lines = mesh.points @ turn, [line @ turn for line in lines]
    if not lines:
        return
    segments = np.concatenate([np.stack([line[:-1], line[1:]], axis=1) for line in lines])
    middles = segments.mean(axis=1)
    nearest = points[cKDTree(points[:, :2]).query(middles[:, :2], 6)[1], 2].max(axis=1)
    is_seen = middles[:, 2] > nearest - 0.1 * np.ptp(points[:, 2])
    seen = list(segments[is_seen, :, :2])
    axes.add_collection(LineCollection(seen, colors="black", linewidths=0.5))


def draw_legend(figure: Any, axes: Any, colouring: Colouring) -> None:
    from matplotlib.cm import ScalarMappable
    from matplotlib.colors import ListedColormap, Normalize

    scale = ScalarMappable(
        Normalize(colouring.low, colouring.high),
        ListedColormap(colouring.ramp(len(colouring.names) or 64)),
    )
    bar = figure.colorbar(scale, ax=axes, label=colouring.title, shrink=0.7, aspect=25)
    if colouring.names:
        middles = np.linspace(colouring.low, colouring.high, 2 * len(colouring.names) + 1)[1::2]
        bar.set_ticks(middles, labels=colouring.names)


def save_views(
    path: Path,
    title: str,
    mesh: Mesh,
    views: list[str],
    colouring: Colouring | None = None,
    lines: Sequence[Floats] = (),
    marks: Mapping[str, Floats] = {},
    tags: Mapping[str, Floats] = {},
) -> None:
    """`marks` has points to show, under what they mean; `tags` each name's middle and axes."""
    sizes = np.array([np.ptp(mesh.points @ seen_from(view), axis=0)[:2] for view in views])
    heights = np.clip(12 * sizes[:, 1] / sizes[:, 0].max(), 0.8, 6)
    # Large enough for the names of a ship's plates to be read.
    zoom = float(np.clip(len(tags) ** 0.5 / 7, 1, 3))
    figure = new_figure(14 * zoom, zoom * heights.sum() + 0.5 * len(views) + 1)
    rows = figure.subplots(len(views), squeeze=False, height_ratios=heights)[:, 0]
    for axes, view in zip(rows, views, strict=True):
        draw_mesh(axes, mesh, view, colouring.colours if colouring else None)
        _draw_lines(axes, mesh, view, lines)
        scale = 72 * zoom * min(11 / sizes[:, 0].max(), 6 / sizes[:, 1].max())
        for name, place in tags.items():
            middle, along, up = place @ seen_from(view)
            if (seen := along[0] * up[1] - along[1] * up[0]) > 0.5 * (up @ up):
                size = min(np.ceil(scale * seen**0.5), 11)
                axes.text(
                    *middle[:2],
                    name,
                    size=size,
                    ha="center",
                    va="center",
                    parse_math=False,
                    in_layout=False,
                )
        axes.set_title(view, size="small", loc="left")
        for (meaning, points), colour in zip(marks.items(), ("magenta", "black"), strict=False):
            if len(points):
                axes.plot(*(points @ seen_from(view)).T[:2], "x", color=colour, label=meaning)
                rows[0].legend(loc="upper right")
    if colouring:
        draw_legend(figure, rows, colouring)
    figure.suptitle(title, parse_math=False)
    save_figure(figure, path)
