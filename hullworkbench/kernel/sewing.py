"""What both kernels hold to when they join faces."""

#: The faces share their edges exactly, so sewing has only rounding to bridge.
SEWING_TOLERANCE = 1e-5
NOT_A_SOLID = (
    "The fitted faces do not close into a valid solid. "
    "Check the input at the ends of the shape, or allow a larger tolerance."
)
NOT_A_SHELL = "The fitted faces do not join into a valid shell. Check where the curves meet."
