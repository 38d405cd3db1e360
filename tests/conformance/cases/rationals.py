"""Sections 5.10 and 5.11: proofs over Q that work modulo a prime.

A forgery that is named `false-...` claims what is not so. The others have a wrong proof of a true claim.
"""

from fractions import Fraction
from itertools import product

import numpy as np

from certificates.codec import encode
from certificates.records import Bits, Constituent, Factored, Modular, Quaternions, Sparse
from tests.conformance.cases.comparisons import trace
from tests.conformance.cases.modules import EXCHANGE, EYE, MATRICES, TURN, chopped, record, true
from tests.conformance.parts import GF7, QQ, Ring, changed, refused, rejected, verified

HALF, THIRD = Fraction(1, 2), Fraction(1, 3)


def cases():
    yield from true_reductions()
    yield from false_primes()
    yield from unlucky_primes()
    yield from true_quaternions()
    yield from false_units()
    yield from false_places()
    yield from false_halves()
    yield from false_records()


def array(rows):
    return np.array(rows, dtype=object)


def eye(size):
    return np.eye(size, dtype=int).astype(object)


def pack(matrices, ring=QQ):
    return ring.pack(array(matrices).tolist())


def gf(p):
    return Ring(f"GF({p})", p)


def modulo(p, *norton, **options):
    return Modular(p, gf(p).norton(*norton, **options))


def module(generators, proof, endomorphism=(), ring=QQ):
    """The claim that the module is simple."""
    size = len(generators[0])
    constituent = Constituent(size, pack(generators, ring), proof, pack(endomorphism, ring))
    one = eye(size).tolist()
    return record(array(generators).tolist(), [constituent], [[0]], (), one, one, ring)


def atom(blocks, proof, ring=QQ, version=2):
    """The claim that the pencil is an atom."""
    ring = ring._replace(variables=("x", "y", "z")[: len(blocks) - 1])
    factor = ring.linear(array(blocks).tolist(), proof)
    return ring.claim(factor.matrix, Factored([factor]), version)


def simple(name, certificate, endomorphisms, description):
    label = f"{certificate.statement.size}a"
    return true(name, encode(certificate), [label], {label: endomorphisms}, description)


def forged(reason, name, certificate, description, also=()):
    data = certificate if isinstance(certificate, bytes) else encode(certificate)
    return rejected(reason, name, data, description, also)


def turning(p, letters=1):
    """For a first generator t whose polynomial is z^2 + 1."""
    return modulo(p, [0] * letters, [[(1, [1])]], [1, 0], [1, 0], [1, 0])


def absolute(p):
    """For MATRICES, and an odd p. t = I + G_2 has nullity 1."""
    return modulo(p, [0, 0], [[(1, [0]), (1, [2])]], [0], [0, 1], [0, 1])


def scalar(p, point=(0,)):
    """For size 1. t is L_0 T, which is 1 at the origin."""
    return modulo(p, list(point), [[(1, [0])]], [-1], [1], [1])


def true_reductions():
    for p in 3, 257, 2**64 - 59:
        description = "The scalars are as wide as the prime calls for."
        yield simple(f"modulo-{p.bit_length()}-bits", module(MATRICES, absolute(p)), 1, description)
    proof = modulo(2, [0], [], [1, 1], [1, 0], [1, 0])
    yield simple("modulo-two", module([[[0, 1], [-1, -1]]], proof), None, "z^2 + z + 1 stays irreducible.")
    yield simple("modulo-fractions", module([[[0, HALF], [-2, 0]]], turning(3)), None, "1/2 is 2 modulo 3.")
    for name, e in ("zero", 3 * array(TURN)), ("infinite", THIRD * array(TURN)):
        description = f"E is over Q, and may be {name} modulo the prime."
        yield simple(f"modulo-{name}-endomorphism", module([TURN], turning(3), e), 2, description)
    certificate = module([TURN, [[3, 0], [0, 0]]], turning(3, 2))
    yield simple("modulo-more-endomorphisms", certificate, None, "They have dimension 1 over Q, and 2 modulo 3.")
    proof = changed(changed(turning(3), "norton.row", Bits(2, b"\x40")), "norton.column", Sparse(2, [0], b"\x01"))
    yield simple("modulo-short-forms", module([TURN], proof), None, "Bits is allowed, as these scalars are of GF(3).")
    lines = [Constituent(1, QQ.pack(c), scalar(3), b"") for c in (1, 4)]
    data = chopped([[[1, 0], [THIRD, 4]]], lines, [[0], [1, THIRD]], [trace([0, 1], [0], ring=QQ)], ring=QQ)
    yield true("modulo-alike", data, ["1a", "1b"], {"1a": 1, "1b": 1}, "Traces, and what lies below, are over Q.")

    data = atom([[[1]], [[7]]], scalar(7))
    yield verified("modulo-constant", data, "factored", [1], 1, "1 + 7x is not constant, though its reduction is.")
    # At x = EXCHANGE and y = 0, T_01 is I, so generator 5 is TURN.
    proof = modulo(3, [EXCHANGE, [[0, 0], [0, 0]]], [[(1, [5])]], [1, 0], [1, 0], [1, 0], size=2)
    data = atom([[[0, 0], [0, 0]], EYE, TURN], proof)
    yield verified("modulo-matrix-point", data, "factored", [2], 2, "No constant term, and a point of size 2.")
    yield forged("pencil-constant", "false-modulo", atom([[[1]], [[0]]], scalar(7)), "5.3.1 still applies.")


