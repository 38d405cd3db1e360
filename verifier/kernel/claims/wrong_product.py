"""The claim `WrongProduct` (SPEC.md, section 5.8)."""

from certificates.errors import require
from certificates.records import Coefficient, Repeat, WrongProduct
from verifier.kernel.circuits import Circuit
from verifier.kernel.claims.factored import (
    factor_has_the_size_of_the_matrix,
    repeat_is_of_an_earlier_factor,
    there_are_factors,
)
from verifier.kernel.matrices import Reader
from verifier.kernel.obligations import Claim, Differ, Factor


def read_wrong_product(reader: Reader, matrix: Circuit, claim: WrongProduct) -> Claim:
    there_are_factors(claim.factors)
    factors: list[Factor] = []
    for place, record in enumerate(claim.factors):
        name = f"factor {place + 1}"
        if isinstance(record, Repeat):
            repeat_is_of_an_earlier_factor(record, place, name)
            factors.append(factors[record.place])
            continue
        factor = reader.circuit(record, name)
        factor_has_the_size_of_the_matrix(factor, matrix, name)
        factors.append(Factor(factor))
    differs = coefficients_differ(reader, matrix, [factor.matrix for factor in factors], claim.difference)
    return Claim("wrong-product", (), None, [differs], factors)


def coefficients_differ(reader: Reader, matrix: Circuit, factors: list[Circuit], where: Coefficient) -> Differ:
    """5.8.2."""
    require(where.row < matrix.rows, "shape", "the difference is said to be below the last row")
    require(where.column < matrix.columns, "shape", "the difference is said to be past the last column")
    return Differ(matrix, factors, where.row, where.column, reader.word(where.word))
