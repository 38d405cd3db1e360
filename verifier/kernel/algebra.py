"""The algebra of a pencil at a point, and its elements as straight-line programs (SPEC.md, 5.3.2 to 5.3.4)."""

from functools import reduce
from typing import NamedTuple

import numpy as np

from certificates import records
from certificates.errors import require
from verifier.kernel.arithmetic import Field, transposed
from verifier.kernel.coordinates import Array
from verifier.kernel.scalars import unpack
from verifier.kernel.spans import inverse


class Step(NamedTuple):
    words: list[list[int]]
    coefficients: Array


def point_of(field: Field, point: records.Point, variables: int) -> Array:
    """5.3.2 and 5.4.3. A matrix for each of so many variables."""
    require(point.size >= 1, "shape", "the point is empty")
    return unpack(field, point.blocks, variables, point.size, point.size)


def steps_of(field: Field, steps: list[records.Step]) -> list[Step]:
    return [Step(step.words, unpack(field, step.coefficients, 1, len(step.words))) for step in steps]


def inverse_at(field: Field, pencil: Array, point: Array) -> Array | None:
    """5.3.2. T, where T[a, b] is block (a, b) of the inverse of L(X). None if L(X) is singular."""
    terms, size, _, _ = pencil.shape
    k = point.shape[1]
    # With X_0 = I, block (a, b) of L(X) is the sum of X_i[a, b] L_i.
    weights = np.concatenate([field.identity(k)[None], point]).reshape(terms, k * k, field.k)  # [i, (a, b)]
    sums = field.multiply(transposed(weights), pencil.reshape(terms, size * size, field.k))
    blocks = sums.reshape(k, k, size, size, field.k)  # [a, b, row, column]
    value = blocks.swapaxes(1, 2).reshape(k * size, k * size, field.k)  # [(a, row), (b, column)]
    result = inverse(field, value)
    if result is None:
        return None
    return result.reshape(k, size, k, size, field.k).swapaxes(1, 2)


def generators_of(field: Field, pencil: Array, blocks: Array) -> list[Array]:
    """5.3.3. Every L_i T_ab, ordered by a, then b, then i."""
    if len(blocks) == 1 and np.array_equal(blocks[0, 0], field.identity(pencil.shape[1])):
        return list(pencil)  # as for a module at the origin
    return [field.multiply(term, block) for row in blocks for block in row for term in pencil]


def steps_read_earlier_elements(steps: list[Step], generators: int) -> None:
    """5.3.4."""
    for defined, step in enumerate(steps, generators):
        require(step.words, "element-order", "a step of t has no words")
        for word in step.words:
            require(word, "element-order", "a step of t has an empty word")
            require(max(word) < defined, "element-order", "a step of t reads itself or a later one")


def last_element(field: Field, generators: list[Array], steps: list[Step]) -> Array:
    """5.3.4. This is t."""
    elements = list(generators)
    for step in steps:
        products = [reduce(field.multiply, [elements[number] for number in word]) for word in step.words]
        flat = np.stack(products).reshape(len(products), -1, field.k)
        elements.append(field.multiply(step.coefficients, flat).reshape(products[0].shape))
    return elements[-1]
