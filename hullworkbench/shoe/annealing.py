"""Simulated annealing of a curve's heights, one pole at a time."""

import math

import numpy as np
from scipy import sparse

from ..nurbs.arrays import Floats
from ..progress import report

MOST_SWEEPS = 1500
COOLING = 0.97


def anneal(
    design: sparse.csr_array, wanted: Floats, start: Floats, tolerance: float, seed: int
) -> Floats:
    """A pole is picked by its share of the error, moved at random, and kept by Metropolis' rule."""
    random, columns = np.random.default_rng(seed), sparse.csc_array(design)
    own = [
        (columns.indices[a:b], columns.data[a:b])
        for a, b in zip(columns.indptr, columns.indptr[1:], strict=False)
    ]
    heights, misses = start.copy(), design @ start - wanted
    temperature = float(np.mean(misses**2))
    for sweep in range(MOST_SWEEPS):
        report("Annealing", sweep / MOST_SWEEPS)
        if np.abs(misses).max() <= tolerance:
            break
        shares = columns.T @ misses**2
        poles = random.choice(len(heights), len(heights), p=shares / shares.sum())
        steps = random.standard_normal(len(poles)) * np.sqrt(temperature + shares[poles] / 10)
        for pole, step, chance in zip(poles, steps, random.random(len(poles)), strict=True):
            rows, weights = own[pole]
            rise = step * (2 * misses[rows] + step * weights) @ weights
            if rise <= 0 or chance < math.exp(-rise / temperature):
                heights[pole] += step
                misses[rows] += step * weights
        temperature = min(temperature * COOLING, float(np.mean(misses**2)) / 2)
    return heights