def false_primes():
    root = [[0, 1], [2, 0]]
    description = "2 is a square in GF(7), though not modulo 3."
    yield forged("modular-field", "false-module", module([root], turning(3), ring=GF7), description)
    yield forged("modular-field", "false-atom", atom([EYE, root], turning(3), GF7), description)
    yield forged("modular-field", "own-prime", module([TURN], turning(7), ring=GF7), "Not even the field's prime.")
    for n in 0, 1:
        yield forged("modular-prime", str(n), module(MATRICES, absolute(3)._replace(prime=n)), "Too small.")
    for n, description in (
        (9, "A prime power."),
        (561, "A Carmichael number."),
        (3825123056546413051, "A strong pseudoprime to the first nine primes."),
    ):
        yield forged("modular-prime", str(n), module(MATRICES, absolute(n)), description)

    generator = [[0, 2 * THIRD], [THIRD / 2, 0]]
    description = "Its square is 1/9, but its numerators pass."
    yield forged("modular-denominator", "false-module", module([generator], turning(3)), description)
    certificate = module([TURN, [[0, 0], [0, THIRD]]], turning(3, 2))
    yield forged("modular-denominator", "last-entry", certificate, "The proof makes no use of that entry.")
    yield forged("modular-denominator", "constant-term", atom([[[THIRD]], [[1]]], scalar(3)), "In L_0.")


def unlucky_primes():
    both = ["norton-column"]
    yield forged("norton-reducible", "modulo-split", module([TURN], turning(5)), "-1 is a square modulo 5.")
    proof = modulo(5, [0], [], [-2], [1, 3], [1, 2])
    yield forged("norton-row", "modulo-split", module([TURN], proof), "Modulo 5 it is a sum of two lines.", both)
    proof = modulo(2, [0], [], [1], [1, 1], [1, 1])
    yield forged("norton-row", "modulo-ramified", module([TURN], proof), "Modulo 2 it is one line twice.", both)
    for name, corner in ("modulo-glued", 3), ("false-modulo-glued", 0):
        generators = [[[0, 0], [0, 1]], [[0, corner], [1, 0]]]
        for reason, root, vector in ("norton-row", 0, [1, 0]), ("norton-column", 1, [0, 1]):
            proof = modulo(3, [0, 0], [[(1, [1])]], [-root], vector, vector)
            yield forged(reason, name, module(generators, proof), "Modulo 3 it has a submodule with no complement.")
    yield forged("point-singular", "modulo", module([[[2]]], scalar(3, [1])), "1 + 2x is 3 at the point.")
    proof = modulo(3, [0], [[(1, [0])]], [-1], [1, 0], [1, 0])
    yield forged("norton-nullity", "false-modulo", module([EXCHANGE], proof), "f(t) is zero.")
    yield forged("norton-null", "false-modulo", module([EXCHANGE], turning(3)), "Not its f.", ["norton-nullity"])
    certificate = module([TURN, [[3, 0], [0, 0]]], turning(3, 2), TURN)
    yield forged("endomorphism", "false-modulo", certificate, "E commutes only modulo 3.")
    certificate = module([TURN, [[3, 0], [0, 0]]], turning(3, 2), EYE)
    yield forged("endomorphism-degree", "false-modulo", certificate, "e is that of the reduction.")


