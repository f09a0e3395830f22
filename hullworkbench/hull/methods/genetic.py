"""A genetic search: real genes, one-point crossover, uniform mutation and elitism."""

from collections.abc import Callable

import numpy as np

from ...nurbs.arrays import Floats

POPULATION = 40
GENERATIONS = 80
MUTATION = 0.15


def evolve(costs: Callable[[Floats], Floats], size: int, seed: int) -> Floats:
    """The cheapest genes found in [-1, 1]. Zeros are among the first, so none is worse."""
    random = np.random.default_rng(seed)
    genes = random.uniform(-1, 1, (POPULATION, size)) * np.linspace(0, 1, POPULATION)[:, None] ** 2
    for generation in range(GENERATIONS):
        genes = genes[np.argsort(costs(genes), kind="stable")]
        # Ranked, the lower of two random indices wins a tournament.
        mothers, fathers = genes[
            random.integers(POPULATION, size=(2, 2, POPULATION - 1)).min(axis=0)
        ]
        cuts = random.integers(1, max(size, 2), (POPULATION - 1, 1))
        children = np.where(np.arange(size) < cuts, mothers, fathers)
        reach = 0.5 * 0.02 ** (generation / GENERATIONS)
        children += (random.random(children.shape) < MUTATION) * random.uniform(
            -reach, reach, children.shape
        )
        genes = np.vstack([genes[:1], np.clip(children, -1, 1)])
    return genes[np.argmin(costs(genes))]
