"""A shell's twin at a given distance, with the same faces, edges and corners.

`topology` finds how the faces meet. `edges` moves each corner and edge to where the moved faces
meet, `faces` fills the space between those, and `wall` measures the result. No boolean is needed.
"""
