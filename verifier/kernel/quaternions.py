"""The checks on a division algebra of quaternions that are no identity of polynomials (SPEC.md, section 5.11)."""

from certificates.errors import require
from certificates.formula import Scalar
from certificates.primes import is_prime
from verifier.kernel.algebra import inverse_at
from verifier.kernel.arithmetic import Field
from verifier.kernel.coordinates import Array


def algebra_is_ramified(a: Scalar, b: Scalar, place: Scalar) -> None:
    """5.11.4. So it is a division algebra."""
    reason = "quaternions-ramified"
    require(a.denominator == b.denominator == place.denominator == 1, reason, "a, b and l are not all integers")
    a, b, place = int(a.numerator), int(b.numerator), int(place.numerator)
    if place == 0:
        require(a < 0 and b < 0, reason, "the quaternions are not definite")
        return
    require(place > 2 and is_prime(place), reason, "l is not an odd prime")
    require(b % place == 0, reason, "l does not divide b")
    require(b % place**2 != 0, reason, "l divides b twice")
    require(pow(a, (place - 1) // 2, place) == place - 1, reason, "a is a square modulo l")


def half_is_embedded(field: Field, pencil: Array, half: Array, embedding: Array, point: Array) -> None:
    """5.11.6."""
    u, v = embedding
    require(u.any(), "quaternions-embedding", "U is zero")
    for whole_term, half_term in zip(pencil, half, strict=True):
        difference = field.subtract(field.multiply(u, whole_term), field.multiply(half_term, v))
        require(not difference.any(), "quaternions-embedding", "U L is not K V")
    require(inverse_at(field, pencil, point) is not None, "point-singular", "the pencil is singular at the point")
