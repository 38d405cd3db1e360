"""Parker's MeatAxe. Over a tiny field t - c is often singular, so no characteristic polynomial is needed."""

from collections.abc import Iterator, Sequence

import numpy as np

from matfact.linalg.field import Array, Field
from matfact.linalg.solve import kernel, polynomial_at
from matfact.pencils.chains import Chain
from matfact.pencils.meataxe import Irreducible, dual_chain, spun_chain

LARGEST_ORDER = 5
LEAST_SIZE = 48


def suits(field: Field, generators: Sequence[Array]) -> bool:
    """One generator makes a commutative algebra, in which few elements are singular."""
    return 0 < field.order <= LARGEST_ORDER and len(generators) > 1 and len(generators[0]) >= LEAST_SIZE


def by_null_spaces(field: Field, t: Array, generators: Sequence[Array]) -> Chain | Irreducible | None:
    """As `meataxe.examine`, from the first of a few polynomials f for which f(t) is singular."""
    for f in _polynomials(field):
        value = polynomial_at(field, f, t)
        rows = kernel(field, value)
        if not len(rows):
            continue
        if chain := spun_chain(field, rows, generators):
            return chain
        columns = kernel(field, value.T)
        if chain := dual_chain(field, columns[:1], generators):
            return chain
        if len(rows) == len(f) - 1:
            return Irreducible(f, rows[:1], columns[:1])
    return None


def _polynomials(field: Field) -> Iterator[Array]:
    """The linear ones. Over GF(2) the quadratic one too, for the many modules that split over GF(4)."""
    for codes in [[c, 1] for c in range(field.order)] + [[1, 1, 1]] * (field.order == 2):
        yield field.from_codes(np.array(codes))
