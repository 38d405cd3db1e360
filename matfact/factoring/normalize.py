"""Moving scalar matrices between neighbouring factors, so that each reads as a person would write it."""

from dataclasses import replace

import numpy as np

from certificates.formula import Scalar
from certificates.limits import Limits
from matfact.factoring.outcomes import Factor
from matfact.linalg.field import Array, Field
from matfact.linalg.objects import primitive_scale
from matfact.linalg.solve import inverse
from matfact.programs.branching import Branching
from matfact.programs.elementary import product_program
from matfact.programs.expansion import SHOWN_TERMS, expand, leading_first
from matfact.programs.sources import build

LARGEST = 16  # nobody reads larger matrices, and their factors are best left sparse


def normalized(field: Field, factors: list[Factor], size: int, limits: Limits) -> list[Factor]:
    """The same product. Every factor but one has its columns in echelon form, so a single polynomial is monic."""
    if size > LARGEST or len(factors) == 1:
        return factors
    result: list[Factor] = []
    carry = field.eye(size)
    for factor in factors:
        matrix = factor.matrix
        if not isinstance(matrix, Branching):
            matrix = build(field, len(factor.core) - 1, product_program(field, matrix, size), limits)
        last = size > 1 and len(result) == len(factors) - 1
        leading = field.eye(size) if last else _leading(matrix.scaled(carry, field.eye(size)))
        result.append(replace(factor, matrix=matrix).scaled(field, carry, inverse(field, leading)))
        carry = leading
    return with_constant(field, result, field.scalars(carry)[0]) if size == 1 else result


def with_constant(field: Field, factors: list[Factor], constant: Scalar) -> list[Factor]:
    """Polynomials, with the constant multiplied into the longest, where it shows least."""
    if constant == 1:
        return factors
    place = max(range(len(factors)), key=lambda j: np.count_nonzero(factors[j].core != 0))
    scaled = factors[place].scaled(field, field.array([constant])[None], field.eye(1))
    return [*factors[:place], scaled, *factors[place + 1 :]]


def _leading(matrix: Branching) -> Array:
    """c for which matrix c^-1 has echelon columns, with each leading monomial on the diagonal if there is room."""
    field, size, entries = matrix.field, matrix.rows, expand(matrix, SHOWN_TERMS)
    if entries is None:
        return field.eye(size)
    places = {(word, i) for i, row in enumerate(entries) for terms in row for word in terms}
    ordered = sorted(places, key=lambda place: (leading_first(place[0]), place[1]))
    zero = field.spec.scalar(0)
    table = field.array(terms.get(word, zero) for word, i in ordered for terms in entries[i]).reshape(-1, size)
    columns, pivots = field.rref(table.T)
    leading = table[pivots]
    if not field.order:
        leading = leading / np.array([[primitive_scale(column)] for column in columns], object)
    at_row: dict[int, int] = {}
    for column, pivot in enumerate(pivots):
        at_row.setdefault(ordered[pivot][1], column)
    spare = iter(sorted(set(range(size)) - set(at_row.values())))
    return np.asarray(leading[[at_row[i] if i in at_row else next(spare) for i in range(size)]])