def right(a, b):
    """Right multiplication by i and by j in the algebra (a, b), whose basis is 1, i, j and ij."""
    i = [[0, 1, 0, 0], [a, 0, 0, 0], [0, 0, 0, -1], [0, 0, -a, 0]]
    j = [[0, 0, 1, 0], [0, 0, 0, 1], [b, 0, 0, 0], [0, b, 0, 0]]
    return array([i, j])


def left(a, b):
    """Left multiplication by them. The first does not depend on b, nor the second on a."""
    i = [[0, 1, 0, 0], [a, 0, 0, 0], [0, 0, 0, 1], [0, 0, a, 0]]
    j = [[0, 0, 1, 0], [0, 0, 0, -1], [b, 0, 0, 0], [0, -b, 0, 0]]
    return array([i, j])


def splitting(a, b, p):
    """For an odd p that does not divide a b: i and j on a plane modulo p, its basis, and r and s.

    With r^2 - a s^2 = b, the element w = j - r - s i has norm 0. The plane is spanned by its conjugate u and by u i.
    """
    a, b = (c.numerator * pow(c.denominator, -1, p) for c in (a, b))
    r, s = next((r, s) for r, s in product(range(p), repeat=2) if (r * r - a * s * s - b) % p == 0)
    plane = [[[0, 1], [a, 0]], [[r, s], [-a * s, -r]]]
    return array(plane), array([[-r, s, -1, 0], [a * s, -r, 0, 1]]), r, s


def quaternions(units, numbers, modular, half, embedding):
    """I' and J' are I and J, and V is U, as they must be where L_0 and K_0 are the identity."""
    (i, j), field = units, gf(modular.prime)
    return Quaternions(pack([i, i, j, j]), pack(numbers), modular, pack(half, field), pack([embedding] * 2, field))


def regular(a, b, place=0, p=7):
    """The proof for right(a, b). t is w, which is [[0, 0], [-2 a s, -2 r]] on the plane."""
    plane, basis, r, s = splitting(a, b, p)
    modular = modulo(p, [0, 0], [[(1, [2]), (-r, [0]), (-s, [1])]], [0], [1, 0], [r, plane[1, 1, 0]])
    return quaternions(left(a, b), [a, b, place], modular, [eye(2), *plane], basis)


def with_units(proof, i, j, *numbers):
    return proof._replace(units=pack([i, i, j, j]), numbers=pack(numbers))


HAMILTON, PROOF, ZERO = right(-1, -1), regular(-1, -1), 0 * eye(4)
UNIT_I, UNIT_J = left(-1, -1)
PLANE, BASIS, R, S = splitting(-1, -1, 7)


