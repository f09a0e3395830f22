"""From a hull's faces to plates that a shop can cut and form.

1. `shell` meshes the faces and parts them at real knuckles, into the `piece`s that cuts divide.
2. `layout` says where butts and seams lie, and `dividing` cuts until each plate can be made.
3. `plate` develops and classes one, by `flattening`; `flanges` unfolds the strips joined to it.
4. `marks`, `templates`, `heating` and `joints` work out what the shop needs to form and fit it.
5. `plating` names and lists them all, and `expansion` spreads them out in one drawing.
6. `scarfs` and `moulds` serve a plywood boat, and `nesting` lays the parts on stock sheets.
"""
