"""From a certificate to its obligations, and the check of each (SPEC.md, section 5)."""

from typing import NamedTuple, assert_never

import numpy as np

from certificates import records
from certificates.errors import Rejected, require
from certificates.ring import Ring
from verifier.kernel.arithmetic import Field, Watcher
from verifier.kernel.circuits import Circuit, product
from verifier.kernel.claims.chopped import read_chopped
from verifier.kernel.claims.compared import read_compared
from verifier.kernel.claims.factored import read_factored
from verifier.kernel.claims.not_full import read_not_full
from verifier.kernel.claims.ordered import read_ordered
from verifier.kernel.claims.same_input import FindRuns, Inputs, held_to
from verifier.kernel.claims.wrong_product import read_wrong_product
from verifier.kernel.draws import random_prime
from verifier.kernel.exact import passes_exact_test
from verifier.kernel.irreducible import FindHint
from verifier.kernel.matrices import Reader, matrix_is_square
from verifier.kernel.norton import check_simple
from verifier.kernel.obligations import (
    Apart,
    Claim,
    Cyclic,
    Differ,
    Embedded,
    Equal,
    Independent,
    Killed,
    Ramified,
    RankAbove,
    Simple,
)
from verifier.kernel.quaternions import algebra_is_ramified, half_is_embedded
from verifier.kernel.randomized import passes_randomized_test
from verifier.kernel.spans import rank
from verifier.kernel.traces import leaders_are_apart
from verifier.kernel.values import coefficients_at, value_at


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


def proof_of(certificate: records.Certificate, ring: Ring, inputs: Inputs, exact: bool, find_runs: FindRuns) -> Proof:
    """`ring` is that of the certificate's statement."""
    exact_field = Field(ring.field)
    # Random values in Q would grow with the degree, so the randomized test works modulo a random prime.
    field = exact_field if exact or ring.field.p else Field(ring.field, random_prime())
    reader = Reader(ring, range(len(ring.variables)), field, exact_field)

    claim_fits_the_statement(certificate)
    if isinstance(certificate.statement, records.Module):
        matrix = reader.module(certificate.statement)
    else:
        matrix = reader.circuit(certificate.statement.matrix, "the matrix")
    matrix_is_square(matrix, "the matrix")
    claim = _claim(reader, matrix, certificate.claim)
    return Proof(held_to(inputs, reader, matrix, claim, find_runs), exact, field, exact_field)


def claim_fits_the_statement(certificate: records.Certificate) -> None:
    """5."""
    is_of_a_module = isinstance(certificate.statement, records.Module)
    is_chopped = isinstance(certificate.claim, records.Chopped)
    require(is_of_a_module == is_chopped, "claim-kind", "a module is chopped, and nothing else is")


def _claim(reader: Reader, matrix: Circuit, record: records.Claim) -> Claim:
    if isinstance(record, records.Factored):
        return read_factored(reader, matrix, record)
    if isinstance(record, records.NotFull):
        return read_not_full(reader, matrix, record)
    if isinstance(record, records.Ordered):
        return read_ordered(reader, matrix, record)
    if isinstance(record, records.Compared):
        return read_compared(reader, matrix, record)
    if isinstance(record, records.WrongProduct):
        return read_wrong_product(reader, matrix, record)
    if isinstance(record, records.Chopped):
        return read_chopped(reader, matrix, record)
    assert_never(record)


def discharge(proof: Proof, paces: list[Pace], find_hint: FindHint) -> None:
    """Return only if every obligation holds. No value of the last two arguments can make a false one pass."""
    for obligation, pace in zip(proof.claim.obligations, paces, strict=True):
        proof.field.watcher = pace.watcher
        proof.exact_field.watcher = pace.watcher
        if isinstance(obligation, Equal):
            _check_equal(proof, obligation, pace.window)
        elif isinstance(obligation, Simple):
            obligation.field.watcher = pace.watcher
            _check_simple(obligation, find_hint)
        elif isinstance(obligation, RankAbove):
            _check_rank(proof, obligation)
        elif isinstance(obligation, Differ):
            _check_differ(proof.field, obligation)
        elif isinstance(obligation, Independent):
            _check_independent(proof.field, obligation)
        elif isinstance(obligation, Killed):
            _check_killed(proof.field, obligation)
        elif isinstance(obligation, Apart):
            leaders_are_apart(proof.exact_field, obligation.cores, obligation.leaders, obligation.traces)
        elif isinstance(obligation, Cyclic):
            _check_cyclic(proof.field, obligation)
        elif isinstance(obligation, Ramified):
            algebra_is_ramified(*obligation)
        elif isinstance(obligation, Embedded):
            half_is_embedded(*obligation)
        else:
            assert_never(obligation)


def _check_equal(proof: Proof, equal: Equal, window: int) -> None:
    if proof.exact:
        holds = passes_exact_test(proof.field, equal.difference())
    else:
        holds = passes_randomized_test(proof.field, equal.difference(), window)
    require(holds, equal.reason, equal.message)


def _check_simple(simple: Simple, find_hint: FindHint) -> None:
    try:
        check_simple(simple.field, simple.pencil, simple.witness, find_hint)
    except Rejected as error:
        raise Rejected(error.reason, f"{simple.name}: {error}") from None


def _check_rank(proof: Proof, obligation: RankAbove) -> None:
    """Modulo a prime the rank can only be lower."""
    found = rank(proof.field, value_at(proof.field, obligation.matrix, obligation.point))
    message = f"the matrix has rank {found} at the point, and the claim needs more than {obligation.bound}"
    require(found > obligation.bound, "rank", message)


def _check_differ(field: Field, differ: Differ) -> None:
    """What differs modulo a prime differs over Q."""
    ours = coefficients_at(field, differ.matrix, differ.row, differ.column, [differ.word])
    theirs = coefficients_at(field, product(differ.factors), differ.row, differ.column, [differ.word])
    require((ours != theirs).any(), "no-difference", "the two coefficients that are said to differ are equal")


def _check_independent(field: Field, obligation: Independent) -> None:
    """Modulo a prime the rank can only be lower."""
    rows = [coefficients_at(field, polynomial, 0, 0, obligation.words) for polynomial in obligation.polynomials]
    require(rank(field, np.stack(rows)) == 2, obligation.reason, obligation.message)


def _check_killed(field: Field, killed: Killed) -> None:
    pairing = field.multiply(killed.row, killed.column)
    require(pairing.any(), "blocked-pairing", f"in {killed.name}, v w is zero")
    image = field.multiply(value_at(field, killed.left, killed.point), killed.column)
    require(not image.any(), "blocked-null", f"in {killed.name}, A(X) w is not zero")
    image = field.multiply(killed.row, value_at(field, killed.right, killed.point))
    require(not image.any(), "blocked-null", f"in {killed.name}, v B(X) is not zero")


def _check_cyclic(field: Field, cyclic: Cyclic) -> None:
    """Modulo a prime the rank can only be lower."""
    rows = [field.identity(len(cyclic.matrix))[:1]]
    while len(rows) < cyclic.degree:
        rows.append(field.multiply(rows[-1], cyclic.matrix))
    found = rank(field, np.concatenate(rows))
    message = f"{cyclic.name}: E has degree {found}, and Norton's polynomial {cyclic.degree}"
    require(found == cyclic.degree, "endomorphism-degree", message)
