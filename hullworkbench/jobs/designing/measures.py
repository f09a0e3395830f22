"""What is measured on a new hull, and said of it."""

from typing import Any

from ...floating.closing.envelope import Envelope
from ...floating.hydrostatics import Hydrostatics
from ...hull.lines.fairness import Fairness
from ...units import CUBIC_M, metres, rough_metres

#: Of the triangles on which a new hull is measured, as a share of its length.
DEFLECTION = 2e-5


def described(
    envelope: Envelope, found: Hydrostatics | None, fairness: Fairness
) -> tuple[list[str], dict[str, Any]]:
    length, beam, depth = size = envelope.high - envelope.low
    shown = rough_metres if length > 20e3 else metres
    lines = ["The hull is {} long, {} wide and {} deep.".format(*map(shown, size))]
    figures = {
        "length_m": length / 1000,
        "beam_m": beam / 1000,
        "depth_m": depth / 1000,
        "waterline_inflections": len(fairness.on_waterlines),
        "section_inflections": len(fairness.on_sections),
    }
    if found:
        lines.append(
            f"At a draft of {metres(found.draft)} it displaces {CUBIC_M(found.volume):.5g}. Its "
            f"block coefficient is measured as {found.block_coefficient:.4f}, and its centre of "
            f"buoyancy at x = {shown(found.lcb)}."
        )
        figures |= {
            "volume_m3": found.volume / 1e9,
            "block_coefficient": found.block_coefficient,
            "lcb_m": found.lcb / 1000,
        }
    return [*lines, str(fairness)], figures
