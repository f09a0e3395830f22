"""From a table of offsets to the faces of a hull.

1. `layout` reads the `offsets`: their `typos`, `tolerance`, `stations` and `pieces`.
2. It has them fitted as one `sheet`, or by `lofting`; `grid_methods` are the other three methods.
3. `fit` returns the hull with its deviation and its `fairness`.
4. `body`, `lines` and `combs` draw any hull shape, and `sectioning` takes offsets from one.
"""
