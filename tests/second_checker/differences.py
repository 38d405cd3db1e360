"""Section 5.8: a coefficient in which two matrices differ."""

from .verdicts import require


def wrong_product(checker, m, claim):
    """The factors, with their repeats."""
    factors = checker.resolve(m, claim.factors, checker.matrix)
    difference(checker, claim.difference, m, checker.product(m, factors))
    return factors


def difference(checker, record, m, other):
    """Check 2. Either matrix is None if it has a fault."""
    inside = m and max(record.row, record.column) < m.columns
    checker.note(inside or not m, "shape")
    with checker.attempt():
        place = record.row, record.column, checker.word(record.word)
        if inside and other:
            require(
                checker.algebra.coefficient(m, *place) != checker.algebra.coefficient(other, *place), "no-difference"
            )
