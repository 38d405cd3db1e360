"""Each limit, at its value and just past it. The values are worked out from section 8 of SPEC.md."""

import re
import sys

import pytest

from certificates.codec import decode
from certificates.records import Statement, Step
from tests.conformance.cases.atoms import companion
from tests.conformance.parts import GF2, GF4, GF7, QQ, Ring, changed, program, text
from tests.conformance.test_suite import SPEC
from tests.verifier.oracle import field_of, reader_of
from verifier import Limits, Refused, Rejected, norton, verify
from verifier.claims import Obligations
from verifier.substitutions import Operator, RandomShifts

ONE = GF7.equal("1", "1")
BIG = Ring(f"GF({2**61 - 1})", 2**61 - 1)


def assert_needs(name, value, action):
    action(Limits(**{name: value}))
    with pytest.raises(Refused) as refusal:
        action(Limits(**{name: value - 1}))
    assert refusal.value.reason == f"limit-{name}"


def test_the_defaults_are_those_in_the_specification():
    table = dict(re.findall(r"^\| `(\w+)` \| ([0-9^ x]+) \|", SPEC, re.MULTILINE))
    assert {
        name: eval(value.replace("^", "**").replace("x", "*")) for name, value in table.items()
    } == Limits()._asdict()


STEPS = [Step([[0, 1, 0], [1]], b""), Step([[1, 1, 1]], b"")]
LAYERS = [(size, [([], [0], bytes(size))]) for size in (3, 4, 5)]
CERTIFICATES = {
    "file": ("file", len(ONE), ONE),
    "text": ("dimension", 2, GF7.equal("1, 0; 0, 1", "1, 0; 0, 1")),
    "layer": ("dimension", 5, GF7.equal("1", program(1, [(5, [])], [0]))),
    "term": ("degree", 7, GF7.equal("0", "0*x*(1 + x*y)^2*y^2 + 0*x^6")),
    "word": ("degree", 3, GF7.equal("1", program(1, [(1, [([0, 1, 0], [0], b"\1")])], [0]))),
    "parentheses": ("nesting", 3, GF7.equal("(x) + (((x)) + (x))", "3*x")),
    "digits": ("integer", 12, GF7.equal("0001", "1")),
    "packed-numerator": ("integer", 15, QQ.equal("1", program(1, [(1, [([], [0], b"10000")])], [0]))),
    "prime": ("field", 3, ONE),
    "extension": ("field", 3, GF4.equal("1", "1")),
    "all-formulas": ("size", 2 * (2 + 250), GF7.equal("x", "x")),
    # 13 characters and 4 variables, 3 layers, and blocks of 3 x 3 for the constants and 3 x 2.
    "layers-and-blocks": ("size", 2 * (13 + 4 + 3 * 250 + 4 + 3), GF7.equal(*["1, 0, 0; x*y, 0, 0; 0, 0, y*y"] * 2)),
    "draws-in-an-extension": ("memory", 128 * 41 * 2, GF4.equal("y", "y")),
    "draws": ("memory", 3 * 128 * 32, GF7.equal("y^130", "y^130")),
    "wires": ("memory", 12 * 80, GF2.equal(program(1, [], [0]), program(1, LAYERS, [0]))),
}


@pytest.mark.parametrize("case", CERTIFICATES)
def test_a_certificate_passes_at_the_limit_and_not_below(case):
    name, value, data = CERTIFICATES[case]
    if case == "packed-numerator":
        assert_needs(name, value, lambda limits: Obligations(decode(data), None, limits))
    else:
        assert_needs(name, value, lambda limits: verify(data, limits=limits))


@pytest.mark.parametrize(
    ("name", "value", "problem"),
    [
        ("degree", 5, "field: GF(7)\nmatrix: 1 + 0*x^5"),
        ("size", 18 + 5 * 250, "field: GF(7)\nmatrix: 1 + 0*x^5 + 0"),
        ("integer", 15, "field: GF(00007)\nmatrix: 1"),
    ],
)
def test_the_limits_hold_for_a_problem_too(name, value, problem):
    assert_needs(name, value, lambda limits: verify(ONE, problem=problem, limits=limits))


def test_the_limits_hold_for_a_problem_that_is_read_already():
    with pytest.raises(Refused, match="the field's order"):
        verify(ONE, problem=Statement("GF(11)", [], text("1")), limits=Limits(field=3))


def test_no_modulus_is_searched_for_on_a_certificate_s_behalf():
    with pytest.raises(Rejected, match="takes a modulus"):
        verify(Ring("GF(2^2)", 2, 2).equal("1", "1"))


@pytest.mark.parametrize("matrix", [program(5, [], [0]), program(1, [], [0] * 5)], ids=["columns", "rows"])
def test_both_sides_of_a_matrix_count(matrix):
    assert_needs("dimension", 5, lambda limits: reader_of("QQ", limits=limits).read(matrix, "M", len(matrix.outputs)))


@pytest.mark.parametrize("packed", [b"10000", b"1/10000"])
def test_both_parts_of_a_packed_fraction_count(packed):
    assert_needs("integer", 15, lambda limits: field_of("QQ", limits).unpack(packed, 1))


