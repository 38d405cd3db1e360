"""One problem of a batch. Jobs and results are plain data, so a worker needs no shared file system."""

from dataclasses import dataclass, replace

from certificates.errors import Failure
from matfact.answers.factorization import Factorization, exit_code
from matfact.answers.judgement import EXIT_CODES
from matfact.matrices.matrix import Matrix
from matfact.readers.claims import fitted
from matfact.readers.problems import Problem, Reader
from matfact.tasks.checking import judge_all
from matfact.tasks.opening import OtherClaim, opened
from matfact.tasks.producer import Producer
from verifier.cli import failure


@dataclass(frozen=True)
class Job:
    name: str
    problem: bytes
    certificate: bytes | None  # from an earlier run
    reader: Reader
    producer: Producer
    time_limit: float
    refutes: bool = False  # whether a wrong product gets its certificate


@dataclass(frozen=True)
class Result:
    """`status` is that of a factorization or a claim, or "skipped", "error", "refused", "timeout" or "crash"."""

    name: str
    status: str
    code: int  # what the single command would have exited with
    message: str = ""
    certificate: bytes | None = None
    seconds: float = 0.0
    warnings: tuple[str, ...] = ()


def failed(name: str, error: BaseException) -> Result:
    code, _, message = failure(error)
    return Result(name, {2: "error", 4: "refused"}.get(code, "crash"), code, message)


def solve(job: Job) -> Result:
    """Check the problem if it has factors, and factor it if not."""
    try:
        problem = job.reader.read_document(job.reader.text_document(job.problem, job.name)).square()
        return replace(_result(job, problem), warnings=problem.matrix.warnings)
    except Exception as error:
        return failed(job.name, error)


def _result(job: Job, problem: Problem) -> Result:
    if _still_holds(job, problem):
        return Result(job.name, "skipped", 0, "its certificate still verifies against the input")
    if problem.factors:
        judgement = judge_all(job.producer, problem)[0]
        refutation = judgement.refutation if job.refutes else None
        certificate = judgement.factorization.certificate if judgement.factorization else refutation
        code = EXIT_CODES[judgement.verdict]
        return Result(job.name, judgement.verdict, code, str(judgement) if code else "", certificate)
    result = job.producer.factor(problem.matrix)
    code = exit_code(result)
    message = str(result) if code else f"dimensions {list(result.dimensions)}, rank {result.rank}"
    return Result(job.name, result.status, code, message, result.certificate)


def _still_holds(job: Job, problem: Problem) -> bool:
    if job.certificate is None:
        return False
    try:
        earlier = opened(job.certificate, job.reader.limits, problem.matrix.statement())
    except (Failure, OtherClaim):
        return False
    return not exit_code(earlier) and (not problem.factors or _proves_claim(earlier, problem))


def _proves_claim(earlier: Factorization, problem: Problem) -> bool:
    """An incomplete claim leaves a certificate about the same matrix, but about other factors."""
    claimed = fitted(problem.matrix, problem.factors)[1]
    return [factor.matrix for factor in earlier.factors] == list(map(Matrix, claimed))
