"""Section 2.3: the short forms of a list of scalars."""

from itertools import accumulate

from .verdicts import Failed, require


def unpack(field, packed, count, limits):
    """The scalars, in any of the three forms. A failure names every rule that is broken."""
    if isinstance(packed, bytes):
        return field.unpack(packed, count, limits)
    faults = set() if packed.length == count else {"scalar-count"}
    try:
        entries = (sparse if packed.kind == "Sparse" else bits)(field, packed, limits, faults)
    except Failed as failure:
        faults.update(failure.args)
    if faults:
        raise Failed(*faults)
    # A few bytes can stand for any number of zeros.
    words = 1 / 2 if 0 < field.p < 2**7 else 1 if 0 < field.p < 2**24 else 8
    limits.spend("memory", count * field.degree * words)
    limits.spend("unpacked", count)
    scalars = [field.zero] * count
    for place, value in entries:
        scalars[place] = value
    return scalars


def sparse(field, record, limits, faults):
    places = [zeros + earlier for earlier, zeros in enumerate(accumulate(record.gaps))]
    if places and places[-1] >= record.length:
        faults.add("sparse-place")
    return zip(places, field.unpack(record.values, len(places), limits), strict=True)


def bits(field, record, limits, faults):
    require(field.p and field.p**field.degree <= 256, "bits-field")
    width = (field.p**field.degree - 1).bit_length()
    used = record.length * width
    require(len(record.data) == (used + 7) // 8, "scalar-count")
    digits = "".join(f"{byte:08b}" for byte in record.data)
    if "1" in digits[used:]:
        faults.add("bits-padding")
    plain = bytes(int(digits[i : i + width], 2) for i in range(0, used, width))
    return enumerate(field.unpack(plain, record.length, limits))
