"""From a table of offsets to the faces of a hull. Start at `fit`.

1. `offsets` are the points as they were read; `sectioning` takes them from a model or a drawing.
2. `laying_down` has them gone over by `checking`, and sorted into `stations`.
3. It then has them faired as one `sheet`, or by `lofting`. The other `methods` start from that.
4. `fit` returns the hull with its deviation, and `lines` draws it and measures its fairness.
"""
