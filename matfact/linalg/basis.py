"""A growing basis, and spinning.

Rows keep the order and the values that they came with, so every initial segment spans an earlier state of the space.
Coordinates come from a maintained inverse. One more vector then costs products with vectors, and no pass of reduction
over the whole basis.
"""

from collections.abc import Sequence

import numpy as np

from matfact.linalg.field import Array, Field


class Basis:
    """Independent rows, each with a 1 at its pivot and zeros at the pivots of the rows before it."""

    def __init__(self, field: Field, width: int) -> None:
        self.field, self.width = field, width
        self.pivots: list[int] = []
        self._rows = field.zeros(0, width)
        self._inverse = field.zeros(0, 0)  # of rows[:, pivots], which is unitriangular

    def __len__(self) -> int:
        return len(self.pivots)

    @property
    def rows(self) -> Array:
        return self._rows[: len(self), : self.width]

    def reduced(self) -> Array:
        """The rows of the reduced echelon form, in the order of `pivots`."""
        return self.field.matmul(self._inverse[: len(self), : len(self)], self.rows)

    def widen(self, width: int) -> None:
        """Append zero columns."""
        if width > self._rows.shape[1]:
            self._rows = self._grown(self._rows, len(self._rows), width + width // 4)
        self.width = width

    def coordinates(self, vectors: Array) -> Array:
        """c with c rows = vectors, for vectors in the span."""
        return self._sparse_product(vectors[:, self.pivots], self._inverse[: len(self), : len(self)])

    def reduce(self, vectors: Array) -> Array:
        """The vectors less their part in the span: zero at every pivot."""
        if not self.pivots:
            return vectors
        return self.field.sub(vectors, self._sparse_product(self.coordinates(vectors), self.rows))

    def extend(self, vectors: Array, preference: Array | None = None) -> Array:
        """Grow the span to hold the vectors, and give the new rows.

        A pivot is a row's first nonzero column, in the order `preference` if one is given.
        """
        old = len(self)
        if old == self.width:
            return self.rows[old:]
        if preference is None:
            new, pivots = self.field.rref(self.reduce(vectors))
        else:
            permuted, pivots = self.field.rref(self.reduce(vectors)[:, preference])
            new, pivots = np.empty_like(permuted), preference[pivots].tolist()
            new[:, preference] = permuted
        if pivots:
            self._append(new, pivots)
        return self.rows[old:]

    def _append(self, new: Array, pivots: list[int]) -> None:
        field, old, total = self.field, len(self), len(self) + len(new)
        if total > len(self._rows):
            capacity = max(total, min(2 * old, self.width))
            self._rows = self._grown(self._rows, capacity, self._rows.shape[1])
            self._inverse = self._grown(self._inverse, capacity, capacity)
        above = self._rows[:old, pivots]
        if old and (above != 0).any():
            self._inverse[:old, old:total] = field.neg(field.matmul(self._inverse[:old, :old], above))
        self._inverse[old:total, old:total] = field.eye(len(new))
        self._rows[old:total, : self.width] = new
        self.pivots += pivots

    def _grown(self, a: Array, rows: int, columns: int) -> Array:
        grown = self.field.zeros(rows, columns)
        grown[: len(a), : a.shape[1]] = a
        return grown

    def _sparse_product(self, a: Array, b: Array) -> Array:
        if b.size > 4096:
            used = (a != 0).any(axis=0).nonzero()[0]
            if 4 * len(used) < len(b):
                return self.field.matmul(a[:, used], b[used])
        return self.field.matmul(a, b)

    def spin(self, vectors: Array, generators: Sequence[Array] | Array, preference: Array | None = None) -> None:
        """Grow an invariant span to the least invariant one that holds the vectors."""
        frontier = self.extend(vectors, preference)
        while len(frontier) and len(generators) and len(self) < self.width:
            images = [self._sparse_product(frontier, generator) for generator in generators]
            frontier = self.extend(np.concatenate(images), preference)


def spin(field: Field, vectors: Array, generators: Sequence[Array] | Array) -> Basis:
    """The least subspace that holds the vectors and that every generator maps into itself."""
    basis = Basis(field, vectors.shape[1])
    basis.spin(vectors, generators)
    return basis
