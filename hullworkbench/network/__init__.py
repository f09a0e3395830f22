"""Surfaces over a network of curves, and what is made from them.

`lines`, `crossings` and `graph` turn the curves into vertices and edges. Where those form a stack
of sections, `lofting` passes one surface through them. Any other network goes through `cells`,
`planes`, `strokes`, `splitting`, `gregory`, `fairing` and `faces`. `fit` chooses between the two,
and `closing` makes a solid. `foil` draws a network, and `thickening` gives any shell a thickness.
"""
