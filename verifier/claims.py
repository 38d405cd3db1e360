"""From a certificate to a verdict (SPEC.md, section 5).

First the claim is read into obligations: identities, irreducible pencils and a rank. That checks shapes and limits,
and is quick. Then `verify` discharges every obligation, and only after the last does it return.
"""

from functools import partial
from typing import NamedTuple

from certificates.codec import decode
from certificates.errors import BadText, Rejected, require
from certificates.field import parse_field
from certificates.limits import DEFAULT_LIMITS, Limits
from certificates.problem import parse_problem
from certificates.records import Atom, Certificate, Factored, Matrix, Norton, NotFull, Statement, Undecided, Unit
from verifier import norton
from verifier.arithmetic import Array, Field
from verifier.operators import Operator, Reader, Wiring, difference, identity, padded, product
from verifier.substitutions import random_shifts, raz_shpilka, value_at

ERROR_BITS = 80
Problem = str | Statement | None


class Verdict(NamedTuple):
    """What a certificate has proved, but for a chance of 2^-error_bits. After an exact test that is None."""

    statement: Statement
    claim: str  # "factored", "partial", "unit" or "not-full"
    dimensions: tuple[int, ...]  # of the atoms, left to right
    rank: int | None  # noncommutative; unknown for a partial claim
    error_bits: int | None


def verify(data: bytes, *, problem: Problem = None, exact: bool = False, limits: Limits = DEFAULT_LIMITS) -> Verdict:
    """Prove what the certificate claims, or raise `Rejected` or `Refused`.

    With `problem`, the text of a problem file, also prove that the certificate is about that matrix and field.
    """
    expected = parse_problem(problem, limits) if isinstance(problem, str) else problem
    proof = Obligations(decode(data, limits), expected, limits)
    field, degree = proof.field, max(zero.degree for zero, _, _ in proof.identities)
    is_zero = partial(raz_shpilka, field) if exact else random_shifts(field, degree, ERROR_BITS)
    for zero, reason, message in proof.identities:
        require(is_zero(zero.apply, zero.columns), reason, message)
    for pencil, witness, name in proof.pencils:
        try:
            norton.check(field, pencil, witness)
        except Rejected as error:
            raise Rejected(error.reason, f"{name}: {error}") from None
    for point, least in proof.ranks:
        rank = len(field.echelon(value_at(field, proof.matrix.apply, proof.matrix.rows, point))[1])
        require(rank >= least, "rank", f"the matrix has rank {rank} at the point, and the claim needs {least}")
    dimensions = tuple(len(pencil[0]) for pencil, _, _ in proof.pencils)
    return Verdict(proof.statement, proof.claim, dimensions, proof.rank, None if exact else ERROR_BITS)