def true_quaternions():
    for name, a, b, place, p, description in (
        ("hamilton", -1, -1, 0, 3, "Hamilton's, which are definite."),
        ("indefinite", -1, 3, 3, 7, "Ramified at 2 and 3."),
        ("positive", 2, 5, 5, 3, "Ramified at 2 and 5."),
        ("negative-b", 2, -75, 3, 7, "l divides b once, and another prime twice."),
        ("large-place", -1, 2**89 - 1, 2**89 - 1, 3, "l is no `int`, and may pass 2^64."),
        ("wide", -1, -1, 0, 257, "The half and the embedding have two bytes to a scalar."),
    ):
        yield simple(f"quaternions-{name}", module(right(a, b), regular(a, b, place, p)), 4, description)
    yield simple("quaternions-endomorphism", module(HAMILTON, PROOF, UNIT_I), 4, "An E changes nothing.")
    # (3 i + 4 j) / 5 and k square to -1, and anticommute.
    proof = with_units(regular(-1, -1, p=5), (3 * UNIT_I + 4 * UNIT_J) * Fraction(1, 5), UNIT_I @ UNIT_J, -1, -1, 0)
    yield simple("quaternions-fractions", module(HAMILTON, proof), 4, "p may divide a denominator of I.")
    proof = with_units(PROOF, UNIT_I, 7 * UNIT_J, -1, -49, 0)
    yield simple("quaternions-prime-in-b", module(HAMILTON, proof), 4, "p may divide b.")

    # In (-1, -3), with h = (1 + j) / 2, the span of 1, i, h and h i is a maximal order. It splits at 2.
    basis = array([[1, 0, 0, 0], [0, 1, 0, 0], [HALF, 0, HALF, 0], [0, HALF, 0, -HALF]])
    inverse = array([[1, 0, 0, 0], [0, 1, 0, 0], [-1, 0, 2, 0], [0, 1, 0, -2]])
    (i, j), units = basis @ right(-1, -3) @ inverse, basis @ left(-1, -3) @ inverse
    modular = modulo(2, [0, 0], [[(1, [1])]], [1], [1, 0], [0, 1])
    half = [EYE, [[1, 0], [1, 1]], [[0, 1], [1, 1]]]
    proof = quaternions(units, [-1, -3, 3], modular, half, [[1, 1, 0, 0], [0, 1, 1, 1]])
    yield simple("quaternions-modulo-two", module([i, (eye(4) + j) * HALF], proof), 4, "p may be 2.")

    # The third generator projects on the first copy. There t is w, and on the second it is 1.
    def doubled(pair):
        return [*np.kron(eye(2), pair), *(np.kron(array(g), eye(len(pair[0]))) for g in ([[1, 0], [0, 0]], EXCHANGE))]

    step = [(1, [3, 2]), (-R - 1, [3]), (-S, [3, 1]), (1, [0])]
    modular = modulo(7, [0] * 4, [step], [0], [1, 0, 0, 0], [R, S, 0, 0])
    units = np.kron(eye(2), left(-1, -1))
    proof = quaternions(units, [-1, -1, 0], modular, [eye(4), *doubled(PLANE)], np.kron(eye(2), BASIS))
    yield simple("quaternions-plane", module(doubled(HAMILTON), proof), 4, "The 2 x 2 matrices over Hamilton's.")

    data = atom([eye(4), *HAMILTON], PROOF)
    yield verified("quaternions-atom", data, "factored", [4], 4, "1 + i x + j y.")
    yield verified("quaternions-not-monic", atom(*not_monic()), "factored", [4], 4, "I' is not I, nor V U.")
    # At x = EXCHANGE and y = z = 0, T_01 is the identity, so generators 5 to 7 are 1, i and j.
    point = [EXCHANGE, [0] * 8]
    modular = modulo(7, point, [[(1, [7]), (-R, [5]), (-S, [6])]], [0], [1, 0], [R, S], size=2)
    proof = quaternions(left(-1, -1), [-1, -1, 0], modular, [0 * eye(2), eye(2), *PLANE], BASIS)
    data = atom([ZERO, eye(4), *HAMILTON], proof)
    yield verified("quaternions-matrix-point", data, "factored", [4], 4, "x + i y + j z, at a point of size 2.")


def not_monic():
    """1 + i x + j y times a scalar matrix, and its proof."""
    corner = np.eye(4, k=3, dtype=int).astype(object)
    q, inverse = eye(4) + 2 * corner, eye(4) - 2 * corner
    units = [UNIT_I, inverse @ UNIT_I @ q, UNIT_J, inverse @ UNIT_J @ q]
    proof = PROOF._replace(units=pack(units), embedding=pack([BASIS, BASIS @ q], GF7))
    return [q, *(HAMILTON @ q)], proof


