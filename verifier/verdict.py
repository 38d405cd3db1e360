"""The one way to a verdict. Admission may refuse, and hints may help, but only the kernel's checks lead past here."""

from typing import NamedTuple

from certificates.codec import decode
from certificates.limits import DEFAULT_LIMITS, Limits
from certificates.problem import parse_problem
from certificates.records import Certificate, Statement
from certificates.ring import input_ring_of, ring_of
from verifier.admission.plan import Plan
from verifier.admission.reading import admit_records
from verifier.hints.search import Search
from verifier.kernel.claims.same_input import Input
from verifier.kernel.proof import Proof, discharge, proof_of
from verifier.kernel.randomized import ERROR_BITS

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
    certificate = decode(data, limits)
    proof, plan = admitted(certificate, limits, expected, exact)
    discharge(proof, plan.paces, Search(limits).hint)
    claim = proof.claim
    return Verdict(certificate.statement, claim.kind, claim.dimensions, claim.rank, None if exact else ERROR_BITS)


def admitted(
    certificate: Certificate, limits: Limits, expected: Statement | None = None, exact: bool = False
) -> tuple[Proof, Plan]:
    """The obligations, and the plan for them. This checks shapes and limits, and proves nothing."""
    ring = ring_of(certificate.statement, limits)
    admit_records(certificate, ring, limits)
    given = None
    if expected is not None:
        given = Input(input_ring_of(expected, limits), expected.matrix)
        admit_records(expected, given.ring, limits)
    proof = proof_of(certificate, ring, given, exact)
    return proof, Plan(proof, limits)
