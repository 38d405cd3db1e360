"""From a matrix to a claim, and from a claim to a certificate that the verifier has accepted."""

from dataclasses import dataclass
from random import Random

from certificates import records
from certificates.codec import encode
from certificates.errors import Rejected
from matfact.errors import InputError, InternalFault
from matfact.factoring.atoms import Factoring
from matfact.factoring.visible import letters_of
from matfact.matrices.data import MatrixData
from matfact.pencils.primary import PrimarySearch, RationalSearch
from matfact.pencils.search import DEFAULT_BUDGET, RandomSearch, Search
from matfact.tasks.headroom import has_headroom
from matfact.tasks.progress import Counting, progress
from matfact.tasks.results import Factorization
from matfact.witnesses.claims import ClaimWriter
from matfact.witnesses.repeats import Claim, folded
from verifier.claims import verify


@dataclass(frozen=True)
class Producer:
    seed: int = 0
    deterministic: bool = False
    verify: bool = True
    budget: int = DEFAULT_BUDGET

    def __post_init__(self) -> None:
        if self.budget < 0:
            raise InputError(f"the budget is {self.budget}, and cannot be negative")

    def search(self, matrix: MatrixData) -> Search:
        field = matrix.field
        if not self.deterministic:
            search = RandomSearch(field, Random(self.seed), self.budget, matrix.limits)
            return search if field.order else RationalSearch(field, search)
        if field.order:
            from matfact.deterministic.search import DeterministicSearch

            return DeterministicSearch(field, matrix.limits)
        if len(_written_letters(matrix)) > 1:
            raise InputError(
                "the deterministic mode is refused over QQ in several variables: no such algorithm is known, "
                "and the problem is as hard as factoring integers"
            )
        return PrimarySearch(field)

    def claim(self, matrix: MatrixData) -> Claim:
        """What is true of a square matrix, with its witnesses."""
        with progress("factoring") as state:
            search = Counting(self.search(matrix), state)
            outcome = Factoring(search, len(matrix.variables), matrix.limits).outcome(matrix.source)
            state.stage = "writing the witnesses"
            writer = ClaimWriter(matrix.field, matrix.variables, matrix.shape[0], matrix.limits)
            return writer.claim(matrix.record, outcome)

    def certified(self, matrix: MatrixData, claim: Claim) -> Factorization:
        """Even unverified, no certificate leaves here that the verifier would refuse for its size."""
        certificate = records.Certificate(records.VERSION, matrix.statement(), folded(claim))
        data = encode(certificate)
        try:
            with progress("verifying"):
                matrix.limits.check("file", len(data), "the certificate's length")
                if self.verify or not has_headroom(certificate, matrix.limits):
                    verify(data, exact=self.deterministic, limits=matrix.limits)
        except Rejected as error:
            raise InternalFault(f"the verifier rejected our own certificate ({error.reason}: {error})") from error
        return Factorization(matrix, certificate.claim, data)

    def factor(self, matrix: MatrixData) -> Factorization:
        return self.certified(matrix, self.claim(matrix))


def _written_letters(matrix: MatrixData) -> set[int]:
    if isinstance(matrix.source, records.Program):
        return {letter for layer in matrix.source.layers for term in layer.terms for letter in term.word}
    return {letter for row in matrix.source for formula in row for letter in letters_of(formula)}
