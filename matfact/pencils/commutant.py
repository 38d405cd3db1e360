"""Over Q: splitting copies of one simple module, where the MeatAxe stalls, by a zero divisor in the commutant.

Finding one in general is as hard as factoring integers. Short vectors of the commutant's lattice often are one.
"""

from collections.abc import Sequence
from itertools import chain
from random import Random

import numpy as np
from flint import fmpq, fmpz_mat

from matfact.linalg.field import Array, Field
from matfact.linalg.krylov import cyclic_blocks
from matfact.linalg.modules import homomorphisms
from matfact.linalg.objects import primitive_scale
from matfact.linalg.polynomials import all_coefficients, factorize
from matfact.linalg.solve import inverse, kernel, polynomial_at
from matfact.pencils.chains import Chain, chain_of

LARGEST = 48  # the commutant costs the fourth power of the dimension
TRIES = 16  # elements of the commutant for each unit of the budget


def commutant_chain(field: Field, generators: Sequence[Array], rng: Random, budget: int) -> Chain | None:
    """The kernel of a singular endomorphism, if one turns up."""
    if not generators or not budget or (size := len(generators[0])) > LARGEST:
        return None
    basis = _short_basis(field, homomorphisms(field, generators, generators).reshape(-1, size * size))
    mixed = (field.combine(field.random(rng, len(basis)), basis) for _ in range(TRIES * budget))
    for element in chain(basis, mixed):
        t = element.reshape(size, size)
        f = factorize(field, cyclic_blocks(field, t, field.unit_rows([0], size))[0].polynomial)[0][0]
        rows = kernel(field, polynomial_at(field, all_coefficients(field, f), t))
        if len(rows) < size:
            return chain_of(field, rows, [len(rows)])
    return None


def _short_basis(field: Field, rows: Array) -> Array:
    """An LLL-reduced basis of all the integer vectors in the span of the rows."""

    def integers(a: Array) -> fmpz_mat:
        return fmpz_mat([[cell.p for cell in field.scalars(row)] for row in a])

    def rationals(a: fmpz_mat) -> Array:
        return field.array(map(fmpq, a.entries())).reshape(a.nrows(), a.ncols())

    rows = np.stack([row * primitive_scale(row) for row in rows])
    # Dividing by a basis of the lattice that the columns span leaves columns that span Z^r: the rows are saturated.
    columns = rationals(integers(rows.T).hnf())[: len(rows)]
    return rationals(integers(field.matmul(inverse(field, columns).T, rows)).lll())
