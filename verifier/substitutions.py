"""What the variables stand for when a matrix is applied to a vector (SPEC.md, section 6).

A substitution gives a starting vector and says how a variable acts. The same code applies matrices under all three.
"""

from collections.abc import Callable, Sequence
from functools import cache
from typing import Any, NamedTuple

import numpy as np

from verifier.arithmetic import Array, Field


class Vector(NamedTuple):
    """A column of graded entries: data[row, j] is the part of degree low + j, a row vector over the field."""

    low: int
    data: Array


Act = Callable[[int, Vector], Vector]  # a variable, by its letter, times a vector
Apply = Callable[[Act, Vector], Vector]  # a matrix times a vector
IsZero = Callable[[Apply, int], bool]  # whether a matrix with so many columns is zero


def assemble(field: Field, rows: int, width: int, parts: Sequence[tuple[Any, Vector]]) -> Vector:
    """The sum of the parts, each placed at its own distinct rows, without zero degrees at either end."""
    if len(parts) == 1 and len(parts[0][1].data) == rows:
        return parts[0][1]
    if not parts:
        return Vector(0, field.zeros(rows, 1, width))
    low = min([part.low for _, part in parts])
    total = field.zeros(rows, max([part.low + part.data.shape[1] for _, part in parts]) - low, width)
    for where, part in parts:
        total[where, part.low - low : part.low - low + part.data.shape[1]] += part.data
    total = field.reduce(total)
    used = (total != 0).any(axis=(0, 2, 3)).nonzero()[0].tolist() or [0]
    return Vector(low + used[0], total[:, used[0] : used[-1] + 1])


def random_shifts(field: Field, degree: int, error_bits: int) -> IsZero:
    """Variable i raises the degree from j to j + 1, and multiplies by a random t x t Hankel matrix R_ij.

    A nonzero matrix of at most that degree sends the random start to zero with probability at most
    (degree + 1) / S^t, where S is the number of values that an entry is drawn from.
    """
    needed = (degree + 1) << error_bits
    bound = field.p or needed
    t = next(t for t in range(1, needed + 1) if bound ** (field.k * t) >= needed)

    @cache
    def diagonals(letter: int, group: int) -> Array:
        """What fixes R_ij, for 64 degrees j at a time."""
        return field.random(bound, 64, 2 * t - 1)

    def act(letter: int, vector: Vector) -> Vector:
        # The bound needs no randomness for one of the variables: R_0j is the identity.
        if letter == 0:
            return Vector(vector.low + 1, vector.data)
        low, count = vector.low, vector.data.shape[1]
        groups = np.concatenate([diagonals(letter, g) for g in range(low // 64, (low + count - 1) // 64 + 1)])
        hankel = groups[low % 64 : low % 64 + count].take(np.add.outer(np.arange(t), np.arange(t)), axis=1)
        return Vector(low + 1, field.multiply(vector.data.swapaxes(0, 1), hankel).swapaxes(0, 1))

    return lambda apply, columns: not (apply(act, Vector(0, field.random(bound, columns, 1, t))).data != 0).any()


def raz_shpilka(field: Field, apply: Apply, columns: int) -> bool:
    """The exact test. It makes one pass for each degree, with a column for each word of a spanning set.

    A variable delays its argument by one pass. Between passes, each variable's columns are cut down to a basis.
    Every pass makes the same calls in the same order, so a call's number names its rows.
    """
    seen: list[tuple[int, Array]] = []
    delayed: dict[int, tuple[int, Array]] = {}

    def act(letter: int, vector: Vector) -> Vector:
        data = field.zeros(len(vector.data), 1, width)
        first, block = delayed.get(len(seen), (0, data[:, 0]))
        data[:, 0, first : first + block.shape[1]] = block
        seen.append((letter, vector.data[:, 0]))
        return Vector(0, data)

    start = field.identity(columns)[:, None]
    while width := start.shape[2]:
        if (apply(act, Vector(0, start)).data != 0).any():
            return False
        total = 0
        for letter in {letter for letter, _ in seen}:
            calls = {call: rows for call, (other, rows) in enumerate(seen) if other == letter}
            basis = field.echelon(np.concatenate(list(calls.values())).swapaxes(0, 1))[0].swapaxes(0, 1)
            blocks = np.split(basis, np.cumsum([len(rows) for rows in calls.values()])[:-1])
            delayed |= {call: (total, block) for call, block in zip(calls, blocks, strict=True)}
            total += basis.shape[1]
        seen, start = [], field.zeros(columns, 1, total)
    return True


def value_at(field: Field, apply: Apply, size: int, point: Array) -> Array:
    """The square matrix with point[i] put for variable i: each entry becomes a k x k block."""
    k = point.shape[1]

    def act(letter: int, vector: Vector) -> Vector:
        # A row holds k rows of the result, one after another.
        blocks = vector.data.reshape(len(vector.data), k, size * k, field.k)
        stack = np.broadcast_to(point[letter], (len(blocks), *point.shape[1:]))
        return Vector(0, field.multiply(stack, blocks).reshape(vector.data.shape))

    start = field.identity(size * k).reshape(size, 1, k * size * k, field.k)
    return apply(act, Vector(0, start)).data.reshape(size * k, size * k, field.k)
