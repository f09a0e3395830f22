"""From solids, loose faces or a mesh to closed triangles that face the water.

`sheets` makes triangles, `borders` joins the sheets and finds what is left open, `lids` closes
that, `overlaps` finds parts within parts, and `envelope` takes those steps in turn.
"""
