"""The two checkers agree on the producer's orders, comparisons and refutations, and on corruptions of them."""

import random

import matfact
from tests.suites import each

from .agreement import assert_agreement
from .test_generated import CORRUPTIONS, corrupted

# The number of covers does not depend on which factorization comes first.
COVERS = {"x - x*y*x": 0, "x*y*x": 2, "x^2*(x + 1)": 1, "y*(x - x*y*x)*y": 2, "(x*y + 1)*(y*x + 1)": 1}
SAME_ATOMS = {
    ("1 - x*y", "1 - y*x"): True,
    ("x - x*y*x", "(1 - x*y)*x"): True,
    ("x*y*x", "y*x*y"): False,
    ("1 + x*y", "x^2*y + x + 1"): False,
    ("x*y - y*x", "x*y - y*x + 1"): False,
    ("[[x, 1], [0, y]]", "y*x"): True,
    ("[[x, x*y], [y*x, y*x*y]]", "x"): False,
}
RECORDS = ("Ordered", "Swap", "Blocked", "Compared", "Link", "Trace", "WrongProduct", "Coefficient", "Point", "Step")

each_field = each("field", ["GF(2)", "GF(9)", "QQ"], quick=["GF(2)"])


def problem(field, matrix, *factors):
    return "\n".join([f"field: {field}", f"matrix: {matrix}", *(f"factor: {factor}" for factor in factors)])


def agreed(data, **files):
    """The verdict on a certificate, once the checkers have agreed on some corruptions too."""
    rng = random.Random(repr(files))
    for _ in range(CORRUPTIONS // 80):
        assert_agreement(corrupted(data, rng, RECORDS), **files)
    return assert_agreement(data, **files)


@each_field
def test_orders(field):
    for text, covers in COVERS.items():
        verdict = agreed(matfact.factorizations(text, field).certificate, problem=problem(field, text))
        assert len(verdict.order) == covers, text


@each_field
def test_comparisons(field):
    for (a, b), same in SAME_ATOMS.items():
        verdict = agreed(matfact.compare(a, b, field).certificate, problem=problem(field, a), second=problem(field, b))
        assert verdict.same_atoms is same, (a, b)


@each_field
def test_refutations(field):
    for m, *factors in ("x - x*y*x", "x", "1 - x*y"), ("[[x, 1], [0, y]]", "[[x, 0], [0, 1]]", "[[1, 1], [0, y]]"):
        verdict = agreed(matfact.check(m, factors, field).refutation, problem=problem(field, m, *factors))
        assert verdict.input_factors == "wrong-product"
