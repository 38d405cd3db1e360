"""Section 5.9: the composition factors of a module."""

from collections import Counter
from itertools import count, product
from string import ascii_lowercase

from . import linear
from .classes import leaders_of
from .proofs import degree, simple
from .verdicts import require


def generators(checker, statement):
    """Check 1. The generators, or None if one has a fault."""
    checker.limits.bound("dimension", statement.size)
    require(statement.size >= 1 and statement.generators, "shape")
    matrices = [checker.squares(data, 1, statement.size) for data in statement.generators]
    return [a for (a,) in matrices] if all(matrices) else None


def chopped(checker, size, module, claim):
    """The verdict's fields, or None after a fault."""
    field, m, records = checker.field, len(checker.algebra.letters), claim.constituents
    actions = [checker.squares(record.generators, m, record.size) for record in records]
    with checker.attempt():
        series(checker, size, module, claim, actions)
    sizes, pencils = [], []
    for record, action in zip(records, actions, strict=True):
        if record.kind == "Constituent":
            sizes.append(record.size)
            pencils.append(action and [linear.identity(field, record.size), *action])
            if action:
                simple(checker, record.norton, pencils[-1])
                endomorphism(checker, record, action)
    leaders_of(checker, sizes, pencils, [], claim.traces)
    if checker.failures:
        return None
    named, times = names(records), Counter(block.constituent for block in claim.series)
    in_turn = [records[block.constituent] for block in claim.series]
    return {
        "claim": "chopped" if len(pencils) == len(records) else "partly-chopped",
        "dimensions": tuple(record.size for record in in_turn if record.kind == "Constituent"),
        "series": tuple(named[block.constituent] for block in claim.series),
        "constituents": tuple((named[j], r.size, times[j], endomorphisms(r)) for j, r in enumerate(records)),
    }


def series(checker, d, module, claim, actions):
    """Checks 2 to 4."""
    field, m, records = checker.field, len(checker.algebra.letters), claim.constituents
    checker.limits.spend("schoolbook", (2 * m + 1) * d**3)
    basis, inverse = checker.squares(claim.basis, 1, d), checker.squares(claim.inverse, 1, d)
    if basis and inverse:
        checker.note(linear.product(field, basis[0], inverse[0]) == linear.identity(field, d), "inverse")
    numbers = [block.constituent for block in claim.series]
    checker.note(set(numbers) >= set(range(len(records))), "series")
    require(all(j < len(records) for j in numbers), "series")
    checker.note(sum(records[j].size for j in numbers) == d, "shape")
    before, strips = 0, []
    for block in claim.series:
        n = records[block.constituent].size
        strips.append((before, n, checker.scalars(block.below, m * n * before), actions[block.constituent]))
        before += n
    if before == d and module and basis and all(below is not None and action for _, _, below, action in strips):
        triangles = [
            [
                below[(i * n + r) * s : (i * n + r + 1) * s] + action[i][r] + [field.zero] * (d - s - n)
                for s, n, below, action in strips
                for r in range(n)
            ]
            for i in range(m)
        ]
        checker.note(linear.intertwine(field, basis[0], module, triangles, basis[0]), "action")


def is_empty(packed):
    return not packed if isinstance(packed, bytes) else packed.length == 0


def endomorphism(checker, record, action):
    """Check 6."""
    field, n, e = checker.field, record.size, degree(record.norton)
    if is_empty(record.endomorphism):
        checker.scalars(record.endomorphism, 0)  # a short form has rules of its own
    elif given := checker.squares(record.endomorphism, 1, n):
        checker.limits.spend("schoolbook", 2 * (len(action) + 1) * n**3)
        checker.note(linear.intertwine(field, given[0], action, action, given[0]), "endomorphism")
        rows = linear.identity(field, n)[:1]
        # More than N rows are dependent, whatever they are.
        while len(rows) < min(e, n):
            rows.append(linear.times(field, rows[-1], given[0]))
        checker.note(linear.rank(field, rows) >= e, "endomorphism-degree")


def endomorphisms(record):
    if record.kind == "Unsplit":
        return None
    if record.norton.kind == "Quaternions":
        return 4
    e = degree(record.norton)
    return e if e == 1 or not is_empty(record.endomorphism) else None


def names(records):
    def suffixes():
        return ("".join(letters) for length in count(1) for letters in product(ascii_lowercase, repeat=length))

    unused = {record.size: suffixes() for record in records}
    return [f"{record.size}{next(unused[record.size])}" for record in records]
