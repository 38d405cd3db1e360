"""Factors over Q[x] whose heights stay small.

Splitting and then splitting the halves afresh multiplies heights at every level. Here one good basis gives a chain
of left divisors D_1, D_2, ... of M. Each is computed straight from the basis, in Popov form, so Cramer's rule bounds
its height; the factors are the quotients D_(j-1)^-1 D_j. A matrix is an array of its coefficients, by degree.
"""

import numpy as np

from certificates.limits import Limits
from matfact.linalg.basis import Basis
from matfact.linalg.field import Array, Field, Polynomial
from matfact.linalg.krylov import characteristic_polynomial
from matfact.linalg.objects import height
from matfact.linalg.polynomials import factorize
from matfact.linalg.solve import inverse, left_multiply
from matfact.pencils.chains import Triangular
from matfact.pencils.linearization import Linearized
from matfact.pencils.primary import good_basis
from matfact.programs.branching import Branching, Builder


def popov_factors(linearized: Linearized, limits: Limits) -> list[Linearized]:
    """The atoms of a full matrix in one variable, or the matrix itself if it is an atom or a unit."""
    matrix, (form, core) = linearized.matrix, linearized.form
    field, d, degree = matrix.field, matrix.rows, matrix.degree
    if core is None or form.chain.sizes[core] == 1:
        return [linearized]
    letter = int((matrix.steps != 0).any(axis=(1, 2)).argmax())
    a, y = _null_pair(form, core, letter + 1, d)
    factors = factorize(field, characteristic_polynomial(field, a), limits)
    if factors[0][0].degree() == len(a):
        return [linearized]
    # A column v(x) is a multiple of D_j exactly when the first j blocks of conditions kill its coefficients.
    krylov = _krylov(field, a, y, degree)
    pending = [(f, [field.matmul(block, krylov) for block in good_basis(field, a, f, e)]) for f, e in factors]

    taken = Basis(field, krylov.shape[1])
    divisor, quotients = _popov(taken, d), []
    for _ in range(sum(exponent for _, exponent in factors) - 1):
        # The primary components can come in any order, so take the one that gives the smallest factor next.
        _, blocks = min(pending, key=lambda item: _next_height(field, divisor, item[0], item[1][0]))
        taken.extend(blocks.pop(0))
        pending = [item for item in pending if item[1]]
        previous, divisor = divisor, _popov(taken, d)
        quotients.append(_left_quotient(field, previous, divisor))
    whole = np.stack([matrix.coefficient([letter] * power) for power in range(degree + 1)])
    quotients.append(_left_quotient(field, divisor, whole))
    return [Linearized(_program(field, quotient, letter, len(matrix.steps), limits)) for quotient in quotients]


def _null_pair(form: Triangular, core: int, term: int, d: int) -> tuple[Array, Array]:
    """A and Y with sum_k A^k Y M_k = 0, where the core is (x - A) L_1 in monic form."""
    field, blocks, constant, linear = form.field, form.chain.blocks, form.pencil[0], form.pencil[term]
    block = blocks[core]
    a = field.neg(field.matmul(constant[block, block], inverse(field, linear[block, block])))
    # Weights on the rows of the form that kill it when x acts on their left as A. Unit blocks are solved for in turn.
    weights = field.unit_rows(range(block.start, block.stop), len(constant))
    for unit in reversed(blocks[:core]):
        moved = field.matmul(a, field.matmul(weights, linear[:, unit]))
        weights[:, unit] = field.neg(field.add(field.matmul(weights, constant[:, unit]), moved))
    return a, field.matmul(weights, form.chain.rows[:, :d])


def _krylov(field: Field, a: Array, y: Array, degree: int) -> Array:
    """[Y | A Y | ... | A^degree Y]."""
    blocks = [y]
    for _ in range(degree):
        blocks.append(field.matmul(a, blocks[-1]))
    return np.concatenate(blocks, axis=1)


def _popov(conditions: Basis, d: int) -> Array:
    """The Popov basis of the columns that meet the conditions: column i is x^k e_i, for the least k that can be
    completed by monomials that come earlier and lead no such column."""
    field, pivots = conditions.field, conditions.pivots
    reduced, basis = conditions.reduced(), field.zeros(conditions.width, d)
    for i in range(d):
        lead = next(place for place in range(i, len(basis), d) if place not in pivots)
        basis[pivots, i], basis[lead, i] = field.neg(reduced[:, lead]), field.one
    return basis.reshape(-1, d, d)


def _next_height(field: Field, divisor: Array, f: Polynomial, conditions: Array) -> int:
    """The height of the factor that these conditions would add. On their block, x acts as f's companion matrix."""
    degree, d = f.degree(), divisor.shape[1]
    companion = np.concatenate([field.eye(degree)[1:], field.neg(field.coefficients(f, degree))[None]])
    residual = field.matmul(conditions, divisor.reshape(-1, d))
    return height(field.rref(_krylov(field, companion, residual, min(degree - 1, degree // d)))[0])


def _left_quotient(field: Field, divisor: Array, multiple: Array) -> Array:
    """divisor^-1 multiple, by long division on the leading monomials of the divisor's columns."""
    length, d, _ = divisor.shape
    degrees = [int(np.flatnonzero(divisor[:, i, i] != 0)[-1]) for i in range(d)]
    quotient, remainder = field.zeros(length, d, d), multiple.copy()
    for power in reversed(range(length)):
        for i in reversed(range(d)):
            shift, row = power - degrees[i], remainder[power, i : i + 1].copy()
            if shift >= 0 and (row != 0).any():
                quotient[shift, i] = row[0]
                product = left_multiply(field, row.T, divisor[: degrees[i] + 1, None, :, i]).transpose(0, 2, 1)
                remainder[shift : power + 1] = field.sub(remainder[shift : power + 1], product)
    return quotient


def _program(field: Field, coefficients: Array, letter: int, letters: int, limits: Limits) -> Branching:
    d = coefficients.shape[1]
    builder = Builder(field, letters, d, limits)
    value = builder.zeros(d)
    for coefficient in coefficients[::-1]:
        value = builder.add(coefficient, builder.shift(d, {letter: value}))
    return builder.finish(value)
