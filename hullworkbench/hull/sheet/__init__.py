"""A half hull as one sheet of surface, for stations or waterlines of a single hull.

1. `outline_order`, `profile`, `outline` and `bottom` trace its border.
2. `net` weaves the offsets into a net of points, and `nets` tries the nets that a table allows.
3. `expansion` and `mean_value` lay the net out on a rectangle, and `guides` adds to it.
4. `surface` makes the first fit, with `knots`, `bending`, `flats`, `restraints` and `folds`.
5. `finish` takes out the `waves`, within the poles' `freedom` and keeping the `convex` part so,
   and closes the `skin`.
"""
