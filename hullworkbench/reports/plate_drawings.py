"""A plate's drawing for the shop."""

from typing import Any

import numpy as np

from ..nurbs.arrays import Floats, norm, unit
from ..plates.heating import Heat, Heating, heating_of
from ..plates.joints import Side
from ..plates.marks import crossing, region_borders, roll_lines, sections
from ..plates.plate import Plate, geometry
from ..plates.templates import TEMPLATE_BACK, Template, cuts_of, templates_of
from ..units import MM, M, feet_and_inches, is_imperial
from .layers import Label, Layer

Drawing = dict[str, Layer]


class Marking:
    """All that is worked out for one plate's drawing. Its mirror image takes it turned over."""

    def __init__(self, plate: Plate, original: "Marking | None") -> None:
        self.plate = plate
        if original:
            self.layers: Drawing = {
                name: moved(layer, *self._over) for name, layer in original.layers.items()
            }
            self.templates: list[Template] = original.templates
            heats = [
                heat._replace(ends=heat.ends @ self._over[0] + self._over[1])
                for heat in original.heating.heats
            ]
            self.heating: Heating = original.heating._replace(heats=heats)
            return
        text, (cuts, axis) = text_height(plate) * 0.6, cuts_of(plate)
        self.templates, self.heating = templates_of(plate, cuts, axis), heating_of(plate)
        levels = {z: sections(plate, 2, z) for z in crossing(plate, 2, plate.options.waterlines)}
        sights = np.array([template.sight for template in self.templates])
        self.layers = {
            "ROLL_LINES": Layer("green", lines=roll_lines(plate)),
            "FRAMES": _levels(cuts, axis, text),
            "WATERLINES": _levels(levels, 2, text),
            "SIGHT_LINE": Layer("magenta", lines=[sights] if len(sights) > 1 else []),
            "REGIONS": Layer("grey", lines=[thin(line, 1.0) for line in region_borders(plate)]),
            "HEATING": _heats(self.heating.heats, text * 0.6),
            "BEND_LINES": Layer("red", lines=[thin(bend.line) for bend in plate.bends]),
        }
        for template in self.templates:
            self.layers["FRAMES"].labels.append(Label("A", template.mark[0], text))
        for bend in plate.bends:
            angles = " to ".join(
                dict.fromkeys(f"{abs(angle):.0f}" for angle in sorted(bend.angles, key=abs))
            )
            words = f"bend {angles} deg {'up' if sum(bend.angles) > 0 else 'down'}"
            self.layers["BEND_LINES"].labels.append(
                Label(words, bend.line[len(bend.line) // 2], text)
            )

    @property
    def _over(self) -> tuple[Floats, Floats]:
        _, low, _, high = self.plate.shape.bounds
        return np.diag([1.0, -1]), np.array([0, low + high])

    def on_the_plate(self, joints: list[tuple[int, Side, Side]], scarfs: list[Any]) -> Drawing:
        """What is cut and marked. `joints` has each one's number, this side and the other."""
        plate, text = self.plate, text_height(self.plate) * 0.6
        marks = Layer("blue")
        for number, own, other in joints:
            marks.lines += list(np.stack([own.marks, own.marks + text * own.inwards], axis=1))
            for rank, at in enumerate(own.marks + 1.8 * text * own.inwards, 1):
                words = f"{number}.{rank}" + f" {other.plate.name}" * (rank == 1)
                marks.labels.append(Label(words, at, text * 0.6))
        return {
            "OUTLINE": Layer("black", lines=plate.outline),
            "MARGIN": Layer("grey", lines=loops_of(plate.blank) if plate.options.margin else []),
            **self.layers,
            "MATCH_MARKS": marks,
            "SCARFS": Layer("red", lines=[loop for band in scarfs for loop in loops_of(band)]),
        }

    def beside_the_plate(self) -> Drawing:
        plate, text = self.plate, text_height(self.plate)
        boards, sights = Layer("magenta"), Layer("magenta")
        below = -plate.options.margin - 4 * text
        for template in self.templates:
            curve = thin(template.curve)
            shift = np.array([-min(own.curve[:, 0].min() for own in self.templates), below])
            boards.lines.append(np.vstack([curve, curve[[-1, 0]] * [1, 0], curve[:1]]) + shift)
            depth = np.interp(0, np.maximum.accumulate(curve[:, 0]), curve[:, 1])
            sights.lines.append(np.array([[0, 0], [0, depth]]) + shift)
            heights = ", ".join(MM(height).figures(".1f") for height in template.heights)
            heights += " in" * is_imperial()
            words = (
                f"{named_level(template.axis, template.level)}, A on the left; heights {heights}"
            )
            words += f", leaning at {template.lean:.0f} deg" * (template.lean < 89)
            small = min(text * 0.6, 30, float(np.ptp(curve[:, 0])) / len(words))
            boards.labels.append(Label(words, shift - [0, TEMPLATE_BACK / 2], small))
            below += float(curve[:, 1].min()) - 2 * text
        flat = plate.flat_points - plate.flat_points.mean(axis=0)
        slopes = np.linalg.lstsq(flat, plate.mesh.points - plate.middle, rcond=None)[0].T
        captions = [
            plate.name,
            f"Marked side: INSIDE. {MM(plate.options.thickness):g} {plate.options.material}, "
            f"{plate.kind}; forming: {plate.process}."
            + (f" Least radius {MM(plate.least_radius):.0f}." if plate.least_radius else ""),
            f"Stretch {plate.development.stretch:.3%}, shrink {plate.development.shrink:.3%}. "
            f"The hull's x {_towards(slopes[0])}; its z {_towards(slopes[2])}.",
        ]
        if plate.development.is_for_heating:
            captions.append(
                f"Figures are {'inches' if is_imperial() else 'mm'} of shrinkage: across a line, "
                "or at a triangle's base. "
                f"They give {self.heating.covered:.0%} of all that is needed."
            )
        if not plate.can_be_formed:
            captions.append("DO NOT CUT: this plate cannot be formed from its outline.")
        length, width = plate.size
        labels = [
            Label(words, np.array([length / 2, width + 2 * (len(captions) - row) * text]), text)
            for row, words in enumerate(captions)
        ]
        return {"TEMPLATES": boards, "TEMPLATE_SIGHTS": sights, "TEXT": Layer(labels=labels)}


def text_height(plate: Plate) -> float:
    return max(plate.size[0], 2 * plate.size[1]) / 90


def thin(line: Floats, tolerance: float = 0.02) -> Floats:
    shapely = geometry()
    return shapely.get_coordinates(
        shapely.simplify(shapely.linestrings(line), tolerance, preserve_topology=False)
    )


def loops_of(shape: Any) -> list[Floats]:
    shapely = geometry()
    return [np.array(ring.coords) for ring in shapely.get_rings(shapely.get_parts(shape))]


def moved(layer: Layer, turn: Floats, shift: Floats) -> Layer:
    lines: list[Floats] = [line @ turn + shift for line in layer.lines]
    labels = [Label(label.text, label.at @ turn + shift, label.height) for label in layer.labels]
    return Layer(layer.colour, layer.width, lines, labels)


def named_level(axis: int, level: float) -> str:
    name, level = ("|y|", abs(level)) if axis == 1 else ("xyz"[axis], level)
    return f"{name} = {feet_and_inches(level) if is_imperial() else format(M(level), 'g')}"


def _levels(cuts: dict[float, list[Floats]], axis: int, text: float) -> Layer:
    layer = Layer("blue")
    for level, lines in cuts.items():
        for line in lines:
            layer.lines.append(thin(line[:, 6:]))
            layer.labels.append(Label(named_level(axis, level), line[len(line) // 3, 6:], text))
    return layer


def _heats(heats: list[Heat], text: float) -> Layer:
    layer = Layer("red")
    for heat in heats:
        start, end = heat.ends
        # Drawn a little short or narrow, so that each stands apart from the next.
        step = (end - start) / 25
        base = unit(step)[::-1] * [-1, 1] * min(float(norm(end - start)) / 6, 100)
        corners = (
            [start + step, end - step] if heat.kind == "line" else [start - base, end, start + base]
        )
        layer.lines.append(np.array(corners))
        layer.labels.append(Label(MM(heat.shrinkage).figures(".2f"), (start + end) / 2, text))
    return layer


def _towards(slope: Floats) -> str:
    if norm(slope) < 0.02:
        return "is the same all over"
    axis = int(np.abs(slope).argmax())
    ways = ("to the left", "to the right"), ("downwards", "upwards")
    return f"grows {ways[axis][int(slope[axis] > 0)]}"