class Obligations:
    """Everything that must hold for the claim to be true."""

    def __init__(self, certificate: Certificate, expected: Statement | None, limits: Limits) -> None:
        self.identities: list[tuple[Operator, str, str]] = []  # a matrix that must be zero, a reason, a message
        self.pencils: list[tuple[Array, Norton, str]] = []
        self.ranks: list[tuple[Array, int]] = []  # a point, and the least rank that the matrix must have there
        self.statement, self.limits, self.work, claim = certificate.statement, limits, 0, certificate.claim
        try:
            spec = parse_field(self.statement.field, limits, choose_modulus=False)
            parser = spec.parser(self.statement.variables, limits)
        except BadText as error:
            raise Rejected("ring", str(error)) from None
        require(str(spec) == self.statement.field, "ring", f"the field must be written {spec}")
        self.field = Field(spec, limits)
        self.reader = Reader(self.field, parser, range(len(self.statement.variables)))
        self.matrix = self.reader.square(self.statement.matrix, "the matrix")
        if expected is not None:
            self._same_statement(expected)
        self.claim, self.rank = self._factored(claim) if isinstance(claim, Factored) else self._not_full(claim)

    def _same_statement(self, expected: Statement) -> None:
        ours, spec, names = self.field.spec, parse_field(expected.field, self.limits), expected.variables
        require((spec.p, spec.modulus) == (ours.p, ours.modulus), "input-field", f"it is over {ours}, not {spec}")
        # Variables are matched by name. One that only the input has is a further letter.
        letters = {name: i for i, name in enumerate(dict.fromkeys(self.statement.variables + names))}
        reader = Reader(self.field, spec.parser(names, self.limits), [letters[name] for name in names])
        matrix = reader.square(expected.matrix, "the input")
        require(matrix.rows == self.matrix.rows, "input-matrix", "it is about a matrix of another size than the input")
        self._equal(self.matrix, matrix, "input-matrix", "it is about another matrix than the input")

    def _factored(self, claim: Factored) -> tuple[str, int | None]:
        require(claim.factors, "no-factors", "the list of factors is empty")
        size, matrices = self.matrix.rows, []
        for number, factor in enumerate(claim.factors, 1):
            matrices.append(self.reader.read(factor.matrix, f"factor {number}", size, size))
            if isinstance(factor, Atom):
                self._atom(matrices[-1], factor, f"factor {number}")
            elif isinstance(factor, Unit):
                self._inverse(matrices[-1], factor.inverse, f"factor {number}")
        self._equal(self.matrix, product(matrices), "product", "the product of the factors is not the matrix")
        if any(isinstance(factor, Undecided) for factor in claim.factors):
            return "partial", None
        return "factored" if self.pencils else "unit", size

    def _atom(self, matrix: Operator, atom: Atom, name: str) -> None:
        size, letters = atom.pencil.size, atom.pencil.letters
        left = self.reader.square(atom.left.matrix, f"P of {name}")
        right = self.reader.read(atom.right.matrix, f"Q of {name}", left.rows, left.rows)
        require(1 <= size <= left.rows >= matrix.rows, "shape", f"{name} or its pencil does not fit its units")
        require(letters == sorted(set(letters)), "letter", f"the letters of the pencil of {name} do not increase")
        self._inverse(left, atom.left.inverse, f"P of {name}")
        self._inverse(right, atom.right.inverse, f"Q of {name}")

        pencil = self.field.unpack(atom.pencil.blocks, 1 + len(letters), size, size)
        words, wiring = [(), *(self.reader.word([letter]) for letter in letters)], Wiring(self.field, size)
        wires = wiring.add(size, [(word, range(size), block) for word, block in zip(words, pencil, strict=True)])
        both = padded(self.field, matrix, left.rows), padded(self.field, wiring.operator(wires), left.rows)
        self._equal(both[0], product([left, both[1], right]), "linearization", f"{name} (+) I is not P (L (+) I) Q")
        self._spend(norton.work(self.field, pencil, atom.norton))
        self.pencils.append((pencil, atom.norton, name))

    def _inverse(self, matrix: Operator, inverse: Matrix, name: str) -> None:
        # One side is enough: the free algebra embeds in a skew field.
        other = self.reader.read(inverse, f"the inverse of {name}", matrix.rows, matrix.rows)
        self._equal(product([matrix, other]), identity(matrix.rows), "inverse", f"{name} times its inverse is not I")

    def _not_full(self, claim: NotFull) -> tuple[str, int | None]:
        size, k = self.matrix.rows, claim.point.size
        left = self.reader.read(claim.left, "G", rows=size)
        right = self.reader.read(claim.right, "H", left.columns, size)
        require(left.columns < size, "inner-size", f"the inner size is {left.columns}, which is not below {size}")
        self._equal(self.matrix, product([left, right]), "product", "G H is not the matrix")
        require(k >= 1, "shape", "the point is empty")
        # With no variables no bytes pay for k, and M(X) is k copies of M, so k = 1 decides the same.
        k = k if self.statement.variables else 1
        self.field.hold(8 * (k * size) ** 2 * self.field.k, "the size of the matrix at the point, with working copies")
        self._spend((k * size) ** 3 + self.matrix.cost * k**3 * size)
        point = self.field.unpack(claim.point.blocks, len(self.statement.variables), k, k)
        self.ranks.append((point, k * (left.columns - 1) + 1))
        return "not-full", left.columns

    def _equal(self, left: Operator, right: Operator, reason: str, message: str) -> None:
        zero = difference(self.field, left, right)
        self._spend((zero.degree + 1) * zero.cost)
        self.identities.append((zero, reason, message))

    def _spend(self, operations: int) -> None:
        self.work += operations * self.field.k**2
        self.limits.check("work", self.work, "the estimated number of field operations")