def false_units():
    """As 50 = 7^2 + 1, the algebras (50, -1) and (-1, 50) are split. Modulo 17 they are Hamilton's."""
    for name, a, b in ("i", 50, -1), ("j", -1, 50):
        generators, proof = right(a, b), regular(a, b, p=17)
        certificate = module(generators, with_units(proof, UNIT_I, UNIT_J, -1, -1, 0))
        yield forged("quaternions-commute", f"false-{name}", certificate, f"{name.upper()} commutes only modulo p.")
        certificate = module(generators, proof._replace(numbers=pack([-1, -1, 0])))
        yield forged("quaternions-relations", f"false-{name}", certificate, "Its square is -1 only modulo p.")
    proof = with_units(regular(1, -1), UNIT_J, UNIT_J, -1, -1, 0)
    yield forged("quaternions-relations", "false-commuting", module(right(1, -1), proof), "I is J.")
    for name, units in (
        ("i-prime", [UNIT_I, -UNIT_I, UNIT_J, UNIT_J]),
        ("j-prime", [UNIT_I, UNIT_I, UNIT_J, -UNIT_J]),
    ):
        certificate = module(HAMILTON, PROOF._replace(units=pack(units)))
        yield forged("quaternions-commute", name, certificate, "It has the wrong sign.")
    data = atom([eye(4) + 7 * UNIT_I, *HAMILTON], PROOF)
    yield forged("quaternions-commute", "constant-term", data, "Only L_0 does not commute with J.")
    certificate = module(HAMILTON, PROOF, HAMILTON[0])
    yield forged("endomorphism", "quaternions", certificate, "An E is checked, though it is not needed.")


def false_places():
    """(a, b) is split if a, b or -a b is a square, or if b = r^2 - a s^2."""
    for name, a, b, place, description in (
        ("false-positive-a", 1, -1, 0, "Indefinite."),
        ("false-positive-b", -1, 1, 0, "Indefinite."),
        ("false-fraction-a", -HALF, 3, 3, "3 = 1 + 4/2, but a's numerator is no square modulo 3."),
        ("fraction-b", -1, 3 * HALF, 3, "b is no integer."),
        ("fraction-l", -1, 3, 3 * HALF, "l is no integer."),
        ("definite-fraction", -HALF, -1, 0, "They must be integers at the real place too."),
        ("false-two", -1, 2, 2, "Modulo 2, a^0 is -1."),
        ("false-one", -1, 1, 1, "Modulo 1, everything is -1."),
        ("negative", -1, 3, -3, "A prime is positive."),
        ("false-composite", -1, 81, 27, "27 passes every other test."),
        ("false-coprime", -1, 2, 3, "l does not divide b."),
        ("false-twice", -1, 9, 3, "l divides b twice."),
        ("false-residue", -2, 3, 3, "a is a square modulo l."),
        ("false-divides-a", -3, 3, 3, "a is zero modulo l."),
        ("exchanged", 3, -1, 3, "l divides a, and not b."),
        ("definite-elsewhere", -1, -1, 3, "Definite, but l is not 0."),
        ("indefinite", -1, 3, 0, "Ramified at 3, but l is 0."),
    ):
        yield forged("quaternions-ramified", name, module(right(a, b), regular(a, b, place)), description)
    data = encode(module(right(-1, 2**89 - 1), regular(-1, 2**89 - 1, 2**89 - 1, 3)))
    yield refused("limit-field", "place", data, "l is tested for a prime, as a field's is.", field=88)
    for name, a, b, units, numbers in (
        ("false-zero-a", 1, -1, (ZERO, UNIT_J), (0, -1, 0)),
        ("false-zero-b", -1, 1, (UNIT_I, ZERO), (-1, 0, 0)),
        ("false-zero-b-at-three", -1, 1, (UNIT_I, ZERO), (-1, 0, 3)),
    ):
        certificate = module(right(a, b), with_units(regular(a, b), *units, *numbers))
        yield forged("quaternions-ramified", name, certificate, "A zero unit passes every identity.")


