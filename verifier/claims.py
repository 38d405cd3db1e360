"""From a certificate to a verdict (SPEC.md, section 5).

First the claim is read into obligations: identities, irreducible pencils and a rank. That checks shapes and limits,
and is quick. Then `verify` discharges every obligation, and only after the last does it return.
"""

from functools import lru_cache, partial
from typing import NamedTuple

from certificates.codec import decode
from certificates.errors import BadText, Rejected, require
from certificates.field import parse_field
from certificates.limits import DEFAULT_LIMITS, Limits
from certificates.problem import parse_problem
from certificates.records import Atom, Certificate, Factored, Norton, NotFull, Repeat, Statement, Undecided, Unit
from verifier import norton
from verifier.arithmetic import Array, Field, random_prime
from verifier.operators import Reader, Wiring, difference, identity, padded, product
from verifier.substitutions import Operator, RandomShifts, raz_shpilka, value_at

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
    proof = Obligations(decode(data, limits), expected, limits, exact)
    for zero, reason, message in proof.identities:
        require(raz_shpilka(proof.field, zero) if exact else proof.shifts(zero.degree).is_zero(zero), reason, message)
    for pencil, witness, name in proof.pencils:
        try:
            norton.check(proof.exact_field, pencil, witness)
        except Rejected as error:
            raise Rejected(error.reason, f"{name}: {error}") from None
    for point, least in proof.ranks:
        rank = len(proof.field.echelon(value_at(proof.field, proof.matrix, point))[1])
        require(rank >= least, "rank", f"the matrix has rank {rank} at the point, and the claim needs {least}")
    dimensions = tuple(factor.pencil.size for factor, _ in proof.factors if isinstance(factor, Atom))
    return Verdict(proof.statement, proof.claim, dimensions, proof.rank, None if exact else ERROR_BITS)


