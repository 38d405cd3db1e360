"""The estimate of work. The values are worked out from section 8 of SPEC.md."""

import pytest

from certificates.codec import decode
from certificates.records import Repeat
from tests.conformance.cases.atoms import companion
from tests.conformance.parts import GF4, GF7, changed, program, text, undecided
from tests.verifier.oracle import field_of, reader_of
from tests.verifier.test_limits import STEPS, assert_needs
from verifier import Limits, norton, verify
from verifier.claims import Obligations
from verifier.operators import difference, identity, product
from verifier.substitutions import raz_shpilka

CALL = 30_000


def plan(operator):
    return operator.wires, operator.cost, operator.calls


@pytest.mark.parametrize(
    ("name", "call", "operation"),
    [
        ("GF(7)", CALL, 1),
        ("GF(2^9)", CALL + 91, 9),
        ("GF(2^64)", CALL + 32768, 64 * 9),
        ("GF(2^511, a^511+a^10+1)", CALL + 511**3 // 8, 511 * 511),
        (f"GF({2**127 - 1})", CALL, 64 + 15),
        ("QQ", CALL, 64),
    ],
)
def test_the_prices_of_a_call_and_of_an_operation(name, call, operation):
    def spend(limits):
        field = field_of(name, limits)
        field.spend(2, 0)
        field.spend(1, 5)

    assert_needs("work", 3 * call + 5 * operation, spend)


def test_a_matrix_counts_its_terms():
    reader = reader_of("GF(7)")
    layers = [(33, [([0, 1, 2], [0, 1], bytes(66)), ([], [1, 0, 1], bytes(99))]), (1, [])]
    matrix = reader.read(program(2, layers, [2, 3, 4, 35, 35]), "M", 5)
    costs, calls = [33 + 2 + 2 + 3 * 4 * 33 + 2 * 96, 33 + 3 + 3], [3 + 1, 2]
    # The first layer holds 2 terms and up to 3 sources on the way. The outputs are read in 3 runs, and written.
    assert plan(matrix) == (2 + 33 + 1 + (2 * 33 + 3) + 5, sum(costs) + 2 * 5, 1 + sum(calls) + 2 + 3)
    assert plan(reader.read(program(1, [], [0]), "M")) == (2, 2, 2)
    assert reader.read(text("y"), "M").cost == reader_of("QQ").read(text("y"), "M").cost - 1
    assert reader.read(program(1, [(32, [([], [0], bytes(32))])], [0]), "M").cost == 32 + 1 + 1 + 2
    block = program(2, [(33, [([], [0, 1], b",".join([b"0"] * 66))])], [0, 1])
    assert reader_of("QQ").read(block, "M").cost == 33 + 2 + 66 + 2 * 2
    # A layer for the letter, which has no scalars, and one for the sum.
    assert plan(reader.read(text("y"), "M")) == (1 + 2 + 2 + 1, (2 + 4 + 96) + 2 + 2, 1 + 3 + 2 + 1)


def test_joined_matrices_count_their_parts():
    field, first = field_of("GF(7)"), identity(3)._replace(wires=10, cost=100, calls=1000)
    second = identity(3)._replace(wires=20, cost=200, calls=2000)
    assert plan(product([first, second, first])) == (3 + 20, 400 + 3 * 3, 4000)
    # The second is multiplied by -1.
    assert plan(difference(field, first, second)) == (3 + 2 * 3 + 3 + 20, 300 + 4 * 3, 3001)


def test_an_atom_counts_its_products():
    # N = 48, e = 5, k = 3 and one letter, over a field of degree 2: 18 generators, and 3 words of 7 elements.
    witness = changed(companion(GF4, [1] * 5).norton, "point.size", 3)._replace(element=STEPS)
    pencil, products = field_of(GF4.field).zeros(2, 48, 48), 4 * 27 + 8 * 18 + 4 + 4
    work = (7 + (4 * 3 + 2 * 18) * 48) * (CALL + 1) + (3 + products * (3 + 4)) * 48**2 * 2
    assert_needs("work", work, lambda limits: norton.plan(field_of(GF4.field, limits), pencil, witness))


@pytest.mark.parametrize(("memory", "passes"), [(2**27, 1), (2 * 40 * 30 * 4, 2), (2 * 40 * 30, 7), (100, 7)])
def test_an_identity_counts_each_side_at_its_own_degree(memory, passes):
    # The statement has cost 2 and 2 calls. The factor has degree 2, cost 12, 6 calls and 5 wires. t is 30.
    factor = undecided(program(1, [(1, [([0, 0], [0], b"\1")])], [1]))
    certificate = decode(GF7.factored(program(1, [], [0]), factor, Repeat(0), Repeat(0)))
    operations, calls = ((2 + 1) * 1 + (3 * 13 + 1) * 7) * 30, 2 + 3 * 6 + 1
    proof = Obligations(certificate, None, Limits(memory=memory))
    assert proof.identities[0][0].wires == 10
    assert proof.field.work == operations + passes * calls * CALL


def test_a_rank_counts_the_matrix_at_the_point():
    matrix, left, right = program(2, [], [0, 0]), program(1, [], [0, 0]), program(2, [], [0])
    works = [Obligations(decode(GF4.not_full(matrix, left, right, [0] * 2 * k * k, k)), None, Limits()) for k in (1, 5)]
    # The matrix has cost 4 and 3 calls.
    rank = [(3 + 2 * k * 2) * (CALL + 1) + ((2 * k) ** 3 * 2 // 8 + 4 * k**3 * 2) * 2 for k in (1, 5)]
    identity_work = (3 + 3 + 2 + 1) * (CALL + 1) + ((4 + 2) + (4 + 2 + 2 + 1 + 2)) * 40 * 2
    assert [proof.field.work for proof in works] == [identity_work + each for each in rank]


def test_the_exact_test_counts_each_pass():
    field = field_of("GF(7)")
    zero = difference(field, identity(3), identity(3))._replace(wires=27, cost=100, calls=5)
    assert raz_shpilka(field, zero) and field.work == 5 * CALL + (100 + 27 * 3 // 8) * 3
    data = GF7.equal("(1 + x + y)^9", "(1 + x + y)^9")
    limits = Limits(work=Obligations(decode(data), None, Limits()).field.work)
    assert verify(data, limits=limits).claim == "partial"
    with pytest.raises(Exception, match="the estimated work"):
        verify(data, limits=limits, exact=True)


def test_a_rational_product_counts_its_length():
    # The two sides have 2^17 + 200 bits together.
    field = field_of("QQ")
    a, b = field.unpack(b"1,1", 2, 1) * 2 ** (2**17 + 198), field.unpack(b"1,0,1", 1, 3)
    field.multiply(a[None], b[None])
    assert field.work == (4 * (2 + 3) + 6 * (256 + 2054)) * 64
