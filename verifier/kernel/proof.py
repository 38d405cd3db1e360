"""From a certificate to its obligations, and the check of each (SPEC.md, section 5)."""

from typing import NamedTuple, assert_never

from certificates.errors import Rejected, require
from certificates.records import Certificate, Factored, NotFull
from certificates.ring import Ring
from verifier.kernel.arithmetic import Field, Watcher
from verifier.kernel.circuits import Circuit
from verifier.kernel.claims.factored import read_factored
from verifier.kernel.claims.not_full import read_not_full
from verifier.kernel.claims.same_input import Input, read_input
from verifier.kernel.draws import random_prime
from verifier.kernel.exact import passes_exact_test
from verifier.kernel.irreducible import FindHint
from verifier.kernel.matrices import Reader
from verifier.kernel.norton import check_simple
from verifier.kernel.obligations import Claim, Equal, Obligation, RankAbove, Simple
from verifier.kernel.randomized import passes_randomized_test
from verifier.kernel.spans import rank
from verifier.kernel.values import value_at


class Proof(NamedTuple):
    """A claim whose shapes are sound, and whose obligations are still to be discharged."""

    claim: Claim
    exact: bool
    field: Field  # of the circuits
    exact_field: Field  # of the pencils


class Pace(NamedTuple):
    """How the caller wants one obligation worked through."""

    watcher: Watcher
    window: int  # degrees in a pass of the randomized test


def proof_of(certificate: Certificate, ring: Ring, given: Input | None, exact: bool) -> Proof:
    """`ring` is that of the certificate's statement."""
    exact_field = Field(ring.field)
    # Random values in Q would grow with the degree, so the randomized test works modulo a random prime.
    field = exact_field if exact or ring.field.p else Field(ring.field, random_prime())
    reader = Reader(ring, range(len(ring.variables)), field, exact_field)

    matrix = reader.circuit(certificate.statement.matrix, "the matrix")
    matrix_is_square(matrix)
    about_the_input: list[Obligation] = [] if given is None else [read_input(reader, matrix, given)]
    claim = _claim(reader, matrix, certificate.claim)
    return Proof(claim._replace(obligations=about_the_input + claim.obligations), exact, field, exact_field)


def matrix_is_square(matrix: Circuit) -> None:
    """5."""
    require(matrix.rows == matrix.columns, "shape", f"the matrix is {matrix.rows} x {matrix.columns}")
    require(matrix.rows >= 1, "shape", "the matrix is empty")


def _claim(reader: Reader, matrix: Circuit, record: Factored | NotFull) -> Claim:
    if isinstance(record, Factored):
        return read_factored(reader, matrix, record)
    if isinstance(record, NotFull):
        return read_not_full(reader, matrix, record)
    assert_never(record)


def discharge(proof: Proof, paces: list[Pace], find_hint: FindHint) -> None:
    """Return only if every obligation holds. No value of the last two arguments can make a false one pass."""
    for obligation, pace in zip(proof.claim.obligations, paces, strict=True):
        proof.field.watcher = pace.watcher
        proof.exact_field.watcher = pace.watcher
        if isinstance(obligation, Equal):
            _check_equal(proof, obligation, pace.window)
        elif isinstance(obligation, Simple):
            _check_simple(proof, obligation, find_hint)
        elif isinstance(obligation, RankAbove):
            _check_rank(proof, obligation)
        else:
            assert_never(obligation)


def _check_equal(proof: Proof, equal: Equal, window: int) -> None:
    if proof.exact:
        holds = passes_exact_test(proof.field, equal.difference())
    else:
        holds = passes_randomized_test(proof.field, equal.difference(), window)
    require(holds, equal.reason, equal.message)


def _check_simple(proof: Proof, simple: Simple, find_hint: FindHint) -> None:
    try:
        check_simple(proof.exact_field, simple.pencil, simple.witness, find_hint)
    except Rejected as error:
        raise Rejected(error.reason, f"{simple.name}: {error}") from None


def _check_rank(proof: Proof, obligation: RankAbove) -> None:
    """Modulo a prime the rank can only be lower."""
    found = rank(proof.field, value_at(proof.field, obligation.matrix, obligation.point))
    message = f"the matrix has rank {found} at the point, and the claim needs more than {obligation.bound}"
    require(found > obligation.bound, "rank", message)
