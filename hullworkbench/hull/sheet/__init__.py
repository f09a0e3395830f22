"""A half hull as one sheet of surface, for stations or waterlines of a single hull.

1. `tour`, `profile`, `outline` and `bottom` trace its border.
2. `net` weaves the offsets into a net of points, and `nets` tries the nets that a table allows.
3. `chart` and `mean_value` lay the net out on a rectangle, and `guides` adds to it.
4. `fair` makes the first fit, with `knots`, `fairing`, `flats`, `restraints` and `folds`.
5. `finish` takes out the `waves`, within the poles' `freedom`, and closes the `skin`.
"""
