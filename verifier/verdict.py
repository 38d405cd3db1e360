"""The one way to a verdict. Admission may refuse, and hints may help, but only the kernel's checks lead past here."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from certificates.codec import decode
from certificates.errors import Unreadable
from certificates.limits import DEFAULT_LIMITS, Limits
from certificates.module_file import parse_input
from certificates.problem import Problem, parse_factors
from certificates.records import Certificate, Compared, Matrix, Module, Repeat, Statement, WrongProduct
from certificates.ring import Ring, input_ring_of, ring_of
from verifier.admission.plan import Plan, admit_products
from verifier.admission.reading import admit_records
from verifier.hints.runs import run_lengths
from verifier.hints.search import Search
from verifier.kernel.arithmetic import Field
from verifier.kernel.circuits import Circuit
from verifier.kernel.claims.same_input import Input, Inputs
from verifier.kernel.obligations import Claim, Constituent
from verifier.kernel.proof import Proof, discharge, proof_of
from verifier.kernel.randomized import ERROR_BITS

Source = str | Statement | Module | Problem | None  # a text is that of a problem file
NO_INPUTS = Inputs()


class Verdict(NamedTuple):
    """What a certificate has proved, but for a chance of 2^-error_bits. After an exact test that is None.

    The fields from `order` on are None where the claim says nothing of them.
    """

    statement: Statement | Module
    claim: str  # "factored", "partial", "unit", "not-full", "compared", "wrong-product", "chopped" or "partly-chopped"
    dimensions: tuple[int, ...]  # of the atoms, left to right
    rank: int | None  # noncommutative, if it is known
    error_bits: int | None
    order: tuple[tuple[int, int], ...] | None = None
    second: Matrix | None = None
    same_matrix: bool | None = None
    same_atoms: bool | None = None
    classes: tuple[tuple[int, ...], tuple[int, ...]] | None = None
    undecided: bool | None = None  # whether a comparison has an undecided factor
    factors: tuple[Matrix, ...] | None = None  # whose product is wrong
    input_factors: str | None = None
    constituents: tuple[Constituent, ...] | None = None
    series: tuple[str, ...] | None = None


def verify(
    data: bytes,
    *,
    problem: Source = None,
    second: Source = None,
    with_factors: bool = False,
    exact: bool = False,
    limits: Limits = DEFAULT_LIMITS,
) -> Verdict:
    """Prove what the certificate claims, or raise `Rejected` or `Refused`.

    With `problem`, the text of a problem file, also prove that the certificate is about that matrix and field. It may
    be held to that file's factors too, or if it is a comparison to a `second` file.
    """
    if problem is None and (with_factors or second is not None):
        raise Unreadable("a second matrix or the factors can only be held to an input, which is missing")
    first, other = _problem(problem, limits), _problem(second, limits)
    certificate = decode(data, limits)
    with_factors = with_factors or isinstance(certificate.claim, WrongProduct)
    inputs = Inputs(
        first=None if first is None else _inputs([first.statement], limits)[0],
        second=None if other is None else _inputs([other.statement], limits)[0],
        factors=None if first is None or not with_factors else _inputs(first.factors(), limits),
    )
    proof, plan = admitted(certificate, limits, inputs, exact)
    discharge(proof, plan.paces, Search(limits).hint)
    return verdict_of(certificate, proof.claim, None if exact else ERROR_BITS)


def admitted(
    certificate: Certificate, limits: Limits, inputs: Inputs = NO_INPUTS, exact: bool = False
) -> tuple[Proof, Plan]:
    """The obligations, and the plan for them. This checks shapes and limits, and proves nothing."""
    ring = ring_of(certificate.statement, limits)
    admit_records(certificate, ring, limits)
    runs = [] if inputs.factors is None else _runs(certificate, ring, inputs, limits)
    proof = proof_of(certificate, ring, inputs, exact, lambda *_: runs)
    return proof, Plan(proof, limits)


def _runs(certificate: Certificate, ring: Ring, inputs: Inputs, limits: Limits) -> list[int]:
    """The search has a reading of its own, so that it never sees the prime that its answer is checked with."""
    lengths: list[int] = []

    def search(field: Field, given: list[Circuit], factors: list[Circuit]) -> list[int]:
        admit_products(field, given, factors, limits)
        lengths.extend(run_lengths(field, given, factors))
        return lengths

    proof_of(certificate, ring, inputs, False, search)
    return lengths


def _problem(source: Source, limits: Limits) -> Problem | None:
    if isinstance(source, str):
        return Problem(parse_input(source, limits), partial(parse_factors, source, limits))
    return Problem(source) if isinstance(source, Statement | Module) else source


def _inputs(statements: Sequence[Statement | Module], limits: Limits) -> list[Input]:
    """The caller's own matrices, which are in one ring."""
    if not statements:
        return []
    ring = input_ring_of(statements[0], limits)
    admit_records(list(statements), ring, limits)
    return [Input(ring, given if isinstance(given, Module) else given.matrix) for given in statements]


def verdict_of(certificate: Certificate, claim: Claim, error_bits: int | None) -> Verdict:
    """What the claim says. It is proved only once its obligations are discharged."""
    verdict = Verdict(certificate.statement, claim.kind, claim.dimensions, claim.rank, error_bits)
    verdict = verdict._replace(order=claim.order, input_factors=claim.input_factors)
    verdict = verdict._replace(constituents=claim.constituents, series=claim.series)
    record = certificate.claim
    if isinstance(record, Compared) and claim.comparison is not None:
        same_matrix, same_atoms, classes, undecided, _ = claim.comparison
        verdict = verdict._replace(second=record.matrix, same_matrix=same_matrix, same_atoms=same_atoms)
        return verdict._replace(classes=classes, undecided=undecided)
    if isinstance(record, WrongProduct):
        factors: list[Matrix] = []
        for factor in record.factors:
            factors.append(factors[factor.place] if isinstance(factor, Repeat) else factor)
        return verdict._replace(factors=tuple(factors))
    return verdict
