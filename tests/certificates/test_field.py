from itertools import product

import pytest
import sympy

from certificates.errors import BadText, Refused
from certificates.field import default_modulus, parse_field
from certificates.limits import Limits
from tests.verifier.admission.test_limits import assert_needs


def is_irreducible(p, coefficients):
    return sympy.Poly(coefficients[::-1], sympy.Symbol("a"), modulus=p).is_irreducible


def reads(text):
    try:
        return parse_field(text)
    except BadText:
        return None


@pytest.fixture(scope="module")
def conway():
    """galois's table of Conway polynomials. Its `conway_poly` would first compile each field, for seconds."""
    database = pytest.importorskip("galois._databases").ConwayPolyDatabase()

    def look_up(p, k):
        terms = dict(zip(*database.fetch(p, k), strict=True))
        return tuple(terms.get(i, 0) for i in range(k + 1))

    return look_up


def test_the_default_modulus_is_conway_s(conway):
    small = [(2, 2), (2, 8), (2, 64), (2, 92), (2, 95), (2, 409), (3, 2), (3, 57), (5, 33), (7, 6), (13, 21)]
    for p, k in [*small, (101, 7), (997, 9), (10993, 4), (11003, 2), (65521, 3), (65537, 4), (109987, 4)]:
        assert default_modulus(p, k) == conway(p, k)


@pytest.mark.parametrize(("p", "k"), [(65537, 2), (65537, 3), (110017, 4), (2**61 - 1, 2), (11003, 5), (1009, 12)])
def test_outside_the_table_it_is_the_first_irreducible_one(p, k):
    candidates = ((*(n // b**i % b for i in range(k)), 1) for b in range(2, 20) for n in range(b**k))
    assert default_modulus(p, k) == next(modulus for modulus in candidates if is_irreducible(p, modulus))


def test_an_order_is_a_prime_power():
    for order in [*range(130), 561, 2047, 3215031751, 6**10, 101**3, (2**31 - 1) * (2**61 - 1)]:
        spec, factors = reads(f"GF({order})"), sympy.factorint(order) if order < 2**64 else {}
        assert (spec and {spec.p: spec.degree}) == (factors if order > 1 and len(factors) == 1 else None)


@pytest.mark.parametrize(("p", "k"), [(2, 4), (3, 3), (5, 2)])
def test_a_modulus_is_irreducible(p, k):
    for digits in product(range(p), repeat=k):
        spec = reads(f"GF({p}^{k}, b^{k}" + "".join(f" + {c}*b^{i}" for i, c in enumerate(digits)) + ")")
        assert (spec and spec.modulus) == ((*digits, 1) if is_irreducible(p, (*digits, 1)) else None)


@pytest.mark.parametrize(
    ("text", "spelled", "width"),
    [
        ("GF( 007 ^ 1 )", "GF(7)", 1),
        ("GF(257)", "GF(257)", 2),
        ("GF(4^2)", "GF(2^4, a^4+a+1)", 1),
        ("GF(256)", "GF(2^8, a^8+a^4+a^3+a^2+1)", 1),
        ("GF(9, 2 - t + t*t)", "GF(3^2, t^2+2*t+2)", 1),
        ("GF(27,\n X^3 + 2*X + 1)", "GF(3^3, X^3+2*X+1)", 1),
    ],
)
def test_a_field_has_one_spelling(text, spelled, width):
    spec = parse_field(text)
    assert (str(spec), spec.width) == (spelled, width) and parse_field(spelled, choose_modulus=False) == spec


@pytest.mark.parametrize(
    ("text", "offset", "cause"),
    [
        ("Q", 0, "is not a field"),
        ("GF( 1)", 4, "at least 2"),
        ("GF(2^0)", 3, "at least 2"),
        ("GF(  6^2)", 5, "'6' is not a prime"),
        ("GF(7, a + 1)", 0, "a prime field"),
        ("GF(4, 1)", 0, "one letter"),
        ("GF(4, a^2 + b)", 0, "one letter"),
        ("GF(4, a^2 + ?)", 12, "expected a number"),
        ("GF(4, a^2 + a + 1 + (a))", 0, "sum of monomials"),
        ("GF(4, a^3 + a^2 + a + 1)", 0, "of degree 2"),
        ("GF(9, 2*a^2 + 2)", 0, "monic"),
    ],
)
def test_a_fault_has_its_place_and_cause(text, offset, cause):
    with pytest.raises(BadText) as fault:
        parse_field(text)
    assert fault.value.offset == offset and cause in str(fault.value)


def test_no_modulus_is_chosen_unless_that_is_allowed():
    with pytest.raises(BadText, match="takes a modulus"):
        parse_field("GF(4)", choose_modulus=False)


@pytest.mark.parametrize(
    ("name", "value", "text"),
    [("field", 9, "GF(2^8)"), ("field", 16, "GF(3^10)"), ("integer", 9, "GF(2^008)"), ("degree", 2, "GF(4, a^2+a+1)")],
)
def test_a_field_passes_at_the_limit_and_not_below(name, value, text):
    assert_needs(name, value, lambda limits: parse_field(text, limits))


def test_a_huge_order_is_refused_before_it_is_computed():
    # The estimate is 2 * 50, and the order has 141 bits.
    with pytest.raises(Refused, match="is 100, past") as refusal:
        parse_field("GF(7^50)", Limits(field=99))
    assert refusal.value.reason == "limit-field"