def false_halves():
    """Hamilton's units commute with all of these, but without both i and j the module is reducible."""
    i, j = HAMILTON

    def of_i(modular):
        return module([i], quaternions(left(-1, -1), [-1, -1, 0], modular, [EYE, TURN], eye(4)[:2]))

    def embedded(u, v):
        return PROOF._replace(embedding=pack([u, v], GF7))

    yield forged("quaternions-degree", "false-field", of_i(turning(7)), "The half is simple, but not absolutely.")
    proof = modulo(7, [0], [[(1, [0])]], [-1], [1, 0], [1, 0])
    yield forged("norton-nullity", "false-half", of_i(proof), "f is linear, but f(t) is zero.")
    proof = modulo(5, [0], [], [-2], [1, 3], [1, 2])
    yield forged("norton-row", "false-half", of_i(proof), "The half splits.", ["norton-column"])
    modular = modulo(2, [0, 0], [[(1, [1])]], [1], [1, 1], [1, 1])
    proof = quaternions(left(-1, -1), [-1, -1, 0], modular, [EYE, EXCHANGE, EYE], [[1, 0, 1, 0], [0, 1, 0, 1]])
    description = "Hamilton's ramify at 2, where no half is simple."
    yield forged("norton-row", "ramified-half", module(HAMILTON, proof), description, ["norton-column"])

    for name, generators, proof, description in (
        ("false-zero", [ZERO, ZERO], embedded(0 * BASIS, 0 * BASIS), "0 L = K 0 holds for any K."),
        ("false-constant-term", [ZERO, ZERO], embedded(BASIS, 0 * BASIS), "Only U L_0 is not K_0 V."),
        ("false-first-letter", [ZERO, j], PROOF, "Only U L_1 is not K_1 V."),
        ("false-last-letter", [i, ZERO], PROOF, "Only U L_2 is not K_2 V."),
    ):
        yield forged("quaternions-embedding", name, module(generators, proof), description)
    blocks, proof = not_monic()
    data = atom(blocks, proof._replace(embedding=pack([BASIS @ blocks[0], BASIS], GF7)))
    yield forged("quaternions-embedding", "exchanged", data, "V stands before U.")

    data = atom([7 * eye(4), 7 * eye(4), ZERO], embedded(BASIS, 0 * BASIS))
    yield forged("point-singular", "false-whole", data, "7 + 7x, four times, is invertible only over Q.")
    u = [[1, 0, 0, 0], [0, 0, 0, 0]]
    proof = embedded(u, u)._replace(half=GF7.pack(1, [0] * 11))
    yield forged("point-singular", "false-half", module([ZERO, ZERO], proof), "L is invertible, but K is not full.")

    proof = quaternions([eye(3), eye(3)], [-1, -1, 0], scalar(7), [[[1]], [[1]]], [[1, 0, 0]])
    description = "Size 3 has no half, and no units either."
    yield forged("shape", "false-odd-quaternions", module([eye(3)], proof), description, ["quaternions-relations"])
    proof = PROOF._replace(units=pack([UNIT_I, UNIT_I, UNIT_J, UNIT_J], GF7), numbers=GF7.pack(-1, -1, 0))
    description = "Over a finite field all quaternions split."
    yield forged("modular-field", "false-quaternions", module(HAMILTON, proof, ring=GF7), description)
    yield forged("modular-prime", "quaternions", module(HAMILTON, regular(-1, -1, p=9)), "They split modulo 9 too.")
    certificate = module(HAMILTON * Fraction(1, 7), PROOF)
    yield forged("modular-denominator", "quaternions", certificate, "The numerators pass.")


def false_records():
    for field in "units", "numbers", "half", "embedding":
        proof = PROOF._replace(**{field: getattr(PROOF, field) + b",0"})
        yield forged("scalar-count", f"quaternions-{field}", module(HAMILTON, proof), "It is too long.")
    for field in "half", "embedding":
        packed = getattr(PROOF, field)
        proof = PROOF._replace(**{field: packed[:-1] + bytes([packed[-1] + 7])})
        yield forged("scalar-value", f"quaternions-{field}", module(HAMILTON, proof), "It is not reduced modulo p.")
    proof = PROOF._replace(numbers=Bits(3, b"\x00"))
    yield forged("bits-field", "quaternions-numbers", module(HAMILTON, proof), "These are over Q.")
    for reason, row, description in (
        ("scalar-count", b"1,0", "The row is packed as over Q."),
        ("scalar-value", b"\x04\x00", "The row is not reduced modulo p."),
    ):
        yield forged(reason, "modulo", module([TURN], changed(turning(3), "norton.row", row)), description)
    yield forged("malformed", "modulo-twice", module([TURN], Modular(3, turning(3))), "A Modular holds a Norton.")
    proof = PROOF._replace(modular=PROOF.modular.norton)
    yield forged("malformed", "quaternions-no-prime", module(HAMILTON, proof), "A Quaternions holds a Modular.")
    for name, blocks, proof in ("modulo", [EYE, TURN], turning(3)), ("quaternions", [eye(4), *HAMILTON], PROOF):
        yield forged("malformed", f"{name}-version-1", atom(blocks, proof, version=1), "Version 1 has no such proof.")
