"""One surface through a stack of sections and their guides, after Gordon (1969).

`stack` finds the sections, `matching` pairs their points, `blending` fills the space between
them, and `surface` fits a B-spline to that.
"""
