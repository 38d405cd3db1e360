"""From a matrix to a claim, and from a claim to a certificate that the verifier has accepted."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from random import Random

from certificates import records
from certificates.codec import encode
from certificates.errors import Rejected
from certificates.limits import Limits
from matfact.answers.composition import Composition
from matfact.answers.factorization import Factorization
from matfact.errors import InputError, InternalFault
from matfact.factoring.atoms import Factoring
from matfact.factoring.visible import letters_of
from matfact.linalg.field import Field
from matfact.linalg.meter import metered
from matfact.matrices.data import MatrixData
from matfact.matrices.module import ModuleData
from matfact.pencils.primary import PrimarySearch
from matfact.pencils.rational import RationalSearch
from matfact.pencils.search import DEFAULT_BUDGET, RandomSearch, Search
from matfact.pencils.work import check_pencil
from matfact.tasks.progress import Counting, progress
from matfact.witnesses.chopping import chopped
from matfact.witnesses.claims import ClaimWriter
from matfact.witnesses.repeats import Claim, folded
from matfact.witnesses.shortening import certificate_of
from verifier.verdict import admitted, verify


@dataclass(frozen=True)
class Producer:
    seed: int = 0
    deterministic: bool = False
    verify: bool = True
    budget: int = DEFAULT_BUDGET

    def __post_init__(self) -> None:
        if self.budget < 0:
            raise InputError(f"the budget is {self.budget}, and cannot be negative")

    def search(self, matrix: MatrixData, reasons: list[str] | None = None) -> Search:
        return self._search(matrix.field, matrix.limits, lambda: len(_written_letters(matrix)), reasons)

    def _search(self, field: Field, limits: Limits, letters: Callable[[], int], reasons: list[str] | None) -> Search:
        """`letters` counts the variables that occur. Why a factor is undecided is added to the `reasons`."""
        if not self.deterministic:
            search = RandomSearch(field, Random(self.seed), self.budget, limits)
            return search if field.order else RationalSearch(field, limits, search, [] if reasons is None else reasons)
        if field.order:
            from matfact.deterministic.search import DeterministicSearch

            return DeterministicSearch(field, limits)
        if letters() > 1:
            raise InputError(
                "the deterministic mode is refused over QQ in several variables: no such algorithm is known, "
                "and the problem is as hard as factoring integers"
            )
        return PrimarySearch(field, limits)

    @property
    def rng(self) -> Random | None:
        """For a step that has a way without luck."""
        return None if self.deterministic else Random(self.seed)

    def chop(self, module: ModuleData) -> Composition:
        field, limits, count = module.field, module.limits, len(module.generators)
        check_pencil(field, count, module.size, module.size**2 // 4, limits)
        reasons: list[str] = []
        with progress("chopping") as state, metered(limits):
            state.noun = "factors"
            search = Counting(self._search(field, limits, lambda: count, reasons), state)
            claim = chopped(search, module.pencil(), self.rng, limits)
        return Composition(
            module.spec, claim, self.sealed(module, claim), module.form, module.warnings, tuple(dict.fromkeys(reasons))
        )

    def claim(self, matrix: MatrixData, reasons: list[str] | None = None) -> Claim:
        """What is true of a square matrix, with its witnesses."""
        with progress("factoring") as state, metered(matrix.limits):
            search = Counting(self.search(matrix, reasons), state)
            outcome = Factoring(search, len(matrix.variables), matrix.limits).outcome(matrix.source)
            state.stage = "writing the witnesses"
            writer = ClaimWriter(matrix.field, matrix.variables, matrix.shape[0], matrix.limits)
            return writer.claim(matrix.record, outcome)

    def certified(self, matrix: MatrixData, claim: Claim, reasons: Sequence[str] = ()) -> Factorization:
        claim = folded(claim)
        return Factorization(matrix, claim, self.sealed(matrix, claim), tuple(dict.fromkeys(reasons)))

    def sealed(self, matrix: MatrixData | ModuleData, claim: records.Claim) -> bytes:
        """The certificate for any claim about the matrix or the module."""
        certificate = certificate_of(matrix.statement(), claim, matrix.spec, matrix.limits)
        try:
            with progress("verifying"):
                return self._accepted(certificate, matrix.limits)
        except Rejected as error:
            raise InternalFault(f"the verifier rejected our own certificate ({error.reason}: {error})") from error

    def _accepted(self, certificate: records.Certificate, limits: Limits) -> bytes:
        """Even unverified, no certificate leaves here that the verifier would refuse for its size."""
        data = encode(certificate)
        limits.check("file", len(data), "the certificate's length")
        if self.verify or not admitted(certificate, limits)[1].is_certain:
            verify(data, exact=self.deterministic, limits=limits)
        return data

    def factor(self, matrix: MatrixData) -> Factorization:
        reasons: list[str] = []
        return self.certified(matrix, self.claim(matrix, reasons), reasons)


def _written_letters(matrix: MatrixData) -> set[int]:
    if isinstance(matrix.source, records.Program):
        return {letter for layer in matrix.source.layers for term in layer.terms for letter in term.word}
    return {letter for row in matrix.source for formula in row for letter in letters_of(formula)}
