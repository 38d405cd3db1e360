"""The command `matfact-verify`."""

import json
import os
import sys
from argparse import Action, ArgumentError, ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple, TypeVar

from certificates.errors import BadText, Refused, Rejected, Unreadable
from certificates.limits import DEFAULT_LIMITS, Limits
from certificates.module_file import parse_input
from certificates.problem import Problem, parse_factors
from verifier.verdict import Verdict, verify
from verifier.wording import fields_of, line_of

T = TypeVar("T")
HELP = "Verify certificates. Exits 0 if verified, 1 rejected, 2 bad usage, 3 only partial, 4 refused, 5 on a fault."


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
    about = "also prove that each is about this problem's matrix or module, and its field"
    parser.add_argument("--input", action=Once, metavar="FILE", help=about)
    more = parser.add_mutually_exclusive_group()
    more.add_argument("--second", action=Once, metavar="FILE", help="the same for the second matrix of a comparison")
    about = "also hold each to the input's `factor:` entries, as a refutation always is"
    more.add_argument("--with-factors", action="store_true", help=about)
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
    return run(options, lambda path: _read_problem(path, limits), {})


def run(options: Namespace, read: Callable[[str], Problem], notes: dict[str, object]) -> int:
    """Print a line for each certificate, and give the highest of their exit codes. The JSON has the notes too."""
    limits = Limits(**dict(options.limit))
    if options.input is None and (options.second is not None or options.with_factors):
        raise Unreadable("--second and --with-factors go with --input, which is missing")
    problem = None if options.input is None else read(options.input)
    second = None if options.second is None else read(options.second)
    if problem is not None and options.with_factors and not problem.factors():
        raise Unreadable(f"{options.input}: --with-factors needs `factor:` entries, and there are none")
    held = {"problem": problem, "second": second, "with_factors": options.with_factors}
    codes = []
    for path in options.certificates:
        try:
            verdict = verify(read_file(path, limits), **held, exact=options.exact, limits=limits)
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
    return Report(3 if is_partial(verdict) else 0, {"verdict": "verified", **fields_of(verdict)}, line_of(verdict))


def is_partial(verdict: Verdict) -> bool:
    return verdict.claim in ("partial", "partly-chopped") or bool(verdict.undecided)


def _failed(error: Exception) -> Report:
    code, reason, message = failure(error)
    word = {1: "rejected", 4: "refused"}.get(code, "error")
    return Report(code, {"verdict": word, "reason": reason, "message": message}, f"{word} ({reason}): {message}")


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


def _read_problem(path: str, limits: Limits) -> Problem:
    text = read_file(path, limits).decode(errors="replace")

    def parsed(parse: Callable[[str, Limits], T]) -> T:
        try:
            return parse(text, limits)
        except BadText as error:
            line, column = error.place(text)
            raise Unreadable(f"{path}:{line}:{column}: {error}") from None

    return Problem(parsed(parse_input), cache(lambda: parsed(parse_factors)))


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
