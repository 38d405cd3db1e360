"""Changes to a certificate that keep it msgpack, and mostly well typed, so that they get past the codec."""

from copy import deepcopy
from itertools import pairwise

import msgpack

from certificates import records
from tests.fuzz import seeds

_RECORDS = {name for name, kind in vars(records).items() if hasattr(kind, "_fields")}
_INTEGERS = [0, 1, 2, 3, 4, 7, 64, 255, 2**16, 2**31, 2**32, 2**63 - 1, 2**63, 2**64 - 1]
_RATIONALS = [b"0", b"1", b"-1", b"1/2", b"2/4", b"1/0", b"-0", b"", b"9" * 30]


def mutated(data, rng):
    """The certificate with up to three of its parts changed."""
    try:
        root = [msgpack.unpackb(data)]
    except (ValueError, TypeError, msgpack.UnpackException):
        return rng.choice(seeds.certificates())
    for _ in range(rng.choice([1, 1, 1, 2, 3])):
        places = _places(root)
        parent, index = rng.choice(places[3:] or places)
        parent[index] = _changed(parent[index], rng)
    return msgpack.packb(root[0])


def _is_record(value):
    return isinstance(value, list) and len(value) > 1 and isinstance(value[0], str) and value[0] in _RECORDS


def _places(root):
    """Every (list, index) in the tree, breadth first, but for the names of records."""
    places = [(root, 0)]
    for parent, index in places:
        if isinstance(value := parent[index], list):
            places += [(value, i) for i in range(int(_is_record(value)), len(value))]
    return places


def _changed(value, rng):
    if isinstance(value, int):
        return rng.choice([rng.choice(_INTEGERS), min(value + 1, 2**64 - 1), max(value - 1, 0)])
    if isinstance(value, str):
        return rng.choice([spliced(value, rng), spliced(value, rng), rng.choice(seeds.FIELDS + seeds.FORMULAS)])
    if isinstance(value, bytes):
        return _changed_scalars(value, rng) if rng.random() < 0.8 else _short_form(value, rng)
    if _is_record(value):
        return _donated(value[0], rng) or value
    if isinstance(value, list) and value:
        at = rng.randrange(len(value))
        return rng.choice([[], value[::-1], value[:at] + value[at + 1 :], [*value, deepcopy(value[at])]])
    return [rng.choice([0, "x", [0], _donated(rng.choice(["Layer", "Term", "Step"]), rng)])]


def _changed_scalars(packed, rng):
    at, parts = rng.randrange(len(packed) + 1), packed.split(b",")
    parts[at % len(parts)] = rng.choice(_RATIONALS)
    one_byte = packed[:at] + bytes([rng.choice([0, 1, 2, 255])]) + packed[at + 1 :]
    return rng.choice([one_byte, one_byte, b",".join(parts), packed[:at], packed * 2, packed * 4, bytes(len(packed))])


def _short_form(packed, rng):
    """The same scalars, if each takes a byte, and the bits are as many as the field needs."""
    if rng.random() < 0.5:
        places = [-1, *(place for place, code in enumerate(packed) if code)]
        return ["Sparse", len(packed), [b - a - 1 for a, b in pairwise(places)], packed.replace(b"\0", b"")]
    width = rng.randint(1, 4)
    bits = "".join(f"{code:0{width}b}" for code in packed)
    return ["Bits", len(packed), bytes(int(bits[i : i + 8].ljust(8, "0"), 2) for i in range(0, len(bits), 8))]


def _donated(name, rng):
    """A record of another certificate that the schema allows in place of one with this name."""
    kinds = [{"Text", "Program"}, {"Atom", "Unit"}, {"Factored", "NotFull"}, {"Sparse", "Bits"}]
    names = next((kind for kind in kinds if name in kind), {name})
    values = [parent[index] for parent, index in _places([msgpack.unpackb(rng.choice(seeds.certificates()))])]
    donor = rng.choice([value for value in values if _is_record(value) and value[0] in names] or [[]])
    return ["Undecided", donor[1]] if donor and name == "Atom" and rng.random() < 0.3 else donor


def spliced(text, rng):
    """The text with a short stretch replaced by a token, by nothing, or by another stretch of itself."""
    start, other = rng.randrange(len(text) + 1), rng.randrange(len(text) + 1)
    new = rng.choice([rng.choice(seeds.TOKENS), rng.choice(seeds.TOKENS), "", text[other : other + 6]])
    return text[:start] + new + text[start + rng.choice([0, 0, 1, 1, 4]) :]
