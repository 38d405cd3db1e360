"""Higman's linearization, and the core that is left when its unit blocks are stripped."""

import numpy as np

from matfact.linalg.field import Array, Field
from matfact.linalg.solve import inverse, left_multiply, others
from matfact.pencils.chains import Triangular, chain_of, known_triangular
from matfact.pencils.staircase import staircase, transposed
from matfact.programs.branching import Branching
from matfact.programs.elementary import Unit, chained, shear


class NotFull(Exception):
    """The pencil has a shrunk subspace."""


def higman_pencil(matrix: Branching) -> Array:
    """L = [[D, C], [-B(x), V]] with V = I - A(x), so that L Phi = [M; 0]."""
    field, rows, nodes = matrix.field, matrix.rows, matrix.output.shape[1]
    pencil = field.zeros(len(matrix.steps) + 1, rows + matrix.states, nodes)
    pencil[0] = np.concatenate([matrix.output, field.unit_rows(range(matrix.columns, nodes), nodes)])
    pencil[1:, rows:] = field.neg(matrix.steps)
    return pencil


def higman_units(matrix: Branching) -> tuple[Unit, Unit]:
    """P = [[I, -C V^-1], [0, V^-1]] and Q = [[I, 0], [V^-1 B, I]], with M (+) I = P L Q for a square M."""
    field, d, pencil = matrix.field, matrix.columns, higman_pencil(matrix)
    without_inputs = pencil.copy()
    without_inputs[:, :, :d] = field.zero
    levels = [d + level for level in matrix.levels()]
    b_and_v, v = (chained([shear(field, rows, p[:, rows]) for rows in levels]) for p in (pencil, without_inputs))
    return (v @ shear(field, np.arange(d), pencil[:1, :d])).inverted(), b_and_v.inverted() @ v


def core_form(field: Field, pencil: Array) -> tuple[Triangular, int | None]:
    """A triangular form with unit blocks at both ends and at most one other, the core, whose place is given too.

    The core is monic on both sides. A kernel on either side raises `NotFull`.
    """
    size = pencil.shape[1]
    top = staircase(field, pencil)
    if len(top.kernel):
        raise NotFull
    images = left_multiply(field, top.rest, pencil).reshape(-1, size)
    quotient = top.images.reduce(images)[:, others(top.images.pivots, size)]
    bottom = staircase(field, transposed(quotient.reshape(len(pencil), len(top.rest), len(top.rest))))
    if len(bottom.kernel):
        raise NotFull
    # The annihilators of the columns' chain, from the largest subspace down, are a chain of rows.
    rest, core = top.rest, len(bottom.rest)
    if bottom.levels:
        complement = field.unit_rows(others(bottom.images.pivots, len(rest))[::-1], len(rest))
        rest = field.matmul(inverse(field, np.concatenate([bottom.images.rows, complement])).T[::-1], rest)
    chain = chain_of(field, np.concatenate([top.pivots, rest]), [*top.levels, core, *bottom.levels[::-1]])
    return known_triangular(field, pencil, chain), len(top.levels) if core else None
