"""What the variables stand for when a matrix is applied to a vector (SPEC.md, section 6).

A substitution gives a starting vector and says how a variable acts. The same code applies matrices under all three.
An operator makes the same calls of `act` in the same order every time, so a call can pass data to its next pass.
"""

from collections.abc import Callable, Sequence
from functools import cache
from itertools import count
from typing import NamedTuple

import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from verifier.arithmetic import Array, Field


class Vector(NamedTuple):
    """A column of graded entries: data[row, j] is the part of degree low + j, a row vector over the field."""

    low: int
    data: Array


Act = Callable[[int, Vector], Vector]  # a variable, by its letter, times a vector
Apply = Callable[[Act, Vector], Vector]  # a matrix times a vector


class Operator(NamedTuple):
    """A matrix of polynomials, as a function of vectors. The last three numbers only plan time and memory."""

    apply: Apply
    rows: int
    columns: int
    degree: int  # no less than that of any entry
    wires: int = 0  # rows held at once
    cost: int = 0  # operations for each scalar of a part
    calls: int = 1  # operations on whole arrays


def assemble(field: Field, rows: int, width: int, parts: Sequence[tuple[slice, int, Array]]) -> Vector:
    """The sum of vectors, each placed at its own rows, without zero degrees at either end. Zero has no degrees."""
    parts = [(where, low, data) for where, low, data in parts if data.size] or parts[:1]
    if len(parts) == 1 and len(parts[0][2]) == rows:
        return Vector(*parts[0][1:])
    first = min([low for _, low, _ in parts], default=0)
    total = field.zeros(rows, max([low - first + data.shape[1] for _, low, data in parts], default=0), width)
    for where, low, data in parts:
        place = total[where, low - first : low - first + data.shape[1]]
        place[:] = field.reduce(place + data)
    used = np.nonzero(total.any(axis=(0, 2, 3)))[0].tolist()
    return Vector(first + used[0], total[:, used[0] : used[-1] + 1]) if used else Vector(0, total[:, :0])


class RandomShifts:
    """Variable i raises the degree from j to j + 1, and multiplies by a random t x t Hankel matrix R_ij.

    A nonzero matrix of at most that degree sends the random start to zero with probability at most
    (degree + 1) / q^t, where q is the order of the field, which must be finite.
    """

    def __init__(self, field: Field, degree: int, error_bits: int) -> None:
        self.field, order = field, field.p**field.k or 2**191  # over Q itself, only for an estimate of the work
        self.t = t = next(t for t in count(1) if order**t >= (degree + 1) << error_bits)
        # R_ij for a letter i and a group of 64 degrees j.
        self.hankel = cache(lambda i, _: sliding_window_view(field.random(64, 2 * t - 1), t, 1).swapaxes(2, 3))

    def window(self, zero: Operator) -> int:
        """How many degrees fit in memory at once."""
        return self.field.limits.memory // (2 * (zero.wires + self.t) * self.t * self.field.k**2 * self.field.words)

    def is_zero(self, zero: Operator) -> bool:
        """Each pass works out the degrees from the last pass's `end` to its own."""
        # `carried` is what each call of `act` has raised to the degree `end`.
        start, end, carried = self.field.random(zero.columns, 1, self.t), 0, list[tuple[slice, int, Array]]()

        def act(letter: int, vector: Vector) -> Vector:
            (low, data), high, call = vector, vector.low + vector.data.shape[1], len(carried)
            # The bound needs no randomness for one of the variables: R_0j is the identity.
            if letter and data.size:
                r = [self.hankel(letter, j // 64)[max(low - j, 0) : high - j] for j in range(low // 64 * 64, high, 64)]
                self.field.hold(self.hankel.cache_info().currsize * 128 * self.t * self.field.k, "the number of draws")
                # A Hankel matrix is symmetric, so it may stand on the left of a column.
                data = self.field.multiply(np.concatenate(r), data.transpose(1, 2, 0, 3)).transpose(2, 0, 1, 3)
            carried.append((slice(None), end, data[:, end - 1 - low :].copy()))
            parts = [(slice(None), low + 1, data[:, : end - 1 - low]), *arriving[call : call + 1]]
            return assemble(self.field, len(data), self.t, parts)

        while start.size or any(data.size for _, _, data in carried):
            arriving, carried, end = carried, [], end + max(1, self.window(zero))
            if zero.apply(act, Vector(0, start)).data.any():
                return False
            start = start[:, :0]
        return True


def raz_shpilka(field: Field, zero: Operator) -> bool:
    """The exact test. It makes one pass for each degree, with a column for each word of a spanning set.

    A variable delays its argument by one pass. Between passes, the columns are cut down to a basis.
    """
    # `seen` has each letter's calls and their arguments. `delayed` has each call's first column and its rows.
    seen, delayed = dict[int, list[tuple[int, Array]]](), dict[int, tuple[int, Array]]()
    start, calls, total = field.identity(zero.columns)[:, None], count(), 0

    def act(letter: int, vector: Vector) -> Vector:
        data, call = field.zeros(len(vector.data), 1, width), next(calls)
        first, block = delayed.get(call, (0, data[:, 0]))
        data[:, 0, first : first + block.shape[1]] = block
        seen.setdefault(letter, []).append((call, vector.data.sum(axis=1)))
        return Vector(0, data)

    while width := start.shape[2]:
        field.spend(zero.calls, (zero.cost + zero.wires * width // 8) * width)
        if zero.apply(act, Vector(0, start)).data.any():
            return False
        for arguments in seen.values():
            basis = field.echelon(np.concatenate([rows for _, rows in arguments]).swapaxes(0, 1))[0].swapaxes(0, 1)
            for call, rows in arguments:
                delayed[call], basis = (total, basis[: len(rows)]), basis[len(rows) :]
            total += basis.shape[1]
        seen, start, calls, total = {}, field.zeros(zero.columns, 0, total), count(), 0
    return True


def value_at(field: Field, matrix: Operator, point: Array) -> Array:
    """The square matrix with point[i] put for variable i: each entry becomes a k x k block."""
    k, size = point.shape[1], point.shape[1] * matrix.rows

    def act(letter: int, vector: Vector) -> Vector:
        # A row holds k rows of the result, one after another.
        blocks = vector.data.reshape(-1, k, size, field.k)
        stack = np.broadcast_to(point[letter], (len(blocks), *point.shape[1:]))
        return Vector(0, field.multiply(stack, blocks).reshape(vector.data.shape))

    start = field.identity(size).reshape(matrix.rows, 1, k * size, field.k)
    return np.reshape(matrix.apply(act, Vector(0, start)).data.sum(axis=1), (size, size, field.k))
