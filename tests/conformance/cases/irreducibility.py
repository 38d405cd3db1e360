"""Check 5.3.5, and the field's own: polynomials and primes on which a library, or a partial test, goes wrong."""

from fractions import Fraction

from tests.conformance.cases.atoms import companion
from tests.conformance.parts import GF2, GF3, QQ, Ring, rejected, unit, verified


def times(g, h):
    """Polynomials are lists of integers, from the constant up."""
    return [sum(c * h[n - i] for i, c in enumerate(g) if 0 <= n - i < len(h)) for n in range(len(g) + len(h) - 1)]


def flint_s_blind_spot():
    """Factors of degrees 7 and 16, whose product FLINT 3.6 calls irreducible."""
    m = 2**286 - 1
    return [[c * (-1) ** i for i, c in enumerate(g)] for g in ([m - 4] + [m] * 7, [1] + [m] * 16)]


# The minimal polynomials of sqrt 2 + sqrt 3 and sqrt 2 + sqrt 3 + sqrt 5.
SD4, SD8 = [1, 0, -10, 0, 1], [576, 0, -960, 0, 352, 0, -40, 0, 1]


def _claim(ring, f):
    return ring.alone(companion(ring, [Fraction(c, f[-1]) if ring is QQ else c for c in f[:-1]]))


def cases():
    for name, ring, g, h, description in [
        ("flint-blind-spot", QQ, *flint_s_blind_spot(), "FLINT 3.6 finds no factor."),
        ("two-swinnerton-dyer", QQ, SD4, SD8, "Both split into quadratics modulo every prime."),
        ("not-integral", QQ, [1, 0, 2], [5, 0, 3], "Neither monic factor is integral."),
        ("close-factors", QQ, [1, 0, 1], [1 + 101 * 103 * 107, 0, 1], "They agree modulo 101, 103 and 107."),
        ("equal-degrees", GF2, [1, 1, 0, 1], [1, 0, 1, 1], "It divides z^(q^6) - z, and has no root in GF(4)."),
        ("degrees-one-two-three", GF3, [0, 1, 0, 1], [1, 2, 0, 1], "Its degree 6 is the least common multiple."),
    ]:
        yield rejected("norton-reducible", name, _claim(ring, times(g, h)), f"f is a product. {description}")
    for name, f, description in [
        ("swinnerton-dyer", SD8, "Modulo every prime f has factors of degree at most 2."),
        ("cyclotomic", [1, 0, 0, 0, -1, 0, 0, 0, 1], "f is the 24th cyclotomic polynomial."),
        ("not-integral", [3, 0, 0, 0, 48 * 101**4], "f is z^4 + 1 / 202^4."),
    ]:
        yield verified(f"companion-{name}", _claim(QQ, f), "factored", [len(f) - 1], len(f) - 1, description)
    data = Ring("GF(318665857834031151167461)", 0).factored("1", unit("1", "1"))
    yield rejected("ring", "twelve-bases", data, "The order is a strong pseudoprime to the first 12 prime bases.")
    data = Ring("GF(2^6, a^6+a^5+a^4+a^3+a^2+a+1)", 0).factored("1", unit("1", "1"))
    yield rejected("ring", "two-cubics", data, "The modulus is the product of two cubics.")