@pytest.mark.parametrize(
    ("name", "words"),
    [("GF(7)", 1), ("GF(8)", 3), (f"GF({2**24 - 3})", 1), (f"GF({2**24 + 43})", 8), (BIG.field, 8), ("QQ", 8)],
)
def test_an_array_counts_its_coordinates(name, words):
    assert_needs("memory", 20 * words, lambda limits: field_of(name, limits).zeros(4, 5))
    a, b = field_of(name).zeros(2, 5, 1), field_of(name).zeros(2, 1, 4)
    assert_needs("memory", 40 * words, lambda limits: field_of(name, limits).multiply(a, b))


def test_the_blocks_of_an_extension_field_count():
    a, b = field_of("GF(8)").zeros(1, 5), field_of("GF(8)").zeros(5, 1)
    assert_needs("memory", 5 * 3 * 3, lambda limits: field_of("GF(8)", limits).multiply(a, b))


def test_a_rational_product_counts_its_bits():
    a, b = field_of("QQ").unpack(b"1,%d" % 2**199, 2, 1), field_of("QQ").unpack(b"1/%d,0,1" % 2**119, 1, 3)
    assert_needs("integer", 320, lambda limits: field_of("QQ", limits).multiply(a, b))
    assert_needs("memory", 6 * 320 // 16, lambda limits: field_of("QQ", limits).multiply(a, b))
    empty = field_of("QQ").zeros(0, 1)
    assert_needs("integer", 120, lambda limits: field_of("QQ", limits).multiply(empty, b))


def test_rationals_count_over_their_common_denominator():
    # The denominators' least common multiple is 2^100 3^100, of 259 bits.
    a = field_of("QQ").unpack(b"7/%d,1/%d,1/6" % (2**100, 3**100) + b",0" * 13, 1, 16)
    b = field_of("QQ").unpack(b",".join([b"1"] * 16), 16, 1)
    assert_needs("integer", 3 + 258 + 1, lambda limits: field_of("QQ", limits).multiply(a, b))
    assert_needs("memory", 16 * 259 // 64, lambda limits: field_of("QQ", limits).multiply(a, b))


def test_rational_elements_count_their_length():
    field, steps = field_of("QQ"), [Step([[0]], b"1")] * 9
    generator, witness = field.identity(2) * 2**660, companion(QQ, [1, 1]).norton._replace(element=steps)
    need = 10 * 4 * 640 // 64
    assert_needs("memory", need, lambda limits: norton._element(field_of("QQ", limits), [generator], witness))


def test_the_matrix_at_a_point_counts_with_its_copies():
    certificate = decode(GF4.not_full("x, 0; 0, 0", "x; 0", "1, 0", [0] * 18, 3))
    assert_needs("memory", 8 * 6**2 * 2, lambda limits: Obligations(certificate, None, limits))


def test_a_point_of_no_variables_counts_as_size_1():
    certificate = decode(GF7._replace(variables=()).not_full("1, 0; 0, 0", "1; 0", "1, 0", [], 2**64 - 1))
    assert_needs("memory", 8 * 2**2, lambda limits: Obligations(certificate, None, limits))


def test_the_elements_of_an_atom():
    # N = 5, k = 3 and one letter, over a field of degree 2: 18 generators, 2 steps, and a step of 2 words.
    witness = changed(companion(GF4, [1, 1]).norton, "point.size", 3)._replace(element=STEPS)
    pencil = field_of(GF4.field).zeros(2, 5, 5)
    # Multiplying out the point takes each of its k^2 blocks once more for each coordinate.
    need = (18 + 2 + 2 + 9 * 2) * 25 * 2
    assert_needs("memory", need, lambda limits: norton.plan(field_of(GF4.field, limits), pencil, witness))
    need = (18 + 9 * 2) * 25 * 2
    assert_needs("memory", need, lambda L: norton.plan(field_of(GF4.field, L), pencil, witness._replace(element=[])))


@pytest.mark.parametrize(("name", "k", "words"), [("GF(7)", 1, 1), ("GF(8)", 3, 1), (BIG.field, 1, 8)])
def test_the_window_leaves_half_of_the_memory_free(name, k, words):
    t = RandomShifts(field_of(name), 9, 80).t
    need = 5 * 2 * (100 + t) * t * k * k * words
    shifts = [RandomShifts(field_of(name, Limits(memory=memory)), 9, 80) for memory in (need, need - 1)]
    assert [each.window(Operator(None, 1, 1, 9, wires=100)) for each in shifts] == [5, 4]


def test_a_deep_identity_needs_memory_for_one_degree_only():
    data = GF2.equal("(1 + x)^64", "1 + x^64")
    assert verify(data, limits=Limits(memory=70 * 87)).claim == "partial"


@pytest.mark.parametrize("exact", [False, True])
def test_a_thousand_nested_parentheses_are_verified(exact):
    assert verify(GF7.equal("(1 + " * 1000 + "x" + ")" * 1000, "x + 1000"), exact=exact).claim == "partial"


@pytest.mark.parametrize("depth", [400, 2000])
def test_python_s_stack_is_made_deep_enough_for_the_limit(depth):
    data, before = GF7.equal("(" * depth + "x" + ")" * depth, "x"), sys.getrecursionlimit()
    sys.setrecursionlimit(1000)
    try:
        assert verify(data, limits=Limits(nesting=depth)).claim == "partial"
    finally:
        sys.setrecursionlimit(before)
