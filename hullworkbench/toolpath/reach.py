"""What a ball on three axes cannot reach: undercuts, and hollows tighter than itself."""

import numpy as np

from ..nurbs.arrays import Floats, Mask
from .envelope import Envelope
from .part import Workpiece
from .samples import Samples
from .tools import Box

#: A point counts as reached if the ball can come this close to it, in millimetres.
CLOSE_ENOUGH = 0.15


def unreached(part: Workpiece, samples: Samples, radius: float, region: Box) -> Mask:
    envelope = Envelope(part, radius, CLOSE_ENOUGH / 3, region)
    missed = samples.counts & ~samples.on_bed
    for side in (1,) if part.is_closed else (1, -1):
        at = np.flatnonzero(missed)
        centres = (
            samples.mesh.points[at] + side * (radius + CLOSE_ENOUGH) * samples.mesh.normals[at]
        )
        missed[at] = envelope.heights(centres) > centres[:, 2]
    return missed


def left_for(part: Workpiece, region: Box, small: float, large: float) -> tuple[Floats, float]:
    """The points that the small ball reaches and the large does not, and their spacing."""
    samples = Samples(part, region, small / 2)
    gained = unreached(part, samples, large, region) & ~unreached(part, samples, small, region)
    return samples.mesh.points[gained], samples.spacing
