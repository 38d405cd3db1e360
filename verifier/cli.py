"""The command `matfact-verify`."""

import json
import os
import sys
from argparse import Action, ArgumentError, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence
from typing import NamedTuple

from certificates.errors import BadText, Refused, Rejected, Unreadable
from certificates.limits import DEFAULT_LIMITS, Limits
from certificates.problem import parse_problem
from certificates.records import Statement, Text
from verifier.verdict import Verdict, verify

HELP = "Verify certificates. Exits 0 if verified, 1 rejected, 2 bad usage, 3 only partial, 4 refused, 5 on a fault."
CLAIMS = {
    "factored": "is a product of atoms of dimensions {dimensions}",
    "partial": "is a product of UNDECIDED factors and atoms of dimensions {dimensions}",
    "unit": "is a unit",
    "not-full": "is not full, with noncommutative rank {rank}",
}
LONGEST_SHOWN = 2000  # characters of a matrix


class Report(NamedTuple):
    """What is said of one certificate."""

    code: int
    fields: dict[str, object]
    line: str


class Once(Action):
    """An option whose first value would otherwise be dropped in silence."""

    def __call__(self, parser: ArgumentParser, options: Namespace, value: object, name: str | None = None) -> None:
        if getattr(options, self.dest) is not None:
            raise ArgumentError(self, "may be given only once")
        setattr(options, self.dest, value)


def main(arguments: Sequence[str] | None = None) -> int:
    parser = ArgumentParser("matfact-verify", description=HELP, epilog="example: matfact-verify m.cert --input m.mfp")
    add_arguments(parser)
    return guarded(lambda: _run_strictly(parser.parse_args(arguments)))


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("certificates", nargs="+", metavar="CERT")
    about = "also prove that each is about this problem's matrix and field"
    parser.add_argument("--input", action=Once, metavar="FILE", help=about)
    parser.add_argument("--exact", action="store_true", help="test identities exactly, with no chance of error")
    parser.add_argument("--json", action="store_true", help="print one JSON object for each certificate")
    add_limit_argument(parser)


def add_limit_argument(parser: ArgumentParser) -> None:
    def limit(text: str) -> tuple[str, int]:
        name, _, value = text.partition("=")
        if name not in Limits._fields or not value.isdecimal():
            raise ArgumentTypeError(f"write NAME=N, with NAME one of {', '.join(Limits._fields)}")
        return name, int(value)

    about = "change a limit: " + ", ".join(f"{name}={value}" for name, value in DEFAULT_LIMITS._asdict().items())
    parser.add_argument("--limit", type=limit, action="append", default=[], metavar="NAME=N", help=about)


def _run_strictly(options: Namespace) -> int:
    limits = Limits(**dict(options.limit))
    return run(options, None if options.input is None else _read_problem(options.input, limits), {})


def run(options: Namespace, problem: Statement | None, notes: dict[str, object]) -> int:
    """Print a line for each certificate, and give the highest of their exit codes. The JSON has the notes too."""
    limits = Limits(**dict(options.limit))
    codes = []
    for path in options.certificates:
        try:
            verdict = verify(read_file(path, limits), problem=problem, exact=options.exact, limits=limits)
        except Exception as error:
            report = _failed(error)
        else:
            report = _verified(verdict)
        fields = {"file": path, **notes, **report.fields}
        print(json.dumps(fields) if options.json else printable(f"{path}: {report.line}"), flush=True)
        codes.append(report.code)
    return max(codes)


def _verified(verdict: Verdict) -> Report:
    """The one way to exit 0."""
    code = 3 if verdict.claim == "partial" else 0
    statement = describe(verdict.statement)
    claim = CLAIMS[verdict.claim].format(dimensions=list(verdict.dimensions), rank=verdict.rank)
    bound = "exact" if verdict.error_bits is None else f"error at most 2^-{verdict.error_bits}"
    fields = {"verdict": "verified", **verdict._asdict(), "statement": statement}
    return Report(code, fields, f"verified: {statement} {claim}; {bound}")


def _failed(error: Exception) -> Report:
    code, reason, message = failure(error)
    word = {1: "rejected", 4: "refused"}.get(code, "error")
    return Report(code, {"verdict": word, "reason": reason, "message": message}, f"{word} ({reason}): {message}")


def describe(statement: Statement) -> str:
    """The statement on one line. A long matrix is given by its size: `--input` is the way to be sure of it."""
    ring = f"over {statement.field}<{', '.join(statement.variables)}>"
    matrix = statement.matrix
    if isinstance(matrix, Text):
        rows = ", ".join(f"[{', '.join(row)}]" for row in matrix.rows)
        text = " ".join(f"[{rows}]".split())
        if len(text) <= LONGEST_SHOWN:
            return f"{ring}, {text}"
    size = len(matrix.rows if isinstance(matrix, Text) else matrix.outputs)
    return f"{ring}, a {size} x {size} matrix (not printed; see --input)"


def printable(text: str) -> str:
    """The text with its control characters escaped, so that it cannot forge a line or steer a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def read_file(path: str, limits: Limits) -> bytes:
    """A file's bytes, or standard input's for `-`."""
    data = bytearray()
    with open(0 if path == "-" else path, "rb", closefd=path != "-") as file:
        while chunk := file.read(2**22):
            data += chunk
            limits.check("file", len(data), "the length read")
    return bytes(data)


def _read_problem(path: str, limits: Limits) -> Statement:
    text = read_file(path, limits).decode(errors="replace")
    try:
        return parse_problem(text, limits)
    except BadText as error:
        line, column = error.place(text)
        raise Unreadable(f"{path}:{line}:{column}: {error}") from None


def failure(error: BaseException) -> tuple[int, str, str]:
    """The exit code, the reason and the message. What is not foreseen is a fault, never a verdict."""
    if isinstance(error, Rejected):
        return 1, error.reason, error.message
    if isinstance(error, Refused):
        return 4, error.reason, error.message
    if isinstance(error, MemoryError):
        return 4, "limit-memory", "out of memory"
    if isinstance(error, OSError):
        name = "output" if error.filename is None else error.filename
        return 2, "unreadable", f"{name}: {error.strerror}"
    if isinstance(error, Unreadable):
        return 2, "unreadable", str(error)
    return 5, "fault", f"a fault: {error!r}"


def guarded(command: Callable[[], int]) -> int:
    """Run a command so that every ending but Ctrl-C has its exit code, and none a traceback."""
    if hasattr(sys.stdout, "reconfigure"):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        code = command()
        print(end="", flush=True)
    except Exception as error:
        code, _, message = failure(error)
        if isinstance(error, OSError) and error.filename is None:
            # Python would try once more, on the way out, to write what could not be written.
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
        if isinstance(error, BrokenPipeError):
            return 141
        print(printable(f"error: {message}"), file=sys.stderr)
    return code
