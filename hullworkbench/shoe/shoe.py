"""What a sole is made from, whether that came from drawings or from a last."""

from dataclasses import dataclass, replace

import numpy as np

from ..nurbs.arrays import Floats, norm
from ..nurbs.curve import Curve
from ..nurbs.surface import Surface
from .heights import stretched
from .lasts.measures import LastMeasures


@dataclass(frozen=True, eq=False)
class Shoe:
    #: In x and y. A closed one runs anticlockwise.
    outline: Curve
    #: Points (x, z) in order of x, for the side at +y and for that at -y.
    profiles: tuple[Floats, Floats]
    notes: tuple[str, ...] = ()
    #: The lower edge of a closed side view, as a profile.
    underside: Floats | None = None
    #: A last's bottom, whose u and v are x and y. It then gives the heights.
    bottom: Surface | None = None
    last: LastMeasures | None = None
    #: From these axes to those in which the last was given, as a matrix of four by four.
    frame: Floats | None = None
    is_other_foot: bool = False

    @property
    def is_closed(self) -> bool:
        return bool(norm(self.outline.poles[0] - self.outline.poles[-1]) < 1e-6)

    def other_foot(self) -> "Shoe":
        mirror = np.array([1.0, -1])
        return replace(
            self,
            outline=replace(self.outline, poles=self.outline.poles * mirror).reversed(),
            profiles=self.profiles[::-1],
            bottom=self.bottom and stretched(self.bottom, mirror, np.zeros(2)),
            is_other_foot=not self.is_other_foot,
        )
