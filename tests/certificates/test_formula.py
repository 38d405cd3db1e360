from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from certificates.errors import BadText, Refused
from certificates.field import parse_field
from certificates.formula import LETTER
from certificates.limits import DEFAULT_LIMITS
from tests.conformance.test_suite import SPEC
from tests.verifier.admission.test_limits import assert_needs


def parser(field="QQ", limits=DEFAULT_LIMITS):
    return parse_field(field).parser(["x", "y", "x_1", "αβ"], limits)


def constant(text, field="QQ"):
    formula = parser(field).parse(text)
    assert (formula.degree, formula.products, list(formula.monomials)) == (0, [], [()])
    return formula.monomials[()]


# Pairs of a formula and the same in Python, whose operators bind in the same way.
_NUMBERS = st.integers(0, 12).map(lambda n: (str(n), f"F({n})"))
_EXPRESSIONS = st.recursive(
    _NUMBERS,
    lambda inner: (
        st.builds(lambda a, sign, b: (a[0] + sign + b[0], a[1] + sign + b[1]), inner, st.sampled_from("+-*/"), inner)
        | st.builds(lambda a, sign: (sign + a[0], sign + a[1]), inner, st.sampled_from("+- "))
        | st.builds(lambda a, n: (f"({a[0]})^{n}", f"({a[1]})**{n}"), inner, st.integers(0, 3))
    ),
    max_leaves=8,
)


@given(_EXPRESSIONS)
def test_constants_have_the_value_that_python_gives_them(pair):
    try:
        expected = eval(pair[1], {"F": Fraction})
    except ZeroDivisionError:
        with pytest.raises(BadText, match="division by zero"):
            constant(pair[0])
    else:
        assert Fraction(str(constant(pair[0]))) == expected


def test_huge_exponents_of_constants():
    odd, even = 10**30 + 1, 10**30
    assert [constant(f"({base})^{n}") for base in (0, 1, -1) for n in (odd, even)] == [0, 0, 1, 1, -1, 1]
    assert constant(f"3^{odd}", "GF(7)") == pow(3, odd, 7)
    for field, order in [("GF(4)", 4), ("GF(3^2, a^2+1)", 9), ("GF(2^64)", 2**64)]:
        assert constant(f"(a + 1)^{(order - 1) * odd}", field) == 1 and constant(f"0^{odd}", field) == 0
    assert constant("1" + "0" * 5000, "GF(9)") == 1


def test_words_keep_their_order_and_like_terms_are_added():
    formula = parser().parse("2*x*y^2 - y*x + x*3*y*y + x_1*αβ")
    assert formula == ({(0, 1, 1): 5, (1, 0): -1, (2, 3): 1}, [], 3)


def test_a_product_of_sums_is_not_expanded():
    x, y, base = ({(0,): 1}, [], 1), ({(1, 1): 1}, [], 2), ({(): 1, (1,): 1}, [], 1)
    assert parser().parse("x*2*(1 + y)^9000*y^2") == ({}, [(2, [(x, 1), (base, 9000), (y, 1)])], 9003)


@pytest.mark.parametrize(
    ("text", "offset", "cause"),
    [
        ("x y", 2, "or the end, not 'y'"),
        ("x + zz * 2", 4, "unknown name 'zz'"),
        ("x * ?", 4, "a name or (, not '?'"),
        (" x +  ", 4, "not the end"),
        ("x * (y + 1", 4, "never closed"),
        ("x * (y 1)", 7, "or ), not '1'"),
        ("x ^ y", 4, "an exponent"),
        ("1 / y + 1", 4, "only a constant"),
        ("1 / (1 - 1)", 4, "division by zero"),
    ],
)
def test_a_fault_has_its_place_and_cause(text, offset, cause):
    with pytest.raises(BadText) as fault:
        parser().parse(text)
    assert fault.value.offset == offset and cause in str(fault.value)


@given(st.text("xy01+-*/^() _.α\n", max_size=12))
def test_any_text_is_read_or_turned_away(text):
    try:
        assert parser().parse(text).degree >= 0
    except BadText as fault:
        assert 0 <= fault.offset <= len(text)
    except Refused as refusal:
        assert refusal.reason in ("limit-degree", "limit-integer")


def test_the_letters_are_those_in_the_specification():
    assert f"`{LETTER.removeprefix('A-Za-z')}`" in SPEC


@pytest.mark.parametrize(
    ("name", "value", "text"),
    [
        ("size", 1, "1"),
        ("size", 7 + 6, "x^5 + y"),
        ("size", 13 + 1 + 3 * (50 + 2), "y*(x + y)^3+1"),
        ("size", 9 + 2 * (50 + 3 * (50 + 1)), "((x)^3)^2"),
        ("size", 5 + 2, "2^127"),
        ("size", 8 + 2048 + 2048**2 // 1024, "2^131072"),
        ("integer", 101, "2^100"),
        ("integer", 101, "2^50*2^50"),
        ("integer", 101, "2^99 + 2^99"),
        ("integer", 101, "1/2^50/2^50"),
        ("integer", 100, "0*2^100"),
        ("integer", 100, "0*4^50"),
        ("integer", 9, "x^001"),
        ("nesting", 1, "(x)*(y)"),
    ],
)
def test_a_formula_passes_at_the_limit_and_not_below(name, value, text):
    assert_needs(name, value, lambda limits: parser("QQ", limits).parse(text))
