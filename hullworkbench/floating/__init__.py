"""How any shape floats.

`closing` makes it a watertight `Envelope` of triangles, and `immersion` integrates what lies under
any waterplane. On those stand `hydrostatics`, `equilibrium` and `stability`.
"""
