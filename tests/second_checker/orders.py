"""Section 5.5: every factorization of a polynomial."""

from itertools import combinations

from . import linear
from .verdicts import require


def ordered(checker, m, claim):
    """The factors of `factored`, and the order."""
    checker.note(not m or m.columns == 1, "shape")
    factors = checker.factors(m, claim.factored.factors)
    checker.note(all(factor.kind != "Undecided" for factor in factors), "order-undecided")
    atoms = [factor.matrix for factor in factors if factor.kind == "Atom"]
    # An entry is None if it is no polynomial, for a fault that has been noted.
    current = [a if a and a.shape == (1, 1) else None for a in atoms]
    labels, swapped, blocked, placed = list(range(len(atoms))), set(), set(), True
    for step in claim.walk:
        here, inside = slice(step.place, step.place + 2), step.place + 1 < len(atoms)
        placed = placed and inside
        a, b = current[here] if inside else (None, None)
        if step.kind == "Swap":
            new = swap(checker, step, a, b)
            if inside:
                swapped.add(frozenset(labels[here]))
                current[here], labels[here] = new, labels[here][::-1]
        else:
            block(checker, step, a, b)
            blocked.add(tuple(labels[here]))
    require(placed, "order-place")
    checker.limits.spend("schoolbook", len(atoms) ** 3)
    pairs = covers(len(atoms), swapped)
    checker.note(blocked.issuperset(pairs), "order-cover")
    return factors, tuple((a + 1, b + 1) for a, b in pairs)


def covers(n, swapped):
    precedes = {pair for pair in combinations(range(n), 2) if frozenset(pair) not in swapped}
    return sorted((a, b) for a, b in precedes if not any({(a, c), (c, b)} <= precedes for c in range(a, b)))


def swap(checker, step, a, b):
    """Checks 3 and 4. The result is B' and A'."""
    algebra = checker.algebra
    left, right = polynomial(checker, step.left), polynomial(checker, step.right)
    if a and b and left and right:
        checker.note(algebra.product(a, b) == algebra.product(left, right), "swap-product")
    with checker.attempt():
        words, one = [checker.word(word) for word in step.words], algebra.identity(1)
        for f, g, reason in (a, left, "swap-same"), (one, left, "swap-constant"), (one, right, "swap-constant"):
            if f and g:
                rows = [[algebra.coefficient(h, 0, 0, word) for word in words] for h in (f, g)]
                checker.note(linear.rank(checker.field, rows) == 2, reason)
    return left, right


def polynomial(checker, record):
    g = checker.matrix(record)
    with checker.attempt():
        require(not g or g.shape == (1, 1), "shape")
        return g


def block(checker, step, a, b):
    """Check 5."""
    field, k = checker.field, step.point.size
    point = checker.point(step.point)
    v, w = checker.scalars(step.row, k), checker.scalars(step.column, k)
    if v and w:
        checker.note(any(linear.times(field, v, linear.transpose([w]))), "blocked-pairing")
    for vector, g, turn in (v, b, list), (w, a, linear.transpose):
        if vector and g and point is not None:
            checker.limits.spend("schoolbook", k**3 * sum(len(word) + 1 for _, word in g.rows[0]))
            checker.note(not any(linear.times(field, vector, turn(checker.evaluate(g, point, k)))), "blocked-null")
