"""Whether the verifier is sure to stay within its limits on a certificate, without running it.

Most limits follow from the certificate's shapes. Memory, and over Q the length of numbers, depend on values that
only verifying works out, so here they get an upper bound.
"""

from certificates.limits import Limits
from certificates.records import Certificate, Norton
from verifier.claims import Obligations


def has_headroom(certificate: Certificate, limits: Limits) -> bool:
    """False where only verifying can tell. A limit that is certainly passed raises `Refused`."""
    proof = Obligations(certificate, None, limits)
    field, matrix = proof.field, proof.matrix
    if not field.spec.p or not all(proof.shifts(zero.degree).window(zero) for zero, _, _ in proof.identities):
        return False
    # The largest arrays, in scalars. An extension field's product takes k copies of its smaller side.
    sizes = [_largest_in_norton(field.k, len(pencil), len(pencil[0]), norton) for pencil, norton, _ in proof.pencils]
    sizes += [2 * field.k * matrix.wires * matrix.rows * point.shape[1] ** 2 for point, _ in proof.ranks]
    # The draws for every letter and degree.
    degree = max(zero.degree for zero, _, _ in proof.identities)
    sizes.append(len(certificate.statement.variables) * (degree // 64 + 1) * 128 * proof.shifts(degree).t)
    return max(sizes) * field.k * field.words <= limits.memory


def _largest_in_norton(copies: int, terms: int, size: int, norton: Norton) -> int:
    """The elements, or the pencil at the point with its inverse, or the images of a basis under all generators."""
    return (max(2 * terms, copies) * norton.point.size**2 + len(norton.element)) * size**2
