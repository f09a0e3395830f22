"""A banded positive definite system, solved again and again with other unknowns held at zero."""

import numpy as np
from numpy.lib.stride_tricks import as_strided
from scipy import sparse
from scipy.linalg import cholesky_banded
from scipy.linalg.blas import dtbsv, dtrsm

from .arrays import Floats, Ints, Mask

#: The columns of the factor that are applied in one matrix product.
PANEL = 48
#: What a held unknown's diagonal is multiplied by.
RIGID = 1e30


class BandedMatrix:
    """Column j holds `diagonals[j, k]` in row `j + offsets[j % len(offsets), k]`.

    Only the lower half is given, from the main diagonal down.
    """

    def __init__(self, diagonals: Floats, offsets: Ints) -> None:
        size, period = len(diagonals), len(offsets)
        self._diagonals, self._offsets = diagonals, offsets
        self.diagonal, self.width = diagonals[:, 0], int(offsets.max())
        rows = np.arange(size, dtype=np.int32).reshape(-1, period, 1) + offsets.astype(np.int32)
        starts = np.arange(size + 1, dtype=np.int32) * diagonals.shape[1]
        self._lower = sparse.csc_array(
            (diagonals.ravel(), np.minimum(rows.ravel(), size - 1), starts), (size, size)
        )

    def times(self, values: Floats) -> Floats:
        return self._lower @ values + self._lower.T @ values - self.diagonal * values

    def columns(self, indices: Ints) -> Floats:
        found = (self._lower[:, indices] + self._lower[indices].T).toarray()
        found[indices, np.arange(len(indices))] /= 2
        return found

    def band(self) -> Floats:
        """The transpose of LAPACK's lower band storage."""
        band, period = np.zeros((len(self.diagonal), self.width + 1)), len(self._offsets)
        for first, offsets in enumerate(self._offsets):
            # The offsets come in long runs, which are copied far faster as slices.
            breaks = np.flatnonzero(np.diff(offsets) != 1) + 1
            for start, stop in zip([0, *breaks], [*breaks, len(offsets)], strict=True):
                into = np.s_[first::period, offsets[start] : offsets[stop - 1] + 1]
                band[into] += self._diagonals[first::period, start:stop]
        return band


class BorderedFactor:
    """Cholesky's factor with some unknowns held.

    Each that is held or released later costs only a border to it (the Schur-complement method
    of quadratic programming), which is far cheaper than a new factor.
    """

    def __init__(self, matrix: BandedMatrix, held: Mask) -> None:
        self._matrix, self._held = matrix, held.copy()
        band = matrix.band()
        band[:, 0] *= np.where(held, RIGID, 1 + 1e-12)
        self._factor = cholesky_banded(band.T, True, lower=True, check_finite=False)
        self._bordered: Ints = np.empty(0, int)
        self._borders: Floats = np.empty((len(held), 0))
        self._complement: Floats = np.empty((0, 0))

    def suits(self, held: Mask) -> bool:
        """Whether borders are cheaper than a new factor."""
        return bool((held != self._held).sum() <= self._matrix.width / 2)

    def solve(self, load: Floats, held: Mask) -> Floats:
        changed = held != self._held
        if len(new := np.setdiff1d(np.flatnonzero(changed), self._bordered)):
            self._add_borders(new)
        forward = dtbsv(self._matrix.width, self._factor, load * ~self._held, lower=1)
        used = np.flatnonzero(changed[self._bordered])
        unknowns, extra = self._bordered[used], np.zeros(len(self._bordered))
        left = load[unknowns] * self._held[unknowns] - (forward @ self._borders)[used]
        extra[used] = np.linalg.solve(self._complement[np.ix_(used, used)], left)
        forward -= self._borders @ extra
        solution = dtbsv(self._matrix.width, self._factor, forward, lower=1, trans=1)
        solution[unknowns] = extra[used]
        return solution * ~held

    def _add_borders(self, unknowns: Ints) -> None:
        """A released unknown brings its column of the matrix, and a held one a unit column."""
        is_released = self._held[unknowns]
        columns = np.zeros((len(self._held), len(unknowns)))
        columns[unknowns, np.arange(len(unknowns))] = np.sqrt(self._matrix.diagonal[unknowns])
        if is_released.any():
            columns[:, is_released] = self._matrix.columns(unknowns[is_released])
        self._bordered = np.append(self._bordered, unknowns)
        direct = columns[self._bordered] * np.outer(self._held[self._bordered], is_released)
        columns[self._held] = 0
        self._substitute(columns, np.maximum(unknowns - self._matrix.width * is_released, 0))
        self._borders = np.hstack([self._borders, columns])
        new = direct - self._borders.T @ columns
        self._complement = np.block([[self._complement, new[: -len(unknowns)]], [new.T]])

    def _substitute(self, columns: Floats, firsts: Ints) -> None:
        """Forward substitution in place, on columns that are zero above their `firsts`.

        It goes by panels, since LAPACK's own reads the whole factor again for each column.
        """
        size, width, step = len(columns), self._matrix.width, self._factor.itemsize
        in_band = np.tril(np.triu(np.ones((PANEL, width + PANEL))), width)
        for start in range(int(firsts.min()), size, PANEL):
            count, reach = min(PANEL, size - start), min(width + PANEL, size - start)
            # Band storage is dense storage in which each column starts one place earlier.
            panel = as_strided(self._factor[:, start:], (count, reach), (width * step, step))
            panel = panel * in_band[:count, :reach]
            rows = columns[start : start + reach, : np.flatnonzero(firsts < start + PANEL)[-1] + 1]
            rows[:count] = dtrsm(1.0, panel[:, :count], rows[:count], trans_a=1)
            rows[count:] -= panel[:, count:].T @ rows[:count]
