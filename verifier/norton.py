"""Norton's test: the pencil is full and has no proper sub-pencil (SPEC.md, section 5.3)."""

from functools import reduce
from itertools import accumulate, product

import numpy as np

from certificates.errors import require
from certificates.records import Norton
from verifier.arithmetic import Array, Echelon, Field


def plan(field: Field, pencil: Array, witness: Norton) -> None:
    """Hold the sizes in `check`, and its work, to their limits."""
    size, k, degree = len(pencil[0]), witness.point.size, witness.degree
    require(k >= 1, "shape", "the point is empty")
    require(1 <= degree <= size, "norton-degree", f"f has degree {degree}, and the pencil has size {size}")
    generators, words = k * k * len(pencil), [len(word) for step in witness.element for word in step.words]
    elements = generators + len(witness.element) + max([len(step.words) for step in witness.element], default=0)
    field.limits.check("memory", (elements + k * k * field.k) * size**2 * field.k, "the size of the algebra's elements")
    products = 4 * k**3 + 8 * generators + sum(words) - len(words) + degree * (size - degree) // size
    operations = (products * (size * field.k // 32 + 4) + len(words)) * size**2
    field.spend(sum(words) + 2 * (2 * k + generators) * size, operations)


def check(field: Field, pencil: Array, witness: Norton) -> None:
    """Reject unless the pencil is an atom. Row vectors are on the left, so `t` acts as v -> v t."""
    size, degree = len(pencil[0]), witness.degree
    require(pencil[1:].any(), "pencil-constant", "the pencil is constant, so it is no atom")
    generators = _generators(field, pencil, witness)
    t = _element(field, generators, witness)
    f = np.concatenate([field.unpack(witness.polynomial, degree), field.identity(1)[0]])
    row = _cyclic_span(field, field.unpack(witness.row, 1, size), t, f)
    column = _cyclic_span(field, field.unpack(witness.column, 1, size), t.swapaxes(0, 1), f)
    # After those products, which over Q have held f's numbers to the limits.
    require(field.is_irreducible(f), "norton-reducible", "f is reducible")

    # f(t) kills the row's span, of dimension deg f. Its nullity is no more iff it is injective on a complement.
    image = complement = np.delete(field.identity(size), row[1], axis=0)
    for coefficient in f[-2::-1]:
        # The complement's entries are 0 and 1, so a coefficient times it takes no field multiplication.
        image = field.reduce(field.multiply(image, t) + complement[..., :1] * coefficient)
    require(len(field.echelon(image)[1]) == size - degree, "norton-nullity", "the nullity of f(t) is above deg f")

    # L(P) T = I makes each L_0 T_ab a combination of I and the other generators, so it adds nothing to a span.
    moving = [generator for number, generator in enumerate(generators) if number % len(pencil)]
    require(_spin(field, *row, moving) == size, "norton-row", "the row spins to a proper subspace")
    spun = _spin(field, *column, [generator.swapaxes(0, 1) for generator in moving])
    require(spun == size, "norton-column", "the column spins to a proper subspace")


def _generators(field: Field, pencil: Array, witness: Norton) -> list[Array]:
    """Every L_i T_ab, where T_ab are the blocks of the inverse of L(P) = I (x) L_0 + sum P_i (x) L_i."""
    terms, size, k = len(pencil), len(pencil[0]), witness.point.size
    point = np.concatenate([field.identity(k)[None], field.unpack(witness.point.blocks, terms - 1, k, k)])
    value = field.multiply(point.reshape(terms, k * k, -1).swapaxes(0, 1), pencil.reshape(terms, size * size, -1))
    value = value.reshape(k, k, size, size, -1).swapaxes(1, 2).reshape(k * size, k * size, -1)
    basis, pivots = field.echelon(np.concatenate([value, field.identity(k * size)], axis=1))
    require(max(pivots) < k * size, "point-singular", "the pencil is singular at the point")
    inverse = basis[np.argsort(pivots), k * size :].reshape(k, size, k, size, -1)
    return [field.multiply(pencil[i], inverse[a, :, b]) for a, b, i in product(range(k), range(k), range(terms))]


def _element(field: Field, generators: list[Array], witness: Norton) -> Array:
    """The last value of the straight-line program."""
    elements = list(generators)
    for words, coefficients in witness.element:
        earlier = words and all(word and max(word) < len(elements) for word in words)
        require(earlier, "element-order", "a step of t is empty, or reads a later one")
        values = np.stack([reduce(field.multiply, [elements[i] for i in word]) for word in words])
        total = field.multiply(field.unpack(coefficients, 1, len(words)), values.reshape(len(words), -1, field.k))
        elements.append(total.reshape(elements[0].shape))
        # Over Q, `plan` could not know the length of the numbers.
        field.limits.check("memory", len(elements) * total.size * (field.words // 4), "the size of the elements")
    return elements[-1]


def _cyclic_span(field: Field, vector: Array, t: Array, f: Array) -> Echelon:
    """The span of v, v t, v t^2, ..., for a nonzero v with v f(t) = 0. If f is irreducible, its dimension is deg f."""
    require(vector.any(), "norton-zero", "a null vector is zero")
    stack = np.concatenate([*accumulate([t] * (len(f) - 1), field.multiply, initial=vector)])
    require(not field.multiply(f[None], stack).any(), "norton-null", "f(t) does not kill a null vector")
    return field.echelon(stack)


def _spin(field: Field, basis: Array, pivots: list[int], generators: list[Array]) -> int:
    """The dimension of the least subspace that holds the basis and that every generator maps into itself."""
    # New rows wait in `recent`, as it takes a pass over the whole basis to take them in.
    frontier, recent, places = basis, basis[:0], pivots[:0]
    while len(frontier) and len(pivots) + len(places) < basis.shape[1]:
        if len(places) > 32:
            (basis, pivots), recent, places = field.extend(basis, pivots, recent), basis[:0], []
        images, known = np.concatenate([field.multiply(frontier, g) for g in generators]), len(places)
        recent, places = field.extend(recent, places, field.reduce(images - field.multiply(images[:, pivots], basis)))
        frontier = recent[known:]
    return len(pivots) + len(places)
