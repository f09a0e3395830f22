"""New hulls: from a parent by `lackenby`, or from main dimensions by `design`.

`design` lays the form curves of `round_forms` or `chine_form`. Both ways leave two numbers free,
the fullness of each end, and `targets` finds those.
"""
