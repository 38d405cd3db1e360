"""One problem of a batch. Jobs and results are plain data, so a worker needs no shared file system."""

from contextlib import suppress
from dataclasses import dataclass, replace

from certificates.errors import Failure
from matfact.answers import composition
from matfact.answers.factorization import Factorization, exit_code
from matfact.answers.judgement import EXIT_CODES
from matfact.matrices.matrix import Matrix
from matfact.matrices.module import ModuleData
from matfact.readers.claims import fitted
from matfact.readers.modules.reading import problem_unless_module, read_files
from matfact.readers.problems import Problem, Reader
from matfact.tasks.checking import judge_all
from matfact.tasks.opening import OtherClaim, opened
from matfact.tasks.producer import Producer
from verifier.cli import failure
from verifier.verdict import verify

SKIPPED = "its certificate still verifies against the input"


@dataclass(frozen=True)
class Job:
    name: str
    problem: bytes
    certificate: bytes | None  # from an earlier run
    reader: Reader
    producer: Producer
    time_limit: float
    refutes: bool = False  # whether a wrong product gets its certificate
    more: tuple[tuple[bytes, str], ...] = ()  # the files of a module's other generators, with their names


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
    """Chop a module. Check any other problem if it has factors, and factor it if not."""
    try:
        problem = None if job.more else problem_unless_module(job.reader, job.problem, job.name)
        if problem is not None:
            return replace(_result(job, problem), warnings=problem.matrix.warnings)
        module = read_files(job.reader, [(job.problem, job.name), *job.more])
        return replace(_chopped(job, module), warnings=module.warnings)
    except Exception as error:
        return failed(job.name, error)


def _chopped(job: Job, module: ModuleData) -> Result:
    with suppress(Failure):
        if (
            job.certificate
            and verify(job.certificate, problem=module.statement(), limits=module.limits).claim == "chopped"
        ):
            return Result(job.name, "skipped", 0, SKIPPED)
    result = job.producer.chop(module)
    code = composition.exit_code(result)
    message = str(result) if code else composition.powers_of(result)
    return Result(job.name, result.status, code, message, result.certificate)


def _result(job: Job, problem: Problem) -> Result:
    if _still_holds(job, problem):
        return Result(job.name, "skipped", 0, SKIPPED)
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
