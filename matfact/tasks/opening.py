"""Opening a certificate that someone else has written."""

import os
from typing import Any

from certificates import problem as strict
from certificates import records
from certificates.codec import decode
from certificates.errors import Rejected
from certificates.field import parse_field
from certificates.limits import Limits
from matfact.answers.audit import Audit
from matfact.answers.factorization import Factorization
from matfact.errors import InputError
from matfact.matrices.data import MatrixData
from matfact.readers.claims import fitted
from matfact.readers.modules.reading import problem_in
from matfact.readers.problems import Problem, Reader
from matfact.readers.text.encoding import file_bytes, is_certificate
from matfact.tasks.producer import Producer
from matfact.tasks.progress import progress
from verifier.verdict import admitted, verdict_of, verify

OTHER_CLAIMS = {"compared": "a comparison", "wrong-product": "that a product is wrong"}
OTHER_CLAIMS |= dict.fromkeys(["chopped", "partly-chopped"], "the factors of a module")


class OtherClaim(InputError):
    """A true certificate, but of no use where a factorization is wanted."""


def statement_matrix(statement: records.Statement | records.Module, limits: Limits) -> MatrixData:
    """For a module, only the ring is of use."""
    matrix = statement.matrix if isinstance(statement, records.Statement) else records.Text([["0"]])
    return MatrixData(parse_field(statement.field, limits), tuple(statement.variables), limits, matrix)


def opened(data: bytes, limits: Limits, about: records.Statement | None = None) -> Factorization:
    """The certificate's factorization, once the verifier has accepted it. No other claim is taken for one."""
    with progress("verifying"):
        verdict = verify(data, problem=about, limits=limits)
    certificate = decode(data, limits)
    claim = certificate.claim.factored if isinstance(certificate.claim, records.Ordered) else certificate.claim
    if not isinstance(claim, records.Factored | records.NotFull):
        raise OtherClaim(f"the certificate proves {OTHER_CLAIMS[verdict.claim]}, and not a factorization")
    return Factorization(statement_matrix(certificate.statement, limits), claim, data)


def factorization_of(source: Any, reader: Reader, producer: Producer) -> Factorization:
    """A factorization as it is, a certificate verified, or a problem factored."""
    if isinstance(source, Factorization):
        return source
    name = os.fspath(source) if isinstance(source, os.PathLike) else None
    source = (
        source
        if name is None
        else file_bytes(name, reader.limits, "Put a formula in a file, or in Python give it as a str")
    )
    if not isinstance(source, bytes):
        return producer.factor(reader.read(source).square().matrix)
    if not is_certificate(source):
        return producer.factor(problem_in(reader, source, name).matrix)
    try:
        return opened(source, reader.limits)
    except Rejected as error:
        raise Rejected(error.reason, f"{name or 'the certificate'} is rejected ({error.reason}): {error}") from None
    except OtherClaim as error:
        raise OtherClaim(error.cause, name) from None


def audited(data: bytes, limits: Limits) -> Audit:
    """Verify the certificate. One that is false can still be shown; one whose shapes do not fit raises `Rejected`."""
    certificate, rejection = decode(data, limits), None
    proof, _ = admitted(certificate, limits)
    try:
        with progress("verifying"):
            verify(data, limits=limits)
    except Rejected as error:
        rejection = error
    said = verdict_of(certificate, proof.claim, None)
    return Audit(statement_matrix(certificate.statement, limits), certificate, said, rejection)


def strict_problem(problem: Problem) -> strict.Problem:
    """A problem in any form, as the verifier takes it."""

    def factors() -> list[records.Statement]:
        return [factor.statement() for factor in fitted(problem.matrix, problem.factors)[1]] if problem.factors else []

    return strict.Problem(problem.matrix.statement(), factors)
