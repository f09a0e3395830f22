"""A lines plan as a drawing, and as a table of offsets that reads back in."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

import numpy as np

from ..hull.lines.combs import tips
from ..hull.lines.plan import Lines, half_breadth
from ..nurbs.arrays import Floats
from ..nurbs.polyline import simplify
from ..units import MM, M, feet_and_inches, is_imperial
from .layers import Label, Layer
from .output import replacing, require_suffix
from .plot import write_drawing
from .tables import Rows, write_csv

OUTPUTS = (".svg", ".pdf", ".dxf", ".png", ".csv")
_RING = np.column_stack([f(np.linspace(0, 2 * np.pi, 13)) for f in (np.cos, np.sin)])


def save_lines(lines: Lines, path: Path, title: str) -> None:
    with replacing(path) as draft:
        if require_suffix(path, OUTPUTS) == ".csv":
            write_csv(draft, offset_rows(lines))
        else:
            write_drawing(draft, draw_lines(lines, title))


def draw_lines(lines: Lines, title: str) -> dict[str, Layer]:
    """At full size, with letters and a body plan in proportion to the hull."""
    length, half_beam, depth = lines.high - lines.low
    text = max(length, 4 * half_beam) / 190
    # Beside a long hull, a body plan at the same scale would be too small to read.
    zoom = max(int(length / max(8 * depth, 6 * half_beam) + 0.5), 1)
    layers, (body, profile, plan) = draw_views(lines, text, zoom)
    scale = f" ({zoom} times the scale)" if zoom > 1 else ""
    unit = "feet and inches" if is_imperial() else "metres"
    heading = f"{title}: dimensions in {unit}, lines within {MM(lines.error).up:.2g} of the shape"
    captions = {
        heading: body + 4.5 * text,
        f"BODY PLAN{scale}: aft on the left, fore on the right": body,
        "PROFILE": profile,
        "HALF-BREADTH PLAN": plan,
    }
    layers["Text"].labels += [
        Label(name, np.array([0, y]), 1.4 * text) for name, y in captions.items()
    ]
    return layers


def draw_views(lines: Lines, text: float, zoom: float) -> tuple[dict[str, Layer], list[float]]:
    """The body plan above the profile above the half-breadth plan, and the heights for captions.

    The bow is to the right. Letters are `text` high, and the body plan is `zoom` times as large.
    """
    (x0, _, z0), (x1, half_beam, z1) = lines.low, lines.high
    way, middle = lines.heading, (x0 + x1) / 2
    plan_base, body_base = z0 - half_beam - 9 * text, z1 - z0 + 9 * text

    def side(line: Floats) -> Floats:
        return np.column_stack([way * (line[:, 0] - middle), line[:, 2]])

    def plan(line: Floats) -> Floats:
        return np.column_stack([way * (line[:, 0] - middle), plan_base + line[:, 1]])

    def body(line: Floats, hand: float) -> Floats:
        return np.column_stack(
            [zoom * hand * line[:, 1], z0 + body_base + zoom * (line[:, 2] - z0)]
        )

    def in_body(line: Floats) -> list[Floats]:
        fore = way * (line[:, 0] - middle) >= -lines.error
        hands = ((1, fore), (-1, way * (line[:, 0] - middle) <= lines.error))
        return [body(line[mask], hand) for hand, mask in hands if mask.sum() > 1]

    grid, words = Layer("grey", 0.25), Layer()
    layers = {"Grid": grid, "Text": words}

    def rule(line: Floats, name: str, outwards: list[float]) -> None:
        grid.lines.append(line)
        # Feet and inches take more room than metres.
        room = max(0.11 * len(name), 1) if is_imperial() else 1
        label = Label(name, line[0] + text * np.array(outwards) * [room, 1], text)
        # The hull's end may lie close to a round figure, and only one of the two can be read.
        if not any(_overlap(label, other) for other in words.labels):
            words.labels.append(label)

    for x in lines.stations:
        rule(side(np.array([[x, 0, z0], [x, 0, z1]])), _figure(x, 3), [0, -1.5])
        grid.lines.append(plan(np.array([[x, 0, 0], [x, half_beam, 0]])))
    for z in lines.waterlines:
        name = f"WL {_figure(z, 4)}"
        rule(side(np.array([[x0, 0, z], [x1, 0, z]])[::way]), name, [-4, 0])
        rule(body(np.array([[0, -half_beam, z], [0, half_beam, z]]), 1), name, [-4, 0])
    for y in [0.0, *lines.buttocks]:
        name = _figure(y, 9) if y else "CL"
        rule(plan(np.array([[x0, y, 0], [x1, y, 0]])[::way]), f"B {name}" if y else name, [-4, 0])
        for hand in (1, -1):
            rule(body(np.array([[0, y, z0], [0, y, z1]]), hand), name, [0, -1.5])
    # From the ends inwards, since amidships the stations lie too close to be named.
    for x in sorted(lines.stations, key=lambda x: -abs(x - middle)):
        if parts := [part for line in lines.stations[x] for part in in_body(line)]:
            points = np.concatenate(parts)
            heads = points[points[:, 1] >= points[:, 1].max() - zoom * lines.error]
            label = Label(
                _figure(x, 3), heads[np.abs(heads[:, 0]).argmax()] + [0, text], 0.8 * text
            )
            spaced = replace(label, text=f" {label.text}")
            if not any(_overlap(spaced, other) for other in words.labels):
                words.labels.append(label)
    stations, waterlines, buttocks = (
        [line for found in family.values() for line in found]
        for family in (lines.stations, lines.waterlines, lines.buttocks)
    )
    layers["Stations"] = Layer("black", 0.6, [part for line in stations for part in in_body(line)])
    layers["Waterlines"] = Layer("blue", 0.6, [plan(line) for line in waterlines])
    layers["Buttocks"] = Layer("green", 0.6, [side(line) for line in buttocks])
    outline = [side(line) for line in lines.profile + lines.edges] + [
        plan(line) for line in lines.edges
    ]
    layers["Outline"] = Layer(
        "black", 1.0, outline + [part for line in lines.edges for part in in_body(line)]
    )
    if lines.combs:
        teeth, marks = Layer("orange", 0.25), Layer("red", 0.7)
        # The teeth go under the lines, and the marks over them.
        layers = {"Curvature combs": teeth, **layers, "Inflections": marks}
        views: list[Callable[..., Floats]] = [body, side, plan]
        for axis, view in enumerate(views):
            combs = [comb for comb in lines.combs if comb.axis == axis]
            size = 1.5 * text / (zoom if axis == 0 else 1)
            for comb, ends in zip(combs, tips(combs, size), strict=True):
                hands = [1 if way * (comb.points[0, 0] - middle) >= 0 else -1] * (axis == 0)
                feet, heads, crosses = (
                    view(rows, *hands) for rows in (comb.points, ends, comb.inflections)
                )
                teeth.lines += [heads, _zigzag(feet, heads)]
                marks.lines += [at + 0.25 * text * _RING for at in crosses]
    tops = z0 + body_base + zoom * (z1 - z0), z1, plan_base + half_beam
    return layers, [top + 2.5 * text for top in tops]


def _figure(level: float, decimals: int) -> str:
    return feet_and_inches(level) if is_imperial() else f"{round(level / 1000, decimals) + 0:.4g}"


def _zigzag(feet: Floats, heads: Floats) -> Floats:
    """All the teeth of a comb as one line, since a drawing of thousands is slow to write."""
    return np.stack([feet, heads, feet], axis=1).reshape(-1, 2)


def _overlap(one: Label, other: Label) -> bool:
    apart = np.abs(one.at - other.at) / one.height
    return bool(apart[0] < 0.42 * (len(one.text) + len(other.text)) and apart[1] < 1.1)


def offset_rows(lines: Lines) -> Rows:
    """Half breadths by station and waterline, the deck edge, and the profile as `x, 0, z`."""
    heights = list(lines.waterlines)
    digits = int(np.clip(np.ceil(-np.log10(M.of(lines.error))), 3, 6))
    # An inch is no round decimal of a foot, and a waterline must read back at its own height.
    digits += is_imperial()

    def figure(millimetres: float) -> float:
        return round(M.of(float(millimetres)), digits) + 0.0

    rows: Rows = [
        [f"Faired half breadths in {M.plural}"],
        [f"x ({M.name}) / z ({M.name})", *map(figure, heights), "Deck half breadth", "Deck height"],
    ]
    for x, station in lines.stations.items():
        if not station:
            continue
        points = np.concatenate(station)
        top = points[points[:, 2] >= points[:, 2].max() - lines.error / 10]
        breadths = [half_breadth(station, z, lines.error) for z in heights]
        deck: list[float | str] = [figure(top[:, 1].max()), figure(top[0, 2])]
        has_deck = top[:, 1].max() > lines.error
        rows.append([figure(x), *map(figure, breadths), *(deck if has_deck else ["-", "-"])])
    rows += [[], ["Centreline", "(x, y, z)"]]
    for line in lines.profile:
        kept = line[simplify(line, 3 * lines.error)]
        rows += [["", f"({figure(x)}, 0, {figure(z)})"] for x, _, z in kept]
    return rows
