"""Matrices as products of elementary pieces, units with their inverses, and both as a certificate's programs.

A piece stores only the rows in which it differs from the identity, so it fits a matrix of any larger size too.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from certificates.records import Layer, Program, Term
from matfact.linalg.field import Array, Field
from matfact.programs.branching import Branching


@dataclass(frozen=True, eq=False)
class Rows:
    """The identity, with the rows `where` replaced by those of a pencil."""

    where: Array
    pencil: Array


@dataclass(frozen=True, eq=False)
class Permutation:
    """The matrix whose row i is row order[i] of the identity."""

    order: Array


Piece = Rows | Permutation


@dataclass(frozen=True)
class Unit:
    """A unit and its inverse, each as a product of pieces."""

    pieces: tuple[Piece, ...] = ()
    inverse: tuple[Piece, ...] = ()

    def __matmul__(self, other: "Unit") -> "Unit":
        return Unit(self.pieces + other.pieces, other.inverse + self.inverse)

    def inverted(self) -> "Unit":
        return Unit(self.inverse, self.pieces)


def chained(units: Sequence[Unit]) -> Unit:
    """The product of the units."""
    pieces = tuple(piece for unit in units for piece in unit.pieces)
    return Unit(pieces, tuple(piece for unit in reversed(units) for piece in unit.inverse))


def shear(field: Field, where: Array, pencil: Array) -> Unit:
    """The identity plus the pencil in the rows `where`. The pencil's columns `where` are taken as zero."""
    pieces = []
    for signed in (pencil.copy(), field.neg(pencil)):
        signed[:, :, where] = field.zero
        signed[0, np.arange(len(where)), where] = field.one
        pieces.append(Rows(where, signed))
    return Unit((pieces[0],), (pieces[1],))


def scalar(matrix: Array, inverse: Array) -> Unit:
    where = np.arange(len(matrix))
    return Unit((Rows(where, matrix[None]),), (Rows(where, inverse[None]),))


def permutation(order: Array) -> Unit:
    return Unit((Permutation(order),), (Permutation(np.argsort(order)),))


class _Writer:
    """Appends layers to a program. The wire -1 stands for zero."""

    def __init__(self, field: Field, columns: int) -> None:
        self.field, self.columns, self.count = field, columns, columns
        self.layers: list[Layer] = []

    def wires(self, pencil: Array, sources: Array) -> Array:
        """Wires for pencil times sources. Zero columns are left out, and a row that only copies costs nothing."""
        if not pencil.size:
            return np.full(pencil.shape[1], -1)
        nonzero = (pencil != 0) & (sources >= 0)
        counts, first = nonzero.sum(axis=(0, 2)), nonzero[0].argmax(axis=1)
        rows = np.arange(len(first))
        copies = (counts == 1) & nonzero[0, rows, first] & (pencil[0, rows, first] == 1)
        result = np.where(copies, sources[first], -1)
        fresh = np.flatnonzero(~copies & (counts > 0))
        if len(fresh):
            used = nonzero[:, fresh].any(axis=1)
            terms = [
                Term([i - 1] if i else [], sources[used[i]].tolist(), self.field.pack(pencil[i, fresh][:, used[i]]))
                for i in np.flatnonzero(used.any(axis=1)).tolist()
            ]
            result[fresh] = self._layer(Layer(len(fresh), terms)) + np.arange(len(fresh))
        return result

    def _layer(self, layer: Layer) -> int:
        self.layers.append(layer)
        self.count += layer.size
        return self.count - layer.size

    def program(self, outputs: Array) -> Program:
        if (outputs < 0).any():
            outputs = np.where(outputs < 0, self._layer(Layer(1, [])), outputs)
        return Program(self.columns, self.layers, outputs.tolist())


def product_program(field: Field, pieces: Sequence[Piece], size: int, corner: int | None = None) -> Program:
    """The product of the pieces at the given size, or only its top left `corner` x `corner` block."""
    corner = size if corner is None else corner
    writer, wires = _Writer(field, corner), np.where(np.arange(size) < corner, np.arange(size), -1)
    for piece in reversed(pieces):
        if isinstance(piece, Permutation):
            wires[: len(piece.order)] = wires[piece.order]
        else:
            wires[piece.where] = writer.wires(piece.pencil, wires[: piece.pencil.shape[2]])
    return writer.program(wires[:corner])


def branching_program(matrix: Branching) -> Program:
    """The same program, with a layer for each level of states and one for the output."""
    field, writer = matrix.field, _Writer(matrix.field, matrix.columns)
    wires = np.concatenate([np.arange(matrix.columns), np.full(matrix.states, -1)])
    for level in matrix.levels():
        pencil = np.concatenate([field.zeros(1, len(level), len(wires)), matrix.steps[:, level]])
        wires[matrix.columns + level] = writer.wires(pencil, wires)
    return writer.program(writer.wires(matrix.output[None], wires))
