"""Norton's test, that a pencil is simple (SPEC.md, section 5.3). Vectors are rows, so t acts as v -> v t.

What is said of the column w is checked on the transposes.
"""

from typing import NamedTuple

import numpy as np

from certificates import records
from certificates.errors import require
from certificates.rabin import is_irreducible
from verifier.kernel.algebra import (
    Step,
    generators_of,
    inverse_at,
    last_element,
    point_of,
    steps_of,
    steps_read_earlier_elements,
)
from verifier.kernel.arithmetic import Field, transposed
from verifier.kernel.coordinates import Array
from verifier.kernel.irreducible import FindHint, is_proved_irreducible
from verifier.kernel.scalars import unpack
from verifier.kernel.spans import Span, rank, span_of, spun_dimension


class Witness(NamedTuple):
    """A `Norton` record with its scalars unpacked."""

    point: Array  # X_1, ..., X_m
    steps: list[Step]
    f: Array  # its coefficients from the constant up, with the leading 1
    row: Array  # 1 x N
    column: Array  # 1 x N too

    @property
    def degree(self) -> int:
        return len(self.f) - 1


def witness_of(field: Field, pencil: Array, record: records.Norton) -> Witness:
    terms, size, _, _ = pencil.shape
    degree_is_possible(record.degree, size)
    lower_terms = unpack(field, record.polynomial, record.degree)
    return Witness(
        point=point_of(field, record.point, terms - 1),
        steps=steps_of(field, record.element),
        f=np.concatenate([lower_terms, field.identity(1)[0]]),
        row=unpack(field, record.row, 1, size),
        column=unpack(field, record.column, 1, size),
    )


def check_simple(field: Field, pencil: Array, witness: Witness, find_hint: FindHint) -> None:
    """Return only if L_0 + sum L_i x_i passes 5.3.2 to 5.3.8, where L_i is pencil[i]."""
    blocks = pencil_is_invertible(field, pencil, witness.point)
    generators = generators_of(field, pencil, blocks)
    steps_read_earlier_elements(witness.steps, len(generators))
    t = last_element(field, generators, witness.steps)
    f_is_irreducible(field, witness.f, find_hint)
    vectors_are_not_zero(witness)
    row_powers = vector_is_null(field, witness.row, t, witness.f)
    column_powers = vector_is_null(field, witness.column, transposed(t), witness.f)

    # The powers span e dimensions, as f is irreducible. If that is everything, 5.3.7 and 5.3.8 hold (section 6.7).
    if witness.degree == len(t):
        return
    row_span = span_of(field, row_powers)
    column_span = span_of(field, column_powers)
    nullity_is_degree(field, witness.f, t, row_span)

    # The L_0 T_ab add nothing to a spin (section 6.7).
    moving = [generator for number, generator in enumerate(generators) if number % len(pencil) != 0]
    row_spins_to_everything(field, row_span, moving)
    column_spins_to_everything(field, column_span, moving)


def pencil_is_invertible(field: Field, pencil: Array, point: Array) -> Array:
    """5.3.2. So the pencil is full. Returns the blocks of the inverse."""
    blocks = inverse_at(field, pencil, point)
    require(blocks is not None, "point-singular", "the pencil is singular at the point")
    return np.asarray(blocks)


def degree_is_possible(degree: int, size: int) -> None:
    """5.3.5."""
    require(1 <= degree <= size, "norton-degree", f"f has degree {degree}, and the pencil has size {size}")


def f_is_irreducible(field: Field, f: Array, find_hint: FindHint) -> None:
    """5.3.5."""
    coefficients = [field.scalar(element) for element in f]
    if field.spec.p:
        irreducible = is_irreducible(field.spec.polynomial(coefficients), field.order)
    else:
        irreducible = is_proved_irreducible(coefficients, find_hint)
    require(irreducible, "norton-reducible", "f is reducible")


def vectors_are_not_zero(witness: Witness) -> None:
    """5.3.6."""
    require(witness.row.any(), "norton-zero", "the row is zero")
    require(witness.column.any(), "norton-zero", "the column is zero")


def vector_is_null(field: Field, vector: Array, t: Array, f: Array) -> Array:
    """5.3.6. v f(t) = 0. Returns the rows v, v t, ..., v t^e."""
    powers = [vector]
    while len(powers) < len(f):
        powers.append(field.multiply(powers[-1], t))
    rows = np.concatenate(powers)
    image = field.multiply(f[None], rows)
    require(not image.any(), "norton-null", "f(t) does not kill a null vector")
    return rows


def nullity_is_degree(field: Field, f: Array, t: Array, killed: Span) -> None:
    """5.3.7. f(t) is zero on the span `killed`, so its rank is the same on a complement of that."""
    size = len(t)
    degree = len(f) - 1
    complement = np.delete(field.identity(size), killed.pivots, axis=0)
    zeros_and_ones = complement[..., :1]
    # Horner's rule, from the leading 1 down.
    image = complement
    for coefficient in reversed(f[:-1]):
        image = field.add(field.multiply(image, t), zeros_and_ones * coefficient)
    nullity = size - rank(field, image)
    require(nullity == degree, "norton-nullity", f"f(t) has nullity {nullity}, and f degree {degree}")


def row_spins_to_everything(field: Field, start: Span, generators: list[Array]) -> None:
    """5.3.8."""
    size = start.rows.shape[1]
    dimension = spun_dimension(field, start, generators)
    require(dimension == size, "norton-row", f"the row spins to {dimension} of {size} dimensions")


def column_spins_to_everything(field: Field, start: Span, generators: list[Array]) -> None:
    """5.3.8."""
    size = start.rows.shape[1]
    dimension = spun_dimension(field, start, [transposed(generator) for generator in generators])
    require(dimension == size, "norton-column", f"the column spins to {dimension} of {size} dimensions")
