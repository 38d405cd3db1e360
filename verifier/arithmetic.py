"""Exact linear algebra over the certificate's field.

An array's last axis holds an element's k coordinates over the prime field, so k is 1 for GF(p) and for Q.
Coordinates are FLINT's rationals over Q, and Python integers for large p. For small p they are integers held in
floats, for the sake of BLAS: every value and every partial sum stays below 2^23 in float32 and 2^52 in float64, so
nothing is ever rounded.
"""

import re
import secrets
from collections.abc import Iterable
from math import inf, prod
from typing import Any

import numpy as np
from flint import fmpq, fmpq_mat, fmpq_poly, fmpz, fmpz_mat, fmpz_mod_poly_ctx, fq_default_poly_ctx
from numpy.lib.stride_tricks import sliding_window_view

from certificates.errors import require
from certificates.field import FieldSpec
from certificates.formula import Scalar, integer
from certificates.limits import Limits

Array = np.ndarray[Any, Any]
Echelon = tuple[Array, list[int]]  # rows, and for each its first nonzero column, where it is 1 and the others are 0


def random_prime() -> int:
    """Uniform among the primes of 192 bits."""
    return next(n for n in iter(lambda: 2**191 + secrets.randbits(191), 0) if fmpz(n).is_prime())


class Field:
    """The arithmetic of arrays over one field. Given a `prime`, rationals are taken modulo that as they are read."""

    def __init__(self, spec: FieldSpec, limits: Limits, prime: int = 0) -> None:
        self.spec, self.limits, self.p, self.k, self.work = spec, limits, spec.p or prime, spec.degree, 0
        self.dtype = object if not (small := 0 < self.p < 2**24) else np.float32 if self.p < 2**7 else np.float64
        # The most products that one exact sum may hold.
        self.longest = (2**23 if self.dtype is np.float32 else 2**52) // self.p**2 if small else inf
        # For the limits: a coordinate's memory, which over Q grows with the numbers; the time of an addition; and
        # how many steps of a product with a vector fit in that time.
        self.words, self.price, self.bulk = (1, 1, 32) if small else (8, 64 + self.p.bit_length() // 8, 1)
        # Matrix i multiplies by g^i, where g is the field's generator: its rows are g^i, g^(i+1), ...
        powers = self.array(spec.scalar.gen() ** i if i else spec.scalar(1) for i in range(2 * self.k - 1))
        self.shifts = sliding_window_view(powers, (self.k, self.k))[:, 0]

    def spend(self, calls: int, operations: int) -> None:
        """Refuse before working. A call is one on whole arrays, and an operation adds two scalars."""
        self.work += calls * (30_000 + self.k**3 // 8) + operations * self.k * (1 + self.k**2 // 512) * self.price
        self.limits.check("work", self.work, "the estimated work")

    def hold(self, coordinates: int, what: str) -> None:
        """Refuse before allocating. FLINT aborts the process when memory runs out."""
        self.limits.check("memory", coordinates * self.words, what)

    def array(self, items: Iterable[Scalar]) -> Array:
        """A vector of FLINT's scalars."""
        row = items if self.p == self.spec.p else (int(v and v.p * pow(int(v.q), -1, self.p) % self.p) for v in items)
        return np.array([self.spec.digits(value) for value in row], self.dtype).reshape(-1, self.k)

    def scalar(self, digits: Array) -> Scalar:
        """FLINT's scalar with these coordinates."""
        return self.spec.scalar([*map(int, digits)] if self.k > 1 else int(digits[0]) if self.p else digits[0])

    def zeros(self, *shape: int) -> Array:
        self.hold(prod(shape) * self.k, "an array's size")
        return np.zeros((*shape, self.k), self.dtype)

    def identity(self, size: int) -> Array:
        matrix = self.zeros(size, size)
        matrix[range(size), range(size), 0] = 1
        return matrix

    def unpack(self, data: bytes, *shape: int) -> Array:
        """The array that a certificate's packed scalars stand for."""
        count, width = prod(shape), self.spec.width
        found = len(data) / width if self.spec.p else data.count(b",") + bool(data)
        require(found == count, "scalar-count", f"expected {count} scalars, found {found:g}")
        if not self.spec.p:
            # Python's own 0 is much the quickest to make and to add.
            return self.array(0 if s == b"0" else self._ratio(s) for s in data.split(b",")[:count]).reshape(*shape, 1)
        result, codes = self.zeros(count), np.zeros(count, np.min_scalar_type(256**width))
        for place in range(width):
            codes = codes * 256 + np.frombuffer(data, np.uint8)[place::width].astype(codes.dtype)
        for i in range(self.k):
            result[:, i], codes = codes - codes // self.p * self.p, codes // self.p
        require(not codes.any(), "scalar-value", "a scalar's code is not below the field's order")
        return result.reshape(*shape, self.k)

    def _ratio(self, text: bytes) -> fmpq:
        require(re.fullmatch(b"-?[0-9]+(/[1-9][0-9]*)?", text), "scalar-value", "a scalar is not a fraction")
        value = fmpq(*[integer(part.decode(), self.limits) for part in text.split(b"/")])
        require(str(value) == text.decode(), "scalar-value", "a scalar is not in lowest terms")
        return value

    def random(self, *shape: int) -> Array:
        """Coordinates drawn uniformly and independently from range(p), by the operating system."""
        count, words = prod(shape) * self.k, np.zeros(0, np.int64)
        if self.dtype is object:
            return np.array([secrets.randbelow(self.p) for _ in range(count)], object).reshape(*shape, self.k)
        # Words past the last whole multiple of p would make small values likelier.
        while len(words) < count:
            fresh = np.frombuffer(secrets.token_bytes(4 * count), np.uint32).astype(np.int64)
            words = np.concatenate([words, fresh[fresh < 2**32 // self.p * self.p]])
        return (words[:count] % self.p).astype(self.dtype).reshape(*shape, self.k)

    def reduce(self, a: Array) -> Array:
        """Sums and differences of coordinates, brought back into range(p)."""
        # On floats, % is the quicker only for a few cells.
        return a if not (p := self.p) else a % p if self.dtype is object or a.size < 99 else a - np.floor(a / p) * p

    def multiply(self, a: Array, b: Array) -> Array:
        """The matrix product. Axes before the rows, columns and coordinates are a batch."""
        if a.ndim == b.ndim == 3 and len(b) > 16:
            # Deep atoms have sparse pencils. Looking for zeros pays on the smaller side of a long product.
            used = a.any(axis=(0, 2)) if a.size < b.size else b.any(axis=(1, 2))
            a, b = (a[:, used], b[used]) if 4 * used.sum() < len(b) else (a, b)
        if self.k == 1:
            return self._dot(a[..., 0], b[..., 0])[..., None]
        if a.size < b.size:
            return self.multiply(b.swapaxes(-3, -2), a.swapaxes(-3, -2)).swapaxes(-3, -2)
        # Each entry z of the smaller side becomes the k x k block whose row i holds the coordinates of g^i z.
        *batch, inner, columns, k = b.shape
        self.hold(b.size * k, "a product's size")
        blocks = self._dot(b[..., None, :, :], self.shifts).reshape(*batch, inner * k, columns * k)
        return self._dot(a.reshape(*a.shape[:-2], inner * k), blocks).reshape(*a.shape[:-2], columns, k)

    def _dot(self, a: Array, b: Array) -> Array:
        """The product over the prime field."""
        if not self.p:
            # A short chain of squarings can ask for numbers of any length.
            self.limits.check("integer", bits := self._bits(a) + self._bits(b), "a product's length in bits")
            self.words = max(self.words, bits // 16)
            self.spend(0, 4 * (a.size + b.size) + a.size * b.shape[-1] * (bits // 512 + bits**2 // 2**23))
        self.hold(prod(a.shape[:-1]) * b.shape[-1], "a product's size")
        if (half := (a.shape[-1] + 1) // 2) > self.longest / 2:
            return self.reduce(self._dot(a[..., :half], b[..., :half, :]) + self._dot(a[..., half:], b[..., half:, :]))
        if self.dtype is not object or a.ndim > 2 or min(*a.shape, *b.shape) < 8:
            return self.reduce(a * b if a.shape[-1] == 1 else a @ b)
        kind: Any = fmpz_mat if self.p else fmpq_mat
        entries = (kind(a.tolist()) * kind(b.tolist())).entries()
        return np.array([int(e % self.p) for e in entries] if self.p else entries, object).reshape(len(a), -1)

    def _bits(self, a: Array) -> int:
        """A bound on the bits of rationals over their common denominator, which is how FLINT works with them."""
        values, common = [fmpq(value) for value in a.flat if value], fmpz(1)
        for q in {value.q for value in values}:
            self.limits.check("memory", a.size * (common := common.lcm(q)).bit_length() // 64, "a matrix's size")
        return max([value.p.bit_length() for value in values], default=0) + common.bit_length() - 1

    def echelon(self, rows: Array) -> Echelon:
        """A basis of the rows' span."""
        rows = rows[rows.any(axis=(1, 2))]
        if len(rows) > 1:
            return self.extend(*self.echelon(rows[: len(rows) // 2]), rows[len(rows) // 2 :])
        if len(rows) == 0:
            return rows, []
        pivot = int(rows[0].nonzero()[0][0])
        return self.multiply(self.array([1 / self.scalar(rows[0, pivot])])[None], rows), [pivot]

    def extend(self, basis: Array, pivots: list[int], rows: Array) -> Echelon:
        """`echelon` of such a basis and more rows. What is new comes last."""
        new, places = self.echelon(self.reduce(rows - self.multiply(rows[:, pivots], basis)))
        return np.concatenate([self.reduce(basis - self.multiply(basis[:, places], new)), new]), pivots + places

    def is_irreducible(self, coefficients: Array) -> bool:
        """For a monic polynomial that is not constant. FLINT's factorization over Q is a proof, like its tests."""
        scalars = [self.scalar(digits) for digits in coefficients]
        if not self.p:
            return [exponent for _, exponent in fmpq_poly(scalars).factor()[1]] == [1]
        ring: Any = fq_default_poly_ctx if self.k > 1 else fmpz_mod_poly_ctx
        return bool(ring(self.spec.scalar)(scalars).is_irreducible())
