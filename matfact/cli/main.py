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
from certificates.problem import Problem as StrictProblem
from matfact.answers import census
from matfact.answers.composition import write_parts
from matfact.answers.factorization import exit_code
from matfact.answers.factorizations import LISTED, graph_ending
from matfact.answers.judgement import EXIT_CODES, Judgement, gravest, judgements_json, judgements_text
from matfact.answers.screen import warnings_json
from matfact.cli.arguments import joined_formulas, parser
from matfact.errors import InputError
from matfact.files import check_outputs, write_atomically
from matfact.matrices.module import ModuleData
from matfact.printers.generators import strict_text
from matfact.printers.text import counted
from matfact.readers.modules.reading import count_generators, read_files
from matfact.readers.problems import Problem, Reader
from matfact.readers.text.encoding import file_bytes, file_hint
from matfact.tasks.checking import judge_all
from matfact.tasks.comparing import compared
from matfact.tasks.listing import all_factorizations, census_of
from matfact.tasks.opening import audited, factorization_of, strict_problem
from matfact.tasks.producer import Producer
from matfact.tasks.progress import progress
from verifier import cli as verifier_cli
from verifier.kernel.randomized import ERROR_BITS

UNDECIDED = "UNDECIDED, so this is no complete answer: only the rest is "


def main(arguments: Sequence[str] | None = None) -> int:
    commands = {command.__name__: command for command in (factor, check, chop, verify, show, compare, batch)}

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
    if options.all:
        return _factor_all(options, problem)
    if problem.matrix.shape[0] > 1 and not problem.matrix.variables:
        print(
            "note: a constant matrix has no atoms. For the module that it generates, use `matfact chop`",
            file=sys.stderr,
        )
    result = _producer(options).factor(problem.matrix)
    if options.output:
        result.save(options.output)
    if options.json:
        print(json.dumps(result.to_json()))
    elif options.latex:
        print(result.to_latex(_last_line(options, result.status)))
    else:
        print(f"{result.to_text(options.full)}\n{_last_line(options, result.status)}")
    return exit_code(result)


def _factor_all(options: Namespace, problem: Problem) -> int:
    every, limit = all_factorizations(_producer(options), problem), _listed(options)
    if options.output:
        every.save(options.output)
    if options.graph and every.order is not None:
        every.save_graph(options.graph)
    elif options.graph:
        _warn(["a factor is undecided, so there is no order to draw"])
    with progress("listing"):
        if options.json:
            answer = json.dumps(every.to_json(limit))
        elif options.latex:
            answer = every.to_latex(_last_line(options, every.status), limit)
        else:
            answer = f"{every.to_text(options.full, limit)}\n{_last_line(options, every.status)}"
    print(answer)
    return exit_code(every.first)


def check(options: Namespace) -> int:
    problem, reader, claims = _problem(options), _reader(options), options.claim or []
    documents = [reader.text_document(text, f"<--claim {number}>") for number, text in enumerate(claims, 1)]
    source: object = reader.text_document(claims[0], "<--claim>") if len(claims) == 1 else documents or None
    if options.factors is not None:
        source = reader.document(options.factors, "Give the factors themselves with --claim")
    with file_hint(claims[0] if claims else b"", "give a file with --factors"):
        whole = census_of(_producer(options), problem, source) if options.all else None
        judgements = judge_all(_producer(options), problem, source) if whole is None else whole.judgements
    main = gravest(judgements)
    _warn(main.warnings if whole is None else whole.warnings)
    if options.output and main.factorization:
        (main.factorization if whole is None else whole.factorizations).save(options.output)
    if options.refutation and main.refutation:
        write_atomically(options.refutation, main.refutation)
    if options.json:
        print(json.dumps(judgements_json(judgements) if whole is None else whole.to_json(_listed(options))))
    else:
        print(
            judgements_text(judgements, options.full)
            if whole is None
            else whole.to_text(options.full, _listed(options))
        )
        print(_what_is_proved(options, judgements), end="")
    return EXIT_CODES[main.verdict] if whole is None else census.exit_code(whole)


def _what_is_proved(options: Namespace, judgements: Sequence[Judgement]) -> str:
    """The last lines of `check`."""
    main = gravest(judgements)
    which = f" (of factorization {[j is main for j in judgements].index(True) + 1})" if judgements[1:] else ""
    if main.factorization:
        about = {"incomplete": "the splitting is ", "not-full": "the rank is ", "undecided": UNDECIDED}
        unused = "no product is wrong, so no refutation was written\n" * bool(options.refutation)
        return f"{unused}{about.get(main.verdict, '')}{_assurance(options)}{which * bool(options.output)}\n"
    unused = "a wrong product has no certificate, so none was written; --refutation writes its proof\n"
    if not options.refutation:
        return unused * bool(options.output)
    return f"the refutation is {_assurance(options, options.refutation)}{which}\n"


def chop(options: Namespace) -> int:
    check_outputs([options.output], options.files)
    check_outputs([options.strict], options.files, "the strict form")
    if options.write is not None and os.path.exists(options.write) and not os.path.isdir(options.write):
        raise InputError("cannot write into it: it is no folder", options.write)
    module = _module(options, options.files)
    result = _producer(options).chop(module)
    if options.output:
        result.save(options.output)
    if options.strict:
        write_atomically(options.strict, strict_text(module.field, module.generators).encode())
    files = [] if options.write is None else write_parts(result, options.write, options.files)
    if options.json:
        print(json.dumps(result.to_json()))
    else:
        wrote = f"\nwrote {counted(len(files), 'file')} to {verifier_cli.printable(str(options.write))}" * bool(files)
        print(f"{result.to_text(options.full)}{wrote}\n{_last_line(options, result.status)}")
    return 3 if result.status == "undecided" else 0


