"""Placements in the text of OCCT's BREP format."""

import re

import numpy as np


def is_unplaced(text: str) -> bool:
    """Whether all its geometry lies where its numbers say."""
    section = text.partition("\nLocations")[2].partition("\nCurve2ds")[0]
    matrices = re.findall(r"(?m)^1\n(.*\n.*\n.*)", section)
    return all(
        np.allclose(np.array(own.split(), float), np.eye(3, 4).ravel(), rtol=0, atol=1e-12)
        for own in matrices
    )