class Obligations:
    """Everything that must hold for the claim to be true."""

    def __init__(self, record: Certificate, expected: Statement | None, limits: Limits, exact: bool = False) -> None:
        self.identities: list[tuple[Operator, str, str]] = []  # a matrix that must be zero, a reason, a message
        self.pencils: list[tuple[Array, Norton, str]] = []
        self.ranks: list[tuple[Array, int]] = []  # a point, and the least rank that the matrix must have there
        self.factors: list[tuple[Atom | Unit | Undecided, Operator]] = []  # with each repeat looked up
        self.statement, self.limits, claim = record.statement, limits, record.claim
        try:
            spec = parse_field(self.statement.field, limits, choose_modulus=False)
            parser = spec.parser(self.statement.variables, limits)
        except BadText as error:
            raise Rejected("ring", str(error)) from None
        require(str(spec) == self.statement.field, "ring", f"the field must be written {spec}")
        self.exact_field = Field(spec, limits)
        # Random values in Q would grow with the degree, so matrices are applied modulo a random prime.
        self.field = self.exact_field if spec.p or exact else Field(spec, limits, random_prime())
        self.shifts = lru_cache(4)(partial(RandomShifts, self.field, error_bits=ERROR_BITS))  # by degree
        self.reader = Reader(self.field, parser, range(len(self.statement.variables)))
        self.matrix = self.reader.read(self.statement.matrix, "the matrix")
        if expected is not None:
            self._same_statement(expected)
        self.claim, self.rank = self._factored(claim) if isinstance(claim, Factored) else self._not_full(claim)

    def _same_statement(self, expected: Statement) -> None:
        ours, spec, names = self.field.spec, parse_field(expected.field, self.limits), expected.variables
        require((spec.p, spec.modulus) == (ours.p, ours.modulus), "input-field", f"it is over {ours}, not {spec}")
        # Variables are matched by name. One that only the input has is a further letter.
        letters = {name: i for i, name in enumerate(dict.fromkeys(self.statement.variables + names))}
        reader = Reader(self.field, spec.parser(names, self.limits), [letters[name] for name in names])
        matrix = reader.read(expected.matrix, "the input")
        require(matrix.rows == self.matrix.rows, "input-matrix", "it is about a matrix of another size than the input")
        self._equal(self.matrix, matrix, "input-matrix", "it is about another matrix than the input")

    def _factored(self, claim: Factored) -> tuple[str, int | None]:
        require(claim.factors, "no-factors", "the list of factors is empty")
        size = self.matrix.rows
        for number, factor in enumerate(claim.factors, 1):
            if isinstance(factor, Repeat):
                require(factor.place < len(self.factors), "repeat-order", f"factor {number} repeats no earlier one")
                self.factors.append(self.factors[factor.place])
            else:
                self.factors.append((factor, self.reader.read(factor.matrix, f"factor {number}", size, size)))
            if isinstance(factor, Atom):
                self._atom(self.factors[-1][1], factor, f"factor {number}")
            elif isinstance(factor, Unit):
                self._inverse(self.factors[-1][1], factor, f"factor {number}")
        whole = product([matrix for _, matrix in self.factors])
        self._equal(self.matrix, whole, "product", "the product of the factors is not the matrix")
        if any(isinstance(factor, Undecided) for factor in claim.factors):
            return "partial", None
        return "factored" if self.pencils else "unit", size

    def _atom(self, matrix: Operator, atom: Atom, name: str) -> None:
        size, letters = atom.pencil.size, atom.pencil.letters
        p = self.reader.read(atom.left.matrix, f"P of {name}")
        q = self.reader.read(atom.right.matrix, f"Q of {name}", p.rows, p.rows)
        require(1 <= size <= p.rows >= matrix.rows, "shape", f"{name} or its pencil does not fit its units")
        require(letters == sorted(set(letters)), "letter", f"the letters of the pencil of {name} do not increase")
        left, right = self._inverse(p, atom.left, f"P of {name}"), self._inverse(q, atom.right, f"Q of {name}")

        pencil = self.exact_field.unpack(atom.pencil.blocks, 1 + len(letters), size, size)
        terms = pencil if self.field is self.exact_field else self.field.array(pencil.flat).reshape(pencil.shape)
        words, wiring = [(), *(self.reader.word([letter]) for letter in letters)], Wiring(self.field, size)
        wires = wiring.add(size, [(word, range(size), block) for word, block in zip(words, terms, strict=True)])
        a, linear = padded(self.field, matrix, p.rows), padded(self.field, wiring.operator(wires), p.rows)
        # As P^-1 (A (+) I) Q^-1 = L (+) I, so that the dense L meets a vector of one degree only.
        self._equal(product([left, a, right]), linear, "linearization", f"{name} (+) I is not P (L (+) I) Q")
        norton.plan(self.exact_field, pencil, atom.norton)
        self.pencils.append((pencil, atom.norton, name))

    def _inverse(self, matrix: Operator, unit: Unit, name: str) -> Operator:
        # One side is enough: the free algebra embeds in a skew field.
        other = self.reader.read(unit.inverse, f"the inverse of {name}", matrix.rows, matrix.rows)
        self._equal(product([matrix, other]), identity(matrix.rows), "inverse", f"{name} times its inverse is not I")
        return other

    def _not_full(self, claim: NotFull) -> tuple[str, int | None]:
        # With no variables no bytes pay for k, and M(X) is k copies of M, so k = 1 decides the same.
        size, k = self.matrix.rows, claim.point.size if self.statement.variables else 1
        left = self.reader.read(claim.left, "G", rows=size)
        right = self.reader.read(claim.right, "H", left.columns, size)
        require(left.columns < size, "inner-size", f"the inner size is {left.columns}, which is not below {size}")
        self._equal(self.matrix, product([left, right]), "product", "G H is not the matrix")
        require(claim.point.size >= 1, "shape", "the point is empty")
        self.field.hold(8 * (k * size) ** 2 * self.field.k, "the size of the matrix at the point, with working copies")
        operations = (k * size) ** 3 * self.field.k // 8 + self.matrix.cost * k**3 * size
        self.field.spend(self.matrix.calls + 2 * k * size, operations)
        point = self.field.unpack(claim.point.blocks, len(self.statement.variables), k, k)
        self.ranks.append((point, k * (left.columns - 1) + 1))
        return "not-full", left.columns

    def _equal(self, left: Operator, right: Operator, reason: str, message: str) -> None:
        zero = difference(self.field, left, right)
        shifts = self.shifts(zero.degree)
        operations = sum((side.cost + side.rows) * (side.degree + 1) for side in (left, right)) * shifts.t
        self.field.spend(zero.calls * (1 + zero.degree // max(1, shifts.window(zero))), operations)
        self.identities.append((zero, reason, message))
