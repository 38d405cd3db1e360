"""Whether the verifier is sure to stay within its limits on a certificate, without running it.

Most limits follow from the certificate's shapes. Memory, and over Q the length of numbers, depend on values that
only verifying works out, so here they get an upper bound.
"""

from collections.abc import Iterator
from math import ceil, log2

from certificates import records
from certificates.formula import Formula
from matfact.matrices.data import MatrixData
from verifier.claims import ERROR_BITS, Obligations


def has_headroom(matrix: MatrixData, certificate: records.Certificate) -> bool:
    """False where only verifying can tell. A limit that is certainly passed raises `Refused`."""
    proof, claim, field = Obligations(certificate, None, matrix.limits), certificate.claim, matrix.field
    if not field.order:
        return False
    parts = 1 + max(zero.degree for zero, _, _ in proof.identities)
    width = ceil((ERROR_BITS + log2(parts)) / log2(field.order)) + 1
    if isinstance(claim, records.NotFull):
        width = max(width, claim.point.size**2 * matrix.shape[0])
    distinct = {id(record): record for record in _matrices(claim)}.values()
    # A statement is applied to the start, so without products each of its wires has a single degree.
    flat = isinstance(matrix.source, list) and not any(formula.products for row in matrix.source for formula in row)
    rows = [_wires(matrix) * (1 if flat else parts), max(width, matrix.shape[0]) * parts]
    rows += [_wires(matrix.like(record)) * parts for record in distinct]
    return max(rows) * width * field.spec.degree**2 * proof.field.words <= matrix.limits.memory


def _matrices(claim: records.Factored | records.NotFull) -> Iterator[records.Matrix]:
    if isinstance(claim, records.NotFull):
        yield from (claim.left, claim.right)
        return
    for factor in claim.factors:
        yield from factor if isinstance(factor, records.Unit) else [factor.matrix]
        if isinstance(factor, records.Atom):
            yield from (*factor.left, *factor.right)


def _wires(matrix: MatrixData) -> int:
    """The most rows that the verifier holds at once while it applies the matrix."""
    if isinstance(source := matrix.source, records.Program):
        return source.columns + len(source.outputs) + sum(layer.size for layer in source.layers)
    return sum(matrix.shape) + sum(_letters(formula) for row in source for formula in row)


def _letters(formula: Formula) -> int:
    inner = max((_letters(base) for _, powers in formula.products for base, _ in powers), default=0)
    return sum(map(len, formula.monomials)) + len(formula.products) + inner + 1
