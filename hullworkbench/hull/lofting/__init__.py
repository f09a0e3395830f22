"""Hulls that are built as in a mould loft: battens along the length, and strakes between them.

- `named` and `panels` make a boat of ruled panels from its named lines.
- `sections`, `matching` and `loft` take stations of any outline, such as those of a catamaran.
- `strakes` closes either into a skin.
"""
