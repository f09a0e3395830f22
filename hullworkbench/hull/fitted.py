"""What each way of fitting a hull delivers."""

from collections.abc import Callable
from dataclasses import dataclass

from ..errors import ToleranceError
from ..nurbs.arrays import Floats
from ..nurbs.deviation import Deviation
from ..nurbs.skin import Skin
from ..nurbs.surface import Surface
from ..units import MM, position


@dataclass(frozen=True, eq=False)
class Fitted:
    #: The side at y >= 0.
    surface: Surface
    skin: Skin
    deviation: Deviation
    warnings: tuple[str, ...] = ()
    #: What is worth knowing, and no cause for concern.
    remarks: tuple[str, ...] = ()
    has_knuckles: bool = False
    #: Whether it has more to it than one sheet from the keel to the deck edge.
    is_intricate: bool = False
    #: The warnings that come of measuring this very surface, which a refit renews.
    flaws: tuple[str, ...] = ()
    #: Given where a few offsets were and where they are now, the hull that follows them, if it can.
    refit: Callable[[Floats, Floats], "Fitted | None"] | None = None

    def within(self, tolerance: float) -> "Fitted":
        if self.deviation.max > tolerance:
            raise ToleranceError(
                f"the surface misses the offset at {position(self.deviation.worst)} by "
                f"{MM(self.deviation.max).up:.3g}, more than the tolerance of {MM(tolerance):.3g}. "
                "Check that offset and its neighbours, or allow a larger tolerance.",
                self.deviation.worst,
            )
        return self
