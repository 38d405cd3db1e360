"""The commands that take certificates: `verify`, `show` and `compare`."""

import json
from argparse import Namespace
from pathlib import Path

from certificates.limits import Limits
from certificates.problem import Problem as StrictProblem
from matfact.answers.screen import warnings_json
from matfact.cli.inputs import input_of, module_of, warnings_of
from matfact.cli.options import producer_of, reader_of
from matfact.cli.remarks import assurance, warn
from matfact.errors import InputError
from matfact.files import check_outputs
from matfact.matrices.module import ModuleData
from matfact.readers.problems import Problem
from matfact.readers.text.encoding import file_bytes
from matfact.tasks.comparing import compared
from matfact.tasks.opening import audited, factorization_of, strict_problem
from verifier import cli as verifier_cli


def verify(options: Namespace) -> int:
    inputs: dict[str, Problem | ModuleData]
    if options.module is not None:
        if options.input is not None or options.second is not None or options.with_factors or options.variables:
            raise InputError("--module takes the place of --input and its options")
        options.input = options.module[0]
        inputs = {options.input: module_of(options, options.module)}
    elif options.input is None and (options.field or options.variables):
        raise InputError("--field and --variables say how to read --input, which is missing")
    else:
        inputs = {path: input_of(options, path) for path in (options.input, options.second) if path is not None}

    def stated(path: str) -> StrictProblem:
        found = inputs[path]
        return StrictProblem(found.statement()) if isinstance(found, ModuleData) else strict_problem(found)

    warnings = [warning for found in inputs.values() for warning in warnings_of(found)]
    return verifier_cli.run(options, stated, warnings_json(warnings))


def show(options: Namespace) -> int:
    limits = Limits(**dict(options.limit))
    audit = audited(file_bytes(options.certificate, limits), limits)
    print(json.dumps(audit.to_json(), indent=1) if options.json else audit.latex() if options.latex else audit.text())
    return 1 if audit.rejection else 3 if verifier_cli.is_partial(audit.said) else 0


def compare(options: Namespace) -> int:
    check_outputs([options.output], [options.first, options.second])
    paths, producer = map(Path, (options.first, options.second)), producer_of(options)
    comparison = compared(producer, *(factorization_of(path, reader_of(options), producer) for path in paths))
    warn(comparison.warnings)
    if options.output:
        comparison.save(options.output)
    print(json.dumps(comparison.to_json()) if options.json else comparison.to_text(options.full))
    if options.output and not options.json:
        print(assurance(options))
    return 0 if comparison.same_matrix else 1
