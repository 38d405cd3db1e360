"""Matrices over GF(2) as rows of 64-bit words. Column j is bit j % 8 of a row's byte j // 8, and spare bits are zero.

Products and elimination go by the method of the Four Russians: tabulate every sum of a few rows, then look one up for
each group of bits.
"""

from functools import cache

import numpy as np

from matfact.linalg.arithmetic import Array

CACHE = 2**15  # words that are gathered at a time
TABLES = 2**16  # words of tables that are made at a time
FEW_ROWS = 48  # up to which elimination is quicker on Python's integers
STRIP = 8  # words, after which elimination lays its finished columns aside


def packed(cells: Array) -> Array:
    """Of a matrix of bytes that are 0 or 1."""
    rows, columns = cells.shape
    result = np.zeros((rows, -(-columns // 64) * 8), np.uint8)
    used = result[:, : -(-columns // 8)]
    if rows > 1 and cells.strides[0] == 1:
        # For a transposed matrix, NumPy's own routine would stride through memory.
        used[:] = _packed_down(cells.T).T
    else:
        used[:] = np.packbits(cells, axis=1, bitorder="little")
    return result.view(np.uint64)


def _packed_down(cells: Array) -> Array:
    """Each eight rows as one."""
    result = np.zeros((-(-len(cells) // 8), cells.shape[1]), np.uint8)
    for place in reversed(range(8)):
        result += result
        result[: len(cells[place::8])] |= cells[place::8]
    return result


def unpacked(words: Array, columns: int) -> Array:
    return np.unpackbits(words.view(np.uint8), axis=1, count=columns, bitorder="little")


def product(a: Array, b: Array) -> Array:
    """a b, where only b and the result are packed."""
    if len(a) < 12:
        return np.stack([np.bitwise_xor.reduce(b.take(row.nonzero()[0], axis=0), axis=0) for row in a.view(bool)])
    width, choices = (8, packed(a).view(np.uint8)) if len(a) >= 256 else (4, nibbles(a))
    choices = np.ascontiguousarray(choices[:, : -(-len(b) // width)].T)
    result, step = np.zeros((len(a), b.shape[1]), np.uint64), max(1, TABLES // (b.shape[1] << width))
    for start in range(0, len(choices), step):
        add_sums(result, choices[start : start + step], tabulated(b[start * width : (start + step) * width], width))
    return result


def nibbles(cells: Array) -> Array:
    """Each four cells of a row as a number."""
    octets = packed(cells).view(np.uint8)
    result = np.empty((len(octets), 2 * octets.shape[1]), np.uint8)
    result[:, ::2], result[:, 1::2] = octets & 15, octets >> 4
    return result


def tabulated(rows: Array, width: int) -> Array:
    """table[m, group] is the sum of those of the group's `width` rows whose bits are set in m."""
    groups = -(-len(rows) // width)
    if len(rows) % width:
        rows = np.concatenate([rows, np.zeros((groups * width - len(rows), rows.shape[1]), rows.dtype)])
    places = np.ascontiguousarray(rows.reshape(groups, width, -1).swapaxes(0, 1))
    table = np.empty((1 << width, groups, rows.shape[1]), rows.dtype)
    table[0] = 0
    for place in range(width):
        np.bitwise_xor(table[: 1 << place], places[place], out=table[1 << place : 2 << place])
    return table


def add_sums(result: Array, choices: Array, table: Array) -> None:
    """Add table[choices[group, i], group] to row i, for every group."""
    _, groups, words = table.shape
    rows, flat = choices.astype(np.intp) * groups + np.arange(groups)[:, None], table.reshape(-1, words)
    height = min(len(result), max(1, CACHE // words))
    step = max(1, CACHE // (height * words))
    for top in range(0, len(result), height):
        target = result[top : top + height]
        for start in range(0, groups, step):
            gathered = flat.take(rows[start : start + step, top : top + height], axis=0)
            target ^= np.bitwise_xor.reduce(gathered, axis=0) if step > 1 else gathered[0]


def rref(words: Array) -> tuple[Array, list[int]]:
    """The nonzero rows of the reduced row echelon form, and their pivots. The argument is overwritten."""
    return _by_integers(words) if len(words) <= FEW_ROWS else _by_tables(words)


def _by_integers(words: Array) -> tuple[Array, list[int]]:
    length, data = 8 * words.shape[1], words.tobytes()
    rows: dict[int, int] = {}  # by their lowest bit
    for start in range(0, len(data), length):
        row = int.from_bytes(data[start : start + length], "little")
        for bit, other in rows.items():
            if row & bit:
                row ^= other
        if bit := row & -row:
            for key, other in rows.items():
                if other & bit:
                    rows[key] = other ^ row
            rows[bit] = row
    order = sorted(rows)
    reduced = np.frombuffer(b"".join(rows[bit].to_bytes(length, "little") for bit in order), np.uint64)
    return reduced.reshape(len(order), words.shape[1]), [bit.bit_length() - 1 for bit in order]


def _by_tables(words: Array) -> tuple[Array, list[int]]:
    """Eight columns at a time. No row moves: one that has a pivot is only masked out of the search for more."""
    live = np.full(len(words), 255, np.uint8)
    order: list[int] = []
    pivots: list[int] = []
    finished: list[Array] = []
    while words.shape[1] and len(order) < len(words):
        for column in range(8 * min(STRIP, words.shape[1])):
            for row, bit in _cleared(words, column, live):
                order.append(row)
                pivots.append(64 * STRIP * len(finished) + 8 * column + bit)
            if len(order) == len(words):
                break
        finished.append(words[:, :STRIP].copy())
        words = words[:, STRIP:].copy()
    return np.concatenate([*finished, words], axis=1)[order], pivots


def _cleared(words: Array, column: int, live: Array) -> list[tuple[int, int]]:
    """Find the pivots in a column of bytes, and clear them from the other rows. Gives the row and the bit of each."""
    octets = words.view(np.uint8)[:, column].copy()
    rest = (octets & live).tobytes()
    # span[m] is the byte of the sum of those chosen rows whose bits are set in m.
    span, chosen = b"\0", []
    while len(chosen) < 8 and (rest := rest.lstrip(span)):
        chosen.append(len(words) - len(rest))
        span += span.translate(_adding(rest[0]))
    if not chosen:
        return []
    bits = _ALL_BITS if len(chosen) == 8 else sorted({value & -value for value in span[1:]})
    # The pivots of a row tell which sum to add to it.
    mask = _masking(sum(bits))
    choice = bytes.maketrans(span.translate(mask), _ALL_BYTES[: len(span)])
    table = tabulated(words.take(chosen, axis=0), len(chosen))[:, 0]
    choices = np.frombuffer(octets.tobytes().translate(mask.translate(choice)), np.uint8).astype(np.intp)
    height = max(1, CACHE // words.shape[1])
    for top in range(0, len(words), height):
        words[top : top + height] ^= table.take(choices[top : top + height], axis=0)
    words[chosen] = table.take([choice[bit] for bit in bits], axis=0)
    live[chosen] = 0
    return [(row, bit.bit_length() - 1) for row, bit in zip(chosen, bits, strict=True)]


_ALL_BITS, _ALL_BYTES = [1 << bit for bit in range(8)], bytes(range(256))


@cache
def _adding(value: int) -> bytes:
    return bytes(octet ^ value for octet in range(256))


@cache
def _masking(mask: int) -> bytes:
    return bytes(octet & mask for octet in range(256))
