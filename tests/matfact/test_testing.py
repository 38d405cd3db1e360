import pytest

import matfact
from matfact import testing
from tests.matfact.support import UNDECIDED
from tests.suites import slow

CERTIFICATE = matfact.factor("x*y + x", "GF(7)").certificate


@pytest.mark.parametrize(
    ("assertion", "passes", "fails", "message"),
    [
        (
            testing.assert_factorization,
            ("x*y", ["x", "y"]),
            ("x*y", ["y", "x"]),
            "coefficient of x*y is 1 in the matrix and 0",
        ),
        (testing.assert_factorization, ("x^2 - 2", ["x^2 - 2"]), ("x^2 - 2", ["x^2 - 2"], "GF(7)"), "factor 1.2 (atom"),
        (testing.assert_equal, ("x^7 - x^7", "0"), ("x^7", "x", "GF(7)"), "of x is 0 in the first and 1 in the second"),
        (testing.assert_equal, ("[[x]]", "x"), ("[[x, y]]", "x"), "shapes (1, 2) and (1, 1)"),
        (testing.assert_same_atoms, ("1 - x*y", "1 - y*x"), ("1 - x*y", "2 - x*y"), "only in the second"),
        (testing.assert_atom, ("x*y - y*x",), ("x*y - y",), "2 atoms"),
        slow(testing.assert_atom, ("x",), (UNDECIDED,), "undecided"),
        (testing.assert_dimensions, ("x - x*y*x", [2, 1]), ("x - x*y*x", [3]), "found [1, 2]"),
        (
            testing.assert_certificate,
            (CERTIFICATE, "x*(y + 1)", "GF(7)"),
            (CERTIFICATE, "x*y", "GF(7)"),
            "coefficient of x",
        ),
        (testing.assert_certificate, (CERTIFICATE,), (CERTIFICATE, "x*y + x"), "over GF(7), not QQ"),
        (testing.assert_certificate, (CERTIFICATE,), (CERTIFICATE[:-1],), "rejected (malformed)"),
    ],
    ids=lambda value: getattr(value, "__name__", ""),
)
def test_a_failure_shows_what_differs(assertion, passes, fails, message):
    assertion(*passes)
    with pytest.raises(AssertionError) as failure:
        assertion(*fails)
    assert message in str(failure.value)
