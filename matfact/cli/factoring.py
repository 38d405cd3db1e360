"""The commands `factor` and `check`."""

import json
import sys
from argparse import Namespace
from collections.abc import Sequence

from matfact.answers import census
from matfact.answers.factorization import exit_code
from matfact.answers.judgement import EXIT_CODES, Judgement, gravest, judgements_json, judgements_text
from matfact.cli.inputs import problem_of
from matfact.cli.options import listed, producer_of, reader_of
from matfact.cli.remarks import UNDECIDED, assurance, last_line, warn
from matfact.files import write_atomically
from matfact.readers.problems import Problem
from matfact.readers.text.encoding import file_hint
from matfact.tasks.checking import judge_all
from matfact.tasks.listing import all_factorizations, census_of
from matfact.tasks.progress import progress


def factor(options: Namespace) -> int:
    problem = problem_of(options)
    warn(problem.matrix.warnings)
    if options.all:
        return _factor_all(options, problem)
    if problem.matrix.shape[0] > 1 and not problem.matrix.variables:
        print(
            "note: a constant matrix has no atoms. For the module that it generates, use `matfact chop`",
            file=sys.stderr,
        )
    result = producer_of(options).factor(problem.matrix)
    if options.output:
        result.save(options.output)
    if options.json:
        print(json.dumps(result.to_json()))
    elif options.latex:
        print(result.to_latex(last_line(options, result.status)))
    else:
        print(f"{result.to_text(options.full)}\n{last_line(options, result.status)}")
    return exit_code(result)


def _factor_all(options: Namespace, problem: Problem) -> int:
    every, limit = all_factorizations(producer_of(options), problem), listed(options)
    if options.output:
        every.save(options.output)
    if options.graph and every.order is not None:
        every.save_graph(options.graph)
    elif options.graph:
        warn(["a factor is undecided, so there is no order to draw"])
    with progress("listing"):
        if options.json:
            answer = json.dumps(every.to_json(limit))
        elif options.latex:
            answer = every.to_latex(last_line(options, every.status), limit)
        else:
            answer = f"{every.to_text(options.full, limit)}\n{last_line(options, every.status)}"
    print(answer)
    return exit_code(every.first)


def check(options: Namespace) -> int:
    problem, reader, claims = problem_of(options), reader_of(options), options.claim or []
    documents = [reader.text_document(text, f"<--claim {number}>") for number, text in enumerate(claims, 1)]
    source: object = reader.text_document(claims[0], "<--claim>") if len(claims) == 1 else documents or None
    if options.factors is not None:
        source = reader.document(options.factors, "Give the factors themselves with --claim")
    with file_hint(claims[0] if claims else b"", "give a file with --factors"):
        whole = census_of(producer_of(options), problem, source) if options.all else None
        judgements = judge_all(producer_of(options), problem, source) if whole is None else whole.judgements
    main = gravest(judgements)
    warn(main.warnings if whole is None else whole.warnings)
    if options.output and main.factorization:
        (main.factorization if whole is None else whole.factorizations).save(options.output)
    if options.refutation and main.refutation:
        write_atomically(options.refutation, main.refutation)
    if options.json:
        print(json.dumps(judgements_json(judgements) if whole is None else whole.to_json(listed(options))))
    else:
        print(
            judgements_text(judgements, options.full) if whole is None else whole.to_text(options.full, listed(options))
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
        return f"{unused}{about.get(main.verdict, '')}{assurance(options)}{which * bool(options.output)}\n"
    unused = "a wrong product has no certificate, so none was written; --refutation writes its proof\n"
    if not options.refutation:
        return unused * bool(options.output)
    return f"the refutation is {assurance(options, options.refutation)}{which}\n"
