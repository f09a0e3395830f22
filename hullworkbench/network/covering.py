"""What a way of covering a network is asked for, and what it gives."""

from dataclasses import dataclass, field

from ..errors import ToleranceError
from ..nurbs.arrays import Floats
from ..nurbs.deviation import Deviation
from ..nurbs.skin import Skin
from ..units import MM, place
from .gregory import GregoryPatch
from .locating import Locator


@dataclass(frozen=True)
class Settings:
    tolerance: float
    mirror: bool
    cap: bool
    #: The faces that the border is to be tangent to.
    host: Locator | None
    triangles: str


@dataclass(frozen=True, eq=False)
class Covering:
    skin: Skin
    #: How many faces lie on the curves, without lids and mirror images.
    faces: int
    cells: int
    is_closed: bool
    deviation: Deviation
    #: The largest angle in radians, and where: at any smooth seam, and at those with the host.
    seam: tuple[float, Floats]
    joint: tuple[float, Floats] | None
    #: How the curves were understood.
    account: str
    patches: list[GregoryPatch] = field(default_factory=list)
    notes: tuple[str, ...] = ()


def require_within(deviation: Deviation, tolerance: float) -> None:
    if deviation.max > tolerance:
        raise ToleranceError(
            f"The surface misses the curve at {place(deviation.worst)} by "
            f"{MM(deviation.max).up:.3g}, more than the tolerance of {MM(tolerance):.3g}. "
            "Make the curves meet there, or allow a larger tolerance.",
            deviation.worst,
        )
