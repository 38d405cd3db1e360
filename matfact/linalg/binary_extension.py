"""GF(2^k) of small order. Addition is XOR on the codes, so products need no planes of floats."""

from collections.abc import Callable

import numpy as np

from matfact.linalg.field import Array
from matfact.linalg.tables import SmallExtension

CACHE = 2**19  # cells gathered at a time
DIRECT = 2**14  # products of cells, up to which tables do not pay


class BinaryExtension(SmallExtension):
    """a b = sum_i g^i (a_i b), where the a_i are a's bits. Each a_i b is a sum of rows of b, found by the method of
    the Four Russians: tabulate every sum of a few neighbouring rows, then look one up for each group of bits."""

    def add(self, a: Array, b: Array) -> Array:
        return np.asarray(a ^ b)

    sub = add

    def sums(self, a: Array, starts: Array) -> Array:
        return np.bitwise_xor.reduceat(a, starts, axis=-1)

    def _product(self, a: Array, b: Array) -> Array:
        if len(b) == 1:
            return self.mul(a, b)
        if a.size * b.shape[1] <= DIRECT or len(b) <= 3:
            return np.asarray(np.bitwise_xor.reduce(self.mul(a.T[:, :, None], b[:, None]), axis=0))
        if len(a) > 4 * b.shape[1]:
            return np.ascontiguousarray(self._product(b.T, a.T).T)
        width = min(max((len(a) * self.k).bit_length() - 3, 2), 8, len(b))
        step = width * max(1, 8 * CACHE // (b.shape[1] << width))
        sums = np.zeros((self.k * len(a), b.shape[1]), self.dtype)
        for start in range(0, len(b), step):
            self._add_sums(sums, a[:, start : start + step], _tabulated(b[start : start + step], width))
        return self._folded(sums)

    def _multiplier(self, b: Array) -> Callable[[Array], Array]:
        if b.size <= DIRECT:
            return super()._multiplier(b)
        table = _tabulated(b, 4)

        def times(a: Array) -> Array:
            sums = np.zeros((self.k * len(a), b.shape[1]), self.dtype)
            self._add_sums(sums, a, table)
            return self._folded(sums)

        return times

    def _add_sums(self, sums: Array, a: Array, table: Array) -> None:
        entries, groups, columns = table.shape
        width = entries.bit_length() - 1
        bits = np.zeros((self.k, len(a), groups * width), np.uint8)
        bits[:, :, : a.shape[1]] = a >> np.arange(self.k, dtype=self.dtype)[:, None, None] & 1
        bits = bits.reshape(len(sums), groups, width)
        choices = bits[:, :, 0].copy()
        for place in range(1, width):
            choices |= bits[:, :, place] << place
        rows, flat = choices.T.astype(np.intp) * groups + np.arange(groups)[:, None], table.reshape(-1, columns)
        height = min(len(sums), max(1, CACHE // columns))
        step = max(1, CACHE // (height * columns))
        for top in range(0, len(sums), height):
            for start in range(0, groups, step):
                gathered = flat.take(rows[start : start + step, top : top + height], axis=0)
                sums[top : top + height] ^= np.bitwise_xor.reduce(gathered, axis=0) if step > 1 else gathered[0]

    def _folded(self, sums: Array) -> Array:
        """sum_i g^i sums[i], by Horner's rule. Times g is a shift, less the modulus where the top bit falls out."""
        *lower, total = sums.reshape(self.k, -1, sums.shape[1])
        top, modulus = self.order >> 1, self.dtype(self.weights @ self.spec.modulus[:-1])
        for part in reversed(lower):
            kept = total & (top - 1)
            total = (kept + kept) ^ (total >= top).view(np.uint8) * modulus ^ part
        return np.asarray(total)


def _tabulated(b: Array, width: int) -> Array:
    """table[m, group] is the sum of those of the group's `width` rows whose bits are set in m."""
    groups = -(-len(b) // width)
    rows = np.zeros((groups * width, b.shape[1]), b.dtype)
    rows[: len(b)] = b
    table = np.empty((1 << width, groups, b.shape[1]), b.dtype)
    table[0] = 0
    for place in range(width):
        np.bitwise_xor(table[: 1 << place], rows[place::width], out=table[1 << place : 2 << place])
    return table
