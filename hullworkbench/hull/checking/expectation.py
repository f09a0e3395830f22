"""What its neighbours say that an offset should be, and how surely."""

from dataclasses import dataclass

import numpy as np

from ...nurbs.arrays import Floats, Ints, Mask
from ...nurbs.interpolation import lagrange

#: A guess needs four neighbours on its line.
SHORTEST_LINE = 5


@dataclass(frozen=True, eq=False)
class Expectation:
    """Several guesses at each value, in rows, and how far off each may well be."""

    guesses: Floats
    doubts: Floats
    #: The nearest neighbours' values, in rows.
    neighbours: Floats

    def surprise(self, values: Floats) -> Floats:
        """The negative log-likelihood. Its tails are heavy, as a knuckle spoils any one guess."""
        return np.log1p(((values - self.guesses) / self.doubts) ** 2).sum(axis=0)

    @property
    def likely(self) -> Floats:
        best = np.argmin([self.surprise(guess) for guess in self.guesses], axis=0)
        return self.guesses[best, np.arange(len(best))]

    @property
    def borders_zero(self) -> Mask:
        return (self.neighbours == 0).any(axis=0)


def expect_breadths(points: Floats, stations: list[Ints], least_doubt: float) -> Expectation:
    """Along the station, along the waterline, and from how the nearby waterlines bulge there.

    Each station lists its rows by height. A point that is in none is expected to be as it is.
    """
    x, y, z = points.T
    guesses, doubts = np.tile(y, (3, 1)), np.full((3, len(y)), np.inf)
    neighbours = np.full((4, len(y)), np.nan)
    judged = [
        (rows, [stations[other] for other in others])
        for rows, others in zip(stations, _nearest_four(len(stations)), strict=True)
        if min(len(rows), len(stations)) >= SHORTEST_LINE
    ]
    if judged:
        own = np.concatenate([rows for rows, _ in judged])
        up = np.concatenate([rows[_nearest_four(len(rows))] for rows, _ in judged])
        xs = np.hstack([[np.full(len(rows), x[o[0]]) for o in others] for rows, others in judged])
        beside = np.hstack(
            [
                [np.interp(z[rows], z[o], y[o], left=np.nan, right=np.nan) for o in others]
                for rows, others in judged
            ]
        )
        guesses[0, own], doubts[0, own], neighbours[:2, own] = _on_line(z[own], z[up], y[up])
        guesses[1, own], doubts[1, own], neighbours[2:, own] = _on_line(x[own], xs.T, beside.T)
        bulge, doubt, _ = _on_line(z[own], z[up], (y - guesses[1])[up])
        guesses[2, own] = guesses[1, own] + bulge
        doubts[2, own] = 2 * doubt + 0.05 * doubts[:2, own].min(axis=0)
    unknown = np.isnan(guesses + doubts)
    guesses, doubts = np.where(unknown, y, guesses), np.where(unknown, np.inf, doubts)
    return Expectation(np.maximum(guesses, 0), doubts + least_doubt, neighbours)


def expect_along(x: Floats, values: Floats, lines: list[Ints], least_doubt: float) -> Expectation:
    """Along named lines, such as a chine, which each list their rows in order of x."""
    guesses, doubts = values.copy(), np.full(len(values), np.inf)
    neighbours = np.full((2, len(values)), np.nan)
    for rows in (rows for rows in lines if len(rows) >= SHORTEST_LINE):
        near = rows[_nearest_four(len(rows))]
        guesses[rows], doubts[rows], neighbours[:, rows] = _on_line(x[rows], x[near], values[near])
    return Expectation(guesses[None], doubts[None] + least_doubt, neighbours)


def _nearest_four(count: int) -> Ints:
    places = np.arange(count)[:, None]
    window = np.clip(places - 2, 0, max(count - 5, 0)) + np.arange(4)
    return np.minimum(window + (window >= places), count - 1)


def _on_line(at: Floats, places: Floats, values: Floats) -> tuple[Floats, Floats, Floats]:
    """The cubic through four neighbours, how far simpler curves disagree, and the nearest two."""
    parabolas, lines = (
        np.array([lagrange(at, places[:, i : i + n], values[:, i : i + n]) for i in range(5 - n)])
        for n in (3, 2)
    )
    guess = np.clip(lagrange(at, places, values), lines.min(axis=0), lines.max(axis=0))
    doubt = np.ptp(parabolas, axis=0) / 2 + 0.05 * np.ptp(lines, axis=0)
    is_end = (at < places[:, 0]) | (at > places[:, -1])
    after = np.clip((places < at[:, None]).sum(axis=1), 1, 3)
    nearest = values[np.arange(len(at)), [after - 1, after]]
    return guess, np.where(is_end, 3, 1) * doubt, nearest
