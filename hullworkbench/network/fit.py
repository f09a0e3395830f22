"""From a network of curves to faces that meet smoothly, and say how smoothly."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from ..errors import HullWorkbenchError, InputError, ToleranceError
from ..nurbs.arrays import Floats, norm
from ..nurbs.curve import Curve
from ..nurbs.deviation import Deviation
from ..nurbs.patch import Patch
from ..nurbs.skin import Skin
from ..nurbs.surface import Surface
from ..progress import report
from ..units import MM, place, require_positive
from .covering import Covering, Settings, require_within
from .gaps import find_misses
from .graph import LONE_KINK, Graph, build_graph
from .gregory import GregoryPatch
from .lines import Line, sample_lines
from .locating import Locator
from .lofting.fit import loft_stack
from .lofting.stack import Stack, find_stack
from .patching import patch_cells
from .triangles import TRIANGLES

SIZES_PER_TOLERANCE = 20_000
#: In degrees, across any smooth seam.
LARGEST_ANGLE = 0.001
METHODS = ("loft", "patches")
#: Patches know too little of a cell whose edges turn further than this.
WIDE_EDGE = np.radians(75)


@dataclass(frozen=True, eq=False)
class Network:
    skin: Skin
    cells: int
    #: The exact patches, one for each of the first faces of the skin. A loft's faces are exact.
    patches: list[GregoryPatch] | list[Surface]
    is_closed: bool
    tolerance: float
    deviation: Deviation
    #: In degrees: no smooth seam between the faces has a larger angle.
    max_angle: float
    warnings: tuple[str, ...]
    method: str = "patches"
    #: In degrees: the largest angle to the faces that it is tangent to.
    joint_angle: float | None = None
    account: str = ""

    def summary(self) -> list[str]:
        count = len(self.patches)
        lines = [
            f"{'A solid' if self.is_closed else 'A shell'} of {count} patch{'es' * (count > 1)} "
            f"on {self.cells} cell{'s' * (self.cells > 1)}. {self.account}".strip(),
            f"It is within {MM(self.deviation.max).up:.3g} of the curves; "
            f"the tolerance is {MM(self.tolerance).up:.3g}.",
            f"The angle across its smooth seams is at most {self.max_angle:.2g} degrees.",
        ]
        if self.joint_angle is not None:
            lines.append(f"It meets the given faces within {self.joint_angle:.2g} degrees.")
        return lines


def fit_network(
    curves: list[Curve],
    *,
    knuckles: list[Curve] | None = None,
    tolerance: float | None = None,
    mirror: bool = False,
    cap: bool = False,
    tangent_to: list[Patch] | None = None,
    method: str | None = None,
    triangles: str = TRIANGLES[0],
) -> Network:
    """`knuckles` stay sharp. With `mirror`, the curves are half a hull, closed into a solid.

    `cap` closes the open ends instead. A border that lies on `tangent_to` is tangent to it.
    A curve of no length is a section that has shrunk to a point.
    """
    given = curves + (knuckles or [])
    if not given:
        raise InputError("There are no curves to surface.")
    if method not in (None, *METHODS) or triangles not in TRIANGLES:
        raise InputError(
            f"--method is {' or '.join(METHODS)}, and --triangles is {' or '.join(TRIANGLES)}."
        )
    points = np.concatenate(
        [curve.points(np.linspace(curve.knots[0], curve.knots[-1], 17)) for curve in given]
    )
    size = float(np.ptp(points, axis=0).max())
    require_positive("The size of the curves", size)
    tolerance = size / SIZES_PER_TOLERANCE if tolerance is None else tolerance
    require_positive("The tolerance", tolerance)
    if mirror and (
        min(points[:, 1].max(), -points[:, 1].min()) > tolerance
        or np.abs(points[:, 1]).min() > tolerance
    ):
        raise InputError("To be mirrored, the curves must lie on one side of y = 0 and reach it.")
    report("Finding the cells", 0)
    deflection = min(tolerance, 10 * size / SIZES_PER_TOLERANCE) / 20
    lines = sample_lines(curves, knuckles or [], deflection, size / 150)
    tips = [
        curve.poles[0] for curve in curves if np.ptp(curve.poles, axis=0).max() < deflection / 4
    ]
    settings = Settings(
        tolerance, mirror, cap, Locator(tangent_to) if tangent_to else None, triangles
    )
    cover = partial(_cover, lines, tips, size, method)
    try:
        covering, used = cover(settings)
    except (InputError, ToleranceError) as error:
        raise _with_its_gap(error, lines, size, settings, cover) from None
    angle, point = covering.seam
    notes = covering.notes
    if np.degrees(angle) > LARGEST_ANGLE:
        notes += (
            f"The seam at {place(point)} is up to {np.degrees(angle):.2g} degrees off smooth, "
            "because a curve or a face bends very tightly there.",
        )
    return Network(
        covering.skin,
        covering.cells,
        covering.patches or covering.skin.surfaces[: covering.faces],
        covering.is_closed,
        tolerance,
        covering.deviation,
        float(np.degrees(angle)),
        notes,
        used,
        covering.joint and float(np.degrees(covering.joint[0])),
        covering.account,
    )


def _cover(
    lines: list[Line], tips: list[Floats], size: float, method: str | None, settings: Settings
) -> tuple[Covering, str]:
    """By the first reading of the curves that gives a surface. The first one's error is raised."""
    errors = []
    for graph, stack in _readings(lines, tips, size, method, settings.tolerance):
        try:
            covering = loft_stack(stack, settings) if stack else patch_cells(graph, settings)
            require_within(covering.deviation, settings.tolerance)
        except (InputError, ToleranceError) as error:
            errors.append(error)
            continue
        notes = graph.notes + covering.notes
        if tips and (not stack or stack.guides):
            notes += (f"{len(tips)} lone points, such as {place(tips[0])}, are left out.",)
        return replace(covering, notes=notes), "loft" if stack else "patches"
    raise next(
        iter(errors),
        InputError(
            "The curves are not a row of sections with guides that cross every one, "
            "so they cannot be lofted. Leave out --method."
        ),
    )


