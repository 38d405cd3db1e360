"""Section 5.7: which simple pencils are stably associated."""

from functools import reduce
from itertools import combinations

from . import linear
from .verdicts import require


def leaders(checker, records, links, traces):
    """For each pencil, the number of the one that leads its class."""
    pencils = [coefficients(checker, record) for record in records]
    return leaders_of(checker, [record.size for record in records], pencils, links, traces)


def leaders_of(checker, sizes, pencils, links, traces):
    """The same for pencils that are given by their coefficients, or None."""
    led_by, numbered = list(range(len(sizes))), True
    for record in links:
        if max(record.first, record.second) >= len(sizes):
            numbered = False
            continue
        low, high = sorted((led_by[record.first], led_by[record.second]))
        led_by = [low if leader == high else leader for leader in led_by]
        with checker.attempt():
            size = sizes[record.first]
            require(size == sizes[record.second], "shape")
            link(checker, record, size, pencils[record.first], pencils[record.second])
    numbered = numbered and all(i < len(sizes) for trace in traces for i in trace.pencils)
    tables = [values(checker, trace, dict(enumerate(pencils))) for trace in traces]
    require(numbered, "pencil-number")
    for i, j in combinations(sorted(set(led_by)), 2):
        if sizes[i] == sizes[j]:
            pairs = [(table[i], table[j]) for table in tables if i in table and j in table]
            # A value that has a fault of its own is not blamed twice.
            checker.note(any(a is None or b is None or a != b for a, b in pairs), "classes-apart")
    return led_by


def coefficients(checker, record):
    """L_0, and a block for each variable of the statement. None if the pencil has a fault."""
    n, letters = len(checker.algebra.letters), record.letters
    blocks = checker.squares(record.blocks, len(letters) + 1, record.size)
    if not blocks or letters != sorted(set(letters) & set(range(n))):
        return None
    given, zero = dict(zip(letters, blocks[1:], strict=True)), [[checker.field.zero] * record.size] * record.size
    return [blocks[0], *(given.get(i, zero) for i in range(n))]


def link(checker, record, size, first, second):
    """Check 2."""
    field = checker.field
    u, v = checker.squares(record.left, 1, size), checker.squares(record.right, 1, size)
    if u:
        checker.note(any(map(any, u[0])), "link-zero")
    if u and v and first and second:
        checker.limits.spend("schoolbook", 2 * len(first) * size**3)
        pairs = zip(first, second, strict=True)
        checker.note(all(linear.product(field, a, v[0]) == linear.product(field, u[0], b) for a, b in pairs), "link")


def values(checker, trace, pencils):
    """Check 3. The value on each listed pencil, which is None if a fault leaves it open."""
    field, k = checker.field, trace.point.size
    point, count = checker.point(trace.point), k * k * (len(checker.algebra.letters) + 1)
    # The steps must be in order even if no pencil gets as far as them.
    checker.element(trace.element, None, count)
    table = dict.fromkeys(trace.pencils)
    for i in table:
        if point is not None and (blocks := pencils.get(i)):
            n, in_words = len(blocks[0]), sum(len(word) for step in trace.element for word in step.words)
            checker.limits.bound("memory", (count + len(trace.element)) * n**2 * field.degree)
            checker.limits.spend("schoolbook", n**3 * (count + in_words + k**3))
            generators = checker.generators(blocks, point, k)
            if not generators:
                table[i] = "singular"
            elif t := checker.element(trace.element, generators, count):
                table[i] = reduce(field.add, (t[j][j] for j in range(n)))
    return table
