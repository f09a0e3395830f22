"""What plates are made of, and how they are to be developed and marked."""

from dataclasses import dataclass

import numpy as np

from ..curvature.regions import FLAT_RADIUS
from ..errors import InputError
from ..units import MM, M, require_positive


@dataclass(frozen=True)
class PlateOptions:
    thickness: float = 10.0
    #: In tonnes per cubic metre.
    density: float = 7.85
    margin: float = 0.0
    flat_radius: float = FLAT_RADIUS
    #: A kind of curvature that covers less than this share of a plate does not count.
    minor_share: float = 0.1
    #: In per cent. A plate that needs less strain than this is pulled into shape with no heating.
    #: Mild steel yields at about four times as much.
    cold_strain: float = 0.03
    #: The x of the frames. With none, each plate gets three templates.
    frames: tuple[float, ...] = ()
    prefix: str = ""
    material: str = "steel"
    #: The z of the waterlines to mark. With none, they are at a round spacing.
    waterlines: tuple[float, ...] = ()
    #: Faces that meet at a larger angle than this, in degrees, are not one plate.
    knuckle: float = 8.0
    #: A strip under this width joins its neighbour.
    narrowest: float = 100.0
    no_deck: bool = False

    def __post_init__(self) -> None:
        require_positive("The density", self.density)
        for name in ("thickness", "margin", "narrowest"):
            if not 0 <= getattr(self, name) < np.inf:
                words = "narrowest plate" if name == "narrowest" else name
                raise InputError(
                    f"The {words} is {MM(getattr(self, name)):g}, but cannot be negative."
                )
        if not 0 < self.minor_share < 0.5:
            raise InputError(
                f"The minor share is {self.minor_share:g}, but must be between 0 and 0.5."
            )
        if not 0 <= self.cold_strain <= 5:
            raise InputError(f"The cold strain is {self.cold_strain:g} %, but must be 0 to 5 %.")
        if not 0 < self.knuckle <= 45:
            raise InputError(
                f"The knuckle angle is {self.knuckle:g}°, but must be over 0, up to 45°."
            )
        if not self.flat_radius > 0:
            raise InputError("The flat radius must be greater than zero.")

    @property
    def is_plywood(self) -> bool:
        return self.material == "plywood"

    @property
    def mid_offset(self) -> float:
        """A ship's lines are drawn to the inside of her plating, a boat's to the outside."""
        return self.thickness / (-2 if self.is_plywood else 2)

    def thresholds(self) -> str:
        return (
            f"Curvature counts where its radius is under {M(self.flat_radius):g} (|K| over "
            f"1/R2 for double curvature), if that is so on {self.minor_share:.0%} of a plate. "
            f"A plate that needs under {self.cold_strain:g} % of strain "
            + ("counts as developable." if self.is_plywood else "is not heated.")
        )


MATERIALS = {
    "steel": PlateOptions(),
    # As for steel, a quarter of the strain at which 5083 yields.
    "aluminium": PlateOptions(5.0, 2.66, cold_strain=0.075, material="aluminium", knuckle=3.0),
    "plywood": PlateOptions(9.0, 0.6, cold_strain=0.02, material="plywood", knuckle=3.0),
}
