"""The claim `NotFull` (SPEC.md, section 5.4)."""

from certificates.errors import require
from certificates.records import NotFull, Point
from verifier.kernel.algebra import point_of
from verifier.kernel.circuits import Circuit
from verifier.kernel.matrices import Reader, require_shape
from verifier.kernel.obligations import Claim, Equal, Obligation, RankAbove


def read_not_full(reader: Reader, matrix: Circuit, claim: NotFull) -> Claim:
    g = reader.circuit(claim.left, "G")
    h = reader.circuit(claim.right, "H")
    rank = g.columns
    shapes_fit(matrix, g, h)
    inner_size_is_smaller(rank, matrix.rows)
    obligations: list[Obligation] = [product_is_the_matrix(g, h, matrix)]
    obligations.append(rank_is_no_lower(reader, matrix, claim.point, rank))
    return Claim("not-full", (), rank, obligations)


def shapes_fit(matrix: Circuit, g: Circuit, h: Circuit) -> None:
    """5.4.1."""
    require_shape(g, matrix.rows, g.columns, "G")
    require_shape(h, g.columns, matrix.rows, "H")


def inner_size_is_smaller(rank: int, size: int) -> None:
    """5.4.1."""
    require(rank < size, "inner-size", f"the inner size is {rank}, which is not below {size}")


def product_is_the_matrix(g: Circuit, h: Circuit, matrix: Circuit) -> Equal:
    """5.4.2."""
    return Equal([matrix], [g, h], "product", "G H is not the matrix")


def rank_is_no_lower(reader: Reader, matrix: Circuit, point: Point, rank: int) -> RankAbove:
    """5.4.3. With no variables M(X) is k copies of M, so k = 1 decides the same."""
    variables = len(reader.ring.variables)
    k = point.size if variables else min(point.size, 1)
    return RankAbove(matrix, point_of(reader.field, Point(k, point.blocks), variables), k * (rank - 1))
