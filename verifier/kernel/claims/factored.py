"""The claim `Factored` (SPEC.md, sections 5.1 and 5.2)."""

from collections.abc import Sized
from itertools import pairwise

from certificates.errors import require
from certificates.records import Atom, Factored, Pencil, Repeat, Undecided, Unit
from verifier.kernel.circuits import Circuit, identity, padded
from verifier.kernel.claims.simple import circuit_of_core, read_proof
from verifier.kernel.matrices import Reader, require_shape
from verifier.kernel.obligations import Claim, Equal, Factor, Obligation
from verifier.kernel.scalars import unpack
from verifier.kernel.traces import Core


def read_factored(reader: Reader, matrix: Circuit, claim: Factored) -> Claim:
    there_are_factors(claim.factors)
    factors: list[Factor] = []
    obligations: list[Obligation] = []
    for place, record in enumerate(claim.factors):
        name = f"factor {place + 1}"
        if isinstance(record, Repeat):
            repeat_is_of_an_earlier_factor(record, place, name)
            factors.append(factors[record.place])
            continue
        factor = reader.circuit(record.matrix, name)
        factor_has_the_size_of_the_matrix(factor, matrix, name)
        core = None
        if isinstance(record, Unit):
            obligations.append(inverse_is_right(factor, reader.circuit(record.inverse, f"the inverse of {name}"), name))
        if isinstance(record, Atom):
            core, about_the_atom = _atom(reader, factor, record, name)
            obligations += about_the_atom
        factors.append(Factor(factor, core))
    obligations.append(product_is_the_matrix(factors, matrix))
    return _conclusion(claim, factors, matrix.rows, obligations)


def _conclusion(claim: Factored, factors: list[Factor], size: int, obligations: list[Obligation]) -> Claim:
    """The table in 5.1."""
    dimensions = tuple(factor.core.size for factor in factors if factor.core is not None)
    if any(isinstance(record, Undecided) for record in claim.factors):
        return Claim("partial", dimensions, None, obligations, factors)
    return Claim("factored" if dimensions else "unit", dimensions, size, obligations, factors)


def _atom(reader: Reader, matrix: Circuit, atom: Atom, name: str) -> tuple[Core, list[Obligation]]:
    """5.1.4."""
    obligations: list[Obligation] = []
    inverses = []
    for unit, which in ((atom.left, f"P of {name}"), (atom.right, f"Q of {name}")):
        inverse = reader.circuit(unit.inverse, f"the inverse of {which}")
        obligations.append(inverse_is_right(reader.circuit(unit.matrix, which), inverse, which))
        inverses.append(inverse)
    p_inverse, q_inverse = inverses
    sizes_fit(matrix, atom.pencil, p_inverse, q_inverse, name)
    letters_increase(atom.pencil, name)

    letters = reader.word(atom.pencil.letters)
    pencil = unpack(reader.exact_field, atom.pencil.blocks, 1 + len(letters), atom.pencil.size, atom.pencil.size)
    core = Core(letters, pencil)
    pencil_is_not_constant(core, name)
    obligations.append(linearization_holds(matrix, circuit_of_core(reader, core), p_inverse, q_inverse, name))
    simple, more = read_proof(reader, core, atom.norton, name)
    return core, [*obligations, simple, *more]


def repeat_is_of_an_earlier_factor(repeat: Repeat, place: int, name: str) -> None:
    """5.1."""
    require(repeat.place < place, "repeat-order", f"{name} repeats no earlier one")


def there_are_factors(factors: Sized) -> None:
    """5.1.1 and 5.8.1."""
    require(factors, "no-factors", "the list of factors is empty")


def factor_has_the_size_of_the_matrix(factor: Circuit, matrix: Circuit, name: str) -> None:
    """5.1.1 and 5.8.1."""
    require_shape(factor, matrix.rows, matrix.rows, name)


def product_is_the_matrix(factors: list[Factor], matrix: Circuit) -> Equal:
    """5.1.2."""
    product = [factor.matrix for factor in factors]
    return Equal([matrix], product, "product", "the product of the factors is not the matrix")


def inverse_is_right(matrix: Circuit, inverse: Circuit, name: str) -> Equal:
    """5.1.3. One side is enough, since the free algebra lies in a skew field."""
    size = matrix.rows
    require_shape(matrix, size, size, name)
    require_shape(inverse, size, size, f"the inverse of {name}")
    return Equal([matrix, inverse], [identity(size)], "inverse", f"{name} times its inverse is not I")


def sizes_fit(matrix: Circuit, pencil: Pencil, p: Circuit, q: Circuit, name: str) -> None:
    """5.2.1. The inverses serve as well as P and Q, whose shapes they have by 5.1.3."""
    require(q.rows == p.rows, "shape", f"P and Q of {name} differ in size")
    require(matrix.rows <= p.rows, "shape", f"{name} is larger than its units")
    require(pencil.size <= p.rows, "shape", f"the pencil of {name} is larger than its units")
    require(pencil.size >= 1, "shape", f"the pencil of {name} is empty")


def letters_increase(pencil: Pencil, name: str) -> None:
    """5.2.2. So no variable has two coefficients."""
    increasing = all(a < b for a, b in pairwise(pencil.letters))
    require(increasing, "letter", f"the letters of the pencil of {name} do not increase")


def pencil_is_not_constant(core: Core, name: str) -> None:
    """5.3.1."""
    require(core.blocks[1:].any(), "pencil-constant", f"{name}: the pencil is constant, so it is no atom")


def linearization_holds(matrix: Circuit, pencil: Circuit, p_inverse: Circuit, q_inverse: Circuit, name: str) -> Equal:
    """5.2.3, as P^-1 (A (+) I) Q^-1 = L (+) I. That way the dense L meets a vector of one degree only."""
    size = p_inverse.rows
    left = [p_inverse, padded(matrix, size), q_inverse]
    return Equal(left, [padded(pencil, size)], "linearization", f"{name} (+) I is not P (L (+) I) Q")
