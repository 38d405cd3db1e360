"""The commands. Each prints its answer and gives its exit code; `guarded` turns every failure into one too."""

import json
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from certificates.errors import quote
from certificates.limits import Limits
from matfact.answers.factorization import exit_code
from matfact.answers.judgement import EXIT_CODES, gravest
from matfact.answers.screen import warnings_json
from matfact.cli.arguments import joined_formulas, parser
from matfact.errors import InputError
from matfact.files import check_writable
from matfact.readers.problems import Problem, Reader
from matfact.readers.text.encoding import file_bytes, file_hint
from matfact.tasks.checking import judge_all
from matfact.tasks.comparing import compared
from matfact.tasks.opening import audited, factorization_of
from matfact.tasks.producer import Producer
from matfact.tasks.progress import progress
from verifier import cli as verifier_cli
from verifier.kernel.randomized import ERROR_BITS


def main(arguments: Sequence[str] | None = None) -> int:
    commands = {"factor": factor, "check": check, "verify": verify, "show": show, "compare": compare, "batch": batch}

    def run() -> int:
        options = parser().parse_args(joined_formulas(list(sys.argv[1:] if arguments is None else arguments)))
        return commands[options.command](options)

    try:
        return verifier_cli.guarded(run)
    except KeyboardInterrupt:
        return 130


def factor(options: Namespace) -> int:
    problem = _problem(options)
    _warn(problem.matrix.warnings)
    result = _producer(options).factor(problem.matrix)
    if options.output:
        result.save(options.output)
    if options.json:
        print(json.dumps(result.to_json()))
    elif options.latex:
        print(result.to_latex(_assurance(options)))
    else:
        print(f"{result.to_text(options.full)}\n{_assurance(options)}")
    return exit_code(result)


def check(options: Namespace) -> int:
    problem, reader, claims = _problem(options), _reader(options), options.claim or []
    documents = [reader.text_document(text, f"<--claim {number}>") for number, text in enumerate(claims, 1)]
    source: object = reader.text_document(claims[0], "<--claim>") if len(claims) == 1 else documents or None
    if options.factors is not None:
        source = reader.document(options.factors, "Give the factors themselves with --claim")
    with file_hint(claims[0] if claims else b"", "give a file with --factors"):
        judgements = judge_all(_producer(options), problem, source)
    main = gravest(judgements)
    _warn(main.warnings)
    if options.output and main.factorization:
        main.factorization.save(options.output)
    if options.json:
        print(json.dumps({**main.to_json(), "factorizations": [judgement.to_json() for judgement in judgements]}))
        return EXIT_CODES[main.verdict]
    for number, judgement in enumerate(judgements, 1):
        text = judgement.to_text(options.full)
        print(f"factorization {number} of {len(judgements)}: {text}" if judgements[1:] else text)
    if main.factorization:
        which = (
            f" (of factorization {[j is main for j in judgements].index(True) + 1})"
            if judgements[1:] and options.output
            else ""
        )
        about = {"incomplete": "the splitting is ", "not-full": "the rank is ", "undecided": "the rest is "}
        print(about.get(main.verdict, "") + _assurance(options) + which)
    elif options.output:
        print("a wrong product has no certificate, so none was written")
    return EXIT_CODES[main.verdict]


def verify(options: Namespace) -> int:
    reader = _reader(options)
    if options.input is None and (options.field or options.variables):
        raise InputError("--field and --variables say how to read --input, which is missing")
    if options.input is None:
        return verifier_cli.run(options, None, {})
    matrix = reader.read_document(reader.document(options.input, "Put a formula in a file")).square().matrix
    _warn(matrix.warnings)
    return verifier_cli.run(options, matrix.statement(), warnings_json(matrix.warnings))


def show(options: Namespace) -> int:
    limits = Limits(**dict(options.limit))
    audit = audited(file_bytes(options.certificate, limits), limits)
    print(json.dumps(audit.to_json(), indent=1) if options.json else audit.latex() if options.latex else audit.text())
    return 1 if audit.rejection else exit_code(audit.result)


def compare(options: Namespace) -> int:
    paths = map(Path, (options.first, options.second))
    comparison = compared(*(factorization_of(path, _reader(options), _producer(options)) for path in paths))
    _warn(comparison.warnings)
    print(json.dumps(comparison.to_json()) if options.json else comparison.to_text(options.full))
    return 0 if comparison.same_matrix else 1


def batch(options: Namespace) -> int:
    from matfact.batch.run import Batch

    run = Batch(Path(options.output), _reader(options), _producer(options), options.time_limit)
    report = run.run(list(map(Path, options.paths)), options.jobs, options.scheduler, options.junit)
    _warn(report.warnings)
    print(json.dumps(report.to_json()) if options.json else report)
    return report.exit_code


def _reader(options: Namespace) -> Reader:
    return Reader(options.field, options.variables, Limits(**dict(options.limit)))


def _producer(options: Namespace) -> Producer:
    return Producer(options.seed, options.deterministic, not getattr(options, "no_verify", False), options.budget)


def _problem(options: Namespace) -> Problem:
    if options.output == "-":
        raise InputError("a certificate is binary, and standard output has the answer: give -o a file")
    if options.output is not None:
        check_writable(options.output)
        for path in (options.file, getattr(options, "factors", None)):
            if (
                path
                and os.path.isfile(path)
                and os.path.isfile(options.output)
                and os.path.samefile(path, options.output)
            ):
                raise InputError("the certificate would overwrite the input", path)
    reader = _reader(options)
    with progress("reading"):
        if options.file is not None:
            return reader.read_document(reader.document(options.file, "Give a formula with -e")).square()
        with file_hint(options.expression, "give a file without -e"):
            problem = reader.read_document(reader.text_document(options.expression, "<-e>")).square()
    if not os.path.isfile(options.expression):
        return problem
    doubt = f"{quote(options.expression)} is read as a formula. For the file of that name, leave out -e"
    return replace(problem, matrix=replace(problem.matrix, warnings=(*problem.matrix.warnings, doubt)))


def _warn(warnings: Sequence[str]) -> None:
    for warning in warnings:
        print(verifier_cli.printable(f"warning: {warning}"), file=sys.stderr, flush=True)


def _assurance(options: Namespace) -> str:
    checked = "verified exactly" if options.deterministic else f"verified, error at most 2^-{ERROR_BITS}"
    checked = "not verified" if getattr(options, "no_verify", False) else checked
    return verifier_cli.printable(f"{checked}; certificate in {options.output}" if options.output else checked)
