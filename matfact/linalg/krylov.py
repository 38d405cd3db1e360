"""One matrix's characteristic polynomial by cyclic subspaces, which also yields vectors for each of its factors."""

from dataclasses import dataclass
from math import prod

import numpy as np

from matfact.linalg.basis import Basis
from matfact.linalg.field import Array, Field, Polynomial
from matfact.linalg.objects import Rationals
from matfact.linalg.solve import others


@dataclass(frozen=True, eq=False)
class Cyclic:
    """The rows u, u t, u t^2, ..., and the least monic f with u f(t) in the span of the blocks before this one."""

    rows: Array
    polynomial: Polynomial

    def times(self, field: Field, polynomials: list[Polynomial]) -> Array:
        """u g(t), for each g of lower degree than f."""
        return field.matmul(np.stack([field.coefficients(g, len(self.rows)) for g in polynomials]), self.rows)


def cyclic_blocks(field: Field, t: Array, start: Array) -> list[Cyclic]:
    """Blocks that fill the space, the first from the nonzero row `start`. Their polynomials multiply to t's."""
    size, span, blocks, guess = len(t), Basis(field, len(t)), [], 16
    times_t = field.multiplier(t)
    while True:
        room, powers = size - len(span), [start]
        while True:
            while len(powers) <= min(guess, room):
                powers.append(times_t(powers[-1]))
            rows = np.concatenate(powers)
            relation, pivots = field.rref(span.reduce(rows).T)
            if len(pivots) < len(rows):
                break
            guess = 4 * guess if 8 * guess < room else room
        degree = guess = len(pivots)
        polynomial = field.polynomial(np.concatenate([field.neg(relation[:, degree]), field.eye(1)[0]]))
        blocks.append(Cyclic(rows[:degree], polynomial))
        if degree == room:
            return blocks
        span.extend(rows[:degree])
        start = field.unit_rows(others(span.pivots, size)[:1], size)


def characteristic_polynomial(field: Field, t: Array) -> Polynomial:
    if isinstance(field, Rationals):
        return field.to_flint(t).charpoly()  # by primes, where powers of t would have long entries
    return polynomial_of(cyclic_blocks(field, t, field.unit_rows([0], len(t))))


def polynomial_of(blocks: list[Cyclic]) -> Polynomial:
    """The characteristic polynomial, from blocks that fill the space."""
    return prod((block.polynomial for block in blocks[1:]), start=blocks[0].polynomial)