def _readings(
    lines: list[Line], tips: list[Floats], size: float, method: str | None, tolerance: float
) -> Iterator[tuple[Graph, Stack | None]]:
    """The likeliest first. One with no stack is to be patched."""
    usual = size / SIZES_PER_TOLERANCE
    # What counts as a meeting grows with a loose tolerance, but does not shrink with a tight one.
    grain = max(float(np.clip(tolerance, usual, 10 * usual)), tolerance / 4)
    graph = build_graph(lines, grain, size)
    if method == "patches":
        yield graph, None
        return
    stack = find_stack(graph, tips, grain)
    may_be_foils = bool(graph.faults) or any(line.turning > 1.6 * WIDE_EDGE for line in lines)
    lofts_first = method or (_suits_a_loft(graph, stack) if stack else may_be_foils)
    if not lofts_first:
        yield graph, None
    # The two sides of a trailing edge may lie closer together than curves that merely miss.
    exact = build_graph(lines, min(tolerance, usual) / 10, size)
    exact_stack = find_stack(exact, tips, grain)
    if exact_stack and (
        len(exact_stack.guides) >= len(stack.guides)
        if stack
        else method or _suits_a_loft(exact, exact_stack)
    ):
        yield exact, exact_stack
    if stack:
        yield graph, stack
    # Patches would cover the end of a tube or a foil, and call that a success.
    if lofts_first and not method and not (stack and (stack.goes_round or graph.faults)):
        yield graph, None


def _suits_a_loft(graph: Graph, stack: Stack) -> bool:
    sections = stack.true_sections
    if graph.faults or not stack.guides:
        return True
    is_foil = all(section.goes_round and section.is_thin for section in sections)
    # The edges of a box enclose its ends too, and only patches are smooth over the pole of a dome.
    is_box = all(
        section.line.turning < 0.1 and len(section.line.kinks(LONE_KINK, True)) == len(stack.guides)
        for section in sections
    )
    if len(sections) == 1:
        height = max(norm(section.middle - sections[0].middle) for section in stack.sections)
        is_foil &= bool(height > sections[0].spread[1])
        is_box |= len(sections[0].line.kinks(LONE_KINK, True)) > 2
    if is_box or (_has_dome(stack) and not is_foil):
        return False
    is_wide = max(edge.line.turning for edge in graph.edges) > WIDE_EDGE
    return stack.goes_round or (is_wide and len(sections) > 1)


def _has_dome(stack: Stack) -> bool:
    for end in (0, -1):
        if stack.sections[end].is_tip and len(stack.guides) > 1:
            ways = np.array([guide[end].tangents[end] for guide in stack.guides])
            is_one_curve = len(ways) == 2 and ways[0] @ ways[1] < -LONE_KINK
            is_flat = len(ways) > 2 and np.linalg.svd(ways)[1][2] < 0.1
            if is_one_curve or is_flat:
                return True
    return False


def _with_its_gap(
    error: HullWorkbenchError,
    lines: list[Line],
    size: float,
    settings: Settings,
    cover: Callable[[Settings], object],
) -> HullWorkbenchError:
    """If curves miss each other, that is the cause. A tolerance is named only if it works."""
    if "--" in str(error) or not (misses := find_misses(lines, settings.tolerance, size)):
        return error
    widest = misses[0]
    if widest.is_end:
        cause = f"A curve stops {MM(widest.gap):.3g} short of the next at {place(widest.point)}"
    else:
        cause = f"Two curves miss each other by {MM(widest.gap):.3g} at {place(widest.point)}"
    if len(misses) > 1:
        cause += f", the widest of {len(misses)} such gaps"
    for share in (0.6, 1.1, 2.5):
        tolerance = float(f"{MM.of(share * widest.gap):.2g}")
        with suppress(InputError, ToleranceError):
            cover(replace(settings, tolerance=tolerance * MM.size))
            typed = f"{tolerance:g}{MM.name}"
            remedy = f"Make the curves meet, or close the gap with --tolerance {typed}."
            return type(error)(f"{cause}. {remedy}", widest.point)
    return type(error)(f"{error} {cause}; no tolerance closes that.", error.place)
