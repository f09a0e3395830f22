"""The tolerance that a table deserves, if none is given."""

from ...units import MM
from ..offsets import LENGTHS_PER_TOLERANCE, Offsets
from .scatter import scatter_of

#: Rounding may move a point in two directions at once.
PER_ROUNDING = 1.5
#: In standard deviations of the scatter.
PER_SCATTER = 3
#: Scatter alone never makes the tolerance more than this share of the length.
LOOSEST = 1e-3


def fitting_tolerance(offsets: Offsets) -> tuple[float, str]:
    """In millimetres, and what it follows from."""
    scatter = scatter_of(offsets.points)
    # Rounding scatters too, and is not counted twice.
    is_rough = scatter > offsets.rounding
    return max(
        (offsets.length / LENGTHS_PER_TOLERANCE, f"the length / {LENGTHS_PER_TOLERANCE:,}"),
        (
            PER_ROUNDING * offsets.rounding,
            f"the table's precision of {MM(2 * offsets.rounding):.3g}",
        ),
        (
            min(float(f"{PER_SCATTER * scatter:.2g}"), LOOSEST * offsets.length) * is_rough,
            f"the offsets' scatter of about {MM(scatter):.2g}",
        ),
    )
