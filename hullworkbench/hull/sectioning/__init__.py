"""From a hull that was modelled, as a mesh or as loose faces, to offsets.

`placing` turns the triangles upright about the centreplane, and `appendages` takes off what is no
hull. `tracing` follows the outer skin in one cut, `cutting` makes cuts of each kind, `stations`
chooses and samples them, and `distance` measures the fitted hull against the triangles.
"""
