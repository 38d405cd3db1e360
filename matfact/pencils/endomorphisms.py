"""The endomorphisms of a simple module, whose dimension is the least degree that Norton's proof can have."""

from itertools import chain

from matfact.linalg.field import Array
from matfact.linalg.modules import extended_map
from matfact.pencils.algebra import Norton
from matfact.pencils.points import Evaluation
from matfact.pencils.search import Search


def least_proof(search: Search, pencil: Array, proof: Norton) -> tuple[Norton, Array | None]:
    """A proof of the least degree e and, if e > 1, an endomorphism of that degree. The pencil's constant term is I.

    The endomorphisms act on the null rows of f(t) as a subfield of F[t] / f. It is all of that exactly when v -> v t
    extends to one. Over Q the search may end first, and then the first proof comes back alone.
    """
    field, too_high = search.field, pencil.shape[1] + 1
    if len(proof.polynomial) == 2:
        return proof, None
    at = search.point(pencil)
    assert isinstance(at, Evaluation)
    for other in chain([proof], search.proofs(pencil, at)):
        degree = len(other.polynomial) - 1
        if degree == 1:
            return other, None
        if degree < too_high and pencil.shape[1] % degree == 0:
            image = field.matmul(other.row, other.element.value)
            endomorphism = extended_map(field, list(pencil[1:]), list(pencil[1:]), other.row, image)
            if endomorphism is not None:
                return other, endomorphism
        too_high = min(too_high, degree)
    return proof, None
