"""The claim `Compared` (SPEC.md, section 5.6)."""

from certificates.records import Coefficient, Compared, Factored, NotFull
from verifier.kernel.circuits import Circuit
from verifier.kernel.claims.classes import read_classes
from verifier.kernel.claims.factored import read_factored
from verifier.kernel.claims.not_full import read_not_full
from verifier.kernel.claims.wrong_product import coefficients_differ
from verifier.kernel.matrices import Reader, matrix_is_square, require_shape
from verifier.kernel.obligations import Claim, Comparison, Equal, Obligation
from verifier.kernel.traces import Core

Classes = tuple[tuple[int, ...], tuple[int, ...]]


def read_compared(reader: Reader, matrix: Circuit, claim: Compared) -> Claim:
    other = reader.circuit(claim.matrix, "the second matrix")
    matrix_is_square(other, "the second matrix")
    first = _side(reader, matrix, claim.first)
    second = _side(reader, other, claim.second)
    obligations = first.obligations + second.obligations

    same_matrix = matrix.rows == other.rows and not claim.differences
    if same_matrix:
        obligations.append(matrices_are_the_same(matrix, other))
    for where in claim.differences:
        obligations.append(matrices_differ(reader, matrix, other, where))

    classes, about_the_classes = _classes(reader, _cores(first), _cores(second), claim)
    kinds = {first.kind, second.kind}
    comparison = Comparison(same_matrix, _same_atoms(same_matrix, kinds, classes), classes, "partial" in kinds, other)
    return Claim("compared", (), None, obligations + about_the_classes, comparison=comparison)


def _side(reader: Reader, matrix: Circuit, claim: Factored | NotFull) -> Claim:
    """5.6.1."""
    if isinstance(claim, Factored):
        return read_factored(reader, matrix, claim)
    return read_not_full(reader, matrix, claim)


def matrices_are_the_same(matrix: Circuit, other: Circuit) -> Equal:
    """5.6.2."""
    return Equal([matrix], [other], "same-matrix", "no difference is given, and the two matrices are not the same")


def matrices_differ(reader: Reader, matrix: Circuit, other: Circuit, where: Coefficient) -> Obligation:
    """5.6.3."""
    require_shape(other, matrix.rows, matrix.rows, "the second matrix")
    return coefficients_differ(reader, matrix, [other], where)


def _cores(side: Claim) -> list[Core]:
    """Of the atoms from left to right. That of a repeat is the very same object."""
    return [factor.core for factor in side.factors or () if factor.core is not None]


def _classes(
    reader: Reader, first: list[Core], second: list[Core], claim: Compared
) -> tuple[Classes, list[Obligation]]:
    """5.6.4."""
    cores = {id(core): core for core in first + second}
    leaders, obligations = read_classes(reader, list(cores.values()), claim.links, claim.traces)
    class_led_by = {leader: number for number, leader in enumerate(sorted(set(leaders)), 1)}
    class_of = {key: class_led_by[leader] for key, leader in zip(cores, leaders, strict=True)}
    in_first = tuple(class_of[id(core)] for core in first)
    in_second = tuple(class_of[id(core)] for core in second)
    return (in_first, in_second), obligations


def _same_atoms(same_matrix: bool, kinds: set[str], classes: Classes) -> bool | None:
    """The table in 5.6."""
    if same_matrix:
        return True
    if "not-full" in kinds:
        return False
    if "partial" in kinds:
        return None
    return sorted(classes[0]) == sorted(classes[1])