def _module(options: Namespace, paths: Sequence[str]) -> ModuleData:
    reader = _reader(options)
    with progress("reading"):
        files = [(file_bytes(path, reader.limits), "<stdin>" if path == "-" else path) for path in paths]
        module = read_files(reader, files)
    _warn(module.warnings)
    return module


def verify(options: Namespace) -> int:
    if options.module is not None:
        if options.input is not None or options.second is not None or options.with_factors or options.variables:
            raise InputError("--module takes the place of --input and its options")
        module = _module(options, options.module)
        options.input = options.module[0]
        return verifier_cli.run(options, lambda _: StrictProblem(module.statement()), warnings_json(module.warnings))
    reader = _reader(options)
    if options.input is None and (options.field or options.variables):
        raise InputError("--field and --variables say how to read --input, which is missing")
    paths = [path for path in (options.input, options.second) if path is not None]
    problems = {path: reader.read_document(reader.document(path, "Put a formula in a file")).square() for path in paths}
    warnings = [warning for problem in problems.values() for warning in problem.matrix.warnings]
    _warn(warnings)
    return verifier_cli.run(options, lambda path: strict_problem(problems[path]), warnings_json(warnings))


def show(options: Namespace) -> int:
    limits = Limits(**dict(options.limit))
    audit = audited(file_bytes(options.certificate, limits), limits)
    print(json.dumps(audit.to_json(), indent=1) if options.json else audit.latex() if options.latex else audit.text())
    return 1 if audit.rejection else 3 if verifier_cli.is_partial(audit.said) else 0


def compare(options: Namespace) -> int:
    check_outputs([options.output], [options.first, options.second])
    paths, producer = map(Path, (options.first, options.second)), _producer(options)
    comparison = compared(producer, *(factorization_of(path, _reader(options), producer) for path in paths))
    _warn(comparison.warnings)
    if options.output:
        comparison.save(options.output)
    print(json.dumps(comparison.to_json()) if options.json else comparison.to_text(options.full))
    if options.output and not options.json:
        print(_assurance(options))
    return 0 if comparison.same_matrix else 1


def batch(options: Namespace) -> int:
    from matfact.batch.run import Batch

    run = Batch(Path(options.output), _reader(options), _producer(options), options.time_limit, options.refutations)
    report = run.run(list(map(Path, options.paths)), options.jobs, options.scheduler, options.junit)
    _warn(report.warnings)
    print(json.dumps(report.to_json()) if options.json else report)
    return report.exit_code


def _reader(options: Namespace) -> Reader:
    return Reader(options.field, getattr(options, "variables", None), Limits(**dict(options.limit)))


def _producer(options: Namespace) -> Producer:
    return Producer(options.seed, options.deterministic, not getattr(options, "no_verify", False), options.budget)


def _listed(options: Namespace) -> int:
    return LISTED if options.list is None else int(options.list)


def _problem(options: Namespace) -> Problem:
    graph, refutation = getattr(options, "graph", None), getattr(options, "refutation", None)
    if not options.all and (graph is not None or options.list is not None):
        raise InputError(f"{'--list' if graph is None else '--graph'} goes with --all, which is missing")
    if graph is not None:
        graph_ending(graph)
    check_outputs([options.output, refutation], [options.file, getattr(options, "factors", None)])
    check_outputs([graph], [options.file], "the graph")
    reader = _reader(options)
    with progress("reading"):
        if options.file is not None:
            return _problem_file(reader, options.file)
        with file_hint(options.expression, "give a file without -e"):
            problem = reader.read_document(reader.text_document(options.expression, "<-e>")).square()
    if not os.path.isfile(options.expression):
        return problem
    doubt = f"{quote(options.expression)} is read as a formula. For the file of that name, leave out -e"
    return replace(problem, matrix=replace(problem.matrix, warnings=(*problem.matrix.warnings, doubt)))


def _problem_file(reader: Reader, path: str) -> Problem:
    data, name = file_bytes(path, reader.limits, "Give a formula with -e"), "<stdin>" if path == "-" else path
    try:
        return reader.read_document(reader.text_document(data, name)).square()
    except InputError:
        if count_generators(reader, data, name):
            raise InputError(
                "this file holds a module's generators: for its factors, use `matfact chop`", name
            ) from None
        raise


def _warn(warnings: Sequence[str]) -> None:
    for warning in warnings:
        print(verifier_cli.printable(f"warning: {warning}"), file=sys.stderr, flush=True)


def _last_line(options: Namespace, status: str) -> str:
    return UNDECIDED * (status == "undecided") + _assurance(options)


def _assurance(options: Namespace, path: str | None = None) -> str:
    path = path or options.output
    checked = "verified exactly" if options.deterministic else f"verified, error at most 2^-{ERROR_BITS}"
    checked = "not verified" if getattr(options, "no_verify", False) else checked
    return verifier_cli.printable(f"{checked}; certificate in {path}" if path else checked)
