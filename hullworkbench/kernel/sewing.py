"""What both kernels hold to when they build and join faces."""

import numpy as np

from ..nurbs.arrays import Floats

NOT_A_SOLID = (
    "The fitted faces do not close into a valid solid. "
    "Check the input at the ends of the shape, or allow a larger tolerance."
)
NOT_A_WALL = (
    "The skin and the given faces do not close into a valid solid. "
    "Check that the shape is valid and sewn, or give another thickness."
)
NOT_A_SHELL = "The fitted faces do not join into a valid shell. Check where the curves meet."


def distinct_knots(knots: Floats) -> tuple[list[float], list[int]]:
    values, repeats = np.unique(knots, return_counts=True)
    return values.tolist(), repeats.tolist()
